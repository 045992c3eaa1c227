"""`show`."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from itertools import pairwise
from random import Random
from typing import Any

from raccert.api.checking import with_doubts
from raccert.api.inputs import is_path, record_from, require_kind
from raccert.checkers import Verdict, verify
from raccert.formats import Reading
from raccert.model import Document, Point
from raccert.model.files import PathLike, check_writable, write_atomically
from raccert.model.memory import collector_paused
from raccert.model.validation import validate
from raccert.render import picture_format, render

MOST_VIOLATIONS = 1000
_MOST_CROSSINGS = 50_000  # listing every violation visits every crossing
_SAMPLES = 20_000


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
) -> Verdict | None:
    """Writes a picture, with violations marked, in the format that the suffix names: svg, html, tex or ipe.

    Returns the checker's verdict, or None for a problem. By default vertices are labelled if there is room.
    """
    check_picture_path(path)
    title = os.path.basename(source) if is_path(source) else ""
    record = record_from(source, kind, Reading.of(split, format, view, layer, ignore_extra), doubts=True)
    return write_picture(require_kind(record, kind), path, labels, title, record.doubts)


def check_picture_path(path: PathLike) -> None:
    picture_format(_suffix(path))
    check_writable(path)


def _suffix(path: PathLike) -> str:
    return ".svg" if path == "-" else os.path.splitext(path)[1]


def write_picture(
    document: Document, path: PathLike, labels: bool | None, title: str, doubts: Sequence[str] = ()
) -> Verdict | None:
    validate(document)
    verdict = _verdict(document)
    verdict = None if verdict is None else with_doubts(verdict, doubts)
    violations = verdict.violations[:MOST_VIOLATIONS] if verdict is not None else ()
    texts = {"caption": caption(document, verdict), "summary": _summary(verdict), "title": title}
    with collector_paused():
        write_atomically(path, render(document, _suffix(path), violations, labels=labels, **texts))
    return verdict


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
