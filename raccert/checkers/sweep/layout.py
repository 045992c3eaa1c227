"""A sheet prepared for sweeping: its points in order, and its segments as lines."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import chain
from operator import itemgetter
from typing import Final, TypeAlias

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


class Layout:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.curves = _curves(sheet)
        nodes = [*sheet.points.values(), *chain.from_iterable(map(itemgetter(2), self.curves))]
        self.scale, scaled = _to_integers(nodes)
        # Points are ordered by x, then y, as if the sweep line were tilted very slightly.
        self.points = sorted(dict.fromkeys(scaled))
        rank_of = dict(zip(self.points, range(len(self.points))))
        ranks = list(map(rank_of.__getitem__, scaled))
        self.vertex_rank = dict(zip(sheet.points, ranks))
        self._ranks = ranks
        shared = len(self.points) < len(nodes)
        self.crowded = {rank for rank, count in Counter(ranks).items() if count > 1} if shared else set()
        self.strokes = self._strokes()

    def _strokes(self) -> list[Stroke]:
        points, vertex_rank, ranks = self.points, self.vertex_rank, self._ranks
        strokes: list[Stroke] = []
        next_bend = len(vertex_rank)
        for curve in self.curves:
            u, v, bends = curve
            here, position, last = vertex_rank[u], 0, len(bends)
            while position <= last:
                there = ranks[next_bend + position] if position < last else vertex_rank[v]
                if here != there:
                    start, end = (here, there) if here < there else (there, here)
                    x, y = points[start]
                    end_x, end_y = points[end]
                    dx, dy = end_x - x, end_y - y
                    strokes.append((dx, dy, dx * y - dy * x, start, end, curve, position))
                here = there
                position += 1
            next_bend += last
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


def _to_integers(points: list[Point]) -> tuple[Number, list[Point]]:
    """A scale and the points times it: integers, unless that would make them much longer."""
    values = list(chain.from_iterable(points))
    types = set(map(type, values))
    if not values or not types <= RATIONAL_TYPES:
        return 1, points
    scale = 1
    if types != {int}:
        denominators = {value.denominator for value in values}
        most_bits = 64 + 4 * sum(value.denominator.bit_length() for value in values) // len(values)
        for denominator in denominators:
            scale = lcm(scale, denominator)
            if scale.bit_length() > most_bits:
                return 1, points
        values = [int(value.numerator * (scale // value.denominator)) for value in values]
    if max(max(values), -min(values)).bit_length() >= _GMP_WINS_FROM_BITS:
        values = list(map(mpz, values))
    elif types == {int}:
        return 1, points
    return scale, list(zip(values[::2], values[1::2]))
