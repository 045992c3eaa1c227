"""Drawings on a small grid, by simulated annealing. Edges start straight, and bend where they are stuck."""

from __future__ import annotations

import math
import random

import numpy as np

from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.model import Document
from raccert.model.conditions import stated
from raccert.solvers.search.board import ANY_ANGLE, RIGHT_ANGLES, Board, Cell, Prices
from raccert.solvers.search.canvas import Canvas, canvas_for, free_cell
from raccert.solvers.search.kernel import LARGEST_SIDE
from raccert.solvers.search.skeleton import Skeleton

MOST_SEGMENTS = 2000  # the annealer keeps a table of all pairs
_MOST_BENDS = 6  # where the problem sets no limit: enough for any two planar graphs
_SWEEPS = 400

# Prices, and the temperatures to cool between. Graded prices lead a crossing towards the right angle.
_SCHEDULES = ((RIGHT_ANGLES, 0.45, 0.18), (Prices(0.3, 3), 0.3, 0.08), (Prices(0.1, 5), 0.25, 0.03))


def anneal_once(skeleton: Skeleton, effort: int, rng: random.Random, budget: Budget) -> Document | None:
    """One run from a random start, on a grid of a random size. Its length is proportional to `effort`."""
    canvas = canvas_for(skeleton, _choose_grid(skeleton, effort, rng), rng)
    if canvas is None:
        return None
    prices, hot, cold = rng.choice(_SCHEDULES) if skeleton.document.right_angles else (ANY_ANGLE, 0.45, 0.15)
    sweeps = _SWEEPS * effort * max(1, skeleton.size // 20)
    board: Board | None = Board.scattered(skeleton, canvas.grid, rng, canvas.pinned)
    while board is not None and budget.remaining:
        if board.cool(hot, cold, sweeps, prices, budget):
            return _drawing(_straightened(board, prices, rng), canvas)
        board = _with_more_bends(board, rng)
    return None


def bent_at_random(skeleton: Skeleton, rng: random.Random) -> Skeleton:
    """Up to three bends on each edge that may have them: an edge may have to give way without being stuck."""
    chance = rng.uniform(0.3, 1.3)
    for _ in range(rng.randint(1, 3)):
        strands = range(len(skeleton.strands))
        for strand in rng.sample(strands, min(len(strands), MOST_SEGMENTS - len(skeleton.segments))):
            if rng.random() < chance and skeleton.may_bend(strand, _MOST_BENDS):
                skeleton = skeleton.with_bend(int(np.searchsorted(skeleton.strand_of_segment, strand)))
    return skeleton


def _choose_grid(skeleton: Skeleton, effort: int, rng: random.Random) -> Cell:
    """A square of a few times the least possible side, or as much area within the problem's grid."""
    expected_bends = sum(skeleton.may_bend(s, _MOST_BENDS) for s in range(len(skeleton.strands)))
    doublings = rng.uniform(1, 3) if effort == 1 else rng.uniform(2, 4.5)  # dense graphs need sharp angles
    side = round(math.sqrt(skeleton.size + expected_bends + 4) * 2**doublings)
    columns, rows = (min(limit, LARGEST_SIDE) for limit in skeleton.document.grid or (side, side))
    return min(columns, max(side, side * side // rows)), min(rows, max(side, side * side // columns))


def _with_more_bends(board: Board, rng: random.Random) -> Board | None:
    """The board with a new bend on half of the edges in conflict that may take one. None if there is none."""
    skeleton, cells = board.skeleton, board.cells
    stuck = {int(skeleton.strand_of_segment[s]): s for s in board.stuck()}
    strands = [strand for strand in stuck if skeleton.may_bend(strand, _MOST_BENDS)]
    room = min(board.grid[0] * board.grid[1] - len(cells), MOST_SEGMENTS - len(skeleton.segments))
    chosen = rng.sample(strands, min(room, (len(strands) + 1) // 2))
    for strand in sorted(chosen, reverse=True):  # a split renumbers only the segments after it
        if skeleton.may_bend(strand, _MOST_BENDS):  # the bends before it may have used up max_bent_edges
            (ax, ay), (bx, by) = (cells[end] for end in skeleton.segments[stuck[strand]])
            cells.append(free_cell(((ax + bx) // 2, (ay + by) // 2), set(cells), board.grid, rng))
            skeleton = skeleton.with_bend(stuck[strand])
    return Board(skeleton, cells, board.grid, rng) if chosen else None


def _straightened(board: Board, prices: Prices, rng: random.Random) -> Board:
    """The board without the bends that it turns out not to need."""
    for bend in reversed(range(len(board.skeleton.names), board.skeleton.size)):
        cells = board.cells
        del cells[bend]
        simpler = Board(board.skeleton.without_bend(bend), cells, board.grid, rng)
        if simpler.is_valid(prices):
            board = simpler
    return board


def _drawing(board: Board, canvas: Canvas) -> Document | None:
    """None if it fails once the pins, which may only be near their cells, are back in their places."""
    drawing = board.skeleton.drawing(canvas.points(board.cells, board.skeleton.pins))
    return None if stated(drawing) and not verify(drawing) else drawing
