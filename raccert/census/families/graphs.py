"""The graphs of a class on n vertices, each once up to isomorphism."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import combinations, pairwise

from raccert.graphs.canonical import Edges, adjacency, canonical_form, canonical_labelling


def all_graphs(n: int, keep: Callable[[Edges], bool] = lambda edges: True) -> Iterator[Edges]:
    """The graphs that pass `keep`, a property that survives the removal of a vertex.

    Canonical augmentation (McKay, Isomorph-free exhaustive generation, 1998): every graph has one parent,
    so only the children of one graph per level are in memory.
    """
    level: Iterator[Edges] = iter([()])
    for size in range(1, n):
        level = filter(keep, _with_one_more_vertex(size, level))
    return level


def connected_planar_graphs(n: int) -> Iterator[Edges]:
    import networkx as nx

    for edges in all_graphs(n, keep=lambda edges: nx.is_planar(nx.Graph(edges))):
        graph = nx.empty_graph(n)
        graph.add_edges_from(edges)
        if nx.is_connected(graph):
            yield edges


def regular_graphs(n: int, degree: int) -> Iterator[Edges]:
    """Connected or not. The sparser of a graph and its complement is grown."""
    sparse = min(degree, n - 1 - degree)
    if sparse < 0 or n * degree % 2:
        return

    def can_be_completed(edges: Edges) -> bool:
        return max(mask.bit_count() for mask in adjacency(n, edges)) <= sparse

    for edges in all_graphs(n, can_be_completed):
        if 2 * len(edges) == n * sparse:
            yield edges if sparse == degree else tuple(sorted({*combinations(range(n), 2)} - {*edges}))


def path(n: int) -> Edges:
    return tuple(pairwise(range(n)))


def cycle(n: int) -> Edges:
    return (*path(n), (0, n - 1))


def trees(n: int) -> Iterator[Edges]:
    import networkx as nx

    return (canonical_form(n, list(tree.edges))[0] for tree in nx.nonisomorphic_trees(n))


def caterpillars(n: int) -> Iterator[Edges]:
    """The trees in which no vertex has three neighbours that are not leaves."""
    for tree in trees(n):
        masks = adjacency(n, tree)
        inner = sum(1 << v for v, mask in enumerate(masks) if mask.bit_count() > 1)
        if all((mask & inner).bit_count() <= 2 for mask in masks):
            yield tree


def maximal_outerplanar_graphs(n: int) -> list[Edges]:
    """Triangulated polygons, n >= 3. Each has an ear, so it grows from a smaller one on an outer edge."""
    level = {cycle(3)}
    for size in range(3, n):
        grown = set()
        for edges in level:
            masks = adjacency(size, edges)
            outer = ((u, v) for u, v in edges if (masks[u] & masks[v]).bit_count() == 1)
            grown |= {canonical_form(size + 1, (*edges, (u, size), (v, size)))[0] for u, v in outer}
        level = grown
    return sorted(level)


def maximal_outerpaths(n: int) -> Iterator[Edges]:
    """The triangulated polygons with two ears, and the triangle."""
    for edges in maximal_outerplanar_graphs(n):
        if n == 3 or sum(mask.bit_count() == 2 for mask in adjacency(n, edges)) == 2:
            yield edges


def triangulations(n: int) -> list[Edges]:
    """Maximal planar graphs, n >= 3. Edge flips lead from any one to all others (Wagner, 1936)."""
    stacked = [(u, v) for u, v in combinations(range(n), 2) if v - u <= 3]
    found = {canonical_form(n, stacked)[0]}
    waiting = list(found)
    while waiting:
        fresh = {canonical_form(n, flipped)[0] for flipped in _flips(waiting.pop())} - found
        found |= fresh
        waiting += fresh
    return sorted(found)


def _flips(edges: Edges) -> Iterator[Edges]:
    import networkx as nx

    _, embedding = nx.check_planarity(nx.Graph(edges))
    for u, v in edges:
        left, right = embedding[u][v]["ccw"], embedding[u][v]["cw"]
        if left != right and not embedding.has_edge(left, right):
            yield (*(edge for edge in edges if edge != (u, v)), (left, right))


def _with_one_more_vertex(n: int, parents: Iterable[Edges]) -> Iterator[Edges]:
    """A graph's parent is what remains without its first vertex of least degree, in canonical order."""
    for parent in parents:
        degrees = [mask.bit_count() for mask in adjacency(n, parent)]
        seen = set()
        for degree in range(min(degrees) + 2):
            for neighbours in combinations(range(n), degree):
                grown = [d + (v in neighbours) for v, d in enumerate(degrees)] + [degree]
                if min(grown) < degree:
                    continue
                (child,), labels = canonical_labelling(n + 1, [*parent, *((v, n) for v in neighbours)])
                if child in seen:
                    continue
                seen.add(child)
                first = min(label for label, d in zip(labels, grown) if d == degree)
                if first == labels[n] or canonical_form(n, _without_vertex(child, first)) == (parent,):
                    yield child


def _without_vertex(edges: Edges, gone: int) -> Edges:
    return tuple((u - (u > gone), v - (v > gone)) for u, v in edges if gone not in (u, v))
