"""What every SAT solver offers."""

from __future__ import annotations

import os
import tempfile
from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from typing import IO, Any, Self, TypeAlias

from raccert.backends.budget import Budget

Clause: TypeAlias = Sequence[int]  # in DIMACS numbers
# A derived clause and its hints. Hints count from 0, through the added clauses and on through the steps.
Step: TypeAlias = tuple[Collection[int], list[int]]
_BLOCK = 4096


def require_room(log: IO[Any]) -> None:
    """Raises the OSError of a full disk, on which a solver cuts its log short without a word."""
    end = os.fstat(log.fileno()).st_size
    try:
        os.pwrite(log.fileno(), bytes(_BLOCK), end)
        os.pwrite(log.fileno(), b"0", end + _BLOCK)  # the first may have been cut short
    except OSError as error:
        raise OSError(error.errno, error.strerror, f"a proof in {tempfile.gettempdir()}") from None
    os.ftruncate(log.fileno(), end)


class SatSolver(ABC):
    """Incremental. It keeps its budget, lets signals through at once, and names no temporary file."""

    def __init__(self, variables: int) -> None:
        self.variables = variables

    @abstractmethod
    def add(self, clauses: Sequence[Clause]) -> None:
        """More clauses, before or between calls of `solve`."""

    @abstractmethod
    def solve(self, budget: Budget) -> str:
        """sat, unsat, or unknown if the time ran out. It may be called again to go on."""

    @abstractmethod
    def model(self) -> set[int]:
        """After sat: the variables that are true."""

    def proof(self, budget: Budget) -> list[Step] | None:
        """After unsat, once: the steps to the empty clause. None if none were kept, or time runs out."""
        return None

    @abstractmethod
    def close(self) -> None:
        """Free the solver and its log."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def count(self, literals: Sequence[int], least: int, most: int) -> None:
        """Demand that from `least` to `most` of the literals hold, with a unary counter in new variables."""
        self.variables += 1
        true = self.variables
        reached = [true] + [-true] * (most + 1)  # reached[k]: at least k of the literals so far hold
        clauses = [[true]]
        for literal in literals:
            before, reached = reached, [true, *range(self.variables + 1, self.variables + most + 2)]
            self.variables += most + 1
            for fewer, already, now in zip(before, before[1:], reached[1:]):
                clauses += [[-already, now], [-fewer, -literal, now], [-now, fewer], [-now, already, literal]]
        self.add([*clauses, [reached[least]], [-reached[most + 1]]])
