"""Refuting a small matched problem by SAT, over all vertical orders at once."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import chain, combinations, product
from typing import TypeVar

from raccert.backends.budget import Budget
from raccert.checkers.refutations.clauses import Instance
from raccert.checkers.refutations.matched.levels import LevelAxioms
from raccert.checkers.refutations.matched.separation import sides
from raccert.model import Document
from raccert.solvers.attempt import Finding
from raccert.solvers.proofs import Formula, prove

Name = TypeVar("Name", int, str)

METHOD = "levels"
MOST_CLAUSES = 600_000  # two triangulations on 70 vertices, or two trees on 110


def refute_by_levels(problem: Document, budget: Budget) -> Finding | None:
    if not is_small_matched(problem):
        return None
    axioms = LevelAxioms.among(problem, problem.vertices)
    formula = Formula(axioms.rebuild)
    # Where the triangles suffice, their proof is hundreds of times shorter than one by edges.
    for stage in (chain(order_instances(axioms), triangle_instances(axioms)), edge_instances(axioms)):
        if not formula.extend(stage, budget):
            return None
        outcome = prove(formula, budget)
        if outcome.status == "unsat":
            break
    else:
        return None
    if outcome.proof is None:
        return Finding(METHOD, None, "Z3 found no vertical order that suits both graphs, but left no proof")
    refutation = {"method": METHOD, "vertices": list(problem.vertices), "proof": outcome.proof}
    return Finding(METHOD, replace(problem.problem(), refutation=refutation))


def is_small_matched(problem: Document) -> bool:
    n, sizes = len(problem.vertices), [len(graph.pairs()) for graph in problem.graphs]
    clauses = n**3 // 3 + sum(2 * n * m + 4 * m * m for m in sizes)
    return problem.kind == "matched" and clauses <= MOST_CLAUSES


def instances(axioms: LevelAxioms) -> Iterator[Instance]:
    """Every axiom, once."""
    return chain(order_instances(axioms), triangle_instances(axioms), edge_instances(axioms))


def order_instances(axioms: LevelAxioms) -> Iterator[Instance]:
    for a, b, c in combinations(range(axioms.size), 3):
        yield "order", a, b, c
        yield "order", c, b, a


def triangle_instances(axioms: LevelAxioms) -> Iterator[Instance]:
    for graph, near in enumerate(axioms.graphs):
        for triangle in triangles(near):
            for one, other in combinations(map(sorted, sides(near, triangle)), 2):
                yield from (("separates", graph, u, w, *triangle) for u in one for w in other)
                yield from (("enclosed", graph, v, *triangle, end) for v in one + other for end in (0, 1))


def edge_instances(axioms: LevelAxioms) -> Iterator[Instance]:
    arcs = [[(a, b) for a in near for b in sorted(near[a])] for near in axioms.graphs]
    for a, b in dict.fromkeys(chain(*arcs)):
        yield from (("between", a, v, b) for v in range(axioms.size) if v not in (a, b))
    for graph, edges in enumerate(arcs):
        for (a, b), (v, w) in product(edges, edges):
            if a < b and v != a and v != b:
                yield "side", graph, v, w, a, b, 0
                yield "side", graph, v, w, a, b, 1


def triangles(near: Mapping[Name, set[Name]]) -> list[tuple[Name, Name, Name]]:
    return sorted((u, v, w) for u in near for v in near[u] if u < v for w in near[u] & near[v] if v < w)
