"""`check`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from raccert.api.inputs import problem_from, record_from, require_kind
from raccert.checkers import Verdict, Violation, verify
from raccert.formats import Reading
from raccert.model.coordinates import point_for_users


def check(
    source: Any,
    *,
    kind: str | None = None,
    problem: Any = None,
    all: bool = False,
    engine: str = "sweep",
    split: str | None = None,
    format: str | None = None,
    view: int | None = None,
    layer: str | Iterable[str] | None = None,
    ignore_extra: bool = False,
    self_contained: bool = False,
) -> Verdict:
    """Verifies a certificate or a drawing: a path, a Document, a Result, a dict, or networkx graphs.

    With `problem`, also that it answers that problem. With `all`, lists every violation.
    With `self_contained`, a refutation that cites a theorem is rejected.
    A figure with a stroke that meets the drawing and is no edge is inconclusive, unless `ignore_extra`.
    Raises InputError if the source is malformed or holds no evidence.

    >>> import networkx as nx
    >>> graph = nx.complete_graph(4)
    >>> nx.set_node_attributes(graph, {0: (0, 0), 1: (9, 0), 2: (9, 9), 3: (0, 9.1)}, "pos")
    >>> verdict = check(graph)
    >>> verdict.verdict, verdict.violations[0].rule
    ('rejected', 'angle')
    """
    record = record_from(source, kind, Reading.of(split, format, view, layer, ignore_extra), doubts=True)
    document = require_kind(record, kind)
    asked = None if problem is None else problem_from([problem], default_kind=kind)
    verdict = verify(document, problem=asked, engine=engine, every=all, self_contained=self_contained)
    return verdict_for_users(with_doubts(verdict, record.doubts))


def verdict_for_users(verdict: Verdict) -> Verdict:
    return replace(verdict, violations=tuple(map(_violation_for_users, verdict.violations)))


def _violation_for_users(violation: Violation) -> Violation:
    pin = {"pin": point_for_users(violation.details["pin"])} if "pin" in violation.details else {}
    return replace(
        violation,
        point=violation.point and point_for_users(violation.point),
        segments=tuple((point_for_users(p), point_for_users(q)) for p, q in violation.segments),
        details={**violation.details, **pin},
    )


def with_doubts(verdict: Verdict, doubts: Sequence[str]) -> Verdict:
    """What holds of a part of a figure is no answer about the figure, unless that part already breaks a rule."""
    if not doubts:
        return verdict
    if verdict.verified:
        verdict = replace(verdict, verdict="inconclusive", answer=None)
    return replace(verdict, explanation="\n  ".join(doubts))
