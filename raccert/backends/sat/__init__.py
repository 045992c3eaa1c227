"""The one SAT interface: numbered clauses in, a model or a proof with hints out."""

from __future__ import annotations

from importlib.util import find_spec

from raccert.backends.sat.cadical import CadicalSolver
from raccert.backends.sat.solver import Clause, SatSolver, Step
from raccert.backends.sat.z3_solver import LoggedZ3Solver, Z3Solver

__all__ = ["Clause", "SatSolver", "Step", "open_solver"]


def open_solver(variables: int, seed: int = 0, *, proof: bool = False, engine: str = "z3") -> SatSolver:
    """A solver for clauses over the variables 1 to `variables`, to be used in a `with` statement.

    `engine` is z3 or cadical. CaDiCaL writes the hints of a proof itself, which pays on hard refutations;
    where python-sat is missing, Z3 stands in.
    """
    if engine not in ("z3", "cadical"):
        raise ValueError(f"no SAT solver is called {engine!r}")
    if engine == "cadical" and find_spec("pysolvers") is not None:
        return CadicalSolver(variables, seed, proof)
    return (LoggedZ3Solver if proof else Z3Solver)(variables, seed)
