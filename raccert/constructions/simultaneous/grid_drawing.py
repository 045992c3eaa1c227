"""What the algorithms of this package return, and the small steps that they share."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

GridPoint = tuple[int, int]
Routes = dict[tuple[int, int], tuple[GridPoint, ...]]  # the bends from u to v, under (u, v) or (v, u)


@dataclass(frozen=True)
class GridDrawing:
    """A drawing on the vertices 0..n-1. An edge without a route is straight; spare routes are ignored."""

    points: Sequence[GridPoint]
    routes: tuple[Routes, ...]  # for each graph
    grid: tuple[int, int]  # the theorem's bound, not the measured size
    fixed_edges: bool = True


def sgn(x: int) -> int:
    return (x > 0) - (x < 0)


def odd_coordinates(order: Iterable[int], n: int) -> list[int]:
    """Coordinates 1, 3, 5, ... for the vertices in this order."""
    coordinate = [0] * n
    for i, v in enumerate(order):
        coordinate[v] = 2 * i + 1
    return coordinate


def rotated(cycle: list[int], first: int) -> list[int]:
    i = cycle.index(first)
    return cycle[i:] + cycle[:i]


def others(vertices: Iterable[int], n: int) -> list[int]:
    taken = set(vertices)
    return [v for v in range(n) if v not in taken]


def perfected(partner: Sequence[int | None], order: Iterable[int]) -> list[int | None]:
    """The matching with its single vertices paired up in this order; one may be left over."""
    result = list(partner)
    singles = [v for v in order if partner[v] is None]
    for u, v in zip(singles[::2], singles[1::2]):
        result[u], result[v] = v, u
    return result
