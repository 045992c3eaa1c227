"""Refutations of straight-line drawings: by order types, and by order types with lemmas on directions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from raccert.checkers.refutations.cardinality import AtMost
from raccert.checkers.refutations.claims import StraightEdges
from raccert.checkers.refutations.clauses import Instance, Literal, Refuted, check_clauses
from raccert.checkers.refutations.evidence import ProofError, fields, index, items, vertex_names
from raccert.checkers.refutations.straight import conditions, order_types, symmetry
from raccert.checkers.refutations.straight.atoms import family_of, moved, require_vertices
from raccert.checkers.refutations.straight.directions import Lemma, check_lemma
from raccert.checkers.refutations.straight.symmetry import Symmetry
from raccert.checkers.refutations.straight.wording import explain
from raccert.model import Document

_FAMILIES = order_types.FAMILIES | conditions.FAMILIES


@dataclass(frozen=True)
class Theory:
    """The axioms that a proof may name."""

    claim: StraightEdges
    symmetry: Symmetry
    lemmas: Sequence[Lemma]

    @cached_property
    def counter(self) -> AtMost:
        return conditions.counter(self.claim)

    def rebuild(self, instance: Instance) -> list[Literal]:
        count = len(self.claim.names)
        if instance[0] in ("lemma", "mirrored-lemma"):
            return self._lemma(instance, count)
        if instance[0] in symmetry.FAMILIES:
            return self.symmetry.clause(instance, count)
        if instance[0] == "count":
            return self.counter.clause(instance[1:])
        if instance[0] == "nowhere":
            return conditions.nowhere(self.claim, instance[1:])
        return family_of(instance, _FAMILIES, count)(self.claim, *instance[1:])

    def _lemma(self, instance: Instance, count: int) -> list[Literal]:
        self.claim.require_right_angles()
        if len(instance) < 2:
            raise ProofError("expected the number of a lemma")
        name, number, *images = instance
        lemma = self.lemmas[index(number, "the lemma", len(self.lemmas))]
        require_vertices(images, lemma.size, count)
        premises = (moved(premise, images) for premise in lemma.premises)
        mirrored = name == "mirrored-lemma"
        return [(atom, holds if mirrored and atom[0] == "left" else not holds) for atom, holds in premises]


def check_order_types(problem: Document, refutation: Mapping[str, Any]) -> Refuted:
    keys = "method", "vertices", "symmetry", "proof"
    _, vertices, symmetries, proof = fields(refutation, "a refutation by order types", *keys)
    return _check(problem, vertices, symmetries, [], proof)


def check_directions(problem: Document, refutation: Mapping[str, Any]) -> Refuted:
    keys = "method", "vertices", "symmetry", "lemmas", "proof"
    _, vertices, symmetries, given, proof = fields(refutation, "a refutation by directions", *keys)
    lemmas = []
    for number, lemma in enumerate(items(given, "lemmas")):
        try:
            lemmas.append(check_lemma(lemma))
        except ProofError as error:
            raise ProofError(f"lemma {number}: {error}") from None
    return _check(problem, vertices, symmetries, lemmas, proof)


def _check(
    problem: Document, vertices: object, symmetries: object, lemmas: Sequence[Lemma], proof: object
) -> Refuted:
    names = vertex_names(vertices, "vertices", set(problem.vertices))
    # A condition that the proof does not use must not stand in the way of its symmetries.
    claim = StraightEdges.of(problem, names, conditions.keys_used(proof))
    theory = Theory(claim, Symmetry.checked(symmetries, claim), lemmas)
    checked = check_clauses(proof, theory.rebuild)
    return Refuted(explain(claim, checked), (checked,))
