"""An outerpath with two bends per edge and a matching with one, with fixed edges (Bekos et al., Theorem 8).

The outerpath is an upper path, a lower path, and a caterpillar between them, which gives the columns. Upper
vertices take rows from the top down, and lower ones from the bottom up, two apart, so that a slanted segment
of height one is not crossed. Matching edges within one path are horizontal, in the outermost rows. The others
leave their left end vertically and enter their right end horizontally, nested from left to right. Time is
linear.

The printed rows and the first bend of a caterpillar edge are repaired, and so are shared caterpillar edges,
which the paper lets other matching edges cross. A shared leg moves to the row next to its spine vertex. For a
shared spine edge see `_fold`; that can take more than 2n - 1 rows, but never from both ends of the outerpath.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from raccert.constructions.simultaneous.grid_drawing import GridDrawing, GridPoint, Routes, sgn
from raccert.constructions.simultaneous.roles import MATCHING, Role, pair_construction
from raccert.graphs.classes import Partners
from raccert.graphs.outerpaths import Outerpath, as_outerpath


@dataclass(frozen=True)
class _Caterpillar:
    previous: dict[int, int]  # on the vertex's own path
    parent: dict[int, int]
    children: dict[int, list[int]]  # of each spine vertex, from left to right


def outerpath_matching(n: int, outerpath: Outerpath, partner: Partners) -> GridDrawing:
    layout = _from_the_left(outerpath, partner)
    fits = all(y < 2 * n for _, y in layout.points)
    return layout if fits else _from_the_left(outerpath.mirrored(), partner)


def _from_the_left(outerpath: Outerpath, partner: Partners) -> GridDrawing:
    n, upper = len(partner), outerpath.upper
    x = [0] * n
    for i, v in enumerate(outerpath.order):
        x[v] = 3 * i + 1
    caterpillar = _caterpillar(outerpath)
    leaving = [u is not None and upper[u] != upper[v] and x[v] < x[u] for v, u in enumerate(partner)]
    folded = {
        v: children
        for v, children in caterpillar.children.items()
        if partner[v] == children[-1] and any(leaving[leg] for leg in children[:-1])
    }
    y = _rows(outerpath, caterpillar, partner, folded)

    routes: Routes = {(v, u): ((x[v], y[u]),) for v, u in enumerate(partner) if u is not None and leaving[v]}
    for v, u in caterpillar.previous.items():
        routes[u, v] = _vertical_at(x[v] - 2, y[u], y[v])
    for v, u in caterpillar.parent.items():
        routes[u, v] = _vertical_at(x[v] - 1, y[u], y[v])
        if partner[u] == v:
            routes[u, v] = ((x[v], y[u] + sgn(y[v] - y[u])),)
    for v in folded:
        _fold(v, caterpillar, x, y, routes)
    return GridDrawing(list(zip(x, y)), (routes, routes), (3 * n - 2, 2 * n - 1))


def _caterpillar(outerpath: Outerpath) -> _Caterpillar:
    found = _Caterpillar({}, {}, {})
    latest: dict[bool, int] = {}
    for v in outerpath.order:
        for upper, u in latest.items():
            if upper == outerpath.upper[v]:
                found.previous[v] = u
            else:
                found.parent[v] = u
                found.children.setdefault(u, []).append(v)
        latest[outerpath.upper[v]] = v
    return found


def _vertical_at(column: int, start: int, end: int) -> tuple[GridPoint, ...]:
    """The bends of an edge from row `start` to row `end` that is vertical but for its first and last unit."""
    step = sgn(end - start)
    return tuple(dict.fromkeys([(column, start + step), (column, end - step)])) if step else ()


def _rows(
    outerpath: Outerpath, caterpillar: _Caterpillar, partner: Partners, folded: dict[int, list[int]]
) -> list[int]:
    order, upper = outerpath
    depth = [0] * len(order)  # rows from the bottom, or negative, from the top
    free = {False: 1, True: 1}

    def take(v: int, top: bool, rows: int = 2) -> None:
        depth[v] = -free[top] if top else free[top]
        free[top] += rows

    for v in order:
        if (u := partner[v]) is not None and upper[u] == upper[v] and not depth[v]:
            take(v, upper[v], 0)
            take(u, upper[v])
    before_fold = {caterpillar.previous.get(v) for v in folded}
    for v in order:
        u = partner[v]
        if v in folded:
            *legs, last = folded[v]
            take(last, not upper[v], 1)
            for leg in reversed(legs):
                if depth[leg]:
                    free[not upper[v]] += 1
                else:
                    take(leg, not upper[v], 1)
            take(v, not upper[v])
        elif not depth[v]:
            # No horizontal edge ends at this vertex; if it is a leg too, its row is free again right after it.
            take(v, upper[v], 2 if v in caterpillar.children or v in before_fold else 0)
        if u is not None and not depth[u]:
            is_shared_leg = caterpillar.parent[u] == v and u not in caterpillar.children
            take(u, upper[v] if is_shared_leg else upper[u])
    middle_row_is_used = free[False] in depth or -free[True] in depth
    height = free[False] + free[True] - 3 + 2 * middle_row_is_used
    return [d if d > 0 else height + 1 + d for d in depth]


def _fold(v: int, caterpillar: _Caterpillar, x: list[int], y: list[int], routes: Routes) -> None:
    """Redraw the fan of a spine vertex that is matched to its last child, while legs are matched beyond it.

    The legs' matching edges must pass around the shared edge. So v moves next to its last child, into a band of
    rows that no matching edge runs along. Its edges reach left as horizontals, one row for each leg, and the
    matching edges cross them at right angles on their way over v. A leg that is not yet placed lies in its row.
    """
    *legs, last = children = caterpillar.children[v]
    up = sgn(y[v] - y[last])
    column, x[v] = x[v], x[last] - 1
    routes[v, last] = ()
    for i, (leg, following) in enumerate(zip(legs, children[1:]), 1):
        row = y[v] - i * up
        if y[leg] == row:
            routes[v, leg] = ((x[v] - 1, row),)
            routes[leg, following] = () if y[following] + up == row else ((x[leg], y[following] + up),)
        else:
            routes[v, leg] = ((x[v] - 1, row), (x[leg], row))
    if (u := caterpillar.parent.get(v)) is not None:
        routes[u, v] = ((column, y[u] + up), (column, y[v]))
    if (u := caterpillar.previous.get(v)) is not None:
        if sgn(y[u] - y[v]) == up:
            routes[u, v] = _vertical_at(x[v] - 1, y[u], y[v])
        else:
            routes[u, v] = ((x[u], y[v] + up), (x[v] - 1, y[v] + up))


CONSTRUCTION = pair_construction(
    "outerpath-matching",
    (Role("an outerpath or a subgraph of one", as_outerpath, 2), replace(MATCHING, bends=1)),
    outerpath_matching,
    grid="(3n-2) x (2n-1)",
    source="Bekos et al., Theorem 8",
)
