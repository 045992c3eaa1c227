"""A tree of cases as a refutation by the method `hanani-tutte`, step for step, so that the checker reads it first.

A case that the text settles by symmetry is written out in full.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from raccert.checkers.refutations.clauses import Atom, Instance
from raccert.checkers.refutations.hanani_tutte import Parities, odd
from raccert.errors import TooHardError
from raccert.explanations.cases import Node
from raccert.explanations.crossings import Crossings, Obstacle, Renaming, bits

_MOST_STEPS = 50_000


def refutation_of(crossings: Crossings, tree: Node) -> dict[str, Any]:
    writer = _Writer(crossings)
    writer.refute(tree, tuple(range(len(crossings.drawn.names))), (), {})
    sets = [[list(crossings.pairs[place]) for place in bits(mask)] for mask in writer.sets]
    theory = Parities(crossings.drawn, sets)
    atoms: dict[Atom, int] = {odd(*two)[0]: place + 1 for place, two in enumerate(crossings.pairs)}
    for axiom in writer.axioms:
        for atom, _ in theory.rebuild(axiom):
            atoms.setdefault(atom, len(atoms) + 1)
    steps = [
        [
            [-place - 1 for place in crossing],
            [hint if hint > 0 else len(writer.axioms) - hint for hint in hints],
        ]
        for crossing, hints in writer.steps
    ]
    proof = {"atoms": list(map(list, atoms)), "axioms": list(map(list, writer.axioms)), "steps": steps}
    return {"method": "hanani-tutte", **crossings.listed, "sets": sets, "proof": proof}


class _Writer:
    """An axiom is known by its number from 1, and a step by its number from -1 down."""

    def __init__(self, crossings: Crossings) -> None:
        self.crossings = crossings
        self.sets: dict[int, int] = {}
        self.axioms: dict[Instance, int] = {}
        self.steps: list[tuple[tuple[int, ...], list[int]]] = []

    def refute(
        self, node: Node, renaming: Renaming, crossing: tuple[int, ...], ruled: Mapping[int, int]
    ) -> int:
        """The step which says that these pairs do not all cross. `ruled` has the steps of earlier cases."""
        image, ruled = self.crossings.image, dict(ruled)
        for case in node.cases:
            steps = {}
            for moving in case.images.values():
                both = tuple(renaming[v] for v in moving)
                place = image(case.pair, both)
                steps[place] = self.refute(case.proof, both, (*crossing, place), ruled)
            ruled |= steps
        pairs = sorted(image(place, renaming) for place in bits(node.sum.pairs))
        obstacles, hints = self.crossings.obstacles(crossing), []
        for place in (place for place in pairs if place not in crossing):
            if self.crossings.forbidden >> place & 1:
                hints.append(self._axiom("forbidden", *self.crossings.pairs[place]))
            else:
                hints.append(ruled[place] if place in ruled else self._excluding(place, obstacles[place]))
        number = self.sets.setdefault(sum(1 << place for place in pairs), len(self.sets))
        hints.append(
            self._axiom("parity", number, *(i for i, place in enumerate(pairs) if place in crossing))
        )
        return self._step(crossing, hints)

    def _excluding(self, place: int, obstacle: Obstacle) -> int:
        if obstacle.family != "count":
            return self._axiom(obstacle.family, *obstacle.arguments)
        too_many = (*obstacle.arguments, place)
        return self._step(too_many, [self._axiom("count", *each) for each in self._counting(too_many)])

    def _counting(self, places: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
        counter = self.crossings.counter
        assert counter is not None
        true, count = {odd(*self.crossings.pairs[place]) for place in places}, 0
        for i, statement in enumerate(counter.statements):
            if statement in true:
                yield i, count, 1
                count += 1
            elif count:
                yield i, count - 1, 0
        yield ()

    def _axiom(self, *instance: Any) -> int:
        return self.axioms.setdefault(instance, len(self.axioms) + 1)

    def _step(self, crossing: tuple[int, ...], hints: list[int]) -> int:
        if len(self.steps) >= _MOST_STEPS:
            raise TooHardError("the symmetric cases are too many to write out")
        self.steps.append((crossing, hints))
        return -len(self.steps)
