"""`tidy`, and the tidying of what a search has found."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from raccert.api.arguments import positive_number
from raccert.api.inputs import document_from
from raccert.api.result import Result, certify
from raccert.backends.budget import Budget
from raccert.checkers import Verdict, Violation, verify
from raccert.errors import InputError
from raccert.formats import Reading
from raccert.model import Document

DEFAULT_TIMEOUT = 15.0
MOST_POINTS = 5000  # vertices and bends
MOST_CROSSINGS = 200_000
_METHOD = "tidy"
# After a search:
_SHARE_OF_TIMEOUT = 0.1
_MOST_SECONDS = 4.0
_MOST_POINTS_FOUND = 400


@dataclass(frozen=True)
class TidyResult(Result):
    """A Result with the clearance that the drawing had and has, or with the rule that it breaks."""

    clearance_before: float | None = None
    clearance: float | None = None
    violations: tuple[Violation, ...] = ()
    notes: tuple[str, ...] = ()


def tidy(
    source: Any,
    *,
    kind: str | None = None,
    split: str | None = None,
    format: str | None = None,
    view: int | None = None,
    layer: str | Iterable[str] | None = None,
    ignore_extra: bool = False,
    timeout: float = DEFAULT_TIMEOUT,
) -> TidyResult:
    """The drawing with more clearance and shorter numbers, and the same claims, conditions and crossings.

    It is never worse than the one given. If the checker does not verify that one, the answer is "unknown".

    >>> import raccert
    >>> triangle = raccert.Graph.of(["ab", "bc", "ca"])
    >>> sliver = raccert.Document("planar", (triangle,), {"a": (0, 0), "b": (1000, 0), "c": (500, 1)})
    >>> result = raccert.tidy(sliver)
    >>> result.clearance_before, result.clearance > 0.8
    (0.001, True)
    """
    seconds = positive_number(timeout, "timeout")
    drawing = document_from(source, kind, Reading.of(split, format, view, layer, ignore_extra))
    if not drawing.is_drawing:
        raise InputError("there is no drawing to tidy; `raccert solve` looks for one")
    verdict = verify(drawing)
    if not verdict:
        return TidyResult("unknown", _METHOD, reason=_refusal(verdict), violations=verdict.violations)
    if _is_too_large(drawing, verdict, MOST_POINTS):
        note = f"left as it is: the limits are {MOST_POINTS:,} vertices and bends, and {MOST_CROSSINGS:,} crossings"
        return TidyResult(**vars(certify(drawing, None, _METHOD)), notes=(note,))
    from raccert.solvers.tidying import tidy_drawing

    done = tidy_drawing(drawing, Budget.of(seconds))
    notes = ("left as it is: found no better drawing",) * (done.drawing is drawing)
    result = certify(done.drawing, None, _METHOD)
    return TidyResult(**vars(result), clearance_before=done.before, clearance=done.after, notes=notes)


def tidied(result: Result, problem: Document | None, timeout: float, time_left: float = math.inf) -> Result:
    """A search's result with its drawing tidied, in a small share of the search's timeout.

    It keeps its method and answers the problem as before. Any other result, or a large drawing, stays as it is.
    """
    drawing, verdict = result.certificate, result.verdict
    if drawing is None or verdict is None or not drawing.is_drawing:
        return result
    if _is_too_large(drawing, verdict, _MOST_POINTS_FOUND):
        return result
    from raccert.solvers.tidying import tidy_drawing

    budget = Budget.of(min(_SHARE_OF_TIMEOUT * timeout, _MOST_SECONDS, time_left))
    better = tidy_drawing(
        drawing, budget, fixed_primal=problem is not None and problem.has_fixed_primal
    ).drawing
    return result if better is drawing else certify(better, problem, result.method or _METHOD)


def _is_too_large(drawing: Document, verdict: Verdict, most_points: int) -> bool:
    bends = sum(len(edge.bends) for graph in drawing.graphs for edge in graph.edges)
    return len(drawing.vertices) + bends > most_points or (verdict.crossings or 0) > MOST_CROSSINGS


def _refusal(verdict: Verdict) -> str:
    if not verdict.violations:
        return f"the drawing cannot be examined: {verdict.explanation}"
    fault = verdict.violations[0]
    advice = "; `raccert snap` makes nearly right angles exact" * (fault.rule == "angle")
    return f"only a verified drawing can be tidied, and this one is rejected: {fault.rule}: {fault.message}{advice}"
