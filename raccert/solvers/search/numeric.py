"""Drawings off the grid: anneal for a pattern of crossings, relax in floats, repair exactly."""

from __future__ import annotations

import math
import random

import numpy as np
from gmpy2 import mpq

from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.model import Document
from raccert.solvers.search.board import Board, Prices
from raccert.solvers.search.geometry import Frame, crossings
from raccert.solvers.search.relaxation import FloatDrawing, relax
from raccert.solvers.search.repair import Repair
from raccert.solvers.search.skeleton import Skeleton
from raccert.solvers.search.slope_classes import OddCycle, SlopeClasses, slope_classes_of

_SWEEPS = 200
# On so fine a grid these mostly minimise crossings, which leaves a pattern that right angles allow.
_SCHEDULES = ((Prices(1, 0), 0.5, 0.15), (Prices(0.5, 0.5), 0.3, 0.08))
_MARGIN = 4e-3
_FRAME = Frame((mpq(0), mpq(0)), mpq(1000))


def search_once(skeleton: Skeleton, rng: random.Random, budget: Budget) -> Document | None:
    """One run from a random start."""
    side = round(math.sqrt(skeleton.size + 4) * rng.uniform(12, 30))
    board = Board.scattered(skeleton, (side, side), rng)
    prices, hot, cold = rng.choice(_SCHEDULES)
    board.cool(hot, cold, _SWEEPS, prices, budget)
    return realise(skeleton, np.array(board.cells) / side, budget)


def realise(skeleton: Skeleton, points: np.ndarray, budget: Budget) -> Document | None:
    """A verified drawing with the crossings that these points, in the unit square, give; or None."""
    pairs = crossings(points, skeleton.segments)
    if skeleton.forbidden[pairs[:, 0], pairs[:, 1]].any():
        return None
    try:
        classes = slope_classes_of(points, skeleton.segments, pairs)
    except OddCycle:
        return None
    if _forces_overlap(classes, points):
        return None
    layout = FloatDrawing(points, skeleton.segments, pairs, classes)
    relaxed = relax(layout, _MARGIN, budget)
    if not relaxed.solved:
        return None
    drawings = map(skeleton.drawing, Repair(skeleton, _FRAME, layout, relaxed, _MARGIN).candidates(budget))
    return next(filter(verify, drawings), None)


def _forces_overlap(classes: SlopeClasses, points: np.ndarray) -> bool:
    """Whether two segments leave one point in what has to become the same direction."""
    forwards = np.diff(points.ravel()[classes.run])[:, 0] > 0
    rays = [
        ray
        for ends, leaves in ((classes.ends[:, 0], forwards), (classes.ends[:, 1], ~forwards))
        for ray in zip(ends.tolist(), classes.slope_class.tolist(), classes.across.tolist(), leaves.tolist())
    ]
    return len(set(rays)) < len(rays)
