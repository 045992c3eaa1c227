"""A planar graph drawn with every vertex at a height of its own.

The shift method (de Fraysseix, Pach and Pollack 1990) gives a (2n - 3) x (n - 1) grid drawing. Turned on its
side and sheared until no two heights agree, it has fewer than n columns and fewer than 2n^2 rows.
"""

from __future__ import annotations

from collections.abc import Sequence

import networkx as nx
from networkx.algorithms.planar_drawing import combinatorial_embedding_to_pos, triangulate_embedding

from raccert.constructions.matched.levels import Columns
from raccert.errors import InternalError
from raccert.graphs.planarity import rotation_system
from raccert.model import Graph


def draw_at_distinct_heights(graph: Graph, top: str | None = None) -> tuple[Columns, dict[str, int]]:
    """Columns and heights. The vertex `top` is the highest, and may move straight up by any distance."""
    names = sorted(graph.vertices, key=lambda v: v != top)
    if len(names) < 4:
        return {v: i % 2 for i, v in enumerate(names)}, {v: len(names) - 1 - i for i, v in enumerate(names)}
    # In a triangulation, networkx takes the first face as the outer one and starts at the first vertex.
    position = combinatorial_embedding_to_pos(_embedding(triangulated(graph, names)))
    if position[0] != (0, 0):
        raise InternalError("networkx did not start its planar drawing at the first vertex")
    shear = 1
    while len(set(depth := [shear * position[i][0] + position[i][1] for i in range(len(names))])) < len(
        names
    ):
        shear = min(shear + 1 + shear // 8, len(names) - 1)  # which exceeds every y
    deepest = max(depth)
    x = {v: position[i][1] for i, v in enumerate(names)}
    return x, {v: deepest - below_top for v, below_top in zip(names, depth)}


def triangulated(graph: Graph, names: Sequence[str]) -> list[list[int]]:
    """The rotation system of a triangulation that contains the graph, with vertices as places in `names`."""
    index = {v: i for i, v in enumerate(names)}  # networkx iterates over sets, so strings would vary
    around = rotation_system(graph)
    rotation = [[index[w] for w in around[v]] for v in names]
    if sum(map(len, rotation)) == 6 * len(names) - 12:
        return rotation
    full, _ = triangulate_embedding(_embedding(rotation))
    return [list(full.neighbors_cw_order(v)) for v in range(len(names))]


def _embedding(rotation: list[list[int]]) -> nx.PlanarEmbedding:
    embedding = nx.PlanarEmbedding()
    embedding.add_nodes_from(range(len(rotation)))
    embedding.set_data(dict(enumerate(rotation)))
    return embedding
