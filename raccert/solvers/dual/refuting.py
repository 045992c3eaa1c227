"""Finds the refutations of kind dual."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from raccert.backends.budget import Budget
from raccert.checkers.refutations.dual.angles import angle_constraints
from raccert.checkers.refutations.dual.faces import core
from raccert.checkers.refutations.dual.obstructions import find_obstruction
from raccert.errors import TooHardError
from raccert.graphs.planarity import is_planar
from raccert.model import Document
from raccert.solvers.attempt import Finding
from raccert.solvers.dual.cases import ear_order, is_drawable, open_cases
from raccert.solvers.dual.fixed import refuting_steps
from raccert.solvers.dual.sums import contradiction


def refute(problem: Document, budget: Budget) -> Finding | None:
    if problem.kind != "dual":
        return None
    try:
        if find_obstruction(problem):
            return _finding(problem, "dual-plain")
        if not is_planar(problem.graphs[0]):
            from raccert.solvers.straight import refute_by_subgraph

            return refute_by_subgraph(problem, budget)
        if not problem.is_straight:
            return None
        if problem.has_fixed_primal:
            steps = refuting_steps(problem, budget)
            return _finding(problem, "dual-fixed-primal", steps=steps) if steps else None
        return _by_embeddings(problem, budget)
    except TooHardError:
        return None


def _by_embeddings(problem: Document, budget: Budget) -> Finding | None:
    neighbours = core(problem.graphs[0])
    if not neighbours:
        return None
    order, cases = ear_order(neighbours), []
    for faces in open_cases(problem, order, budget):
        if is_drawable(problem, faces):
            return None
        cases.append(faces)
    proofs = []
    for faces in cases:
        multipliers = contradiction(angle_constraints(faces), budget)
        if multipliers is None:
            return None
        proofs.append({"faces": [list(walk) for walk in faces], "multipliers": multipliers})
    return _finding(problem, "dual-embeddings", order=order, cases=proofs)


def _finding(problem: Document, method: str, **evidence: Any) -> Finding:
    return Finding(method, replace(problem, refutation={"method": method, **evidence}))
