"""3-connectivity of a plane graph, read from its faces in linear time.

Two vertices separate a 2-connected plane graph exactly when they lie on two common faces, other than the
two sides of an edge between them. That is a 4-cycle in the planar graph of vertex–face incidences, and
those are listed as in Chiba and Nishizeki (SIAM J. Comput. 1985).
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations

from raccert.constructions.dual.plane import Plane, plane_of
from raccert.errors import NotApplicable
from raccert.model import Document


def repeated_vertex(walks: Iterable[Sequence[int]]) -> int | None:
    """A vertex that one of the walks visits twice. In a face, that is a cut vertex."""
    for walk in walks:
        seen = set()
        for v in walk:
            if v in seen:
                return v
            seen.add(v)
    return None


def incidences(plane: Plane, faces: Iterable[int]) -> list[list[int]]:
    """The neighbours in the graph that joins each of the faces f, numbered size + f, to its vertices."""
    neighbours: list[list[int]] = [[] for _ in range(plane.size + len(plane.faces))]
    for f in faces:
        node = plane.size + f
        neighbours[node] = list(plane.faces[f])
        for v in plane.faces[f]:
            neighbours[v].append(node)
    return neighbours


def separating_pair(plane: Plane, faces: Iterable[int]) -> tuple[int, int] | None:
    """Two vertices that cut off a part between two of the given faces, which must be simple cycles."""
    neighbours = incidences(plane, faces)
    done = [False] * len(neighbours)
    for x in sorted(range(len(neighbours)), key=lambda node: -len(neighbours[node])):
        done[x] = True
        between: dict[int, list[int]] = {}
        for y in neighbours[x]:
            if not done[y]:
                for z in neighbours[y]:
                    if not done[z]:
                        between.setdefault(z, []).append(y)
        for z, common in between.items():
            # Among any three common neighbours, some two do not go round an edge.
            for pair in combinations(common[:3], 2):
                u, v, f, g = sorted((x, z, *pair))
                if {plane.left.get((u, v)), plane.left.get((v, u))} != {f - plane.size, g - plane.size}:
                    return u, v
    return None


def three_connected_plane(problem: Document) -> Plane:
    """The problem's embedding; NotApplicable with the vertices that disconnect the graph."""
    plane, names = plane_of(problem), problem.graphs[0].vertices
    if plane.size < 4:
        raise NotApplicable("the graph is not 3-connected: it has fewer than 4 vertices")
    if (v := repeated_vertex(plane.faces)) is not None:
        raise NotApplicable(f"the graph is not 3-connected: removing {names[v]} disconnects it")
    if pair := separating_pair(plane, range(len(plane.faces))):
        u, v = pair
        raise NotApplicable(
            f"the graph is not 3-connected: removing {names[u]} and {names[v]} disconnects it"
        )
    return plane
