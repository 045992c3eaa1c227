"""Proofs by unit propagation with hints, as in LRAT (Cruz-Filipe et al., CADE 2017) without RAT steps.

A proof never states an axiom's clause. It names an instance of a family, and the caller's `rebuild`
derives the clause from the problem, or refuses.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from raccert.checkers.refutations.evidence import ProofError, brief, fields, integers, items, tagged

Atom: TypeAlias = tuple[Any, ...]  # a name, then integers
Instance: TypeAlias = tuple[Any, ...]  # a family's name, then integers
Literal: TypeAlias = tuple[Atom, bool]
Rebuild: TypeAlias = Callable[[Instance], Iterable[Literal]]


@dataclass(frozen=True)
class ClausalProof:
    """A checked proof, in DIMACS numbers: literal i is atoms[i - 1], and -i its negation."""

    atoms: tuple[Atom, ...]
    instances: tuple[Instance, ...]
    axioms: tuple[frozenset[int], ...]
    steps: tuple[frozenset[int], ...]
    hints: tuple[Sequence[int], ...]  # of each step


@dataclass(frozen=True)
class Refuted:
    """What a method's checker returns: why there is no drawing, and the clausal proofs that showed it."""

    reason: str
    proofs: tuple[ClausalProof, ...] = ()
    trusts: tuple[
        str, ...
    ] = ()  # the published theorems that the method cites and docs/proofs does not prove


def negated(literal: Literal) -> Literal:
    return literal[0], not literal[1]


def check_clauses(proof: object, rebuild: Rebuild) -> ClausalProof:
    """Check that the axioms that `proof` names contradict each other."""
    listed, named, steps = fields(proof, "a clausal proof", "atoms", "axioms", "steps")
    atoms = tuple(tagged(atom, "an atom") for atom in items(listed, "atoms"))
    instances = tuple(tagged(instance, "an axiom") for instance in items(named, "axioms"))
    clauses = _axioms(instances, rebuild, atoms)
    for step in items(steps, "steps"):
        clauses.append(_derived(step, clauses, len(atoms)))
    if len(clauses) == len(instances) or clauses[-1]:
        raise ProofError("the proof does not end with the empty clause")
    axioms, derived = tuple(clauses[: len(instances)]), tuple(clauses[len(instances) :])
    return ClausalProof(atoms, instances, axioms, derived, tuple(hints for _, hints in steps))


def _axioms(instances: Sequence[Instance], rebuild: Rebuild, atoms: Sequence[Atom]) -> list[frozenset[int]]:
    """Only atoms that an axiom uses are indexed: others mean nothing, and can be chosen to collide."""
    rebuilt = [_rebuilt(instance, rebuild) for instance in instances]
    used = {atom for literals in rebuilt for atom, _ in literals}
    numbers: dict[Atom, int] = {}
    for number, atom in enumerate(atoms, 1):
        if atom in used and numbers.setdefault(atom, number) != number:
            raise ProofError("an atom is listed twice")
    return [_numbered(instance, literals, numbers) for instance, literals in zip(instances, rebuilt)]


def _rebuilt(instance: Instance, rebuild: Rebuild) -> list[Literal]:
    try:
        return list(rebuild(instance))
    except ProofError as error:
        raise ProofError(f"axiom {brief(list(instance))}: {error}") from None


def _numbered(instance: Instance, literals: Sequence[Literal], numbers: dict[Atom, int]) -> frozenset[int]:
    for atom, _ in literals:
        if atom not in numbers:
            raise ProofError(f"axiom {brief(list(instance))} needs the unlisted atom {brief(list(atom))}")
    return frozenset(numbers[atom] if holds else -numbers[atom] for atom, holds in literals)


def _derived(step: object, clauses: Sequence[frozenset[int]], atom_count: int) -> frozenset[int]:
    """The step's clause. If it were false, each hint would force a literal, and the last would be false."""
    place = f"clause {len(clauses) + 1}"
    literals, hints = (integers(part, f"each part of {place}") for part in items(step, place, 2))
    if not all(0 < abs(literal) <= atom_count for literal in literals):
        raise ProofError(f"{place} has a literal that is no listed atom")
    if not hints or min(hints) < 1 or max(hints) > len(clauses):
        raise ProofError(f"{place} needs hints, each the number of an earlier clause")
    if len(set(hints)) < len(hints):  # it would add nothing, but cost the length of its clause each time
        raise ProofError(f"{place} has a hint twice")
    false = set(literals)
    for hint in hints[:-1]:
        unsettled = clauses[hint - 1] - false
        if len(unsettled) != 1:
            raise ProofError(f"{place} does not follow: hint {hint} does not force one literal")
        (forced,) = unsettled
        false.add(-forced)
    if not clauses[hints[-1] - 1] <= false:
        raise ProofError(f"{place} does not follow: its last hint is not a conflict")
    return frozenset(literals)
