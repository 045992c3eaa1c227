"""A right-angled dual for a fixed primal: a linear program, split wherever a dual edge hits another edge."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from gmpy2 import mpq

from raccert.backends.budget import Budget, OutOfTime
from raccert.backends.linear import solve_exactly
from raccert.checkers.reference import dot, minus
from raccert.checkers.refutations.dual.faces import Pair
from raccert.checkers.refutations.dual.fixed import FixedPrimal
from raccert.checkers.refutations.dual.rows import Name
from raccert.checkers.refutations.farkas import Constraint
from raccert.errors import TooHardError
from raccert.model import Document, Number, Point
from raccert.numbers import is_algebraic
from raccert.solvers.dual.sums import contradiction

Steps = list[dict[str, Any]]
Values = dict[tuple[int, int], Number]
Choices = dict[Name, list[Constraint]]  # one constraint of each list must hold

MARGIN_TRIALS = 12


def rational_primal(problem: Document) -> FixedPrimal:
    if any(is_algebraic(c) for point in (problem.points or {}).values() for c in point):
        raise TooHardError("the linear programs are rational")
    return FixedPrimal.of(problem)


def refuting_steps(problem: Document, budget: Budget) -> Steps | None:
    primal = rational_primal(problem)
    choices = _choices(primal, filter(lambda dart: primal.is_crossed(*dart), primal.left), budget)
    outcome = _search(
        primal.constraints(problem.right_angles), choices if problem.right_angles else {}, budget
    )
    return outcome if isinstance(outcome, list) else None


def right_angled_centres(primal: FixedPrimal, budget: Budget) -> dict[int, Point] | None:
    """A dual vertex for each bounded face, kept well away from whatever it must avoid."""
    rows = primal.constraints(right_angles=True)
    seen = [dart for dart in primal.left if primal.is_crossed(*dart)]
    faces = {0} | {primal.left[dart] for dart in seen}
    for (u, v), f in primal.left.items():
        # A point lies in a face if it has a clear perpendicular to one side, crossed or not.
        if f not in faces and primal.left[v, u] != f:
            faces.add(f)
            seen.append((u, v))
            edge = minus(primal.points[v], primal.points[u])
            for i, half_plane in enumerate((((0, 1), 0), ((1, 0), 0), ((-1, 0), -dot(edge, edge)))):
                rows["within", f, i] = primal.beyond(u, v, *half_plane)
    choices = _choices(primal, seen, budget)
    values = _search(rows, choices, budget)
    if isinstance(values, list):
        return None
    taken = [max(ways, key=partial(_clearance, values=values)) for ways in choices.values()]
    values = _centred([*rows.values(), *taken], values, primal.points.values(), budget)
    return {f: (values[f, 0], values[f, 1]) for f in sorted(faces - {0})}


def _choices(primal: FixedPrimal, seen: Iterable[Pair], budget: Budget) -> Choices:
    """For each of these darts, the ways past every other side of its face."""
    sides: dict[int, list[Pair]] = {}
    for dart, f in primal.left.items():
        sides.setdefault(f, []).append(dart)
    choices: Choices = {}
    for dart in seen:
        budget.check()
        for other in sides[primal.left[dart]]:
            if ways := primal.ways_past(*dart, *other):
                choices["past", *dart, *other] = ways
    return choices


@dataclass
class _Split:
    name: Name
    ways: list[Constraint]
    steps: Steps = field(default_factory=list)


def _search(given: Mapping[Name, Constraint], choices: Choices, budget: Budget) -> Values | Steps:
    """A solution, or the steps that refute every branch."""
    rows, splits = dict(given), []
    while True:
        values = solve_exactly(rows.values(), budget)
        if values is not None:
            for name, ways in choices.items():
                if not any(_clearance(way, values) > 0 for way in ways):
                    splits.append(_Split(name, list(ways), [{"split": list(name[1:])}]))
                    break
            else:
                return values
        else:
            multipliers = contradiction(rows, budget)
            if multipliers is None:
                raise OutOfTime
            steps: Steps = [{"multipliers": multipliers}]
            while splits:
                split = splits[-1]
                # A refutation that does not use this branch stands for the whole split.
                if any(tuple(term[1:]) == split.name for s in steps for term in s.get("multipliers", ())):
                    steps = split.steps = split.steps + steps
                    if split.ways:
                        break
                del rows[splits.pop().name]
            else:
                return steps
        rows[splits[-1].name] = splits[-1].ways.pop(0)


def _size(row: Constraint) -> Number:
    return sum(map(abs, row.coefficients.values()))


def _clearance(row: Constraint, values: Values) -> Number:
    """How far each coordinate may move before the inequality fails."""
    return mpq(row.bound - sum(c * values[key] for key, c in row.coefficients.items())) / _size(row)


def _centred(rows: list[Constraint], values: Values, points: Iterable[Point], budget: Budget) -> Values:
    """A solution with about the largest common clearance, if one turns up soon."""
    extent = max((max(axis) - min(axis) for axis in zip(*points)), default=0)
    for halvings in range(2, 2 + MARGIN_TRIALS):
        margin = mpq(extent, 2**halvings)
        tightened = [
            row
            if row.relation == "="
            else Constraint(row.coefficients, "<=", row.bound - margin * _size(row))
            for row in rows
        ]
        try:
            if (better := solve_exactly(tightened, budget)) is not None:
                return better
        except TooHardError:
            break
    return values
