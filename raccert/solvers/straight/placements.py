"""Refuting every placement of some vertices: by order types, with lemmas on directions as they are needed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from math import comb
from typing import Any

from raccert.backends.budget import Budget
from raccert.checkers.refutations.claims import StraightEdges
from raccert.checkers.refutations.clauses import Instance
from raccert.checkers.refutations.straight import Theory
from raccert.checkers.refutations.straight.directions import Lemma
from raccert.checkers.refutations.straight.symmetry import Symmetry
from raccert.model import Document
from raccert.model.conditions import stated
from raccert.solvers.attempt import Finding
from raccert.solvers.proofs import Formula, Model, prove
from raccert.solvers.straight.conditions import condition_axioms
from raccert.solvers.straight.encoding import clearance_axioms, edge_axioms, point_axioms
from raccert.solvers.straight.symmetries import describe_symmetry, symmetry_axioms


def refute_placements(
    problem: Document, names: Sequence[str], budget: Budget, *, directions: bool = True
) -> Finding | None:
    claim = StraightEdges.of(problem, names, stated(problem))
    directions = directions and claim.right_angles
    symmetry = describe_symmetry(claim)
    lemmas: list[Lemma] = []
    theory = Theory(claim, Symmetry.checked(symmetry, claim), lemmas)
    formula = Formula(theory.rebuild)
    axioms = chain(
        point_axioms(len(names)),
        edge_axioms(claim),
        condition_axioms(theory),
        symmetry_axioms(theory.symmetry),
        clearance_axioms(claim) if directions else (),
    )
    if not formula.extend(axioms, budget):
        return None
    written: list[list[Any]] = []

    def refine(model: Model) -> list[Instance]:
        from raccert.solvers.straight.lemmas import (
            broken_lemmas,
        )  # loads scipy, which order types do not need

        return broken_lemmas(model, claim, lemmas, written, budget)

    outcome = prove(formula, budget, refine if directions else None, 3 * comb(len(names), 3))
    if outcome.status != "unsat":
        return None
    if outcome.proof is None:
        note = "Z3 found that no placement works, but its proof could not be checked in the time left"
        return Finding("directions" if lemmas else "order-types", None, note)
    refutation: dict[str, Any] = {"method": "order-types", "vertices": list(names), "symmetry": symmetry}
    if used := _renumber_lemmas(outcome.proof["axioms"]):
        refutation |= {"method": "directions", "lemmas": [written[number] for number in used]}
    refutation["proof"] = outcome.proof
    return Finding(refutation["method"], replace(problem, refutation=refutation))


def _renumber_lemmas(axioms: list[list[Any]]) -> list[int]:
    """Number the lemmas that the axioms use from 0, and return their old numbers."""
    numbers: dict[int, int] = {}
    for axiom in axioms:
        if axiom[0] in ("lemma", "mirrored-lemma"):
            axiom[1] = numbers.setdefault(axiom[1], len(numbers))
    return list(numbers)
