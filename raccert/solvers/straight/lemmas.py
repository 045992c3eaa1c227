"""Given an order type and its crossings, find lemmas on angles that rule them out."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from raccert.backends.budget import Budget
from raccert.backends.linear import find_multipliers
from raccert.checkers.refutations.clauses import Instance
from raccert.checkers.refutations.evidence import ProofError
from raccert.checkers.refutations.straight.directions import Lemma, check_lemma
from raccert.solvers.straight.acute import ACUTE
from raccert.solvers.straight.angle_program import Row, angle_program
from raccert.solvers.straight.tables import Tables, matches, restricted
from raccert.solvers.straight.turning import clashing_vertices

_MOST_MATCHES = 4  # of one lemma in one model
_ENOUGH = 12  # instances for one model
_MOST_VERTICES = 12  # of one lemma


class Lemmas:
    """ACUTE and those learnt so far: as the checker understands them, and as it reads them."""

    def __init__(self) -> None:
        self.checked: list[Lemma] = [check_lemma(ACUTE)]
        self.written: list[list[Any]] = [ACUTE]
        self._recent = [0]  # the one that was last broken comes first

    def broken_by(self, tables: Tables, budget: Budget) -> list[Instance]:
        """Instances that the model breaks: of old lemmas if there are any, else of a new one."""
        mirrored = {**tables, "left": ~tables["left"]}
        broken: list[Instance] = []
        for number in tuple(self._recent):
            lemma = self.checked[number]
            found = [
                (family, number, *images)
                for family, truth in (("lemma", tables), ("mirrored-lemma", mirrored))
                for images in matches(lemma.premises, lemma.size, truth)[:_MOST_MATCHES].tolist()
            ]
            if found:
                self._recent.remove(number)
                self._recent.insert(0, number)
                if len(broken := broken + found) >= _ENOUGH:
                    break
        return broken or self._learnt_from(tables, budget)

    def _learnt_from(self, tables: Tables, budget: Budget) -> list[Instance]:
        vertices = clashing_vertices(tables)
        if not 0 < len(vertices) <= _MOST_VERTICES:
            return []
        rows = angle_program(len(vertices)).contradiction(restricted(tables, vertices))
        weights = find_multipliers([row.constraint for row in rows], budget) if rows else None
        if weights is None:
            return []
        terms, order = _general([(weight, row) for weight, row in zip(weights, rows) if weight])
        try:
            self.checked.append(check_lemma(terms))
        except ProofError:  # it has too many premises
            return []
        self.written.append(terms)
        self._recent.insert(0, len(self.written) - 1)
        return [("lemma", len(self.written) - 1, *(vertices[place] for place in order))]


def _general(terms: Sequence[tuple[int, Row]]) -> tuple[list[Any], list[int]]:
    """The terms with their vertices numbered from 0, and the old numbers.

    Vertices of crossings come first, so that a search for matches meets the rarest premises early.
    """
    crossings = [atom for _, row in terms for atom, _ in row.premises if atom[0] == "cross"]
    order = list(
        dict.fromkeys(v for part in crossings + [row.instance for _, row in terms] for v in part[1:])
    )
    return [[weight, [row.instance[0], *map(order.index, row.instance[1:])]] for weight, row in terms], order
