"""Gives each class of crossing segments the simplest slope that costs little clearance."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from raccert.backends.budget import Budget
from raccert.model import Number
from raccert.numbers import divide
from raccert.solvers.search.rounding import simplest_near
from raccert.solvers.search.slope_classes import SlopeClasses
from raccert.solvers.tidying.linkage import Linkage
from raccert.solvers.tidying.spreading import Pose, spread, with_slope

_POWER = 32
_TURNS = (0.3, 0.15, 0.08, 0.04, 0.02, 0.008, 0.002, 2e-4)
_DETERMINED = 3e-9  # the error of a slope that the others leave no choice
_LARGEST_DENOMINATOR = 3000  # of such a slope; with a larger one the agreement could be chance


def with_simple_slopes(pose: Pose, loss: float, budget: Budget) -> Pose:
    """Fixes as many slopes as it can, the largest class first, and gives up at most that share of quality."""
    order = np.argsort(-np.bincount(pose.classes.slope_class), kind="stable").tolist()
    order = [slope_class for slope_class in order if slope_class not in pose.fixed]
    best = pose.quality(_POWER)
    for done, slope_class in enumerate(order, 1):
        floor = best * (1 - loss * (0.3 + 0.7 * done / len(order)))
        for slope in _choices(float(pose.classes.slopes[slope_class])):
            if not budget.remaining:
                return pose
            turned = with_slope(pose, slope_class, slope, _POWER / 2)
            if turned is None or turned.quality(_POWER) < 0.6 * floor:
                continue
            if turned.quality(_POWER) < floor:
                turned = spread(turned, [_POWER], 6, budget, gain=4e-3)
            if turned.quality(_POWER) >= floor:
                pose = turned
                break
    return pose


def _choices(slope: float) -> Iterator[Number]:
    yield from dict.fromkeys(simplest_near(slope, turn) for turn in _TURNS)
    if (determined := simplest_near(slope, _DETERMINED)).denominator <= _LARGEST_DENOMINATOR:
        yield determined


def drawn_slopes(linkage: Linkage, classes: SlopeClasses) -> dict[int, Number]:
    """The exact slopes of the drawing as it was given."""
    return _exact(linkage, classes, np.unique(classes.slope_class, return_index=True)[1])


def pinned_slopes(linkage: Linkage, classes: SlopeClasses) -> dict[int, Number]:
    """Those of the classes with a segment between two pins."""
    return _exact(linkage, classes, np.flatnonzero(np.isin(classes.ends, linkage.pinned).all(axis=1)))


def _exact(linkage: Linkage, classes: SlopeClasses, rows: np.ndarray) -> dict[int, Number]:
    columns = (
        values[rows].tolist() for values in (classes.slope_class, classes.sign, classes.rise, classes.run)
    )
    return {
        slope_class: divide(-sign * linkage.span(rise), linkage.span(run))
        for slope_class, sign, rise, run in zip(*columns)
    }
