"""Which marks lie near a point or a segment. Floats find the candidates; exact arithmetic decides."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from raccert.formats.coordinates import squared_distance, squared_stray
from raccert.model import Number, Point

Segment = tuple[Point, Point]
_ALL_PAIRS = 20_000  # below this, importing numpy costs more than it saves
_LEAF = 24


class PointIndex:
    """Finds the nearest of the points within `reach`."""

    def __init__(self, points: Sequence[Point], reach: Number) -> None:
        self._points = points
        self._reach = reach
        self._exactly: dict[Point, int] = {}
        self._cells: dict[tuple[int, int], list[int]] = defaultdict(list)
        for index, point in enumerate(points):
            if self._exactly.setdefault(point, index) == index:
                self._cells[point[0] // reach, point[1] // reach].append(index)

    def nearest(self, point: Point) -> tuple[int, Number] | None:
        """The index, and the square of the distance."""
        if point in self._exactly:
            return self._exactly[point], 0
        x, y = point[0] // self._reach, point[1] // self._reach
        around = (i for dx in (-1, 0, 1) for dy in (-1, 0, 1) for i in self._cells.get((x + dx, y + dy), ()))
        gap, index = min(((squared_distance(point, self._points[i]), i) for i in around), default=(0, None))
        return None if index is None or gap > self._reach**2 else (index, gap)


def points_on_segments(
    points: Sequence[Point], segments: Sequence[Segment], reach: Number
) -> dict[int, list[int]]:
    """For each segment that passes within reach of points, away from its ends: these, in its direction."""
    pairs: Iterable[tuple[int, int]] = ((s, p) for s in range(len(segments)) for p in range(len(points)))
    if len(points) * len(segments) > _ALL_PAIRS:
        pairs = _candidates(points, segments, reach)
    found = defaultdict(list)
    limit = reach * reach
    for s, p in pairs:
        point, (start, end) = points[p], segments[s]
        if point in (start, end) or squared_stray([point], start, end) > limit:
            continue
        if (along := squared_distance(point, start)) > limit and squared_distance(point, end) > limit:
            found[s].append((along, p))
    return {s: [p for _, p in sorted(hits)] for s, hits in found.items()}


def _candidates(
    points: Sequence[Point], segments: Sequence[Segment], reach: Number
) -> Iterator[tuple[int, int]]:
    """Halves the points again and again, and takes along only the segments that meet each half's box."""
    import numpy as np

    corners = [*points, *(end for segment in segments for end in segment)]
    left, bottom = min(x for x, _ in corners), min(y for _, y in corners)
    size = max(max(x for x, _ in corners) - left, max(y for _, y in corners) - bottom) + reach
    scaled = np.array([(float((x - left) / size), float((y - bottom) / size)) for x, y in corners])
    marks, ends = scaled[: len(points)], scaled[len(points) :]
    slack = float(reach / size) + 1e-12
    middle, half = (ends[::2] + ends[1::2]) / 2, (ends[1::2] - ends[::2]) / 2
    stack = [(np.arange(len(points)), np.vstack([middle.T, half.T, np.arange(len(segments))]))]

    def meets(table: np.ndarray, centre: np.ndarray, radius: np.ndarray) -> np.ndarray:
        x, y, across, up = table[0] - centre[0], table[1] - centre[1], abs(table[2]), abs(table[3])
        near_line = abs(x * table[3] - y * table[2]) <= radius[0] * up + radius[1] * across
        return near_line & (abs(x) <= across + radius[0]) & (abs(y) <= up + radius[1])

    while stack:
        members, table = stack.pop()
        own = marks[members]
        low, high = own.min(axis=0), own.max(axis=0)
        table = table.compress(meets(table, (low + high) / 2, (high - low) / 2 + slack), axis=1)
        if len(members) <= _LEAF:
            rows, columns = np.nonzero(meets(table, own.T[:, :, None], np.array([slack, slack])))
            yield from zip(table[4, columns].astype(int).tolist(), members[rows].tolist())
        elif table.size:
            order = members[np.argsort(own[:, np.argmax(high - low)], kind="stable")]
            stack += [(order[: len(order) // 2], table), (order[len(order) // 2 :], table)]
