"""Connectivity of a graph, and 3-connectivity of a plane one, read from its faces in linear time.

Two vertices separate a 2-connected plane graph exactly when they lie on two common faces, other than the
two sides of an edge between them. That is a 4-cycle in the planar graph of vertex–face incidences, and
those are listed as in Chiba and Nishizeki (SIAM J. Comput. 1985).
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations, islice

from raccert.graphs.adjacency import Neighbours, components, neighbours
from raccert.graphs.planarity import numbered_edges
from raccert.graphs.plane import Plane
from raccert.model import Graph


def repeated_vertex(walks: Iterable[Sequence[int]]) -> int | None:
    """A vertex that one of the walks visits twice. In a face, that is a cut vertex."""
    for walk in walks:
        seen = set()
        for v in walk:
            if v in seen:
                return v
            seen.add(v)
    return None


def incidences(plane: Plane, faces: Iterable[int]) -> Neighbours:
    """The neighbours in the graph that joins each of the faces f, numbered size + f, to its vertices."""
    around: Neighbours = [[] for _ in range(plane.size + len(plane.faces))]
    for f in faces:
        node = plane.size + f
        around[node] = list(plane.faces[f])
        for v in plane.faces[f]:
            around[v].append(node)
    return around


def separating_pair(plane: Plane, faces: Iterable[int]) -> tuple[int, int] | None:
    """Two vertices that cut off a part between two of the given faces, which must be simple cycles."""
    around = incidences(plane, faces)
    done = [False] * len(around)
    for x in sorted(range(len(around)), key=lambda node: -len(around[node])):
        done[x] = True
        between: dict[int, list[int]] = {}
        for y in around[x]:
            if not done[y]:
                for z in around[y]:
                    if not done[z]:
                        between.setdefault(z, []).append(y)
        for z, common in between.items():
            # Among any three common neighbours, some two do not go round an edge.
            for pair in combinations(common[:3], 2):
                u, v, f, g = sorted((x, z, *pair))
                if {plane.left.get((u, v)), plane.left.get((v, u))} != {f - plane.size, g - plane.size}:
                    return u, v
    return None


def stranded_pair(graph: Graph) -> tuple[str, str] | None:
    """Two vertices that no path joins."""
    names = graph.vertices
    roots = [names[part[0]] for part in islice(components(neighbours(len(names), numbered_edges(graph))), 2)]
    return (roots[0], roots[1]) if len(roots) == 2 else None
