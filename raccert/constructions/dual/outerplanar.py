"""A connected outerplanar graph and its weak dual, crossing at right angles, with integer coordinates.

Argyriou, Bekos, Kaufmann and Symvonis, "Geometric RAC simultaneous drawings of graphs", JGAA 2013, Theorem 9,
nest each face in a strip beside its parent, and the strips narrow at every level. Here the faces come from a
circle pattern whose vertex circles are as nearly equal as the angles allow. The weak dual is a tree, so no
equation ties the points: they are rounded, and each dual vertex moves along a perpendicular from its parent.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from raccert.constructions.base import Options
from raccert.constructions.dual.geometry import is_drawing, nearest, scales
from raccert.constructions.dual.outline import close_outline
from raccert.constructions.dual.primal import certificate, free_primal
from raccert.constructions.dual.right_angled import GUARD_BITS, require_weak_dual
from raccert.errors import NotApplicable
from raccert.graphs.planarity import numbered_edges, outerplanar_order
from raccert.graphs.plane import OUTER, Plane, darts, from_faces, from_rotation
from raccert.model import Document, Graph, Point

if TYPE_CHECKING:
    from raccert.constructions.dual.circles import Circles, Pattern

WIDE_ANGLES = (1.7, 1.5, 1.3, 1.15)  # in half turns; such an outline is not convex, and may run into itself
WIDE_UP_TO = 100  # vertices


def build(problem: Document, options: Options) -> Document:
    require_weak_dual(problem)
    plane = _outerplane(free_primal(problem), problem.faces)
    if plane.size < 3:
        return certificate(problem, plane, [(v, 0) for v in range(plane.size)], {}, right_angles=True)
    closed = close_outline(plane)
    pattern = _most_compact(closed)
    roundings = (_rounded(closed, pattern.circles(s.bit_length() + GUARD_BITS), s) for s in scales())
    nodes = next(nodes for nodes in roundings if is_drawing(closed, nodes))
    centres = {f: nodes[plane.size + f] for f in plane.bounded}
    return certificate(problem, plane, nodes[: plane.size], centres, right_angles=True)


def _outerplane(primal: Graph, faces: tuple[tuple[str, ...], ...] | None) -> Plane:
    if faces is not None:
        plane = from_faces(primal, faces)
        if inside := set(range(plane.size)).difference(plane.faces[OUTER]):
            name = primal.vertices[min(inside)]
            raise NotApplicable(f"`faces` is not an outerplane embedding: {name} is not on the outer face")
        return plane
    index = {name: i for i, name in enumerate(primal.vertices)}
    place = {index[name]: i for i, name in enumerate(outerplanar_order(primal))}
    around: list[list[tuple[int, int]]] = [[] for _ in place]
    for edge in numbered_edges(primal):
        for u, v in (edge, edge[::-1]):
            around[u].append(((place[v] - place[u]) % len(place), v))
    # The face that holds every vertex is the longest, and so becomes the outer one.
    return from_rotation([[v for _, v in sorted(ring)] for ring in around])


def _most_compact(plane: Plane) -> Pattern:
    """Of the convex pattern and the wider ones that stay clear of themselves, the smallest."""
    from raccert.constructions.dual.circles import Pattern

    best = Pattern(plane)
    if plane.size <= WIDE_UP_TO:
        least = _extent(best.circles(GUARD_BITS))
        for widest in WIDE_ANGLES:
            pattern = Pattern(plane, widest)
            circles = pattern.circles(GUARD_BITS)
            if _extent(circles) < least and _stays_clear(plane, circles):
                best, least = pattern, _extent(circles)
    return best


def _extent(circles: Circles) -> float:
    return float(max(max(circles.x) - min(circles.x), max(circles.y) - min(circles.y)))


def _stays_clear(plane: Plane, circles: Circles) -> bool:
    """Whether the vertex discs, which cover the edges, are disjoint but for a sliver."""
    discs = [((float(x), float(y)), float(r)) for x, y, r in zip(circles.x, circles.y, circles.radius)]
    del discs[plane.size :]
    return all(math.dist(p, q) > r + s - 0.1 for i, (p, r) in enumerate(discs) for q, s in discs[:i])


def _rounded(plane: Plane, circles: Circles, scale: int) -> list[Point]:
    """Integer points by node. Each side's vector is a multiple of `fine`, so its perpendicular has many."""
    n = plane.size
    coarse = [(nearest(circles.x[v] * scale), nearest(circles.y[v] * scale)) for v in range(n)]
    longest = max((circles.radius[u] + circles.radius[v] for u, v, _, _ in plane.inner_edges()), default=1)
    fine = math.ceil(longest) * scale // 2
    target = [(x * scale * fine, y * scale * fine) for x, y in zip(circles.x[n:], circles.y[n:])]
    centres = {OUTER: (0, 0), 1: (nearest(target[1][0]), nearest(target[1][1]))}
    queue = [1]
    for f in queue:
        for u, v in darts(plane.faces[f]):
            if (g := plane.left[v, u]) not in centres:
                (x, y), (tx, ty) = centres[f], target[g]
                nx, ny = coarse[v][1] - coarse[u][1], coarse[u][0] - coarse[v][0]
                steps = nearest(((tx - x) * nx + (ty - y) * ny) / (nx * nx + ny * ny))
                centres[g] = x + steps * nx, y + steps * ny
                queue.append(g)
    return [(x * fine, y * fine) for x, y in coarse] + [centres[f] for f in range(len(centres))]
