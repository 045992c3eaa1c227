"""Pairs of triangulations with no matched drawing: `python -m benchmarks.matched_pairs N [--first OUT]`.

Two triangulations have a matched drawing exactly if they have a common st-order, so all n! pairings of their
vertices can be sifted at once. The counts are not certified; a pair written with --first is.
"""

from __future__ import annotations

import argparse
from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement, permutations
from math import factorial
from pathlib import Path

import numpy as np

import raccert
from raccert.census.families.graphs import triangulations
from raccert.model import Document, Graph

Edges = Sequence[tuple[int, int]]


def st_orders(edges: Edges, orders: np.ndarray) -> np.ndarray:
    n = orders.shape[1]
    adjacent = np.zeros((n, n), dtype=bool)
    for u, v in edges:
        adjacent[u, v] = adjacent[v, u] = True
    orders = orders[adjacent[orders[:, 0], orders[:, -1]]]
    for row in range(1, n - 1):
        near = adjacent[orders[:, [row]], orders]
        orders = orders[near[:, :row].any(axis=1) & near[:, row:].any(axis=1)]
    return orders


def undrawable_pairs(n: int) -> Iterator[tuple[Edges, Edges]]:
    """Each unordered pair of triangulations, under each pairing that has no common st-order."""
    everything = np.array(list(permutations(range(n))), dtype=np.int8)
    graphs = sorted(
        ((st_orders(edges, everything), edges) for edges in triangulations(n)), key=lambda g: len(g[0])
    )
    print(f"{len(graphs)} triangulations, {len(graphs) * (len(graphs) + 1) // 2 * factorial(n):,} pairings")
    place_values = np.array(
        [0, *(n**k for k in range(n - 1))], dtype=np.int32
    )  # the lowest vertex is implied
    for (own, first), (theirs, second) in combinations_with_replacement(graphs, 2):
        is_theirs = np.zeros(n ** (n - 1), dtype=bool)
        is_theirs[theirs @ place_values] = True
        partners = everything.astype(np.int32)
        for order in np.random.default_rng(0).permutation(own):
            partners = partners[~is_theirs[partners @ place_values[np.argsort(order)]]]
            if not len(partners):
                break
        for name in np.argsort(partners).tolist():
            yield first, [(name[u], name[v]) for u, v in second]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("n", type=int, choices=range(4, 10), help="the number of vertices")
    parser.add_argument("--first", type=Path, metavar="OUT", help="stop at the first pair, and refute it")
    args = parser.parse_args()
    pairs = undrawable_pairs(args.n)
    if args.first is None:
        print(f"{sum(1 for _ in pairs)} have no common st-order")
    elif (pair := next(pairs, None)) is None:
        print("0 have no common st-order")
    else:
        result = raccert.solve(Document("matched", tuple(map(Graph.of, pair))), timeout=120)
        print(f"{pair}: {result.answer}")
        if result.certificate is not None:
            raccert.save(result.certificate, args.first)


if __name__ == "__main__":
    main()
