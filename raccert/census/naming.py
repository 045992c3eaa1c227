"""The graphs of a problem as people write them: by a common name, in graph6, and edge by edge."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterator

from raccert.model import Document, Graph

_MOST_VERTICES = 200  # both the name and the code take quadratic time


def graph_lines(problem: Document) -> Iterator[str]:
    for number, (graph, code) in enumerate(zip(problem.graphs, graph6_codes(problem)), 1):
        label = _spelt(graph.name) if graph.name else f"graph {number}" * (len(problem.graphs) > 1)
        if titles := list(filter(None, [label, common_name(graph), code and f"graph6 {code}"])):
            yield ", ".join(titles)
        pairs = sorted((sorted(pair, key=_order) for pair in graph.pairs()), key=lambda p: [*map(_order, p)])
        alone = sorted(set(graph.vertices).difference(*pairs), key=_order)
        yield "  " + " ".join([*("-".join(map(_spelt, pair)) for pair in pairs), *map(_spelt, alone)])


def common_name(graph: Graph) -> str | None:
    """K6, K3,4 and so on, for a complete or complete multipartite graph."""
    if not graph.edges or len(graph.vertices) > _MOST_VERTICES:
        return None
    apart = {vertex: set(graph.vertices) for vertex in graph.vertices}
    for u, v in graph.pairs():
        apart[u].discard(v)
        apart[v].discard(u)
    parts = Counter(map(frozenset, apart.values()))
    if any(len(part) != members for part, members in parts.items()):
        return None
    sizes = sorted(parts.values())
    return f"K{len(sizes)}" if sizes[-1] == 1 else "K" + ",".join(map(str, sizes))


def graph6_codes(problem: Document) -> list[str | None]:
    """Each graph on all the problem's vertices, numbered in the order of their names."""
    import networkx as nx

    def code(graph: Graph) -> str:
        numbered = nx.empty_graph(len(number))
        numbered.add_edges_from((number[u], number[v]) for u, v in graph.pairs())
        return nx.to_graph6_bytes(numbered, header=False).decode().strip()

    number = {name: place for place, name in enumerate(sorted(problem.vertices, key=_order))}
    return [code(graph) if len(number) <= _MOST_VERTICES else None for graph in problem.graphs]


def _order(name: str) -> tuple[int, str]:
    """2 comes before 10."""
    return len(name), name


def _spelt(name: str) -> str:
    return name if re.fullmatch(r"\w+", name) else json.dumps(name, ensure_ascii=False)
