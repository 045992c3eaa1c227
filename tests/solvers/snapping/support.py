"""Inexact drawings to snap, and measurements that share no code with snapping."""

import math
import random
from dataclasses import replace
from itertools import combinations, pairwise

from gmpy2 import mpq

import raccert
from raccert.checkers.reference import true_bends
from raccert.numbers import format_number

PATIENCE = 600  # seconds


def figure(points, *graphs, kind="rac", **fields):
    """Each graph is a list of edges; an edge is two letters, or a list with bends."""
    graphs = [{"edges": list(map(list, edges))} for edges in graphs]
    points = {name: list(map(str, point)) for name, point in points.items()}
    return {"raccert": 1, "kind": kind, "graphs": graphs, "points": points, **fields}


def skew_cross(**fields):
    return figure({"a": (0, 0), "b": (100, 101), "c": (0, 100), "d": (100, 0)}, ["ab", "cd"], **fields)


def mapped(drawing, move):
    """Every point moved, and equal points alike, so that a shared edge stays one."""
    seen = {}

    def image(point):
        return seen.setdefault(point, move(point))

    def edge(e):
        bends = true_bends([drawing.points[e.u], *e.bends, drawing.points[e.v]])
        return e._replace(bends=tuple(map(image, bends)))

    graphs = tuple(replace(graph, edges=tuple(map(edge, graph.edges))) for graph in drawing.graphs)
    return replace(drawing, graphs=graphs, points={v: image(p) for v, p in drawing.points.items()}, grid=None)


def shaken(drawing, amount, seed=0, turn=0.0):
    """Turned in floats, and then each coordinate off by up to that share of the diagonal."""
    chance, reach = random.Random(seed), amount * diagonal(drawing)

    def move(point):
        turned = complex(*map(float, point)) * complex(math.cos(turn), math.sin(turn))
        return tuple(mpq(at + chance.uniform(-reach, reach)) for at in (turned.real, turned.imag))

    return mapped(drawing, move)


def corners(drawing):
    bends = [bend for graph in drawing.graphs for edge in graph.edges for bend in edge.bends]
    return [drawing.points[name] for name in drawing.vertices] + bends


def diagonal(drawing):
    return math.hypot(*(float(max(axis) - min(axis)) for axis in zip(*corners(drawing))))


def moves(before, after):
    ends = zip(corners(before), corners(after), strict=True)
    return [math.hypot(float(p[0] - q[0]), float(p[1] - q[1])) for p, q in ends]


def crossing_pairs(drawing):
    """Pairs of edges, once for each time that they cross."""

    def separates(a, b, c, d):
        left, right = ((b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]) for p in (c, d))
        return left * right < 0

    edges = [edge for graph in drawing.graphs for edge in graph.edges]
    segments = [
        (number, segment)
        for number, (u, v, bends) in enumerate(edges)
        for segment in pairwise([drawing.points[u], *bends, drawing.points[v]])
    ]
    pairs = combinations(segments, 2)
    return sorted((i, j) for (i, s), (j, t) in pairs if separates(*s, *t) and separates(*t, *s))


def longest_number(drawing):
    return max(len(format_number(at)) for point in corners(drawing) for at in point)


def snapped(source, **keywords):
    """The result, once it is confirmed to be exact, about the same problem, and crossing in the same way."""
    drawing, result = raccert.load(source), raccert.snap(source, timeout=PATIENCE, **keywords)
    assert result.answer == "drawable", result.reason
    assert raccert.check(result, engine="reference")
    assert replace(result.certificate.problem(), meta=None, grid=None) == replace(
        drawing.problem(), meta=None, grid=None
    )
    assert crossing_pairs(result.certificate) == crossing_pairs(drawing)
    return result
