"""Refutations that hold with bends: sums of crossings whose parity the problem cannot meet.

Pulling an edge over a vertex changes the parity of its crossings with each edge at that vertex. A set of pairs
that every such switch changes an even number of times is a linear dependency over GF(2).
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from random import Random
from typing import Any

from raccert.backends.budget import Budget
from raccert.checkers.refutations.clauses import Instance
from raccert.checkers.refutations.hanani_tutte import (
    Parities,
    RoutePair,
    cross_on_circle,
    independent_pairs,
    odd,
)
from raccert.checkers.refutations.routes import Route, Routes
from raccert.graphs.planarity import is_planar, kuratowski_subgraph
from raccert.model import Document, Graph
from raccert.model.conditions import CROSSING, pair, stated
from raccert.solvers.attempt import Finding
from raccert.solvers.proofs import Formula, prove
from raccert.solvers.routes import all_routes, listing

_MOST_EDGES = 400  # the system has an equation for each pair
_MOST_EDGES_TO_COUNT = 60
_MOST_COUNTED = 8
_SETS_AT_ONCE = 8


def refute(problem: Document, budget: Budget) -> Finding | None:
    """By one set of pairs, none of which may cross."""
    for routes in _candidates(problem):
        drawn = Routes(problem, **listing(routes))
        pairs = independent_pairs(drawn.routes)
        forbidden = (two for two in pairs if drawn.forbidding(drawn.routes[two[0]], drawn.routes[two[1]]))
        for found in odd_sets(drawn.routes, forbidden, budget):
            return _by_one_set(problem, drawn.routes, found)
    return None


def refute_by_counting(problem: Document, budget: Budget) -> Finding | None:
    """By so many sets that `max_crossings` crossings cannot give each of them one."""
    if not problem.max_crossings or problem.max_crossings > _MOST_COUNTED:
        return None
    routes = next(_candidates(problem), None)
    if routes is None or len(routes) > _MOST_EDGES_TO_COUNT:
        return None
    listed = listing(routes)
    drawn, random = Routes(problem, **listed), Random(budget.seed)
    pairs = independent_pairs(drawn.routes)
    theory = Parities(drawn, [])
    formula = Formula(theory.rebuild)
    formula.extend(_limits(theory, pairs))

    def refine(model: frozenset[Any]) -> Iterator[Instance]:
        uncrossed = [two for two in pairs if odd(*two)[0] not in model]
        random.shuffle(uncrossed)
        for found in sorted(odd_sets(drawn.routes, uncrossed, budget), key=len)[:_SETS_AT_ONCE]:
            theory.sets.append(found)
            theory.parities.append(1)
            yield "parity", len(theory.sets) - 1

    proof = prove(formula, budget, refine, len(pairs)).proof
    if proof is None:
        return None
    numbers: dict[int, int] = {}
    for axiom in proof["axioms"]:
        if axiom[0] == "parity":
            axiom[1] = numbers.setdefault(axiom[1], len(numbers))
    return _finding(problem, listed, [theory.sets[number] for number in numbers], proof)


def odd_sets(
    routes: Sequence[Route], pairs: Iterable[RoutePair], budget: Budget
) -> Iterator[list[RoutePair]]:
    """Sets of these pairs with an odd number of crossings in every drawing: at least one, if there is any."""
    switches: dict[tuple[int, int], int] = {}
    basis: dict[int, tuple[int, int]] = {}  # by highest bit: an equation, and the pairs that it is the sum of
    independent: list[RoutePair] = []
    for e, f in pairs:
        if not budget.remaining:
            return
        one, other = routes[e], routes[f]
        equation, members = int(cross_on_circle(one, other)), 0
        for switch in ((e, other.u), (e, other.v), (f, one.u), (f, one.v)):
            equation |= 2 << switches.setdefault(switch, len(switches))
        while known := basis.get(equation.bit_length()):
            equation, members = equation ^ known[0], members ^ known[1]
        if equation == 1:
            yield [(e, f), *(two for two, bit in zip(independent, f"{members:b}"[::-1]) if bit == "1")]
        elif equation:
            basis[equation.bit_length()] = equation, members | 1 << len(independent)
            independent.append((e, f))


def _candidates(problem: Document) -> Iterator[list[Route]]:
    """All routes if they are few, or else those of a Kuratowski subgraph of the edges most likely at fault."""
    if problem.kind not in ("rac", "simultaneous"):
        return
    has_conditions = not set(CROSSING).isdisjoint(stated(problem))
    if not has_conditions and problem.kind == "rac":
        return
    routes = all_routes(problem)
    if not has_conditions and all(len(route.graphs) == 1 for route in routes):
        return  # then only a graph that is not planar is in the way
    edges = list(dict.fromkeys(route.edge for route in routes))
    if is_planar(Graph.of(edges)):
        return
    if len(routes) <= _MOST_EDGES:
        yield routes
        return
    for suspects in (Graph.of(problem.uncrossed or ()), Graph.of(edges)):
        if not is_planar(suspects):
            kept = {pair(*edge) for edge in kuratowski_subgraph(suspects)}
            if len(kept) <= _MOST_EDGES:
                yield [route for route in routes if route.edge in kept]


def _limits(theory: Parities, pairs: Iterable[RoutePair]) -> Iterator[Instance]:
    for e, f in pairs:
        if theory.drawn.forbidding(theory.routes[e], theory.routes[f]):
            yield "forbidden", e, f
    if theory.counter is not None:
        yield from (("count", *arguments) for arguments in theory.counter.arguments())


def _by_one_set(problem: Document, routes: Sequence[Route], found: Sequence[RoutePair]) -> Finding:
    used = {old: new for new, old in enumerate(sorted({e for two in found for e in two}))}
    pairs = [(used[e], used[f]) for e, f in found]
    proof = {
        "atoms": [list(odd(*two)[0]) for two in pairs],
        "axioms": [*(["forbidden", *two] for two in pairs), ["parity", 0]],
        "steps": [[[], list(range(1, len(pairs) + 2))]],
    }
    return _finding(problem, listing([routes[e] for e in used]), [pairs], proof)


def _finding(
    problem: Document, listed: dict[str, Any], sets: Sequence[Sequence[RoutePair]], proof: dict[str, Any]
) -> Finding:
    written = [[list(two) for two in pairs] for pairs in sets]
    refutation = {"method": "hanani-tutte", **listed, "sets": written, "proof": proof}
    return Finding("hanani-tutte", replace(problem, refutation=refutation))
