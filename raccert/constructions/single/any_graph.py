"""Any graph with three bends per edge, after Didimo, Eades and Liotta, "Drawing graphs with right angle
crossings" (WADS 2009).

The vertices lie on a line. Each end of an edge rises to a slot of its own on a second line, and from there
the two ends meet at slopes +1 and -1, so only perpendicular segments cross. Grid (4m + 2n) x (2m + 2n).
"""

from __future__ import annotations

from raccert.constructions.base import Options
from raccert.constructions.single.components import ComponentDrawing, assemble, pieces_of
from raccert.graphs.adjacency import Neighbours, edges_of
from raccert.model import Document


def build(problem: Document, options: Options) -> Document:
    (graph,) = problem.graphs
    pieces = pieces_of(graph)
    n, ends = len(graph.vertices), sum(len(near) for part in pieces.parts for near in part.neighbours)
    layouts = [_arches(part.neighbours) for part in pieces.parts]
    return assemble(problem, pieces, layouts, 3, (2 * ends + 2 * n, ends + 2 * n))


def _arches(neighbours: Neighbours) -> ComponentDrawing:
    height = max(map(len, neighbours))
    slot: dict[tuple[int, int], int] = {}  # even, so that two ends meet at a grid point
    points = []
    x = 0
    for u, near in enumerate(neighbours):
        points.append((x + len(near) - 1, 0))
        # In this order the arches at one vertex nest.
        for v in sorted(near, key=lambda v: (v > u, -v)):
            slot[u, v] = x
            x += 2
        x += 2
    layout = ComponentDrawing(points)
    for u, v in edges_of(neighbours):
        left, right = slot[u, v], slot[v, u]
        apex = ((left + right) // 2, height + (right - left) // 2)
        layout.bends[u, v] = ((left, height), apex, (right, height))
    return layout
