"""From solvers' runs to proofs that the checker can follow."""

from raccert.solvers.proofs.formula import Formula
from raccert.solvers.proofs.proving import Model, Outcome, prove

__all__ = ["Formula", "Model", "Outcome", "prove"]
