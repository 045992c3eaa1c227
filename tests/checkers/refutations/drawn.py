"""Straight-line drawings that the checker accepts, and what is true of them."""

import math
from dataclasses import replace
from itertools import combinations, product

from raccert.checkers import verify
from raccert.model import Document, Edge, Graph


def saturated_drawing(chance, count, kind="rac", graphs=1, right_angles=True):
    """Points on a grid so small that many are collinear, with edges added while the checker agrees."""
    cells = list(product(range(chance.randint(3, 5)), range(chance.randint(3, 5))))
    points = {str(vertex): cell for vertex, cell in enumerate(chance.sample(cells, count))}
    empty = Graph((), tuple(points), max_bends=0)
    drawing = Document(kind, (empty,) * graphs, points, right_angles=right_angles)
    pairs = list(combinations(points, 2))
    chance.shuffle(pairs)
    perpendicular = [
        pair
        for one, other in combinations(pairs, 2)
        if dot(*(points[end] for end in one + other)) == 0 and crosses(*(points[end] for end in one + other))
        for pair in (one, other)
    ]
    for pair in dict.fromkeys(perpendicular + pairs):
        for place in chance.sample(range(graphs), graphs):
            grown = list(drawing.graphs)
            grown[place] = replace(grown[place], edges=(*grown[place].edges, Edge(*pair)))
            if verify(candidate := replace(drawing, graphs=tuple(grown))):
                drawing = candidate
                if chance.random() < 0.8:  # otherwise another graph may share the edge
                    break
    return drawing


def turn(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def dot(a, b, c, d):
    return (b[0] - a[0]) * (d[0] - c[0]) + (b[1] - a[1]) * (d[1] - c[1])


def crosses(a, b, c, d):
    return turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0


def degrees(a, b, c):
    return math.degrees(math.atan2(abs(turn(a, b, c)), dot(a, b, a, c)))


def nudge(points, chance):
    while True:
        moved = [tuple(x * 10**9 + chance.randrange(1000) for x in point) for point in points]
        if all(turn(*triple) for triple in combinations(moved, 3)):
            return moved


def true_atoms(points, nudged, claim):
    """By the definitions in the docs, and sharing no code with the checker's atoms."""
    vertices, true = range(len(points)), set()
    for a, b in combinations(vertices, 2):
        (x, y), (p, q) = points[a], points[b]
        if x == p or (p - x) * (q - y) < 0:
            true.add(("falling", a, b))
        for c in vertices:
            if c > b and turn(nudged[a], nudged[b], nudged[c]) > 0:
                true.add(("left", a, b, c))
            if (
                turn(points[a], points[b], points[c]) == 0
                and dot(points[c], points[a], points[c], points[b]) < 0
            ):
                true.add(("between", a, c, b))
    for one, other in combinations(claim.edges(), 2):
        if crosses(*(points[end] for end in one + other)):
            true.add(("cross", *one, *other))
    return true
