"""Two paths with one bend per edge and fixed edges (Bekos et al., Lemma 2), in linear time.

One path is x-monotone and the other y-monotone, with vertices at odd coordinates. An edge of the first
leaves vertically and an edge of the second horizontally; the slanted rest of each is too short to be crossed.

The printed bends do not make a shared edge a diagonal, so that is a case of its own here.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from raccert.constructions.simultaneous.grid_drawing import (
    GridDrawing,
    GridPoint,
    Routes,
    odd_coordinates,
    sgn,
)
from raccert.constructions.simultaneous.roles import Role, pair_construction
from raccert.graphs.classes import as_path


def monotone_routes(path: Sequence[int], points: Sequence[GridPoint], axis: int) -> Routes:
    """The routes of a path whose vertices are in consecutive odd columns (axis 0) or rows (axis 1)."""
    routes: Routes = {}
    for u, v in pairwise(path):
        (xu, yu), (xv, yv) = points[u], points[v]
        if abs(xv - xu) != abs(yv - yu):
            routes[u, v] = ((xv - sgn(xv - xu), yu) if axis else (xu, yv - sgn(yv - yu)),)
    return routes


def two_paths(n: int, first: list[int], second: list[int]) -> GridDrawing:
    points = list(zip(odd_coordinates(first, n), odd_coordinates(second, n)))
    return GridDrawing(
        points, (monotone_routes(first, points, 0), monotone_routes(second, points, 1)), (2 * n, 2 * n)
    )


_PATH = Role("a path or a union of paths", as_path, 1)
CONSTRUCTION = pair_construction(
    "two-paths", (_PATH, _PATH), two_paths, grid="(2n)^2", source="Bekos et al., Lemma 2"
)
