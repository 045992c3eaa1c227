"""Straight-line drawings without crossings, by the shift method as networkx implements it.

de Fraysseix, Pach and Pollack; Chrobak and Payne. The grid is (2n - 3) x (n - 1) from four vertices on.
"""

from __future__ import annotations

from raccert.constructions.base import Options
from raccert.constructions.single.components import straight
from raccert.errors import NotApplicable
from raccert.graphs.planarity import is_planar, planar_embedding
from raccert.model import Document


def build(problem: Document, options: Options) -> Document:
    (graph,) = problem.graphs
    # Where crossings are allowed this is routine, and naming a Kuratowski subgraph would cost more than
    # the construction that is tried next.
    if problem.kind == "rac" and not is_planar(graph):
        raise NotApplicable("the graph is not planar")
    embedding = planar_embedding(graph)

    from networkx import combinatorial_embedding_to_pos

    n = len(graph.vertices)
    position = combinatorial_embedding_to_pos(embedding)
    points = {name: position[name] for name in graph.vertices}
    return straight(problem, points, (2 * n - 3, n - 1) if n > 2 else (3, 2))
