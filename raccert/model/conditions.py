"""A document's conditions in a normal form, so that they can be looked up, compared and carried over."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from raccert.model.document import Document, EdgePair, Pair

PLACING = ("pins", "rotation", "hull")
CROSSING = ("max_crossings", "uncrossed", "must_cross", "may_cross")
CONDITIONS = (*PLACING, *CROSSING)


def pair(u: str, v: str) -> Pair:
    """An edge as `Graph.pairs` names it."""
    return (u, v) if u < v else (v, u)


def edge_pair(one: Pair, other: Pair) -> EdgePair:
    first, second = pair(*one), pair(*other)
    return (first, second) if first < second else (second, first)


def edge_pairs(listed: Iterable[EdgePair] | None) -> frozenset[EdgePair]:
    return frozenset(edge_pair(*edges) for edges in listed or ())


def starting_at(first: str, cycle: Sequence[str]) -> list[str]:
    """The same cyclic order, read from `first`."""
    place = cycle.index(first)
    return [*cycle[place:], *cycle[:place]]


def stated(document: Document) -> list[str]:
    """The keys of the conditions that demand something, and max_bent_edges if a graph has it."""
    keys = [key for key in CONDITIONS if getattr(document, key) is not None]
    keys = [key for key in keys if key in ("max_crossings", "may_cross") or getattr(document, key)]
    return keys + ["max_bent_edges"] * any(graph.max_bent_edges is not None for graph in document.graphs)


def conditions_of(document: Document) -> dict[str, Any]:
    """The seven fields, as keywords for `Document` or `replace`."""
    return {key: getattr(document, key) for key in CONDITIONS}


def without_conditions(document: Document) -> Document:
    """The document without the seven conditions and max_bent_edges. Its grid and max_bends stay."""
    graphs = tuple(replace(graph, max_bent_edges=None) for graph in document.graphs)
    absent: dict[str, Any] = dict.fromkeys(CONDITIONS)
    return replace(document, graphs=graphs, **absent)


def inheriting(part: Document, whole: Document, names: Mapping[str, str] | None = None) -> Document:
    """The part, with those of the whole's seven conditions that any drawing still meets when cut down to it.

    `names` takes the part's vertices to the whole's, where they differ.
    """
    if not stated(whole):
        return part
    own = {name: name for name in part.vertices} if names is None else {v: k for k, v in names.items()}
    kept, listed = listings(part), listings(whole)

    def renamed(edge: Pair) -> Pair:
        return own[edge[0]], own[edge[1]]

    def stays(edge: Pair) -> bool:
        return edge[0] in own and edge[1] in own and pair(*renamed(edge)) in kept

    def crossings(pairs: Iterable[EdgePair]) -> tuple[EdgePair, ...]:
        staying = (
            (renamed(one), renamed(other)) for one, other in sorted(pairs) if stays(one) and stays(other)
        )
        return tuple((one, other) for one, other in staying if one != other or kept[pair(*one)] > 1)

    rules = CrossingRules(whole)
    # Of an edge that is drawn in several ways, the part may keep just one that does not cross.
    required = (p for p in rules.required if whole.is_straight or listed[p[0]] == listed[p[1]] == 1)
    orders = {
        own[v]: tuple(own[w] for w in order if stays((v, w)))
        for v, order in (whole.rotation or {}).items()
        if v in own
    }
    return replace(
        part,
        pins={own[v]: point for v, point in (whole.pins or {}).items() if v in own} or None,
        rotation={v: order for v, order in orders.items() if len(order) > 2} or None,
        hull=tuple(own[v] for v in whole.hull or () if v in own) or None,
        max_crossings=whole.max_crossings,
        uncrossed=tuple(map(renamed, filter(stays, whole.uncrossed or ()))) or None,
        must_cross=crossings(required) or None,
        may_cross=None if rules.allowed is None else crossings(rules.allowed),
    )


def listings(document: Document) -> Counter[Pair]:
    """How often each edge is listed, in all graphs together."""
    return Counter(pair(u, v) for graph in document.graphs for u, v, _ in graph.edges)


class CrossingRules:
    """Which pairs of edges the conditions let cross. The rules of the kind are not considered."""

    def __init__(self, document: Document) -> None:
        self.uncrossed = frozenset(pair(*edge) for edge in document.uncrossed or ())
        self.required = edge_pairs(document.must_cross)
        self.allowed = None if document.may_cross is None else self.required | edge_pairs(document.may_cross)
        self.most = document.max_crossings

    def forbidding(self, one: Pair, other: Pair) -> str | None:
        """The key of a condition by which the two edges may not cross."""
        edges = edge_pair(one, other)
        if not self.uncrossed.isdisjoint(edges):
            return "uncrossed"
        if self.allowed is not None and edges not in self.allowed:
            return "may_cross"
        return "max_crossings" if self.most == 0 else None
