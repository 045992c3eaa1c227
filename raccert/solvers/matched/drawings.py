"""Drawing a small matched problem: find level embeddings, and straighten them by a linear program.

A common st-order of the graphs, made triangulations, usually gives the embeddings at once; SAT does the rest.
Every level embedding can be straightened at any heights in its order,
so without a grid or fixed edges to keep to, this search fails only by running out of time.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cmp_to_key
from itertools import combinations

from raccert.backends.budget import Budget, OutOfTime
from raccert.backends.linear import Row, solve_exactly
from raccert.checkers.refutations.clauses import Instance, Literal
from raccert.checkers.refutations.matched.levels import LevelAxioms, Pair, below, left
from raccert.constructions.matched import (
    Columns,
    Heights,
    Side,
    matched_drawing,
    neighbouring_sides,
    on_coarse_grid,
    straighten,
    width,
)
from raccert.model import Document
from raccert.solvers.attempt import Finding
from raccert.solvers.matched.levels import METHOD, instances, is_small_matched
from raccert.solvers.matched.st_orders import Embedding, embed_by_st_order
from raccert.solvers.proofs import Formula, Model, prove


def find_drawing(problem: Document, budget: Budget) -> Finding | None:
    names = problem.vertices
    if not is_small_matched(problem) or (problem.grid is not None and problem.grid[1] < len(names)):
        return None
    if problem.fixed_edges and not set(problem.graphs[0].pairs()).isdisjoint(problem.graphs[1].pairs()):
        return None  # the sheets are straightened one by one, so they cannot be made to agree
    embedding = embed_by_st_order(problem, budget) or _embed_by_sat(problem, budget)
    if embedding is None:
        return None
    order, strips = embedding
    rows = {names[v]: row for row, v in enumerate(order)}
    sheets = []
    for graph in (0, 1):
        sides = _sides(order, strips[graph], names)
        x = _columns(sides, rows, None if problem.grid is None else problem.grid[0], budget)
        if x is None:
            return None
        sheets.append(x)
    drawing = matched_drawing(problem, sheets, rows)
    return Finding(METHOD, replace(drawing, grid=problem.grid, fixed_edges=problem.fixed_edges))


def _embed_by_sat(problem: Document, budget: Budget) -> Embedding | None:
    axioms = LevelAxioms.among(problem, problem.vertices)

    def rebuild(instance: Instance) -> list[Literal]:
        if instance[0] != "acyclic":
            return axioms.rebuild(instance)
        _, graph, e, f, g = instance
        return [left(graph, e, f), left(graph, f, g), left(graph, g, e)]

    formula = Formula(rebuild)
    if not formula.extend(instances(axioms), budget):
        return None
    outcome = prove(formula, budget, refine=lambda model: _cycles(axioms, model), new_atoms=0)
    if outcome.status != "sat":
        return None
    order = _vertical_order(axioms, outcome.model)
    return order, [_strips(axioms, graph, order, outcome.model) for graph in (0, 1)]


def _holds(literal: Literal, model: Model) -> bool:
    return (literal[0] in model) == literal[1]


def _vertical_order(axioms: LevelAxioms, model: Model) -> list[int]:
    def compare(a: int, b: int) -> int:
        return -1 if _holds(below(a, b), model) else 1

    return sorted(range(axioms.size), key=cmp_to_key(compare))


def _strips(axioms: LevelAxioms, graph: int, order: Sequence[int], model: Model) -> list[list[Pair]]:
    def compare(e: Pair, f: Pair) -> int:
        return -1 if _holds(left(graph, e, f), model) else 1

    row = {v: place for place, v in enumerate(order)}
    rising = [(a, b) for a in order for b in sorted(axioms.graphs[graph][a]) if row[a] < row[b]]
    key = cmp_to_key(compare)
    return [sorted(((a, b) for a, b in rising if row[a] <= row[v] < row[b]), key=key) for v in order]


def _cycles(axioms: LevelAxioms, model: Model) -> Iterator[Instance]:
    """Forbid three edges that are each left of the next. No drawing has them, but the axioms allow them."""
    order = _vertical_order(axioms, model)
    for graph in (0, 1):
        for strip in _strips(axioms, graph, order, model):
            if all(_holds(left(graph, e, f), model) for e, f in combinations(strip, 2)):
                continue
            for e, f, g in combinations(strip, 3):
                yield "acyclic", graph, e, f, g
                yield "acyclic", graph, g, f, e


def _sides(order: Sequence[int], strips: Sequence[list[Pair]], names: Sequence[str]) -> list[Side]:
    sides = []
    for v, under, over in zip(order, [[], *strips], strips):
        strip = over if any(v in edge for edge in over) else under
        own = [place for place, edge in enumerate(strip) if v in edge]
        start = min(own, default=0)
        sides += neighbouring_sides(
            names[v], [(names[a], names[b]) for a, b in strip], start, start + len(own)
        )
    return sides


def _columns(sides: list[Side], rows: Heights, columns: int | None, budget: Budget) -> Columns | None:
    """By the linear program in doubles where that is enough, and else by Z3 in exact arithmetic."""
    x = straighten(sides, rows)
    if x is not None and (columns is None or width(x) < columns):
        return x
    system = []
    for v, low, high, sign in sides:  # sign * offset >= 1
        gaps = {v: rows[low] - rows[high], low: rows[high] - rows[v], high: rows[v] - rows[low]}
        system.append(Row({w: sign * gap for w, gap in gaps.items()}, "<=", -1))
    if columns is not None:
        system += [row for v in rows for row in (Row({v: -1}, "<=", 0), Row({v: 1}, "<", columns))]
    try:
        found = solve_exactly(system, budget, integral=columns is not None)
    except OutOfTime:
        return None
    if found is None:
        return None
    exact = {v: found.get(v, 0) for v in rows}
    return on_coarse_grid(sides, exact, rows) if columns is None else {v: int(at) for v, at in exact.items()}
