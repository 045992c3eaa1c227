"""The canonical labelling of a 3-connected quadrangulation, in linear time.

Kant, "Drawing planar graphs using the canonical ordering", Algorithmica 1996, restricted to faces of four
sides as in Erten and Kobourov, section 2.2. The graph is taken apart from the top.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from raccert.errors import InternalError

Quad = tuple[int, int, int, int]


class Step(NamedTuple):
    """One or two new vertices, left to right, and their first and last neighbours on the contour."""

    left: int
    new: tuple[int, ...]
    right: int


def canonical_steps(size: int, quads: Sequence[Quad], outer: Quad) -> list[Step]:
    """The steps that build the graph on the base edge from outer[0] to outer[3], with outer[1] last.

    `quads` are the bounded faces, counter-clockwise, and `outer` runs clockwise.
    """
    contour = _Contour(size, quads, outer)
    steps = [contour.remove(outer[0], (outer[1],), outer[2])]
    while contour.right[outer[0]] != outer[3]:
        steps.append(contour.remove(*contour.removable()))
    return steps[::-1]


class _Contour:
    """The upper boundary of what is left, with Kant's counts for each face."""

    def __init__(self, size: int, quads: Sequence[Quad], outer: Quad) -> None:
        self.size, self.quads, self.ends = size, quads, (outer[0], outer[3])
        self.face_of = {quad[i - 1] * size + quad[i]: q for q, quad in enumerate(quads) for i in range(4)}
        self.faces_at: list[list[int]] = [[] for _ in range(size)]
        for q, quad in enumerate(quads):
            for v in quad:
                self.faces_at[v].append(q)
        self.left, self.right = [-1] * size, [-1] * size
        self.visited = [False] * size  # has a neighbour that is gone
        self.blocked = [0] * size  # how many separating faces the vertex is on
        self.outer_vertices, self.outer_edges = [0] * len(quads), [0] * len(quads)
        self.separating, self.gone = [False] * len(quads), [False] * len(quads)
        self.vertex_candidates: list[int] = []
        self.face_candidates: list[int] = []
        self._expose(outer, outer)

    def removable(self) -> Step:
        while self.face_candidates:
            q = self.face_candidates.pop()
            if not self.gone[q] and self.outer_vertices[q] == self.outer_edges[q] + 1 > 2:
                quad = self.quads[q]
                inside = [v for v in quad[::-1] if self.left[v] in quad and self.right[v] in quad]
                if self.left[inside[0]] in inside:
                    inside.reverse()
                return Step(self.left[inside[0]], tuple(inside), self.right[inside[-1]])
        while self.vertex_candidates:
            v = self.vertex_candidates.pop()
            if self.right[v] >= 0 and self.visited[v] and not self.blocked[v] and v not in self.ends:
                return Step(self.left[v], (v,), self.right[v])
        raise InternalError("the quadrangulation has no canonical labelling, so it is not 3-connected")

    def remove(self, left: int, new: tuple[int, ...], right: int) -> Step:
        path = [left]
        while path[-1] != right:
            q = self.face_of[new[0] * self.size + path[-1]]
            quad = self.quads[q]
            at = quad.index(path[-1])
            path += [v for v in (quad[at - 3], quad[at - 2]) if v not in new]
            self.gone[q] = True
            self._update(q)
        for v in new:
            self.left[v] = self.right[v] = -1
        # Only every other vertex of the uncovered path is a neighbour.
        for v in (*path[::2], right):
            self.visited[v] = True
        if (left, right) == self.ends and len(path) == 2:
            self.right[left] = right
        else:
            self._expose(path, path[1:-1])
        return Step(left, new, right)

    def _expose(self, path: Sequence[int], fresh: Sequence[int]) -> None:
        touched = []
        for u, v in pairwise(path):
            self.right[u], self.left[v] = v, u
            q = self.face_of[v * self.size + u]
            self.outer_edges[q] += 1
            touched.append(q)
        for v in fresh:
            for q in self.faces_at[v]:
                self.outer_vertices[q] += 1
                touched.append(q)
        for q in touched:
            self._update(q)
        self.face_candidates += touched
        self.vertex_candidates += path

    def _update(self, q: int) -> None:
        vertices, edges = self.outer_vertices[q], self.outer_edges[q]
        separating = not self.gone[q] and (vertices > 2 or (vertices == 2 and edges == 0))
        if separating != self.separating[q]:
            self.separating[q] = separating
            for v in self.quads[q]:
                self.blocked[v] += 1 if separating else -1
            if not separating:
                self.vertex_candidates += self.quads[q]
