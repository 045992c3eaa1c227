"""Pushes points away from segments, in floats, while right angles and ties hold.

The drawing stays in a box and minimises the sum of distance^-power. A low power spreads all of it evenly, and
a high one widens the narrowest gaps. Each step is Newton's, along the equations and then back onto them.
No point ever passes through a segment, so crossings, faces and rotations stay as they are.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.linalg import splu

from raccert.backends.budget import Budget
from raccert.model import Number
from raccert.solvers.search.relaxation import Rows
from raccert.solvers.search.slope_classes import SlopeClasses
from raccert.solvers.tidying.linkage import Linkage
from raccert.solvers.tidying.room import Room, soft_least

_REACH = 2.0  # over the root of the number of points: wider gaps push nothing
_STRIDE = 0.3  # of the reach: the longest move in one step
_HOLDS = 1e-9  # the error of an equation, relative to its segment's length
_ROUNDING = 1e-15
_CORRECTIONS = 12
_NEGLIGIBLE = 1e-4  # the weight of a distance, where the least has 1
_STEEPEST = 2.0  # beyond this slope a class is measured from the other axis


@dataclass(frozen=True)
class Stage:
    """The box that the drawing fills, from the origin."""

    linkage: Linkage
    box: np.ndarray

    @cached_property
    def reach(self) -> float:
        return _REACH / np.sqrt(self.linkage.skeleton.size)

    @cached_property
    def ties(self) -> Rows:
        return Rows.of(self.linkage.ties, 5)


@dataclass(frozen=True)
class Pose:
    stage: Stage
    points: np.ndarray
    classes: SlopeClasses
    fixed: Mapping[int, Number] = field(default_factory=dict)  # the exact slopes of some classes

    @cached_property
    def room(self) -> Room:
        return Room.around(self.stage.linkage, self.points, self.stage.reach, self.stage.box)

    @cached_property
    def distances(self) -> np.ndarray:
        return self.room.distances(self.points)

    def quality(self, power: float) -> float:
        return float(soft_least(self.distances, power))

    @property
    def clearance(self) -> float:
        gaps = self.distances[: len(self.room.point)]
        return float(gaps.min(initial=self.stage.reach) / np.ptp(self.points, axis=0).max())

    @property
    def state(self) -> np.ndarray:
        return np.concatenate([self.points.ravel(), self.classes.slopes])

    def at(self, state: np.ndarray) -> Pose:
        size = self.points.size
        classes = replace(self.classes, slopes=state[size:])
        return Pose(self.stage, state[:size].reshape(-1, 2), classes, self.fixed)


def spread(pose: Pose, powers: Iterable[float], steps: int, budget: Budget, gain: float = 1e-3) -> Pose:
    """At each power, up to so many steps, until two in a row gain less than that share."""
    for power in powers:
        damping, idle = 1e-2, 0
        for _ in range(steps):
            if idle == 2 or not budget.remaining:
                break
            moved, length, improvement = _step(pose, power, damping)
            pose = _level(moved)
            idle = idle + 1 if improvement < 1 + gain and (length >= 1 or damping > 10) else 0
            damping = max(damping / 3, 1e-4) if length >= 1 else damping * (3 if length else 30)
    return pose


def with_slope(pose: Pose, slope_class: int, slope: Number, power: float) -> Pose | None:
    """The drawing close by in which that class has that slope for good, or None if there is none."""
    turned = replace(pose, fixed={**pose.fixed, slope_class: slope})
    state = pose.state
    state[pose.points.size + slope_class] = float(slope)
    for _ in range(2):
        state, holds = _Newton(turned.at(state), pose, power, 0.1).corrected(state)
        moved = turned.at(state)
        if abs(moved.points - pose.points).max() > pose.stage.reach / 2:
            break
        if holds:
            return moved if pose.room.distances(moved.points).all() else None
    return None


def _step(pose: Pose, power: float, damping: float) -> tuple[Pose, float, float]:
    """The next pose, the share of Newton's step that led there, and the ratio of the qualities."""
    newton = _Newton(pose, pose, power, damping)
    direction, start = newton.direction(), pose.state
    longest = _STRIDE * pose.stage.reach / (abs(direction[: pose.points.size]).max() + 1e-300)

    def trial(length: float) -> tuple[float, Pose]:
        state, holds = newton.corrected(start + min(length, longest) * direction)
        moved = pose.at(state)
        holds = holds and abs(moved.points - pose.points).max() < pose.stage.reach / 2
        return float(soft_least(pose.room.distances(moved.points), power)) if holds else 0.0, moved

    before = pose.quality(power)
    for length in (1.0, 0.3):
        quality, moved = trial(length)
        if quality > before:
            break
    else:
        return pose, 0.0, 1.0
    while 1 <= length < longest and (further := trial(2.5 * length))[0] > quality:
        (quality, moved), length = further, 2.5 * length
    return moved, length, quality / before


class _Newton:
    """The equations as they are at one pose, with the stiffness of the gaps at another, factorised."""

    def __init__(self, pose: Pose, gaps_at: Pose, power: float, damping: float) -> None:
        self.classes, self.ties, self.size = pose.classes, pose.stage.ties, pose.points.size
        distances, gradients = gaps_at.distances, gaps_at.room.gradients(gaps_at.points)
        least = distances.min(initial=pose.stage.reach)
        weights = (least / distances) ** power
        felt = weights > _NEGLIGIBLE
        columns, weights = gradients.columns[felt], weights[felt]
        values = gradients.values[felt] * (least / distances[felt])[:, None]
        self.unknowns = self.size + len(self.classes.slopes)
        self.push = np.bincount(columns.ravel(), (weights[:, None] * values).ravel(), self.unknowns)
        self.push = self.push * least / (power + 1)
        # Far from the end the gaps are tiny, and a damping that does not shrink with them would stop all motion.
        inertia = damping * min(1.0, 10 * least / pose.stage.reach) ** 2 + 1e-15
        diagonal = np.where(np.arange(self.unknowns) < self.size, inertia, inertia * 1e-3)
        lengths = np.hypot(*np.diff(pose.points[self.classes.ends], axis=1)[:, 0].T)
        self.allowed = np.concatenate([_HOLDS * lengths, np.full(len(self.ties.columns), _HOLDS)]) + _ROUNDING
        stiffness = weights[:, None, None] * values[:, :, None] * values[:, None, :]
        self.solve = self._factorised(pose, columns, stiffness, diagonal)

    def _factorised(
        self, pose: Pose, columns: np.ndarray, stiffness: np.ndarray, diagonal: np.ndarray
    ) -> Callable[[np.ndarray], np.ndarray]:
        involved, derivatives = self.classes.derivatives(pose.points.ravel(), self.classes.slopes)
        derivatives[np.isin(self.classes.slope_class, list(pose.fixed)), -1] = 0
        involved = np.vstack([involved, self.ties.columns]).ravel()
        derivatives = np.vstack([derivatives, self.ties.values]).ravel()
        count = self.unknowns + len(self.allowed)
        equations, every = np.repeat(np.arange(self.unknowns, count), 5), np.arange(count)
        width = columns.shape[1]
        rows = np.concatenate([np.repeat(columns.ravel(), width), equations, involved, every])
        places = np.concatenate([np.tile(columns, width).ravel(), involved, equations, every])
        # The equations may be dependent, which the small negative diagonal makes harmless.
        entries = [stiffness.ravel(), derivatives, derivatives, diagonal, np.full(len(self.allowed), -1e-9)]
        return splu(csc_array((np.concatenate(entries), (rows, places)), shape=(count, count))).solve

    def direction(self) -> np.ndarray:
        return self.solve(np.concatenate([self.push, np.zeros(len(self.allowed))]))[: self.unknowns]

    def corrected(self, state: np.ndarray) -> tuple[np.ndarray, bool]:
        """The state moved back onto the equations, and whether it reached them."""
        previous, last = np.inf, state
        for _ in range(_CORRECTIONS):
            tied = self.ties.times(state)
            residuals = np.concatenate([self.classes.residuals(state[: self.size], state[self.size :]), tied])
            error = (abs(residuals) / self.allowed).max(initial=0)
            if error <= 1:
                return state, True
            if not error < 0.8 * previous:
                return last, False
            previous, last = error, state
            state = state - self.solve(np.concatenate([np.zeros(self.unknowns), residuals]))[: self.unknowns]
        return state, False


def _level(pose: Pose) -> Pose:
    """The same pose, with each class that has turned steep measured from the other axis."""
    classes = pose.classes
    steep = abs(classes.slopes) > _STEEPEST
    steep[list(pose.fixed)] = False
    if not steep.any():
        return pose
    slopes = np.where(steep, -1 / np.where(steep, classes.slopes, 1), classes.slopes)
    return replace(
        pose, classes=replace(classes, across=classes.across ^ steep[classes.slope_class], slopes=slopes)
    )
