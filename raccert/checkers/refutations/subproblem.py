"""Deleting vertices and edges from a drawing leaves a drawing, in every kind but dual.

The refutation lists a part under names of its own, and maps those names into the problem. The part's limits
are never read from the refutation: it inherits the problem's, and its conditions as far as they are about the part.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from raccert.checkers.refutations.claims import joined
from raccert.checkers.refutations.clauses import Refuted
from raccert.checkers.refutations.evidence import ProofError, brief, fields, index, items, vertex_names
from raccert.checkers.witnesses import vertex_name
from raccert.model import Document, Graph
from raccert.model.conditions import inheriting


def narrow(problem: Document, refutation: Any) -> tuple[Document, Any, Mapping[str, str]]:
    """The part, its refutation, which is still to be checked, and the map of its names."""
    _, kind, names, listing, inner = fields(
        refutation, "a refutation by a subproblem", "method", "kind", "map", "graphs", "refutation"
    )
    if problem.kind == "dual":
        raise ProofError("in kind dual a part says nothing: more edges can make a graph drawable")
    if not isinstance(names, Mapping) or not all(isinstance(name, str) for name in names):
        raise ProofError("map must be an object from the part's names to the problem's")
    vertex_names(list(names.values()), "map", set(problem.vertices))
    hosts = _hosts(problem, kind)
    entries = [fields(entry, "a graph of the part", "within", "edges") for entry in items(listing, "graphs")]
    places = [index(within, "within", len(hosts)) for within, _ in entries]
    if len(set(places)) != len(places) or len(places) < min(2, len(hosts)):
        raise ProofError(f"the part needs the graphs of kind {kind}, each within a different graph")
    graphs = [_subgraph(hosts[place], edges, names) for place, (_, edges) in zip(places, entries)]
    # A vertex without edges is a point of the drawing all the same, so any graph may list it.
    holders = len(graphs) if kind == "matched" else 1
    graphs[:holders] = [replace(graph, vertices=tuple(names)) for graph in graphs[:holders]]
    fixed_edges = problem.fixed_edges and kind == problem.kind
    part = Document(kind, tuple(graphs), None, problem.grid, problem.right_angles, fixed_edges)
    return inheriting(part, problem, names), inner, names


def explain(problem: Document, part: Document, names: Mapping[str, str], refuted: Refuted) -> Refuted:
    edges = len({pair for graph in part.graphs for pair in graph.pairs()})
    what = "The problem" if part.kind == problem.kind else "The union of the graphs"
    renamed = [
        f"{vertex_name(own)} stands for {vertex_name(name)}" for own, name in names.items() if own != name
    ]
    key = f" In it, {joined(renamed)}." if renamed else ""
    return replace(
        refuted,
        reason=f"{what} contains a part with {len(names)} vertices and {edges} edges that has no drawing."
        f"{key} {refuted.reason}",
    )


def _hosts(problem: Document, kind: object) -> tuple[Graph, ...]:
    """The graphs that a part of this kind may lie within."""
    if kind == problem.kind:
        return problem.graphs
    if kind == "rac" and problem.kind == "simultaneous" and problem.right_angles:
        limits = [limit for limit in map(problem.bend_limit, range(len(problem.graphs))) if limit is not None]
        most = max(limits) if len(limits) == len(problem.graphs) else None
        return (Graph(tuple(edge for graph in problem.graphs for edge in graph.edges), max_bends=most),)
    raise ProofError(f"a part of kind {brief(kind)} says nothing about this problem")


def _subgraph(host: Graph, edges: object, names: Mapping[str, str]) -> Graph:
    present = set(host.pairs())
    pairs = [vertex_names(items(edge, "an edge", 2), "an edge", names) for edge in items(edges, "edges")]
    for u, v in pairs:
        if (min(names[u], names[v]), max(names[u], names[v])) not in present:
            raise ProofError(f"the part's edge {brief([u, v])} is not mapped to an edge of the problem")
    return Graph.of(pairs, name=host.name, max_bends=host.max_bends, max_bent_edges=host.max_bent_edges)
