"""Some edges of a problem as curves, which may bend, and what the problem demands of them."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

from raccert.checkers.refutations.evidence import ProofError, brief, index, integers, items, vertex_names
from raccert.model import Document
from raccert.model.conditions import CrossingRules, pair
from raccert.model.document import Pair


@dataclass(frozen=True)
class Route:
    """One curve that draws an edge. A drawing may have several for that edge; any one will do."""

    u: int
    v: int
    edge: Pair
    graphs: frozenset[int]  # those that have this very curve, in every drawing
    max_bends: int | None
    is_only: bool  # whether no drawing has another curve for the edge


class Routes:
    """The vertices and routes that a refutation lists. Vertices are numbered by their place in `names`."""

    def __init__(self, problem: Document, vertices: object, edges: object) -> None:
        if problem.kind not in ("planar", "rac", "simultaneous"):
            raise ProofError(f"this method does not hold for kind {problem.kind}")
        self.problem = problem
        self.names = vertex_names(vertices, "vertices", set(problem.vertices))
        self.rules = CrossingRules(problem)
        self._listings: dict[Pair, Counter[int]] = {}
        for place, graph in enumerate(problem.graphs):
            for u, v, _ in graph.edges:
                self._listings.setdefault(pair(u, v), Counter())[place] += 1
        self.routes = [self.route(*_three(edge)) for edge in items(edges, "edges")]

    def route(self, graph: int, u: int, v: int) -> Route:
        problem, count = self.problem, len(self.names)
        edge = pair(self.names[index(u, "an end", count)], self.names[index(v, "an end", count)])
        listings = self._listings.get(edge, Counter())
        if graph not in listings:
            raise ProofError(f"graph {brief(graph)} has no edge {brief(list(edge))}")
        straight = {place for place in listings if problem.bend_limit(place) == 0}
        is_fixed = problem.fixed_edges and len(listings) > 1
        graphs = set(listings) if is_fixed else straight if graph in straight else {graph}
        limits = [limit for place in graphs if (limit := problem.bend_limit(place)) is not None]
        is_only = is_fixed or len(straight) == len(listings) or listings.total() == 1
        return Route(u, v, edge, frozenset(graphs), min(limits, default=None), is_only)

    def graphs_with(self, edge: Pair) -> list[int]:
        return list(self._listings[edge])

    def forbidding(self, one: Route, other: Route) -> str | None:
        """The rule or the condition by which the routes of two different edges may not cross."""
        if self.problem.kind != "rac" and not one.graphs.isdisjoint(other.graphs):
            return "crossing-within-graph"
        return self.rules.forbidding(one.edge, other.edge)


def _three(edge: object) -> list[int]:
    return integers(items(edge, "an edge", 3), "an edge")
