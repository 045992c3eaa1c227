"""Decompositions that the user gives, checked against the graph."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from raccert.constructions.single.components import Adjacency, Component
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
    cycle: list[str] | None = None


def read_hints(graph: Graph, given: Mapping[str, Any]) -> Hints:
    """Raises InputError at a hint that is not what its name says. Other keys are other constructions'."""
    if not given:
        return Hints()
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
        cycle = [_name("cycle", item) for item in _list("cycle", given["cycle"], "a list of vertices")]
        if len(cycle) < 3 or len(set(cycle)) < len(cycle):
            raise InputError("hint cycle: expected three or more vertices in order, each listed once")
        _subgraph("cycle", list(zip(cycle, cycle[1:] + cycle[:1])), edges, 2)
    return Hints(colouring, matching, factors, cycle)


def cycle_edges(cycle: list[str]) -> Subgraph:
    return frozenset((u, v) if u < v else (v, u) for u, v in zip(cycle, cycle[1:] + cycle[:1]))


def within(component: Component, subgraph: Subgraph) -> Adjacency:
    """The edges of the component that are in the subgraph."""
    names = component.names
    return [
        [v for v in near if (name, names[v]) in subgraph or (names[v], name) in subgraph]
        for name, near in zip(names, component.neighbours)
    ]


def without(neighbours: Adjacency, removed: Adjacency) -> Adjacency:
    return [[v for v in near if v not in gone] for near, gone in zip(neighbours, removed)]


def require_degree(component: Component, rest: Adjacency, most: int, hint: str) -> None:
    """Raises InputError if the edges that a hint leaves over have a vertex of degree above `most`."""
    for name, near in zip(component.names, rest):
        if len(near) > most:
            raise InputError(
                f"hint {hint}: it leaves out {len(near)} of the edges at vertex {name}, and may leave out "
                f"at most {most}; complete the hint or drop it"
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
    pairs = {}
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
