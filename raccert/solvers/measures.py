"""What can be minimised. Each measure is a limit of the format, so a refuted value refutes all below it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import isqrt

from raccert.checkers.answering import tighter, tighter_grid
from raccert.checkers.verdict import Verdict
from raccert.model import Document


@dataclass(frozen=True)
class Measure:
    name: str
    unit: str  # for a person: "at most 3 ..."
    limited: Callable[[Document, int], Document]  # the problem, with this value as a further limit
    of: Callable[[Verdict], int | None]  # a verified drawing's value, if it has one
    ceiling: Callable[[Document], int | None]  # a value from which the problem's own limits are as tight
    first_try: Callable[[Document], int] = lambda problem: 0


def _with_bends(problem: Document, most: int) -> Document:
    graphs = (replace(graph, max_bends=tighter(graph.max_bends, most)) for graph in problem.graphs)
    return problem if problem.kind == "matched" else replace(problem, graphs=tuple(graphs))


def _most_bends(problem: Document) -> int | None:
    limits = [problem.bend_limit(index) for index in range(len(problem.graphs))]
    return None if None in limits else max(limit or 0 for limit in limits)


def _crowded_side(problem: Document) -> int:
    count = len(problem.vertices)
    return max(0, count - 1) if problem.kind == "matched" else isqrt(max(0, count - 1))


MEASURES = {
    measure.name: measure
    for measure in (
        Measure(
            "crossings",
            "crossings",
            lambda problem, most: replace(problem, max_crossings=tighter(problem.max_crossings, most)),
            lambda verdict: verdict.crossings,
            lambda problem: problem.max_crossings,
        ),
        Measure(
            "bends",
            "bends on an edge",
            _with_bends,
            lambda verdict: max(verdict.bends or (), default=0),
            _most_bends,
        ),
        Measure(
            "grid",
            "grid lines a side",
            lambda problem, side: replace(problem, grid=tighter_grid(problem.grid, (side, side))),
            lambda verdict: max(verdict.grid) if verdict.grid else None,
            lambda problem: max(problem.grid) if problem.grid else None,
            _crowded_side,
        ),
    )
}
