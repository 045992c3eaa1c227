"""A problem's conditions, cut down to some straight edges, with vertices as numbers."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from raccert.model import Document, Point
from raccert.model.conditions import CrossingRules, pair
from raccert.model.document import EdgePair, Pair

Ends: TypeAlias = frozenset[int]
Crossing: TypeAlias = frozenset[Ends]


def crossing_of(a: int, b: int, c: int, d: int) -> Crossing:
    return frozenset((frozenset((a, b)), frozenset((c, d))))


@dataclass(frozen=True)
class Assumptions:
    """Any drawing of the problem still meets these when all else is deleted from it."""

    pins: Mapping[int, Point] = field(default_factory=dict)  # none, or at least three
    rotation: Mapping[int, Mapping[int, int]] = field(default_factory=dict)  # each neighbour's place
    hull: frozenset[int] = frozenset()
    most: int | None = None
    uncrossed: frozenset[Ends] = frozenset()
    required: frozenset[Crossing] = frozenset()
    allowed: frozenset[Crossing] | None = None

    @classmethod
    def of(
        cls,
        problem: Document,
        number: Mapping[str, int],
        edges: Collection[tuple[int, int]],
        keys: Collection[str],
    ) -> Assumptions:
        """The conditions with these keys. `edges` has each straight edge in both directions."""
        if not keys:
            return cls()
        rules = CrossingRules(problem)
        loose = (graph for place, graph in enumerate(problem.graphs) if problem.bend_limit(place) != 0)
        # Of an edge with a second curve, that may be the one that crosses.
        twice = set() if problem.fixed_edges else {edge for graph in loose for edge in graph.pairs()}

        def ends(edge: Pair) -> Ends:
            return frozenset(map(number.__getitem__, edge))

        def stays(edge: Pair) -> bool:
            return (number.get(edge[0]), number.get(edge[1])) in edges

        def crossings(pairs: Iterable[EdgePair]) -> frozenset[Crossing]:
            return frozenset(frozenset(map(ends, two)) for two in pairs if all(map(stays, two)))

        pins = {number[v]: pin for v, pin in (problem.pins or {}).items() if v in number and "pins" in keys}
        orders = {
            number[v]: [number[w] for w in order if stays(pair(v, w))]
            for v, order in (problem.rotation or {}).items()
            if v in number and "rotation" in keys
        }
        return cls(
            pins if len(pins) > 2 else {},
            {v: _places(order) for v, order in orders.items() if len(order) > 2},
            frozenset(number[v] for v in problem.hull or () if v in number and "hull" in keys),
            rules.most if "max_crossings" in keys else None,
            frozenset(map(ends, filter(stays, rules.uncrossed if "uncrossed" in keys else ()))),
            crossings(filter(twice.isdisjoint, rules.required if "must_cross" in keys else ())),
            crossings(rules.allowed) if rules.allowed is not None and "may_cross" in keys else None,
        )

    @property
    def survive_a_mirror(self) -> bool:
        return not self.pins and not self.rotation

    def survive(self, images: Sequence[int]) -> bool:
        """Whether renaming the vertices by this permutation leaves the same conditions."""

        def moved(ends: Ends) -> Ends:
            return frozenset(images[end] for end in ends)

        def keeps(crossings: frozenset[Crossing]) -> bool:
            return all(frozenset(map(moved, crossing)) in crossings for crossing in crossings)

        return (
            all(images[v] == v for v in self.pins)
            and all(
                self.rotation.get(images[v]) == _places([images[w] for w in order])
                for v, order in self.rotation.items()
            )
            and moved(self.hull) == self.hull
            and all(moved(edge) in self.uncrossed for edge in self.uncrossed)
            and keeps(self.required)
            and keeps(self.allowed or frozenset())
        )


def _places(cycle: Sequence[int]) -> dict[int, int]:
    """Counted from the least member, so that equal cyclic orders give equal mappings."""
    first = cycle.index(min(cycle))
    return {member: (place - first) % len(cycle) for place, member in enumerate(cycle)}
