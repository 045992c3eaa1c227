"""The embeddings and outer faces of a primal's core that no plain obstacle rules out."""

from __future__ import annotations

from collections.abc import Iterator

from raccert.backends.budget import Budget
from raccert.checkers.refutations.dual.angles import case_of, with_outer
from raccert.checkers.refutations.dual.faces import (
    Faces,
    core,
    insertion_order,
    insertions,
    possible_outer_faces,
    restricted,
)
from raccert.errors import TooHardError
from raccert.graphs.connectivity import separating_pair
from raccert.graphs.plane import Plane, darts, from_faces
from raccert.model import Document, Graph

MOST_VERTICES = 1000


def ear_order(neighbours: dict[str, list[str]]) -> list[str]:
    """The vertices, closing cycles as early as possible, so that few partial embeddings come to nothing."""
    if len(neighbours) > MOST_VERTICES:
        raise TooHardError("the graph is too large to go through its embeddings")
    order = [max(neighbours, key=lambda v: len(neighbours[v]))]
    while len(order) < len(neighbours):
        order += _shortest_ear(neighbours, order)
    return order


def _shortest_ear(neighbours: dict[str, list[str]], placed: list[str]) -> list[str]:
    """New vertices that close a cycle soonest, each after one of its neighbours."""
    known = set(placed)
    parent = {w: v for v in reversed(placed) for w in neighbours[v] if w not in known}
    best = max(parent, key=lambda w: sum(v in known for v in neighbours[w]))
    if sum(v in known for v in neighbours[best]) > 1:
        return [best]
    queue = list(parent)
    for v in queue:
        for w in neighbours[v]:
            if w not in parent and w not in known:
                parent[w] = v
                queue.append(w)
            elif w != parent[v] and parent.get(w) != v:
                ear: dict[str, None] = {}
                for end in (v, w):
                    path = []
                    while end not in known:
                        path.append(end)
                        end = parent[end]
                    ear |= dict.fromkeys(reversed(path))
                return list(ear)
    return [best]


def open_cases(problem: Document, order: list[str], budget: Budget) -> Iterator[Faces]:
    """Each once, the outer face first. Raises TooHardError if they cannot all be listed in time."""
    neighbours = core(problem.graphs[0])
    if problem.faces is not None:
        given = restricted(problem.faces, neighbours)
        if 0 in possible_outer_faces(given):
            yield given
        return
    seen = set()
    for faces in insertions(insertion_order(neighbours, order)):
        _keep_time(budget)
        if faces is None:
            continue
        for _, f in sorted((-len(faces[f]), f) for f in possible_outer_faces(faces)):
            _keep_time(budget)
            if (case := case_of(with_outer(faces, f))) not in seen:
                seen.add(case)
                yield with_outer(faces, f)


def _keep_time(budget: Budget) -> None:
    if not budget.remaining:
        raise TooHardError("time ran out")


def plane_with(faces: Faces) -> Plane:
    return from_faces(Graph.of(dart for walk in faces for dart in darts(walk)), faces)


def is_drawable(problem: Document, case: Faces) -> bool:
    """Whether an open case has a straight drawing. Right angles need the circle pattern to exist."""
    if not problem.right_angles:
        return True
    plane = plane_with(case)
    return separating_pair(plane, plane.bounded) is None
