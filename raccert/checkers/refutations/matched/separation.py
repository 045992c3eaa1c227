"""Triangles that have one vertex inside and another outside, in every plane drawing of a graph."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import combinations
from typing import TypeVar

Vertex = TypeVar("Vertex", bound=Hashable)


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


def separates(near: Mapping[Vertex, set[Vertex]], triangle: Sequence[Vertex], u: Vertex, w: Vertex) -> bool:
    found = sides(near, triangle)
    return any(u in side and w not in side for side in found) and any(w in side for side in found)
