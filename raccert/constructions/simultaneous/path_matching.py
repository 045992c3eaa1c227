"""A path and a matching with straight edges (Argyriou et al., Theorems 2, 3 and 6), in linear time.

The path v1, v2, ... runs from left to right, and each matching edge is horizontal in a row of its own. The
path's even edges are vertical, so they cross matching edges at right angles. Its odd edges form alternating
cycles with the matching. Each cycle takes consecutive rows, from its leftmost vertex on, so that an odd edge
joins neighbouring rows or passes to the left of its whole cycle, and is not crossed.

The paper contracts shared edges, which can create new ones. Here a shared edge is simply horizontal.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from raccert.constructions.simultaneous.grid_drawing import GridDrawing, GridPoint, perfected
from raccert.constructions.simultaneous.roles import MATCHING, Role, pair_construction
from raccert.graphs.classes import Partners, as_path


def snake(path: Sequence[int], partner: Partners) -> list[GridPoint]:
    """The points of the path's vertices, in its order. Partners off the path are ignored."""
    place = {v: i for i, v in enumerate(path)}
    mates = [None if (u := partner[v]) is None else place.get(u) for v in path]
    mates += [None] * (len(path) % 2)
    mate = [i for i in perfected(mates, range(len(mates))) if i is not None]
    row = [-1] * len(mate)
    rows = 0
    for i in range(0, len(mate), 2):
        while row[i] < 0:
            row[i] = row[mate[i]] = rows
            rows += 1
            i = mate[i] ^ 1  # the other end of the odd edge
    column = [0]
    for i in range(len(path) - 1):
        column.append(column[-1] + (i % 2 == 0 or mate[i] == i + 1))
    return list(zip(column, row[: len(path)]))


def is_perfect_and_disjoint(path: Sequence[int], partner: Partners) -> bool:
    return None not in partner and all(partner[u] != v for u, v in pairwise(path))


def path_matching(n: int, path: list[int], partner: Partners) -> GridDrawing:
    point = dict(zip(path, snake(path, partner)))
    columns = n // 2 + 1 if is_perfect_and_disjoint(path, partner) else n
    return GridDrawing([point[v] for v in range(n)], ({}, {}), (columns, (n + 1) // 2))


CONSTRUCTION = pair_construction(
    "path-matching",
    (Role("a path or a union of paths", as_path, 0), MATCHING),
    path_matching,
    grid="(n/2+1) x n/2 if the matching is perfect and shares no edge, else n x ceil(n/2)",
    source="Argyriou et al., Theorems 2, 3 and 6",
)
