"""Where the annealer's grid lies in the plane, so that a problem's pins fall on its cells or near them."""

from __future__ import annotations

import math
import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from gmpy2 import mpq

from raccert.model import Number, Point
from raccert.numbers import RATIONAL_TYPES, exact, is_integer
from raccert.solvers.search.board import Cell
from raccert.solvers.search.geometry import Frame
from raccert.solvers.search.kernel import LARGEST_SIDE
from raccert.solvers.search.rounding import nearest_multiple, power_of_ten_below
from raccert.solvers.search.skeleton import Skeleton

_LEAST_SHARE = 0.2  # of the grid's side, that the pins span
_MOST_GROWTH = 4  # of that span, for the sake of having every pin exactly on a cell


@dataclass(frozen=True)
class Canvas:
    """Cell (i, j) is the point origin + step · (i, j)."""

    grid: Cell
    pinned: Mapping[int, Cell] = field(default_factory=dict)
    origin: Point = (0, 0)
    step: Number = 1

    @property
    def frame(self) -> Frame:
        return Frame(self.origin, mpq(self.step) * max(self.grid))

    def points(self, cells: Sequence[Cell], pins: Mapping[int, Point]) -> list[Point]:
        """Without pins, the drawing is moved into the corner."""
        x, y = self.origin if pins else (-min((cell[axis] for cell in cells), default=0) for axis in (0, 1))
        step = self.step
        return [pins.get(p) or (exact(x + step * i), exact(y + step * j)) for p, (i, j) in enumerate(cells)]


def canvas_for(skeleton: Skeleton, grid: Cell, rng: random.Random) -> Canvas | None:
    """One of about this size, on which the pins lie at random. None if the skeleton does not fit."""
    if not skeleton.pins:
        return Canvas(grid) if skeleton.size <= grid[0] * grid[1] else None
    pins, limits = list(skeleton.pins.values()), skeleton.document.grid
    if limits and not all(is_integer(at) for pin in pins for at in pin):
        return None
    frame = Frame.around(pins)
    step = _step(pins, frame, max(grid) * _LEAST_SHARE ** rng.random(), rng)
    if limits:
        is_tight = max(limits) <= _MOST_GROWTH * max(grid)
        step = max(1 if is_tight else int(step), (int(frame.extent) - 1) // (LARGEST_SIDE - 1) + 1)
    sides, origin, places = [], [], []
    for axis in (0, 1):
        offsets = [
            int(nearest_multiple(frame.share(pin[axis], axis) * frame.extent / step, 1)) for pin in pins
        ]
        span, most = max(offsets), (limits[axis] - 1) // step + 1 if limits else LARGEST_SIDE
        sides.append(min(most, LARGEST_SIDE, max(grid[axis], span + 1 + rng.randint(0, span))))
        if span >= sides[axis]:
            return None
        margin = rng.randrange(sides[axis] - span)
        low = frame.origin[axis] if _is_rational(pins) else nearest_multiple(frame.origin[axis], step)
        origin.append(low - margin * step)
        places.append([margin + offset for offset in offsets])
    if skeleton.size > sides[0] * sides[1]:
        return None
    pinned: dict[int, Cell] = {}
    for point, cell in zip(skeleton.pins, zip(*places)):
        pinned[point] = free_cell(cell, set(pinned.values()), (sides[0], sides[1]), rng)
    return Canvas((sides[0], sides[1]), pinned, (origin[0], origin[1]), step)


def free_cell(cell: Cell, taken: set[Cell], grid: Cell, rng: random.Random) -> Cell:
    """The end of a random walk from the cell."""
    while cell in taken:
        x, y = (min(max(at + rng.randint(-1, 1), 0), side - 1) for at, side in zip(cell, grid))
        cell = (x, y)
    return cell


def _step(pins: Sequence[Point], frame: Frame, span: float, rng: random.Random) -> Number:
    """A step at which the pins span about so many cells: one that divides their distances, if that is near."""
    wanted = frame.extent / mpq(span)
    if _is_rational(pins):
        shares = [frame.share(at, axis) for pin in pins for axis, at in enumerate(pin)]
        parts = math.lcm(*(int(share.denominator) for share in shares))
        if parts <= min(LARGEST_SIDE // 2, span * _MOST_GROWTH ** (2 * rng.random())):
            return frame.extent / (parts * max(1, round(span / parts)))
    return nearest_multiple(wanted, power_of_ten_below(wanted))


def _is_rational(pins: Sequence[Point]) -> bool:
    return all(type(at) in RATIONAL_TYPES for pin in pins for at in pin)
