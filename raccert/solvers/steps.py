"""Which searches are tried for which kind of problem. Each is imported when its turn comes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from typing import Any

from raccert.backends.budget import Budget
from raccert.constructions.base import Options
from raccert.errors import NotApplicable
from raccert.model import Document
from raccert.solvers.attempt import Finding, Search
from raccert.solvers.pinning import fitted, place_on_pins

_OPENING_SHARE = 0.25  # of the time, for each step before the searches
_PARITY_SHARE = 0.5
_FEW_VERTICES = 10
_MOST_GRID_POINTS = 100  # beyond that, the pairs of segments take too long to list


@dataclass(frozen=True)
class Step:
    activity: str  # in words, for a display of progress
    search: Search
    share: float = 1.0  # of the time that is left
    keeps_time: bool = True  # False if it may overrun its budget by far


@dataclass(frozen=True)
class Steps:
    opening: tuple[Step, ...]
    drawing: tuple[Step, ...]
    refuting: tuple[Step, ...]


def steps_for(problem: Document, hints: Mapping[str, Any]) -> Steps:
    opening: tuple[Step, ...] = (
        Step("trying the constructions", partial(_construct, hints), _OPENING_SHARE),
        Step("counting edges, testing subgraphs", _lazy("subgraphs", "refute_by_subgraph"), _OPENING_SHARE),
    )
    if problem.grid is not None:
        opening += (Step("counting grid points", _lazy("grid", "refute_crowded")),)
    if problem.kind in ("matched", "dual"):
        return Steps(
            opening,
            drawing=(Step("searching for a drawing", _lazy(problem.kind, "find_drawing")),),
            refuting=(Step("searching for a refutation", _lazy(problem.kind, "refute")),),
        )
    if problem.pins:
        opening = (Step("placing the pinned vertices", place_on_pins), *opening)
    if problem.must_cross:
        opening = (Step("comparing the conditions", _lazy("required_crossings", "refute")), *opening)
    if problem.rotation:
        opening += (Step("tracing faces", _lazy("embeddings", "decide_rotation"), _OPENING_SHARE),)
    if problem.hull and (not problem.is_straight or len(problem.vertices) > _FEW_VERTICES):
        opening += (Step("testing the outer face", _lazy("embeddings", "refute_hull"), _OPENING_SHARE),)
    if problem.pins:
        opening += (Step("routing edges between the pins", _lazy("elbows", "find_drawing"), _OPENING_SHARE),)
    parities: tuple[Step, ...] = ()
    # Order types settle a small straight-line problem as quickly, and Coq can check their proofs.
    if not problem.is_straight or len(problem.vertices) > _FEW_VERTICES:
        opening += (Step("summing crossings", _lazy("parities", "refute"), _OPENING_SHARE),)
        parities = (Step("summing crossings", _lazy("parities", "refute_by_counting"), _PARITY_SHARE),)
    on_grid: tuple[Step, ...] = ()
    if problem.grid is not None and problem.grid[0] * problem.grid[1] <= _MOST_GRID_POINTS:
        on_grid = (Step("trying every placement on the grid", _lazy("grid", "decide")),)
    return Steps(
        opening,
        drawing=(Step("searching for a drawing", _lazy("search", "find_drawing")),),
        refuting=(
            *parities,
            Step("searching for a refutation", _lazy("straight", "refute"), _OPENING_SHARE if on_grid else 1),
            *on_grid,
            Step("asking Z3 for coordinates", _lazy("search.nonlinear", "decide"), keeps_time=False),
        ),
    )


def _construct(hints: Mapping[str, Any], problem: Document, budget: Budget) -> Finding | None:
    from raccert.constructions.registry import construct

    try:
        return Finding(*construct(problem, Options(hints, budget.remaining, fitted)))
    except NotApplicable:
        return None


def _lazy(module: str, name: str) -> Search:
    return partial(_call, f"raccert.solvers.{module}", name)


def _call(module: str, name: str, problem: Document, budget: Budget) -> Finding | None:
    search: Search = getattr(import_module(module), name)
    return search(problem, budget)
