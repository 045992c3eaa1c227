"""The crossings that are exactly perpendicular, found to be marked. No verdict depends on this."""

from __future__ import annotations

from bisect import bisect_left, bisect_right, insort
from collections import defaultdict
from collections.abc import Iterator, Sequence

from raccert.model import Number, Point
from raccert.numbers import divide

Segment = tuple[Point, Point]
# For a slope s >= 0: the segments with that slope, and those perpendicular to them.
Classes = dict[Number, tuple[list[int], list[int]]]


def perpendicular_classes(segments: Sequence[Segment]) -> Classes:
    """The directions that occur together with their perpendicular."""
    classes: Classes = defaultdict(lambda: ([], []))
    for index, (p, q) in enumerate(segments):
        dx, dy = q[0] - p[0], q[1] - p[1]
        if dx == 0 or dy == 0:
            if dx != dy:
                classes[0][dx == 0].append(index)
        elif (dx > 0) == (dy > 0):
            classes[divide(dy, dx)][0].append(index)
        else:
            classes[divide(-dx, dy)][1].append(index)
    return {slope: pair for slope, pair in classes.items() if pair[0] and pair[1]}


def right_crossings(segments: Sequence[Segment], classes: Classes) -> Iterator[tuple[int, int]]:
    """The pairs that cross, by a sweep in the frame where one side is horizontal."""
    for slope, (flat, upright) in classes.items():
        events = []
        for index in flat:
            (left, height), (right, _) = _turned(segments[index], slope)
            events += [(left, 2, index, height, height), (right, 0, index, height, height)]
        for index in upright:
            (x, low), (_, high) = _turned(segments[index], slope)
            events.append((x, 1, index, low, high))
        active: list[tuple[Number, int]] = []
        for _, step, index, low, high in sorted(events):
            if step == 2:
                insort(active, (low, index))
            elif step == 0:
                del active[bisect_left(active, (low, index))]
            else:
                for at in range(bisect_right(active, (low, len(segments))), bisect_left(active, (high, -1))):
                    yield active[at][1], index


def _turned(segment: Segment, slope: Number) -> list[Point]:
    return sorted(segment if slope == 0 else [(x + slope * y, y - slope * x) for x, y in segment])
