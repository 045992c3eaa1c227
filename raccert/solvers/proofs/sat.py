"""Running Z3's SAT solver, and keeping its proof."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from raccert.backends.budget import Budget
from raccert.backends.smt import check_within
from raccert.checkers.refutations.clauses import Atom, Instance
from raccert.solvers.proofs.formula import Formula
from raccert.solvers.proofs.trimming import Clause, Gap, Step, trim

Model = frozenset[Atom]  # the atoms that are true

_TRUE = re.compile(r"k!(\d+) \(\) Bool\s+true")
_MOST_GAPS = 20
# With these simplifications on, Z3 learns many clauses that do not follow from its log by unit propagation.
_UNLOGGED = ("asymm_branch", "elim_vars", "probing", "scc", "subsumption")


@dataclass(frozen=True)
class Outcome:
    """`status` is sat, unsat or unknown. An unsat without a proof is only the solver's word."""

    status: str
    proof: dict[str, Any] | None = None
    model: Model = frozenset()


def prove(
    formula: Formula,
    budget: Budget,
    refine: Callable[[Model], Iterable[Instance]] | None = None,
    new_atoms: int = 4096,
) -> Outcome:
    """Refute the formula, or find a model.

    `refine` is shown each model, and may answer with axioms that it breaks: the search then goes on with
    them. Together they may bring in at most `new_atoms` atoms that the formula lacks.
    """
    variables = len(formula.numbers) + (new_atoms if refine else 0)
    with _logged_solver(variables, budget.seed) as run:
        outcome = _search(run, formula, budget, refine)
        if outcome.status != "unsat":
            return outcome
        lemmas = run.finish()
    steps = _steps(formula.clauses, lemmas, variables, budget)
    return Outcome("unsat", None if steps is None else formula.written(steps))


def _search(
    run: _Run, formula: Formula, budget: Budget, refine: Callable[[Model], Iterable[Instance]] | None
) -> Outcome:
    sent = 0
    while len(formula.numbers) <= run.variables:
        status = run.check(formula.clauses[sent:], budget)
        sent = len(formula.clauses)
        if status != "sat":
            return Outcome(status)
        true = run.true_variables()
        model = frozenset(atom for atom, number in formula.numbers.items() if number in true)
        if refine is not None and not formula.extend(refine(model), budget):
            break
        if sent == len(formula.clauses):
            return Outcome("sat", model=model)
    return Outcome("unknown")


def _steps(
    axioms: Sequence[Clause], lemmas: list[Clause], variables: int, budget: Budget
) -> list[Step] | None:
    """Trim the log. Now and then Z3 leaves a step out of it; a run of its own then fills the gap."""
    for attempt in range(_MOST_GAPS):
        try:
            return trim(axioms, lemmas, budget)
        except Gap as gap:
            place = gap.lemma
        goal = lemmas[place] if place < len(lemmas) else ()
        denial = [(-literal,) for literal in goal]
        with _logged_solver(variables, budget.seed + attempt) as run:
            if run.check([*axioms, *lemmas[:place], *denial], budget) != "unsat":
                break
            lemmas[place:place] = [
                tuple(dict.fromkeys([*lemma, *goal]))
                for lemma in run.finish()
                if not any(-literal in lemma for literal in goal)
            ]
    return None


@contextmanager
def _logged_solver(variables: int, seed: int) -> Iterator[_Run]:
    with tempfile.TemporaryDirectory(prefix="raccert-", ignore_cleanup_errors=True) as folder:
        yield _Run(variables, seed, Path(folder, "proof.drat"))


class _Run:
    def __init__(self, variables: int, seed: int, log: Path) -> None:
        import z3

        self.variables, self._log = variables, log
        self._solver = z3.SolverFor("QF_FD", ctx=z3.Context())
        self._solver.set("drat.file", str(log))
        self._solver.set("random_seed", seed % 2**32)
        for option in _UNLOGGED:
            self._solver.set(option, False)
        # Z3 numbers variables as it meets them. One clause with them all, satisfied by a further one, makes
        # the numbers in its log ours.
        self._solver.from_string(_dimacs([range(1, variables + 2)], variables + 1))
        self._solver.check()

    def check(self, more: Sequence[Clause], budget: Budget) -> str:
        if more:
            self._solver.from_string(_dimacs(more, self.variables))
        return check_within(self._solver, budget)

    def true_variables(self) -> set[int]:
        return set(map(int, _TRUE.findall(self._solver.model().sexpr())))

    def finish(self) -> list[Clause]:
        """The learnt clauses. Lines that start with a letter are inputs and deletions."""
        del self._solver  # which closes the log
        with self._log.open() as lines:
            learnt = (line.split()[:-1] for line in lines if not line[0].isalpha())
            clauses = (tuple(dict.fromkeys(map(int, words))) for words in learnt)
            return [clause for clause in clauses if max(clause, default=0) <= self.variables]


def _dimacs(clauses: Sequence[Iterable[int]], variables: int) -> str:
    lines = (" ".join(map(str, clause)) + " 0\n" for clause in clauses)
    return f"p cnf {variables} {len(clauses)}\n" + "".join(lines)
