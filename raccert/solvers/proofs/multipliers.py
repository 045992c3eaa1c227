"""Exact Farkas multipliers, from Z3's simplex on the dual system."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence

from gmpy2 import mpq

from raccert.backends.budget import Budget
from raccert.backends.smt import check_within
from raccert.checkers.refutations.farkas import Constraint
from raccert.model import Number


def find_multipliers(constraints: Sequence[Constraint], budget: Budget) -> list[int] | None:
    """An integer for each of the rational constraints, such that `check_farkas` accepts them.

    None if the constraints can all hold, or if the time runs out.
    """
    import z3

    solver = z3.SolverFor("QF_LRA")
    solver.from_string(_dual_system(constraints))
    if check_within(solver, budget) != "sat":
        return None
    model = solver.model()
    values = {declaration.name(): mpq(model[declaration].as_string()) for declaration in model.decls()}
    weights = [values.get(f"y{row}", mpq(0)) for row in range(len(constraints))]
    scale = math.lcm(*(weight.denominator for weight in weights))
    scaled = [int(weight * scale) for weight in weights]
    common = math.gcd(*scaled)
    return [weight // common for weight in scaled]


def _dual_system(constraints: Sequence[Constraint]) -> str:
    """The variables cancel; the bound is not positive; it is negative, or a strict row has weight."""
    lines, bound, strict = [], [], []
    columns: dict[Hashable, list[str]] = defaultdict(list)
    for row, constraint in enumerate(constraints):
        lines.append(f"(declare-const y{row} Real)")
        if constraint.relation != "=":
            lines.append(f"(assert (>= y{row} 0.0))")
        if constraint.relation == "<":
            strict.append(f"y{row}")
        bound.append(_product(constraint.bound, row))
        for variable, coefficient in constraint.coefficients.items():
            columns[variable].append(_product(coefficient, row))
    lines += [f"(assert (= {_sum(column)} 0.0))" for column in columns.values()]
    lines.append(f"(assert (<= {_sum(bound)} 0.0))")
    lines.append(f"(assert (= (- {_sum(strict)} {_sum(bound)}) 1.0))")
    return "\n".join(lines)


def _product(coefficient: Number, row: int) -> str:
    value = mpq(coefficient)
    size = f"(/ {abs(value.numerator)}.0 {value.denominator}.0)"
    return f"(* (- {size}) y{row})" if value < 0 else f"(* {size} y{row})"


def _sum(terms: Sequence[str]) -> str:
    return f"(+ 0.0 0.0 {' '.join(terms)})"
