"""Searches for a small tree of cases over which edges cross.

At each node, the crossings assumed so far give some sum the wrong parity, so one more of its pairs must cross.
Each pair that still can is a case. A node without cases is a contradiction.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from raccert.explanations.crossings import Crossings, Renaming, Sum, bits

MOST_CASES = 60
_MOST_WORK = 12_000_000  # sums looked at; a count and not a time, so that the text is always the same
_MOST_TRIES = 40
_SHORTLIST = 12
_COST_OF_SPLIT = 5  # a guess at the size of a case that needs cases of its own


@dataclass(frozen=True)
class Case:
    pair: int
    images: dict[int, Renaming]  # the pairs that a symmetry of the node takes it to, itself included
    proof: Node


@dataclass(frozen=True)
class Node:
    sum: Sum
    cases: tuple[Case, ...]

    @property
    def size(self) -> int:
        return sum(1 + case.proof.size for case in self.cases)


class _Consistent(Exception):
    """The assumed crossings give every sum its parity, so no tree exists."""


class _TooLong(Exception):
    pass


def shortest_tree(crossings: Crossings) -> Node | None:
    """The smallest of some greedy tries."""
    search, best = _Search(crossings), None
    for seed in range(_MOST_TRIES):
        search.random, search.noise = Random(seed), min(seed, 4)
        search.cases_left = MOST_CASES if best is None else best.size - 1
        try:
            best = search.node((), crossings.forbidden, crossings.renamings)
        except _Consistent:
            return None
        except _TooLong:
            pass
        if search.work > _MOST_WORK or (best is not None and best.size <= 1):
            break
    return best


class _Search:
    def __init__(self, crossings: Crossings) -> None:
        self.crossings, self.random = crossings, Random(0)
        self.work = self.noise = self.cases_left = 0

    def node(self, crossing: tuple[int, ...], excluded: int, renamings: Sequence[Renaming]) -> Node:
        free, unmet = self._unmet(crossing, excluded)
        if not unmet:
            raise _Consistent
        unmet.sort(key=lambda each: ((each.pairs & free).bit_count(), len(each.pattern.edges())))
        if not unmet[0].pairs & free:
            return Node(unmet[0], ())
        orbits = self._orbits(free, renamings)
        costs: dict[int, int] = {}

        def cost_of_case(place: int) -> int:
            first = min(orbits[place])
            if first not in costs:
                left, sums = self._unmet((*crossing, first), excluded)
                costs[first] = 1 if any(not each.pairs & left for each in sums) else _COST_OF_SPLIT
            return costs[first]

        def cost(each: Sum) -> float:
            firsts = {min(orbits[place]) for place in bits(each.pairs & free)}
            return sum(map(cost_of_case, firsts)) + self.noise * self.random.random()

        chosen = min(unmet[: _SHORTLIST * (1 + self.noise)], key=cost)
        cases = []
        for place in sorted(bits(chosen.pairs & free), key=cost_of_case):
            if excluded >> place & 1:
                continue
            self.cases_left -= 1
            if self.cases_left < 0 or self.work > _MOST_WORK:
                raise _TooLong
            keeping = [g for g in renamings if self.crossings.image(place, g) == place]
            images = {self.crossings.image(place, g): g for g in reversed(renamings)}
            cases.append(Case(place, images, self.node((*crossing, place), excluded, keeping)))
            excluded |= sum(1 << image for image in images)
        return Node(chosen, tuple(cases))

    def _unmet(self, crossing: tuple[int, ...], excluded: int) -> tuple[int, list[Sum]]:
        """The pairs that may yet cross, and the sums that need one of them to."""
        assumed = sum(1 << place for place in crossing)
        blocked = assumed | excluded | sum(1 << place for place in self.crossings.obstacles(crossing))
        sums = self.crossings.sums
        self.work += len(sums) + len(self.crossings.pairs)
        unmet = [each for each in sums if (each.pairs & assumed).bit_count() & 1 != each.pattern.parity]
        return (1 << len(self.crossings.pairs)) - 1 & ~blocked, unmet

    def _orbits(self, free: int, renamings: Sequence[Renaming]) -> dict[int, set[int]]:
        orbits: dict[int, set[int]] = {}
        for place in bits(free):
            if place not in orbits:
                orbit = {self.crossings.image(place, g) for g in renamings}
                self.work += len(renamings)
                orbits |= dict.fromkeys(orbit, orbit)
        return orbits
