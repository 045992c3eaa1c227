"""`snap`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from raccert.api.arguments import positive_number
from raccert.api.inputs import document_from
from raccert.api.result import Result, certify
from raccert.backends.budget import Budget
from raccert.errors import InputError
from raccert.formats import Reading
from raccert.model import Document
from raccert.solvers.snapping import CannotSnap, Movement, snap_drawing

DEFAULT_MAX_MOVE = 5.0
DEFAULT_TIMEOUT = 60.0
_METHOD = "snap"
_LISTED = 10  # obstacles in the reason


@dataclass(frozen=True)
class SnapResult(Result):
    """A Result that also says how far points moved, or what is in the way."""

    movement: Movement | None = None
    obstacles: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


def snap(
    source: Any,
    *,
    kind: str | None = None,
    split: str | None = None,
    format: str | None = None,
    view: int | None = None,
    layer: str | Iterable[str] | None = None,
    ignore_extra: bool = False,
    max_move: float = DEFAULT_MAX_MOVE,
    timeout: float = DEFAULT_TIMEOUT,
) -> SnapResult:
    """An exactly right-angled drawing near the given one, with the same crossings and short numbers.

    No point moves by more than `max_move` percent of the drawing's diagonal. If there is no such drawing
    to be found, the answer is "unknown" and `obstacles` names the crossings and contacts in the way.

    >>> import networkx as nx
    >>> graph = nx.complete_graph(4)
    >>> nx.set_node_attributes(graph, {0: (0, 0), 1: (9, 0), 2: (9, 9), 3: (0, 9.1)}, "pos")
    >>> exact = snap(graph)
    >>> exact.answer, exact.verdict.crossings
    ('drawable', 1)
    """
    share, seconds = positive_number(max_move, "max_move") / 100, positive_number(timeout, "timeout")
    drawing = document_from(source, kind, Reading.of(split, format, view, layer, ignore_extra))
    if not drawing.is_drawing:
        lacking = "a dual" if drawing.has_fixed_primal else "coordinates"
        raise InputError(f"there is no drawing to snap without {lacking}; `raccert solve` looks for one")
    try:
        snapped = snap_drawing(drawing, share, Budget.of(seconds))
    except CannotSnap as refusal:
        return SnapResult("unknown", _METHOD, reason=_explain(refusal), obstacles=refusal.obstacles)
    result = certify(_with_report(snapped.drawing, snapped.movement), None, _METHOD)
    return SnapResult(**vars(result), movement=snapped.movement, notes=snapped.notes)


def _with_report(drawing: Document, movement: Movement) -> Document:
    meta = drawing.meta if isinstance(drawing.meta, Mapping) else {}
    return replace(drawing, meta={**meta, "movement": str(movement)})


def _explain(refusal: CannotSnap) -> str:
    more = len(refusal.obstacles) - _LISTED
    return "\n  ".join([str(refusal), *refusal.obstacles[:_LISTED], *([f"and {more} more"] * (more > 0))])
