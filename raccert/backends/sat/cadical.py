"""CaDiCaL 1.9.5, from python-sat.

Its extension module is called directly. The class around it opens the log before LRAT can be chosen, and
leaves the solver by a long jump on Ctrl-C.
"""

from __future__ import annotations

import tempfile
import time
from collections.abc import Sequence

from raccert.backends.budget import Budget
from raccert.backends.sat.lrat import needed_steps
from raccert.backends.sat.solver import Clause, SatSolver, Step, require_room

_SECONDS_AT_ONCE = 0.25  # signals and the clock are heeded between two calls
_FIRST_CONFLICTS = 200
_NO_SIGNAL_HANDLER = 0
# Eliminating variables makes proofs longer, and must be undone whenever clauses are added. The other
# simplifications gain nothing here, and without them each hint forces one literal, as the checker demands.
_OPTIONS = {"lrat": 1, "binary": 0, "elim": 0, "inprocessing": 0, "lucky": 0, "walk": 0}


class CadicalSolver(SatSolver):
    def __init__(self, variables: int, seed: int, proof: bool) -> None:
        import pysolvers

        super().__init__(variables)
        self._library = pysolvers
        self._solver = pysolvers.cadical195_new()
        for option, value in {**_OPTIONS, "lrat": int(proof), "seed": seed % 2**30}.items():
            pysolvers.cadical195_set(self._solver, option, value)
        self._log = tempfile.TemporaryFile() if proof else None  # noqa: SIM115
        self._stream = pysolvers.cadical195_tracepr(self._solver, self._log) if proof else None
        self._clauses: list[Clause] = []
        self._conflicts = _FIRST_CONFLICTS

    def add(self, clauses: Sequence[Clause]) -> None:
        add, solver = self._library.cadical195_add_cl, self._solver
        for clause in clauses:
            add(solver, clause)
        self._clauses += clauses

    def solve(self, budget: Budget) -> str:
        while budget.remaining:
            began = time.monotonic()
            self._library.cadical195_cbudget(self._solver, self._conflicts)
            if status := self._library.cadical195_solve_lim(self._solver, [], _NO_SIGNAL_HANDLER):
                return "sat" if status > 0 else "unsat"
            quick = time.monotonic() - began < min(_SECONDS_AT_ONCE, budget.remaining) / 2
            self._conflicts = (
                2 * self._conflicts if quick else max(_FIRST_CONFLICTS, self._conflicts * 3 // 4)
            )
        return "unknown"

    def model(self) -> set[int]:
        return {literal for literal in self._library.cadical195_model(self._solver) or () if literal > 0}

    def proof(self, budget: Budget) -> list[Step] | None:
        if self._log is None:
            return None
        self._library.flushpr(self._stream)
        require_room(self._log)
        return needed_steps(self._log, self._clauses, budget)

    def close(self) -> None:
        if self._solver is not None:
            self._library.cadical195_del(self._solver, self._log)
            self._solver = None
        if self._log is not None:
            self._log.close()
