"""A problem's conditions, as arrays for the compiled annealer.

`uncrossed` and `may_cross` are not here: they are part of a skeleton's `forbidden`.
"""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise, product
from typing import NamedTuple

import numpy as np

from raccert.model.conditions import edge_pairs, pair
from raccert.solvers.search.kernel import CORNER, CROSSING, ROTATION
from raccert.solvers.search.skeleton import Skeleton

_NO_LIMIT = 2**24  # crossings: more than the annealer's segments can have


class Demands(NamedTuple):
    """Demand k is on the points terms[starts[k]:starts[k + 1]], and its kind says what they are.

    ROTATION: a vertex, then the next point of each listed edge. CORNER: a vertex of the hull. CROSSING: pairs of
    segments, as four ends each, of which one pair has to cross.
    """

    is_pinned: np.ndarray
    most_crossings: np.float32
    kinds: np.ndarray
    starts: np.ndarray
    terms: np.ndarray
    first_demand: np.ndarray  # moving point p changes demands_at[first_demand[p]:first_demand[p + 1]]
    demands_at: np.ndarray
    unmet: np.ndarray  # the cost of each, as last priced

    def blamed(self) -> np.ndarray:
        """The points of the demands that are not met."""
        return self.terms[np.repeat(self.unmet > 0, np.diff(self.starts))]


def demands_of(skeleton: Skeleton, rng: random.Random) -> Demands:
    listed = list(_listed(skeleton, rng))
    at: list[list[int]] = [[] for _ in range(skeleton.size)]
    for k, (kind, points) in enumerate(listed):
        for point in range(skeleton.size) if kind == CORNER else set(points):
            at[point].append(k)
    most = skeleton.document.max_crossings
    return Demands(
        np.isin(np.arange(skeleton.size), list(skeleton.pins)),
        np.float32(_NO_LIMIT if most is None else min(most, _NO_LIMIT)),
        np.array([kind for kind, _ in listed], dtype=np.int64),
        *_packed([points for _, points in listed]),
        *_packed(at),
        np.zeros(len(listed), dtype=np.float32),
    )


def _listed(skeleton: Skeleton, rng: random.Random) -> Iterator[tuple[int, list[int]]]:
    problem, number = skeleton.document, {name: point for point, name in enumerate(skeleton.names)}

    def paths(u: str, v: str) -> list[tuple[int, ...]]:
        """The points of each strand from u to v. Their order around u is open, so each run tries its own."""
        found = [skeleton.strands[strand].path for strand in skeleton.strands_of[pair(u, v)]]
        return [path if path[0] == number[u] else path[::-1] for path in rng.sample(found, len(found))]

    for name, order in (problem.rotation or {}).items():
        if len(order) > 2:
            yield ROTATION, [number[name], *(path[1] for other in order for path in paths(name, other))]
    for name in dict.fromkeys(problem.hull or ()):
        yield CORNER, [number[name]]
    for edges in sorted(edge_pairs(problem.must_cross)):
        one, other = ([ends for path in paths(*edge) for ends in pairwise(path)] for edge in edges)
        yield CROSSING, [point for first, second in product(one, other) for point in (*first, *second)]


def _packed(lists: Sequence[Sequence[int]]) -> tuple[np.ndarray, np.ndarray]:
    """Where each list starts, and all of them in a row."""
    starts = np.cumsum([0, *map(len, lists)], dtype=np.int64)
    return starts, np.array(list(chain.from_iterable(lists)), dtype=np.int64)
