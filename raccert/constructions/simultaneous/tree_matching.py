"""A tree with one bend per edge and a straight matching, with fixed edges (Bekos et al., Theorem 6).

Each matching edge is horizontal, in an odd row of its own. Subtrees take disjoint ranges of columns, left of
their parent u. An edge leaves u within the strip just above or below u's row, and enters the child
vertically. It therefore passes every subtree nearer to u, which is safe unless that subtree reaches into the
strip. The rows are chosen so that at most one subtree of u has vertices both above and below u, and that one
goes leftmost.

Two repairs: the printed bend is at the wrong end, and the subtree with u's partner also reaches into a strip.
It goes second, and the edge to the first passes it on the other side. Time is linear.
"""

from __future__ import annotations

from raccert.constructions.simultaneous.grid_drawing import GridDrawing, Routes, perfected, sgn
from raccert.constructions.simultaneous.roles import MATCHING, Role, pair_construction
from raccert.graphs.classes import Forest, Partners, as_forest


def rows(forest: Forest, partner: Partners) -> list[int]:
    """Odd rows, filled from the top and the bottom inwards.

    The placed vertices stay closed under lowest common ancestors, but for one splitter, which is placed next.
    It goes to the side opposite the vertex that made it one, so that only its other subtree straddles it.
    """
    n = len(partner)
    y = [0] * n
    free = {True: n - 1 + n % 2, False: 1}
    has_placed_descendant = [False] * n
    for start in forest.order:
        splitter: int | None = None if y[start] else start
        top = True
        while splitter is not None:
            pair = [v for v in (splitter, partner[splitter]) if v is not None]
            for v in pair:
                y[v] = free[top]
            free[top] += -2 if top else 2
            top = not top
            for v in pair:
                u: int | None = v
                while u is not None and not has_placed_descendant[u]:
                    has_placed_descendant[u] = True
                    u = forest.parent[u]
                splitter = None if u is None or y[u] else u
    return y


def tree_matching(n: int, forest: Forest, partner: Partners) -> GridDrawing:
    y = rows(forest, perfected(partner, range(n)))
    children: list[list[int]] = [[] for _ in range(n)]
    lowest, highest, size = list(y), list(y), [1] * n
    for v in reversed(forest.order):
        if (u := forest.parent[v]) is not None:
            children[u].append(v)
            lowest[u], highest[u] = min(lowest[u], lowest[v]), max(highest[u], highest[v])
            size[u] += size[v]
    x = [0] * n
    routes: Routes = {}
    used = 0
    for u in forest.order:
        if forest.parent[u] is None:
            x[u] = used = used + size[u]
        straddling = [v for v in children[u] if lowest[v] < y[u] < highest[v]]
        touching = [v for v in children[u] if y[u] in (lowest[v], highest[v])]
        clear = [v for v in children[u] if not lowest[v] <= y[u] <= highest[v]]
        column = x[u] - size[u]
        for v in straddling + touching + clear:
            x[v] = column = column + size[v]
            side = sgn(y[v] - y[u])
            if touching and v in straddling:
                side = 1 if lowest[touching[0]] < y[u] else -1
            if side:
                routes[u, v] = ((x[v], y[u] + side),)
    return GridDrawing(list(zip(x, y)), (routes, routes), (n, n - 1 + n % 2))


CONSTRUCTION = pair_construction(
    "tree-matching",
    (Role("a tree or a forest", as_forest, 1), MATCHING),
    tree_matching,
    grid="n x (n-1); n^2 for odd n",
    source="Bekos et al., Theorem 6",
)
