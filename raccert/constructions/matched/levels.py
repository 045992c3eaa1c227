"""Level embeddings: what lies left of what, once every vertex has a height of its own.

A straight-line drawing at fixed heights is plane as soon as every vertex lies on the proper side of the
nearest edge to its left and to its right. These at most 2n conditions are linear in the x-coordinates.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import NamedTuple, TypeAlias

from gmpy2 import mpq

from raccert.errors import InternalError
from raccert.model import Number

Heights: TypeAlias = Mapping[str, int]
Columns: TypeAlias = dict[str, int]  # the x-coordinates of one sheet
Placer: TypeAlias = Callable[[Heights], Columns]  # draws one graph at whatever heights it is given

LEFT, RIGHT = -1, 1


class Side(NamedTuple):
    """The vertex lies to the LEFT or RIGHT of the edge from `low` up to `high`, which passes its level."""

    vertex: str
    low: str
    high: str
    sign: int


def sides_of(pairs: Iterable[tuple[str, str]], x: Mapping[str, Number], y: Heights) -> list[Side]:
    """The level embedding of a plane drawing, by one sweep from the bottom up."""

    def distance(v: str, edge: tuple[str, str]) -> Number:
        return -offset(v, *edge, x, y)

    def lean(v: str, w: str) -> mpq:
        return mpq(x[w] - x[v]) / (y[w] - y[v])

    upward: dict[str, list[str]] = {v: [] for v in y}
    arriving = dict.fromkeys(y, 0)
    for u, v in pairs:
        low, high = (u, v) if y[u] < y[v] else (v, u)
        upward[low].append(high)
        arriving[high] += 1
    sides: list[Side] = []
    active: list[tuple[str, str]] = []
    for v in sorted(y, key=y.__getitem__):
        start = bisect_left(active, 0, key=partial(distance, v))
        end = start + arriving[v]
        sides += neighbouring_sides(v, active, start, end)
        fan = sorted(upward[v], key=partial(lean, v))
        active[start:end] = [(v, w) for w in fan]
    return sides


def neighbouring_sides(v: str, active: list[tuple[str, str]], start: int, end: int) -> list[Side]:
    """The conditions on a vertex that takes the place of `active[start:end]` among the edges at its level."""
    left = [Side(v, *active[start - 1], RIGHT)] if start else []
    right = [Side(v, *active[end], LEFT)] if end < len(active) else []
    return left + right


def offset(v: str, low: str, high: str, x: Mapping[str, Number], y: Heights) -> Number:
    """A positive multiple of the distance by which v lies to the right of the line from low up to high."""
    return (x[v] - x[low]) * (y[high] - y[low]) - (x[high] - x[low]) * (y[v] - y[low])


def respects(sides: Iterable[Side], x: Mapping[str, Number], y: Heights) -> bool:
    return all(sign * offset(v, low, high, x, y) > 0 for v, low, high, sign in sides)


def on_coarse_grid(sides: list[Side], x: Mapping[str, Number], y: Heights) -> Columns:
    """Round a drawing that respects the sides to few columns, a power of two, so that it still does."""
    if not respects(sides, x, y):
        raise InternalError("a drawing that is to be rounded is not plane")
    left, span = min(x.values(), default=0), width(x) or 1
    unit = {v: mpq(value - left) / span for v, value in x.items()}

    def rounded(bits: int) -> Columns:
        return {v: int((value * 2**bits + mpq(1, 2)) // 1) for v, value in unit.items()}

    fails, works = -1, 1
    while not respects(sides, rounded(works), y):
        fails, works = works, 2 * works
    while works - fails > 1:
        middle = (fails + works) // 2
        fails, works = (fails, middle) if respects(sides, rounded(middle), y) else (middle, works)
    return rounded(works)


def width(x: Mapping[str, Number]) -> Number:
    return max(x.values(), default=0) - min(x.values(), default=0)


def ranks(y: Heights) -> dict[str, int]:
    """The same vertical order on the rows 0 to n - 1."""
    return {v: row for row, v in enumerate(sorted(y, key=y.__getitem__))}


def side_by_side(parts: Iterable[Columns]) -> Columns:
    """Drawings of disjoint graphs, moved into columns of their own."""
    x: Columns = {}
    free = 0
    for part in parts:
        shift = free - min(part.values())
        x.update((v, column + shift) for v, column in part.items())
        free += width(part) + 1
    return x
