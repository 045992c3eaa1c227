"""The two SAT questions behind a vertex order for two pages. None means that the solver found no solution."""

from __future__ import annotations

import re
import time
from collections.abc import Iterable, Sequence
from itertools import combinations

import z3

from raccert.errors import NotApplicable
from raccert.graphs.adjacency import Neighbours, edges_of, neighbours
from raccert.graphs.classes import as_runs


def hamiltonian_cycle(around: Neighbours, deadline: float) -> list[int] | None:
    """Two edges at every vertex; each short cycle that turns up must then be left by some edge."""
    edges = edges_of(around)
    variable = {pair: i for i, (u, v) in enumerate(edges, 1) for pair in ((u, v), (v, u))}
    solver = _Solver(len(edges), deadline)
    for u, near in enumerate(around):
        solver.exactly_two([variable[u, v] for v in near])
    while (chosen := solver.solve()) is not None:
        cycles = as_runs(neighbours(len(around), (edges[i - 1] for i in sorted(chosen)))) or []
        if len(cycles) == 1:
            return cycles[0].vertices
        for inside in (set(cycle.vertices) for cycle in cycles):
            solver.add([[variable[u, v] for u in sorted(inside) for v in around[u] if v not in inside]])
    return None


def two_page_order(n: int, edges: Sequence[tuple[int, int]], deadline: float) -> list[int] | None:
    """Variables order the vertex pairs and give the edges their pages; no two edges of a page alternate."""
    before = {}
    for i, (u, v) in enumerate(combinations(range(n), 2), len(edges) + 1):
        before[u, v], before[v, u] = i, -i
    clauses = [[before[0, v]] for v in range(1, n)]  # the order is cyclic, so any vertex may come first
    for u, v, w in combinations(range(n), 3):
        clauses += [[before[u, v], before[v, w], before[w, u]], [before[v, u], before[w, v], before[u, w]]]
    for (e, one), (f, other) in combinations(enumerate(edges, 1), 2):
        if len({*one, *other}) == 4:
            for outer, inner in ((one, other), (other, one)):
                for a, c in (outer, outer[::-1]):
                    for b, d in (inner, inner[::-1]):
                        apart = [before[b, a], before[c, b], before[d, c]]
                        clauses += [[*apart, e, f], [*apart, -e, -f]]
    solver = _Solver(len(edges) + len(before) // 2, deadline)
    solver.add(clauses)
    if (true := solver.solve()) is None:
        return None
    earlier = [0] * n
    for u, v in combinations(range(n), 2):
        earlier[v if before[u, v] in true else u] += 1
    return sorted(range(n), key=earlier.__getitem__)


class _Solver:
    """Z3 on numbered variables. Clauses go in as text, which is far quicker than building terms."""

    def __init__(self, variables: int, deadline: float) -> None:
        self.deadline = deadline
        self.solver = z3.SolverFor("QF_FD", ctx=z3.Context())  # its own context makes runs repeatable
        self.solver.from_string("".join(f"(declare-const x{i} Bool)" for i in range(1, variables + 1)))

    def add(self, clauses: Iterable[Iterable[int]]) -> None:
        self.solver.from_string("".join(f"(assert (or {_literals(clause)}))" for clause in clauses))

    def exactly_two(self, literals: list[int]) -> None:
        self.solver.from_string(f"(assert ((_ pbeq 2{' 1' * len(literals)}) {_literals(literals)}))")

    def solve(self) -> set[int] | None:
        """The true variables of a solution."""
        milliseconds = min(1000 * (self.deadline - time.monotonic()), 2**31)
        self.solver.set(timeout=max(int(milliseconds), 1))
        answer = self.solver.check() if milliseconds > 0 else z3.unknown
        if answer == z3.unknown:
            raise NotApplicable("has no order that was found in time; give more time, or the hint `orders`")
        if answer == z3.unsat:
            return None
        return {int(i) for i in re.findall(r"x(\d+) \(\) Bool\s+true", self.solver.model().sexpr())}


def _literals(literals: Iterable[int]) -> str:
    return " ".join(f"x{i}" if i > 0 else f"(not x{-i})" for i in literals)
