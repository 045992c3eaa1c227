from itertools import combinations

import networkx as nx

from raccert.checkers import verify
from raccert.constructions.base import Options
from raccert.constructions.matched import CONSTRUCTIONS
from raccert.constructions.matched.sheets import matched_drawing
from raccert.model import Document, Graph
from tests.paths import ROOT

CORPORA = ROOT / "corpora"
BUILD = {construction.name: construction.build for construction in CONSTRUCTIONS}


def pair(first, second, vertices=()):
    graphs = [Graph.of(first), Graph.of(second)]
    names = [*map(str, vertices), *graphs[0].vertices, *graphs[1].vertices]
    return Document("matched", tuple(Graph(graph.edges, tuple(names)) for graph in graphs))


def swapped(problem):
    return Document("matched", problem.graphs[::-1])


def renamed(problem, rng):
    """The same problem with other names, and the edges in another order and direction."""
    n = len(problem.vertices)
    name = dict(zip(problem.vertices, rng.sample(range(n), n)))
    shuffled = (rng.sample(graph.pairs(), len(graph.pairs())) for graph in problem.graphs)
    return pair(*([rng.sample([name[u], name[v]], 2) for u, v in pairs] for pairs in shuffled), range(n))


def draw(name, problem):
    drawing = BUILD[name](problem, Options())
    verdict = verify(drawing, problem=problem)
    assert verdict, (verdict.violations, problem)
    return drawing


def largest_number(drawing):
    return max(number for graph in drawing.graphs for point in graph.points.values() for number in point)


def is_plane(graph, x, y):
    return verify(matched_drawing(pair(graph.edges, [], graph), [x, x], y)).verified


def small_connected_graphs(most):
    atlas = nx.graph_atlas_g()[1:]
    return [nx.relabel_nodes(g, str) for g in atlas if len(g) <= most and nx.is_connected(g)]


def has_odd_cycle_of_sides(graph, y):
    """Whether following the edges from vertex to vertex puts one edge on both sides of another."""
    same = nx.utils.UnionFind()
    edges = [tuple(sorted(edge, key=y.get)) for edge in graph.edges]
    for v in graph:
        own = [edge for edge in edges if v in edge]
        for passing in (edge for edge in edges if y[edge[0]] < y[v] < y[edge[1]]):
            same.union(*((edge, passing) for edge in own))
            same.union(*((passing, edge) for edge in own))
    return any(same[e, f] == same[f, e] for e, f in combinations(edges, 2))
