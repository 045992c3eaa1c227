"""`solve`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, Unpack

from raccert import hooks
from raccert.api.arguments import positive_number, seed_from
from raccert.api.conditions import Conditions
from raccert.api.inputs import is_path, problem_from
from raccert.api.result import Result, certify
from raccert.api.tidying import tidied
from raccert.backends.budget import Budget
from raccert.backends.workers import Workers
from raccert.constructions.base import hints_for
from raccert.errors import InputError, InternalError
from raccert.formats import Reading
from raccert.model import Document
from raccert.model.files import PathLike
from raccert.solvers.attempt import Finding, Search, citing_nothing
from raccert.solvers.driver import Progress, decide

DEFAULT_TIMEOUT = 60.0
_SHARE_OF_KNOWN = 0.25
_SILENT_FOR = 1.0  # seconds before a progress bar appears


def solve(
    *sources: Any,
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
) -> Result:
    """Decides one problem, or one or more graphs: a checked drawing, a checked refutation, or "unknown".

    A graph with no limit on bends is drawn with straight lines. With `minimise`, a refutation is of a
    part of the problem from which no vertex or edge can go, and `meta["minimised"]` says how sure that is.
    `progress` shows a bar on standard error. With `self_contained`, a refutation cites no theorem.
    A drawing is tidied, in at most a tenth of the timeout, unless `tidy` is false.
    `known` is a census store, whose refuted problems are looked for within this one first.

    The `conditions` are keys of the format, added to the problem's own: `grid`, `pins`, `rotation`, `hull`,
    `max_crossings`, `uncrossed`, `must_cross`, `may_cross` and `max_bent_edges`. `keep_points` pins every
    vertex where the input has it, and a networkx node's attribute `pin` pins that node.

    >>> import networkx as nx
    >>> solve(nx.complete_graph(5), max_crossings=1).answer
    'drawable'
    """
    limits = {"right_angles": right_angles, "fixed_edges": fixed_edges, "outer_vertex": outer_vertex}
    reading = Reading.of(split, format, view, layer, ignore_extra)
    problem = problem_from(sources, kind, bends, reading, **limits, conditions=conditions)
    problem = citing_nothing(problem) if self_contained else problem
    with Workers() as workers:
        return solve_problem(problem, workers, timeout, seed, minimise, progress, tidy, known_refuter(known))


def known_refuter(store: PathLike | None) -> Search | None:
    if store is not None and not is_path(store):
        raise InputError(f"known: expected the path of a census store, found a {type(store).__name__}")
    return None if store is None else hooks.refuter_from_store(store)


def solve_problem(
    problem: Document,
    workers: Workers,
    timeout: float,
    seed: int,
    minimise: bool,
    progress: bool,
    tidy: bool = True,
    known: Search | None = None,
) -> Result:
    budget = Budget.of(positive_number(timeout, "timeout"), seed_from(seed))
    hints = hints_for(problem)
    meta = dict(problem.meta) if isinstance(problem.meta, Mapping) else {}
    meta.pop("hints", None)
    problem = replace(straight_by_default(problem), meta=meta)
    with progress_bar(budget, progress) as report:
        finding = None if known is None else known(problem, budget.share(_SHARE_OF_KNOWN))
        finding = finding or decide(problem, budget, hints=hints, progress=report, workers=workers)
        if finding.certificate is None:
            return Result("unknown", finding.method, reason=finding.note)
        report("checking")
        result = certify(finding.certificate, problem, finding.method)
        if minimise and result.answer == "not_drawable":
            return minimised(problem, finding, budget, workers, report)
        if tidy and result.answer == "drawable":
            report("tidying")
            return tidied(result, problem, timeout, budget.remaining)
        return result


def minimised(
    problem: Document, known: Finding, budget: Budget, workers: Workers, report: Progress
) -> Result:
    """The refutation of a part, whose `meta` says how much is left and whether that is minimal."""
    from raccert.solvers.minimise import minimise

    def decide_part(part: Document, turn: Budget) -> Finding:
        size = f"minimising, {len(part.vertices)} vertices"
        return decide(part, turn, progress=lambda activity: report(f"{size}: {activity}"), workers=workers)

    smallest = minimise(problem, decide_part, budget, known)
    if smallest is None or smallest.certificate is None:
        raise InternalError("minimising lost the refutation")
    part = replace(smallest.certificate, meta={**problem.meta, "minimised": smallest.note})
    return certify(part, None, smallest.method)


def straight_by_default(problem: Document) -> Document:
    """The problem, with a limit of no bends on each graph that states neither limit on them."""
    if problem.kind == "matched":
        return problem
    graphs = (g if g.max_bent_edges else replace(g, max_bends=g.max_bends or 0) for g in problem.graphs)
    return replace(problem, graphs=tuple(graphs))


@contextmanager
def progress_bar(budget: Budget, shown: bool) -> Iterator[Progress]:
    if not shown:
        yield lambda activity: None
        return
    from tqdm import tqdm

    total = budget.remaining
    layout = "{n:.0f} of {total:.0f} s |{bar:20}| {desc}"
    with tqdm(total=total, bar_format=layout, delay=_SILENT_FOR, leave=False, miniters=0) as bar:

        def report(activity: str) -> None:
            bar.set_description_str(activity, refresh=False)
            bar.update(max(0.0, total - budget.remaining - bar.n))

        yield report
