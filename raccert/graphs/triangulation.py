"""Completion of a planar graph to a triangulation, and its canonical order, both in linear time."""

from __future__ import annotations

from itertools import pairwise

from raccert.graphs.adjacency import Neighbours, components, edges_of
from raccert.graphs.left_right import rotations

# following[v][u] is the neighbour of v after u. A face that runs from u to v goes on to following[v][u].
Triangulation = list[dict[int, int]]


def triangulate(around: Neighbours) -> Triangulation | None:
    """A simple triangulation that contains a graph of three or more vertices; None if it is not planar."""
    bridges = [(0, component[0]) for component in components(around) if component[0] != 0]
    rotation = rotations(len(around), edges_of(around) + bridges)
    if rotation is None:
        return None
    following = [dict(zip(near, near[1:] + near[:1])) for near in rotation]
    for start, near in enumerate(rotation):
        for a in near:
            z = start
            # The face runs z, a, b, c. Of three corners in a row, at least one can be cut off.
            while (c := following[b := following[a][z]][a]) != z or following[c][b] != a:
                if c == a or c in following[a]:
                    z, a = a, b
                else:
                    following[a][z], following[a][c] = c, b
                    following[c][a], following[c][b] = following[c][b], a
    return following


def canonical_order(following: Triangulation) -> tuple[tuple[int, int], list[tuple[int, list[int]]]]:
    """A base edge, then each other vertex with its earlier neighbours, which lie in a row on the contour."""
    n = len(following)
    first = 0
    second = next(iter(following[first]))
    last = following[second][first]
    left, right, chords, on_contour = [first] * n, [second] * n, [0] * n, [False] * n
    on_contour[first] = on_contour[second] = on_contour[last] = True
    steps = []
    candidates = [last]
    while candidates:
        v = candidates.pop()
        if not on_contour[v] or chords[v] or v in (first, second):
            continue
        on_contour[v] = False
        below = [left[v]]
        while below[-1] != right[v]:
            below.append(following[v][below[-1]])
        steps.append((v, below))
        for u, w in pairwise(below):
            right[u], left[w] = w, u
        if len(below) == 2:
            chords[below[0]] -= 1
            chords[below[1]] -= 1
        for w in below[1:-1]:
            on_contour[w] = True
            for u in following[w]:
                if on_contour[u] and u != left[w] and u != right[w]:
                    chords[u] += 1
                    chords[w] += 1
        candidates += below
    return (first, second), steps[::-1]
