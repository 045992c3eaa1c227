"""Shrinking a grid drawing by narrowing the gaps between its used rows and columns.

The order of the coordinates never changes, so horizontal and vertical segments stay so. Whatever else must
hold is left to the caller's test. The result is smaller, not smallest.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import accumulate, groupby
from math import gcd
from typing import TypeAlias

from raccert.model import Document, Edge, Point

_WORK = 400_000  # points, summed over all the drawings that are tested
_FEWEST_TESTS = 8

Gaps: TypeAlias = dict[tuple[int, int], int]  # the width of each gap, by its axis and its place on that axis


def compact(document: Document, is_valid: Callable[[Document], bool]) -> Document:
    """A drawing on a grid that is no larger, which claims exactly that grid and passes `is_valid`.

    The document comes back unchanged if it is not a drawing on integer points, or nothing passes.
    """
    points = list(_points(document))
    if not points or not all(isinstance(value, int) for point in points for value in point):
        return document
    lines = [sorted({point[axis] for point in points}) for axis in (0, 1)]
    gaps = {(axis, i): b - a for axis in (0, 1) for i, (a, b) in enumerate(zip(lines[axis], lines[axis][1:]))}
    best = document
    tests = max(_FEWEST_TESTS, _WORK // len(points))

    def attempt(changes: Gaps) -> bool:
        nonlocal best, tests
        tests -= 1
        candidate = _redrawn(document, lines, gaps | changes)
        if not is_valid(candidate):
            return False
        best = candidate
        gaps.update(changes)
        return True

    divisor = gcd(*gaps.values())
    if divisor < 2 or not attempt({gap: width // divisor for gap, width in gaps.items()}):
        attempt({})
    narrowed = True
    while narrowed:
        narrowed = False
        for narrower in (lambda w: min(w, 1), lambda w: (w + 1) // 2, lambda w: max(w - 1, 0)):
            # Many gaps usually give way together, so halve the group only when it fails.
            groups = deque([[gap for gap, width in gaps.items() if narrower(width) < width]])
            while groups and groups[0] and tests > 0:
                group = groups.popleft()
                if attempt({gap: narrower(gaps[gap]) for gap in group}):
                    narrowed = True
                elif len(group) > 1:
                    groups += (group[: len(group) // 2], group[len(group) // 2 :])
    return best


def _points(document: Document) -> Iterator[Point]:
    if document.is_drawing:
        yield from (document.points or {}).values()
        for graph in document.graphs:
            yield from (graph.points or {}).values()
            for edge in graph.edges:
                yield from edge.bends


def _redrawn(document: Document, lines: list[list[int]], gaps: Gaps) -> Document:
    new_x, new_y = (
        dict(zip(used, accumulate((gaps[axis, i] for i in range(len(used) - 1)), initial=0)))
        for axis, used in enumerate(lines)
    )

    def moved(points: Mapping[str, Point] | None) -> dict[str, Point] | None:
        return None if points is None else {name: (new_x[x], new_y[y]) for name, (x, y) in points.items()}

    points = moved(document.points)

    def rerouted(edge: Edge) -> Edge:
        if not edge.bends or points is None:
            return edge
        route = [points[edge.u], *((new_x[x], new_y[y]) for x, y in edge.bends), points[edge.v]]
        return edge._replace(bends=tuple(point for point, _ in groupby(route))[1:-1])

    graphs = tuple(
        replace(g, edges=tuple(map(rerouted, g.edges)), points=moved(g.points)) for g in document.graphs
    )
    grid = (new_x[lines[0][-1]] + 1, new_y[lines[1][-1]] + 1)
    return replace(document, graphs=graphs, points=points, grid=grid)
