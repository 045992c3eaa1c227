"""Exact tests that tell a construction whether its rounding was fine enough."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations

from raccert.graphs.plane import OUTER, Plane, darts
from raccert.model import Number, Point


def turn(a: Point, b: Point, c: Point) -> Number:
    """Positive when c lies left of a → b."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def nearest(value: Number) -> int:
    return int((2 * value + 1) // 2)


def scales() -> Iterator[int]:
    """Ever finer roundings, in steps per least radius. Coarser ones than the first look ragged."""
    bits = 3
    while True:
        yield 2**bits
        bits += bits // 2


def is_drawing(plane: Plane, nodes: Sequence[Point]) -> bool:
    """Whether the points, vertices first and then faces, draw the graph and its weak dual, angles aside.

    The triangles from each dual vertex to the sides of its face tile a disc. If all are counter-clockwise
    and the outline is simple, they do not overlap; a dual edge then stays in two that form a convex kite.
    """
    n = plane.size
    return (
        all(turn(nodes[u], nodes[v], nodes[n + f]) > 0 for (u, v), f in plane.left.items() if f != OUTER)
        and all(
            turn(nodes[n + f], nodes[n + g], nodes[u]) < 0 < turn(nodes[n + f], nodes[n + g], nodes[v])
            for u, v, f, g in plane.inner_edges()
        )
        and _is_simple([nodes[v] for v in reversed(plane.faces[OUTER])])
    )


def is_convex(polygon: Sequence[Point]) -> bool:
    """Whether it turns left at every corner, and goes round once."""
    corners = [(a, b, c) for (a, b), (_, c) in darts(list(darts(polygon)))]
    return all(turn(*corner) > 0 for corner in corners) and sum(a > b < c for a, b, c in corners) == 1


def _is_simple(polygon: Sequence[Point]) -> bool:
    """Linear time for a convex counter-clockwise polygon, quadratic otherwise."""
    sides = list(darts(polygon))
    return is_convex(polygon) or not any(
        _meet(*first, *second)
        for (i, first), (j, second) in combinations(enumerate(sides), 2)
        if 1 < j - i < len(sides) - 1
    )


def _meet(a: Point, b: Point, c: Point, d: Point) -> bool:
    if max(a, b) < min(c, d) or max(c, d) < min(a, b):
        return False
    return bool(turn(a, b, c) * turn(a, b, d) <= 0 and turn(c, d, a) * turn(c, d, b) <= 0)
