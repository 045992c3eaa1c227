"""Floating-point geometry on arrays of points (n × 2) and of segments (m × 2 point numbers)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from gmpy2 import mpq

from raccert.model import Number, Point
from raccert.numbers import RATIONAL_TYPES

_PAIRS_AT_ONCE = 4_000_000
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
        scaled = [(_rational(at) - low) / self.extent for p in points for at, low in zip(p, self.origin)]
        # A point this far out is lost anyway, and float() must not overflow.
        return np.array([float(max(-1e100, min(1e100, at))) for at in scaled]).reshape(-1, 2)

    def coordinate(self, value: float, axis: int) -> Number:
        return self.origin[axis] + mpq(value) * self.extent


def _rational(number: Number) -> Number:
    return mpq(number if type(number) in RATIONAL_TYPES else number.approximation(128))


class Gaps(NamedTuple):
    """Points that are near segments, one entry per pair."""

    point: np.ndarray
    segment: np.ndarray
    along: np.ndarray  # where the nearest point of the segment is, from 0 to 1
    away: np.ndarray  # the vector from there to the point
    distance: np.ndarray


def gaps_below(margin: float, points: np.ndarray, segments: np.ndarray) -> Gaps:
    """Every point that is closer than the margin to a segment of which it is not an end."""
    ends = points[segments]
    point, segment = _meeting_boxes(points - margin, points + margin, ends.min(axis=1), ends.max(axis=1))
    start, vector = ends[segment, 0], ends[segment, 1] - ends[segment, 0]
    offset = points[point] - start
    along = np.clip((offset * vector).sum(axis=1) / ((vector * vector).sum(axis=1) + 1e-300), 0, 1)
    away = offset - along[:, None] * vector
    distance = np.hypot(away[:, 0], away[:, 1])
    near = (distance < margin) & (segments[segment, 0] != point) & (segments[segment, 1] != point)
    return Gaps(point[near], segment[near], along[near], away[near], distance[near])


def crossings(points: np.ndarray, segments: np.ndarray, exact: Sequence[Point] | None = None) -> np.ndarray:
    """The pairs of segments that cross, in order. Given the `exact` points as well, it makes no error."""
    ends = points[segments]
    low, high = ends.min(axis=1), ends.max(axis=1)
    pairs = np.column_stack(_meeting_boxes(low, high, low, high))
    pairs = pairs[pairs[:, 0] < pairs[:, 1]]
    (a, b), (c, d) = segments[pairs[:, 0]].T, segments[pairs[:, 1]].T
    apart = (a != c) & (a != d) & (b != c) & (b != d)
    pairs, corners = pairs[apart], np.stack([a, b, c, d])[:, apart]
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


def _meeting_boxes(
    low: np.ndarray, high: np.ndarray, other_low: np.ndarray, other_high: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The pairs of a box of the first list and one of the second that meet."""
    firsts, seconds = [np.empty(0, dtype=np.int64)], [np.empty(0, dtype=np.int64)]
    rows = max(1, _PAIRS_AT_ONCE // (len(other_low) + 1))
    for start in range(0, len(low), rows):
        below, above = low[start : start + rows, None], high[start : start + rows, None]
        meet = (below[..., 0] <= other_high[:, 0]) & (above[..., 0] >= other_low[:, 0])
        meet &= (below[..., 1] <= other_high[:, 1]) & (above[..., 1] >= other_low[:, 1])
        first, second = np.nonzero(meet)
        firsts.append(first + start)
        seconds.append(second)
    return np.concatenate(firsts), np.concatenate(seconds)
