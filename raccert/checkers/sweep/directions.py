"""Checks and counts right-angled crossings without visiting them.

Strokes are grouped by direction. Sets of strokes that hold no two perpendicular directions must not meet
at all, and a few such sets cover every pair of strokes that is not perpendicular.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable, Iterator, Sequence
from heapq import heapify, heappop, heappush
from itertools import chain, groupby, repeat
from operator import itemgetter
from typing import NamedTuple, TypeAlias

from raccert.checkers.sweep.line import Meeting, sweep
from raccert.checkers.sweep.meetings import violations_at
from raccert.checkers.sweep.sorted_sheet import CURVE, END, START, SortedSheet, Stroke
from raccert.checkers.verdict import Violation
from raccert.errors import InternalError
from raccert.model import Number
from raccert.model.document import Pair
from raccert.numbers import divide

Sides: TypeAlias = tuple[list[Stroke], list[Stroke]]  # one direction in [0°, 90°), and its perpendicular


class Classes(NamedTuple):
    unpartnered: list[Stroke]  # nothing may cross these: they are uncrossed, or have no perpendicular
    pairs: list[Sides]


def perpendicular_classes(strokes: Sequence[Stroke], uncrossed: Collection[Pair] = ()) -> Classes:
    lone = []
    if uncrossed:
        lone = [stroke for stroke in strokes if stroke[CURVE][:2] in uncrossed]
        strokes = [stroke for stroke in strokes if stroke[CURVE][:2] not in uncrossed]
    by_slope: dict[Number, Sides] = {}
    for stroke in strokes:
        dx, dy = stroke[0], stroke[1]
        if dx == 0 or dy == 0:
            slope, side = 0, int(dx == 0)
        else:
            slope, side = (divide(dy, dx), 0) if dy > 0 else (divide(dx, -dy), 1)
        if slope not in by_slope:
            by_slope[slope] = [], []
        by_slope[slope][side].append(stroke)
    lone += [stroke for a, b in by_slope.values() if not (a and b) for stroke in a or b]
    return Classes(lone, [(a, b) for a, b in by_slope.values() if a and b])


def first_fault(layout: SortedSheet, classes: Classes) -> list[Violation]:
    """A violation if the sheet has any."""
    for meeting in _forbidden_meetings(layout, classes):
        for violation in violations_at(layout, meeting):
            return [violation]
        raise InternalError("the sweep met strokes that must not meet, but found no rule broken")
    return []


def _forbidden_meetings(layout: SortedSheet, classes: Classes) -> Iterator[Meeting]:
    for rank in sorted(layout.crowded):  # two vertices or bends in one point
        yield _meeting_at(layout, rank, [])
    for strokes, events in _sets_that_must_not_meet(layout, classes):
        for meeting in sweep(layout.points, strokes, events):
            yield meeting if meeting.rank is None else _meeting_at(layout, meeting.rank, meeting.arriving)


def _meeting_at(layout: SortedSheet, rank: int, arriving: Sequence[Stroke]) -> Meeting:
    """The meeting with all strokes that end or start there, also those outside the swept set."""
    ending = [stroke for stroke in layout.strokes if stroke[END] == rank]
    starting = [stroke for stroke in layout.strokes if stroke[START] == rank]
    passing = [stroke for stroke in arriving if stroke[END] != rank]
    return Meeting(layout.points[rank], rank, passing + ending, starting, None)


def _sets_that_must_not_meet(
    layout: SortedSheet, classes: Classes
) -> Iterator[tuple[list[Stroke], Iterable[int]]]:
    lone, pairs = classes
    # With all points as events, these two also find every overlap and every point inside a stroke.
    for side in (0, 1):
        yield [*lone, *chain.from_iterable(pair[side] for pair in pairs)], range(len(layout.points))
    # From here on, strokes can only cross. For two directions, counting is quicker than sweeping.
    for a, b in _opposite_sides(pairs):
        if len(a) + len(b) > 2 or _count_between(layout, a[0], b[0]):
            yield _with_ends(list(chain(*a, *b)))
    # Every crossing is now known to be perpendicular, but some may still be forbidden.
    if layout.sheet.planar_graphs:
        for own in _by_graph(layout, pairs):
            if any(_count_between(layout, a, b) for a, b in own):
                yield _with_ends([stroke for a, b in own for stroke in chain(a, b)])
    else:
        for _, group in groupby((s for s in layout.strokes if len(s[5][2]) > 1), key=itemgetter(CURVE)):
            strokes = list(group)
            if len(strokes) > 8 or _has_distant_perpendiculars(strokes):
                yield _with_ends(strokes)


def _by_graph(layout: SortedSheet, pairs: Sequence[Sides]) -> Iterator[list[Sides]]:
    for bit in (1 << index for index in range(len(layout.sheet.graphs))):
        own = ([[s for s in side if layout.curves[s[CURVE]] & bit] for side in pair] for pair in pairs)
        yield [(a, b) for a, b in own if a and b]


def _opposite_sides(pairs: Sequence[Sides]) -> Iterator[tuple[list[list[Stroke]], list[list[Stroke]]]]:
    """Sets of directions that bring each side of a pair together with the other side of every other pair.

    The two smallest groups are merged, as in Huffman's code, so a large pair is swept only a few times.
    No set has both sides of a pair.
    """
    groups = [(len(a) + len(b), number, [a], [b]) for number, (a, b) in enumerate(pairs)]
    heapify(groups)
    while len(groups) > 1:
        (size, number, a, b), (other_size, _, other_a, other_b) = heappop(groups), heappop(groups)
        yield a, other_b
        yield other_a, b
        heappush(groups, (size + other_size, number, a + other_a, b + other_b))


def _has_distant_perpendiculars(strokes: Sequence[Stroke]) -> bool:
    return any(a[0] * b[0] + a[1] * b[1] == 0 for i, a in enumerate(strokes) for b in strokes[i + 2 :])


def _with_ends(strokes: list[Stroke]) -> tuple[list[Stroke], list[int]]:
    return strokes, sorted({*map(itemgetter(START), strokes), *map(itemgetter(END), strokes)})


def count_crossings(layout: SortedSheet, classes: Classes) -> int:
    """The number of crossings of a sheet in which strokes meet only at ends, or cross at right angles."""
    return sum(_count_between(layout, a, b) for a, b in classes.pairs)


def _count_between(layout: SortedSheet, lying: Sequence[Stroke], upright: Sequence[Stroke]) -> int:
    """The crossings of the strokes of one direction with those of another."""
    (dx, dy, *_), (ex, ey, *_), points = lying[0], upright[0], layout.points
    if dx * ey < dy * ex:
        ex, ey = -ex, -ey
    # In these coordinates the lying strokes run to the right, and the others are vertical.
    ends = [points[rank] for stroke in chain(lying, upright) for rank in stroke[3:5]]
    along = [ey * x - ex * y for x, y in ends]
    across = [dx * y - dy * x for x, y in ends]
    split = 2 * len(lying)
    levels = sorted(set(across[:split:2]))
    place = {level: number for number, level in enumerate(levels, 1)}
    own = list(map(place.__getitem__, across[:split:2]))
    lows = [bisect_right(levels, low) for low in map(min, across[split::2], across[split + 1 :: 2])]
    highs = [bisect_left(levels, high) for high in map(max, across[split::2], across[split + 1 :: 2])]
    # At one abscissa, strokes close (-1) before the queries (0) and open (1) after: ends do not count.
    steps = [
        *zip(along[1:split:2], repeat(-1), own, own),
        *zip(along[split::2], repeat(0), lows, highs),
        *zip(along[:split:2], repeat(1), own, own),
    ]
    return _sum_of_ranges(sorted(steps, key=itemgetter(0)), len(levels))


def _sum_of_ranges(steps: Iterable[tuple[Number, int, int, int]], size: int) -> int:
    """A Fenwick tree: a step adds its change at level `low`, or counts the levels in (low, high]."""
    tree = [0] * (size + 1)
    total = 0
    for _, change, low, high in steps:
        if change:
            while low <= size:
                tree[low] += change
                low += low & -low
        else:
            while high > low:
                total += tree[high]
                high &= high - 1
            while low > high:
                total -= tree[low]
                low &= low - 1
    return total
