"""Refuting a matched problem of any size by nested triangles in one graph and copies of T* in the other.

The search lines up separating triangles between two cores, and asks SAT which of their highest and lowest
corners can play each vertex of T*, whichever corners those turn out to be.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, permutations
from typing import Any

from raccert.backends.budget import Budget
from raccert.checkers.refutations.clauses import Literal, negated
from raccert.checkers.refutations.matched.nests import (
    MOST_LAYERS,
    Layer,
    Neighbours,
    PatternAxioms,
)
from raccert.checkers.refutations.matched.separation import neighbours, sides
from raccert.model import Document
from raccert.solvers.attempt import Finding
from raccert.solvers.matched.levels import instances, triangles
from raccert.solvers.proofs import Formula, prove

METHOD = "nested-triangles"

# T* of Estrella-Balderrama, Fowler and Kobourov cannot be drawn with each tier wholly below the next.
T_STAR = ((0, 1), (1, 2), (2, 3), (2, 4), (3, 5), (4, 6), (4, 7))
TIERS = ((0, 7), (3,), (2,), (4,), (1,), (5, 6))
NODES = range(len(T_STAR) + 1)
ARCS = (*T_STAR, *((b, a) for a, b in T_STAR))


@dataclass(frozen=True)
class Separator:
    corners: tuple[str, ...]
    sides: list[set[str]]

    def side_of(self, v: str) -> set[str] | None:
        return next((side for side in self.sides if v in side), None)


def refute_by_nests(problem: Document, budget: Budget) -> Finding | None:
    if problem.kind != "matched":
        return None
    near = [neighbours(graph.vertices, graph.pairs()) for graph in problem.graphs]
    for graph in (0, 1):
        for layers in _line_ups(near[graph], near[1 - graph], budget):
            found = _split_and_cases(layers, near[1 - graph], budget)
            if found is not None:
                refutation = {"method": METHOD, "graph": graph, "layers": list(map(list, layers)), **found}
                return Finding(METHOD, replace(problem.problem(), refutation=refutation))
    return None


def _line_ups(nested: Neighbours, other: Neighbours, budget: Budget) -> Iterator[list[Layer]]:
    """For each two cores, disjoint triangles that separate them, from the one core to the other."""
    separators = []
    for corners in _useful_triangles(nested, other):
        if not budget.remaining:
            return
        if len(parts := sides(nested, corners)) == 2:
            separators.append(Separator(corners, sorted(parts, key=min)))
    for first, last in combinations(_cores(separators, other), 2):
        if not budget.remaining:
            return
        crossed = [
            (len(side), s.corners)
            for s in separators
            if (side := s.side_of(first)) and s.side_of(last) and last not in side
        ]
        layers: list[Layer] = [(first,)]
        for _, corners in sorted(crossed):
            if set(corners).isdisjoint(layers[-1]):
                layers.append(corners)
        if len(NODES) // 2 < len(layers) < MOST_LAYERS:  # a triangle offers two ranks
            yield [*layers, (last,)]


def _useful_triangles(nested: Neighbours, other: Neighbours) -> list[tuple[str, ...]]:
    """Those that can play a child, having a common neighbour in the other graph, or play the root."""
    parents = {t: other[t[0]] & other[t[1]] & other[t[2]] for t in triangles(nested)}
    has_children = set().union(*parents.values())
    return [t for t in parents if parents[t] or has_children.issuperset(t)]


def _cores(separators: Sequence[Separator], other: Neighbours) -> list[str]:
    """From each innermost side, the vertices that could be the root of a copy of T*, or else any one."""
    cores = []
    for side in (side for separator in separators for side in separator.sides):
        if not any(side.issuperset(s.corners) for s in separators):
            roots = [v for v in sorted(side) if any(other[v].issuperset(s.corners) for s in separators)]
            cores += roots or [min(side)]
    return list(dict.fromkeys(cores))


def _split_and_cases(layers: list[Layer], near: Neighbours, budget: Budget) -> dict[str, Any] | None:
    """The shortest nest around the first core that holds T* leaves most for the nest around the last."""
    splits = range(len(layers) - 1)
    if _cast(layers[:-1], near, budget) is None:
        return None
    split = bisect_left(splits, True, 1, key=lambda s: _cast(layers[: s + 1], near, budget) is not None)
    cases = [_case(nest, near, budget) for nest in (layers[: split + 1], layers[split:][::-1])]
    return None if None in cases else {"split": split, "cases": cases}


def _case(nest: Sequence[Layer], near: Neighbours, budget: Budget) -> dict[str, Any] | None:
    cast = _cast(nest, near, budget)
    if cast is None:
        return None
    parent = {b: a for a, b in ARCS if ("parent", a, b) in cast}
    order = [node for node in NODES if node not in parent]
    for node in order:
        order += [child for child in NODES if parent.get(child) == node]
    ranks = [sorted(atom[2] for atom in cast if atom[:2] == ("plays", node)) for node in order]
    parents = [order.index(parent[node]) for node in order[1:]]
    axioms = PatternAxioms(ranks, [(a, b) for b, a in enumerate(parents, 1)])
    formula = Formula(axioms.rebuild)
    formula.extend(("ranked", a, b) for a, b in permutations(NODES, 2) if axioms.is_lower(a, b))
    formula.extend(instances(axioms.levels))
    proof = prove(formula, budget).proof
    return None if proof is None else {"ranks": ranks, "parents": parents, "proof": proof}


def _cast(nest: Sequence[Layer], near: Neighbours, budget: Budget) -> frozenset[Any] | None:
    """A root for T* and ranks for its vertices, as the true atoms of `_casting_clauses`."""
    formula = Formula(lambda clause: clause)
    if not formula.extend(_casting_clauses(nest, near), budget):
        return None
    outcome = prove(formula, budget)
    return outcome.model if outcome.status == "sat" else None


def _casting_clauses(nest: Sequence[Layer], near: Neighbours) -> Iterator[tuple[Literal, ...]]:
    def atom(*parts: object) -> Literal:
        return parts, True

    ranks = range(1 - len(nest), len(nest))
    for node in NODES:
        yield tuple(atom("plays", node, rank) for rank in ranks)
    for a, b in T_STAR:
        yield atom("parent", a, b), atom("parent", b, a)
        yield negated(atom("parent", a, b)), negated(atom("parent", b, a))
    for (a, child), (b, same) in combinations(ARCS, 2):
        if child == same:
            yield negated(atom("parent", a, child)), negated(atom("parent", b, child))
    depth = {v: k for k, layer in enumerate(nest) for v in layer}
    for v, k in depth.items():
        whole = sorted({depth[w] for w in near[v] if w in depth and near[v].issuperset(nest[depth[w]])})
        for rank in (k, -k):
            for a, b in ARCS:
                choices = (atom("plays", b, sign * j) for j in whole for sign in (1, -1))
                yield negated(atom("plays", a, rank)), negated(atom("parent", a, b)), *choices
    for rank in ranks:
        for tier, nodes in enumerate(TIERS):
            # "past" says that the rank lies above the boundary between this tier and the next.
            yield negated(atom("past", tier, rank)), atom("past", tier, rank + 1)
            for node in nodes:
                yield negated(atom("plays", node, rank)), negated(atom("past", tier, rank))
                yield negated(atom("plays", node, rank)), atom("past", tier - 1, rank)
            for a, b in combinations(nodes, 2):
                yield negated(atom("plays", a, rank)), negated(atom("plays", b, rank))
