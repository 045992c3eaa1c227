"""Which instances of the checker's families go to the SAT solver."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import combinations, permutations

from raccert.checkers.refutations.claims import StraightEdges
from raccert.checkers.refutations.clauses import Instance

Pair = tuple[int, int]


def point_axioms(count: int) -> Iterator[Instance]:
    """Knuth's axioms. Both are unchanged when p, q and r rotate, so the least of them comes first."""
    for p, q, r in combinations(range(count), 3):
        others = [vertex for vertex in range(count) if vertex not in (p, q, r)]
        for t in others:
            if t < p:  # the four choices of t give the same two clauses
                yield "interior", t, p, q, r
                yield "interior", t, p, r, q
        for t, s in permutations(others, 2):
            yield "transitive", t, s, p, q, r
            yield "transitive", t, s, p, r, q


def likely_needed(axioms: Iterable[Instance], claim: StraightEdges) -> Iterator[Instance]:
    """Without transitivity around a vertex that has an edge to at most one of the other four."""
    near = [{v for u, v in claim.graphs if u == t} for t in range(len(claim.names))]
    return (a for a in axioms if a[0] != "transitive" or len(near[a[1]].intersection(a[2:])) > 1)


def disjoint_pairs(claim: StraightEdges) -> Iterator[tuple[Pair, Pair]]:
    return ((one, other) for one, other in combinations(claim.edges(), 2) if len({*one, *other}) == 4)


def possible_crossings(claim: StraightEdges) -> list[tuple[int, int, int, int]]:
    return [(*one, *other) for one, other in disjoint_pairs(claim) if claim.may_cross(one, other)]


def edge_axioms(claim: StraightEdges) -> Iterator[Instance]:
    odd_rings = not claim.plane_graphs or len(set().union(*claim.graphs.values())) > 2
    crossed: dict[tuple[int, int, int], list[int]] = {}  # by an edge and one end of another: the other ends
    for (a, b), (c, d) in disjoint_pairs(claim):
        yield "crossing", a, b, c, d
        yield "crossing", a, b, d, c
        if not claim.may_cross((a, b), (c, d)):
            yield "plane", a, b, c, d
        elif claim.right_angles:
            if odd_rings:
                yield "one-falls", a, b, c, d
                yield "one-rises", a, b, c, d
            for p, q, r, s in ((a, b, c, d), (a, b, d, c), (c, d, a, b), (c, d, b, a)):
                for order in ((p, q, r, s), (q, p, r, s)):
                    yield "sides", *order
                    yield "convex", *order
                yield from (("fan", p, q, r, s, end) for end in crossed.get((p, q, r), ()))
                crossed.setdefault((p, q, r), []).append(s)


def parallel_axioms(claim: StraightEdges) -> Iterator[Instance]:
    edges = claim.edges()
    for edge in edges:
        partners = [other for other in edges if len({*edge, *other}) == 4 and claim.may_cross(edge, other)]
        for one, (e, f) in permutations(partners, 2):
            if e not in one and f not in one:
                yield "parallel", *edge, *one, e, f
                yield "parallel", *edge, *one, f, e


def clearance_axioms(claim: StraightEdges) -> Iterator[Instance]:
    for a, c in claim.edges():
        yield from (("clear", a, b, c) for b in range(len(claim.names)) if b not in (a, c))
    for a, b, c, d in possible_crossings(claim):
        for p, q, r, s in ((a, b, c, d), (a, b, d, c), (c, d, a, b), (c, d, b, a)):
            yield "off-line", p, q, r, s
            yield "off-line", q, p, r, s
