"""All graphs, planar graphs and triangulations on n vertices, each once up to isomorphism."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import combinations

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
