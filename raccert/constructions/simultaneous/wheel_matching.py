"""A wheel with two bends per edge and a straight matching, with fixed edges (Bekos et al., Theorem 7).

The rim runs from left to right, each matching edge is horizontal in an odd row of its own, and the unmatched
rim vertices share a row. Spokes come from the hub, above everything, and enter from the top. A rim edge
enters its higher end from the bottom; where both rim edges of a vertex would, the second takes an extra
column. Slanted segments stay between neighbouring rows, so the matching crosses only vertical ones. Time is
linear.

Repairs: a falling rim edge bends under its higher end, not on the next spoke; and the hub stands above its
partner, the last rim vertex, so that their edge is straight.
"""

from __future__ import annotations

from itertools import pairwise

from raccert.constructions.simultaneous.grid_drawing import GridDrawing, GridPoint, Routes, others
from raccert.constructions.simultaneous.roles import MATCHING, Role, pair_construction
from raccert.graphs.classes import Partners, Wheel, as_wheel


def wheel_matching(n: int, wheel: Wheel, partner: Partners) -> GridDrawing:
    hub, rim = wheel
    if (mate := partner[hub]) in rim:
        cut = rim.index(mate) + 1
        rim = rim[cut:] + rim[:cut]
    row_of: dict[int | None, int] = {}
    y = []
    for v in rim:
        u = partner[v]
        y.append(row_of.setdefault(None if u is None or u == hub else min(u, v), 2 * len(row_of) + 1))
    top = 2 * len(row_of) + 1
    peak = [0 < i < len(rim) - 1 and y[i - 1] < y[i] > y[i + 1] for i in range(len(rim))]
    point: dict[int, GridPoint] = {}
    column = 0
    for i, v in enumerate(rim):
        column += 1 + peak[i - 1]
        point[v] = (column, y[i])
    point[hub] = (column, top)

    routes: Routes = {(hub, v): ((point[v][0], top - 1),) for v in rim[:-1]}
    for i, (u, v) in enumerate(pairwise(rim)):
        (xu, yu), (xv, yv) = point[u], point[v]
        if yu < yv:
            routes[u, v] = ((xv, yu + 1),)
        elif peak[i]:
            routes[u, v] = tuple(dict.fromkeys([(xu + 1, yu - 1), (xu + 1, yv + 1)]))
        elif yu > yv:
            routes[u, v] = ((xu, yv + 1),)
    if len(rim) > 2 and partner[rim[0]] != rim[-1]:  # else it is level in row 1, under all other edges
        routes[rim[0], rim[-1]] = ((column + 1, 0),)
    _place_the_rest(point, partner, hub)
    size = max(n, 2)
    return GridDrawing([point[v] for v in range(n)], (routes, routes), (3 * size // 2 - 1, size + 2))


def _place_the_rest(point: dict[int, GridPoint], partner: Partners, hub: int) -> None:
    """Partners of rim vertices go left of the rim, and all other vertices into the row of the hub."""
    x, y = point[hub]
    for v in sorted(others(point, len(partner)), key=lambda v: partner[v] != hub):
        u = partner[v]
        if v in point:
            continue
        if u is not None and u != hub and u in point:
            point[v] = (0, point[u][1])
            continue
        for w in (v, u):
            if w is not None and w != hub:
                x -= 1
                point[w] = (x, y)


CONSTRUCTION = pair_construction(
    "wheel-matching",
    (Role("a wheel or a subgraph of one", as_wheel, 2), MATCHING),
    wheel_matching,
    grid="(floor(3n/2)-1) x (n+2)",
    source="Bekos et al., Theorem 7",
)
