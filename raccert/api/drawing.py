"""`draw`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, Unpack

from raccert.api.conditions import Conditions
from raccert.api.inputs import problem_from
from raccert.api.result import Result, certify
from raccert.checkers import verify
from raccert.constructions.base import Options, hints_for
from raccert.constructions.registry import NoneApplies, construct, explain, named
from raccert.errors import NotApplicable
from raccert.formats import Reading
from raccert.model import Document
from raccert.model.memory import collector_paused

_TRY_SOLVE = "`raccert solve` searches for a drawing or a refutation instead"


def draw(
    *sources: Any,
    kind: str | None = None,
    bends: int | None = None,
    construction: str | None = None,
    right_angles: bool | None = None,
    fixed_edges: bool = False,
    outer_vertex: bool = False,
    hints: Mapping[str, Any] | None = None,
    compact: bool = False,
    timeout: float = 60.0,
    split: str | None = None,
    format: str | None = None,
    view: int | None = None,
    layer: str | Iterable[str] | None = None,
    ignore_extra: bool = False,
    **conditions: Unpack[Conditions],
) -> Result:
    """Draws one problem, or one or more graphs, with a construction from the literature, and checks the drawing.

    The answer is "unknown", with a reason, if no construction meets the limits and the `conditions`, which
    are those of `solve`.

    >>> import networkx as nx
    >>> draw(nx.petersen_graph()).answer
    'drawable'
    """
    limits = {"right_angles": right_angles, "fixed_edges": fixed_edges, "outer_vertex": outer_vertex}
    reading = Reading.of(split, format, view, layer, ignore_extra)
    problem = problem_from(
        sources, kind, bends, reading, **limits, conditions=conditions, **defaults_of(construction)
    )
    return draw_problem(problem, construction, hints, compact, timeout)


def defaults_of(name: str | None) -> dict[str, Any]:
    """What naming a construction says about plain graphs: the kind, and whether angles are free."""
    if name is None:
        return {}
    found = named(name)
    kinds = [kind for construction in found for kind in construction.kinds]
    default_kind = kinds[0] if kinds in (["matched"], ["dual"]) else None
    return {"default_kind": default_kind, "default_right_angles": found[0].right_angles}


def _as_it_is(drawing: Document, problem: Document) -> Document:
    for fault in verify(drawing, problem=problem).violations:
        raise NotApplicable(f"its drawing breaks rule {fault.rule}: {fault.message}")
    return drawing


def draw_problem(
    problem: Document, name: str | None, hints: Mapping[str, Any] | None, compact: bool, timeout: float
) -> Result:
    options = Options(hints_for(problem, hints), timeout, _as_it_is)
    try:
        with collector_paused():
            name, drawing = construct(problem, options, name)
    except NoneApplies as refusal:
        return Result("unknown", reason=f"{explain(problem, options, refusal)}\n  {_TRY_SOLVE}")
    except NotApplicable as reason:
        return Result("unknown", name, reason=str(reason))
    if compact:
        from raccert.constructions import compaction

        drawing = compaction.compact(drawing, lambda smaller: verify(smaller, problem=problem).verified)
    return certify(drawing, problem, name)
