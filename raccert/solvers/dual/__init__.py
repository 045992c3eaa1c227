"""Searches for a drawing of a graph with its dual, and for a proof that there is none."""

from raccert.solvers.dual.drawing import find_drawing
from raccert.solvers.dual.refuting import refute

__all__ = ["find_drawing", "refute"]
