"""Two trees, or forests.

Di Giacomo, Didimo, van Kreveld, Liotta and Speckmann, "Matched Drawings of Planar Graphs" (JGAA 2009),
Theorem 8. No bends, n rows. The number of digits of a column grows with the depth to which chunks nest.

Each chunk is drawn inside a triangle that spans its rows and has its anchors among the corners. The paper
needs other convex polygons as well, for the chunks with three anchors that `chunks` avoids.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import networkx as nx
from gmpy2 import mpq

from raccert.constructions.base import Options
from raccert.constructions.matched.chunks import Chunk, rows_and_chunks
from raccert.constructions.matched.levels import Columns, Heights, on_coarse_grid, sides_of
from raccert.constructions.matched.sheets import narrowed
from raccert.errors import NotApplicable
from raccert.graphs.planarity import to_networkx
from raccert.model import Document


class Corner(NamedTuple):
    x: mpq
    y: mpq
    vertex: str | None = None


Triangle = tuple[Corner, Corner, Corner]


def build(problem: Document, options: Options) -> Document:
    forests = [to_networkx(graph) for graph in problem.graphs]
    for number, forest in enumerate(forests, 1):
        if len(forest) and not nx.is_forest(forest):
            u, v = nx.find_cycle(forest)[0]
            raise NotApplicable(f"graph {number} is not a tree or a forest: the edge {u}-{v} lies on a cycle")
    rows, roots = rows_and_chunks(*forests)
    sheets = [_draw(graph.pairs(), chunks, rows) for graph, chunks in zip(problem.graphs, roots)]
    return narrowed(problem, sheets, rows)


def _draw(pairs: list[tuple[str, str]], roots: list[Chunk], rows: Heights) -> Columns:
    n = len(rows)
    spans = _row_spans(roots, rows)
    apex = Corner(mpq(0), mpq(2 * n))
    work = list(_fan(apex, Corner(mpq(-1), mpq(-n)), Corner(mpq(1), mpq(-n)), roots))
    x = {}
    while work:
        chunk, triangle = work.pop()
        row = rows[chunk.vertex]
        x[chunk.vertex] = _near_middle(*_section(triangle, row))
        low, high = spans[chunk]
        tip = Corner(x[chunk.vertex], mpq(row), chunk.vertex)
        if chunk.parts:
            work += _subdivide(chunk, triangle, tip, low if row == high else high)
    return on_coarse_grid(sides_of(pairs, x, rows), x, rows)


def _row_spans(roots: list[Chunk], rows: Heights) -> dict[Chunk, tuple[int, int]]:
    chunks = list(roots)
    for chunk in chunks:
        chunks += chunk.parts
    spans: dict[Chunk, tuple[int, int]] = {}
    for chunk in reversed(chunks):
        used = [rows[chunk.vertex], *(row for part in chunk.parts for row in spans[part])]
        spans[chunk] = min(used), max(used)
    return spans


def _subdivide(chunk: Chunk, triangle: Triangle, tip: Corner, last_row: int) -> list[tuple[Chunk, Triangle]]:
    """Share out the triangle around the new vertex, `tip`, whose row is the first of the chunk's.

    A part that is also anchored on the tip's side of the rows gets a triangle beside the tip. All other parts
    get a slice of the fan from the tip to a base beyond the last row.
    """
    anchored = {a: part for part in chunk.parts for a in part.anchors if a != tip.vertex}
    near = [c for c in triangle if (c.y > tip.y) != (last_row > tip.y)]
    far = [c for c in triangle if c not in near]
    if len(far) == 1:
        near.sort(key=lambda c: c.vertex not in anchored)
        cut = (far[0].y + last_row) / 2
        base = [_at_height(c, far[0], cut) for c in near]
        if near[1].vertex not in anchored:
            base[1] = far[0]
    else:
        base = far
    beside = [(anchored[c.vertex], (tip, c, end)) for c, end in zip(near, base) if c.vertex in anchored]
    first, last = ([anchored[c.vertex]] if c.vertex in anchored else [] for c in base)
    loose = [part for part in chunk.parts if len(part.anchors) == 1]
    return [*beside, *_fan(tip, base[0], base[1], first + loose + last)]


def _fan(tip: Corner, start: Corner, end: Corner, chunks: list[Chunk]) -> Iterator[tuple[Chunk, Triangle]]:
    """Slices of the triangle, in proportion to the sizes of the chunks."""
    total, done = sum(chunk.size for chunk in chunks), 0
    previous = start
    for chunk in chunks:
        done += chunk.size
        share = mpq(done, total)
        point = Corner(start.x + share * (end.x - start.x), start.y + share * (end.y - start.y))
        yield chunk, (tip, previous, end if done == total else point)
        previous = point


def _at_height(a: Corner, b: Corner, y: mpq) -> Corner:
    return Corner(a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y), y)


def _section(triangle: Triangle, row: int) -> list[mpq]:
    """Where the row enters and leaves the triangle."""
    return sorted(_at_height(a, b, mpq(row)).x for a in triangle for b in triangle if a.y < row < b.y)


def _near_middle(left: mpq, right: mpq) -> mpq:
    """A dyadic number with few digits, so that denominators do not multiply from chunk to chunk."""
    scale = 1 << int(8 // (right - left)).bit_length()
    return mpq(((left + right) * scale + 1) // 2, scale)
