"""A document laid out on a page: what all four kinds of picture draw."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, Protocol

from raccert.model import Document, Point
from raccert.numbers import is_algebraic
from raccert.render.frames import Frame, frames_for
from raccert.render.right_angles import Classes, perpendicular_classes
from raccert.render.sketch import sketched

_MOST_IRRATIONAL_SEGMENTS = 2000  # whose directions are compared exactly


class Violation(Protocol):
    """What a picture needs of the checker's violations."""

    @property
    def rule(self) -> str: ...
    @property
    def message(self) -> str: ...
    @property
    def vertices(self) -> tuple[str, ...]: ...
    @property
    def edges(self) -> tuple[tuple[str, str], ...]: ...
    @property
    def point(self) -> Point | None: ...
    @property
    def segments(self) -> tuple[tuple[Point, Point], ...]: ...
    @property
    def graph(self) -> int | None: ...


class Dot(NamedTuple):
    name: str
    point: Point  # in the drawing
    page: Point  # on the page, not yet rounded
    graph: int  # the first that has it
    is_dual: bool


class Route(NamedTuple):
    graph: int
    ends: tuple[int, int]  # indices of dots
    points: tuple[Point, ...]  # ends included
    page: tuple[Point, ...]


class Flag(NamedTuple):
    """A violation on the page: points to ring and polylines to highlight."""

    rule: str
    message: str
    rings: list[Point]
    lines: list[Sequence[Point]]


@dataclass
class Scene:
    kind: str
    names: list[str]  # of the graphs
    is_sketch: bool
    caption: str
    dots: list[Dot] = field(default_factory=list)
    routes: list[Route] = field(default_factory=list)
    flags: list[Flag] = field(default_factory=list)

    @cached_property
    def segments(self) -> list[tuple[Point, Point]]:
        return [segment for route in self.routes for segment in pairwise(route.points)]

    @cached_property
    def classes(self) -> Classes:
        """The perpendicular directions, where right angles mean something and the page keeps them."""
        if self.is_sketch or self.kind in ("matched", "planar") or self.is_too_irrational:
            return {}
        return perpendicular_classes(self.segments)

    @cached_property
    def is_too_irrational(self) -> bool:
        if self.kind in ("matched", "planar") or len(self.segments) <= _MOST_IRRATIONAL_SEGMENTS:
            return False
        return any(is_algebraic(value) for route in self.routes for point in route.points for value in point)

    @property
    def has_levels(self) -> bool:
        return self.kind == "matched" and not self.is_sketch


def scene_of(document: Document, violations: Iterable[Violation] = (), caption: str = "") -> Scene:
    is_sketch = not (document.is_drawing or document.has_fixed_primal)
    caption = " ".join(filter(None, [caption, _explanation(document, is_sketch)]))
    if is_sketch:
        document = sketched(document.problem())
    scene = Scene(document.kind, _graph_names(document), is_sketch, caption)
    is_matched = document.kind == "matched"
    sheets = [graph.points or {} for graph in document.graphs] if is_matched else [document.points or {}]
    corners = [list(sheet.values()) for sheet in sheets]
    corners[0] += [bend for graph in document.graphs for edge in graph.edges for bend in edge.bends]
    y_down = isinstance(document.meta, Mapping) and document.meta.get("y_axis") == "down"
    frames = frames_for(corners, y_down)
    numbers: dict[tuple[int, str], int] = {}
    for index, graph in enumerate(document.graphs):
        sheet = index if is_matched else 0
        place = frames[sheet].place
        for name in graph.vertices:
            if numbers.setdefault((sheet, name), len(scene.dots)) == len(scene.dots):
                point = sheets[sheet][name]
                scene.dots.append(
                    Dot(name, point, place(point), index, document.kind == "dual" and index == 1)
                )
        for u, v, bends in graph.edges:
            ends = numbers[sheet, u], numbers[sheet, v]
            start, end = scene.dots[ends[0]], scene.dots[ends[1]]
            page = (start.page, *map(place, bends), end.page)
            scene.routes.append(Route(index, ends, (start.point, *bends, end.point), page))
    scene.flags = _flags(scene, list(violations), frames, numbers)
    return scene


def _explanation(document: Document, is_sketch: bool) -> str:
    if is_sketch:
        what = "The graphs of a refutation" if document.refutation is not None else "A problem, not a drawing"
        return f"{what}: the positions are arbitrary."
    return "The fixed primal, with no dual drawn." if document.has_fixed_primal else ""


def _graph_names(document: Document) -> list[str]:
    usual = ["primal", "dual"] if document.kind == "dual" else []
    usual += [f"graph {i + 1}" for i in range(len(usual), len(document.graphs))]
    return [graph.name or name for graph, name in zip(document.graphs, usual)]


def _flags(
    scene: Scene, violations: list[Violation], frames: list[Frame], numbers: dict[tuple[int, str], int]
) -> list[Flag]:
    routes: dict[frozenset[str], list[Route]] = {}
    for route in scene.routes if violations else ():
        routes.setdefault(frozenset(scene.dots[end].name for end in route.ends), []).append(route)
    flags = []
    for violation in violations:
        flag = Flag(violation.rule, violation.message, [], [])
        # A vertex whose heights differ is at fault on both sheets.
        is_on_one = len(frames) > 1 and violation.graph is not None and violation.rule != "levels"
        sheets = [violation.graph or 0] if is_on_one else range(len(frames))
        place = frames[sheets[0]].place
        if violation.point is not None and len(sheets) == 1 and not scene.is_sketch:
            flag.rings.append(place(violation.point))
        else:
            keys = ((sheet, name) for sheet in sheets for name in violation.vertices)
            flag.rings.extend(scene.dots[numbers[key]].page for key in keys if key in numbers)
        if violation.segments and not scene.is_sketch:
            flag.lines.extend((place(p), place(q)) for p, q in violation.segments)
        else:
            named = (route for edge in violation.edges for route in routes.get(frozenset(edge), ()))
            flag.lines.extend(route.page for route in named if violation.graph in (None, route.graph))
        flags.append(flag)
    return flags
