"""Drawings with bends, for the embeddings and the outer dual vertex that straight lines cannot serve."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from gmpy2 import mpq

from raccert.checkers.reference import cross, dot, minus
from raccert.constructions.dual import equilibrium, nearest, scales, turn
from raccert.graphs.plane import OUTER, Plane, darts
from raccert.model import Point
from raccert.solvers.dual.straight import between, convex_polygon

Bends = dict[tuple[int, int], tuple[Point, ...]]  # by primal edge u < v


class Bent(NamedTuple):
    points: list[Point]
    centres: dict[int, Point]
    dual_bends: Bends
    primal_bends: Bends


def through_crossings(plane: Plane, outer_vertex: bool, right_angles: bool) -> Iterator[Bent]:
    """Ever tighter drawings of any plane graph with three edges; from some point on they are all valid.

    Each crossing starts as a vertex of a straight drawing, and becomes the primal edge's bend. The dual edge
    passes just beside it, with one bend, or with two for a right angle.
    """
    n = plane.size
    faces = [f for f in range(len(plane.faces)) if f != OUTER or outer_vertex]
    middle = {(u, v): n + len(plane.faces) + i for i, (u, v, _, _) in enumerate(plane.edges())}
    crossed = [(u, v, f, g) for u, v, f, g in plane.edges() if f != g and f in faces and g in faces]
    exact = _tutte(_planarised(plane, middle, crossed, faces))
    size = max(abs(c) for point in exact.values() for c in point)
    for scale in scales():
        at = {
            v: (nearest(mpq(x * scale**3, size)), nearest(mpq(y * scale**3, size)))
            for v, (x, y) in exact.items()
        }
        dual_bends: Bends = {}
        for u, v, f, g in crossed:
            bend, start, end = at[middle[u, v]], at[n + f], at[n + g]
            # Of the four angles at the bend at most one is reflex, so at one end of the edge both are convex.
            at_u = turn(at[u], bend, start) > 0 > turn(at[u], bend, end)
            crossing = between(bend, at[u if at_u else v], mpq(2, scale))
            if right_angles:
                (x, y), (tail, head) = crossing, ((at[u], bend) if at_u else (bend, at[v]))
                dx, dy = mpq(tail[1] - head[1], scale**2) * 8, mpq(head[0] - tail[0], scale**2) * 8
                dual_bends[u, v] = (x + dx, y + dy), (x - dx, y - dy)
            else:
                dual_bends[u, v] = (between(crossing, start, mpq(-8, scale**2)),)
        primal_bends: Bends = {edge: (at[node],) for edge, node in middle.items()}
        yield Bent([at[v] for v in range(n)], {f: at[n + f] for f in faces}, dual_bends, primal_bends)


def _planarised(
    plane: Plane,
    middle: dict[tuple[int, int], int],
    crossed: list[tuple[int, int, int, int]],
    faces: list[int],
) -> list[list[int]]:
    """The faces when every edge is subdivided and the dual is joined in, an outer one first."""
    cuts = {middle[u, v] for u, v, _, _ in crossed}
    walks = []
    for f, face in enumerate(plane.faces):
        walk = [node for u, v in darts(face) for node in (u, middle[min(u, v), max(u, v)])]
        if f not in faces:
            walks.append(walk)
            continue
        # A dual vertex without edges is tied to one side all the same.
        stops = [i for i, node in enumerate(walk) if node in cuts] or [1]
        for i, j in zip(stops, [*stops[1:], stops[0] + len(walk)]):
            walks.append([*(walk[k % len(walk)] for k in range(i, j + 1)), plane.size + f])
    return walks


def _tutte(faces: list[list[int]]) -> dict[int, Point]:
    """A straight drawing of any connected simple plane graph, triangulated by a ring in each face."""
    nodes = sorted({v for walk in faces for v in walk})
    count, edges, pinned = nodes[-1] + 1, [], {}
    for f, walk in enumerate(faces):
        ring = list(range(count, count + len(walk)))
        count += len(ring)
        edges += [*darts(walk), *darts(ring), *zip(ring, walk), *zip(ring, [*walk[1:], walk[0]])]
        if f == OUTER:
            pinned = convex_polygon(ring)
        else:
            edges += [(node, count) for node in ring]
            count += 1
    unused = dict.fromkeys(set(range(nodes[-1])).difference(nodes), (0, 0))
    points, _ = equilibrium(count, {pair: 1 for u, v in edges for pair in ((u, v), (v, u))}, pinned | unused)
    return {v: points[v] for v in nodes}


def with_outer_rays(plane: Plane, points: list[Point], centres: dict[int, Point]) -> Iterator[Bent]:
    """Adds the outer dual vertex to a right-angled drawing with a convex outline, ever farther away.

    Each outer dual edge leaves along a perpendicular, and bends once towards a point far above. The farther
    round a ray starts, the farther out it bends.
    """
    normals = {
        (u, v): (points[u][1] - points[v][1], points[v][0] - points[u][0])
        for u, v in darts(plane.faces[OUTER])
    }
    count = len(normals)
    middle = tuple(mpq(sum(points[v][axis] for v in plane.faces[OUTER]), count) for axis in (0, 1))
    # There are more directions to choose from than rays, so the way up is parallel to no ray.
    up = max(
        ((mpq(k, count), 1) for k in range(-count, count + 1)),
        key=lambda way: min(cross(way, normal) ** 2 / dot(normal, normal) for normal in normals.values()),
    )
    reach = max(abs(c) for point in points for c in minus(point, middle))
    bends: Bends = {}
    for sign in (1, -1):
        slopes = {
            dart: dot(up, n) / abs(cross(up, n)) for dart, n in normals.items() if sign * cross(up, n) > 0
        }
        for rank, (u, v) in enumerate(sorted(slopes, key=slopes.__getitem__, reverse=True)):
            (x, y), (dx, dy) = centre, normal = centres[plane.left[v, u]], normals[u, v]
            aside = sign * reach * (1 + abs(up[0])) * (rank + mpq(9, 8))
            length = (aside - cross(up, minus(centre, middle))) / cross(up, normal)
            bends[min(u, v), max(u, v)] = ((x + length * dx, y + length * dy),)
    for scale in chain((3, 5), scales()):
        far = middle[0] + up[0] * reach * scale, middle[1] + reach * scale
        yield Bent(points, {OUTER: far} | centres, bends, {})
