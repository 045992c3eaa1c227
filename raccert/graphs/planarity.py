"""Planar and outerplanar embeddings of a Graph, or the reason why there is none."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING

from raccert.errors import NotApplicable
from raccert.graphs import left_right
from raccert.graphs.kuratowski import branch_vertices, kuratowski_edges
from raccert.model import Graph

if TYPE_CHECKING:
    import networkx as nx


def to_networkx(graph: Graph) -> nx.Graph:
    """The simple graph underneath, with the vertices in the same order."""
    import networkx as nx

    result = nx.Graph()
    result.add_nodes_from(graph.vertices)
    result.add_edges_from(graph.pairs())
    return result


def numbered_edges(graph: Graph) -> list[tuple[int, int]]:
    """The simple graph underneath, with each vertex given by its place in `graph.vertices`."""
    index = {name: i for i, name in enumerate(graph.vertices)}
    return [(index[u], index[v]) for u, v in graph.pairs()]


def is_planar(graph: Graph) -> bool:
    return left_right.is_planar(len(graph.vertices), numbered_edges(graph))


def rotation_system(graph: Graph) -> dict[str, list[str]]:
    """Each vertex's neighbours in clockwise order. Raises NotApplicable, naming a Kuratowski subgraph."""
    names = graph.vertices
    around = left_right.rotations(len(names), numbered_edges(graph))
    if around is None:
        raise NotApplicable(f"{graph.name or 'the graph'} {why_not_planar(graph)}")
    return {name: [names[v] for v in near] for name, near in zip(names, around)}


def planar_embedding(graph: Graph) -> nx.PlanarEmbedding:
    """A planar embedding. Raises NotApplicable, naming a Kuratowski subgraph."""
    import networkx as nx

    embedding = nx.PlanarEmbedding()
    embedding.add_nodes_from(graph.vertices)
    embedding.set_data(rotation_system(graph))
    return embedding


def kuratowski_subgraph(graph: Graph) -> list[tuple[str, str]]:
    """The edges of a subdivision of K5 or K3,3 in a graph that is not planar."""
    names = graph.vertices
    return [(names[u], names[v]) for u, v in _subdivision(tuple(numbered_edges(graph)))]


def why_not_planar(graph: Graph) -> str:
    """A predicate such as "is not planar: it contains K5 on the vertices a, b, c, d, e"."""
    subdivision = _subdivision(tuple(numbered_edges(graph)))
    sides = [", ".join(graph.vertices[v] for v in side) for side in branch_vertices(subdivision)]
    if len(sides) == 1:
        found, size = f"K5 on the vertices {sides[0]}", 10
    else:
        found, size = f"K3,3 between the vertices {sides[0]} and {sides[1]}", 9
    return f"is not planar: it contains {'a subdivision of ' if len(subdivision) > size else ''}{found}"


@lru_cache(maxsize=2)  # several constructions in a row refuse the same graph
def _subdivision(edges: tuple[tuple[int, int], ...]) -> list[tuple[int, int]]:
    return kuratowski_edges(edges)


def circular_order(n: int, edges: left_right.Pairs) -> list[int] | None:
    """An order of 0..n-1 around a circle in which no two edges cross, if the graph is outerplanar."""
    if n >= 2 and len(edges) > 2 * n - 3:
        return None
    # Two edges that interleaved around a vertex joined to all others would have to cross.
    around = left_right.rotations(n + 1, [*edges, *((v, n) for v in range(n))])
    return None if around is None else around[n]


def outerplanar_order(graph: Graph) -> list[str]:
    """The vertices in an order around a circle in which no two edges cross. Raises NotApplicable."""
    order = circular_order(len(graph.vertices), numbered_edges(graph))
    if order is None:
        reason = "is not outerplanar" if is_planar(graph) else why_not_planar(graph)
        raise NotApplicable(f"{graph.name or 'the graph'} {reason}")
    return [graph.vertices[v] for v in order]
