"""Edges that may not cross, under `rotation` or `hull`: questions about embeddings, whatever the bends."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import networkx as nx

from raccert.backends.budget import Budget
from raccert.checkers.refutations.conditions import MOST_EMBEDDED, count_faces
from raccert.checkers.refutations.routes import Route
from raccert.errors import NotApplicable
from raccert.graphs.planarity import is_planar, kuratowski_subgraph, to_networkx
from raccert.model import Document, Graph
from raccert.model.conditions import CrossingRules, pair
from raccert.solvers.attempt import Finding
from raccert.solvers.pinning import fitted
from raccert.solvers.routes import all_routes, listing
from raccert.solvers.subgraphs import paths_of

Rotation = Mapping[str, Sequence[str]]


def refute_hull(problem: Document, budget: Budget) -> Finding | None:
    """The corners of the hull share the outer face, so a vertex that is joined to them leaves the graph planar."""
    outside, names = "outside", set(problem.vertices)
    while outside in names:
        outside += "'"
    for routes in _uncrossed_sets(problem):
        graph = Graph.of([*(route.edge for route in routes), *((outside, v) for v in problem.hull or ())])
        if budget.remaining and not is_planar(graph):
            subdivision = {pair(*edge) for edge in kuratowski_subgraph(graph)}
            if len(subdivision) <= MOST_EMBEDDED:
                listed = listing([route for route in routes if route.edge in subdivision])
                evidence = {**listed, "outside": outside, "subdivision": paths_of(sorted(subdivision))}
                return Finding("hull", replace(problem, refutation={"method": "hull", **evidence}))
    return None


def decide_rotation(problem: Document, budget: Budget) -> Finding | None:
    rotation = problem.rotation or {}
    for routes in _uncrossed_sets(problem):
        twisted = _least_twisted(_ordered(routes, rotation), rotation, budget)
        if twisted:
            return Finding(
                "rotation", replace(problem, refutation={"method": "rotation", **listing(twisted)})
            )
    return _draw_embedding(problem, rotation)


def _uncrossed_sets(problem: Document) -> Iterator[list[Route]]:
    """Sets of routes of different edges, of which no two may cross."""
    rules, routes = CrossingRules(problem), all_routes(problem)
    plane = range(len(problem.graphs) if problem.kind != "rac" else 0)
    nothing_crosses = rules.most == 0 or rules.allowed == frozenset()
    clear = [route for route in routes if nothing_crosses or route.edge in rules.uncrossed]
    for chosen in [[route for route in routes if place in route.graphs] for place in plane] or [[]]:
        yield list({route.edge: route for route in (*chosen, *clear)}.values())


def _ordered(routes: Sequence[Route], rotation: Rotation) -> list[Route]:
    """Routes whose order is known at both ends: the rotation lists them, or a vertex keeps at most two."""
    listed = {name: set(order) for name, order in rotation.items() if len(order) > 2}
    kept, degrees = [], Counter[str]()
    for route in routes:
        ends = route.edge, route.edge[::-1]
        if all(v in listed[u] if u in listed else degrees[u] < 2 for u, v in ends):
            kept.append(route)
            degrees.update(route.edge)
    return kept


def _is_twisted(routes: Sequence[Route], rotation: Rotation) -> bool:
    edges = [route.edge for route in routes]
    graph = nx.Graph(edges)
    plane_faces = 2 * nx.number_connected_components(graph) + len(edges) - len(graph)
    return bool(edges) and count_faces(edges, rotation) != plane_faces


def _least_twisted(routes: list[Route], rotation: Rotation, budget: Budget) -> list[Route]:
    """A minimal set that has too few faces, which is then connected. Empty if none is found."""
    if not _is_twisted(routes, rotation):
        return []
    needed: list[Route] = []
    while not _is_twisted(needed, rotation):
        if not budget.remaining or len(needed) == MOST_EMBEDDED:
            return []
        last = bisect_left(
            range(len(routes)), True, key=lambda i: _is_twisted(needed + routes[: i + 1], rotation)
        )
        needed.append(routes[last])
        del routes[last:]
    return needed


def _draw_embedding(problem: Document, rotation: Rotation) -> Finding | None:
    """All edges straight and uncrossed, if the rotations, with the edges that they leave out put last, allow it."""
    union = to_networkx(Graph.of((e for graph in problem.graphs for e in graph.pairs()), problem.vertices))
    embedding = nx.PlanarEmbedding()
    embedding.add_nodes_from(union)
    embedding.set_data({v: list(dict.fromkeys((*rotation.get(v, ()), *union[v])))[::-1] for v in union})
    try:
        embedding.check_structure()
        drawing = replace(problem, points=nx.combinatorial_embedding_to_pos(embedding))
        return Finding("rotation", fitted(drawing, problem))
    except (nx.NetworkXException, NotApplicable):
        return None
