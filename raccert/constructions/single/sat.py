"""The two hard questions as SAT, for when the quick searches fail. Only this module loads z3."""

from __future__ import annotations

import time
from itertools import combinations
from typing import Any

import z3

from raccert.constructions.single.components import NONE
from raccert.graphs.adjacency import Neighbours, chains, edges_of


def few_odd_cycles(neighbours: Neighbours, most_odd: int, deadline: float) -> list[int] | None:
    """A matching of a graph of degree 3 that leaves at most so many odd cycles. Raises TimeoutError."""
    edges = edges_of(neighbours)
    lines = [f"(declare-const m{i} Bool)(declare-const c{i} Bool)" for i in range(len(edges))]
    for v, around in enumerate(_incidences(neighbours)):
        lines.append(f"(declare-const clash{v} Bool)")
        if len(around) == 3:
            lines.append("(assert (or m{} m{} m{}))".format(*around))
        for e, f in combinations(around, 2):
            lines.append(f"(assert (not (and m{e} m{f})))(assert (or m{e} m{f} clash{v} (xor c{e} c{f})))")
    lines.append(f"(assert ((_ at-most {most_odd}) {' '.join(f'clash{v}' for v in range(len(neighbours)))}))")
    chosen = _solve(_solver(lines), len(edges), deadline)
    if chosen is None:
        return None
    mate = [NONE] * len(neighbours)
    for u, v in (edges[i] for i in chosen):
        mate[u], mate[v] = v, u
    return mate


def hamiltonian_cycle(neighbours: Neighbours, deadline: float) -> list[int] | None:
    """Asks for a 2-factor, and forbids its short cycles until one is left. Raises TimeoutError."""
    edges, incidences = edges_of(neighbours), _incidences(neighbours)
    lines = [f"(declare-const m{i} Bool)" for i in range(len(edges))]
    for around in incidences:
        names = " ".join(f"m{e}" for e in around)
        lines.append(f"(assert ((_ at-most 2) {names}))(assert ((_ at-least 2) {names}))")
    solver = _solver(lines)
    while (chosen := _solve(solver, len(edges), deadline)) is not None:
        factor: Neighbours = [[] for _ in neighbours]
        for u, v in (edges[i] for i in chosen):
            factor[u].append(v)
            factor[v].append(u)
        cycles = [walk for walk, _ in chains(factor)]
        if len(cycles) == 1:
            return cycles[0]
        for inside in map(set, cycles):
            leaving = [e for v in sorted(inside) for e in incidences[v] if not inside.issuperset(edges[e])]
            solver.add(z3.Or([z3.Bool(f"m{e}", solver.ctx) for e in leaving], solver.ctx))
    return None


def _incidences(neighbours: Neighbours) -> list[list[int]]:
    around: list[list[int]] = [[] for _ in neighbours]
    for i, (u, v) in enumerate(edges_of(neighbours)):
        around[u].append(i)
        around[v].append(i)
    return around


def _solver(lines: list[str]) -> Any:
    solver = z3.SolverFor("QF_FD", ctx=z3.Context())  # a fresh context, so that no earlier call has a say
    solver.from_string("\n".join(lines))
    return solver


def _solve(solver: Any, edge_count: int, deadline: float) -> list[int] | None:
    """The edges i with m_i true in a model."""
    seconds = deadline - time.monotonic()
    if seconds <= 0:
        raise TimeoutError
    solver.set("timeout", int(min(seconds, 1e6) * 1000) + 1)
    answer = solver.check()
    if answer == z3.unknown:
        raise TimeoutError
    if answer == z3.unsat:
        return None
    model = solver.model()
    return [i for i in range(edge_count) if z3.is_true(model[z3.Bool(f"m{i}", solver.ctx)])]
