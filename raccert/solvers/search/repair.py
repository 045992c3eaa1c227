"""From a drawing that is right-angled in floats to one that is so exactly.

Right angles are quadratic in the coordinates. Each plan below fixes some quantities at short exact values
so that the rest is linear. The linear system is solved exactly, with its free coordinates rounded.
Plans with shorter numbers come first.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from raccert.backends.budget import Budget
from raccert.model import Number, Point
from raccert.numbers import divide, exact
from raccert.solvers.search.dependent_slopes import consistent_slopes
from raccert.solvers.search.elimination import Equation, complete, eliminate, equation
from raccert.solvers.search.geometry import Frame, crossings
from raccert.solvers.search.relaxation import FloatDrawing, Relaxed, Rows, least_squares_step
from raccert.solvers.search.rounding import KNOWN_BITS, nearest_multiple, power_of_ten_below, simplest_near
from raccert.solvers.search.shortening import shortened
from raccert.solvers.search.skeleton import Skeleton

_REFINEMENTS = (1, 0.2, 0.02, 1e-3, 1e-5)  # of the tolerance
_LEEWAY = 3  # tolerances by which the exact drawing may differ from the relaxed one


class Plan(NamedTuple):
    equations: list[Equation]  # of at most four terms
    pinned: Mapping[int, Number] = {}


@dataclass(frozen=True)
class Repair:
    skeleton: Skeleton
    frame: Frame
    layout: FloatDrawing
    relaxed: Relaxed
    tolerance: float  # how far rounding may move a point, in the unit square
    ties: Sequence[Equation] = ()  # further equations of at most four terms, which the relaxed points meet
    lengths: np.ndarray = field(init=False)  # of the segment of each of the slope classes' equations
    pins: dict[int, Number] = field(init=False)  # the coordinates that the problem fixes

    def __post_init__(self) -> None:
        vectors = np.diff(self.relaxed.points[self.layout.classes.ends], axis=1)[:, 0]
        object.__setattr__(self, "lengths", np.hypot(vectors[:, 0], vectors[:, 1]))
        pins = {2 * p + axis: pin[axis] for p, pin in self.skeleton.pins.items() for axis in (0, 1)}
        object.__setattr__(self, "pins", pins)

    def candidates(self, budget: Budget) -> Iterator[list[Point]]:
        """Exact points near the relaxed ones, with the layout's crossings. They are still to be checked."""
        planners = (self._aligned, self._by_slopes, self._by_anchors, self._by_ratios, self._by_dependence)
        for planner in planners:
            for refinement in _REFINEMENTS:
                for plan in planner(self.tolerance * refinement):
                    if not budget.remaining:
                        return
                    tied = Plan([*plan.equations, *self.ties], {**plan.pinned, **self.pins})
                    yield from self._carry_out(tied, self.tolerance * refinement, budget)

    def _aligned(self, tolerance: float) -> Iterator[Plan]:
        """Round every slope, and keep the segments that were horizontal or vertical so."""
        points, segments = self.layout.points, self.layout.segments
        spans = abs(points[segments[:, 1]] - points[segments[:, 0]])
        level = (spans < tolerance / 4) & (spans < spans[:, ::-1] / 1000)
        aligned = [
            {2 * a + axis: 1, 2 * b + axis: -1}
            for axis in (0, 1)
            for a, b in segments[level[:, axis]].tolist()
        ]
        if aligned:
            yield Plan(self.layout.classes.equations(self._rounded_slopes(tolerance)) + aligned)

    def _by_slopes(self, tolerance: float) -> Iterator[Plan]:
        yield Plan(self.layout.classes.equations(self._rounded_slopes(tolerance)))

    def _by_anchors(self, tolerance: float) -> Iterator[Plan]:
        """Round the points of one graph, and take the slopes from its segments."""
        classes, strands = self.layout.classes, self.skeleton.strands
        values = self._rounded(self.relaxed.points.ravel(), self._step(tolerance))
        owners = [strands[strand].graphs for strand in self.skeleton.strand_of_segment[classes.segment]]
        count = len(self.skeleton.document.graphs)
        for graph in range(count if count > 1 else 0):
            slopes, pinned = self._rounded_slopes(tolerance), {}
            anchors = {
                slope_class: row
                for row, slope_class in enumerate(classes.slope_class.tolist())
                if graph in owners[row]
            }
            rises, runs, signs = classes.rise.tolist(), classes.run.tolist(), classes.sign.tolist()
            for slope_class, row in anchors.items():
                (a, b), (c, d) = rises[row], runs[row]
                if values[c] != values[d]:
                    slopes[slope_class] = divide(signs[row] * (values[a] - values[b]), values[d] - values[c])
                    pinned.update({k: values[k] for k in (a, b, c, d)})
            yield Plan(self.layout.classes.equations(slopes), pinned)

    def _by_ratios(self, tolerance: float) -> Iterator[Plan]:
        """Where two segments cross only each other, round the ratio of their lengths, not their slope.

        For a primal and its dual these are Tutte's equations, which have a solution for all ratios.
        """
        classes = self.layout.classes
        single = np.bincount(classes.slope_class)[classes.slope_class] == 2
        by_slope = self.layout.classes.equations(self._rounded_slopes(tolerance))
        equations = [row for row, replaced in zip(by_slope, single) if not replaced]
        for (a, b), (c, d) in classes.ends[single].reshape(-1, 2, 2).tolist():
            first, second = self.relaxed.points[[b, d]] - self.relaxed.points[[a, c]]
            turned = (first[0] * second[1] - first[1] * second[0]) / (first @ first)
            ratio = simplest_near(turned, tolerance / np.hypot(*first))
            for axis, factor in ((0, ratio), (1, -ratio)):
                across = [(2 * b + 1 - axis, factor), (2 * a + 1 - axis, -factor)]
                equations.append(equation([(2 * d + axis, 1), (2 * c + axis, -1), *across]))
        if single.any():
            yield Plan(equations)

    def _by_dependence(self, tolerance: float) -> Iterator[Plan]:
        pins = {k: self.frame.share(value, k % 2, 2 * KNOWN_BITS) for k, value in self.pins.items()}
        for slopes in consistent_slopes(
            self.layout.classes, self.relaxed, self._rounded_slopes(tolerance), pins
        ):
            yield Plan(self.layout.classes.equations(slopes))

    def _rounded_slopes(self, tolerance: float) -> list[Number]:
        """A segment between two pins leaves its slope class no choice."""
        classes, pins = self.layout.classes, self.pins
        longest = np.full(len(self.relaxed.slopes), 1e-300)
        np.maximum.at(longest, classes.slope_class, self.lengths)
        slopes = list(map(simplest_near, self.relaxed.slopes.tolist(), (tolerance / longest).tolist()))
        for row in np.flatnonzero(np.isin(classes.ends, self.layout.pinned).all(axis=1)):
            (a, b), (c, d) = classes.rise[row], classes.run[row]
            if pins[c] != pins[d]:
                slope = divide(int(classes.sign[row]) * (pins[a] - pins[b]), pins[d] - pins[c])
                slopes[classes.slope_class[row]] = slope
        return slopes

    def _carry_out(self, plan: Plan, tolerance: float, budget: Budget) -> Iterator[list[Point]]:
        target = self._projected(plan)
        if not self._is_near(target):
            return
        solved = eliminate(plan.equations, plan.pinned, budget)
        if solved is None:
            return
        finest = self._step(tolerance)
        # A coarser step is taken only where the drawing nearly lies on that grid already.
        for step in (1000 * finest, 100 * finest, 10 * finest, finest):
            values = self._rounded(target, step)
            values = [plan.pinned.get(k, value) for k, value in enumerate(values)]
            free = self.frame.floats(_paired(values)).ravel()
            if abs(free - target).max(initial=0) > tolerance:
                continue
            solution = [exact(value) for value in complete(solved, values)]
            if not self._is_near(self.frame.floats(_paired(solution)).ravel()):
                continue
            shorter = shortened(plan.equations, solution, self._in_units(tolerance), self.pins.keys())
            for choice in (shorter, solution) if shorter != solution else (solution,):
                points = _paired([exact(value) for value in choice])
                if self._keeps_crossings(points):
                    yield points

    def _projected(self, plan: Plan) -> np.ndarray:
        """The coordinates nearest to the relaxed ones that satisfy the plan, in floats."""
        rows, coordinates = Rows.of(plan.equations, 4), self.relaxed.points.ravel().copy()
        damping = np.full(len(coordinates), 1e-11)
        for k, value in plan.pinned.items():
            coordinates[k], damping[k] = float(self.frame.share(value, k % 2)), 1e12
        for _ in range(2):
            coordinates += least_squares_step(rows, rows.times(coordinates), damping)
        return coordinates

    def _is_near(self, coordinates: np.ndarray) -> bool:
        return bool((abs(coordinates - self.relaxed.points.ravel()) <= _LEEWAY * self.tolerance).all())

    def _keeps_crossings(self, points: Sequence[Point]) -> bool:
        found = crossings(self.frame.floats(points), self.layout.segments, points)
        return np.array_equal(found, self.layout.crossings)

    def _step(self, tolerance: float) -> Number:
        return power_of_ten_below(self._in_units(tolerance))

    def _in_units(self, tolerance: float) -> Number:
        return self.frame.extent * exact(float(tolerance))

    def _rounded(self, coordinates: np.ndarray, step: Number) -> list[Number]:
        return [
            self.pins[k] if k in self.pins else nearest_multiple(self.frame.coordinate(value, k % 2), step)
            for k, value in enumerate(coordinates.tolist())
        ]


def _paired(values: Sequence[Number]) -> list[Point]:
    return list(zip(values[::2], values[1::2]))
