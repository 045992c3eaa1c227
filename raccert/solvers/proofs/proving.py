"""From a formula of named axioms to a model, or to the checker's clausal proof."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from raccert.backends.budget import Budget
from raccert.backends.sat import open_solver
from raccert.checkers.refutations.clauses import Atom, Instance
from raccert.model.memory import collector_paused
from raccert.solvers.proofs.formula import Formula

Model = frozenset[Atom]  # the atoms that are true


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
    *,
    engine: str = "z3",
) -> Outcome:
    """Refute the formula, or find a model.

    `refine` is shown each model, and may answer with axioms that it breaks: the search then goes on with
    them. Together they may bring in at most `new_atoms` atoms that the formula lacks.
    """
    variables = len(formula.numbers) + (new_atoms if refine else 0)
    with collector_paused(), open_solver(variables, budget.seed, proof=True, engine=engine) as solver:
        sent = 0
        while len(formula.numbers) <= variables:
            solver.add(formula.clauses[sent:])
            sent = len(formula.clauses)
            status = solver.solve(budget)
            if status != "sat":
                steps = solver.proof(budget) if status == "unsat" else None
                return Outcome(status, None if steps is None else formula.written(steps))
            true = solver.model()
            model = frozenset(atom for atom, number in formula.numbers.items() if number in true)
            if refine is not None and not formula.extend(refine(model), budget):
                break
            if sent == len(formula.clauses):
                return Outcome("sat", model=model)
    return Outcome("unknown")
