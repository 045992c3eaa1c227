"""Drawing at given heights by adding each vertex far enough to the left or right of everything so far."""

from __future__ import annotations

from collections.abc import Iterable

import networkx as nx

from raccert.constructions.matched.levels import Columns, Heights


def shell(graph: nx.Graph, steps: Iterable[tuple[str, int]], y: Heights) -> Columns:
    """Place the vertices in order, each on its side (LEFT or RIGHT) of the drawing so far.

    The new vertex goes just so far out that its edges pass outside every vertex at a height between their
    ends. The result is plane if each neighbour that is already placed is the outermost thing at its level.
    """
    x: Columns = {}
    outermost: dict[int, str] = {}
    for v, side in steps:
        if not x:
            x[v] = 0
            outermost = {side: v, -side: v}
            continue
        reach = side * x[outermost[side]] + 1
        for u in graph[v]:
            if u in x and u != outermost[side]:
                reach = max(reach, _clearing_reach(u, y[v], side, x, y))
        x[v] = side * reach
        outermost[side] = v
    return x


def _clearing_reach(u: str, height: int, side: int, x: Columns, y: Heights) -> int:
    low, high = sorted((y[u], height))
    beyond = (side * (x[w] - x[u]) * (high - low) // abs(y[w] - y[u]) for w in x if low < y[w] < high)
    return side * x[u] + max(beyond, default=0) + 1
