"""Searches for kind matched."""

from raccert.backends.budget import Budget
from raccert.model import Document
from raccert.solvers.attempt import Finding
from raccert.solvers.matched.drawings import find_drawing
from raccert.solvers.matched.levels import refute_by_levels
from raccert.solvers.matched.nests import refute_by_nests

__all__ = ["find_drawing", "refute", "refute_by_levels", "refute_by_nests"]


def refute(problem: Document, budget: Budget) -> Finding | None:
    """By nested triangles, which is quick at any size where it applies, or else by levels."""
    return refute_by_nests(problem, budget.share(0.9)) or refute_by_levels(problem, budget)
