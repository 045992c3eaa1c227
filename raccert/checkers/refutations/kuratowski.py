"""A graph that contains a subdivision of K5 or K3,3 cannot be drawn without crossings, bent or not."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import combinations, pairwise
from typing import Any

from raccert.checkers.refutations.claims import listed
from raccert.checkers.refutations.clauses import Refuted
from raccert.checkers.refutations.evidence import ProofError, brief, fields, index, items, vertex_names
from raccert.checkers.witnesses import vertex_name
from raccert.model import Document, Graph


def check(problem: Document, refutation: Mapping[str, Any]) -> Refuted:
    _, place, given = fields(refutation, "a Kuratowski refutation", "method", "graph", "paths")
    if problem.kind == "rac":
        raise ProofError("in kind rac the edges of a graph may cross, so it need not be planar")
    graph = problem.graphs[index(place, "graph", len(problem.graphs))]
    shape = subdivided_shape(graph, given)
    label = "The graph" if len(problem.graphs) == 1 else f"Graph {vertex_name(graph.name or str(place + 1))}"
    return Refuted(f"{label} may not cross itself, but it is not planar: disjoint paths join {shape}.")


def subdivided_shape(graph: Graph, given: object) -> str:
    """What the paths join, in words. Raises ProofError unless they are a Kuratowski subgraph of the graph."""
    known, edges = set(graph.vertices), set(graph.pairs())
    paths = [vertex_names(path, "a path", known) for path in items(given, "paths")]
    for path in paths:
        if len(path) < 2 or not all((min(pair), max(pair)) in edges for pair in pairwise(path)):
            raise ProofError(f"{brief(path)} is not a path of the graph")
    branches = sorted({end for path in paths for end in (path[0], path[-1])})
    visited = branches + [vertex for path in paths for vertex in path[1:-1]]
    if len(set(visited)) != len(visited):
        raise ProofError("the paths must not meet, except at their ends")
    return _shape(branches, {frozenset((path[0], path[-1])) for path in paths})


def _shape(branches: list[str], joined: set[frozenset[str]]) -> str:
    if len(branches) == 5 and len(joined) == 10:
        return f"every two of {listed(branches)}, as in K5"
    if len(branches) == 6:
        for side in combinations(branches, 3):
            other = [vertex for vertex in branches if vertex not in side]
            if joined == {frozenset((u, v)) for u in side for v in other}:
                return f"each of {listed(side)} to each of {listed(other)}, as in K3,3"
    raise ProofError("the paths form neither K5 nor K3,3")
