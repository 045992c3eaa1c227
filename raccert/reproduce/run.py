"""Rebuilds each result, and has the checker judge it."""

from __future__ import annotations

import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from operator import gt
from pathlib import Path

from raccert.api.drawing import draw_problem
from raccert.api.result import Result, certify
from raccert.api.storage import load
from raccert.api.tidying import tidied
from raccert.backends.budget import Budget
from raccert.checkers import Verdict, verify
from raccert.errors import InternalError
from raccert.model import Document
from raccert.reproduce import dual, matched, simultaneous, single, straight
from raccert.reproduce.result import Bounds, PaperResult

_SECONDS_TO_TIDY = 2.0

RESULTS: tuple[PaperResult, ...] = tuple(
    sorted(
        (result for module in (straight, simultaneous, single, matched, dual) for result in module.RESULTS),
        key=lambda result: not isinstance(result.method, str),
    )
)


@dataclass(frozen=True)
class Row:
    paper: PaperResult
    result: Result
    seconds: float
    faulted: bool = False
    excess: tuple[str, ...] = ()  # where the drawing, or its claim, goes beyond the paper's bounds
    tidied: Result | None = None  # the drawing to show, where it differs from the one constructed

    @property
    def verified(self) -> bool:
        expected = "drawable" if isinstance(self.paper.method, str) else "not_drawable"
        return self.result.answer == expected and bool(self.result.verdict) and not self.excess


@dataclass(frozen=True)
class Departure:
    """A drawing that a printed algorithm makes, and that the checker is expected to reject."""

    slug: str
    drawing: Document
    verdict: Verdict

    @property
    def confirmed(self) -> bool:
        return any(violation.rule == self.drawing.meta["breaks"] for violation in self.verdict.violations)


def rebuild(paper: PaperResult, timeout: float) -> Row:
    start, faulted = time.monotonic(), False
    try:
        result = _answer(paper, timeout)
    except InternalError as error:  # one faulty row should not cost the whole report
        result, faulted = Result("unknown", reason=str(error)), True
    excess = tuple(_excess(result.certificate, paper.bounds)) if result.certificate and paper.bounds else ()
    return Row(paper, result, time.monotonic() - start, faulted or bool(excess), excess)


def with_tidy_drawing(row: Row, timeout: float) -> Row:
    """The tidied drawing is held to the paper's bounds as well."""
    if not row.verified or row.paper.bounds is None:
        return row
    result = tidied(row.result, row.paper.problem(), timeout, _SECONDS_TO_TIDY)
    if (
        result is row.result
        or result.certificate is None
        or any(_excess(result.certificate, row.paper.bounds))
    ):
        return row
    return replace(row, tidied=result)


def _excess(drawing: Document, bounds: Bounds) -> Iterator[str]:
    """The checker holds the drawing to the paper's claims in place of the construction's."""
    graphs = tuple(
        replace(graph, max_bends=bends, max_bent_edges=bounds.bent_edges)
        for graph, bends in zip(drawing.graphs, bounds.bends, strict=True)
    )
    verdict = verify(replace(drawing, graphs=graphs, grid=bounds.grid, fixed_edges=bounds.fixed_edges))
    if not verdict:
        yield verdict.violations[0].message if verdict.violations else str(verdict.explanation)
    if bounds.grid and drawing.grid and any(map(gt, drawing.grid, bounds.grid)):
        yield "the claimed grid {} x {} exceeds the stated {} x {}".format(*drawing.grid, *bounds.grid)
    for graph, bends in zip(drawing.graphs, bounds.bends):
        if (graph.max_bends or 0) > bends:
            yield f"the claimed {graph.max_bends} bends exceed the stated {bends}"
        if bounds.bent_edges is not None and (graph.max_bent_edges or 0) > bounds.bent_edges:
            yield f"the claimed {graph.max_bent_edges} bent edges exceed the stated {bounds.bent_edges}"


def _answer(paper: PaperResult, timeout: float) -> Result:
    problem = paper.problem()
    if isinstance(paper.method, str):
        return draw_problem(problem, paper.method, None, False, timeout)
    finding = paper.method(problem, Budget.of(timeout))
    if finding is None or finding.certificate is None:
        return Result("unknown", reason=f"no refutation was found in {timeout:g} seconds")
    return certify(finding.certificate, problem, finding.method)


def departures() -> list[Departure]:
    here = Path(__file__).parent
    # A wheel carries a copy of the folder; a checkout has it in corpora/.
    folders = [
        folder for folder in (here / "rejected", here.parents[1] / "corpora" / "rejected") if folder.is_dir()
    ]
    drawings = {path.stem: load(path) for folder in folders[:1] for path in sorted(folder.glob("*.json"))}
    if not drawings:
        raise InternalError("the rejected drawings are missing from this installation")
    return [Departure(slug, drawing, verify(drawing, every=True)) for slug, drawing in drawings.items()]
