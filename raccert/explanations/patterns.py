"""Subgraphs whose crossings have a parity that every graph drawer knows.

Two disjoint cycles cross an even number of times. In a subdivision of K5 or K3,3, the paths without a common end
cross an odd number of times in all.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, islice, pairwise, product
from typing import TypeAlias

Path: TypeAlias = tuple[int, ...]

_MOST_STEPS = 600_000
_MOST_CYCLES = 400
_MOST_DETOURS = 6


@dataclass(frozen=True)
class Pattern:
    shape: str  # cycles, K5 or K3,3
    corners: tuple[int, ...]  # of K3,3, one side and then the other
    paths: tuple[Path, ...]  # a cycle repeats its first vertex

    @property
    def parity(self) -> int:
        return int(self.shape != "cycles")

    def edges(self) -> list[tuple[int, int]]:
        return [edge for path in self.paths for edge in pairwise(path)]

    def counted_pairs(self) -> Iterator[tuple[tuple[int, int], tuple[int, int]]]:
        for one, other in combinations(self.paths, 2):
            if {one[0], one[-1]}.isdisjoint((other[0], other[-1])):
                yield from product(pairwise(one), pairwise(other))


def patterns(neighbours: Sequence[Sequence[int]]) -> Iterator[Pattern]:
    """Those with few vertices come first. The work is bounded, so a large graph yields only some."""
    cycles = list(islice(_cycles(neighbours), _MOST_CYCLES))
    pairs = [two for two in combinations(cycles, 2) if set(two[0]).isdisjoint(two[1])]
    yield from (Pattern("cycles", (), two) for two in sorted(pairs, key=lambda two: len(two[0] + two[1])))
    search = _Subdivisions(neighbours)
    for detours in range(_MOST_DETOURS + 1):
        for shape, corners, links in _frames(neighbours):
            yield from (
                Pattern(shape, corners, paths) for paths in search.joined(links, set(corners), detours)
            )
            if search.steps > _MOST_STEPS:
                return


def _cycles(neighbours: Sequence[Sequence[int]]) -> Iterator[Path]:
    """By length, each once: from its least vertex, towards the lesser neighbour."""
    paths: list[Path] = [(v,) for v in range(len(neighbours))]
    while paths and len(paths) < _MOST_STEPS // 20:
        paths = [(*path, w) for path in paths for w in neighbours[path[-1]] if w > path[0] and w not in path]
        yield from (
            (*path, path[0]) for path in paths if path[1] < path[-1] and path[0] in neighbours[path[-1]]
        )


def _frames(neighbours: Sequence[Sequence[int]]) -> Iterator[tuple[str, Path, list[tuple[int, int]]]]:
    forks = [v for v, near in enumerate(neighbours) if len(near) >= 3]
    for corners in combinations((v for v in forks if len(neighbours[v]) >= 4), 5):
        yield "K5", corners, list(combinations(corners, 2))
    for side in combinations(forks, 3):
        for other in combinations((v for v in forks if v > side[0] and v not in side), 3):
            yield "K3,3", side + other, list(product(side, other))


class _Subdivisions:
    """A detour is a vertex of degree 3 or more inside a path. One of degree 2 leaves no choice, and is free."""

    def __init__(self, neighbours: Sequence[Sequence[int]]) -> None:
        self.neighbours, self.steps = neighbours, 0

    def joined(
        self, links: list[tuple[int, int]], used: set[int], detours: int
    ) -> Iterator[tuple[Path, ...]]:
        """Disjoint paths for the links, with exactly so many detours."""
        if not links:
            yield from [()] * (detours == 0)
            return
        for path, left in self._paths((links[0][0],), links[0][1], used, detours):
            yield from ((path, *rest) for rest in self.joined(links[1:], used.union(path), left))

    def _paths(self, path: Path, goal: int, used: set[int], detours: int) -> Iterator[tuple[Path, int]]:
        self.steps += 1
        for w in self.neighbours[path[-1]] if self.steps <= _MOST_STEPS else ():
            left = detours - (len(self.neighbours[w]) > 2)
            if w == goal:
                yield (*path, w), detours
            elif left >= 0 and w not in used and w not in path:
                yield from self._paths((*path, w), goal, used, left)
