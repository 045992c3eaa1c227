"""Nested triangles in one graph force heights at which a subtree of the other cannot be drawn.

This is the argument of Di Giacomo et al., "Matched Drawings of Planar Graphs" (JGAA 2009), Theorem 2, for any
tree, and with the lowest corners of the triangles as well as the highest.

A nest is a vertex, its core, followed by triangles that each enclose the one before. Rank 0 is the core,
rank k the highest corner of the k-th triangle and rank -k its lowest, so heights rise with the rank.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

from raccert.checkers.refutations.claims import listed
from raccert.checkers.refutations.clauses import ClausalProof, Instance, Literal, Refuted, check_clauses
from raccert.checkers.refutations.evidence import ProofError, fields, index, integers, items, vertex_names
from raccert.checkers.refutations.matched.levels import LevelAxioms, below, matched_vertices
from raccert.checkers.refutations.matched.separation import Separations, neighbours
from raccert.checkers.witnesses import vertex_name
from raccert.model import Document

Layer: TypeAlias = Sequence[str]
Neighbours: TypeAlias = Mapping[str, set[str]]

MOST_LAYERS = 2000  # each costs a walk through the graph


def check(problem: Document, refutation: Mapping[str, Any]) -> Refuted:
    _, graph, listing, split, cases = fields(
        refutation, "a refutation by nested triangles", "method", "graph", "layers", "split", "cases"
    )
    layers = _layers(listing, matched_vertices(problem))
    near = [neighbours(each.vertices, each.pairs()) for each in problem.graphs]
    nested, other = Separations(near[index(graph, "graph", 2)]), near[1 - graph]
    for before, triangle, after in zip(layers, layers[1:], layers[2:]):
        if not nested.separates(triangle, before[0], after[0]):
            u, w = vertex_name(before[0]), vertex_name(after[0])
            raise ProofError(f"{listed(triangle)} is no triangle that separates {u} from {w}")
    if index(split, "split", len(layers) - 1) == 0:
        raise ProofError("split must be the place of a triangle among the layers")
    # The triangle at `split` encloses the layer before it or the one after it, and so all up to that end.
    nests = layers[: split + 1], layers[split:][::-1]
    proofs = tuple(_check_case(case, nest, other) for case, nest in zip(items(cases, "cases", 2), nests))
    return Refuted(
        f"In graph {graph + 1}, the triangle {listed(layers[split])} and further triangles nest around "
        f"{listed(layers[0])} or around {listed(layers[-1])}. Either way, whichever of their corners are "
        f"highest and lowest, graph {2 - graph} has a subtree on them that cannot be drawn at their heights.",
        proofs,
    )


def _layers(listing: object, known: set[str]) -> list[Layer]:
    layers: list[Layer] = [items(layer, "a layer") for layer in items(listing, "layers")]
    if not 3 <= len(layers) <= MOST_LAYERS or list(map(len, layers)) != [1, *[3] * (len(layers) - 2), 1]:
        raise ProofError(f"layers must be a vertex, 1 to {MOST_LAYERS - 2} triangles, and a vertex")
    vertex_names([v for layer in layers for v in layer], "layers", known)
    return layers


def _check_case(case: object, nest: Sequence[Layer], near: Neighbours) -> ClausalProof:
    """Node i of the pattern stands for a vertex with one of the ranks[i], adjacent to that of its parent."""
    listing, parents, proof = fields(case, "a case", "ranks", "parents", "proof")
    ranks = [integers(each, "the ranks of a node") for each in items(listing, "ranks")]
    used = [rank for each in ranks for rank in each]
    if not ranks or not all(ranks) or max(map(abs, used)) >= len(nest) or len(set(used)) != len(used):
        raise ProofError(f"each node needs ranks of its own, between {1 - len(nest)} and {len(nest) - 1}")
    edges = []
    for node, parent in enumerate(items(parents, "parents", len(ranks) - 1), 1):
        edges.append((index(parent, "the parent of a node", node), node))
        for v in (v for rank in ranks[parent] for v in nest[abs(rank)]):
            if not any(near[v].issuperset(nest[abs(rank)]) for rank in ranks[node]):
                raise ProofError(f"{vertex_name(v)} is not adjacent to a whole layer of node {node}")
    return check_clauses(proof, PatternAxioms(ranks, edges).rebuild)


class PatternAxioms:
    """The axioms of levels for one tree, and the part of its vertical order that the ranks decide."""

    def __init__(self, ranks: Sequence[Sequence[int]], edges: Sequence[tuple[int, int]]) -> None:
        self.levels = LevelAxioms.of(len(ranks), [edges])
        self.spans = [(min(each), max(each)) for each in ranks]

    def rebuild(self, instance: Instance) -> list[Literal]:
        match instance:
            case ("ranked", a, b):
                nodes = len(self.spans)
                if not self.is_lower(index(a, "a node", nodes), index(b, "a node", nodes)):
                    raise ProofError("the first node's ranks are not all below the second's")
                return [below(a, b)]
        return self.levels.rebuild(instance)

    def is_lower(self, a: int, b: int) -> bool:
        return self.spans[a][1] < self.spans[b][0]
