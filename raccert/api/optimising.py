"""`optimise`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Unpack

from raccert.api.arguments import positive_number, seed_from
from raccert.api.conditions import Conditions
from raccert.api.inputs import problem_from
from raccert.api.result import Result, certify
from raccert.api.solving import DEFAULT_TIMEOUT, known_refuter, minimised, progress_bar, straight_by_default
from raccert.api.tidying import tidied
from raccert.backends.budget import Budget
from raccert.backends.workers import Workers
from raccert.constructions.base import hints_for
from raccert.errors import InputError, InternalError
from raccert.formats import Reading
from raccert.model import Document
from raccert.model.files import PathLike
from raccert.model.validation import validate
from raccert.numbers import describe_value
from raccert.solvers.attempt import Finding, Search, citing_nothing
from raccert.solvers.driver import GRACE, decide
from raccert.solvers.measures import MEASURES, Measure
from raccert.solvers.narrowing import Gap, tries


@dataclass(frozen=True)
class Optimum:
    """The best drawing that was found, and the refutation of the greatest value that was ruled out."""

    least: str  # crossings, bends or grid
    answer: str = "unknown"  # or drawable; not_drawable when no value at all has a drawing
    best: int | None = None
    lower_bound: int | None = 0  # the least value that is not refuted; None when all are
    drawing: Result | None = None  # its certificate claims `best`
    refutation: Result | None = None  # of `lower_bound` - 1, or of the problem as it stands

    @property
    def optimal(self) -> bool:
        return self.best is not None and self.best == self.lower_bound

    @property
    def certificates(self) -> tuple[Document, ...]:
        """The drawing, then the refutation, as far as they exist."""
        results = self.drawing, self.refutation
        return tuple(result.certificate for result in results if result and result.certificate)

    def _repr_svg_(self) -> str | None:
        return self.drawing._repr_svg_() if self.drawing else None


def optimise(
    *sources: Any,
    least: str,
    kind: str | None = None,
    bends: int | None = None,
    right_angles: bool | None = None,
    fixed_edges: bool = False,
    outer_vertex: bool = False,
    timeout: float = DEFAULT_TIMEOUT,
    seed: int = 0,
    minimise: bool = False,
    progress: bool = False,
    split: str | None = None,
    format: str | None = None,
    view: int | None = None,
    layer: str | Iterable[str] | None = None,
    ignore_extra: bool = False,
    self_contained: bool = False,
    tidy: bool = True,
    known: PathLike | None = None,
    **conditions: Unpack[Conditions],
) -> Optimum:
    """Finds the `least` number of "crossings", of "bends" on one edge, or of lines a side of a square "grid".

    The other arguments are those of `solve`. When the time runs out, `best` and `lower_bound` show the gap.

    >>> import networkx as nx
    >>> found = optimise(nx.complete_bipartite_graph(3, 3), least="grid")
    >>> found.best, found.optimal
    (4, True)
    """
    limits = {"right_angles": right_angles, "fixed_edges": fixed_edges, "outer_vertex": outer_vertex}
    reading = Reading.of(split, format, view, layer, ignore_extra)
    problem = problem_from(sources, kind, bends, reading, **limits, conditions=conditions)
    problem = citing_nothing(problem) if self_contained else problem
    with Workers() as workers:
        *_, last = improvements(
            problem, least, workers, timeout, seed, minimise, progress, tidy, known_refuter(known)
        )
    return last


def improvements(
    problem: Document,
    least: str,
    workers: Workers,
    timeout: float,
    seed: int,
    minimise: bool,
    progress: bool,
    tidy: bool = True,
    lookup: Search | None = None,
) -> Iterator[Optimum]:
    """What is known, each time that it grows, so that an interrupted caller keeps the best."""
    measure = _measure(problem, least)
    budget = Budget.of(positive_number(timeout, "timeout"), seed_from(seed))
    hints = hints_for(problem)
    meta = problem.meta if isinstance(problem.meta, Mapping) else {}
    problem = replace(problem, meta={key: value for key, value in meta.items() if key != "hints"})
    problem = problem if least == "bends" else straight_by_default(problem)
    gap, known = Gap(ceiling=measure.ceiling(problem)), Optimum(least)
    yield known
    with progress_bar(budget, progress) as report:
        for value, turn in tries(gap, measure.first_try(problem), budget):
            asked = problem if value is None else measure.limited(problem, value)
            state = f"{measure.name} {gap.lower} to {'?' if gap.best is None else gap.best}"
            state += "" if value is None else f", trying {value}"

            def show(activity: str, state: str = state) -> None:
                report(f"{state}: {activity}")

            finding = None if lookup is None else lookup(asked, turn)
            finding = finding or decide(asked, turn, hints=hints, progress=show, workers=workers)
            result = certify(finding.certificate, asked, finding.method) if finding.certificate else None
            if result is None or result.certificate is None:
                if turn.remaining > GRACE:  # else more time may help, also with a proof that came too late
                    gap.hopeless.add(value)
                continue
            if result.answer == "drawable":
                known = _with_drawing(known, result, problem, measure)
            elif value is None or value == gap.ceiling:
                known = replace(known, answer="not_drawable", lower_bound=None, refutation=result)
            else:
                known = replace(known, lower_bound=value + 1, refutation=result)
            _update(gap, known, result)
            yield known
        if tidy and known.drawing is not None and known.best is not None:
            report("tidying")
            known = replace(
                known, drawing=tidied(known.drawing, measure.limited(problem, known.best), timeout)
            )
            yield known
        if minimise and known.refutation is not None and (whole := known.refutation.certificate):
            finding = Finding(known.refutation.method or "", whole)
            refuted = replace(whole.problem(), meta=problem.meta)
            yield replace(known, refutation=minimised(refuted, finding, budget, workers, report))


def _measure(problem: Document, least: str) -> Measure:
    if not isinstance(least, str) or least not in MEASURES:
        raise InputError(f"least: expected one of {', '.join(MEASURES)}, found {describe_value(least)}")
    try:
        validate(MEASURES[least].limited(problem, 0))
    except InputError as error:
        raise InputError(f"{least} cannot be minimised here: {error}") from None
    return MEASURES[least]


def _with_drawing(known: Optimum, found: Result, problem: Document, measure: Measure) -> Optimum:
    """The drawing is checked once more, claiming the value that it reaches."""
    assert found.certificate is not None and found.verdict is not None and found.method is not None
    value = measure.of(found.verdict)
    if value is None:
        return known
    drawing = replace(found.certificate, grid=None)
    claiming = certify(drawing, measure.limited(problem, value), found.method)
    return replace(known, answer="drawable", best=value, drawing=claiming)


def _update(gap: Gap, known: Optimum, latest: Result) -> None:
    gap.has_drawing |= latest.answer == "drawable"
    gap.best, gap.is_refuted = known.best, known.lower_bound is None
    gap.lower = gap.lower if known.lower_bound is None else known.lower_bound
    if gap.best is not None and (gap.is_refuted or gap.best < gap.lower):
        raise InternalError("the checker accepted both a drawing and a refutation of one problem")
