"""Turns a nearly right-angled drawing into an exact one close by, with the same crossings."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.model import Document
from raccert.solvers.search.geometry import Frame, crossings
from raccert.solvers.search.relaxation import FloatDrawing, relax
from raccert.solvers.search.repair import Repair
from raccert.solvers.search.skeleton import Skeleton, skeleton_of_drawing, with_true_bends
from raccert.solvers.search.slope_classes import OddCycle, slope_classes_of
from raccert.solvers.snapping import obstacles
from raccert.solvers.snapping.movement import Movement, movement_between
from raccert.solvers.snapping.obstacles import CannotSnap

__all__ = ["CannotSnap", "Movement", "Snapped", "snap_drawing"]

_OF_THE_DRAWING = 1e-3  # rounding moves a point by about this much of the drawing's size,
_OF_AN_EDGE = 2e-2  # or of a typical segment's length if that is less
_NARROWINGS = (1, 1 / 30, 1e-3)  # of that tolerance, for a drawing that leaves no room


@dataclass(frozen=True)
class Snapped:
    drawing: Document
    movement: Movement
    notes: tuple[str, ...] = ()


def snap_drawing(drawing: Document, max_move: float, budget: Budget) -> Snapped:
    """No point moves further than `max_move` times the drawing's diagonal. Raises CannotSnap."""
    verdict = verify(drawing, every=True)
    if verdict:
        return Snapped(drawing, Movement())
    if verdict.verdict == "inconclusive":
        raise CannotSnap(f"the drawing cannot be examined: {verdict.explanation}")
    # Moving points cures a skew angle. Where a contact is, it is not even clear what crosses what.
    if all(v.rule != "angle" for v in verdict.violations):
        raise obstacles.broken_rules(verdict.violations)
    if others := [v for v in verdict.violations if v.rule not in ("angle", "grid")]:
        raise obstacles.broken_rules(others)
    skeleton, points = skeleton_of_drawing(replace(with_true_bends(drawing), grid=None))
    frame = Frame.around(points)
    floats = frame.floats(points)
    pairs = crossings(floats, skeleton.segments, points)
    if fans := obstacles.fans(skeleton, pairs):
        raise fans
    try:
        classes = slope_classes_of(floats, skeleton.segments, pairs)
    except OddCycle as cycle:
        raise obstacles.odd_cycle(skeleton, cycle.segments) from None
    layout = FloatDrawing(floats, skeleton.segments, pairs, classes, list(skeleton.pins))
    return _with_grid(_snap(skeleton, frame, layout, max_move, budget), drawing.grid)


def _snap(skeleton: Skeleton, frame: Frame, layout: FloatDrawing, max_move: float, budget: Budget) -> Snapped:
    lengths = np.linalg.norm(np.diff(layout.points[layout.segments], axis=1), axis=2)
    widest = min(_OF_THE_DRAWING, max_move / 4, _OF_AN_EDGE * float(np.median(lengths)))
    failures = []
    for narrowing in _NARROWINGS:
        tolerance = max(widest * narrowing, 1e-12)
        relaxed = relax(layout, tolerance, budget)
        needed = movement_between(skeleton, frame, layout.points, relaxed.points)
        if not relaxed.solved:
            failures.append(obstacles.stuck(skeleton, layout, relaxed, tolerance))
        elif needed.share > max_move:
            failures.append(obstacles.too_far(skeleton, layout, needed, max_move))
        else:
            for points in Repair(skeleton, frame, layout, relaxed, tolerance).candidates(budget):
                movement = movement_between(skeleton, frame, layout.points, frame.floats(points))
                if movement.share <= max_move and verify(snapped := skeleton.drawing(points)):
                    return Snapped(snapped, movement)
            failures.append(obstacles.inexact(skeleton, layout, tolerance))
        if not budget.remaining:
            raise CannotSnap("time ran out")
    raise failures[0]


def _with_grid(snapped: Snapped, grid: tuple[int, int] | None) -> Snapped:
    if grid is None:
        return snapped
    if verify(on_grid := replace(snapped.drawing, grid=grid)):
        return replace(snapped, drawing=on_grid)
    return replace(
        snapped, notes=(f"the result is not on the {grid[0]} x {grid[1]} grid, and does not claim to be",)
    )
