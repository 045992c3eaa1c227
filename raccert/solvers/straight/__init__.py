"""Refutations for the kinds planar, rac and simultaneous."""

from raccert.solvers.straight.ladder import refute
from raccert.solvers.subgraphs import refute_by_subgraph

__all__ = ["refute", "refute_by_subgraph"]
