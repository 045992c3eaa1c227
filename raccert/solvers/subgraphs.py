"""Refutations that take no search: too many edges, or a graph that is not planar."""

from __future__ import annotations

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import chain
from typing import Any

from raccert.backends.budget import Budget
from raccert.graphs.planarity import is_planar, kuratowski_subgraph
from raccert.model import Document
from raccert.solvers.attempt import Finding, may_cite


def refute_by_subgraph(problem: Document, budget: Budget) -> Finding | None:
    """For a problem of any kind."""
    refutation = _by_kuratowski(problem) or _by_counting(problem)
    return (
        None if refutation is None else Finding(refutation["method"], replace(problem, refutation=refutation))
    )


def refute_dense(problem: Document, budget: Budget) -> Finding | None:
    """The same, where a count shows that it must succeed. That takes no time from a search, so it goes first."""
    crowded = problem.kind != "rac" and any(
        len(graph.edges) > 3 * len(graph.vertices) - 6 > 0 for graph in problem.graphs
    )
    return refute_by_subgraph(problem, budget) if crowded or _by_counting(problem) else None


def straight_pairs(problem: Document) -> list[tuple[str, str]]:
    """The edges that may not bend, in the kinds where all graphs share one sheet with nothing else."""
    if problem.kind in ("matched", "dual"):
        return []
    graphs = (graph for place, graph in enumerate(problem.graphs) if problem.bend_limit(place) == 0)
    return list(dict.fromkeys(pair for graph in graphs for pair in graph.pairs()))


def densest_first(pairs: Iterable[tuple[str, str]]) -> list[tuple[str, int]]:
    """The vertices, each with its number of edges to earlier ones, and each of least degree among them."""
    neighbours = _neighbours(pairs)
    names = list(neighbours)
    number = {name: place for place, name in enumerate(names)}
    heap = sorted((len(neighbours[name]), -number[name]) for name in names)
    peeled = []
    while heap:
        name = names[-heapq.heappop(heap)[1]]
        if name in neighbours:
            near = neighbours.pop(name)
            peeled.append((name, len(near)))
            for other in near:
                del neighbours[other][name]
                heapq.heappush(heap, (len(neighbours[other]), -number[other]))
    return peeled[::-1]


def _neighbours(pairs: Iterable[tuple[str, str]]) -> dict[str, dict[str, None]]:
    neighbours: dict[str, dict[str, None]] = defaultdict(dict)
    for u, v in pairs:
        neighbours[u][v] = neighbours[v][u] = None
    return dict(neighbours)


def _by_counting(problem: Document) -> dict[str, Any] | None:
    if not problem.right_angles or not may_cite(problem):
        return None
    pairs = straight_pairs(problem)
    if max(Counter(chain.from_iterable(pairs)).values(), default=0) < 5:  # then 2m <= min(4, n - 1) n
        return None
    order, edges = densest_first(pairs), 0
    for count, (_, added) in enumerate(order, 1):
        edges += added
        if count >= 4 and edges > 4 * count - 10:
            return {"method": "counting", "vertices": [name for name, _ in order[:count]]}
    return None


def _by_kuratowski(problem: Document) -> dict[str, Any] | None:
    if problem.kind == "rac":
        return None
    for place, graph in enumerate(problem.graphs):
        if not is_planar(graph):
            return {"method": "kuratowski", "graph": place, "paths": paths_of(kuratowski_subgraph(graph))}
    return None


def paths_of(subdivision: Iterable[tuple[str, str]]) -> list[list[str]]:
    neighbours = _neighbours(subdivision)
    paths = [[start, step] for start, near in neighbours.items() if len(near) > 2 for step in near]
    for path in paths:
        while len(near := neighbours[path[-1]]) == 2:
            path.append(next(step for step in near if step != path[-2]))
    return sorted(path for path in paths if path[0] < path[-1])
