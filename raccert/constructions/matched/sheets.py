"""From two sets of columns at common heights to a matched drawing with small numbers."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from raccert.constructions.matched.levels import (
    Columns,
    Heights,
    Side,
    on_coarse_grid,
    ranks,
    sides_of,
    width,
)
from raccert.constructions.matched.straightening import straighten
from raccert.model import Document

# The time for the linear programs grows about quadratically, and is some seconds here.
MOST_VERTICES_TO_NARROW = 2000
# A drawing this small is not worth the time that loading the linear solver takes.
SMALL_ENOUGH = 32


def matched_drawing(problem: Document, sheets: Sequence[Columns], y: Heights) -> Document:
    """The problem's graphs, without its limits, drawn in these columns, each sheet moved to start at x = 0."""
    graphs = []
    for graph, x in zip(problem.problem().graphs, sheets):
        left = min(x.values(), default=0)
        graphs.append(replace(graph, points={v: (x[v] - left, y[v]) for v in graph.vertices}))
    return Document("matched", tuple(graphs))


def extent(sheets: Sequence[Columns], y: Heights) -> int:
    return max(width(y), *map(width, sheets))


def narrowed(problem: Document, sheets: Sequence[Columns], y: Heights) -> Document:
    """A matched drawing with the level embeddings of this one, and numbers that are no larger.

    The vertices move to consecutive rows if the columns then stay small; otherwise they keep their heights.
    """
    if extent(sheets, y) <= SMALL_ENOUGH:
        return matched_drawing(problem, sheets, y)
    embeddings = [sides_of(graph.pairs(), x, y) for graph, x in zip(problem.graphs, sheets)]
    sheets = [_narrowest(sides, x, y) for sides, x in zip(embeddings, sheets)]
    rows = ranks(y)
    if len(y) <= MOST_VERTICES_TO_NARROW and width(rows) < width(y):
        on_rows = []
        for sides in embeddings:
            x = straighten(sides, rows, extent(sheets, y))
            if x is None:
                break
            on_rows.append(x)
        else:
            sheets, y = on_rows, rows
    return matched_drawing(problem, sheets, y)


def _narrowest(sides: list[Side], x: Columns, y: Heights) -> Columns:
    x = min(x, on_coarse_grid(sides, x, y), key=width)
    if len(y) > MOST_VERTICES_TO_NARROW or width(x) <= SMALL_ENOUGH:
        return x
    return straighten(sides, y, width(x)) or x
