"""All graphs on n vertices up to isomorphism, ordered by containment.

A labelled graph is a code with one bit for each pair of vertices. Codes are told apart by a hash that is the
same for isomorphic graphs. It takes as many values as Burnside's lemma counts graphs, so no two share one.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import combinations
from math import factorial, gcd, prod

import numpy as np
from scipy.sparse import csr_array

from raccert.model import Document, Graph

_AT_ONCE = 4096
_ODD = np.uint64(0x9E3779B97F4A7C15)


class Lattice:
    """Graphs are numbered by rising number of edges."""

    def __init__(self, n: int) -> None:
        self.n, self.pairs = n, list(combinations(range(n), 2))
        self._bits = 1 << np.arange(len(self.pairs), dtype=np.int64)
        levels, lower, upper, start = [np.zeros(1, dtype=np.int64)], [], [], 0
        for _ in self.pairs:
            level = levels[-1]
            grown = level[:, None] | self._bits
            fresh = grown != level[:, None]
            _, first, which = np.unique(self._hashes(grown[fresh]), return_index=True, return_inverse=True)
            levels.append(grown[fresh][first])
            lower.append(start + fresh.nonzero()[0])
            start += len(level)
            upper.append(start + which)
        self.codes = np.concatenate(levels)
        steps = np.concatenate(lower), np.concatenate(upper)
        self._up = csr_array((np.ones(len(steps[0]), dtype=bool), steps), shape=(len(self.codes),) * 2)
        self._down = self._up.T.tocsr()
        self._numbers = dict(zip(self._hashes(self.codes).tolist(), range(len(self.codes))))
        if not len(self._numbers) == len(self.codes) == count_graphs(n):
            raise RuntimeError(f"the hash does not tell all graphs on {n} vertices apart")

    def numbers(self, codes: Iterable[int]) -> list[int]:
        return [self._numbers[key] for key in self._hashes(np.array(list(codes), dtype=np.int64)).tolist()]

    def number_of(self, problem: Document) -> int:
        """Isolated vertices make up the count."""
        place = {name: i for i, name in enumerate(problem.vertices)}
        edges = {tuple(sorted((place[u], place[v]))) for u, v in problem.graphs[0].pairs()}
        return self.numbers([sum(1 << self.pairs.index(edge) for edge in edges)])[0]

    def edges(self, graph: int) -> list[tuple[int, int]]:
        return [pair for bit, pair in enumerate(self.pairs) if self.codes[graph] >> bit & 1]

    def problem(self, graph: int) -> Document:
        """Without the isolated vertices."""
        return Document("rac", (Graph.of(self.edges(graph), max_bends=0),))

    def less_an_edge(self, graph: int) -> list[int]:
        return self._down[[graph]].indices.tolist()

    def isolated_vertices(self) -> np.ndarray:
        stars = [sum(1 << bit for bit, pair in enumerate(self.pairs) if v in pair) for v in range(self.n)]
        return (self.codes[:, None] & np.array(stars) == 0).sum(axis=1)

    def nothing(self) -> np.ndarray:
        """A set of graphs is an array of truth values. This one is empty."""
        return np.zeros(len(self.codes), dtype=bool)

    def add_subgraphs(self, marked: np.ndarray, graphs: Iterable[int]) -> None:
        """The set must hold the subgraphs of its members already."""
        _spread(marked, graphs, self._down)

    def add_supergraphs(self, marked: np.ndarray, graphs: Iterable[int]) -> None:
        _spread(marked, graphs, self._up)

    def maximal(self, marked: np.ndarray) -> list[int]:
        return np.flatnonzero(marked & ~(self._up @ marked)).tolist()

    def minimal(self, marked: np.ndarray) -> list[int]:
        return np.flatnonzero(marked & ~(self._down @ marked)).tolist()

    def _hashes(self, codes: np.ndarray) -> np.ndarray:
        """Colour refinement, in which a pair's colour is its adjacency and its number of common neighbours."""
        rows = np.zeros((len(self.pairs), self.n))
        for bit, (u, v) in enumerate(self.pairs):
            rows[bit, u], rows[bit, v] = 1 << v, 1 << u
        palette = _mixed(_mixed(np.arange(1, 2 * self.n + 1, dtype=np.uint64)))
        hashes = [np.zeros(0, dtype=np.uint64)]
        for start in range(0, len(codes), _AT_ONCE):
            near = ((codes[start : start + _AT_ONCE, None] & self._bits != 0) @ rows).astype(np.uint16)
            adjacent = near[:, :, None] >> np.arange(self.n, dtype=np.uint16) & 1
            weights = palette[2 * np.bitwise_count(near[:, :, None] & near[:, None, :]) + adjacent]
            colours = np.ones(near.shape, dtype=np.uint64)
            for _ in range(3):
                colours = _mixed(colours + np.einsum("guv,gv->gu", weights, colours))
            hashes.append(colours.sum(axis=1))
        return np.concatenate(hashes)


def _spread(marked: np.ndarray, graphs: Iterable[int], steps: csr_array) -> None:
    fresh = np.array(list(graphs), dtype=np.int64)
    while len(fresh):
        marked[fresh] = True
        reached = steps[fresh].indices
        fresh = np.unique(reached[~marked[reached]])


def _mixed(values: np.ndarray) -> np.ndarray:
    values = (values ^ values >> np.uint64(31)) * _ODD
    return values ^ values >> np.uint64(29)


def count_graphs(n: int) -> int:
    """The mean number of labelled graphs that a permutation keeps, summed by the lengths of its cycles."""
    total = 0
    for cycles in _partitions(n, n):
        orbits = sum(length // 2 for length in cycles) + sum(gcd(*two) for two in combinations(cycles, 2))
        alike = prod(length**times * factorial(times) for length, times in Counter(cycles).items())
        total += factorial(n) // alike << orbits
    return total // factorial(n)


def _partitions(n: int, largest: int) -> Iterator[tuple[int, ...]]:
    if n == 0:
        yield ()
    for first in range(1, min(n, largest) + 1):
        yield from ((first, *rest) for rest in _partitions(n - first, first))
