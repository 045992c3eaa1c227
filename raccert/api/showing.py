"""`show`."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from itertools import pairwise
from random import Random
from typing import TYPE_CHECKING, Any

from raccert.api.checking import verdict_for_users, with_doubts
from raccert.api.inputs import is_path, record_from, require_kind
from raccert.backends.budget import Budget
from raccert.checkers import Verdict, verify
from raccert.checkers.wording import describe_claim
from raccert.explanations.part import needed_part
from raccert.formats import Reading
from raccert.model import Document, Point
from raccert.model.files import PathLike, check_writable, write_atomically
from raccert.model.memory import collector_paused
from raccert.model.validation import validate
from raccert.render import Needed, picture_format, render

if TYPE_CHECKING:
    from raccert.solvers.snapping import Snapped

MOST_VIOLATIONS = 1000
_MOST_CROSSINGS = 50_000  # listing every violation visits every crossing
_SAMPLES = 20_000
_MOST_SNAPPED = 2000  # segments
_SECONDS_TO_SNAP = 5.0


def show(
    source: Any,
    path: PathLike,
    *,
    kind: str | None = None,
    split: str | None = None,
    format: str | None = None,
    view: int | None = None,
    layer: str | Iterable[str] | None = None,
    ignore_extra: bool = False,
    labels: bool | None = None,
    twin: bool = True,
) -> Verdict | None:
    """Writes a picture, with violations marked, in the format that the suffix names: svg, html, tex or ipe.

    Returns the checker's verdict, or None for a problem. By default vertices are labelled if there is room.
    With `twin`, a drawing whose angles are off stands beside its snapped version, if one is found quickly.

    >>> import networkx as nx, raccert
    >>> show(raccert.draw(nx.petersen_graph()), "petersen.svg").verdict
    'verified'
    """
    check_picture_path(path)
    title = os.path.basename(source) if is_path(source) else ""
    record = record_from(source, kind, Reading.of(split, format, view, layer, ignore_extra), doubts=True)
    verdict = write_picture(require_kind(record, kind), path, labels, title, record.doubts, twin)
    return None if verdict is None else verdict_for_users(verdict)


def check_picture_path(path: PathLike) -> None:
    picture_format(_suffix(path))
    check_writable(path)


def _suffix(path: PathLike) -> str:
    return ".svg" if path == "-" else os.path.splitext(path)[1]


def write_picture(
    document: Document,
    path: PathLike,
    labels: bool | None,
    title: str,
    doubts: Sequence[str] = (),
    twin: bool = True,
) -> Verdict | None:
    validate(document)
    verdict = _verdict(document)
    verdict = None if verdict is None else with_doubts(verdict, doubts)
    write_atomically(path, picture(document, verdict, _suffix(path), labels, title, twin and not doubts))
    return verdict


def picture(
    document: Document,
    verdict: Verdict | None,
    suffix: str,
    labels: bool | None = None,
    title: str = "",
    twin: bool = True,
) -> str:
    """The text of the picture's file, for the checker's verdict on this document."""
    violations = verdict.violations[:MOST_VIOLATIONS] if verdict is not None else ()
    remarks, needed = [caption(document, verdict)], None
    if verdict is None:
        remarks.append(f"Wanted: {describe_claim(document)}.")
    elif verdict.answer == "not_drawable":
        part = needed_part(document)
        needed = Needed(part.vertices, part.edges)
    snapped = _snapped(document, verdict) if twin and verdict is not None else None
    if snapped is not None:
        moved = f"Snapping moves no point by more than {100 * snapped.movement.share:.2g}% of the diagonal"
        remarks.append("; ".join([moved, *snapped.notes]) + ".")
    with collector_paused():
        return render(
            document,
            suffix,
            violations,
            labels=labels,
            caption=" ".join(filter(None, remarks)),
            title=title,
            summary=_summary(verdict),
            twin=snapped.drawing if snapped else None,
            needed=needed,
        )


def _snapped(document: Document, verdict: Verdict) -> Snapped | None:
    is_complete = verdict.crossings is not None
    if not is_complete or all(violation.rule != "angle" for violation in verdict.violations):
        return None
    if sum(1 + len(edge.bends) for graph in document.graphs for edge in graph.edges) > _MOST_SNAPPED:
        return None
    from raccert.api.snapping import DEFAULT_MAX_MOVE
    from raccert.solvers.snapping import CannotSnap, snap_drawing

    try:
        return snap_drawing(document, DEFAULT_MAX_MOVE / 100, Budget.of(_SECONDS_TO_SNAP))
    except CannotSnap:
        return None


def _verdict(document: Document) -> Verdict | None:
    if not document.is_drawing:
        return None if document.refutation is None else verify(document)
    verdict = verify(document)
    if verdict.violations and _estimated_crossings(document) <= _MOST_CROSSINGS:
        complete = verify(document, every=True)
        return complete if complete.violations else verdict
    return verdict


def _estimated_crossings(document: Document) -> float:
    """From a seeded sample of the pairs of segments. Pairs that touch count too, unless at a common end."""
    sheets = [[graph] for graph in document.graphs] if document.kind == "matched" else [document.graphs]
    total = 0.0
    for graphs in sheets:
        points = graphs[0].points or document.points or {}
        polylines = ((points[u], *bends, points[v]) for graph in graphs for u, v, bends in graph.edges)
        segments = [segment for polyline in polylines for segment in pairwise(polyline)]
        pairs = len(segments) * (len(segments) - 1) // 2
        if pairs > _MOST_CROSSINGS // 2:
            random = Random(0)
            sample = (random.sample(segments, 2) for _ in range(_SAMPLES))
            total += pairs * sum(_meet(*a, *b) for a, b in sample) / _SAMPLES
    return total


def _meet(p: Point, q: Point, r: Point, s: Point) -> bool:
    def straddles(a: Point, b: Point, c: Point, d: Point) -> bool:
        first, second = ((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]) for x, y in (c, d))
        return first <= 0 <= second or second <= 0 <= first

    for axis in 0, 1:
        one, other = sorted((p[axis], q[axis])), sorted((r[axis], s[axis]))
        if one[1] < other[0] or other[1] < one[0]:
            return False
    if p != q and r != s and ((p in (r, s)) != (q in (r, s))):
        return False
    return straddles(p, q, r, s) and straddles(r, s, p, q)


def caption(document: Document, verdict: Verdict | None) -> str:
    """What a picture must say about itself. A verified drawing speaks for itself."""
    if verdict is None:
        return ""
    if verdict.verified:
        return "" if document.is_drawing else f"Verified: {verdict.claim}."
    if not verdict.violations:
        return "Inconclusive: " + (verdict.explanation or "").partition("\n")[0] + "."
    if not document.is_drawing:
        return "Rejected: the refutation does not prove its claim."
    count = len(verdict.violations)
    rules = ", ".join(dict.fromkeys(violation.rule for violation in verdict.violations))
    if verdict.crossings is None:
        return (
            f"Rejected ({rules}). The drawing has so many crossings that only the first violation is marked."
        )
    cut = f"; the first {MOST_VIOLATIONS:,} are marked" if count > MOST_VIOLATIONS else ""
    return f"Rejected: {count:,} violation{'s' * (count != 1)} ({rules}){cut}."


def _summary(verdict: Verdict | None) -> str:
    if verdict is None:
        return ""
    if verdict.answer == "not_drawable":
        return verdict.explanation or ""
    crossings = "" if verdict.crossings is None else f" Crossings: {verdict.crossings:,}."
    return f"{'Verified' if verdict.verified else 'The claim'}: {verdict.claim}.{crossings}"
