"""From a problem to the embedding of its primal, and from points back to a certificate."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from raccert.errors import NotApplicable
from raccert.graphs.connectivity import repeated_vertex, separating_pair, stranded_pair
from raccert.graphs.planarity import rotation_system
from raccert.graphs.plane import OUTER, Plane, from_faces, from_rotation
from raccert.model import Document, Edge, Graph, Point


def free_primal(problem: Document) -> Graph:
    """The primal of a problem that a construction may lay out."""
    primal = problem.graphs[0]
    if problem.has_fixed_primal:
        raise NotApplicable("the problem fixes the primal's points; `raccert solve` places a dual in them")
    if not primal.vertices:
        raise NotApplicable("the graph has no vertex")
    if pair := stranded_pair(primal):
        raise NotApplicable(f"the graph is not connected: no path joins {pair[0]} and {pair[1]}")
    return primal


def plane_of(problem: Document) -> Plane:
    """The embedding that the problem names, or else any."""
    primal = free_primal(problem)
    if problem.faces is not None:
        return from_faces(primal, problem.faces)
    index = {name: i for i, name in enumerate(primal.vertices)}
    return from_rotation([[index[w] for w in ring] for ring in rotation_system(primal).values()])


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


def face_names(taken: Iterable[str], count: int) -> list[str]:
    """f0, f1, …, with as many stars after the f as it takes to avoid every name in `taken`."""
    prefixes = {name.rstrip("0123456789") for name in taken if name[-1:].isdigit()}
    prefix = "f"
    while prefix in prefixes:
        prefix += "*"
    return [f"{prefix}{f}" for f in range(count)]


def certificate(
    problem: Document,
    plane: Plane,
    points: Sequence[Point],
    centres: Mapping[int, Point],
    bends: Mapping[tuple[int, int], tuple[Point, ...]] | None = None,
    *,
    right_angles: bool,
) -> Document:
    """The drawing with a dual vertex in each face of `centres`.

    `bends` holds, for a primal edge u < v, the bends of the dual edge that crosses it from left to right.
    """
    primal, bends = problem.graphs[0], bends or {}
    names, labels = primal.vertices, face_names(primal.vertices, len(plane.faces))
    limit = max(map(len, bends.values()), default=0)
    crossing = tuple(
        Edge(labels[f], labels[g], bends.get((u, v), ()))
        for u, v, f, g in plane.edges()
        if f != g and f in centres and g in centres
    )
    placed = {labels[f]: centres[f] for f in sorted(centres)}
    faces = problem.faces
    if faces is None and primal.edges:
        faces = tuple(tuple(names[v] for v in walk) for walk in plane.faces)
    return Document(
        "dual",
        (replace(primal, max_bends=limit), Graph(crossing, tuple(placed), "dual", limit)),
        points=dict(zip(names, points)) | placed,
        right_angles=right_angles,
        fixed_edges=problem.fixed_edges,
        outer_vertex=OUTER in centres,
        faces=faces,
    )
