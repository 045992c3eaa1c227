"""Spatial searches in floats: which discs hold a point, and which discs or segments a segment comes near."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from math import ceil, frexp, ldexp

from raccert.formats.outline import bounds, distance_between, distance_to_segment

Disc = tuple[complex, float]
Segment = tuple[complex, complex]
_ALL_PAIRS = 20_000  # below this, importing numpy costs more than it saves
_LEAF = 24


class DiscIndex:
    """Discs of any sizes, in one grid for each power of two."""

    def __init__(self, discs: Iterable[Disc] = ()) -> None:
        self._discs: list[Disc] = []
        self._grids: dict[float, dict[tuple[float, float], list[int]]] = defaultdict(dict)
        for centre, radius in discs:
            self.add(centre, radius)

    def add(self, centre: complex, radius: float) -> None:
        side = ldexp(4, frexp(max(radius, 1e-12))[1])
        grid, x, y = self._grids[side], centre.real, centre.imag
        for column in {(x - radius) // side, (x + radius) // side}:
            for row in {(y - radius) // side, (y + radius) // side}:
                grid.setdefault((column, row), []).append(len(self._discs))
        self._discs.append((centre, radius))

    def at(self, z: complex) -> list[int]:
        """The numbers of the discs that hold the point."""
        discs = self._discs
        return [
            number
            for side, grid in self._grids.items()
            for number in grid.get((z.real // side, z.imag // side), ())
            if abs(z - discs[number][0]) <= discs[number][1]
        ]

    def first_at(self, z: complex, radius: float) -> int:
        """A number that points this close to each other share."""
        if found := self.at(z):
            return found[0]
        self.add(z, radius)
        return len(self._discs) - 1


def discs_on_segments(discs: Sequence[Disc], segments: Sequence[Segment]) -> Iterator[tuple[int, int]]:
    """The numbers of each segment and disc that meet."""
    pairs: Iterable[tuple[int, int]] = ((s, d) for s in range(len(segments)) for d in range(len(discs)))
    if len(discs) * len(segments) > _ALL_PAIRS:
        pairs = _candidates(discs, segments)
    return ((s, d) for s, d in pairs if distance_to_segment(discs[d][0], *segments[s]) <= discs[d][1])


def close_segments(
    few: Sequence[Segment], many: Sequence[Segment], reach: float
) -> Iterator[tuple[int, int]]:
    """The numbers of a segment of each list that come within reach. A pair may be given again."""
    if not few or not many:
        return
    low, high = bounds([end for segments in (few, many) for segment in segments for end in segment])
    longest = abs(high - low) / 32 or 1
    owners, discs = [], []
    for number, (a, b) in enumerate(few):
        count = ceil(abs(b - a) / longest) or 1
        step = (b - a) / count
        owners += [number] * count
        discs += [(a + (i + 0.5) * step, abs(step) / 2 + reach) for i in range(count)]
    for other, disc in discs_on_segments(discs, many):
        if distance_between(*few[owners[disc]], *many[other]) <= reach:
            yield owners[disc], other


def _candidates(discs: Sequence[Disc], segments: Sequence[Segment]) -> Iterator[tuple[int, int]]:
    """Halves the discs again and again, and takes along only the segments that meet each half's box."""
    import numpy as np

    centres = np.array([centre for centre, _ in discs], complex).view(float).reshape(-1, 2)
    ends = np.array(segments, complex).view(float).reshape(-1, 2)
    radii = np.array([radius for _, radius in discs]) + 1e-12 * abs(ends).max()
    middle, half = (ends[::2] + ends[1::2]) / 2, (ends[1::2] - ends[::2]) / 2
    stack = [(np.arange(len(discs)), np.vstack([middle.T, half.T, np.arange(len(segments))]))]

    def meets(table: np.ndarray, centre: np.ndarray, radius: np.ndarray) -> np.ndarray:
        x, y, across, up = table[0] - centre[0], table[1] - centre[1], abs(table[2]), abs(table[3])
        near_line = abs(x * table[3] - y * table[2]) <= radius[0] * up + radius[1] * across
        return near_line & (abs(x) <= across + radius[0]) & (abs(y) <= up + radius[1])

    while stack:
        members, table = stack.pop()
        own, reach = centres[members], radii[members, None]
        low, high = (own - reach).min(axis=0), (own + reach).max(axis=0)
        table = table.compress(meets(table, (low + high) / 2, (high - low) / 2), axis=1)
        if len(members) <= _LEAF:
            rows, columns = np.nonzero(meets(table, own.T[:, :, None], np.array([reach, reach])))
            yield from zip(table[4, columns].astype(int).tolist(), members[rows].tolist())
        elif table.size:
            order = members[np.argsort(own[:, np.argmax(high - low)], kind="stable")]
            stack += [(order[: len(order) // 2], table), (order[len(order) // 2 :], table)]
