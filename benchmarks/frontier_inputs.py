"""Random problems at the edge of what can be drawn straight."""

from __future__ import annotations

import random
from collections.abc import Iterator
from itertools import combinations, pairwise, product

from raccert.model import Document, Graph

# For each number of vertices, the numbers of edges at which drawings begin to fail.
SIZES = {9: (21, 22, 23), 10: (23, 25, 26), 12: (26, 29, 32), 14: (28, 31, 34)}

Point = tuple[int, int]


def frontier(rounds: int, rng: random.Random) -> Iterator[Document]:
    """In each round, a uniformly random graph of minimum degree 3 of each size."""
    for _, (n, counts) in product(range(rounds), SIZES.items()):
        for m in counts:
            edges: list[tuple[int, int]] = []
            while any(sum(v in edge for edge in edges) < 3 for v in range(n)):
                edges = rng.sample(list(combinations(range(n), 2)), m)
            yield Document("rac", (Graph.of(sorted(edges), max_bends=0),))


def planted(n: int, side: int, rng: random.Random) -> Document:
    """Random points of a grid, with random edges added for as long as the drawing stays RAC."""
    points = rng.sample(list(product(range(side), repeat=2)), n)
    edges: list[tuple[int, int]] = []
    for u, v in rng.sample(list(combinations(range(n), 2)), n * (n - 1) // 2):
        a, b = points[u], points[v]
        through = any(_turn(a, b, p) == 0 and _dot(p, a, p, b) < 0 for p in points)
        if not through and not any(_skew_crossing(a, b, points[x], points[y]) for x, y in edges):
            edges.append((u, v))
    return Document("rac", (Graph.of(sorted(edges), max_bends=0),))


def two_paths(n: int, rng: random.Random) -> Document:
    """Each visits the vertices in a random order. Nothing says that they can be drawn."""
    paths = (Graph.of(pairwise(rng.sample(range(n), n)), max_bends=0) for _ in range(2))
    return Document("simultaneous", tuple(paths))


def _turn(a: Point, b: Point, c: Point) -> int:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def _dot(a: Point, b: Point, c: Point, d: Point) -> int:
    return (b[0] - a[0]) * (d[0] - c[0]) + (b[1] - a[1]) * (d[1] - c[1])


def _skew_crossing(a: Point, b: Point, c: Point, d: Point) -> bool:
    crosses = _turn(a, b, c) * _turn(a, b, d) < 0 and _turn(c, d, a) * _turn(c, d, b) < 0
    return crosses and _dot(a, b, c, d) != 0
