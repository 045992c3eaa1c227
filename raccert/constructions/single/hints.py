"""Decompositions that the user gives, checked against the graph."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, NamedTuple

from raccert.constructions.single.components import Component, Pieces
from raccert.errors import InputError
from raccert.graphs.adjacency import NONE, Neighbours


class Subgraph(NamedTuple):
    """The edges with one label. A hint's lists of edges share their table of labels."""

    labels: list[list[int]]  # for each vertex of the whole graph, in the order of its neighbours
    label: int

    def unlisted(self) -> Subgraph:
        """The edges that are in none of this hint's lists."""
        return Subgraph(self.labels, NONE)


@dataclass(frozen=True)
class Hints:
    """Each field is None unless the hint of that name is given."""

    colouring: list[Subgraph] | None = None  # the colours that are used
    matching: Subgraph | None = None
    two_factors: list[Subgraph] | None = None
    cycle: Subgraph | None = None


def read_hints(pieces: Pieces, given: Mapping[str, Any]) -> Hints:
    """Raises InputError at a hint that is not what its name says."""
    if not given:
        return Hints()
    known = [field.name for field in fields(Hints)]
    for key in given:
        if key not in known:
            raise InputError(f"unknown hint {key!r}; the hints for one graph are {', '.join(known)}")
    colouring = matching = factors = cycle = None
    if "colouring" in given:
        colouring = _subgraphs(pieces, _numbered_lists("colouring", given["colouring"]), 1, complete=True)
    if "matching" in given:
        (matching,) = _subgraphs(pieces, {"matching": given["matching"]}, 1)
    if "two_factors" in given:
        factors = _subgraphs(pieces, _numbered_lists("two_factors", given["two_factors"]), 2)
    if "cycle" in given:
        walk = [_name("cycle", item) for item in _list("cycle", given["cycle"], "a list of vertices")]
        if len(walk) < 3 or len(set(walk)) < len(walk):
            raise InputError("hint cycle: expected three or more vertices in order, each listed once")
        (cycle,) = _subgraphs(pieces, {"cycle": list(zip(walk, walk[1:] + walk[:1]))}, 2)
    return Hints(colouring, matching, factors, cycle)


def given_matching(part: Component, hints: Hints) -> list[int] | None:
    """For a component of degree 3, each vertex's mate in the matching that the hints imply, if they do."""
    if hints.colouring and len(hints.colouring) <= 3:
        matched = within(part, hints.colouring[-1])
    elif hints.matching is not None:
        matched = within(part, hints.matching)
        require_degree(part, within(part, hints.matching.unlisted()), 2, "matching")
    elif hints.two_factors:
        matched = without(part.neighbours, within(part, hints.two_factors[0]))
        require_degree(part, matched, 1, "two_factors[0]")
    elif hints.cycle and any(on_cycle := within(part, hints.cycle)):
        matched = without(part.neighbours, on_cycle)
        require_degree(part, matched, 1, "cycle")
    else:
        return None
    return [near[0] if near else NONE for near in matched]


def within(component: Component, subgraph: Subgraph) -> Neighbours:
    """The edges of the component that are in the subgraph."""
    labels, wanted = subgraph
    return [
        [v for v, label in zip(near, labels[u]) if label == wanted]
        for u, near in enumerate(component.neighbours, component.first)
    ]


def without(neighbours: Neighbours, removed: Neighbours) -> Neighbours:
    return [[v for v in near if v not in gone] for near, gone in zip(neighbours, removed)]


def require_degree(component: Component, rest: Neighbours, most: int, hint: str) -> None:
    """Raises InputError if the edges that a hint leaves over have a vertex of degree above `most`."""
    for name, near in zip(component.names, rest):
        if len(near) > most:
            raise InputError(
                f"hint {hint}: it leaves out {len(near)} of the edges at vertex {name}, and may leave out "
                f"at most {most}; complete the hint or drop it"
            )


def out_of_time(sought: str, seconds: float) -> str:
    return (
        f"no {sought} was found in {seconds:g} s, and none was ruled out; "
        "allow more time, or give one as a hint"
    )


def _numbered_lists(key: str, value: Any) -> dict[str, Any]:
    """The lists of edges that are not empty, by their places in the hint."""
    lists = _list(key, value, "a list of lists of edges")
    return {f"{key}[{i}]": edges for i, edges in enumerate(lists) if edges not in ([], ())}


def _subgraphs(pieces: Pieces, lists: dict[str, Any], degree: int, complete: bool = False) -> list[Subgraph]:
    """Lists of edges that share none, and each have at most `degree` at a vertex."""
    around = [near for part in pieces.parts for near in part.neighbours]
    first = [part.first for part in pieces.parts for _ in part.names]
    labels = [[NONE] * len(near) for near in around]
    for label, (place, edges) in enumerate(lists.items()):
        for edge in _list(place, edges, "a list of edges"):
            if len(_list(place, edge, "each edge as [u, v]")) != 2:
                raise InputError(f"hint {place}: expected each edge as [u, v], found a list of {len(edge)}")
            a, b = _name(place, edge[0]), _name(place, edge[1])
            u, v = pieces.number.get(a), pieces.number.get(b)
            if u is None or v is None or v - first[u] not in around[u]:
                raise InputError(f"hint {place}: {a}-{b} is not an edge of the graph")
            for name, end, other in ((a, u, v), (b, v, u)):
                row, slot = labels[end], around[end].index(other - first[end])
                if row[slot] not in (NONE, label):
                    raise InputError(f"hint {place}: edge {a}-{b} is also in an earlier list; keep it in one")
                row[slot] = label
                if row.count(label) > degree:
                    raise InputError(
                        f"hint {place}: {degree + 1} of its edges meet at vertex {name}; at most {degree} may"
                    )
    if complete:
        for part in pieces.parts:
            for name, near in zip(part.names, within(part, Subgraph(labels, NONE))):
                if near:
                    raise InputError(
                        f"hint colouring: edge {name}-{part.names[near[0]]} has no colour; list every edge once"
                    )
    return [Subgraph(labels, label) for label in range(len(lists))]


def _list(place: str, value: Any, expected: str) -> Sequence[Any]:
    if not isinstance(value, (list, tuple)):
        raise InputError(f"hint {place}: expected {expected}, found {type(value).__name__}")
    return value


def _name(place: str, value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, (str, int)):
        raise InputError(f"hint {place}: a vertex is a string or an integer, found {type(value).__name__}")
    return str(value)
