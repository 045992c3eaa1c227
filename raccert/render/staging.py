"""Lays a document out as a scene, with what was found out about it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from math import ceil
from typing import NamedTuple

from raccert.model import Document, Point
from raccert.model.conditions import pair, stated
from raccert.model.document import Pair
from raccert.render.conditions import mark_conditions
from raccert.render.faults import Violation, flags
from raccert.render.frames import Frame, frames_for
from raccert.render.scene import Dot, Key, Route, Scene

_TWIN_GAP = 56


class Needed(NamedTuple):
    """The part of the graphs that a refutation needs."""

    vertices: Sequence[str]
    edges: Sequence[Pair]


def scene_of(
    document: Document,
    violations: Iterable[Violation] = (),
    caption: str = "",
    twin: Document | None = None,
    needed: Needed | None = None,
) -> Scene:
    """`twin` is the same drawing, snapped. It stands to the right, at the same scale."""
    is_sketch = not (document.is_drawing or document.has_fixed_primal)
    remarks = [_explanation(document, is_sketch), caption]
    if is_sketch:
        from raccert.render.sketch import sketched

        document = sketched(document.problem())
    y_down = isinstance(document.meta, Mapping) and document.meta.get("y_axis") == "down"
    corners = [list(sheet.values()) for sheet in _sheets(document)]
    corners[0] += [bend for graph in document.graphs for edge in graph.edges for bend in edge.bends]
    frames = frames_for(corners, y_down, is_sketch=is_sketch, has_twin=twin is not None)
    scene = _placed(document, frames, is_sketch)
    scene.remarks += remarks
    scene.flags = flags(scene, document, list(violations), frames)
    if needed is not None:
        _mark_needed(scene, needed)
    if stated(document):
        mark_conditions(scene, document, y_down)
    if twin is not None:
        width = max(frames[0].place(corner)[0] for corner in corners[0])
        scene.twin = _placed(twin, [frames[0]._replace(left=ceil(float(width)) + _TWIN_GAP)], False)
    return scene


def _sheets(document: Document) -> list[Mapping[str, Point]]:
    if document.kind == "matched":
        return [graph.points or {} for graph in document.graphs]
    return [document.points or {}]


def _placed(document: Document, frames: Sequence[Frame], is_sketch: bool) -> Scene:
    scene, sheets = Scene(document.kind, _graph_names(document), is_sketch), _sheets(document)
    numbers = scene.numbers
    for index, graph in enumerate(document.graphs):
        sheet = index if document.kind == "matched" else 0
        place, is_dual = frames[sheet].place, document.kind == "dual" and index == 1
        for name in graph.vertices:
            if numbers.setdefault((sheet, name), len(scene.dots)) == len(scene.dots):
                point = sheets[sheet][name]
                scene.dots.append(Dot(name, point, place(point), index, is_dual))
        for u, v, bends in graph.edges:
            ends = numbers[sheet, u], numbers[sheet, v]
            start, end = scene.dots[ends[0]], scene.dots[ends[1]]
            page = (start.page, *map(place, bends), end.page)
            scene.routes.append(Route(index, ends, (start.point, *bends, end.point), page))
    return scene


def _explanation(document: Document, is_sketch: bool) -> str:
    if is_sketch:
        what = "The graphs of a refutation" if document.refutation is not None else "A problem, not a drawing"
        return f"{what}: the positions are arbitrary{', but for the pins' * bool(document.pins)}."
    return "The fixed primal, with no dual drawn." if document.has_fixed_primal else ""


def _graph_names(document: Document) -> list[str]:
    usual = ["primal", "dual"] if document.kind == "dual" else []
    usual += [f"graph {i + 1}" for i in range(len(usual), len(document.graphs))]
    return [graph.name or name for graph, name in zip(document.graphs, usual)]


def _mark_needed(scene: Scene, needed: Needed) -> None:
    """A band under the part, and the other edges pale."""
    vertices, edges = set(needed.vertices), {pair(*edge) for edge in needed.edges}
    inside = [scene.edge_of(route) in edges for route in scene.routes]
    if all(inside) and all(dot.name in vertices for dot in scene.dots):
        scene.remarks.append("The refutation uses every vertex and edge.")
        return
    scene.routes = [route._replace(is_faded=not is_inside) for route, is_inside in zip(scene.routes, inside)]
    lines: list[Sequence[Point]] = [route.page for route in scene.routes if not route.is_faded]
    scene.bands["needed"] = lines + [(dot.page, dot.page) for dot in scene.dots if dot.name in vertices]
    scene.keys.append(Key("needed", f"the refutation needs {len(vertices):,} vertices, {len(edges):,} edges"))
