"""A plane sweep (Bentley and Ottmann 1979) that allows every degeneracy.

It is lazy: a caller that stops at the first meeting pays O(n log n), as in Shamos and Hoey's test.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cmp_to_key
from heapq import heappop, heappush
from typing import Any, NamedTuple

from raccert.checkers.sweep.sorted_sheet import Stroke
from raccert.model import Number, Point
from raccert.numbers import divide

BLOCK = 256  # the strokes on the sweep line are kept in blocks, so that an insertion moves few of them


class Meeting(NamedTuple):
    """A point inside a stroke that is a crossing or an event, the start of an overlap, or a watched event."""

    point: Point
    rank: int | None  # None at a crossing that is no event
    arriving: list[Stroke]  # those that end here or pass through, from the bottom up
    starting: Sequence[Stroke]
    beneath: Stroke | None


def steeper(first: Stroke, second: Stroke) -> Number:
    """Positive, zero or negative as the first stroke is steeper, parallel or flatter."""
    return first[1] * second[0] - first[0] * second[1]


BY_SLOPE = cmp_to_key(steeper)


def sweep(
    points: Sequence[Point], strokes: Sequence[Stroke], events: Iterable[int], watched: Collection[int] = ()
) -> Iterator[Meeting]:
    """The meetings, in order. `events` are ascending ranks of points, among them all ends of the strokes."""
    starts: dict[int | None, list[Stroke]] = {}
    for stroke in strokes:
        if stroke[3] in starts:
            starts[stroke[3]].append(stroke)
        else:
            starts[stroke[3]] = [stroke]
    # Two strokes that are below and above every point, and never end.
    floor: Any = (0, 0, -1, -1, len(points))
    ceiling: Any = (0, 0, 1, -1, len(points))
    blocks: list[list[Stroke]] = [[floor, ceiling]]
    block, which, top = blocks[0], 0, 1
    crossings: list[
        tuple[Point, int, int]
    ] = []  # a heap of the crossings ahead, with the ids of their strokes
    scheduled: set[tuple[int, int]] = set()
    crossers: set[int] = set()
    x: Number = 0
    y: Number = 0
    rank: int | None = None

    # The sign says whether the stroke is below the current point, through it or above it. Zeros that are
    # known are not computed: with algebraic coordinates, a zero is the costly case.
    def height_at_event(stroke: Stroke) -> Number:
        return 0 if stroke[4] == rank else stroke[1] * x - stroke[0] * y + stroke[2]

    def height_at_crossing(stroke: Stroke) -> Number:
        return 0 if id(stroke) in crossers else height_at_event(stroke)

    def height_of_last(block: list[Stroke]) -> Number:
        last = block[-1]
        return last[1] * x - last[0] * y + last[2]

    def watch_neighbours(lower: Stroke, upper: Stroke) -> None:
        """They cross if their order is reversed where the first of them ends."""
        if lower[4] < upper[4]:
            end_x, end_y = points[lower[4]]
            if upper[1] * end_x - upper[0] * end_y + upper[2] >= 0:
                return
        elif upper[4] < lower[4]:
            end_x, end_y = points[upper[4]]
            if lower[1] * end_x - lower[0] * end_y + lower[2] <= 0:
                return
        else:
            return
        if (pair := (id(lower), id(upper))) not in scheduled:
            scheduled.add(pair)
            heappush(crossings, (_intersection(lower, upper), *pair))

    for event in events:
        rank = None
        while rank is None:
            point, rank, height = points[event], event, height_at_event
            if crossings and crossings[0][0] <= point:
                if crossings[0][0] < point:
                    point, rank = crossings[0][0], None
                crossers, height = set(), height_at_crossing
                while crossings and crossings[0][0] == point:
                    pair = heappop(crossings)[1:]
                    scheduled.remove(pair)
                    crossers.update(pair)
            x, y = point

            # Find block[bottom:top], the strokes through the point. They often follow the last ones.
            bottom = top
            above = height(block[bottom])
            if above < 0 or not bottom or height(block[bottom - 1]) >= 0:
                if len(blocks) > 1:
                    which = bisect_left(blocks, 0, key=height_of_last)
                    block = blocks[which]
                bottom = bisect_left(block, 0, key=height)
                above = height(block[bottom])
            top, passed = bottom, False
            while above == 0:
                if block[top][4] != rank:
                    passed = True
                top += 1
                if top == len(block):
                    block += blocks.pop(which + 1)
                above = height(block[top])
            lower = block[bottom - 1] if bottom else blocks[which - 1][-1]

            starting: Sequence[Stroke] = starts.pop(rank, ())
            leaving = starting
            if passed:
                leaving = [*(s for s in reversed(block[bottom:top]) if s[4] != rank), *starting]
            overlapping = False
            if len(leaving) > 1:
                leaving, overlapping = _fan(leaving)
            if passed or overlapping or rank in watched:
                yield Meeting(point, rank, block[bottom:top], starting, None if lower is floor else lower)

            if leaving:
                watch_neighbours(lower, leaving[0])
                watch_neighbours(leaving[-1], block[top])
            elif top > bottom:
                watch_neighbours(lower, block[top])
            block[bottom:top] = leaving
            top = bottom + len(leaving)
            if len(block) > 2 * BLOCK:
                blocks[which : which + 1] = [block[i : i + BLOCK] for i in range(0, len(block), BLOCK)]
                which, top = which + top // BLOCK, top % BLOCK
                block = blocks[which]


def _fan(strokes: Sequence[Stroke]) -> tuple[Sequence[Stroke], bool]:
    """Strokes that leave one point, from the bottom up, and whether two of them leave together."""
    if len(strokes) > 8:
        strokes = sorted(strokes, key=BY_SLOPE)
    fan: list[Stroke] = []
    together = False
    for stroke in strokes:  # an insertion sort, which compares any two that end up side by side
        place = len(fan)
        while place:
            other = fan[place - 1]
            difference = other[1] * stroke[0] - other[0] * stroke[1]
            if difference <= 0:
                together = together or difference == 0
                break
            place -= 1
        fan.insert(place, stroke)
    return fan, together


def _intersection(first: Stroke, second: Stroke) -> Point:
    determinant = steeper(first, second)
    return (
        divide(first[0] * second[2] - second[0] * first[2], determinant),
        divide(first[1] * second[2] - second[1] * first[2], determinant),
    )
