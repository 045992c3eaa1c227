"""Z3's SAT solver. Clauses go in as text, which is far quicker than building terms."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Sequence

from raccert.backends.budget import Budget
from raccert.backends.sat.solver import Clause, SatSolver, Step, require_room
from raccert.backends.sat.trimming import Gap, trim
from raccert.backends.smt import check_within

_TRUE = re.compile(r"k!(\d+) \(\) Bool\s+true")
_CLAUSES_AT_ONCE = 50_000  # Z3 heeds neither signals nor the clock while it reads
_MOST_GAPS = 20
# With these simplifications on, Z3 learns many clauses that do not follow from its log by unit propagation.
_UNLOGGED = ("asymm_branch", "elim_vars", "probing", "scc", "subsumption")


class Z3Solver(SatSolver):
    def __init__(self, variables: int, seed: int) -> None:
        import z3

        super().__init__(variables)
        self._solver = z3.SolverFor("QF_FD", ctx=z3.Context())  # its own context makes runs repeatable
        self._solver.set("random_seed", seed % 2**32)
        self._clauses: list[Clause] = []
        self._sent = 0

    def add(self, clauses: Sequence[Clause]) -> None:
        self._clauses += clauses

    def solve(self, budget: Budget) -> str:
        while self._sent < len(self._clauses) and budget.remaining:
            some = self._clauses[self._sent : self._sent + _CLAUSES_AT_ONCE]
            self._solver.from_string(_dimacs(some, self.variables))
            self._sent += len(some)
        return check_within(self._solver, budget)

    def model(self) -> set[int]:
        return set(map(int, _TRUE.findall(self._solver.model().sexpr())))

    def close(self) -> None:
        self._solver = None


class LoggedZ3Solver(Z3Solver):
    """It logs what it learns, without hints. `variables` cannot grow."""

    def __init__(self, variables: int, seed: int) -> None:
        super().__init__(variables, seed)
        self._log = tempfile.TemporaryFile("w+")  # noqa: SIM115
        self._solver.set("drat.file", f"/dev/fd/{self._log.fileno()}")
        for option in _UNLOGGED:
            self._solver.set(option, False)
        # Z3 numbers variables as it meets them. One clause with them all, satisfied by a further one, makes
        # the numbers in its log ours.
        self._solver.from_string(_dimacs([range(1, variables + 2)], variables + 1))
        check_within(self._solver, Budget.of(float("inf")))

    def proof(self, budget: Budget) -> list[Step] | None:
        """Now and then Z3 leaves a step out of its log; a run of its own then fills the gap."""
        lemmas = self.learnt()
        for attempt in range(_MOST_GAPS):
            try:
                return trim(self._clauses, lemmas, budget)
            except Gap as gap:
                place = gap.lemma
            goal = lemmas[place] if place < len(lemmas) else ()
            with LoggedZ3Solver(self.variables, budget.seed + attempt) as run:
                run.add([*self._clauses, *lemmas[:place], *((-literal,) for literal in goal)])
                if run.solve(budget) != "unsat":
                    break
                lemmas[place:place] = [
                    tuple(dict.fromkeys([*lemma, *goal]))
                    for lemma in run.learnt()
                    if not any(-literal in lemma for literal in goal)
                ]
        return None

    def learnt(self) -> list[Clause]:
        """Ends the run. Lines of the log that start with a letter are inputs and deletions."""
        super().close()  # which flushes the log
        require_room(self._log)
        self._log.seek(0)
        lines = (line.split()[:-1] for line in self._log if not line[0].isalpha())
        clauses = (tuple(dict.fromkeys(map(int, words))) for words in lines)
        return [clause for clause in clauses if max(clause, default=0) <= self.variables]

    def close(self) -> None:
        super().close()
        self._log.close()


def _dimacs(clauses: Sequence[Clause], variables: int) -> str:
    lines = (" ".join(map(str, clause)) + " 0\n" for clause in clauses)
    return f"p cnf {variables} {len(clauses)}\n" + "".join(lines)
