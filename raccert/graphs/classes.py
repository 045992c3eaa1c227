"""Recognition of the subgraphs of simple graph classes, each in linear time.

A recogniser returns the structure of a graph of its class that contains the given one, or None.
"""

from __future__ import annotations

from typing import NamedTuple

from raccert.graphs.adjacency import Chain, Neighbours, blocks, chains, components, neighbours
from raccert.graphs.outerpaths import as_outerpath
from raccert.graphs.planarity import circular_order, is_planar, numbered_edges
from raccert.model import Graph

Partners = list[int | None]


class Forest(NamedTuple):
    order: list[int]  # parents come before their children
    parent: list[int | None]


class Wheel(NamedTuple):
    hub: int
    rim: list[int]  # vertices that are neither hub nor rim have no edges


def as_matching(around: Neighbours) -> Partners | None:
    if any(len(near) > 1 for near in around):
        return None
    return [near[0] if near else None for near in around]


def as_runs(around: Neighbours) -> list[Chain] | None:
    """The paths and cycles of a graph of degree at most two."""
    return None if any(len(near) > 2 for near in around) else chains(around)


def as_path(around: Neighbours) -> list[int] | None:
    """A path through all vertices that contains the graph."""
    runs = as_runs(around)
    if runs is None or any(run.closed for run in runs):
        return None
    return [v for run in runs for v in run.vertices]


def as_cycle(around: Neighbours) -> list[int] | None:
    """A cycle that contains all edges. It leaves out isolated vertices only if the graph has it already."""
    runs = as_runs(around)
    if runs is None:
        return None
    if not any(run.closed for run in runs):
        return [v for run in runs for v in run.vertices]
    with_edges = [run for run in runs if len(run.vertices) > 1]
    return with_edges[0].vertices if len(with_edges) == 1 else None


def as_forest(around: Neighbours) -> Forest | None:
    trees = list(components(around))
    if sum(map(len, around)) != 2 * (len(around) - len(trees)):
        return None
    order = [v for tree in trees for v in tree]
    parent: list[int | None] = [None] * len(around)
    for u in order:
        for v in around[u]:
            if v != parent[u]:
                parent[v] = u
    return Forest(order, parent)


def as_caterpillars(around: Neighbours) -> Forest | None:
    """A forest of caterpillars, ordered so that each spine vertex is followed by its legs."""
    on_spine = [
        len(near) > 1 or all(len(around[u]) == 1 and u > v for u in near) for v, near in enumerate(around)
    ]
    spines = as_runs([[u for u in near if on_spine[u] and on_spine[v]] for v, near in enumerate(around)])
    if spines is None or any(spine.closed for spine in spines):
        return None
    order: list[int] = []
    parent: list[int | None] = [None] * len(around)
    for spine in spines:
        previous = None
        for v in spine.vertices:
            if on_spine[v]:
                legs = [u for u in around[v] if not on_spine[u]]
                order += [v, *legs]
                parent[v], previous = previous, v
                for leg in legs:
                    parent[leg] = v
    return Forest(order, parent)


def as_wheel(around: Neighbours) -> Wheel | None:
    """A wheel that contains all edges. It leaves out isolated vertices only if the graph has all its rim."""
    for hub in _possible_hubs(around):
        rim = as_cycle([[] if v == hub else [u for u in near if u != hub] for v, near in enumerate(around)])
        if rim is not None and set(around[hub]) <= set(rim):
            return Wheel(hub, [v for v in rim if v != hub])
    return None


def _possible_hubs(around: Neighbours) -> list[int]:
    """Only the hub has degree above three, and a rim vertex of degree three is next to it."""
    if (runs := as_runs(around)) is not None:
        return [run.vertices[0] for run in runs[-1:]]  # cycles come last
    busiest = max(range(len(around)), key=lambda v: len(around[v]))
    return [busiest, *around[busiest]] if len(around[busiest]) == 3 else [busiest]


def describe(graph: Graph) -> str:
    """The narrowest class of a graph, such as "a caterpillar". Isolated vertices do not count."""
    edges = numbered_edges(graph)
    if not edges:
        return "a graph without edges"
    around = neighbours(1 + max(map(max, edges)), edges)  # a Graph lists its isolated vertices last
    connected = len(next(components(around))) == len(around)
    if as_matching(around) is not None:
        return "a matching"
    if as_path(around) is not None:
        return "a path" if connected else "a union of paths"
    if as_runs(around) is not None:
        return "a cycle" if connected else "a union of cycles and paths"
    if as_caterpillars(around) is not None:
        return "a caterpillar" if connected else "a forest of caterpillars"
    if as_forest(around) is not None:
        return "a tree" if connected else "a forest"
    if as_outerpath(around) is not None:
        biconnected = len(next(blocks(around, 0))) == len(around)
        return "an outerpath" if biconnected else "a subgraph of an outerpath"
    if as_wheel(around) is not None:
        return "a subgraph of a wheel" if len(edges) < 2 * len(around) - 2 else "a wheel"
    if circular_order(len(around), edges) is not None:
        return "an outerplanar graph"
    return "a planar graph" if is_planar(graph) else "a non-planar graph"
