"""A caterpillar and a cycle with one bend per edge and fixed edges (Bekos et al., Theorem 4), in linear time.

The caterpillar gives the columns, each spine vertex before its legs, and the cycle gives the rows. A
caterpillar edge enters the child vertically; a cycle edge enters its upper end horizontally. The closing edge
of the cycle passes to its left and above it. A shared edge takes the caterpillar's route, but unlike in the
paper, a shared closing edge takes the cycle's: the other would cross the cycle.
"""

from __future__ import annotations

from itertools import pairwise

from raccert.constructions.simultaneous.grid_drawing import (
    GridDrawing,
    Routes,
    odd_coordinates,
    others,
    rotated,
    sgn,
)
from raccert.constructions.simultaneous.roles import Role, pair_construction
from raccert.constructions.simultaneous.two_cycles import CYCLE
from raccert.graphs.classes import Forest, as_caterpillars


def caterpillar_cycle(n: int, caterpillar: Forest, cycle: list[int]) -> GridDrawing:
    x = odd_coordinates(caterpillar.order, n)
    if cycle:
        cycle = rotated(cycle, min(cycle, key=x.__getitem__))
    y = odd_coordinates(others(cycle, n) + cycle, n)
    # One table serves both graphs, so that shared edges are drawn once.
    routes: Routes = {
        (u, v): ((x[v], y[u] + sgn(y[v] - y[u])),) for v, u in enumerate(caterpillar.parent) if u is not None
    }
    for u, v in pairwise(cycle):
        if (u, v) not in routes and (v, u) not in routes:
            routes[u, v] = ((x[u] + sgn(x[v] - x[u]), y[v]),)
    if len(cycle) > 2:
        routes[cycle[0], cycle[-1]] = ((x[cycle[0]], 2 * n),)
    return GridDrawing(list(zip(x, y)), (routes, routes), (2 * n - 1, 2 * n))


CONSTRUCTION = pair_construction(
    "caterpillar-cycle",
    (Role("a caterpillar or a forest of caterpillars", as_caterpillars, 1), CYCLE),
    caterpillar_cycle,
    grid="(2n-1) x 2n",
    source="Bekos et al., Theorem 4",
)
