"""From Z3's runs to proofs that the checker can follow."""

from raccert.solvers.proofs.formula import Formula
from raccert.solvers.proofs.sat import Outcome, prove

__all__ = ["Formula", "Outcome", "prove"]
