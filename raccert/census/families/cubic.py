"""Connected cubic graphs on n vertices, each once up to isomorphism.

After Brinkmann, Goedgebeur and McKay, Generation of cubic graphs (2011). A graph comes from a smaller one by
subdividing two edges and joining the new vertices, unless it is prime. The few prime graphs grow from K4 by
inserting diamonds (K4 less an edge).
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, combinations

from raccert.graphs.canonical import (
    Edges,
    Pair,
    adjacency,
    ball_sizes,
    canonical_form,
    canonical_labelling,
    relabelled,
)


def cubic_graphs(n: int) -> Iterator[Edges]:
    if n % 2:
        return iter(())
    primes = prime_graphs(n)
    level: Iterator[Edges] = iter(())
    for size in range(4, n + 1, 2):
        level = chain(_with_one_more_edge(size, level), sorted(primes[size]))
    return level


def prime_graphs(most: int) -> dict[int, set[Edges]]:
    """The graphs without a reducible edge, by their number of vertices."""
    primes: dict[int, set[Edges]] = {n: set() for n in range(4, most + 1, 2)}
    primes[4] = {tuple(combinations(range(4), 2))}
    for n, found in primes.items():
        for prime in found:
            for size, edges in _with_one_more_diamond(n, prime):
                if size <= most and is_prime(size, edges):
                    primes[size].add(canonical_form(size, edges)[0])
    return primes


def is_prime(n: int, edges: Edges) -> bool:
    masks = adjacency(n, edges)
    return not any(_is_reducible(masks, edge) for edge in edges)


def _with_one_more_diamond(n: int, edges: Edges) -> Iterator[tuple[int, Edges]]:
    diamond = ((n, n + 1), (n, n + 2), (n + 1, n + 2), (n + 1, n + 3), (n + 2, n + 3))
    for u, v in edges:
        rest = tuple(edge for edge in edges if edge != (u, v))
        yield n + 4, (*rest, *diamond, (u, n), (v, n + 3))
        yield n + 6, (*rest, *diamond, (n, n + 4), (n + 3, n + 4), (n + 4, n + 5), (u, n + 5), (v, n + 5))
    for first, second in combinations(edges, 2):
        yield n + 6, (*_subdivided(edges, first, second, n + 4), *diamond, (n, n + 4), (n + 3, n + 5))


def _with_one_more_edge(n: int, parents: Iterable[Edges]) -> Iterator[Edges]:
    """A graph's parent is what remains without its first reducible edge, in canonical order."""
    new = (n - 2, n - 1)
    for parent in parents:
        seen = set()
        for first, second in combinations(parent, 2):
            edges = (*_subdivided(parent, first, second, n - 2), new)
            rivals = _rivals(n, edges, new)
            if rivals is None:
                continue
            (child,), labels = canonical_labelling(n, edges)
            if child in seen:
                continue
            seen.add(child)
            leader = min(rivals, key=lambda edge: relabelled([edge], labels))
            if leader == new or canonical_form(n - 2, _reduced(edges, leader)) == (parent,):
                yield child


def _rivals(n: int, edges: Edges, new: Pair) -> list[Pair] | None:
    """The reducible edges that tie with `new` by a cheap invariant, or None if one comes before it."""
    weights = [two * n + three for two, three in ball_sizes(n, edges)]
    masks = adjacency(n, edges)
    level = weights[new[0]] + weights[new[1]]
    if any(weights[u] + weights[v] < level and _is_reducible(masks, (u, v)) for u, v in edges):
        return None
    return [(u, v) for u, v in edges if weights[u] + weights[v] == level and _is_reducible(masks, (u, v))]


def _subdivided(edges: Edges, first: Pair, second: Pair, n: int) -> Edges:
    rest = [edge for edge in edges if edge != first and edge != second]
    return (*rest, (first[0], n), (first[1], n), (second[0], n + 1), (second[1], n + 1))


def _is_reducible(masks: list[int], edge: Pair) -> bool:
    """Whether the graph stays simple and connected when the edge goes and its ends are smoothed away."""
    u, v = edge
    beside_u, beside_v = masks[u] & ~(1 << v), masks[v] & ~(1 << u)
    if beside_u == beside_v or any(masks[pair.bit_length() - 1] & pair for pair in (beside_u, beside_v)):
        return False
    reached, border = 1 << u, beside_u
    while border and not border >> v & 1:
        w = border.bit_length() - 1
        reached |= 1 << w
        border = (border | masks[w]) & ~reached
    return bool(border)


def _reduced(edges: Edges, gone: Pair) -> Edges:
    kept = [(u, v) for u, v in edges if u not in gone and v not in gone]
    for end in gone:
        a, b = (w for edge in edges if end in edge for w in edge if w not in gone)
        kept.append((a, b))
    low, high = gone
    return tuple((u - (u > low) - (u > high), v - (v > low) - (v > high)) for u, v in kept)
