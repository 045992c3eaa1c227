"""A connected drawing as a plane graph whose crossings are nodes, and coordinates for it in floats."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from raccert.backends.budget import Budget
from raccert.solvers.search.topological.straightening import angles_add_up, straighten


@dataclass(frozen=True)
class Planarisation:
    vertices: int  # these nodes come first, and the crossings follow
    rotation: Sequence[Sequence[int]]  # for each node, its neighbours counterclockwise

    @property
    def crossings(self) -> int:
        return len(self.rotation) - self.vertices

    @cached_property
    def faces(self) -> list[list[int]]:
        """Each as a closed walk that has the face to its left."""
        turn = {(u, v): near[i - 1] for v, near in enumerate(self.rotation) for i, u in enumerate(near)}
        faces = []
        while turn:
            (u, v), walk = next(iter(turn)), []
            while (u, v) in turn:
                walk.append(u)
                u, v = v, turn.pop((u, v))
            faces.append(walk)
        return faces

    def layouts(self, budget: Budget) -> Iterator[np.ndarray]:
        """Straightened with each face outside for which that succeeds, while time remains."""
        for outer in self.outer_faces():
            if budget.remaining and (points := self.straightened(outer)) is not None:
                yield points

    def outer_faces(self) -> Iterator[int]:
        """The faces that may be the outer one as far as sums of angles can tell, those with most vertices first."""
        count, faces = self.vertices, self.faces
        real = [[node for node in walk if node < count] for walk in faces]
        inner = [len(walk) + len(own) - 4 for walk, own in zip(faces, real)]  # in quarter turns
        if any(total and not own for total, own in zip(inner, real)):
            return
        vertex = np.array([node for own in real for node in own], dtype=np.int64)
        face = count + np.repeat(np.arange(len(faces)), list(map(len, real)))
        for outer in sorted(range(len(faces)), key=lambda place: -len(real[place])):
            sums = np.array([4] * count + inner, dtype=float)
            sums[count + outer] += 8
            if len(real[outer]) >= 3 and angles_add_up(vertex, face, sums, np.ones(len(vertex)), sums.copy()):
                yield outer

    def straightened(self, outer: int) -> np.ndarray | None:
        """Points for the vertices, in the unit square, with very nearly right angles; None if none are found."""
        points = self._barycentric(outer)
        size = points.size
        room = np.zeros((size + 1, size)), np.zeros((size + 1, size)), points.copy(), np.zeros(6)
        if not straighten(points, *self._constraints, *room):
            return None
        points = points[: self.vertices] - points.min(axis=0)
        return points / points.max()

    @cached_property
    def _constraints(self) -> list[np.ndarray]:
        """The pieces of edges, the corners at crossings, and each node with the pieces of its faces."""
        nodes = list(enumerate(self.rotation))
        pieces = [(u, v) for u, near in nodes for v in near if u < v]
        corners = [(u, near[i - 1], near[i]) for u, near in nodes[self.vertices :] for i in range(4)]
        facing = [
            (p, a, b)
            for walk in self.faces
            for a, b in zip(walk, walk[1:] + walk[:1])
            for p in walk
            if p != a and p != b
        ]
        shaped = ((pieces, 2), (corners, 3), (facing, 3))
        return [np.array(rows, dtype=np.int64).reshape(-1, width) for rows, width in shaped]

    def _barycentric(self, outer: int) -> np.ndarray:
        """Tutte's drawing, after helpers have cut the faces into triangles."""
        size = len(self.rotation)
        links = [(u, v) for u, near in enumerate(self.rotation) for v in near if u < v]
        for place, walk in enumerate(self.faces):
            if len(set(walk)) < len(walk):  # a ring inside the face makes it a simple cycle
                ring = list(range(size, size + len(walk)))
                links += [*zip(ring, walk), *zip(ring, walk[1:] + walk[:1]), *zip(ring, ring[1:] + ring[:1])]
                walk, size = ring, size + len(ring)
            if place == outer:
                rim = walk
            elif len(walk) > 3:
                links += [(node, size) for node in walk]
                size += 1
        laplacian, (u, v) = np.zeros((size, size)), np.array(links).T
        laplacian[u, v] = laplacian[v, u] = -1
        laplacian[rim] = 0
        laplacian[range(size), range(size)] = np.maximum(1, -laplacian.sum(axis=1))
        angles, targets = -2 * np.pi * np.arange(len(rim)) / len(rim), np.zeros((size, 2))
        targets[rim] = np.column_stack([np.cos(angles), np.sin(angles)])
        return np.linalg.solve(laplacian, targets)[: len(self.rotation)].copy()
