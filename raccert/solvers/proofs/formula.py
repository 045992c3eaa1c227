"""A formula whose clauses remember the axiom that they came from."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any

from raccert.backends.budget import Budget
from raccert.backends.sat import Step
from raccert.checkers.refutations.clauses import Atom, Instance, Rebuild


class Formula:
    """Clauses in DIMACS numbers, made by the checker's own `rebuild`, so that the two cannot disagree."""

    def __init__(self, rebuild: Rebuild) -> None:
        self.rebuild = rebuild
        self.numbers: dict[Atom, int] = {}
        self.instances: list[Instance] = []
        self.clauses: list[tuple[int, ...]] = []
        self._seen: set[tuple[int, ...]] = set()

    def number(self, atom: Atom) -> int:
        return self.numbers.setdefault(atom, len(self.numbers) + 1)

    def add(self, instance: Instance) -> None:
        """Add an axiom, unless its clause is there already or always true."""
        number = self.number
        literals = {number(atom) if holds else -number(atom) for atom, holds in self.rebuild(instance)}
        clause = tuple(sorted(literals))
        if clause not in self._seen and len(set(map(abs, clause))) == len(clause):
            self._seen.add(clause)
            self.clauses.append(clause)
            self.instances.append(instance)

    def extend(self, instances: Iterable[Instance], budget: Budget | None = None) -> bool:
        """Add axioms. False if the time ran out first."""
        for count, instance in enumerate(instances):
            if budget is not None and count % 1024 == 0 and not budget.remaining:
                return False
            self.add(instance)
        return True

    def written(self, steps: Sequence[Step]) -> dict[str, Any]:
        """The proof as the checker reads it, with only the atoms and axioms that the steps use."""
        count = len(self.clauses)
        used = sorted(filter(count.__gt__, set(chain.from_iterable(hints for _, hints in steps))))
        place = {old: new for new, old in enumerate([*used, *range(count, count + len(steps))], 1)}
        variables = sorted({abs(literal) for axiom in used for literal in self.clauses[axiom]})
        renamed = {sign * old: sign * new for new, old in enumerate(variables, 1) for sign in (1, -1)}
        atoms = list(self.numbers)
        return {
            "atoms": [list(atoms[variable - 1]) for variable in variables],
            "axioms": [list(self.instances[axiom]) for axiom in used],
            "steps": [
                [sorted(map(renamed.__getitem__, clause), key=abs), list(map(place.__getitem__, hints))]
                for clause, hints in steps
            ],
        }
