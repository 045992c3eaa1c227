"""At most so many of some statements hold, as clauses: the sequential counter of Sinz (CP 2005)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from raccert.checkers.refutations.clauses import Literal, negated
from raccert.checkers.refutations.evidence import ProofError, index


@dataclass(frozen=True)
class AtMost:
    """The atom ("counted", number, i, j) says that more than j of the statements 0 to i hold."""

    number: int  # tells the counters of one proof apart
    statements: Sequence[Literal]
    most: int

    def clause(self, arguments: Sequence[int]) -> list[Literal]:
        """With no arguments, the limit. With (i, j, 0) the count carries on, and with (i, j, 1) it grows."""
        if not arguments:
            return [negated(self._counted(len(self.statements) - 1, self.most))]
        if len(arguments) != 3:
            raise ProofError("a counter takes no arguments, or three")
        i = index(arguments[0], "the statement", len(self.statements))
        j = index(arguments[1], "the count", self.most + 1)
        if not index(arguments[2], "the step", 2):
            return [negated(self._counted(i - 1, j)), self._counted(i, j)]
        before = [negated(self._counted(i - 1, j - 1))] if j else []
        return [*before, negated(self.statements[i]), self._counted(i, j)]

    def arguments(self) -> Iterator[tuple[int, ...]]:
        """Those of all the clauses that the limit needs."""
        if len(self.statements) > self.most:
            yield ()
            for i in range(len(self.statements)):
                yield from ((i, j, 0) for j in range(min(i, self.most + 1)))
                yield from ((i, j, 1) for j in range(min(i, self.most) + 1))

    def _counted(self, i: int, j: int) -> Literal:
        return ("counted", self.number, i, j), True
