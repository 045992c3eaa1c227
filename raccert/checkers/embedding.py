"""Faces from the order of the edges around each vertex. There is no geometry here."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from raccert.model import Graph, Point

# A curve (u, v, bends) walked from u to v if the flag is true, else from v to u.
Dart: TypeAlias = tuple[tuple[str, str, tuple[Point, ...]], bool]
Walk: TypeAlias = tuple[str, ...]


@dataclass(frozen=True)
class Embedding:
    faces: list[list[Dart]]  # each face lies to the left of its darts
    outer: int
    homes: dict[str, int]  # the face that holds each dual vertex


def tail(dart: Dart) -> str:
    (u, v, _), forward = dart
    return u if forward else v


def trace_faces(rotation: Mapping[str, Sequence[Dart]]) -> list[list[Dart]]:
    """The faces of a connected plane graph, given the darts that leave each vertex, anticlockwise."""
    following = {}
    for darts in rotation.values():
        for index, (curve, forward) in enumerate(darts):
            following[curve, not forward] = darts[index - 1]
    faces = []
    for dart in list(following):
        face = []
        while dart in following:
            face.append(dart)
            dart = following.pop(dart)
        if face:
            faces.append(face)
    return faces or [[]]


def separated_pair(graph: Graph) -> tuple[str, str] | None:
    """Two vertices that no path joins, if there are any."""
    neighbours: dict[str, list[str]] = {v: [] for v in graph.vertices}
    for u, v, _ in graph.edges:
        neighbours[u].append(v)
        neighbours[v].append(u)
    stack = list(graph.vertices[:1])
    reached = set(stack)
    while stack:
        for v in neighbours[stack.pop()]:
            if v not in reached:
                reached.add(v)
                stack.append(v)
    return next(((graph.vertices[0], v) for v in graph.vertices if v not in reached), None)


def canonical_walk(walk: Sequence[str]) -> Walk:
    """One spelling of a face, whatever its start and direction. A face never takes the same step twice."""
    spellings = []
    for names in (tuple(walk), tuple(reversed(walk))):
        steps = list(zip(names, names[1:] + names[:1]))
        start = steps.index(min(steps)) if steps else 0
        spellings.append(names[start:] + names[:start])
    return min(spellings)


def canonical_faces(faces: Sequence[Sequence[str]]) -> tuple[Walk, list[Walk]]:
    """The outer face, which comes first, and the others in a fixed order."""
    return canonical_walk(faces[0]), sorted(map(canonical_walk, faces[1:]))
