"""Farkas sums whose terms name constraints that the checker has built."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeAlias

from raccert.checkers.refutations.evidence import ProofError, brief, items, multiplier
from raccert.checkers.refutations.farkas import Constraint, check_farkas
from raccert.errors import TooHardError

Name: TypeAlias = tuple[str | int, ...]

MOST_BITS = 10**9  # of the multipliers of one sum, each counted once for every variable that it scales


def check_sum(constraints: Mapping[Name, Constraint], given: object) -> None:
    """Each term is a multiplier followed by the name of a constraint."""
    weights: dict[Name, Any] = {}  # a constraint may be long, so it is added once, however often it is named
    for term in items(given, "multipliers"):
        parts = items(term, "a term")
        name = tuple(parts[1:])
        if not set(map(type, name)) <= {str, int} or name not in constraints:
            raise ProofError(f"{brief(term)} does not name a constraint that holds in this case")
        weights[name] = weights.get(name, 0) + multiplier(parts[0])
    terms = [(constraints[name], weight) for name, weight in weights.items()]
    if sum(len(row.coefficients) * weight.bit_length() for row, weight in terms) > MOST_BITS:
        raise TooHardError("the multipliers have too many digits for constraints of this length")
    check_farkas(terms)
