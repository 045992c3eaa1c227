"""An outerpath with two bends per edge and a matching with one (Bekos et al., Theorem 8), in linear time.

The outerpath is an upper path, a lower path, and a caterpillar between them, which gives the columns. Every
vertex has an odd row of its own: upper vertices take rows from the top down, and lower ones from the bottom
up. A matching edge leaves its left end vertically and enters its right end horizontally. Those within one
path get the outermost rows; the others are nested from left to right, so that none crosses another or a
slanted segment.

The printed rows and the first bend of a caterpillar edge are repaired. So are fixed edges, in part: a leg
that is matched to its spine vertex moves to the row next to it, where no matching edge separates them. A
shared edge of the spine can still be crossed. If that happens from both ends of the outerpath, it is drawn
twice.
"""

from __future__ import annotations

from dataclasses import replace

from raccert.constructions.adjacency import Neighbours
from raccert.constructions.classes import Partners
from raccert.constructions.outerpaths import Outerpath, as_outerpath
from raccert.constructions.simultaneous.layout import Layout, Routes, sgn
from raccert.constructions.simultaneous.roles import MATCHING, Role, pair_construction

Edges = set[tuple[int, int]]


def outerpath_matching(n: int, found: tuple[Outerpath, Edges], partner: Partners) -> Layout:
    outerpath, edges = found
    layout = _from_the_left(outerpath, edges, partner)
    return layout if layout.fixed_edges else _from_the_left(outerpath.mirrored(), edges, partner)


def _from_the_left(outerpath: Outerpath, edges: Edges, partner: Partners) -> Layout:
    n = len(partner)
    x = [0] * n
    previous: dict[int, int] = {}  # on the vertex's own path
    parent: dict[int, int] = {}  # in the caterpillar
    latest: dict[bool, int] = {}
    for i, v in enumerate(outerpath.order):
        x[v] = 3 * i + 1
        for upper, u in latest.items():
            (previous if upper == outerpath.upper[v] else parent)[v] = u
        latest[outerpath.upper[v]] = v
    y = _rows(outerpath, parent, partner)

    routes: Routes = {}
    for v, u in previous.items():
        routes[u, v] = ((x[v] - 2, y[u]), (x[v] - 2, y[v] - sgn(y[v] - y[u])))
    for v, u in parent.items():
        step = sgn(y[v] - y[u])
        routes[u, v] = tuple(dict.fromkeys([(x[v] - 1, y[u] + step), (x[v] - 1, y[v] - step)]))
    matching: Routes = {
        (u, v): ((x[u], y[v]),) for u, v in enumerate(partner) if v is not None and x[u] < x[v]
    }

    # Spine vertices whose last edge is crossed by a matching edge from one of their legs.
    cut_off = {
        parent[u]
        for u, v in matching
        if u in parent and outerpath.upper[u] != outerpath.upper[v] and parent[v] != u
    }
    fixed_edges = True
    for u, v in edges & matching.keys():
        if parent.get(v) != u:
            routes[u, v] = matching[u, v]
        elif abs(y[v] - y[u]) == 2 or u not in cut_off:
            routes[u, v] = matching[u, v] = ((x[v], y[u] + sgn(y[v] - y[u])),)
        else:
            fixed_edges = False
    return Layout(list(zip(x, y)), (routes, matching), (3 * n - 2, 2 * n - 1), fixed_edges)


def _rows(outerpath: Outerpath, parent: dict[int, int], partner: Partners) -> list[int]:
    order, upper = outerpath
    y = [0] * len(order)
    free = {True: 2 * len(order) - 1, False: 1}
    spine = set(parent.values())

    def take(v: int, top: bool) -> None:
        y[v] = free[top]
        free[top] += -2 if top else 2

    for v in reversed(order):
        if (u := partner[v]) is None:
            take(v, upper[v])
        elif not y[v] and upper[u] == upper[v]:
            take(v, upper[v])
            take(u, upper[v])
    for v in order:
        if (u := partner[v]) is not None and not y[v]:
            take(v, upper[v])
            take(u, upper[v] if parent[u] == v and u not in spine else upper[u])
    return y


def _recognise(around: Neighbours) -> tuple[Outerpath, Edges] | None:
    outerpath = as_outerpath(around)
    return outerpath and (outerpath, {(u, v) for u, near in enumerate(around) for v in near})


CONSTRUCTION = pair_construction(
    "outerpath-matching",
    (Role("an outerpath or a subgraph of one", _recognise, 2), replace(MATCHING, bends=1)),
    outerpath_matching,
    grid="(3n-2) x (2n-1)",
    source="Bekos et al., Theorem 8",
)
