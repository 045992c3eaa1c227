"""Running Z3's SAT solver, and keeping its proof."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from raccert.checkers.refutations.clauses import Atom, Instance
from raccert.solvers.attempt import Budget
from raccert.solvers.proofs.formula import Formula
from raccert.solvers.proofs.running import check_within
from raccert.solvers.proofs.trimming import trim

Model = frozenset[Atom]  # the atoms that are true

_TRUE = re.compile(r"k!(\d+) \(\) Bool\s+true")
# With these simplifications on, Z3 learns clauses that do not follow from its log by unit propagation.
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
    with tempfile.TemporaryDirectory(prefix="raccert-", ignore_cleanup_errors=True) as folder:
        log = Path(folder, "proof.drat")
        outcome = _search(formula, variables, log, budget, refine)
        if outcome.status != "unsat":
            return outcome
        steps = trim(formula.clauses, _lemmas(log, len(formula.numbers)), budget)
    return Outcome("unsat", None if steps is None else formula.written(steps))


def _search(
    formula: Formula,
    variables: int,
    log: Path,
    budget: Budget,
    refine: Callable[[Model], Iterable[Instance]] | None,
) -> Outcome:
    """The log is complete once this returns, because the solver closes it when it is freed."""
    import z3

    solver = z3.SolverFor("QF_FD", ctx=z3.Context())
    solver.set("drat.file", str(log))
    solver.set("random_seed", budget.seed % 2**32)
    for option in _UNLOGGED:
        solver.set(option, False)
    # Z3 numbers variables as it meets them. One clause with them all, satisfied by a further one, makes
    # the numbers in its log ours.
    solver.from_string(_dimacs([range(1, variables + 2)], variables + 1))
    solver.check()
    sent = 0
    while len(formula.numbers) <= variables:
        if sent < len(formula.clauses):
            solver.from_string(_dimacs(formula.clauses[sent:], variables))
        sent = len(formula.clauses)
        status = check_within(solver, budget)
        if status != "sat":
            return Outcome(status)
        true = set(map(int, _TRUE.findall(solver.model().sexpr())))
        model = frozenset(atom for atom, number in formula.numbers.items() if number in true)
        if refine is not None and not formula.extend(refine(model), budget):
            break
        if sent == len(formula.clauses):
            return Outcome("sat", model=model)
    return Outcome("unknown")


def _dimacs(clauses: Sequence[Iterable[int]], variables: int) -> str:
    lines = (" ".join(map(str, clause)) + " 0\n" for clause in clauses)
    return f"p cnf {variables} {len(clauses)}\n" + "".join(lines)


def _lemmas(log: Path, variables: int) -> Iterator[tuple[int, ...]]:
    """The learnt clauses. Lines that start with a letter are inputs and deletions."""
    with log.open() as lines:
        for line in lines:
            if not line[0].isalpha():
                clause = tuple(dict.fromkeys(map(int, line.split()[:-1])))
                if max(clause, default=0) <= variables:
                    yield clause
