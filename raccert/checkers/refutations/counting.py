"""A straight-line drawing with right-angle crossings on n >= 4 vertices has at most 4n - 10 edges.

The bound is a theorem of Didimo, Eades and Liotta (Drawing graphs with right angle crossings, 2009).
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from raccert.checkers.refutations.claims import StraightEdges, by_length, listed
from raccert.checkers.refutations.clauses import Refuted
from raccert.checkers.refutations.evidence import ProofError, fields, vertex_names
from raccert.model import Document

THEOREM = (
    "Didimo, Eades and Liotta, Drawing graphs with right angle crossings (2009): "
    "a straight-line RAC drawing on n >= 4 vertices has at most 4n - 10 edges"
)


def check(problem: Document, refutation: Mapping[str, Any]) -> Refuted:
    _, chosen = fields(refutation, "a refutation by counting", "method", "vertices")
    names = vertex_names(chosen, "vertices", set(problem.vertices))
    names.sort(key=by_length)
    claim = StraightEdges.of(problem, names)
    claim.require_right_angles()
    n, m = len(names), len(claim.edges())
    if n < 4:
        raise ProofError("the bound of 4n - 10 edges needs at least 4 vertices")
    if m <= 4 * n - 10:
        raise ProofError(f"{m} straight edges on {n} vertices are within the bound of {4 * n - 10}")
    return Refuted(
        f"The {n} vertices {listed(names)} are joined by {m} straight edges, but a straight-line drawing "
        f"with right-angle crossings has at most 4n - 10 = {4 * n - 10} (Didimo, Eades and Liotta).",
        trusts=(THEOREM,),
    )
