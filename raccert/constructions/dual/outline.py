"""Making the outer face a simple cycle without touching a bounded face."""

from __future__ import annotations

from itertools import pairwise

from raccert.graphs.plane import OUTER, Plane


def close_outline(plane: Plane) -> Plane:
    """Joins the outer vertices in the order of their first visits. The new faces come after the old ones.

    Each new edge bridges a stretch of the outer walk that only returns to cut vertices. Needs three
    outer vertices.
    """
    walk = plane.faces[OUTER]
    first: dict[int, int] = {}
    for i, v in enumerate(walk):
        first.setdefault(v, i)
    around, stops = [*walk, walk[0]], [*first.values(), len(walk)]
    pockets = [around[i : j + 1] for i, j in pairwise(stops) if j > i + 1]
    return Plane(plane.size, [list(first), *plane.faces[1:], *pockets])
