"""Two cycles with one bend per edge and fixed edges (Bekos et al., Theorem 3), in linear time.

Both cycles start at one vertex, in the bottom left corner, and are drawn as two paths. The closing edges pass
under and to the left of everything else. A closing edge that is shared takes that route in both graphs.
"""

from __future__ import annotations

from collections.abc import Sequence

from raccert.constructions.simultaneous.grid_drawing import (
    GridDrawing,
    GridPoint,
    Routes,
    odd_coordinates,
    others,
    rotated,
)
from raccert.constructions.simultaneous.roles import Role, pair_construction
from raccert.constructions.simultaneous.two_paths import monotone_routes
from raccert.graphs.classes import as_cycle


def cycle_routes(cycle: Sequence[int], points: Sequence[GridPoint], axis: int) -> Routes:
    """As `monotone_routes`, with the closing edge. The first vertex must be first on both axes."""
    routes = monotone_routes(cycle, points, axis)
    if len(cycle) > 2:
        (x, y), (last_x, last_y) = points[cycle[0]], points[cycle[-1]]
        routes[cycle[0], cycle[-1]] = ((x - 1, last_y) if axis else (last_x, y - 1),)
    return routes


def two_cycles(n: int, first: list[int], second: list[int]) -> GridDrawing:
    start = min(set(first) & set(second), default=None)
    if start is None:
        columns, rows = [*second[:1], *first], [*first[:1], *second]
    else:
        first, second = rotated(first, start), rotated(second, start)
        if first[-1] == second[-1]:  # a closing edge of both cycles might find both its routes crossed
            second = [start, *second[:0:-1]]
        columns, rows = first, second
    xs, ys = (odd_coordinates(order + others(order, n), n) for order in (columns, rows))
    points = list(zip(xs, ys))
    routes = cycle_routes(first, points, 0), cycle_routes(second, points, 1)
    for cycle, own, other in ((first, *routes), (second, *routes[::-1])):
        if len(cycle) > 2:
            other[cycle[0], cycle[-1]] = own[cycle[0], cycle[-1]]
    return GridDrawing(points, routes, (2 * n, 2 * n))


CYCLE = Role("a cycle or a union of paths", as_cycle, 1)
CONSTRUCTION = pair_construction(
    "two-cycles", (CYCLE, CYCLE), two_cycles, grid="(2n)^2", source="Bekos et al., Theorem 3"
)
