"""Two outerplanar graphs with three bends per edge (Bekos et al., Theorem 2), in linear time.

In an outerplanar order any edge may go on either page. The vertices are removed one by one, each with at most
two edges left; those enter it by its two ports, and so save a bend each.
"""

from __future__ import annotations

from raccert.constructions.simultaneous.books import PAGES, Arc, Book, draw_books
from raccert.constructions.simultaneous.grid_drawing import GridDrawing
from raccert.constructions.simultaneous.roles import Role, pair_construction
from raccert.graphs.adjacency import Neighbours, edges_of
from raccert.graphs.planarity import circular_order


def outerplanar_book(around: Neighbours) -> Book | None:
    spine = circular_order(len(around), edges_of(around))
    if spine is None:
        return None
    degree = [len(near) for near in around]
    removed = [False] * len(around)
    arcs: list[Arc] = []
    ready = [v for v in spine if degree[v] <= 2]
    for v in ready:
        removed[v] = True
        for u, page in zip((u for u in around[v] if not removed[u]), PAGES):
            arcs.append((u, v, page))
            degree[u] -= 1
            if degree[u] == 2:
                ready.append(u)
    return Book(spine, arcs, directed=True)


def two_outerplanar(n: int, first: Book, second: Book) -> GridDrawing:
    return draw_books(n, first, second, 7 * max(n, 3) - 10)


_OUTERPLANAR = Role("outerplanar", outerplanar_book, 3)
CONSTRUCTION = pair_construction(
    "two-outerplanar",
    (_OUTERPLANAR, _OUTERPLANAR),
    two_outerplanar,
    grid="(7n-10)^2",
    source="Bekos et al., Theorem 2",
)
