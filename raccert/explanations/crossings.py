"""The pairs of edges of a part, and which of them can still cross once some are known to."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice, product
from typing import NamedTuple, TypeAlias

from raccert.checkers.refutations.hanani_tutte import Parities, are_independent, independent_pairs, odd
from raccert.checkers.refutations.routes import Route, Routes
from raccert.explanations.part import Part
from raccert.explanations.patterns import Pattern, patterns
from raccert.graphs.isomorphism import ColouredGraph, automorphisms
from raccert.model import Document
from raccert.model.conditions import pair
from raccert.solvers.routes import all_routes, listing

Renaming: TypeAlias = tuple[int, ...]  # the image of each vertex

_MOST_PATTERNS = 12_000
_MOST_RENAMINGS = 1500


class Obstacle(NamedTuple):
    """Why a pair cannot cross: a family of the method `hanani-tutte`, and the routes or pairs that it names."""

    family: str  # forbidden, fan, ring or count
    arguments: tuple[int, ...] = ()


class Sum(NamedTuple):
    pattern: Pattern
    pairs: int  # a bit for each pair that is counted


def bits(mask: int) -> Iterator[int]:
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1


class Crossings:
    """Pairs of independent routes are numbered, and a set of them is a bit mask."""

    def __init__(self, problem: Document, part: Part) -> None:
        wanted = {pair(*edge) for edge in part.edges}
        chosen: dict[tuple[str, str], Route] = {}
        for route in sorted(
            all_routes(problem), key=lambda route: (route.max_bends != 0, -len(route.graphs))
        ):
            if route.edge in wanted:
                chosen.setdefault(route.edge, route)
        self.listed = listing([chosen[pair(*edge)] for edge in part.edges], part.vertices)
        self.drawn = Routes(problem, **self.listed)
        self.routes, self.counter = self.drawn.routes, Parities(self.drawn, []).counter
        self.pairs = independent_pairs(self.routes)
        self.number = {two: place for place, (e, f) in enumerate(self.pairs) for two in ((e, f), (f, e))}
        self.route_between = {ends: e for e, r in enumerate(self.routes) for ends in ((r.u, r.v), (r.v, r.u))}
        self.forbidden = sum(
            1 << place
            for place, (e, f) in enumerate(self.pairs)
            if self.drawn.forbidding(self.routes[e], self.routes[f])
        )
        counted = set(self.counter.statements if self.counter else ())
        self.counted = sum(1 << place for place, two in enumerate(self.pairs) if odd(*two) in counted)
        self.is_rigid = [problem.right_angles and route.max_bends == 0 for route in self.routes]

    @cached_property
    def sums(self) -> list[Sum]:
        """Of the patterns that differ only in pairs that never cross, the first."""
        neighbours: list[list[int]] = [[] for _ in self.drawn.names]
        for u, v in sorted(self.route_between):
            neighbours[u].append(v)
        found: dict[tuple[int, int], Sum] = {}
        for pattern in islice(patterns(neighbours), _MOST_PATTERNS):
            between = self.route_between
            mask = sum(
                1 << self.number[between[one], between[other]] for one, other in pattern.counted_pairs()
            )
            found.setdefault((mask & ~self.forbidden, pattern.parity), Sum(pattern, mask))
        return list(found.values())

    def obstacles(self, crossing: Sequence[int]) -> dict[int, Obstacle]:
        """The pairs that cannot cross if these do, apart from those that never can."""
        found: dict[int, Obstacle] = {}
        partners: dict[int, list[int]] = {}
        for e, f in (self.pairs[place] for place in crossing):
            if self.is_rigid[e] and self.is_rigid[f]:
                partners.setdefault(e, []).append(f)
                partners.setdefault(f, []).append(e)
        rigid = [g for g in range(len(self.routes)) if self.is_rigid[g]]
        for e, crossed in partners.items():
            for f, g in product(crossed, rigid):
                if g != f and (e, g) in self.number and not are_independent(self.routes[f], self.routes[g]):
                    found.setdefault(self.number[e, g], Obstacle("fan", (e, f, g)))
        for chain in _even_chains(partners):
            if (chain[0], chain[-1]) in self.number:
                found.setdefault(self.number[chain[0], chain[-1]], Obstacle("ring", chain))
        counted = tuple(place for place in crossing if self.counted >> place & 1)
        if self.counter is not None and len(counted) == self.counter.most:
            found |= dict.fromkeys(bits(self.counted), Obstacle("count", counted))
        return {p: why for p, why in found.items() if p not in crossing and not self.forbidden >> p & 1}

    def image(self, place: int, renaming: Renaming) -> int:
        e, f = (
            self.route_between[renaming[self.routes[r].u], renaming[self.routes[r].v]]
            for r in self.pairs[place]
        )
        return self.number[e, f]

    @cached_property
    def renamings(self) -> list[Renaming]:
        """The group of those that keep everything above, or only the identity if that is too large."""
        layers: dict[object, list[tuple[int, int]]] = {}
        for route in self.routes:
            layers.setdefault((route.graphs, route.max_bends), []).append((route.u, route.v))
        count = len(self.drawn.names)
        generators = list(automorphisms(ColouredGraph.of(count, *layers.values())))
        group = {tuple(range(count))}
        while more := {tuple(images[v] for v in known) for known in group for images in generators} - group:
            group |= more
            if len(group) > _MOST_RENAMINGS:
                return [tuple(range(count))]
        masks = [mask for mask in (self.forbidden, self.counted) if mask]
        return [
            g
            for g in sorted(group)
            if all(mask >> self.image(p, g) & 1 for mask in masks for p in bits(mask))
        ]


def _even_chains(partners: dict[int, list[int]]) -> Iterator[tuple[int, ...]]:
    """Shortest chains of crossings between routes that they make parallel."""
    for start in partners:
        reached = {start}
        queue: list[tuple[int, ...]] = [(start,)]
        for chain in queue:
            for following in partners[chain[-1]]:
                if following not in reached:
                    reached.add(following)
                    queue.append((*chain, following))
        yield from (chain for chain in queue[1:] if len(chain) % 2)
