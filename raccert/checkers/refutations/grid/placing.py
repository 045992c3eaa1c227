"""Clauses that every drawing on the grid satisfies, once it is moved to touch the left and the bottom line."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

from raccert.checkers.refutations.clauses import Literal
from raccert.checkers.refutations.evidence import require
from raccert.checkers.refutations.grid.board import Board, at, bent, segment, taken

Clause: TypeAlias = list[Literal]
# For each family, a letter for each argument (see `Placements`), and the function that builds its clause.
Families: TypeAlias = dict[str, tuple[str, Callable[..., Clause]]]


def somewhere(board: Board, node: int) -> Clause:
    return [at(node, p) for p in range(len(board.lattice.points))]


def once(_: Board, node: int, p: int, q: int) -> Clause:
    require(p != q, "expected two points")
    return [at(node, p, False), at(node, q, False)]


def apart(board: Board, a: int, b: int, p: int) -> Clause:
    """No two vertices or true bends share a point."""
    require(a != b, "expected two nodes")
    return [*board.unless_spare(a, b), at(a, p, False), at(b, p, False)]


def takes(_: Board, node: int, p: int) -> Clause:
    return [at(node, p, False), taken(p)]


def spare(board: Board, node: int, p: int) -> Clause:
    """A spare bend sits on the next node of its route."""
    require(node in board.after, "expected a bend")
    return [bent(node), at(board.after[node], p, False), at(node, p)]


def spares_last(board: Board, node: int) -> Clause:
    require(board.after.get(node) in board.after, "expected a bend that another follows")
    return [bent(node), bent(board.after[node], False)]


def joins(board: Board, group: int, link: int, p: int, q: int) -> Clause:
    require(link in board.groups[group] and p != q, "expected a link of the group, and two points")
    _, tail, head = board.links[link]
    return [at(tail, p, False), at(head, q, False), segment(group, p, q)]


def clear(board: Board, group: int, p: int, q: int, r: int) -> Clause:
    """No vertex or bend lies inside a segment."""
    require(board.lattice.is_inside(p, q, r), "the point is not inside the segment")
    return [segment(group, p, q, False), taken(r, False)]


def conflict(board: Board, one: int, p: int, q: int, other: int, r: int, s: int) -> Clause:
    """Two segments that cross, at a wrong angle or in groups that may not cross, are not both there."""
    require(board.lattice.cross(p, q, r, s), "the segments do not cross")
    is_slanted = board.problem.right_angles and not board.lattice.are_perpendicular(p, q, r, s)
    require(is_slanted or board.never_cross(one, other), "the problem allows this crossing")
    return [segment(one, p, q, False), segment(other, r, s, False)]


def margin(board: Board, axis: int) -> Clause:
    require(board.nodes, "there is no node")
    line = [p for p, point in enumerate(board.lattice.points) if point[axis] == 0]
    return [at(node, p) for node in range(board.nodes) for p in line]


FAMILIES: Families = {
    "somewhere": ("n", somewhere),
    "once": ("npp", once),
    "apart": ("nnp", apart),
    "takes": ("np", takes),
    "spare": ("np", spare),
    "spares-last": ("n", spares_last),
    "joins": ("glpp", joins),
    "clear": ("gppp", clear),
    "conflict": ("gppgpp", conflict),
    "margin": ("a", margin),
}
