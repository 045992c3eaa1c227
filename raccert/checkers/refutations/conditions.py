"""Conditions that contradict the rules, or each other, however the edges bend.

docs/proofs/conditions.md has the arguments.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, product
from typing import Any

from raccert.checkers.drawings import check_drawing, chosen_engine
from raccert.checkers.embedding import Dart, separated_pair, trace_faces
from raccert.checkers.refutations.claims import by_length, listed, listed_edges
from raccert.checkers.refutations.clauses import Refuted
from raccert.checkers.refutations.evidence import ProofError, brief, fields, items, require, vertex_names
from raccert.checkers.refutations.kuratowski import subdivided_shape
from raccert.checkers.refutations.routes import Route, Routes
from raccert.model import Document, Graph
from raccert.model.conditions import edge_pair, inheriting, pair
from raccert.model.document import EdgePair, Pair

MOST_EMBEDDED = 1000  # edges, of which each pair is looked at


def pinned_drawing(problem: Document, names: Sequence[str]) -> Document:
    """What every drawing has in common: these pinned vertices, and the straight edges between them."""
    pins, inside = problem.pins or {}, set(names)
    is_straight = [problem.bend_limit(place) == 0 for place in range(len(problem.graphs))]
    straight = {edge for graph, kept in zip(problem.graphs, is_straight) if kept for edge in graph.pairs()}
    graphs = []
    for graph, kept in zip(problem.graphs, is_straight):
        edges = (e for e in graph.edges if kept or (problem.fixed_edges and pair(e.u, e.v) in straight))
        between = tuple(edge for edge in edges if inside.issuperset(edge[:2]))
        graphs.append(replace(graph, edges=between, vertices=tuple(names)))
    part = inheriting(replace(problem, graphs=tuple(graphs), refutation=None), problem)
    return replace(part, points={name: pins[name] for name in names})


def check_pins(problem: Document, refutation: Mapping[str, Any]) -> Refuted:
    _, chosen = fields(refutation, "a refutation by pins", "method", "vertices")
    names = vertex_names(chosen, "vertices", set(problem.vertices))
    if not names or not all(name in (problem.pins or {}) for name in names):
        raise ProofError("vertices: expected one or more vertices, all of them pinned")
    for fault in check_drawing(pinned_drawing(problem, names), chosen_engine(), False).violations:
        return Refuted(
            f"The pins of {listed(sorted(names, key=by_length))}, with the edges between them that may not "
            f"bend, break rule {fault.rule} wherever the rest is drawn: {fault.message}."
        )
    raise ProofError("these pins, with the straight edges between them, break no rule")


def _plane_edges(problem: Document, vertices: object, listing: object) -> list[Pair]:
    """The listed edges, which must be different and of which no two may cross."""
    drawn = Routes(problem, vertices, listing)
    edges = [route.edge for route in drawn.routes]
    require(
        0 < len(set(edges)) == len(edges) <= MOST_EMBEDDED, f"expected 1 to {MOST_EMBEDDED} different edges"
    )
    require(
        all(drawn.forbidding(*two) for two in combinations(drawn.routes, 2)), "two of the edges may cross"
    )
    return edges


def check_hull(problem: Document, refutation: Mapping[str, Any]) -> Refuted:
    keys = "method", "vertices", "edges", "outside", "subdivision"
    _, vertices, listing, outside, paths = fields(refutation, "a refutation by the hull", *keys)
    edges = _plane_edges(problem, vertices, listing)
    require(
        isinstance(outside, str) and outside not in vertices, "outside: expected a name that vertices lacks"
    )
    corners = sorted(set(problem.hull or ()).intersection(vertices), key=by_length)
    shape = subdivided_shape(Graph.of([*edges, *((outside, corner) for corner in corners)]), paths)
    return Refuted(
        f"The edges {listed_edges(edges)} may not cross each other, and a new vertex {listed([outside])} beyond the "
        f"hull could be joined to its corners {listed(corners)} with no crossing. But that graph is not planar: "
        f"disjoint paths join {shape}."
    )


def check_rotation(problem: Document, refutation: Mapping[str, Any]) -> Refuted:
    _, vertices, listing = fields(refutation, "a refutation by a rotation", "method", "vertices", "edges")
    edges = _plane_edges(problem, vertices, listing)
    graph = Graph.of(edges)
    require(separated_pair(graph) is None, "the edges are not connected")
    faces, needed = count_faces(edges, problem.rotation or {}), 2 + len(edges) - len(graph.vertices)
    require(faces != needed, "the rotations of these edges are those of a plane drawing")
    return Refuted(
        f"The edges {listed_edges(edges)} may not cross each other, so they bound {needed} faces by Euler's "
        f"formula. In the given rotations they bound {faces}.",
    )


def count_faces(edges: Sequence[Pair], rotation: Mapping[str, Sequence[str]]) -> int:
    """The rotation must list all of these edges at each vertex that has more than two."""
    darts: dict[str, dict[str, Dart]] = {}
    for u, v in edges:
        darts.setdefault(u, {})[v], darts.setdefault(v, {})[u] = ((u, v, ()), True), ((u, v, ()), False)
    around = {}
    for name, leaving in darts.items():
        order = rotation.get(name, ()) if len(leaving) > 2 else leaving
        around[name] = [leaving[other] for other in order if other in leaving]
        if len(around[name]) < len(leaving):
            raise ProofError(f"the rotation at {brief(name)} leaves the order of these edges open")
    return len(trace_faces(around))


def check_must_cross(problem: Document, refutation: Mapping[str, Any]) -> Refuted:
    _, given = fields(refutation, "a refutation by must_cross", "method", "pairs")
    drawn, known, pairs = Routes(problem, problem.vertices, []), set(problem.vertices), set()
    for two in items(given, "pairs"):
        (a, b), (c, d) = (
            vertex_names(items(e, "an edge", 2), "an edge", known) for e in items(two, "a pair", 2)
        )
        if edge_pair((a, b), (c, d)) not in drawn.rules.required:
            raise ProofError(f"{brief(two)} is not a pair of must_cross")
        pairs.add(edge_pair((a, b), (c, d)))
    if drawn.rules.most is not None and len(pairs) > drawn.rules.most:
        must = "1 pair of edges must" if len(pairs) == 1 else f"{len(pairs)} pairs of edges must"
        return Refuted(f"{must} cross, but max_crossings is {drawn.rules.most}.")
    for edges, cause in impossible_crossings(drawn, sorted(pairs)):
        return Refuted(
            f"The edges {listed_edges(edges[:1])} and {listed_edges(edges[1:])} must cross, but {cause}."
        )
    raise ProofError("nothing keeps these pairs from crossing")


def impossible_crossings(drawn: Routes, pairs: Sequence[EdgePair]) -> Iterator[tuple[EdgePair, str]]:
    """Those pairs of which no two curves can cross, each with the cause. `drawn` must list all vertices."""
    number = {name: place for place, name in enumerate(drawn.names)}

    def routes(edge: Pair) -> list[Route]:
        return [drawn.route(graph, number[edge[0]], number[edge[1]]) for graph in drawn.graphs_with(edge)]

    for one, other in pairs:
        choices = list(product(routes(one), routes(other)))
        if not drawn.rules.uncrossed.isdisjoint((one, other)):
            yield (one, other), "one of them is to be uncrossed"
        elif all(drawn.forbidding(*two) == "crossing-within-graph" for two in choices):
            yield (one, other), "they belong to one graph, which may not cross itself"
        elif len({*one, *other}) < 4 and all(route.max_bends == 0 for two in choices for route in two):
            yield (one, other), "they are straight and have a common end"
