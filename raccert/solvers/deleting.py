"""A problem with some vertices or edges deleted."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from raccert.graphs.planarity import to_networkx
from raccert.model import Document, Graph
from raccert.model.conditions import inheriting

Walk = tuple[str, ...]


class EdgeOf(NamedTuple):
    graph: int
    ends: frozenset[str]


Element = str | EdgeOf  # a vertex, in every graph, or an edge of one graph


def edges_of(problem: Document) -> list[Element]:
    return [EdgeOf(i, frozenset(pair)) for i, graph in enumerate(problem.graphs) for pair in graph.pairs()]


def without(problem: Document, elements: Collection[Element]) -> Document | None:
    """None where the question would change: a dual's primal must stay connected, and keep its embedding."""
    gone = set(elements)
    graphs = tuple(_graph_without(graph, place, gone) for place, graph in enumerate(problem.graphs))
    smaller = replace(problem, graphs=graphs)
    if not smaller.vertices:
        return None
    if problem.kind != "dual":
        return inheriting(smaller, problem)
    import networkx as nx

    if not nx.is_connected(to_networkx(graphs[0])):
        return None
    if problem.points is not None:
        smaller = replace(smaller, points={name: problem.points[name] for name in smaller.vertices})
    if problem.faces is None:
        return smaller
    kept = set(graphs[0].pairs())
    faces = _faces_without(
        problem.faces, [pair for pair in problem.graphs[0].pairs() if pair not in kept], gone
    )
    return replace(smaller, faces=faces) if faces else None


def _graph_without(graph: Graph, place: int, gone: set[Element]) -> Graph:
    edges = (edge for edge in graph.edges if gone.isdisjoint((*edge[:2], EdgeOf(place, frozenset(edge[:2])))))
    return replace(graph, edges=tuple(edges), vertices=tuple(v for v in graph.vertices if v not in gone))


def _faces_without(
    faces: Sequence[Walk], edges: Sequence[tuple[str, str]], gone: set[Element]
) -> tuple[Walk, ...]:
    """Merge the two faces at each edge. The edges that are left over form trees on deleted vertices."""
    walks = [walk[:-1] if len(walk) > 1 and walk[0] == walk[-1] else walk for walk in faces]
    for u, v in edges:
        sides = [(place, path) for place, walk in enumerate(walks) if (path := _way_round(walk, u, v))]
        if len(sides) == 2:
            (first, one), (second, other) = sides
            walks[first] = one[:-1] + other[:0:-1]
            del walks[second]
    pruned = ([vertex for vertex in walk if vertex not in gone] for walk in walks)
    result = tuple(tuple(v for i, v in enumerate(walk) if v != walk[i - 1]) for walk in pruned)
    return result if all(result) else ()


def _way_round(walk: Walk, u: str, v: str) -> Walk:
    """If the closed walk has the edge uv, the rest of it, from u to v."""
    for way in (walk, walk[::-1]):
        for place, vertex in enumerate(way):
            if (way[place - 1], vertex) == (v, u):
                return way[place:] + way[:place]
    return ()
