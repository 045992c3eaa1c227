"""Sparse Gaussian elimination on homogeneous equations with exact coefficients."""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import TypeAlias

from raccert.backends.budget import Budget
from raccert.model import Number
from raccert.numbers import divide

Equation: TypeAlias = dict[int, Number]  # the sum of coefficient · unknown is 0; no coefficient is 0
Solved: TypeAlias = list[tuple[int, Equation]]  # unknown = sum of coefficient · other unknown


def equation(terms: Iterable[tuple[int, Number]]) -> Equation:
    collected: Equation = {}
    for unknown, coefficient in terms:
        collected[unknown] = collected.get(unknown, 0) + coefficient
    return {unknown: coefficient for unknown, coefficient in collected.items() if coefficient != 0}


def eliminate(equations: Sequence[Equation], pinned: Collection[int], budget: Budget) -> Solved | None:
    """Solve for as many unknowns as possible, but for none of the pinned. None if time runs out.

    Short equations go first, to keep the rest sparse. Pivots are large, so that rounding a free unknown
    moves the others little.
    """
    rows = {index: dict(row) for index, row in enumerate(equations)}
    rows_with: dict[int, set[int]] = defaultdict(set)
    for index, row in rows.items():
        for unknown in row:
            rows_with[unknown].add(index)
    queue = sorted((len(row), index) for index, row in rows.items())
    solved: Solved = []
    while queue:
        length, index = heapq.heappop(queue)
        if index not in rows or len(rows[index]) != length:
            continue
        row = rows.pop(index)
        for unknown in row:
            rows_with[unknown].discard(index)
        sizes = {unknown: abs(float(value)) for unknown, value in row.items() if unknown not in pinned}
        if not sizes:
            continue
        largest = max(sizes.values())
        pivot = min(
            (u for u in sizes if sizes[u] >= largest / 2), key=lambda u: (len(rows_with[u]), -sizes[u])
        )
        lead = -row.pop(pivot)
        expression = {unknown: divide(value, lead) for unknown, value in row.items()}
        solved.append((pivot, expression))
        for other in sorted(rows_with.pop(pivot)):
            if not budget.remaining:
                return None
            _substitute(pivot, expression, rows[other], other, rows_with)
            heapq.heappush(queue, (len(rows[other]), other))
    return solved


def _substitute(
    pivot: int, expression: Equation, row: Equation, index: int, rows_with: dict[int, set[int]]
) -> None:
    factor = row.pop(pivot)
    for unknown, coefficient in expression.items():
        row[unknown] = row.get(unknown, 0) + factor * coefficient
        rows_with[unknown].add(index)
        if row[unknown] == 0:
            del row[unknown]
            rows_with[unknown].discard(index)


def complete(solved: Solved, values: Sequence[Number]) -> list[Number]:
    """The solution whose free unknowns have these values."""
    solution = list(values)
    for unknown, expression in reversed(solved):
        solution[unknown] = sum(coefficient * solution[other] for other, coefficient in expression.items())
    return solution
