"""Affine maps, and paths whose corners are exact and whose curves are sampled in floats."""

from __future__ import annotations

import cmath
from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, comb

from gmpy2 import mpq

from raccert.errors import InputError
from raccert.formats.coordinates import FLATNESS, exact_point, squared_distance, squared_stray
from raccert.formats.outline import spot
from raccert.model import Number, Point

Matrix = tuple[Number, ...]  # a b c d e f, as in PostScript
IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)
_MOST_MATRIX_BITS = 20_000
_SAMPLES = 8
_WEIGHTS = {
    degree: [
        [
            comb(degree, k) * (i / _SAMPLES) ** k * (1 - i / _SAMPLES) ** (degree - k)
            for k in range(degree + 1)
        ]
        for i in range(1, _SAMPLES)
    ]
    for degree in (2, 3)
}


def apply(m: Matrix, x: Number, y: Number) -> Point:
    return (x, y) if m is IDENTITY else exact_point((m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]))


def compose(outer: Matrix, inner: Sequence[Number], place: str) -> Matrix:
    if outer is IDENTITY:
        return tuple(inner)
    linear = (*outer[:4], 0, 0)
    matrix = (*apply(linear, *inner[:2]), *apply(linear, *inner[2:4]), *apply(outer, *inner[4:]))
    if any(max(v.numerator.bit_length(), v.denominator.bit_length()) > _MOST_MATRIX_BITS for v in matrix):
        raise InputError(f"{place}: the transforms here multiply to numbers of over 6,000 digits")
    return matrix


def rotation(direction: complex) -> Matrix:
    """A rotation to 15 digits. It is an exact similarity, so it keeps every angle."""
    direction /= abs(direction)
    cos, sin = (mpq(round(v * 10**15), 10**15) for v in (direction.real, direction.imag))
    return cos, sin, -sin, cos, 0, 0


def axes(m: Matrix, place: str) -> tuple[complex, complex]:
    """The images of the unit vectors."""
    return spot((m[0], m[1]), place), spot((m[2], m[3]), place)


def stretch(m: Matrix, place: str) -> float:
    across, up = axes(m, place)
    return abs((across.conjugate() * up).imag) ** 0.5


def bezier(controls: Sequence[complex]) -> list[complex]:
    """Points on a quadratic or cubic curve, without its ends."""
    if len(controls) == 3:
        a, b, c = controls
        return [u * a + v * b + w * c for u, v, w in _WEIGHTS[2]]
    a, b, c, d = controls
    return [t * a + u * b + v * c + w * d for t, u, v, w in _WEIGHTS[3]]


def arc(centre: complex, across: complex, up: complex, start: float, turn: float) -> list[complex]:
    """Points on an ellipse between two angles, without the ends."""
    count = max(2, ceil(32 * abs(turn) / cmath.tau))
    units = (cmath.rect(1, start + turn * i / count) for i in range(1, count))
    return [centre + z.real * across + z.imag * up for z in units]


@dataclass(slots=True)
class Path:
    """One connected piece of ink."""

    place: str
    points: list[Point | None]  # None for a sample of a curve
    trace: list[complex]
    curves: list[str | None]  # for each step: what kind of curve it is part of
    squared_stray: Number = 0  # of the curves that were taken as straight

    @classmethod
    def at(cls, place: str, point: Point) -> Path:
        return cls(place, [point], [spot(point, place)], [])

    def end(self, side: int) -> Point:
        """The first point for 0, and the last for -1."""
        return self.points[side] or (mpq(self.trace[side].real), mpq(self.trace[side].imag))

    @property
    def is_closed(self) -> bool:
        start, middle, end = self.trace[0], self.trace[len(self.trace) // 2], self.trace[-1]
        return len(self.trace) > 3 and abs(end - start) <= 1e-6 * abs(middle - start)

    def line_to(self, point: Point) -> None:
        if point != self.points[-1]:
            self.points.append(point)
            self.trace.append(spot(point, self.place))
            self.curves.append(None)

    def curve_to(self, point: Point, samples: Sequence[complex], name: str) -> None:
        self.points += [*[None] * len(samples), point]
        self.trace += [*samples, spot(point, self.place)]
        self.curves += [name] * (len(samples) + 1)

    def is_straight_to(self, controls: Sequence[Point], rounding: Number = 0) -> bool:
        """Adds the curve with these further control points, if it is a segment in disguise."""
        here, end = self.end(-1), controls[-1]
        stray = squared_stray(controls, here, end)
        if stray > max(FLATNESS**2 * squared_distance(here, end), rounding**2):
            return False
        self.squared_stray = max(self.squared_stray, stray)
        self.line_to(end)
        return True

    def bezier_to(self, controls: Sequence[Point], rounding: Number = 0) -> None:
        if not self.is_straight_to(controls, rounding):
            spots = [self.trace[-1], *(spot(point, self.place) for point in controls)]
            self.curve_to(controls[-1], bezier(spots), "a spline")

    def close(self) -> None:
        self.line_to(self.end(0))

    def reversed(self) -> Path:
        return Path(self.place, self.points[::-1], self.trace[::-1], self.curves[::-1], self.squared_stray)

    def part(self, first: int, last: int) -> Path:
        span = slice(first, last + 1)
        return Path(
            self.place, self.points[span], self.trace[span], self.curves[first:last], self.squared_stray
        )
