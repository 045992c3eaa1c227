"""A 3-connected planar graph and its dual on a grid of (2N − 1)² points, N = vertices + faces.

Erten and Kobourov, "Simultaneous embedding of a planar graph and its dual on the grid", Theory of Computing
Systems 2005, Theorem 1. Every edge and its dual edge are the diagonals of one face of the vertex–face
quadrangulation, which the shift method draws with strictly convex faces. Linear time.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from raccert.constructions.base import Options
from raccert.constructions.dual.canonical import Step, canonical_steps
from raccert.constructions.dual.primal import certificate, three_connected_plane
from raccert.errors import NotApplicable
from raccert.graphs.plane import OUTER
from raccert.model import Document, Point


def build(problem: Document, options: Options) -> Document:
    if problem.right_angles:
        raise NotApplicable(
            'its crossings are not right angles, so the problem must say "right_angles": false'
        )
    plane = three_connected_plane(problem)
    n = plane.size
    # The quadrilateral round the outer edge u → w becomes the outer one: u on top, w at the right.
    u, w = plane.faces[OUTER][:2]
    inner = plane.left[w, u]
    quads = [(a, n + g, b, n + f) for a, b, f, g in plane.edges() if {a, b} != {u, w}]
    size = n + len(plane.faces)
    points = place(size, canonical_steps(size, quads, (n + OUTER, u, n + inner, w)))

    centres = {f: points[n + f] for f in plane.bounded}
    bends = {}
    if problem.outer_vertex:
        centres[OUTER] = points[n + OUTER]
        bends[min(u, w), max(u, w)] = ((points[u][0] - 1, points[u][1] + 2),)
    drawing = certificate(problem, plane, points[:n], centres, bends, right_angles=False)
    return replace(drawing, grid=(2 * size - 1, 2 * size - 1))


def place(size: int, steps: Sequence[Step]) -> list[Point]:
    """Section 2.3. A vertex keeps its x relative to its left neighbour on the contour, or to its owner.

    The owner of a covered vertex is the contour vertex that it moves with: the paper's sets U.
    """
    first, last = steps[0].left, steps[0].right
    label, closed_by = [0] * size, [0] * size  # closed_by: the step that adds the vertex's last neighbour
    right = [-1] * size
    right[first] = last
    for k, (p, new, q) in enumerate(steps, 1):
        for v in (*_between(right, p, q)[1::2], p, q):
            closed_by[v] = k
        for v in new:
            label[v] = k
        _link(right, (p, *new, q))

    dx, y = [0] * size, [0] * size
    covered: list[tuple[int, int]] = []
    z0, z1 = steps[0].new
    _link(right, (first, z0, z1, last))
    dx[z0] = dx[z1] = dx[last] = y[z0] = y[z1] = 1
    for k, (p, new, q) in enumerate(steps[1:], 2):
        under = _between(right, p, q)
        step = 0 if closed_by[p] == k else 1
        owners = dict.fromkeys(under, new[0])
        if under and label[under[0]] < label[p]:
            owners[under[0]] = p
        if under and label[(p, *under)[-2]] <= label[under[-1]]:
            owners[under[-1]] = q
        dx[under[-1] if under and owners[under[-1]] == q else q] += len(new)
        if len(under) > 1 and dx[under[0]] == step and dx[under[1]] == 0:  # d1
            dx[under[0]] += 1
        x = {p: 0}
        for before, v in zip((p, *under), (*under, q)):
            x[v] = x[before] + dx[v]
        height = y[q] + x[q] - step - len(new) + 1
        if len(new) == 2 and height == y[p]:  # d3
            x[q] += 1
            height += 1
        for i, v in enumerate(new):
            x[v], y[v], dx[v] = step + i, height, 1 if i else step
        dx[q] = x[q] - x[new[-1]]

        for v, owner in owners.items():
            dx[v] = x[v] - x[owner]
            covered.append((v, owner))
        _link(right, (p, *new, q))
        if closed_by[q] == k < len(steps) and q != last and dx[right[q]] == y[q] - y[right[q]]:  # d2, d4
            dx[right[q]] += 1

    dx[last] += 1  # the outer quadrilateral becomes strictly concave
    contour = [first, *_between(right, first, last), last]
    for v, owner in [*zip(contour[1:], contour), *reversed(covered)]:
        dx[v] += dx[owner]
    return list(zip(dx, y))


def _between(right: Sequence[int], p: int, q: int) -> list[int]:
    path = []
    while (p := right[p]) != q:
        path.append(p)
    return path


def _link(right: list[int], path: Sequence[int]) -> None:
    for u, v in pairwise(path):
        right[u] = v
