"""Decompositions that the user gives, checked against the graph."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, TypeAlias

from raccert.constructions.adjacency import Neighbours
from raccert.constructions.single.components import NONE, Component
from raccert.errors import InputError
from raccert.model import Graph

Pair: TypeAlias = tuple[str, str]  # the smaller name first
Subgraph: TypeAlias = frozenset[Pair]


@dataclass(frozen=True)
class Hints:
    """Each field is None unless the hint of that name is given."""

    colouring: list[Subgraph] | None = None  # the colours that are used
    matching: Subgraph | None = None
    two_factors: list[Subgraph] | None = None
    cycle: Subgraph | None = None


def read_hints(graph: Graph, given: Mapping[str, Any]) -> Hints:
    """Raises InputError at a hint that is not what its name says."""
    if not given:
        return Hints()
    known = [field.name for field in fields(Hints)]
    for key in given:
        if key not in known:
            raise InputError(f"unknown hint {key!r}; the hints for one graph are {', '.join(known)}")
    edges = dict.fromkeys(graph.pairs())
    colouring = matching = factors = cycle = None
    if "colouring" in given:
        colouring = _disjoint_subgraphs("colouring", given["colouring"], edges, 1)
        coloured = set().union(*colouring)
        for u, v in edges:
            if (u, v) not in coloured:
                raise InputError(f"hint colouring: edge {u}-{v} has no colour; list every edge once")
    if "matching" in given:
        matching = _subgraph("matching", given["matching"], edges, 1)
    if "two_factors" in given:
        factors = _disjoint_subgraphs("two_factors", given["two_factors"], edges, 2)
    if "cycle" in given:
        walk = [_name("cycle", item) for item in _list("cycle", given["cycle"], "a list of vertices")]
        if len(walk) < 3 or len(set(walk)) < len(walk):
            raise InputError("hint cycle: expected three or more vertices in order, each listed once")
        cycle = _subgraph("cycle", list(zip(walk, walk[1:] + walk[:1])), edges, 2)
    return Hints(colouring, matching, factors, cycle)


def given_matching(part: Component, hints: Hints) -> list[int] | None:
    """For a component of degree 3, each vertex's mate in the matching that the hints imply, if they do."""
    if hints.colouring and len(hints.colouring) <= 3:
        matched = within(part, hints.colouring[-1])
    elif hints.matching is not None:
        matched = within(part, hints.matching)
        require_degree(part, without(part.neighbours, matched), 2, "matching")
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
    names = component.names
    return [
        [v for v in near if (name, names[v]) in subgraph or (names[v], name) in subgraph]
        for name, near in zip(names, component.neighbours)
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


def _disjoint_subgraphs(place: str, value: Any, edges: Mapping[Pair, None], degree: int) -> list[Subgraph]:
    parts: list[Subgraph] = []
    taken: set[Pair] = set()
    for i, item in enumerate(_list(place, value, "a list of lists of edges")):
        part = _subgraph(f"{place}[{i}]", item, edges, degree)
        if not taken.isdisjoint(part):
            u, v = min(taken & part)
            raise InputError(f"hint {place}[{i}]: edge {u}-{v} is also in an earlier list; keep it in one")
        taken |= part
        parts.append(part)
    return [part for part in parts if part]


def _subgraph(place: str, value: Any, edges: Mapping[Pair, None], degree: int) -> Subgraph:
    pairs: dict[Pair, None] = {}
    for item in _list(place, value, "a list of edges"):
        if len(_list(place, item, "each edge as [u, v]")) != 2:
            raise InputError(f"hint {place}: expected each edge as [u, v], found a list of {len(item)}")
        u, v = sorted((_name(place, item[0]), _name(place, item[1])))
        if (u, v) not in edges:
            raise InputError(f"hint {place}: {u}-{v} is not an edge of the graph")
        pairs[u, v] = None
    for name, count in Counter([end for pair in pairs for end in pair]).items():
        if count > degree:
            raise InputError(
                f"hint {place}: {count} of its edges meet at vertex {name}; at most {degree} may"
            )
    return frozenset(pairs)


def _list(place: str, value: Any, expected: str) -> Sequence[Any]:
    if not isinstance(value, (list, tuple)):
        raise InputError(f"hint {place}: expected {expected}, found {type(value).__name__}")
    return value


def _name(place: str, value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, (str, int)):
        raise InputError(f"hint {place}: a vertex is a string or an integer, found {type(value).__name__}")
    return str(value)
