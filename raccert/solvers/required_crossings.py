"""Pairs of `must_cross` that cannot cross, or that are more than `max_crossings` allows."""

from __future__ import annotations

from dataclasses import replace

from raccert.backends.budget import Budget
from raccert.checkers.refutations.conditions import impossible_crossings
from raccert.checkers.refutations.routes import Routes
from raccert.model import Document
from raccert.solvers.attempt import Finding


def refute(problem: Document, budget: Budget) -> Finding | None:
    drawn = Routes(problem, problem.vertices, [])
    required, most = sorted(drawn.rules.required), drawn.rules.most
    pairs = [edges for edges, _ in impossible_crossings(drawn, required)][:1]
    if not pairs and most is not None and len(required) > most:
        pairs = required[: most + 1]
    refutation = {"method": "must-cross", "pairs": [[list(one), list(other)] for one, other in pairs]}
    return Finding("must-cross", replace(problem, refutation=refutation)) if pairs else None
