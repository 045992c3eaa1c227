"""From a pose in floats to exact points close by, the shortest numbers first. They are still to be checked."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np
from gmpy2 import mpq

from raccert.backends.budget import Budget
from raccert.model import Number, Point
from raccert.numbers import RATIONAL_TYPES, divide, exact
from raccert.solvers.search.elimination import Equation, complete, eliminate
from raccert.solvers.search.geometry import Frame
from raccert.solvers.search.relaxation import FloatDrawing, Relaxed
from raccert.solvers.search.repair import Repair
from raccert.solvers.search.rounding import nearest_multiple, power_of_ten_below
from raccert.solvers.tidying.lattice import Lattice
from raccert.solvers.tidying.linkage import Linkage
from raccert.solvers.tidying.spreading import Pose

_STEPS = (
    10,
    5,
    2,
    1,
    mpq(1, 2),
    mpq(1, 5),
    mpq(1, 10),
    mpq(1, 100),
    mpq(1, 10**4),
)  # of the clearance, roughly
_LONGEST_DENOMINATOR = 10**6  # that is multiplied away
_STEPS_ON_THE_GRID = 20  # for each point


def with_exact_slopes(pose: Pose, wanted: float, budget: Budget) -> Iterator[list[Point]]:
    """For a pose in which every slope is fixed."""
    linkage, equations = pose.stage.linkage, _equations(pose)
    if linkage.yardstick is None and (lattice := Lattice.of(equations, pose.points.size, budget)):
        yield from (in_place(linkage, points) for points in lattice.near(pose, wanted, budget))
    yield from _by_elimination(pose, equations, budget)


def along_the_grid(pose: Pose, budget: Budget) -> Iterator[list[Point]]:
    """The drawing's own integer points, moved a step at a time with its own slopes."""
    linkage = pose.stage.linkage
    still = [{2 * p + axis: 1} for p in linkage.pinned for axis in (0, 1)]
    if lattice := Lattice.of([*_equations(pose), *still], pose.points.size, budget):
        frame = Frame.around(linkage.points)
        if frame.extent < 2**40:
            start = np.round(frame.floats(linkage.points) * float(frame.extent))
            moved = lattice.polished(pose, start, budget, _STEPS_ON_THE_GRID * len(start))
            yield in_place(linkage, moved)


def by_repair(pose: Pose, tolerance: float, budget: Budget) -> Iterator[list[Point]]:
    """As snapping does it, for any pose."""
    linkage = pose.stage.linkage
    layout = FloatDrawing(pose.points, linkage.skeleton.segments, linkage.crossings, pose.classes)
    frame = Frame((mpq(0), mpq(0)), 1 / power_of_ten_below(mpq(tolerance)))
    relaxed = Relaxed(pose.points, pose.classes.slopes, True)
    for points in Repair(linkage.skeleton, frame, layout, relaxed, tolerance, linkage.ties).candidates(
        budget
    ):
        yield in_place(linkage, points)


def _equations(pose: Pose) -> list[Equation]:
    slopes = [pose.fixed[slope_class] for slope_class in range(len(pose.classes.slopes))]
    return [*pose.classes.equations(slopes), *pose.stage.linkage.ties]


def _by_elimination(pose: Pose, equations: Sequence[Equation], budget: Budget) -> Iterator[list[Point]]:
    """Rounds the free coordinates in the units of the pins, if there are any, and solves for the others."""
    linkage, floats = pose.stage.linkage, pose.points.ravel().tolist()
    pins = {k: linkage.coordinate(k) for p in linkage.pinned for k in (2 * p, 2 * p + 1)}
    if (solved := eliminate(equations, pins, budget)) is None:
        return
    scale, origin = mpq(1), [mpq(0), mpq(0)]
    if linkage.pinned:
        anchor = 2 * linkage.pinned[0]
        frame = Frame.around([linkage.points[anchor // 2]])
        if ruler := linkage.yardstick:
            scale = Frame.around([(linkage.span(ruler), 0), (0, 0)]).extent / mpq(
                floats[ruler[1]] - floats[ruler[0]]
            )
        origin = [frame.origin[axis] - scale * mpq(floats[anchor + axis]) for axis in (0, 1)]
    targets = [origin[k % 2] + scale * mpq(value) for k, value in enumerate(floats)]
    unit = power_of_ten_below(scale * mpq(pose.clearance))
    steps = [unit * step for step in _STEPS]
    for step in [max(step, 1) for step in steps] if linkage.drawing.grid and linkage.pinned else steps:
        if not budget.remaining:
            return
        values = complete(solved, [pins.get(k, nearest_multiple(t, step)) for k, t in enumerate(targets)])
        yield in_place(linkage, list(zip(values[::2], values[1::2])))


def in_place(linkage: Linkage, points: Sequence[Point]) -> list[Point]:
    """Moved and scaled onto the pins. Without pins: from the origin, and in integers where those are short."""
    values = [value for point in points for value in point]
    corner = min(values[::2]), min(values[1::2])
    values = [exact(value - corner[k % 2]) for k, value in enumerate(values)]
    if ruler := linkage.yardstick:
        length = values[ruler[1]] - values[ruler[0]]
        scale = divide(linkage.span(ruler), length) if length > 0 else 1
    else:
        scale = _to_least_integers(values)
    values = [value * scale for value in values]
    shift = [linkage.coordinate(k) - values[k] for p in linkage.pinned[:1] for k in (2 * p, 2 * p + 1)] or [
        0,
        0,
    ]
    return [(exact(x + shift[0]), exact(y + shift[1])) for x, y in zip(values[::2], values[1::2])]


def _to_least_integers(values: Sequence[Number]) -> Number:
    if any(type(value) not in RATIONAL_TYPES for value in values):
        return 1
    shortest = min((int(value.denominator) for value in values if value), default=1)
    common = 1
    for value in values:
        common = math.lcm(common, int(value.denominator))
        if common > shortest * _LONGEST_DENOMINATOR:
            return 1
    return mpq(common, math.gcd(*(int(value * common) for value in values)) or 1)
