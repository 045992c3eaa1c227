"""Straight drawings of a plane graph and its weak dual, in any embedding that has one."""

from __future__ import annotations

import math
from collections.abc import Sequence

from gmpy2 import mpq

from raccert.constructions.dual import (
    close_outline,
    equilibrium,
    is_convex,
    is_drawing,
    nearest,
    right_angled_nodes,
    scales,
    turn,
)
from raccert.graphs.plane import OUTER, Plane, darts
from raccert.model import Number, Point


def draw_straight(plane: Plane, right_angles: bool) -> tuple[list[Point], dict[int, Point]]:
    """The vertices and the dual vertices, for an embedding with a cycle whose core is a drawable case."""
    left = plane.left
    cycles = [[u for u, v in darts(plane.faces[f]) if left[v, u] != f] for f in plane.bounded]
    kept = list(dict.fromkeys(v for walk in (plane.faces[OUTER], *cycles) for v in walk))
    number = {v: i for i, v in enumerate(kept)}
    closed = close_outline(Plane(len(kept), [[number[v] for v in w] for w in (plane.faces[OUTER], *cycles)]))
    nodes = right_angled_nodes(closed) if right_angles else _convex_kites(closed)
    points = dict(zip(kept, nodes))
    centres = {f: nodes[len(kept) + f] for f in plane.bounded}
    for f in plane.bounded:
        _plant_trees(plane, f, points, centres)
    return [points[v] for v in range(plane.size)], centres


def convex_polygon(vertices: Sequence[int]) -> dict[int, Point]:
    """Integer corners of a nearly regular polygon, clockwise as the outer face runs."""
    count = len(vertices)
    angles = [math.pi * (1 - 2 * i) / count - math.pi / 2 for i in range(count)]
    polygons = ([(round(r * math.cos(a)), round(r * math.sin(a))) for a in angles] for r in scales())
    return dict(zip(vertices, next(polygon for polygon in polygons if is_convex(polygon[::-1]))))


def _convex_kites(plane: Plane) -> list[Point]:
    """Tutte's drawing of the vertex–face incidences, which are 3-connected when graph and dual are simple."""
    n, outline = plane.size, convex_polygon(plane.faces[OUTER])
    weight = {pair: 1 for f in plane.bounded for v in plane.faces[f] for pair in ((v, n + f), (n + f, v))}
    exact, unit = equilibrium(n + len(plane.faces), weight, outline | {n + OUTER: (0, 0)})
    roundings = ([(nearest(mpq(x * s, unit)), nearest(mpq(y * s, unit))) for x, y in exact] for s in scales())
    return next(nodes for nodes in roundings if is_drawing(plane, nodes))


def _plant_trees(plane: Plane, f: int, points: dict[int, Point], centres: dict[int, Point]) -> None:
    """Each tree goes in the empty triangle between its root, the dual vertex and the next side's crossing."""
    walk = list(darts(plane.faces[f]))
    last = max(i for i, (u, v) in enumerate(walk) if plane.left[v, u] != f)
    depths: dict[int, int] = {}
    for u, v in walk[last + 1 :] + walk[: last + 1]:
        if (g := plane.left[v, u]) == f:
            depths.setdefault(u, 0)
            depths.setdefault(v, depths[u] + 1)
        elif depths:
            share = mpq(1, 2)
            if g != OUTER:
                near, far = (turn(centres[f], centres[g], points[end]) for end in (u, v))
                share = mpq(near) / (near - far)
            crossing, height = between(points[u], points[v], share), max(depths.values()) + 1
            for i, (w, depth) in enumerate(depths.items()):
                toward = between(centres[f], crossing, mpq(i, len(depths)))
                points[w] = between(points[u], toward, mpq(depth, height))
            depths = {}


def between(p: Point, q: Point, share: Number) -> Point:
    return p[0] + (q[0] - p[0]) * share, p[1] + (q[1] - p[1]) * share
