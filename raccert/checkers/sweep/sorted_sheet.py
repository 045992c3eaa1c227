"""A sheet prepared for sweeping: its points in order, and its segments as lines."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain
from operator import itemgetter
from typing import Any, Final, TypeAlias

from gmpy2 import lcm, mpz

from raccert.checkers.sheet import Curve, Curves, Segment, Sheet
from raccert.model import Number, Point
from raccert.numbers import RATIONAL_TYPES, divide

# A segment from its smaller end to its larger, as a plain tuple because there may be millions:
# (dx, dy, offset, start, end, curve, position). A point (x, y) is below its line when
# dy*x - dx*y + offset > 0. start and end are ranks of points; position counts along the curve.
Stroke: TypeAlias = tuple[Number, Number, Number, int, int, Curve, int]
START: Final = 3
END: Final = 4
CURVE: Final = 5
POSITION: Final = 6

_GMP_WINS_FROM_BITS = 256


class SortedSheet:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.curves = _curves(sheet)
        nodes = [*sheet.points.values(), *chain.from_iterable(map(itemgetter(2), self.curves))]
        self.scale, scaled, keys = _to_integers(nodes)
        # Points are ordered by x, then y, as if the sweep line were tilted very slightly.
        self.points: list[Point] = []
        self.crowded: set[int] = set()  # the ranks of points that several vertices or bends share
        ranks = [0] * len(nodes)
        rank, previous = -1, None
        for index in sorted(range(len(nodes)), key=keys.__getitem__):
            if keys[index] == previous:
                self.crowded.add(rank)
            else:
                rank, previous = rank + 1, keys[index]
                self.points.append(scaled[index])
            ranks[index] = rank
        self.vertex_rank = dict(zip(sheet.points, ranks))
        self.strokes = self._strokes(iter(ranks[len(sheet.points) :]))

    def _strokes(self, bend_ranks: Iterator[int]) -> list[Stroke]:
        points, vertex_rank = self.points, self.vertex_rank
        strokes: list[Stroke] = []
        for curve in self.curves:
            u, v, bends = curve
            here, last = vertex_rank[u], len(bends)
            for position in range(last + 1) if last else (0,):
                there = next(bend_ranks) if position < last else vertex_rank[v]
                if here != there:
                    start, end = (here, there) if here < there else (there, here)
                    x, y = points[start]
                    end_x, end_y = points[end]
                    dx, dy = end_x - x, end_y - y
                    strokes.append((dx, dy, dx * y - dy * x, start, end, curve, position))
                here = there
        return strokes

    @cached_property
    def vertices_at(self) -> dict[int, list[str]]:
        found: dict[int, list[str]] = {}
        for name, rank in self.vertex_rank.items():
            found.setdefault(rank, []).append(name)
        return found

    def unscaled(self, point: Point) -> Point:
        return divide(point[0], self.scale), divide(point[1], self.scale)

    def segment(self, stroke: Stroke) -> Segment:
        """The stroke in the user's coordinates, in the direction of its curve."""
        (u, v, bends), position = stroke[CURVE], stroke[POSITION]
        first = bends[position - 1] if position else self.sheet.points[u]
        return first, bends[position] if position < len(bends) else self.sheet.points[v]


def _curves(sheet: Sheet) -> Curves:
    curves: Curves = {}
    points = sheet.points
    for index, graph in enumerate(sheet.graphs):
        bit = 1 << index
        own = [
            (u, v, _corners(points[u], bends, points[v]) if bends else ())
            if u < v
            else (v, u, _corners(points[v], bends[::-1], points[u]) if bends else ())
            for u, v, bends in graph.edges
        ]
        if curves:
            for curve in own:
                curves[curve] = curves.get(curve, 0) | bit
        else:
            curves = dict.fromkeys(own, bit)
    return curves


def _corners(start: Point, bends: Sequence[Point], end: Point) -> tuple[Point, ...]:
    """The points where the direction of travel changes."""
    corners = []
    here, heading_x, heading_y = start, None, None
    for there in (*bends, end):
        if there != here:
            dx, dy = there[0] - here[0], there[1] - here[1]
            if heading_x is not None and (
                heading_x * dy != heading_y * dx or heading_x * dx + heading_y * dy < 0
            ):
                corners.append(here)
            here, heading_x, heading_y = there, dx, dy
    return tuple(corners)


def _to_integers(points: list[Point]) -> tuple[Number, list[Point], Sequence[Any]]:
    """A scale, the points times it, and keys that sort like them.

    The scale makes them integers, unless that would make them much longer.
    """
    values = list(chain.from_iterable(points))
    types = set(map(type, values))
    if not values or not types <= RATIONAL_TYPES:
        return 1, points, points
    scale = 1
    if types != {int}:
        denominators = [value.denominator for value in values]
        most_bits = 64 + 4 * sum(d.bit_length() for d in denominators) // len(values)
        for denominator in set(denominators):
            scale = lcm(scale, denominator)
            if scale.bit_length() > most_bits:
                return 1, points, points
        values = [int(value.numerator * (scale // d)) for value, d in zip(values, denominators)]
    largest = max(max(values), -min(values))
    if largest.bit_length() >= _GMP_WINS_FROM_BITS:
        points = list(zip(map(mpz, values[::2]), map(mpz, values[1::2])))
        return scale, points, points
    if types != {int}:
        points = list(zip(values[::2], values[1::2]))
    width = 2 * largest + 1
    return scale, points, [x * width + y for x, y in points]
