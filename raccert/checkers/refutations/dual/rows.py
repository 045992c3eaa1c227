"""Farkas sums whose terms name constraints that the checker has built."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TypeAlias

from raccert.checkers.refutations.evidence import ProofError, brief, items, multiplier
from raccert.checkers.refutations.farkas import Constraint, check_farkas

Name: TypeAlias = tuple[str | int, ...]


def check_sum(constraints: Mapping[Name, Constraint], given: object) -> None:
    """Each term is a multiplier followed by the name of a constraint."""
    terms = []
    for term in items(given, "multipliers"):
        parts = items(term, "a term")
        name = tuple(parts[1:])
        if not set(map(type, name)) <= {str, int} or name not in constraints:
            raise ProofError(f"{brief(term)} does not name a constraint that holds in this case")
        terms.append((constraints[name], multiplier(parts[0])))
    check_farkas(terms)
