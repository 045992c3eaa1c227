"""A stream of different drawings without coordinates, whose crossings right angles might allow."""

from __future__ import annotations

import random
from collections.abc import Iterator

import numpy as np

from raccert.backends.budget import Budget
from raccert.solvers.search.topological import routing
from raccert.solvers.search.topological.darts import EDGE, FIRST, NEXT, NONE, ORIGIN, blank
from raccert.solvers.search.topological.planarisation import Planarisation
from raccert.solvers.search.topological.rerouting import reroute

_MOVES_AT_ONCE = 200  # the deadline and Ctrl-C are noticed between calls
_MOVES_PER_PATTERN = 20  # about what it costs to try one
_REMEMBERED = 262_139
# The price of a crossing and the temperature, where a missing edge costs 1; and how fast its price grows.
_SETTINGS = [(0.2, 0.25, 0.01), (0.3, 0.15, 0.02), (0.05, 0.2, 0.02)]


def patterns(
    vertices: int, ends: np.ndarray, forbidden: np.ndarray, moves: int, rng: random.Random, budget: Budget
) -> Iterator[Planarisation]:
    """The graph must be connected. `forbidden` says for each two edges whether they may not cross."""
    count = len(ends)
    darts = blank(count, count // 2 + 2 * routing.MOST_CROSSINGS + 2)
    width = darts.shape[1]
    arrays = (
        darts, darts.copy(), ends, forbidden, np.zeros((routing.ROWS, width), dtype=np.int64),
        np.array([rng.getrandbits(64)], dtype=np.uint64), np.zeros(width, dtype=np.int64), np.zeros(width),
        np.arange(count, dtype=np.int64), np.ones(count), np.zeros(_REMEMBERED, dtype=np.bool_),
    )  # fmt: skip
    settings = rng.choice(_SETTINGS)
    while moves > 0 and budget.remaining:
        left = reroute(*arrays, *settings, _MOVES_AT_ONCE)
        moves -= _MOVES_AT_ONCE - max(left, 0)
        if left != NONE:
            moves -= _MOVES_PER_PATTERN
            yield _planarisation(vertices, darts)


def _planarisation(vertices: int, darts: np.ndarray) -> Planarisation:
    following, node = darts[NEXT].tolist(), darts[ORIGIN].tolist()
    at_crossings = np.flatnonzero((darts[EDGE] != NONE) & (darts[ORIGIN] == NONE)).tolist()
    rings: list[list[int]] = []
    for first in darts[FIRST, :vertices].tolist() + at_crossings:
        if len(rings) < vertices or node[first] == NONE:
            ring = [first]
            while following[ring[-1]] != first:
                ring.append(following[ring[-1]])
            for dart in ring:
                node[dart] = len(rings)
            rings.append(ring)
    return Planarisation(vertices, [[node[dart ^ 1] for dart in ring] for ring in rings])
