"""Linear programs: exactly by Z3's simplex, or quickly in floats by HiGHS."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

from gmpy2 import mpq

from raccert.backends.budget import Budget, OutOfTime
from raccert.backends.interrupts import interruptible
from raccert.backends.smt import check_within
from raccert.model import Number


class Linear(Protocol):
    """A `Row`, or the checker's own `Constraint`."""

    @property
    def coefficients(self) -> Mapping[Any, Number]: ...
    @property
    def relation(self) -> str: ...
    @property
    def bound(self) -> Number: ...


class Row(NamedTuple):
    """The sum of rational coefficient times variable stands in `relation` to `bound`."""

    coefficients: Mapping[Any, Number]
    relation: str  # "<", "<=" or "="
    bound: Number


def solve_exactly(rows: Iterable[Linear], budget: Budget, integral: bool = False) -> dict[Any, Number] | None:
    """A rational value for each variable, or None if there is no solution. Raises OutOfTime."""
    import z3

    # Z3 is handed text, which is much quicker than building its terms in Python.
    names: dict[Any, str] = {}
    assertions = []
    for row in rows:
        terms = " ".join(
            f"(* {_numeral(c)} {names.setdefault(key, f'x{len(names)}')})"
            for key, c in row.coefficients.items()
        )
        assertions.append(f"(assert ({row.relation} (+ 0 {terms}) {_numeral(row.bound)}))")
    declarations = (f"(declare-const {name} {'Int' if integral else 'Real'})" for name in names.values())
    solver = z3.SolverFor("QF_LIA") if integral else z3.SimpleSolver()
    solver.from_string("".join([*declarations, *assertions]))
    status = check_within(solver, budget)
    if status == "unknown":
        raise OutOfTime
    if status == "unsat":
        return None
    model = solver.model()
    found = {variable.name(): mpq(model[variable].as_string()) for variable in model.decls()}
    return {key: found.get(name, mpq(0)) for key, name in names.items()}


def _numeral(value: Number) -> str:
    numerator, denominator = abs(value.numerator), value.denominator
    size = f"{numerator}" if denominator == 1 else f"(/ {numerator}.0 {denominator}.0)"
    return f"(- {size})" if value < 0 else size


def find_multipliers(rows: Sequence[Linear], budget: Budget) -> list[int] | None:
    """Integer Farkas multipliers that add the rows up to a contradiction.

    None if the rows can all hold, or if the time runs out.
    """
    columns: dict[Any, dict[int, Number]] = defaultdict(dict)
    for i, row in enumerate(rows):
        for variable, coefficient in row.coefficients.items():
            columns[variable][i] = coefficient
    # The variables cancel; the bound is not positive; it is negative, or a strict row has weight.
    dual = [Row({i: -1}, "<=", 0) for i, row in enumerate(rows) if row.relation != "="]
    dual += [Row(column, "=", 0) for column in columns.values()]
    dual.append(Row({i: mpq(row.bound) for i, row in enumerate(rows)}, "<=", 0))
    dual.append(Row({i: (row.relation == "<") - mpq(row.bound) for i, row in enumerate(rows)}, "=", 1))
    try:
        weights = solve_exactly(dual, budget)
    except OutOfTime:
        return None
    if weights is None:
        return None
    scale = math.lcm(*(weight.denominator for weight in weights.values()))
    scaled = [int(weights[i] * scale) for i in range(len(rows))]
    common = math.gcd(*scaled)
    return [weight // common for weight in scaled]


def minimise(
    costs: Any,
    at_most: tuple[Any, Any] = (None, None),
    equal: tuple[Any, Any] = (None, None),
    *,
    bounds: Any = (0, None),
    budget: Budget | None = None,
    method: str = "highs-ds",
    **options: Any,
) -> Any:
    """The float array x of least `costs @ x`, or None if none was found.

    `at_most` and `equal` are each a matrix, dense or sparse, and its right-hand sides. `bounds`, `method`
    and `options` are those of scipy's `linprog`.
    """
    from scipy.optimize import linprog

    if budget is not None:
        options["time_limit"] = budget.remaining
    answer = interruptible(lambda: linprog(costs, *at_most, *equal, bounds, method, options=options))
    return answer.x if answer.success else None
