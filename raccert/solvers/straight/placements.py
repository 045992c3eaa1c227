"""Refuting every placement of some vertices: by order types, with lemmas on directions as they are needed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain
from math import comb
from typing import Any

from raccert.backends.budget import Budget
from raccert.checkers.refutations.claims import StraightEdges
from raccert.checkers.refutations.clauses import Instance
from raccert.checkers.refutations.straight import Theory
from raccert.checkers.refutations.straight.symmetry import Symmetry
from raccert.model import Document
from raccert.model.conditions import stated
from raccert.solvers.attempt import Finding
from raccert.solvers.proofs import Formula, Model, prove
from raccert.solvers.straight.acute import acute_images
from raccert.solvers.straight.conditions import condition_axioms
from raccert.solvers.straight.encoding import (
    clearance_axioms,
    edge_axioms,
    likely_needed,
    parallel_axioms,
    point_axioms,
)
from raccert.solvers.straight.lemmas import Lemmas
from raccert.solvers.straight.symmetries import describe_symmetry, symmetry_axioms
from raccert.solvers.straight.tables import broken_transitivity, truth_tables

# Up to here a formula is small, and a proof from the plainest axioms is the easiest to read.
_FEW_VERTICES = 8


def refute_placements(
    problem: Document, names: Sequence[str], budget: Budget, *, directions: bool = True
) -> Finding | None:
    """A refutation; or a drawing, if `names` are all the vertices and a model that is left over has one."""
    claim = StraightEdges.of(problem, names, stated(problem))
    directions = directions and claim.right_angles
    symmetry, lemmas = describe_symmetry(claim), Lemmas()
    theory = Theory(claim, Symmetry.checked(symmetry, claim), lemmas.checked)
    formula = Formula(theory.rebuild)
    if not formula.extend(_first_axioms(theory, directions), budget):
        return None

    def refine(model: Model) -> list[Instance]:
        tables = truth_tables(model, len(names))
        return broken_transitivity(tables) or (lemmas.broken_by(tables, budget) if directions else [])

    outcome = prove(formula, budget, refine, 3 * comb(len(names), 3), engine="cadical")
    if outcome.status == "sat" and directions and len(names) == len(problem.vertices) and not problem.grid:
        from raccert.solvers.straight.realising import realise_model  # loads numba

        drawing = realise_model(problem, names, outcome.model, budget)
        return None if drawing is None else Finding("planarisation", drawing)
    if outcome.status != "unsat":
        return None
    if outcome.proof is None:
        note = "the SAT solver found that no placement works, but its proof could not be checked in the time left"
        return Finding("directions" if directions else "order-types", None, note)
    refutation: dict[str, Any] = {"method": "order-types", "vertices": list(names), "symmetry": symmetry}
    if used := _renumber_lemmas(outcome.proof["axioms"]):
        refutation |= {"method": "directions", "lemmas": [lemmas.written[number] for number in used]}
    refutation["proof"] = outcome.proof
    return Finding(refutation["method"], replace(problem, refutation=refutation))


def _first_axioms(theory: Theory, directions: bool) -> Iterator[Instance]:
    """The others are added when a model breaks them."""
    claim, count = theory.claim, len(theory.claim.names)
    is_large = count > _FEW_VERTICES
    yield from likely_needed(point_axioms(count), claim) if is_large else point_axioms(count)
    yield from chain(edge_axioms(claim), condition_axioms(theory), symmetry_axioms(theory.symmetry))
    if directions:
        yield from clearance_axioms(claim)
    if directions and is_large:
        yield from parallel_axioms(claim)
        yield from (("lemma", 0, *images) for images in acute_images(claim))


def _renumber_lemmas(axioms: list[list[Any]]) -> list[int]:
    """Number the lemmas that the axioms use from 0, and return their old numbers."""
    numbers: dict[int, int] = {}
    for axiom in axioms:
        if axiom[0] in ("lemma", "mirrored-lemma"):
            axiom[1] = numbers.setdefault(axiom[1], len(numbers))
    return list(numbers)
