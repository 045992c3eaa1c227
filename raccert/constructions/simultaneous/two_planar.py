"""Any two planar graphs with six bends per edge (Bekos et al., Theorem 1), in linear time.

The theorem needs a book embedding in which each edge crosses the spine at most once, and cites Kaufmann and
Wiese for one. This one comes from a canonical order instead. Every contour edge starts above the spine and
dips below it just before its right end, so the spine there is open from above. A new vertex goes into that
gap of its leftmost contour edge, from where it reaches its other neighbours above the spine.
"""

from __future__ import annotations

from raccert.constructions.simultaneous.books import Arc, Book, draw_books
from raccert.constructions.simultaneous.grid_drawing import GridDrawing
from raccert.constructions.simultaneous.roles import Role, pair_construction
from raccert.graphs.adjacency import Neighbours, edges_of
from raccert.graphs.triangulation import Triangulation, canonical_order, triangulate

Crossing = tuple[int, int]  # an edge, from left to right, as a point of the spine


def planar_book(around: Neighbours) -> Book | None:
    n = len(around)
    if n < 3:
        return Book(list(range(n)), [(u, v, 1) for u, v in edges_of(around)])
    triangulation = triangulate(around)
    if triangulation is None:
        return None
    edges = dict.fromkeys(edges_of(around), 1)
    points = [p for p in spine_of(triangulation) if isinstance(p, int) or (min(p), max(p)) in edges]
    # An edge that crosses the spine right beside one of its ends can stay on one page.
    for end, page in ((1, 1), (0, -1)):
        kept: list[int | Crossing] = []
        for p in reversed(points):
            if not isinstance(p, int) and kept[-1] == p[end]:
                edges[min(p), max(p)] = page
            else:
                kept.append(p)
        points = kept
    spine: list[int] = []
    arcs: list[Arc] = []
    for p in points:
        if not isinstance(p, int):
            del edges[min(p), max(p)]
            crossing = n + len(arcs) // 2
            arcs += [(p[0], crossing, 1), (crossing, p[1], -1)]
        spine.append(p if isinstance(p, int) else crossing)
    return Book(spine, arcs + [(u, v, page) for (u, v), page in edges.items()])


def spine_of(triangulation: Triangulation) -> list[int | Crossing]:
    """The vertices and spine crossings from left to right. Edges without a crossing are above the spine."""
    (first, second), steps = canonical_order(triangulation)
    before: list[list[int | Crossing]] = [[] for _ in triangulation]  # what was put just left of each vertex
    before[second].append((first, second))
    for v, below in steps:
        before[v].append((below[0], v))
        before[below[1]].append(v)
        before[below[-1]].append((v, below[-1]))
    backwards: list[int | Crossing] = []
    stack: list[int | Crossing] = [first, second]
    while stack:
        backwards.append(p := stack.pop())
        if isinstance(p, int):
            stack += before[p]
    return backwards[::-1]


def two_planar(n: int, first: Book, second: Book) -> GridDrawing:
    return draw_books(n, first, second, 14 * max(n, 3) - 26)


_PLANAR = Role("planar", planar_book, 6)
CONSTRUCTION = pair_construction(
    "two-planar", (_PLANAR, _PLANAR), two_planar, grid="(14n-26)^2", source="Bekos et al., Theorem 1"
)
