"""The hard questions of the constructions as SAT, for when the quick searches fail.

None means that the solver found no solution. Each raises OutOfTime when its time is up.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from raccert.backends.budget import Budget, OutOfTime
from raccert.backends.sat import SatSolver, open_solver
from raccert.graphs.adjacency import NONE, Neighbours, chains, edges_of


def few_odd_cycles(neighbours: Neighbours, most_odd: int, budget: Budget) -> list[int] | None:
    """A matching of a graph of degree 3 that leaves at most so many odd cycles.

    The other edges get two colours, which may clash at that many vertices.
    """
    edges = edges_of(neighbours)
    m = len(edges)  # variable e matches edge e, and m + e is its colour
    clashes = range(2 * m + 1, 2 * m + len(neighbours) + 1)
    with open_solver(2 * m + len(neighbours)) as solver:
        for clash, around in zip(clashes, _incidences(neighbours)):
            if len(around) == 3:
                solver.add([around])
            for e, f in combinations(around, 2):
                solver.add([[-e, -f], [e, f, clash, m + e, m + f], [e, f, clash, -m - e, -m - f]])
        solver.count(clashes, 0, most_odd)
        if (true := _model(solver, budget)) is None:
            return None
    mate = [NONE] * len(neighbours)
    for u, v in (edge for e, edge in enumerate(edges, 1) if e in true):
        mate[u], mate[v] = v, u
    return mate


def hamiltonian_cycle(neighbours: Neighbours, budget: Budget) -> list[int] | None:
    """Asks for a 2-factor, and forbids its short cycles until one is left."""
    edges, incidences = edges_of(neighbours), _incidences(neighbours)
    with open_solver(len(edges)) as solver:
        for around in incidences:
            solver.count(around, 2, 2)
        while (true := _model(solver, budget)) is not None:
            factor: Neighbours = [[] for _ in neighbours]
            for u, v in (edge for e, edge in enumerate(edges, 1) if e in true):
                factor[u].append(v)
                factor[v].append(u)
            cycles = [walk for walk, _ in chains(factor)]
            if len(cycles) == 1:
                return cycles[0]
            for inside in map(set, cycles):
                ends = (e for v in sorted(inside) for e in incidences[v])
                solver.add([[e for e in ends if not inside.issuperset(edges[e - 1])]])
    return None


def two_page_order(n: int, edges: Sequence[tuple[int, int]], budget: Budget) -> list[int] | None:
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
    with open_solver(len(edges) + len(before) // 2) as solver:
        solver.add(clauses)
        if (true := _model(solver, budget)) is None:
            return None
    earlier = [0] * n
    for u, v in combinations(range(n), 2):
        earlier[v if before[u, v] in true else u] += 1
    return sorted(range(n), key=earlier.__getitem__)


def _incidences(neighbours: Neighbours) -> list[list[int]]:
    """The edges at each vertex, numbered from 1."""
    around: list[list[int]] = [[] for _ in neighbours]
    for e, (u, v) in enumerate(edges_of(neighbours), 1):
        around[u].append(e)
        around[v].append(e)
    return around


def _model(solver: SatSolver, budget: Budget) -> set[int] | None:
    status = solver.solve(budget)
    if status == "unknown":
        raise OutOfTime
    return solver.model() if status == "sat" else None
