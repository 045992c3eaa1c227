"""Straight drawings in two steps: first which edges cross and in what order, then the coordinates.

Without coordinates a vertex can move to any face at once, and no choice of the outer face is in the way.
"""

from __future__ import annotations

import random

from raccert.backends.budget import Budget
from raccert.graphs.adjacency import components, neighbours
from raccert.model import Document
from raccert.model.conditions import stated
from raccert.solvers.search.numeric import realise
from raccert.solvers.search.skeleton import Skeleton
from raccert.solvers.search.topological.patterns import patterns
from raccert.solvers.search.topological.planarisation import Planarisation

_MOST_VERTICES = 250  # the matrices are dense
_CONDITIONS_MET = {"uncrossed", "may_cross", "max_crossings"}


def applies_to(skeleton: Skeleton) -> bool:
    problem = skeleton.document
    if (
        not problem.right_angles
        or problem.grid is not None
        or not _CONDITIONS_MET.issuperset(stated(problem))
    ):
        return False
    parts = components(neighbours(skeleton.size, skeleton.segments.tolist()))
    return 3 <= skeleton.size <= _MOST_VERTICES and len(next(parts)) == skeleton.size


def search_once(skeleton: Skeleton, moves: int, rng: random.Random, budget: Budget) -> Document | None:
    """One run from nothing. The skeleton must be straight, and one that this search `applies_to`."""
    most = skeleton.document.max_crossings
    for pattern in patterns(skeleton.size, skeleton.segments, skeleton.forbidden, moves, rng, budget):
        if (most is None or pattern.crossings <= most) and (
            drawing := draw_pattern(skeleton, pattern, budget)
        ):
            return drawing
    return None


def draw_pattern(skeleton: Skeleton, pattern: Planarisation, budget: Budget) -> Document | None:
    """A verified drawing with these crossings and any outer face, or None."""
    drawings = (realise(skeleton, points, budget, snug=True) for points in pattern.layouts(budget))
    return next(filter(None, drawings), None)
