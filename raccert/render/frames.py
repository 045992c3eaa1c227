"""The exact map from a drawing to the page. Only its results are rounded, so any magnitude works."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise
from math import sqrt
from typing import NamedTuple

import gmpy2
from gmpy2 import mpq, mpz

from raccert.model import Number, Point
from raccert.numbers import MAX_BITS, RATIONAL_TYPES

MOST_EXACT_DIGITS = 1000  # of a page coordinate that is still written in full
MOST_BITS = 4000  # between the size of a drawing and the finest detail that can be zoomed into
_SHEET_GAP = 48


class Frame(NamedTuple):
    """Takes the points of one sheet to the page: in points, with y upwards."""

    origin: Point
    scale: Point
    left: int
    stand_ins: Mapping[Number, Number]  # a rational for each irrational coordinate

    def place(self, point: Point) -> Point:
        x, y = _rational(point[0], self.stand_ins), _rational(point[1], self.stand_ins)
        return (x - self.origin[0]) * self.scale[0] + self.left, (y - self.origin[1]) * self.scale[1]


def _rational(value: Number, stand_ins: Mapping[Number, Number]) -> Number:
    if type(value) in RATIONAL_TYPES:
        return value
    return stand_ins[value] if value in stand_ins else value.approximation(2 * MOST_BITS)


def frames_for(
    sheets: Sequence[Sequence[Point]], y_down: bool, *, is_sketch: bool = False, has_twin: bool = False
) -> list[Frame]:
    """One sheet keeps its angles. Sheets side by side share their heights, and each gets the same width."""
    stand_ins = _stand_ins([point for sheet in sheets for point in sheet])
    columns = [[_rational(x, stand_ins) for x, _ in sheet] or [0] for sheet in sheets]
    ys = [_rational(y, stand_ins) for sheet in sheets for _, y in sheet] or [0]
    height = max(ys) - min(ys)
    base, sign = (max(ys), -1) if y_down else (min(ys), 1)
    if len(sheets) == 1:
        xs = columns[0]
        side = min(260 if has_twin else 420, max(160, round(56 * sqrt(len(xs)))))
        scale = _scale(max(max(xs) - min(xs), height), side, xs + ys)
        return [Frame((min(xs), base), (scale, sign * scale), 0, stand_ins)]
    if is_sketch:
        side = min(300, max(140, round(52 * sqrt(len(columns[0])))))
        scale = _scale(max(height, *(max(xs) - min(xs) for xs in columns)), side, ys)
        lefts = (i * (side + _SHEET_GAP) for i in range(len(sheets)))
        return [
            Frame((min(xs), base), (scale, sign * scale), left, stand_ins) for xs, left in zip(columns, lefts)
        ]
    y_scale = sign * _scale(height, min(560, max(100, 14 * len(set(ys)))), ys)
    width = min(190, max(90, round(40 * sqrt(len(columns[0])))))
    return [
        Frame(
            (min(xs), base),
            (_scale(max(xs) - min(xs), width, xs), y_scale),
            i * (width + _SHEET_GAP),
            stand_ins,
        )
        for i, xs in enumerate(columns)
    ]


def _scale(extent: Number, side: int, values: list[Number]) -> Number:
    """Just under side / extent, and where possible such that all values become finite decimals."""
    common = mpz(1)
    for denominator in {mpq(value).denominator for value in values}:
        common = gmpy2.lcm(common, denominator)
        if common.bit_length() > 3 * MOST_EXACT_DIGITS:
            common = mpz(1)
            break
    wanted = mpq(side) / (extent or 1) / common
    unit = mpq(10) ** (wanted.numerator.num_digits() - wanted.denominator.num_digits() - 3)
    while wanted >= 100 * unit:
        unit *= 10
    return wanted // unit * unit * common


def _stand_ins(points: Sequence[Point]) -> dict[Number, Number]:
    """Approximations that keep all different coordinates apart, with room to zoom in further."""
    irrational = {value for point in points for value in point if type(value) not in RATIONAL_TYPES}
    bits = 128
    while irrational:
        stand_ins = {value: value.approximation(bits) for value in irrational}
        values = sorted(
            stand_ins.get(value, value) for value in {value for point in points for value in point}
        )
        error = mpq(max(map(abs, stand_ins.values())), 2 ** (bits - 64))
        if bits > 4 * MAX_BITS or all(b - a > error for a, b in pairwise(values)):
            return stand_ins
        bits *= 2
    return {}


def finest_bits(values: Sequence[Number]) -> int:
    """About -log2 of the least gap between different values, and at least zero."""
    gap = mpq(min((b - a for a, b in pairwise(sorted(set(values)))), default=1))
    return max(0, gap.denominator.bit_length() - gap.numerator.bit_length())
