"""Random members of each graph class of the simultaneous constructions, on the vertices 0..n-1."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise
from random import Random

from raccert.model import Document, Graph

Pairs = list[tuple[int, int]]


def matching(n: int, random: Random) -> Pairs:
    return [(v, v + 1) for v in range(0, n - 1, 2)]


def path(n: int, random: Random) -> Pairs:
    return list(pairwise(range(n)))


def cycle(n: int, random: Random) -> Pairs:
    return path(n, random) + [(0, n - 1)] * (n > 2)


def caterpillar(n: int, random: Random) -> Pairs:
    edges, spine = [], 0
    for v in range(1, n):
        edges.append((spine, v))
        spine = random.choice([spine, v])
    return edges


def tree(n: int, random: Random) -> Pairs:
    reach = random.choice([3, n])  # deep or bushy
    return [(random.randrange(max(0, v - reach), v), v) for v in range(1, n)]


def wheel(n: int, random: Random) -> Pairs:
    return cycle(n - 1, random) + [(v, n - 1) for v in range(n - 1)]


def outerpath(n: int, random: Random) -> Pairs:
    edges, ends = path(min(n, 2), random), [0, 1]
    for v in range(2, n):
        edges += [(u, v) for u in ends]
        ends[random.randrange(2)] = v
    return edges


def _triangulated_polygon(n: int, random: Random) -> Pairs:
    """The chords of a triangulation of the polygon 0..n-1."""
    chords, sides = [], [(0, n - 1)]
    for u, v in sides:
        if v - u > 1:
            apex = random.randrange(u + 1, v)
            sides += [(u, apex), (apex, v)]
            chords.append((u, v))
    return chords[1:]


def outerplanar(n: int, random: Random) -> Pairs:
    return cycle(n, random) + _triangulated_polygon(n, random)


def hamiltonian(n: int, random: Random) -> Pairs:
    return list(dict.fromkeys(outerplanar(n, random) + _triangulated_polygon(n, random)))


def stacked_triangulation(n: int, random: Random) -> Pairs:
    edges, faces = cycle(min(n, 3), random), [(0, 1, 2), (0, 1, 2)]
    for v in range(3, n):
        i = random.randrange(len(faces))
        a, b, c = faces[i]
        faces[i] = (a, b, v)
        faces += [(a, c, v), (b, c, v)]
        edges += [(a, v), (b, v), (c, v)]
    return edges


CLASSES: dict[str, tuple[Callable[[int, Random], Pairs], ...]] = {
    "path-matching": (path, matching),
    "cycle-matching": (cycle, matching),
    "three-matchings": (matching,) * 3,
    "two-paths-any-angle": (path, path),
    "two-cycles-any-angle": (cycle, cycle),
    "two-caterpillars-any-angle": (caterpillar, caterpillar),
    "tree-matching": (tree, matching),
    "two-paths": (path, path),
    "two-cycles": (cycle, cycle),
    "caterpillar-cycle": (caterpillar, cycle),
    "four-matchings": (matching,) * 4,
    "wheel-matching": (wheel, matching),
    "outerpath-matching": (outerpath, matching),
    "two-outerplanar": (outerplanar, outerplanar),
    "two-subhamiltonian": (hamiltonian, hamiltonian),
    "two-planar": (stacked_triangulation, stacked_triangulation),
}


def random_problem(
    name: str, n: int, random: Random, keep: float = 1.0, shuffled: bool = True
) -> tuple[Document, list[list[str]]]:
    """A problem whose graphs are paired at random, and for each graph the names of 0..n-1.

    Each edge is kept with probability `keep`. Unless `shuffled`, edges are listed as they were made.
    """
    graphs, orders = [], []
    for member in CLASSES[name]:
        names = random.sample(range(n), n)
        pairs = [(names[u], names[v]) for u, v in member(n, random) if random.random() < keep]
        if shuffled:
            random.shuffle(pairs)
        graphs.append(Graph.of(pairs, names))
        orders.append(list(map(str, names)))
    return Document("simultaneous", tuple(graphs), right_angles=not name.endswith("-any-angle")), orders
