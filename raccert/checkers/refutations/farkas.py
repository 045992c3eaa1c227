"""Contradictions among linear constraints, by Motzkin's form of Farkas' lemma."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from raccert.checkers.refutations.evidence import ProofError
from raccert.model import Number


@dataclass(frozen=True)
class Constraint:
    """The sum of coefficient times variable stands in `relation` to `bound`."""

    coefficients: Mapping[Any, Number]
    relation: str  # "<", "<=" or "="
    bound: Number


def check_farkas(terms: Iterable[tuple[Constraint, Number]]) -> None:
    """Check that the constraints, times their multipliers, add up to 0 <= a negative number, or to 0 < 0."""
    total: dict[Hashable, Number] = {}
    bound: Number = 0
    strict = False
    for constraint, weight in terms:
        if constraint.relation != "=" and weight < 0:
            raise ProofError("an inequality has a negative multiplier")
        strict = strict or (constraint.relation == "<" and weight > 0)
        bound += weight * constraint.bound
        for variable, coefficient in constraint.coefficients.items():
            total[variable] = total.get(variable, 0) + weight * coefficient
    if any(coefficient != 0 for coefficient in total.values()):
        raise ProofError("the multipliers do not cancel every variable")
    if not (bound < 0 or (bound == 0 and strict)):
        raise ProofError("the multipliers add up to a statement that is true")
