"""A document's conditions in a normal form, so that they can be looked up, compared and carried over."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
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


def carried(document: Document, names: Mapping[str, str], edges: Collection[Pair]) -> dict[str, Any]:
    """The conditions that a part of any drawing still meets, as keywords for `Document` or `replace`.

    `names` maps the vertices that stay to their new names; `edges` are the pairs that stay, under the old
    names. An edge must stay in every graph that has it, or else not be listed in `must_cross`.
    """

    def kept(edge: Pair) -> bool:
        return pair(*edge) in edges

    def renamed(edge: Pair) -> Pair:
        return names[edge[0]], names[edge[1]]

    def crossings(listed: Iterable[EdgePair] | None) -> tuple[EdgePair, ...]:
        return tuple((renamed(e), renamed(f)) for e, f in listed or () if kept(e) and kept(f))

    orders = {
        names[v]: tuple(names[w] for w in order if kept((v, w)))
        for v, order in (document.rotation or {}).items()
        if v in names
    }
    return {
        "pins": {names[v]: point for v, point in (document.pins or {}).items() if v in names} or None,
        "rotation": {v: order for v, order in orders.items() if len(order) > 2} or None,
        "hull": tuple(names[v] for v in document.hull or () if v in names) or None,
        "max_crossings": document.max_crossings,
        "uncrossed": tuple(renamed(edge) for edge in document.uncrossed or () if kept(edge)) or None,
        "must_cross": crossings(document.must_cross) or None,
        "may_cross": None if document.may_cross is None else crossings(document.may_cross),
    }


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
