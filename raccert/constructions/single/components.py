"""A graph as connected components on the vertices 0, 1, ..., and their drawings put back together."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from math import isqrt
from typing import TypeAlias

from raccert.constructions.adjacency import Neighbours
from raccert.constructions.base import NotApplicable
from raccert.model import Document, Edge, Graph

NONE = -1  # in a list of mates or successors: this vertex has none

GridPoint: TypeAlias = tuple[int, int]


@dataclass(frozen=True)
class Component:
    names: list[str]  # in breadth-first order
    neighbours: Neighbours


@dataclass(frozen=True)
class Layout:
    """A drawing of one component. A bent edge is listed once, in either direction."""

    points: Sequence[GridPoint]
    bends: dict[tuple[int, int], tuple[GridPoint, ...]] = field(default_factory=dict)


def components(graph: Graph, max_degree: int | None = None) -> list[Component]:
    """The components of the simple graph underneath. Raises NotApplicable at a vertex of higher degree."""
    around: dict[str, list[str]] = {name: [] for name in graph.vertices}
    for u, v in graph.pairs():
        around[u].append(v)
        around[v].append(u)
    if max_degree is not None:
        for name, near in around.items():
            if len(near) > max_degree:
                raise NotApplicable(f"vertex {name} has degree {len(near)}, more than {max_degree}")
    index: dict[str, int] = {}
    found = []
    for root in around:
        if root in index:
            continue
        index[root] = 0
        names, neighbours = [root], []
        for name in names:
            for other in around[name]:
                if other not in index:
                    index[other] = len(names)
                    names.append(other)
            neighbours.append([index[other] for other in around[name]])
        found.append(Component(names, neighbours))
    return found


def chains(neighbours: Neighbours) -> list[tuple[list[int], bool]]:
    """The paths and cycles of a graph of degree at most 2: their vertices in order, and if they close."""
    seen = [False] * len(neighbours)
    found = []
    for closed in (False, True):
        for v, near in enumerate(neighbours):
            if seen[v] or (len(near) == 2) != closed:
                continue
            walk = []
            while not seen[v]:
                seen[v] = True
                walk.append(v)
                for other in neighbours[v]:
                    if not seen[other]:
                        v = other
                        break
            found.append((walk, closed))
    return found


def chain_numbers(found: list[tuple[list[int], bool]]) -> dict[int, int]:
    """For each vertex, the place of its path or cycle in the list."""
    return {v: i for i, (walk, _) in enumerate(found) for v in walk}


def ranks(order: Sequence[int], step: int = 1) -> list[int]:
    """For a permutation of the vertices, each vertex's place in it, times `step`."""
    place = [0] * len(order)
    for i, v in enumerate(order):
        place[v] = i * step
    return place


def assemble(
    problem: Document, drawn: Iterable[tuple[Component, Layout]], max_bends: int, grid: tuple[int, int]
) -> Document:
    """The drawing with the components side by side. Its width and height are at most the sums of theirs."""
    parts = list(drawn)
    points: dict[str, GridPoint] = {}
    bends: dict[tuple[str, str], tuple[GridPoint, ...]] = {}
    for (component, layout), (dx, dy) in zip(parts, _shelve([layout for _, layout in parts])):
        names = component.names
        points.update(zip(names, [(x + dx, y + dy) for x, y in layout.points]))
        for (u, v), route in layout.bends.items():
            bends[names[u], names[v]] = tuple([(x + dx, y + dy) for x, y in route])
    (graph,) = problem.graphs
    edges = tuple([Edge(u, v, bends.get((u, v)) or bends.get((v, u), ())[::-1]) for u, v, _ in graph.edges])
    return Document(
        problem.kind,
        (replace(graph, edges=edges, max_bends=max_bends),),
        {name: points[name] for name in graph.vertices},
        grid=(max(grid[0], 1), max(grid[1], 1)),
        meta=problem.meta,
    )


def _shelve(layouts: Sequence[Layout]) -> list[GridPoint]:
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
