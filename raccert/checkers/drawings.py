"""Runs an engine on each sheet of a drawing, then the rules that need no geometry."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from itertools import chain, islice

from raccert.checkers import claims, conditions, duality, reference, sweep
from raccert.checkers.sheet import Sheet
from raccert.checkers.verdict import Tell, Verdict, Violation
from raccert.checkers.wording import describe_claim
from raccert.model import Document
from raccert.model.conditions import CrossingRules

ENGINES = {"sweep": sweep.examine, "reference": reference.examine}
_chosen = ContextVar("engine", default="sweep")


@contextmanager
def using_engine(engine: str) -> Iterator[None]:
    """Within the block, the refutations that look at a drawing do so with this engine."""
    before = _chosen.set(engine)
    try:
        yield
    finally:
        _chosen.reset(before)


def chosen_engine() -> str:
    return _chosen.get()


def sheets_of(document: Document) -> list[Sheet]:
    if document.kind == "matched":
        return [Sheet([g], g.points or {}, planar_graphs=True, right_angles=False) for g in document.graphs]
    kind, points = document.kind, document.points or {}
    right_angles = document.right_angles and kind != "planar"
    names_edges = document.uncrossed or document.must_cross or document.may_cross is not None
    asked = CrossingRules(document) if names_edges else None, document.hull or (), document.rotation or ()
    return [Sheet(document.graphs, points, kind != "rac", right_angles, kind == "dual", *asked)]


def check_drawing(document: Document, engine: str, every: bool, tell: Tell | None = None) -> Verdict:
    """`tell` goes with `every`."""
    sheets = sheets_of(document)
    if tell is not None:
        tellers = (_once_each(tell, index if len(sheets) > 1 else None) for index in range(len(sheets)))
        sheets = [replace(sheet, tell=teller) for sheet, teller in zip(sheets, tellers)]
    reports = [ENGINES[engine](sheet, every) for sheet in sheets]
    drawn = [
        claims.Drawn(sheet.points, report.curves, offset, len(sheet.graphs))
        for offset, (sheet, report) in enumerate(zip(sheets, reports))
    ]
    found: list[Iterable[Violation]] = [
        [replace(v, graph=index) for v in report.violations] if len(sheets) > 1 else report.violations
        for index, report in enumerate(reports)
    ]
    found += [rule(document, drawn) for rule in claims.RULES]
    found += [rule(document, reports[0]) for rule in conditions.RULES]
    if document.kind == "dual":
        found += [rule(document, reports[0]) for rule in duality.RULES]
    violations = tuple(filter(_is_new(), chain(*found)) if every else islice(chain(*found), 1))
    if tell is not None:
        for violation in violations[sum(len(report.violations) for report in reports) :]:
            tell(violation)

    grids = [sheet.grid for sheet in drawn if sheet.grid is not None]
    angles = [report.min_angle for report in reports if report.min_angle is not None]
    return Verdict(
        "rejected" if violations else "verified",
        describe_claim(document),
        answer=None if violations else "drawable",
        violations=violations,
        crossings=sum(report.crossings for report in reports) if every or not violations else None,
        min_angle=min(angles) if every and angles else None,
        bends=tuple(sheet.most_bends(bit) for sheet in drawn for bit in sheet.bits.values()),
        grid=(max(g[0] for g in grids), max(g[1] for g in grids)) if len(grids) == len(drawn) else None,
    )


def _is_new() -> Callable[[Violation], bool]:
    """A point that lies on a bend lies on two segments, but that is one fault."""
    contacts: set[object] = set()

    def is_new(v: Violation) -> bool:
        if v.rule not in ("vertex-on-edge", "touch"):
            return True
        before = len(contacts)
        contacts.add((v.message, v.vertices, v.edges, v.point, v.graph))
        return len(contacts) > before

    return is_new


def _once_each(tell: Tell, sheet: int | None) -> Tell:
    is_new = _is_new()

    def tell_if_new(violation: Violation) -> None:
        if is_new(violation):
            tell(violation if sheet is None else replace(violation, graph=sheet))

    return tell_if_new
