"""Steps that the recognition of every class shares."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

import networkx as nx

from raccert.errors import NotApplicable
from raccert.graphs.planarity import to_networkx
from raccert.model import Document

Shape = TypeVar("Shape")


def recognise_either(problem: Document, recognise: Callable[[nx.Graph], Shape]) -> tuple[int, Shape]:
    """The index of a graph that is in the class, the second if both are, and what was found in it."""
    reasons = []
    for index in (1, 0):
        try:
            return index, recognise(to_networkx(problem.graphs[index]))
        except NotApplicable as refusal:
            reasons.append(f"in graph {index + 1}, {refusal}")
    raise NotApplicable("; ".join(reversed(reasons)))


def components(graph: nx.Graph, without: str | None = None) -> list[nx.Graph]:
    """The connected components, after one vertex is left out, in an order that no hash decides."""
    parts = []
    seen = {without}
    for start in graph:
        if start in seen:
            continue
        seen.add(start)
        members = [start]
        for v in members:
            fresh = [w for w in graph[v] if w not in seen]
            seen.update(fresh)
            members += fresh
        part = nx.Graph()
        part.add_nodes_from(members)
        part.add_edges_from((v, w) for v in members for w in graph[v] if w != without)
        parts.append(part)
    return parts


def centroid(graph: nx.Graph, members: set[str]) -> str:
    """The member that splits the members, which form a subtree, into parts of at most half their number."""
    order = [min(members)]
    parent = {order[0]: order[0]}
    for v in order:
        children = [w for w in graph[v] if w in members and w not in parent]
        parent.update(dict.fromkeys(children, v))
        order += children
    size = dict.fromkeys(order, 1)
    for v in reversed(order):
        if 2 * size[v] > len(order):
            break
        size[parent[v]] += size[v]
    return v
