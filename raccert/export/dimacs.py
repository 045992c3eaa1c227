"""A clausal proof as DIMACS, with its steps as DRAT or LRAT."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from raccert.checkers.refutations.clauses import ClausalProof


def cnf(proof: ClausalProof) -> str:
    """Atoms that no axiom uses are not named: the checker has not vetted them."""
    used = sorted({abs(literal) for clause in proof.axioms for literal in clause})
    lines = [f"c variable {number}: {_spaced(proof.atoms[number - 1])}\n" for number in used]
    lines += [f"c clause {number}: {_spaced(named)}\n" for number, named in enumerate(proof.instances, 1)]
    lines.append(f"p cnf {len(proof.atoms)} {len(proof.axioms)}\n")
    return "".join([*lines, *(f"{_clause(clause)}\n" for clause in proof.axioms)])


def drat(proof: ClausalProof) -> str:
    return "".join(f"{_clause(step)}\n" for step in proof.steps)


def lrat(proof: ClausalProof) -> str:
    """Each line is a clause's number, its literals and its hints (Cruz-Filipe et al., CADE 2017)."""
    clauses = proof.axioms + proof.steps
    return "".join(
        f"{number} {_clause(step)} {_spaced(_needed(step, hints, clauses))} 0\n"
        for number, (step, hints) in enumerate(zip(proof.steps, proof.hints), len(proof.axioms) + 1)
    )


def _needed(step: frozenset[int], hints: Sequence[int], clauses: Sequence[frozenset[int]]) -> list[int]:
    """Our checker lets a hint force a literal that is true already. In LRAT such a hint is no unit."""
    false, needed = set(step), []
    for hint in hints[:-1]:
        (forced,) = clauses[hint - 1] - false
        if -forced not in false:
            false.add(-forced)
            needed.append(hint)
    return [*needed, hints[-1]]


def _spaced(parts: Iterable[object]) -> str:
    return " ".join(map(str, parts))


def _clause(clause: frozenset[int]) -> str:
    return _spaced([*sorted(sorted(clause), key=abs), 0])


STEPS = {"drat": drat, "lrat": lrat}
