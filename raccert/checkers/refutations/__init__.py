"""Checks proofs that a problem has no drawing."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from raccert.checkers.refutations import (
    conditions,
    counting,
    dual,
    grid,
    hanani_tutte,
    kuratowski,
    straight,
    subproblem,
)
from raccert.checkers.refutations.clauses import Refuted
from raccert.checkers.refutations.evidence import ProofError, brief
from raccert.checkers.refutations.matched import levels, nests
from raccert.model import Document

__all__ = ["ProofError", "check_refutation", "examine_refutation"]

# Each takes the problem and the refutation, and must itself refuse a claim that it is not sound for.
METHODS: dict[str, Callable[[Document, Mapping[str, Any]], Refuted]] = {
    "counting": counting.check,
    "kuratowski": kuratowski.check,
    "dual-plain": dual.check_obstruction,
    "dual-embeddings": dual.check_embeddings,
    "dual-fixed-primal": dual.check_fixed_primal,
    "levels": levels.check,
    "nested-triangles": nests.check,
    "order-types": straight.check_order_types,
    "directions": straight.check_directions,
    "grid": grid.check,
    "crowded-grid": grid.check_crowded,
    "hanani-tutte": hanani_tutte.check,
    "pins": conditions.check_pins,
    "rotation": conditions.check_rotation,
    "hull": conditions.check_hull,
    "must-cross": conditions.check_must_cross,
}


def check_refutation(document: Document) -> str:
    """Why the document's problem has no drawing. Raises ProofError if its refutation does not show that."""
    return examine_refutation(document).reason


def examine_refutation(document: Document) -> Refuted:
    problem, refutation = document.problem(), document.refutation
    if _method(refutation) == "subproblem":
        part, inner, names = subproblem.narrow(problem, refutation)
        return subproblem.explain(problem, part, names, _check(part, inner))
    return _check(problem, refutation)


def _check(problem: Document, refutation: Any) -> Refuted:
    method = _method(refutation)
    if method == "subproblem":
        raise ProofError("a subproblem may not have a subproblem: name the inner one directly")
    if method not in METHODS:
        raise ProofError(f"the method {brief(method)} is none of {', '.join(METHODS)} and subproblem")
    return METHODS[method](problem, refutation)


def _method(refutation: object) -> str:
    if not isinstance(refutation, Mapping) or not isinstance(refutation.get("method"), str):
        raise ProofError("a refutation must be an object that names its method")
    return refutation["method"]
