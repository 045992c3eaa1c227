"""Clauses that a drawing on the grid satisfies if it meets the problem's conditions."""

from __future__ import annotations

from collections.abc import Sequence

from raccert.checkers.refutations.clauses import Literal
from raccert.checkers.refutations.evidence import require
from raccert.checkers.refutations.grid.board import Board, at, meet, segment, taken
from raccert.checkers.refutations.grid.lattice import determinant, has_smaller_angle
from raccert.checkers.refutations.grid.placing import Clause, Families
from raccert.model.conditions import edge_pair
from raccert.numbers import exact


def pin(board: Board, a: int, b: int, p: int) -> Clause:
    """The drawing was moved as a whole, so two pinned vertices are as far apart as their pins."""
    pins, names = board.problem.pins or {}, board.drawn.names
    require(names[a] in pins and names[b] in pins, "expected pinned vertices")
    x, y = (
        exact(own + to - of) for own, of, to in zip(board.lattice.points[p], pins[names[a]], pins[names[b]])
    )
    q = board.lattice.numbers.get((x, y))
    return [at(a, p, False)] + ([] if q is None else [at(b, q)])


def heading(a: int, b: int, direction: int, holds: bool = True) -> Literal:
    """The route between a and b leaves a in this direction."""
    return ("heading", a, b, direction), holds


def leaves(board: Board, a: int, link: int, p: int, q: int) -> Clause:
    """A link that has some length, and starts where a is, shows how its route leaves a."""
    route, tail, head = board.links[link]
    require(a in (route.u, route.v) and p != q, "expected an end of the link's edge, and two points")
    b, near, far = (route.v, tail, head) if a == route.u else (route.u, head, tail)
    return [
        at(a, p, False),
        at(near, p, False),
        at(far, q, False),
        heading(a, b, board.lattice.direction(p, q)),
    ]


def descent(board: Board, a: int, b: int, before: int, after: int) -> Clause:
    """The atom says that the neighbour listed after b has a smaller angle at a than b has."""
    order, names = _order(board, a, b), board.drawn.names
    following = order[(order.index(names[b]) + 1) % len(order)]
    directions = list(board.lattice.directions)
    require(following in names and has_smaller_angle(directions[after], directions[before]), "no descent")
    premises = heading(a, b, before, False), heading(a, names.index(following), after, False)
    return [*premises, (("descent", a, b), True)]


def one_descent(board: Board, a: int, b: int, c: int) -> Clause:
    """Going once around a, the angle drops once."""
    require(b != c and _order(board, a, b, c), "expected two neighbours")
    return [(("descent", a, b), False), (("descent", a, c), False)]


def _order(board: Board, a: int, *neighbours: int) -> Sequence[str]:
    names = board.drawn.names
    order = (board.problem.rotation or {}).get(names[a], ())
    require(all(names[b] in order for b in neighbours), "the vertex has no rotation with these neighbours")
    return order


def corner(board: Board, a: int) -> Clause:
    """The atom says that the hull's side leaves a counterclockwise in that direction."""
    require(board.drawn.names[a] in (board.problem.hull or ()), "the vertex need not be on the hull")
    return [(("corner", a, direction), True) for direction in board.lattice.directions.values()]


def outside(board: Board, a: int, direction: int, p: int, q: int) -> Clause:
    """Every other node is on that side of the hull, or strictly to its left."""
    lattice = board.lattice
    is_left = determinant(list(lattice.directions)[direction], lattice.vector(p, q)) > 0
    require(p != q and not is_left and lattice.direction(p, q) != direction, "the point is not outside")
    return [(("corner", a, direction), False), at(a, p, False), taken(q, False)]


def hit(link: int, p: int, q: int, holds: bool = True) -> Literal:
    """The link crosses the segment pq."""
    return ("hit", link, min(p, q), max(p, q)), holds


def hits(board: Board, link: int, p: int, q: int, r: int, s: int) -> Clause:
    require(board.lattice.cross(p, q, r, s), "the segments do not cross")
    return [segment(link, p, q, False), hit(link, r, s)]


def meets(_: Board, one: int, other: int, p: int, q: int) -> Clause:
    return [hit(one, p, q, False), segment(other, p, q, False), meet(one, other)]


def forbidden(board: Board, one: int, other: int) -> Clause:
    require(board.never_cross(one, other), "the problem lets these links cross")
    return [meet(one, other, False)]


def must(board: Board, one: int, other: int) -> Clause:
    """Of the routes of these links, which must cross, some two links do."""
    a, b = board.links[one].route, board.links[other].route
    require(edge_pair(a.edge, b.edge) in board.drawn.rules.required, "the edges need not cross")
    require(a.is_only and b.is_only, "another curve of one of these edges may be the one that crosses")
    return [meet(first, second) for first in board.links_of[a.edge] for second in board.links_of[b.edge]]


def across(board: Board, one: int, other: int, p: int, q: int, r: int) -> Clause:
    """If two links cross, three of their ends leave only some points for the fourth."""
    first, second, lattice = board.links[one], board.links[other], board.lattice
    placed = at(first.tail, p, False), at(first.head, q, False), at(second.tail, r, False)
    ends = [at(second.head, s) for s in range(len(lattice.points)) if lattice.cross(p, q, r, s)]
    return [meet(one, other, False), *placed, *ends]


FAMILIES: Families = {
    "pin": ("vvp", pin),
    "leaves": ("vlpp", leaves),
    "descent": ("vvdd", descent),
    "one-descent": ("vvv", one_descent),
    "corner": ("v", corner),
    "outside": ("vdpp", outside),
    "hits": ("lpppp", hits),
    "meets": ("llpp", meets),
    "forbidden": ("ll", forbidden),
    "must": ("ll", must),
    "across": ("llppp", across),
}
