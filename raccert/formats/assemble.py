"""Turns a Figure into a Document: names its vertices, and splits it into the graphs that the kind needs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from raccert.errors import InputError
from raccert.formats.figure import Figure, Link
from raccert.formats.ports import part_shared_ports
from raccert.formats.record import SPLITS, Record, Request
from raccert.model import Document, Edge, Graph, Point

_COLOUR_NAMES = {"#000000": "black", "#ff0000": "red", "#0000ff": "blue", "0": "black", "0 0 0": "black"}


@dataclass
class _Part:
    """The share of a figure that becomes one graph."""

    name: str | None
    links: list[Link] = field(default_factory=list)
    nodes: dict[str, None] = field(default_factory=dict)

    def add(self, link: Link) -> None:
        self.links.append(link)
        self.nodes[link.u] = self.nodes[link.v] = None


def assemble(figure: Figure, request: Request) -> Record:
    part_shared_ports(figure)
    if request.layers:
        figure.keep_layers(request.layers)
    if not figure.nodes:
        raise InputError(f"the file reads as {figure.format}, but has no vertices")
    points = _points(figure)
    parts = _parts(figure, request, is_drawn=bool(points))
    if request.kind == "dual":
        parts = _primal_first(figure, parts)[: 2 if points else 1]
    if request.kind == "matched" and len(parts) == 2:
        names = _matched_names(figure, parts, points)
    else:
        names = _names(figure, figure.nodes)
    graphs = tuple(_graph(figure, part, names, is_drawn=bool(points)) for part in parts)
    meta = {"y_axis": "down"} if points and figure.y_down else None
    document = Document(request.kind, graphs, grid=figure.grid, meta=meta)
    if request.kind == "matched":
        sheets = ({names[v]: points[v] for v in part.nodes} if points else None for part in parts)
        graphs = tuple(replace(graph, points=sheet, max_bends=None) for graph, sheet in zip(graphs, sheets))
        document = replace(document, graphs=graphs)
    elif points:
        document = replace(document, points={names[v]: point for v, point in points.items()})
    if request.kind == "dual" and len(graphs) == 2 and _has_outer_vertex(graphs[0], graphs[1]):
        figure.assume("the dual has a vertex for the outer face, since it has one for every face")
        document = replace(document, outer_vertex=True)
    has_coordinates = figure.has_coordinates or any(node.point for node in figure.nodes.values())
    return Record(
        document,
        figure.format,
        figure.assumptions(),
        has_coordinates=has_coordinates,
        doubts=tuple(figure.doubts),
    )


def each_of(records: Iterable[Record]) -> Iterator[Record]:
    """The graphs or pages of one file, numbered if there are several."""
    found = list(records)
    return iter(found if len(found) < 2 else [r._replace(line=i) for i, r in enumerate(found, 1)])


def _points(figure: Figure) -> dict[str, Point]:
    """A position for every node, or none at all."""
    points = {v: node.point for v, node in figure.nodes.items() if figure.geometry and node.point is not None}
    if points and len(points) < len(figure.nodes):
        name = next(v for v in figure.nodes if v not in points)
        raise InputError(
            f"{figure.nodes[name].place}: vertex {figure.called(name)} has no position, though others have; "
            "give it one"
        )
    return points


def _names(figure: Figure, nodes: Iterable[str]) -> dict[str, str]:
    """Labels, which people see, where they tell all the nodes apart; otherwise ids."""
    labels = {v: figure.nodes[v].label or "" for v in nodes}
    if all(labels.values()) and len(set(labels.values())) == len(labels):
        if any(v != label for v, label in labels.items()):
            figure.assume("vertices are named by their labels")
        return labels
    if any(labels.values()):
        figure.assume("vertices are named by their ids, since labels are missing or repeated")
    return {v: v for v in labels}


def _graph(figure: Figure, part: _Part, names: dict[str, str], is_drawn: bool) -> Graph:
    edges: dict[tuple[object, ...], Edge] = {}
    for link in part.links:
        edge = Edge(names[link.u], names[link.v], link.bends if is_drawn else ())
        key = edge if edge.u < edge.v else (edge.v, edge.u, edge.bends[::-1])
        if edges.setdefault(key, edge) is not edge:
            figure.assume("a repeated edge is read once", link)
    vertices = tuple(names[v] for v in part.nodes)
    return Graph(tuple(edges.values()), vertices, part.name, figure.max_bends)


def _parts(figure: Figure, request: Request, is_drawn: bool) -> list[_Part]:
    whole = [_Part(None, figure.links, dict.fromkeys(figure.nodes))]
    if request.kind in ("planar", "rac"):
        return whole
    ways = [request.split] if request.split else [*SPLITS, "component"] if is_drawn else list(SPLITS)
    found = []
    for way in ways:
        if way == "component" and request.kind == "simultaneous":
            continue
        parts = _components(figure) if way == "component" else _by_style(figure, way, request.kind)
        if _suits(parts, request.kind):
            listing = ", ".join(
                f"{p.name} ({len(p.links)} edge{'s' * (len(p.links) != 1)})" for p in parts[:8]
            )
            figure.assume(f"the graphs are told apart by {way}: {listing}{', …' * (len(parts) > 8)}")
            return parts
        found.append(f"{len(parts)} by {way}")
    if not request.split and (not is_drawn or request.kind == "dual"):
        if is_drawn:
            figure.assume(f"the whole drawing is the primal; it splits into {', '.join(found)}")
        return whole
    needed = {"simultaneous": "two or more graphs", "dual": "two graphs with no common vertex"}
    raise InputError(
        f"kind {request.kind} needs {needed.get(request.kind, 'two graphs with equally many vertices')}, but "
        f"the edges split into {', '.join(found)}; give each graph's edges a colour or a layer of their own"
    )


def _suits(parts: list[_Part], kind: str) -> bool:
    if kind == "simultaneous":
        return len(parts) >= 2
    if len(parts) != 2:
        return False
    first, second = (part.nodes.keys() for part in parts)
    return first.isdisjoint(second) if kind == "dual" else len(first) == len(second)


def _style_name(value: str | None, way: str) -> str:
    if way == "layer":
        return value or "no layer"
    colour = (value or "black").strip().lower()
    if len(colour) == 9 and colour.startswith("#") and colour.endswith("ff"):
        colour = colour[:7]
    return _COLOUR_NAMES.get(colour, colour)


def _by_style(figure: Figure, way: str, kind: str) -> list[_Part]:
    parts: dict[str, _Part] = {}
    for link in figure.links:
        name = _style_name(getattr(link, way), way)
        parts.setdefault(name, _Part(name)).add(link)
    used = {v for part in parts.values() for v in part.nodes}
    for v, node in figure.nodes.items():
        if v in used:
            continue
        name = _style_name(getattr(node, way), way)
        # The weak dual of a cycle is one vertex: a graph that no edge announces.
        if name in parts or not parts or (kind != "simultaneous" and len(parts) == 1):
            parts.setdefault(name, _Part(name)).nodes[v] = None
            continue
        owners = list(parts.values())
        for part in [min(owners, key=lambda part: len(part.links))] if kind == "dual" else owners:
            part.nodes[v] = None
        figure.assume(
            f"a vertex with no edge belongs to {'the dual' if kind == 'dual' else 'every graph'}", node.place
        )
    return list(parts.values())


def _components(figure: Figure) -> list[_Part]:
    leader = {v: v for v in figure.nodes}

    def find(v: str) -> str:
        while leader[v] != v:
            leader[v] = leader[leader[v]]
            v = leader[v]
        return v

    for link in figure.links:
        leader[find(link.u)] = find(link.v)
    parts: dict[str, _Part] = {}
    for v in figure.nodes:
        parts.setdefault(find(v), _Part(f"component {len(parts) + 1}")).nodes[v] = None
    for link in figure.links:
        parts[find(link.u)].add(link)
    return list(parts.values())


def _primal_first(figure: Figure, parts: list[_Part]) -> list[_Part]:
    """A dual has at most as many edges as its primal. In a tie, names decide, and then the file's order."""
    parts = sorted(parts, key=lambda part: (-len(part.links), "dual" in (part.name or "").lower()))
    if len(parts) == 2:
        figure.assume(f"the graph {parts[0].name!r} is the primal")
    return parts


def _has_outer_vertex(primal: Graph, dual: Graph) -> bool:
    return len(dual.vertices) == len(primal.edges) - len(primal.vertices) + 2


def _matched_names(figure: Figure, parts: list[_Part], points: dict[str, Point]) -> dict[str, str]:
    """One name for a vertex and its partner in the other graph."""
    first, second = (part.nodes for part in parts)
    if first.keys() == second.keys():
        return _names(figure, first)
    names, others = _names(figure, first), _names(figure, second)
    if set(names.values()) == set(others.values()):
        return names | others
    if not points or not first.keys().isdisjoint(second):
        raise InputError("the two graphs of kind matched need the same vertex names; label partners alike")
    figure.assume("the vertices of the two graphs are paired in the order of their heights")
    left, right = (sorted(nodes, key=lambda v: points[v][1]) for nodes in (first, second))
    return names | {partner: names[v] for v, partner in zip(left, right)}
