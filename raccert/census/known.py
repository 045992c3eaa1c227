"""Refutations from another store, for the problems that contain one of its refuted ones."""

from __future__ import annotations

import os

from raccert.backends.budget import Budget
from raccert.census.packing import shape_of, unpack
from raccert.census.reuse import METHODS, can_reuse, carry_over, find_donor
from raccert.census.store import open_store
from raccert.census.tasks import Donor
from raccert.checkers import verify
from raccert.errors import InputError
from raccert.model import Document
from raccert.model.files import PathLike
from raccert.solvers.attempt import Finding

MOST_KNOWN = 5000
_STEPS = 200_000  # of the search for one subgraph


class Known:
    """The smallest refuted problems of a store. Their ids are negative, to tell them from a census's own."""

    def __init__(self, path: PathLike) -> None:
        self.path = os.fspath(path)
        query = """SELECT id, problem FROM problems JOIN results USING (id)
                   WHERE answer = 'not_drawable' AND method != ? ORDER BY vertices, edges LIMIT ?"""
        with open_store(self.path) as store:
            rows = store.db.execute(query, (METHODS["not_drawable"], MOST_KNOWN)).fetchall()
        problems = ((id, unpack(packed)) for id, packed in rows)
        self.donors = [Donor(-id, "not_drawable", shape_of(each)) for id, each in problems if can_reuse(each)]
        self._checked: set[int] = set()

    def packed(self, id: int) -> tuple[bytes, bytes]:
        """A donor's problem and certificate. Raises InputError unless that refutes it."""
        with open_store(self.path) as store:
            problem, certificate = store.packed(-id)
        if id not in self._checked:
            if verify(unpack(certificate or b"", problem), problem=unpack(problem)).answer != "not_drawable":
                raise InputError(f"{self.path}: the refutation of problem {-id} does not check")
            self._checked.add(id)
        return problem, certificate or b""

    def refute(self, problem: Document, budget: Budget) -> Finding | None:
        """The certificate holds the whole proof, and does not depend on the store."""
        for donor in self.donors if can_reuse(problem) else ():
            if budget.remaining and find_donor(problem, [donor], 4 * _STEPS):
                part, packed = self.packed(donor.id)
                carried = carry_over(problem, unpack(part), unpack(packed, part), _STEPS)
                if carried is not None:
                    return Finding(METHODS["not_drawable"], carried)
        return None
