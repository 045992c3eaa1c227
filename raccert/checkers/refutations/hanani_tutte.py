"""Crossings whose number has the same parity in every drawing, however the edges bend.

docs/proofs/refutations-bends.md has the argument. The atom ("odd", e, f) says that the routes e < f cross an
odd number of times.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import combinations
from typing import Any, TypeAlias

from raccert.checkers.refutations.cardinality import AtMost
from raccert.checkers.refutations.claims import by_length, listed_edges
from raccert.checkers.refutations.clauses import Instance, Literal, Refuted, check_clauses
from raccert.checkers.refutations.evidence import ProofError, brief, fields, index, items
from raccert.checkers.refutations.routes import Route, Routes
from raccert.errors import TooHardError
from raccert.model import Document
from raccert.model.conditions import edge_pair

MOST_LITERALS = 10_000_000
MOST_COUNTED_EDGES = 256

RoutePair: TypeAlias = tuple[int, int]


def odd(e: int, f: int, holds: bool = True) -> Literal:
    return ("odd", min(e, f), max(e, f)), holds


def are_independent(one: Route, other: Route) -> bool:
    return len({one.u, one.v, other.u, other.v}) == 4


def independent_pairs(routes: Sequence[Route]) -> list[RoutePair]:
    return [(e, f) for e, f in combinations(range(len(routes)), 2) if are_independent(routes[e], routes[f])]


def cross_on_circle(one: Route, other: Route) -> bool:
    """Whether two independent edges cross as chords, with the vertices in their order around a circle."""
    low, high = sorted((one.u, one.v))
    return (low < other.u < high) != (low < other.v < high)


def parity_of(routes: Sequence[Route], pairs: Sequence[RoutePair]) -> int:
    """The parity of the pairs' crossings in every drawing. Raises ProofError unless that is an invariant."""
    loose_ends: set[tuple[int, int]] = set()
    for e, f in pairs:
        if not are_independent(routes[e], routes[f]):
            raise ProofError(f"the edges {e} and {f} of a set have a common end")
        loose_ends ^= {(e, routes[f].u), (e, routes[f].v), (f, routes[e].u), (f, routes[e].v)}
    if loose_ends:
        raise ProofError(f"in a set, the partners of edge {min(loose_ends)[0]} do not form closed curves")
    return sum(cross_on_circle(routes[e], routes[f]) for e, f in pairs) % 2


class Parities:
    """The axioms that a proof may name."""

    def __init__(self, drawn: Routes, sets: object) -> None:
        self.drawn, self.routes = drawn, drawn.routes
        self.sets = [self._pairs(given) for given in items(sets, "sets")]
        self.parities = [parity_of(self.routes, pairs) for pairs in self.sets]
        self._literals = 0

    def _pairs(self, given: object) -> list[RoutePair]:
        count = len(self.routes)
        listed = (items(each, "a pair of edges", 2) for each in items(given, "a set"))
        return [(index(e, "an edge", count), index(f, "an edge", count)) for e, f in listed]

    @cached_property
    def counter(self) -> AtMost | None:
        """Two routes of one edge may be one curve, so each pair of edges is counted once."""
        rules = self.drawn.rules
        if rules.most is None:
            return None
        if len(self.routes) > MOST_COUNTED_EDGES:
            raise ProofError(f"crossings are counted among at most {MOST_COUNTED_EDGES} edges")
        pairs = independent_pairs(self.routes)
        counted = {edge_pair(self.routes[e].edge, self.routes[f].edge): odd(e, f) for e, f in pairs}
        optional = [literal for edges, literal in counted.items() if edges not in rules.required]
        return AtMost(0, optional, max(0, rules.most - len(rules.required)))

    def rebuild(self, instance: Instance) -> list[Literal]:
        name, *arguments = instance
        if name == "parity" and arguments:
            return self._parity(index(arguments[0], "the set", len(self.sets)), arguments[1:])
        if name == "count" and self.counter is not None:
            return self.counter.clause(arguments)
        routes = [self.routes[index(e, "an edge", len(self.routes))] for e in arguments]
        if len({route.edge for route in routes}) < len(routes):
            raise ProofError("expected different edges")
        if name == "forbidden" and len(routes) == 2:
            if not self.drawn.forbidding(*routes):
                raise ProofError("the problem lets these edges cross")
            return [odd(arguments[0], arguments[1], False)]
        if not self.drawn.problem.right_angles or any(route.max_bends != 0 for route in routes):
            raise ProofError("this method has no such family for edges that may bend, or cross at any angle")
        if name == "fan" and len(routes) == 3 and not are_independent(routes[1], routes[2]):
            return [odd(arguments[0], other, False) for other in arguments[1:]]
        if name == "ring" and len(routes) >= 3 and len(routes) % 2:
            return [odd(arguments[i - 1], e, False) for i, e in enumerate(arguments)]
        raise ProofError(f"this method has no family {brief(name)} for such edges")

    def _parity(self, number: int, places: Sequence[int]) -> list[Literal]:
        """Not exactly the pairs at these places of the set cross oddly."""
        pairs = self.sets[number]
        chosen = {index(place, "a place in the set", len(pairs)) for place in places}
        if len(chosen) % 2 == self.parities[number]:
            raise ProofError("these crossings have the parity that the set demands")
        self._literals += len(pairs)
        if self._literals > MOST_LITERALS:
            raise TooHardError(f"the clauses on parities have more than {MOST_LITERALS:,} literals")
        return [odd(e, f, place not in chosen) for place, (e, f) in enumerate(pairs)]


def check(problem: Document, refutation: Mapping[str, Any]) -> Refuted:
    keys = "method", "vertices", "edges", "sets", "proof"
    _, vertices, edges, sets, proof = fields(refutation, "a refutation by parities", *keys)
    theory = Parities(Routes(problem, vertices, edges), sets)
    checked = check_clauses(proof, theory.rebuild)
    used = {tuple(sorted(route.edge, key=by_length)) for route in theory.routes}
    among = listed_edges(sorted(used, key=lambda edge: tuple(map(by_length, edge))))
    sums = "1 sum" if len(theory.sets) == 1 else f"{len(theory.sets)} sums"
    return Refuted(
        f"Among the edges {among}, {sums} of crossings cannot change parity, however the edges are drawn "
        "(as in the Hanani-Tutte theorem). The crossings that the problem allows do not give those parities.",
        (checked,),
    )
