"""Searches for drawings of the kinds planar, rac and simultaneous."""

from __future__ import annotations

import itertools
import math
import random

from raccert.backends.budget import Budget
from raccert.model import Document, Graph
from raccert.solvers.attempt import Finding
from raccert.solvers.pinning import with_pins_set_aside

KINDS = ("planar", "rac", "simultaneous")

_RUNS_ON_THE_GRID_FIRST = 3  # a grid drawing has the shortest numbers
_MOVES = 5000  # of the search without coordinates, which gets most of the time where it applies
_NUMERIC_RUNS = 2  # in about the time of the shortest run on the grid


@with_pins_set_aside
def find_drawing(problem: Document, budget: Budget) -> Finding | None:
    """Restart the searches, on a grid, without coordinates and in floats, until one succeeds or time runs out.

    The runs depend on the problem and the seed alone, so a faster machine finds the same drawing.
    """
    # Imported here so that snapping, which shares this package, does not load numba.
    from raccert.solvers.search import annealing, numeric, topological
    from raccert.solvers.search.skeleton import skeleton_of_problem

    if problem.kind not in KINDS:
        return None
    shared = skeleton_of_problem(problem)
    columns, rows = problem.grid or (shared.size, 1)
    if max(len(shared.segments), shared.size) > annealing.MOST_SEGMENTS or shared.size > columns * rows:
        return None
    apart = (
        shared if problem.fixed_edges or problem.is_straight else skeleton_of_problem(problem, share=False)
    )
    off_grid = problem.right_angles and problem.grid is None and problem.kind != "planar"
    by_patterns = off_grid and problem.is_straight and topological.applies_to(shared)
    rng = random.Random(budget.seed)
    for run in itertools.count(1):
        if not budget.remaining:
            break
        skeleton = shared if run == 1 else rng.choice((shared, apart))
        if run > 1 and not problem.is_straight and rng.random() < 0.5:
            skeleton = annealing.bent_at_random(skeleton, rng)
        if drawing := annealing.anneal_once(skeleton, _luby(run), rng, budget):
            return Finding("annealing", drawing)
        if not off_grid or run < _RUNS_ON_THE_GRID_FIRST:
            continue
        if by_patterns and (drawing := topological.search_once(shared, _luby(run) * _MOVES, rng, budget)):
            return Finding("planarisation", drawing)
        for _ in range(_luby(run) * _NUMERIC_RUNS):
            if budget.remaining and (drawing := numeric.search_once(skeleton, rng, budget)):
                return Finding("numeric", drawing)
    return None


def warm_up() -> None:
    """Load the compiled searches, which takes some seconds the first time, outside any budget."""
    from raccert.solvers.search import topological
    from raccert.solvers.search.board import RIGHT_ANGLES, Board
    from raccert.solvers.search.skeleton import skeleton_of_problem

    Board.scattered(skeleton_of_problem(Document("rac", ())), (1, 1), random.Random(0)).is_valid(RIGHT_ANGLES)
    complete = Document("rac", (Graph.of(itertools.combinations(range(5), 2), max_bends=0),))
    topological.search_once(skeleton_of_problem(complete), _MOVES, random.Random(0), Budget.of(math.inf))


def _luby(run: int) -> int:
    """1, 1, 2, 1, 1, 2, 4, …: near the best lengths for restarts when the right length is unknown."""
    while run & (run + 1):
        run -= (1 << run.bit_length() - 1) - 1
    return (run + 1) // 2
