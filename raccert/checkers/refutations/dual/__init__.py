"""Proofs that a graph cannot be drawn with its dual. docs/proofs/refutations-dual.md has the arguments."""

from raccert.checkers.refutations.dual.angles import check_embeddings
from raccert.checkers.refutations.dual.fixed import check_fixed_primal
from raccert.checkers.refutations.dual.obstructions import check_obstruction

__all__ = ["check_embeddings", "check_fixed_primal", "check_obstruction"]
