"""Pairs of graphs on the same n vertices, each once up to a renaming of the vertices."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, combinations_with_replacement, permutations

from raccert.census.families.graphs import triangulations
from raccert.graphs.canonical import Edges, Layers, canonical_form, relabelled


def wheels_with_matchings(n: int) -> Iterator[Layers]:
    """Vertex 0 is the hub, and the rim runs through 1..n-1 in order."""
    wheel = [(0, v) for v in range(1, n)] + [(v, v + 1) for v in range(1, n - 1)] + [(1, n - 1)]
    return _with_matchings(n, tuple(wheel))


def trees_with_matchings(n: int) -> Iterator[Layers]:
    import networkx as nx

    for tree in nx.nonisomorphic_trees(n):
        yield from _with_matchings(n, canonical_form(n, list(tree.edges))[0])


def triangulation_pairs(n: int) -> Iterator[Layers]:
    """Unordered pairs: exchanging the two graphs gives the same problem."""
    for first, second in combinations_with_replacement(triangulations(n), 2):
        seen = set()
        for labels in permutations(range(n)):
            placed = relabelled(second, labels)
            form = canonical_form(n, first, placed)
            if form not in seen:
                seen.update([form, canonical_form(n, placed, first)])
                yield first, placed


def _with_matchings(n: int, graph: Edges) -> Iterator[Layers]:
    """Every matching of the vertices, from the empty one up. It may share edges with the graph."""
    level: list[Edges] = [()]
    while level:
        larger: dict[Layers, Edges] = {}
        for matching in level:
            yield graph, matching
            free = [v for v in range(n) if all(v not in edge for edge in matching)]
            for edge in combinations(free, 2):
                grown = tuple(sorted([*matching, edge]))
                larger.setdefault(canonical_form(n, graph, grown), grown)
        level = list(larger.values())
