"""Floating-point geometry on arrays of points (n × 2) and of segments (m × 2 point numbers)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from gmpy2 import mpq

from raccert.model import Number, Point
from raccert.numbers import RATIONAL_TYPES
from raccert.solvers.search.proximity import points_near_segments, segments_near_segments

_BITS = 128  # of an algebraic number
_UNSURE = 1e-14  # above the rounding error of a determinant of points in the unit square


@dataclass(frozen=True)
class Frame:
    """Maps a drawing into the unit square and back, so that floats serve at any scale."""

    origin: Point
    extent: Number

    @classmethod
    def around(cls, points: Sequence[Point]) -> Frame:
        xs, ys = ([_rational(point[axis]) for point in points] or [mpq(0)] for axis in (0, 1))
        return cls((min(xs), min(ys)), max(max(xs) - min(xs), max(ys) - min(ys)) or mpq(1))

    def floats(self, points: Sequence[Point]) -> np.ndarray:
        scaled = [self.share(at, axis) for p in points for axis, at in enumerate(p)]
        # A point this far out is lost anyway, and float() must not overflow.
        return np.array([float(max(-1e100, min(1e100, at))) for at in scaled]).reshape(-1, 2)

    def share(self, coordinate: Number, axis: int, bits: int = _BITS) -> Number:
        """The coordinate in the unit square, as a rational: exact if it was one."""
        return (_rational(coordinate, bits) - self.origin[axis]) / self.extent

    def coordinate(self, value: float, axis: int) -> Number:
        return self.origin[axis] + mpq(value) * self.extent


def _rational(number: Number, bits: int = _BITS) -> Number:
    return mpq(number if type(number) in RATIONAL_TYPES else number.approximation(bits))


class Gaps(NamedTuple):
    """Points that are near segments, one entry per pair."""

    point: np.ndarray
    segment: np.ndarray
    along: np.ndarray  # where the nearest point of the segment is, from 0 to 1
    away: np.ndarray  # the vector from there to the point
    distance: np.ndarray


def gaps_below(margin: float, points: np.ndarray, segments: np.ndarray) -> Gaps:
    """Every point that is closer than the margin to a segment of which it is not an end."""
    point, segment = points_near_segments(margin, points, segments)
    along, away = offsets(points, point, segments[segment])
    distance = np.hypot(away[:, 0], away[:, 1])
    near = distance < margin
    return Gaps(point[near], segment[near], along[near], away[near], distance[near])


def offsets(points: np.ndarray, point: np.ndarray, ends: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """`along` and `away` for these pairs of a point and a segment. `points` may be a stack of drawings."""
    start = points[..., ends[:, 0], :]
    vector, offset = points[..., ends[:, 1], :] - start, points[..., point, :] - start
    x, y = vector[..., 0], vector[..., 1]
    along = np.clip((offset[..., 0] * x + offset[..., 1] * y) / (x * x + y * y + 1e-300), 0, 1)
    return along, offset - along[..., None] * vector


def crossings(points: np.ndarray, segments: np.ndarray, exact: Sequence[Point] | None = None) -> np.ndarray:
    """The pairs of segments that cross, in order. Given the `exact` points as well, it makes no error."""
    pairs = np.column_stack(segments_near_segments(points, segments))
    corners = np.vstack([segments[pairs[:, 0]].T, segments[pairs[:, 1]].T])
    sides = np.array(_sides(*(points[corner].T for corner in corners)))
    crosses = (sides[0] * sides[1] < 0) & (sides[2] * sides[3] < 0)
    if exact is not None:
        for index in np.flatnonzero((abs(sides) < _UNSURE).any(axis=0)):
            one, two, three, four = _sides(*(exact[corner] for corner in corners[:, index]))
            crosses[index] = (one < 0 < two or two < 0 < one) and (three < 0 < four or four < 0 < three)
    return pairs[crosses]


def degrees_off(points: np.ndarray, segments: np.ndarray, pairs: np.ndarray) -> np.ndarray:
    """How far each crossing is from a right angle."""
    vectors = points[segments[:, 1]] - points[segments[:, 0]]
    angles = np.degrees(np.arctan2(vectors[:, 1], vectors[:, 0]))
    return abs((angles[pairs[:, 0]] - angles[pairs[:, 1]]) % 180 - 90)


def _sides(a: Number, b: Number, c: Number, d: Number) -> tuple[Number, ...]:
    return side(a, b, c), side(a, b, d), side(c, d, a), side(c, d, b)


def side(a: Number, b: Number, c: Number) -> Number:
    """Positive where c is left of the line from a to b. Takes numbers, arrays or Z3 terms."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
