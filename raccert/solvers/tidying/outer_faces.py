"""The same crossings and rotations with another face outside, which may leave far more room."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from raccert.backends.budget import Budget
from raccert.graphs.adjacency import components, neighbours
from raccert.solvers.search.geometry import Frame, side
from raccert.solvers.search.topological.planarisation import Planarisation
from raccert.solvers.tidying.linkage import Linkage


def other_layouts(linkage: Linkage, budget: Budget) -> Iterator[np.ndarray]:
    """Points in the unit square with very nearly right angles, for each face that can be the outer one."""
    segments, size = linkage.skeleton.segments, linkage.skeleton.size
    if len(next(components(neighbours(size, segments.tolist())))) < size:
        return
    pattern = _planarisation(Frame.around(linkage.points).floats(linkage.points), segments, linkage.crossings)
    if len(pattern.faces) != sum(map(len, pattern.rotation)) // 2 - len(pattern.rotation) + 2:
        return  # floats could not tell the order of two edges
    yield from pattern.layouts(budget)


def _planarisation(points: np.ndarray, segments: np.ndarray, crossings: np.ndarray) -> Planarisation:
    stops: list[list[tuple[float, int]]] = [[] for _ in segments]
    for node, pair in enumerate(crossings.tolist(), len(points)):
        for own, other in pair, pair[::-1]:
            p, q = points[segments[other]]
            start, end = (side(p, q, at) for at in points[segments[own]])
            stops[own].append((start / (start - end), node))
    around: list[list[tuple[float, int]]] = [[] for _ in range(len(points) + len(crossings))]
    for (u, v), met in zip(segments.tolist(), stops):
        dx, dy = points[v] - points[u]
        for a, b in pairwise([u, *(node for _, node in sorted(met)), v]):
            around[a].append((np.arctan2(dy, dx), b))
            around[b].append((np.arctan2(-dy, -dx), a))
    return Planarisation(len(points), [[node for _, node in sorted(near)] for near in around])
