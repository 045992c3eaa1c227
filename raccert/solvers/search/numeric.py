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
from raccert.solvers.search.canvas import canvas_for
from raccert.solvers.search.geometry import Frame, crossings, gaps_below
from raccert.solvers.search.relaxation import FloatDrawing, relax
from raccert.solvers.search.repair import Repair
from raccert.solvers.search.skeleton import Skeleton
from raccert.solvers.search.slope_classes import OddCycle, SlopeClasses, slope_classes_of

_SWEEPS = 200
# On so fine a grid these mostly minimise crossings, which leaves a pattern that right angles allow.
_SCHEDULES = ((Prices(1, 0), 0.5, 0.15), (Prices(0.5, 0.5), 0.3, 0.08))
# Pins leave the relaxation little freedom, so the crossings should be near right angles already.
_PINNED_SCHEDULES = (*_SCHEDULES, (Prices(0.1, 2), 0.25, 0.02), (Prices(0.02, 3), 0.2, 0.005))
_MARGIN, _LEAST_MARGIN = 4e-3, 1e-11
_FRAME = Frame((mpq(0), mpq(0)), mpq(1000))


def search_once(skeleton: Skeleton, rng: random.Random, budget: Budget) -> Document | None:
    """One run from a random start."""
    side = round(math.sqrt(skeleton.size + 4) * rng.uniform(12, 30))
    canvas = canvas_for(skeleton, (side, side), rng)
    if canvas is None:
        return None
    board = Board.scattered(skeleton, canvas.grid, rng, canvas.pinned)
    prices, hot, cold = rng.choice(_PINNED_SCHEDULES if skeleton.pins else _SCHEDULES)
    board.cool(hot, cold, _SWEEPS, prices, budget)
    if not board.meets_demands():
        return None
    frame = canvas.frame if skeleton.pins else _FRAME
    return realise(skeleton, np.array(board.cells) / max(canvas.grid), budget, frame)


def realise(
    skeleton: Skeleton, points: np.ndarray, budget: Budget, frame: Frame = _FRAME, *, snug: bool = False
) -> Document | None:
    """A verified drawing with the crossings that these points, in the unit square, give; or None.

    The frame takes the unit square to the plane of the skeleton's pins, whose points are put on them first.
    With `snug`, narrow gaps are taken to be needed, and are not widened.
    """
    pinned, points = list(skeleton.pins), points.copy()
    points[pinned] = frame.floats(list(skeleton.pins.values()))
    pairs, most = crossings(points, skeleton.segments), skeleton.document.max_crossings
    if skeleton.forbidden[pairs[:, 0], pairs[:, 1]].any() or (most is not None and len(pairs) > most):
        return None
    try:
        classes = slope_classes_of(points, skeleton.segments, pairs)
    except OddCycle:
        return None
    if _forces_overlap(classes, points):
        return None
    layout = FloatDrawing(points, skeleton.segments, pairs, classes, pinned)
    margin = _margin(points[pinned])
    if snug:
        margin = float(gaps_below(2 * margin, points, skeleton.segments).distance.min(initial=2 * margin)) / 2
    relaxed = relax(layout, margin, budget)
    if not relaxed.solved:
        return None
    drawings = map(skeleton.drawing, Repair(skeleton, frame, layout, relaxed, margin).candidates(budget))
    return next(filter(verify, drawings), None)


def _margin(pins: np.ndarray) -> float:
    """An edge cannot keep further from a pin than its own pinned end is."""
    distances = np.linalg.norm(pins[:, None] - pins, axis=2)[np.triu_indices(len(pins), 1)]
    return max(_LEAST_MARGIN, float((distances / 8).min(initial=_MARGIN)))


def _forces_overlap(classes: SlopeClasses, points: np.ndarray) -> bool:
    """Whether two segments leave one point in what has to become the same direction."""
    forwards = np.diff(points.ravel()[classes.run])[:, 0] > 0
    rays = [
        ray
        for ends, leaves in ((classes.ends[:, 0], forwards), (classes.ends[:, 1], ~forwards))
        for ray in zip(ends.tolist(), classes.slope_class.tolist(), classes.across.tolist(), leaves.tolist())
    ]
    return len(set(rays)) < len(rays)
