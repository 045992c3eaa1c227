"""A connected plane graph as its face walks."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from raccert.errors import NotApplicable
from raccert.model import Graph

T = TypeVar("T")
OUTER = 0


def darts(walk: Sequence[T]) -> Iterable[tuple[T, T]]:
    """The steps of a closed walk. The walk round a lone vertex has none."""
    return zip(walk, [*walk[1:], walk[0]]) if len(walk) > 1 else ()


@dataclass(frozen=True)
class Plane:
    """Vertices 0 … size − 1. Each face lies left of its walk, and the outer face comes first."""

    size: int
    faces: Sequence[Sequence[int]]

    @cached_property
    def left(self) -> dict[tuple[int, int], int]:
        """The face on the left of each dart."""
        return {dart: f for f, walk in enumerate(self.faces) for dart in darts(walk)}

    @property
    def bounded(self) -> range:
        return range(1, len(self.faces))

    def edges(self) -> Iterator[tuple[int, int, int, int]]:
        """Each edge once, as its ends u < v and the faces left and right of u → v."""
        left = self.left
        return ((u, v, f, left[v, u]) for (u, v), f in left.items() if u < v)

    def inner_edges(self) -> Iterator[tuple[int, int, int, int]]:
        """The edges that the weak dual crosses."""
        return ((u, v, f, g) for u, v, f, g in self.edges() if f != g and OUTER not in (f, g))

    def with_outer(self, f: int) -> Plane:
        return Plane(self.size, [self.faces[f], *self.faces[:f], *self.faces[f + 1 :]])


def from_rotation(around: Sequence[Sequence[int]]) -> Plane:
    """The faces of a rotation system. The longest is the outer one, which leaves the most room."""
    following = {(u, v): w for v, ring in enumerate(around) for u, w in zip(ring, [*ring[1:], *ring[:1]])}
    faces = []
    for start, ring in enumerate(around):
        for second in ring:
            walk, u, v = [], start, second
            while (u, v) in following:
                walk.append(u)
                u, v = v, following.pop((u, v))
            if walk:
                faces.append(walk)
    faces = faces or [[0]]
    room = [(len(walk), sum(len(around[v]) for v in walk)) for walk in faces]
    return Plane(len(around), faces).with_outer(room.index(max(room)))


def from_faces(primal: Graph, faces: Sequence[Sequence[str]]) -> Plane:
    """The embedding with these faces, each given in either direction."""
    names = primal.vertices
    index = {name: i for i, name in enumerate(names)}
    if len(names) == 1 and [list(walk) for walk in faces] == [list(names)]:
        return Plane(1, [[0]])
    holders: dict[frozenset[str], list[tuple[int, str]]] = {frozenset(pair): [] for pair in primal.pairs()}
    for f, walk in enumerate(faces):
        if len(walk) < 2:
            raise _not_an_embedding(f"face {f + 1} has no edge")
        for u, v in darts(walk):
            if frozenset((u, v)) not in holders:
                raise _not_an_embedding(f"face {f + 1} steps from {u} to {v}, which is not an edge")
            holders[frozenset((u, v))].append((f, u))
    for pair, sides in holders.items():
        if len(sides) != 2:
            raise _not_an_embedding(f"the edge {'-'.join(sorted(pair))} has {len(sides)} sides, not 2")
    if len(names) - len(holders) + len(faces) != 2:
        raise _not_an_embedding(f"Euler's formula asks for {2 - len(names) + len(holders)} faces")

    # The two sides of an edge run in opposite directions, which settles every face from the first.
    flipped, queue = {OUTER: False}, [OUTER]
    for f in queue:
        for u, v in darts(faces[f]):
            for g, tail in holders[frozenset((u, v))]:
                if g not in flipped:
                    flipped[g] = flipped[f] != (tail == u)
                    queue.append(g)
    if len(flipped) < len(faces):
        raise _not_an_embedding("they do not hang together along edges")
    walks = [[index[v] for v in walk][:: -1 if flipped[f] else 1] for f, walk in enumerate(faces)]
    plane = Plane(len(names), walks)
    if len(plane.left) != 2 * len(holders) or not _one_turn_at_each_vertex(plane):
        raise _not_an_embedding("they do not fit together in the plane")
    return plane


def _not_an_embedding(cause: str) -> NotApplicable:
    return NotApplicable(f"`faces` are not the faces of a plane drawing of the graph: {cause}")


def _one_turn_at_each_vertex(plane: Plane) -> bool:
    following = {(u, v): w for walk in plane.faces for (u, v), (_, w) in darts(list(darts(walk)))}
    centres = []
    while following:
        (_, v), u = following.popitem()
        centres.append(v)
        while (u, v) in following:
            u = following.pop((u, v))
    return sorted(centres) == list(range(plane.size))
