"""A RAC drawing of any graph on any pins, with three bends an edge. docs/proofs/conditions.md has the argument.

Each vertex gets a small box, and no two boxes share a row or a column. An edge leaves one box horizontally,
turns once, and enters the other vertically. Inside a box, edges only fan out from its centre.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import count, pairwise

from gmpy2 import mpq

from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.model import Document, Edge, Number, Point
from raccert.model.conditions import pair
from raccert.numbers import divide, exact
from raccert.solvers.attempt import Finding

BENDS = 3


def find_drawing(problem: Document, budget: Budget) -> Finding | None:
    """None unless the kind is rac, and the drawing happens to meet the problem's other conditions."""
    limit, pins = problem.bend_limit(0), problem.pins or {}
    if problem.kind != "rac" or (limit is not None and limit < BENDS) or len(set(pins.values())) < len(pins):
        return None
    for slope in count():
        turned = {name: (x + slope * y, y - slope * x) for name, (x, y) in pins.items()}
        if all(len({point[axis] for point in turned.values()}) == len(pins) for axis in (0, 1)):
            break
        if not budget.remaining:
            return None

    def turned_back(point: Point) -> Point:
        (x, y), scale = point, 1 + slope * slope
        return exact(divide(x - slope * y, scale)), exact(divide(y + slope * x, scale))

    (graph,) = problem.graphs
    points = _with_free_vertices(turned, graph.vertices)
    routes = {edge: tuple(map(turned_back, bends)) for edge, bends in _routes(graph.pairs(), points).items()}
    edges = tuple(Edge(u, v, routes[pair(u, v)][:: 1 if u < v else -1]) for u, v, _ in graph.edges)
    places = {name: turned_back(point) for name, point in points.items()}
    drawing = replace(problem, graphs=(replace(graph, edges=edges),), points=places)
    return Finding("elbows", drawing) if verify(drawing) else None


def _with_free_vertices(pins: Mapping[str, Point], names: Iterable[str]) -> dict[str, Point]:
    """Those without a pin go on a diagonal beyond the others."""
    right, top = (max((pin[axis] for pin in pins.values()), default=0) for axis in (0, 1))
    gap, free = _least_gap(pins.values()), (name for name in names if name not in pins)
    return {**pins, **{name: (right + i * gap, top + i * gap) for i, name in enumerate(free, 1)}}


def _least_gap(points: Iterable[Point]) -> Number:
    gaps = (b - a for axis in zip(*points) for a, b in pairwise(sorted(axis)))
    return min(gaps, default=1)


def _routes(edges: list[tuple[str, str]], points: Mapping[str, Point]) -> dict[tuple[str, str], list[Point]]:
    lanes, numbered = dict.fromkeys(points, 0), []
    for u, v in edges:
        lanes[u], lanes[v] = lanes[u] + 1, lanes[v] + 1
        numbered.append((u, v, lanes[u], lanes[v]))
    widest, gap, step = max(lanes.values(), default=0) + 1, _least_gap(points.values()), mpq(1)
    while 20 * widest * step < gap:
        step *= 1000
    while 2 * widest * step >= gap:
        step /= 10
    reach, routes = widest * step, {}  # from the centre of a box to its sides
    for u, v, row, column in numbered:
        (ux, uy), (vx, vy) = points[u], points[v]
        x, y = vx + column * step, uy + row * step
        routes[u, v] = [
            (ux + (reach if vx > ux else -reach), y),
            (x, y),
            (x, vy + (reach if uy > vy else -reach)),
        ]
    return routes
