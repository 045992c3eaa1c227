"""Triangles that have one vertex inside and another outside, in every plane drawing of a graph."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import combinations
from typing import Generic, TypeVar

from raccert.errors import TooHardError

Vertex = TypeVar("Vertex", bound=Hashable)

MOST_WORK = 50_000_000  # vertices and edges, summed over all walks
LEAST_WALKS = 256  # which a graph of any size is allowed
_REMEMBERED = 64  # triangles


def neighbours(
    vertices: Iterable[Vertex], pairs: Iterable[tuple[Vertex, Vertex]]
) -> dict[Vertex, set[Vertex]]:
    near: dict[Vertex, set[Vertex]] = {v: set() for v in vertices}
    for u, v in pairs:
        near[u].add(v)
        near[v].add(u)
    return near


def sides(near: Mapping[Vertex, set[Vertex]], triangle: Sequence[Vertex]) -> list[set[Vertex]]:
    """The components of the graph without the triangle that touch all three corners; none for no triangle.

    No two of them lie on the same side: a further vertex on the other side would complete a plane K3,3.
    """
    if len(triangle) != 3 or not all(v in near[u] for u, v in combinations(triangle, 2)):
        return []
    found = []
    seen = set(triangle)
    for start in near[triangle[0]]:
        if start in seen:
            continue
        seen.add(start)
        members = [start]
        for v in members:
            fresh = near[v] - seen
            seen |= fresh
            members += fresh
        if not any(near[corner].isdisjoint(members) for corner in triangle):
            found.append(set(members))
    return found


class Separations(Generic[Vertex]):
    """What the triangles of one graph separate. Each costs a walk through the graph, so these are counted."""

    def __init__(self, near: Mapping[Vertex, set[Vertex]]) -> None:
        size = len(near) + sum(map(len, near.values())) // 2
        self._near, self._walks_left = near, max(LEAST_WALKS, MOST_WORK // (size or 1))
        self._side_of = lru_cache(_REMEMBERED)(self._walk)

    def separates(self, triangle: Sequence[Vertex], u: Vertex, w: Vertex) -> bool:
        side = self._side_of(frozenset(triangle))
        return u in side and w in side and side[u] != side[w]

    def _walk(self, corners: frozenset[Vertex]) -> dict[Vertex, int]:
        self._walks_left -= 1
        if self._walks_left < 0:
            raise TooHardError("the refutation names too many separating triangles for a graph of this size")
        return {v: number for number, side in enumerate(sides(self._near, list(corners))) for v in side}
