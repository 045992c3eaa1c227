"""A graph as connected components on the vertices 0, 1, ..., and their drawings put back together."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from math import isqrt
from typing import TypeAlias

from raccert.errors import NotApplicable
from raccert.graphs.adjacency import Chain, Neighbours, components, neighbours
from raccert.model import Document, Edge, Graph

GridPoint: TypeAlias = tuple[int, int]


@dataclass(frozen=True)
class Component:
    names: Sequence[str]
    neighbours: Neighbours
    first: int = 0  # the number, in the whole graph, of its vertex 0


@dataclass(frozen=True)
class Pieces:
    """The simple graph underneath a Graph, numbered component by component."""

    parts: list[Component]
    number: dict[str, int]


@dataclass(frozen=True)
class ComponentDrawing:
    """A drawing of one component. A bent edge is listed once, in either direction."""

    points: Sequence[GridPoint]
    bends: dict[tuple[int, int], tuple[GridPoint, ...]] = field(default_factory=dict)


def pieces_of(graph: Graph, max_degree: int | None = None) -> Pieces:
    """Raises NotApplicable at a vertex of higher degree."""
    names = graph.vertices
    number = {name: i for i, name in enumerate(names)}
    listed = neighbours(len(names), ((number[u], number[v]) for u, v, _ in graph.edges))
    around = [[*dict.fromkeys(near)] for near in listed]
    if max_degree is not None:
        for name, near in zip(names, around):
            if len(near) > max_degree:
                raise NotApplicable(f"vertex {name} has degree {len(near)}, more than {max_degree}")
    groups = list(components(around))
    if len(groups) == 1:
        return Pieces([Component(names, around)], number)
    pieces = Pieces([], {})
    for group in groups:
        local = {v: i for i, v in enumerate(group)}
        inside = [[local[w] for w in around[v]] for v in group]
        part = Component([names[v] for v in group], inside, len(pieces.number))
        pieces.parts.append(part)
        pieces.number.update({name: i for i, name in enumerate(part.names, part.first)})
    return pieces


def chain_numbers(found: list[Chain]) -> list[int]:
    """For each vertex, the place of its path or cycle in the list."""
    place = [0] * sum(len(walk) for walk, _ in found)
    for i, (walk, _) in enumerate(found):
        for v in walk:
            place[v] = i
    return place


def ranks(order: Sequence[int], step: int = 1) -> list[int]:
    """For a permutation of the vertices, each vertex's place in it, times `step`."""
    place = [0] * len(order)
    for i, v in enumerate(order):
        place[v] = i * step
    return place


def assemble(
    problem: Document,
    pieces: Pieces,
    layouts: list[ComponentDrawing],
    max_bends: int,
    grid: tuple[int, int],
    max_bent_edges: int | None = None,
) -> Document:
    """The drawing with the components side by side. Its width and height are at most the sums of theirs."""
    whole = layouts[0] if len(layouts) == 1 else _joined(layouts)
    (graph,) = problem.graphs
    number, bends = pieces.number, whole.bends

    def routed(edge: Edge) -> Edge:
        u, v = number[edge.u], number[edge.v]
        route = bends.get((u, v)) or bends.get((v, u), ())[::-1]
        return Edge(edge.u, edge.v, route) if route or edge.bends else edge

    return Document(
        problem.kind,
        (
            replace(
                graph,
                edges=tuple(map(routed, graph.edges)),
                max_bends=max_bends,
                max_bent_edges=max_bent_edges,
            ),
        ),
        dict(zip(number, whole.points)),
        grid=(max(grid[0], 1), max(grid[1], 1)),
        meta=problem.meta,
    )


def straight(problem: Document, points: dict[str, GridPoint], grid: tuple[int, int]) -> Document:
    """The drawing without bends at these points."""
    bare = problem.problem()
    return replace(bare, graphs=(replace(bare.graphs[0], max_bends=0),), points=points, grid=grid)


def _joined(layouts: list[ComponentDrawing]) -> ComponentDrawing:
    points: list[GridPoint] = []
    bends = {}
    for layout, (dx, dy) in zip(layouts, _shelve(layouts)):
        first = len(points)
        points += [(x + dx, y + dy) for x, y in layout.points]
        for (u, v), route in layout.bends.items():
            bends[first + u, first + v] = tuple([(x + dx, y + dy) for x, y in route])
    return ComponentDrawing(points, bends)


def _shelve(layouts: Sequence[ComponentDrawing]) -> list[GridPoint]:
    """Translations that put the layouts in rows, filling roughly a square with a corner at the origin."""
    boxes = []
    for layout in layouts:
        xs, ys = zip(*layout.points, *(bend for route in layout.bends.values() for bend in route))
        boxes.append((min(xs), min(ys), max(xs) - min(xs) + 1, max(ys) - min(ys) + 1))
    shelf_width = isqrt(2 * sum(width * height for _, _, width, height in boxes))
    shifts = []
    x = y = top = 0
    for left, bottom, width, height in boxes:
        if x and x + width > shelf_width:
            x, y = 0, top
        shifts.append((x - left, y - bottom))
        x += width
        top = max(top, y + height)
    return shifts
