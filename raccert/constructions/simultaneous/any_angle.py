"""Two paths, two cycles or two caterpillars with straight edges that cross at any angle, in linear time.

Brass et al. (2007) showed that these drawings exist. One graph gives the order of the columns and the other
that of the rows. The coordinates, the bounds and their proofs (docs/proofs/simultaneous.md) are worked out here.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from gmpy2 import next_prime

from raccert.constructions.base import Construction
from raccert.constructions.simultaneous.grid_drawing import GridDrawing, rotated
from raccert.constructions.simultaneous.roles import Role, pair_construction
from raccert.graphs.adjacency import Neighbours
from raccert.graphs.classes import Forest, as_caterpillars, as_cycle, as_path


def two_paths(n: int, first: list[int], second: list[int]) -> GridDrawing:
    return GridDrawing(list(zip(_ranks(first), _ranks(second))), ({}, {}), (n, n))


def two_cycles(n: int, first: list[int], second: list[int]) -> GridDrawing:
    """Two paths from a common corner, whose far ends move out until the closing edges pass all the rest."""
    second = rotated(second, first[0]) if n else second
    if n > 2 and first[-1] == second[-1]:
        second = [second[0], *second[:0:-1]]
    coordinate = [0, *range(n, 2 * n - 2), 4 * n - 4]
    points = [(coordinate[i], coordinate[j]) for i, j in zip(_ranks(first), _ranks(second))]
    return GridDrawing(points, ({}, {}), (4 * n - 3, 4 * n - 3))


def two_caterpillars(n: int, first: Forest, second: Forest) -> GridDrawing:
    """Modulo a prime the points lie on a parabola, so no three are collinear."""
    prime = int(next_prime(n))
    points = [(x, rank * prime + x * x % prime) for x, rank in zip(_ranks(first.order), _ranks(second.order))]
    return GridDrawing(points, ({}, {}), (n, 2 * n * n))


def _ranks(order: Sequence[int]) -> list[int]:
    rank = [0] * len(order)
    for place, vertex in enumerate(order):
        rank[vertex] = place
    return rank


def _as_spanning_cycle(around: Neighbours) -> list[int] | None:
    cycle = as_cycle(around)
    return cycle if cycle is not None and len(cycle) == len(around) else None


def _construction(name: str, role: Role, draw: Callable[..., GridDrawing], grid: str) -> Construction:
    built = pair_construction(f"{name}-any-angle", (role, role), draw, grid=grid, source="Brass et al.")
    return replace(built, right_angles=False)


CONSTRUCTIONS = (
    _construction("two-paths", Role("a path or a union of paths", as_path, 0), two_paths, "n^2"),
    _construction(
        "two-cycles",
        Role("a cycle through all vertices or a union of paths", _as_spanning_cycle, 0),
        two_cycles,
        "(4n-3)^2",
    ),
    _construction(
        "two-caterpillars",
        Role("a caterpillar or a forest of caterpillars", as_caterpillars, 0),
        two_caterpillars,
        "n x 2n^2",
    ),
)
