"""Farkas sums over named constraints, as they are written in a refutation."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from raccert.backends.budget import Budget
from raccert.backends.linear import find_multipliers
from raccert.checkers.refutations.dual.rows import Name
from raccert.checkers.refutations.farkas import Constraint
from raccert.numbers import format_number


def contradiction(rows: Mapping[Name, Constraint], budget: Budget) -> list[list[Any]] | None:
    """None if the constraints can all hold, or if the time runs out."""
    weights = find_multipliers(list(rows.values()), budget)
    if weights is None:
        return None
    return [[w if abs(w) < 2**53 else format_number(w), *name] for name, w in zip(rows, weights) if w]
