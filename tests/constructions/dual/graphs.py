"""Planar graphs and problems for the tests and the benchmark of kind dual."""

import random
from dataclasses import replace
from functools import cache
from itertools import combinations

import networkx as nx

from raccert.census.families.graphs import triangulations
from raccert.checkers import verify
from raccert.constructions.dual.primal import plane_of
from raccert.graphs.canonical import canonical_form
from raccert.graphs.plane import darts
from raccert.model import Document, Graph

THETA_WITH_DIAMOND = ["ua", "av", "ub", "bv", "up", "uq", "vp", "vq", "pq"]


def problem(graph, bends=0, **claims):
    graph = graph if isinstance(graph, nx.Graph) else nx.Graph(map(tuple, graph))
    return Document("dual", (Graph.of(graph.edges, graph.nodes, max_bends=bends),), **claims)


def checked(certificate, asked):
    verdict = verify(certificate, problem=asked)
    assert verdict, (asked, verdict)
    return verdict


def faces_of(asked):
    names = asked.graphs[0].vertices
    return tuple(tuple(names[v] for v in walk) for walk in plane_of(asked).faces)


def with_each_outer_face(asked):
    faces = faces_of(asked)
    return [replace(asked, faces=(face, *faces[:i], *faces[i + 1 :])) for i, face in enumerate(faces)]


def respelt(faces, seed):
    """The same faces from other starts, in other directions, the bounded ones in another order."""
    generator = random.Random(seed)
    walks = []
    for walk in faces:
        start = generator.randrange(len(walk))
        walks.append((walk[start:] + walk[:start])[:: generator.choice((1, -1))])
    return (walks[0], *generator.sample(walks[1:], len(walks) - 1))


def connected_planar(most):
    return [g for g in nx.graph_atlas_g()[1:] if len(g) <= most and nx.is_connected(g) and nx.is_planar(g)]


def is_three_connected(graph):
    def survives(pair):
        return nx.is_connected(nx.restricted_view(graph, pair, ()))

    return (
        len(graph) > 3 and min(d for _, d in graph.degree) > 2 and all(map(survives, combinations(graph, 2)))
    )


@cache
def polyhedra(n):
    """The 3-connected planar graphs: each is a triangulation with edges removed one at a time."""
    found, level = [], {canonical_form(n, edges)[0] for edges in triangulations(n)}
    while level:
        found += sorted(level)
        fewer = ([e for e in edges if e != gone] for edges in level for gone in edges)
        level = {
            edges for edges in {canonical_form(n, e)[0] for e in fewer} if is_three_connected(nx.Graph(edges))
        }
    return found


def _hull(count, seed):
    import numpy as np
    from scipy.spatial import ConvexHull

    points = np.random.default_rng(seed).normal(size=(count, 3))
    return ConvexHull(points / np.linalg.norm(points, axis=1)[:, None])


def random_triangulation(n, seed=0):
    return nx.Graph(edge for triangle in _hull(n, seed).simplices.tolist() for edge in darts(triangle))


def random_cubic(n, seed=0):
    return nx.Graph((i, j) for i, ring in enumerate(_hull(n // 2 + 2, seed).neighbors.tolist()) for j in ring)


def random_polyhedron(n, seed=0):
    """A triangulation less up to a third of its edges, each removed only if no two faces then meet twice."""
    triangles = _hull(n, seed).simplices.tolist()
    graph = nx.Graph(edge for triangle in triangles for edge in darts(triangle))
    faces_at = {v: set() for v in graph}
    for face in map(frozenset, triangles):
        for v in face:
            faces_at[v].add(face)
    for u, v in random.Random(seed).sample(sorted(graph.edges), graph.size() // 3):
        f, g = faces_at[u] & faces_at[v]
        near_f, near_g = (set().union(*(faces_at[w] for w in face - {u, v})) for face in (f, g))
        if near_f.isdisjoint(near_g) and min(graph.degree[u], graph.degree[v]) > 3:
            graph.remove_edge(u, v)
            for w in f | g:
                faces_at[w] = faces_at[w] - {f, g} | {f | g}
    return graph


def nested_triangles(n, seed=0):
    """Each vertex inside the triangle of the three before it. Circles shrink exponentially."""
    return nx.Graph((u, v) for u in range(n) for v in range(u + 1, min(n, u + 4)))


def tube(n, seed=0):
    """Nested squares."""
    return nx.convert_node_labels_to_integers(nx.cartesian_product(nx.cycle_graph(4), nx.path_graph(n // 4)))


def random_outerplanar(n, seed=0, thinning=0.0):
    generator = random.Random(seed)
    outline = [(0, 1), (1, 2), (2, 0)]
    graph = nx.Graph(outline)
    for v in range(3, n):
        a, b = outline.pop(generator.randrange(len(outline)))
        outline += [(a, v), (v, b)]
        graph.add_edges_from(outline[-2:])
    return thinned(graph, seed, thinning)


def thinned(graph, seed, share):
    """Still connected, with about that share of the edges removed."""
    generator = random.Random(seed)
    for u, v in generator.sample(sorted(graph.edges), int(share * graph.size())):
        graph.remove_edge(u, v)
        if not nx.has_path(graph, u, v):
            graph.add_edge(u, v)
    return graph


def random_fixed_primal(seed, n=7, side=4, **claims):
    """A connected plane graph on a tiny grid, so with reflex and flat corners, bridges and pendant trees."""
    generator = random.Random(seed)
    spots = generator.sample([(x, y) for x in range(side) for y in range(side)], n)
    points = {str(v): spot for v, spot in enumerate(spots)}
    pairs = []
    for pair in generator.sample(list(combinations(points, 2)), n * (n - 1) // 2):
        if verify(Document("planar", (Graph.of([*pairs, pair], points),), points)):
            pairs.append(pair)
    return problem(thinned(nx.Graph(pairs), seed, generator.uniform(0, 0.4)), points=points, **claims)
