"""Makes a verified drawing legible: the same claims and crossings, more clearance, shorter numbers.

The points are spread in floats, the slopes made simple, and the coordinates rounded to the smallest grid that
keeps nearly all the clearance. Each result is checked, and must beat the drawing that was given.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.model import Document, Point
from raccert.numbers import format_number
from raccert.solvers.tidying import exact
from raccert.solvers.tidying.linkage import Linkage
from raccert.solvers.tidying.slopes import with_simple_slopes
from raccert.solvers.tidying.spreading import Pose, Stage, spread
from raccert.solvers.tidying.starts import around, as_drawn, starts

__all__ = ["Tidied", "tidy_drawing"]

_MOST_LOSS = 0.1  # the share of the clearance that short numbers may cost; less in a crowded drawing
_LEAST_LOSS = 0.01
_WORTH_LONGER_NUMBERS = 1.05
_CRAMPED = 0.06
_WORTH_TURNING = (
    (0.1, 6.0),
    (0.04, 2.0),
)  # other outer faces are tried below a clearance, with seconds to spare
_MOST_NODES = 120  # points and crossings
_FACES_TO_FINISH = 3
_ERROR = 1e-14  # above that of a clearance in floats


@dataclass(frozen=True)
class Tidied:
    """The clearances are None where no point has a segment to keep clear of."""

    drawing: Document
    before: float | None
    after: float | None


class _Best:
    """The best verified points so far."""

    def __init__(self, linkage: Linkage, clearance: float) -> None:
        self.linkage, self.drawing = linkage, linkage.drawing
        self.clearance, self.length = clearance, _length(linkage.points)

    def take_first(self, candidates: Iterable[list[Point]], wanted: float) -> bool:
        """Keeps each that improves, until one has the wanted clearance. Whether one had."""
        for points in candidates:
            clearance, length = self.linkage.clearance(points) or 0, _length(points)
            needed = self.clearance * (1 if length <= self.length else _WORTH_LONGER_NUMBERS)
            if clearance > min(needed, max(wanted, self.clearance)) + _ERROR and self.take(points):
                self.clearance = clearance
            if self.clearance >= wanted:
                return True
        return False

    def take(self, points: list[Point]) -> bool:
        linkage = self.linkage
        if any(points[p] != linkage.points[p] for p in linkage.pinned):
            return False
        drawing = linkage.drawn(points)
        if not (np.array_equal(linkage.crossings_at(points), linkage.crossings) and verify(drawing)):
            return False
        self.drawing, self.length = drawing, _length(points)
        return True


def tidy_drawing(drawing: Document, budget: Budget, fixed_primal: bool = False) -> Tidied:
    """The drawing must be verified. It comes back itself if nothing better is found in time."""
    linkage = Linkage.of(drawing, fixed_primal)
    before = linkage.clearance(linkage.points)
    best = _Best(linkage, before or 0)
    if linkage.points and _length(similar := exact.in_place(linkage, linkage.points)) < best.length:
        best.take(similar)
    if before is None:
        return Tidied(best.drawing, None, None)
    with np.errstate(all="ignore"):  # a step that overflows is refused like any other bad step
        _improve(best, budget)
        if _may_turn_inside_out(best, budget):
            _turn_inside_out(best, budget)
    return Tidied(best.drawing, before, best.clearance)


def _improve(best: _Best, budget: Budget) -> None:
    linkage = best.linkage
    if poses := starts(linkage):
        time = budget.share(0.3 if linkage.drawing.grid else 0.6)
        if _round(best, _most_spread(poses, time), budget.share(0.5 if linkage.drawing.grid else 1)):
            return
    if linkage.drawing.grid and not linkage.is_matched:
        own = as_drawn(linkage)
        _round(best, _most_spread([own], budget.share(0.4)), budget.share(0.5))
        best.take_first(exact.along_the_grid(own, budget), 1)


def _may_turn_inside_out(best: _Best, budget: Budget) -> bool:
    drawing = best.linkage.drawing
    is_free = not (drawing.grid or drawing.hull or len(best.linkage.pinned) > 1)
    is_plain = drawing.kind in ("planar", "rac", "simultaneous") and drawing.right_angles and is_free
    is_small = len(best.linkage.points) + len(best.linkage.crossings) <= _MOST_NODES
    return (
        is_plain
        and is_small
        and any(best.clearance < low and budget.remaining > seconds for low, seconds in _WORTH_TURNING)
    )


def _turn_inside_out(best: _Best, budget: Budget) -> None:
    from raccert.solvers.tidying.outer_faces import other_layouts  # loads numba

    stage, trying = Stage(best.linkage, np.ones(2)), budget.share(0.5)
    firsts = (next(around(stage, points)) for points in other_layouts(best.linkage, trying))
    spread_out = [spread(pose, (2, 6, 16), 30, trying, gain=5e-3) for pose in firsts]
    for pose in sorted(spread_out, key=lambda pose: -pose.quality(16))[:_FACES_TO_FINISH]:
        # In so little room the last few per cent count, so each turn of the drawing is spread to the end.
        turn = budget.share(0.5)
        ends = (
            spread(each, (6, 16, 32, 96, 300), 100, turn, gain=1e-4) for each in around(stage, pose.points)
        )
        finished = max(ends, key=lambda each: each.clearance)
        if finished.clearance > best.clearance:
            _round(best, finished, budget.share(0.6))


def _most_spread(poses: list[Pose], budget: Budget) -> Pose:
    """Spreads them all a little, and the most promising one to the end."""
    opening = budget.share(0.6)
    poses = [spread(pose, (2, 6, 16), 60, opening, gain=2e-3) for pose in poses]
    # Earlier poses have simpler slopes.
    pose = max(enumerate(poses), key=lambda entry: entry[1].quality(16) * 0.97 ** entry[0])[1]
    return spread(pose, (32, 96), 40, budget)


def _round(best: _Best, pose: Pose, budget: Budget) -> bool:
    """Whether exact points were found with nearly the pose's clearance."""
    loss = min(max(10 * pose.clearance**2, _LEAST_LOSS), _MOST_LOSS)
    wanted = pose.clearance * (1 - loss)
    simple = with_simple_slopes(pose, loss / 2, budget.share(0.5))
    if len(simple.fixed) == len(simple.classes.slopes):
        simple = spread(simple, (96 if pose.clearance > _CRAMPED else 300,), 10, budget.share(0.2))
        wanted = min(wanted, simple.clearance * (1 - loss / 3))
        if best.take_first(exact.with_exact_slopes(simple, wanted, budget.share(0.7)), wanted):
            return True
    if best.linkage.drawing.grid:
        return False
    return best.take_first(exact.by_repair(pose, pose.clearance * loss / 2, budget), wanted)


def _length(points: Iterable[Point]) -> int:
    return sum(len(format_number(value)) for point in points for value in point)
