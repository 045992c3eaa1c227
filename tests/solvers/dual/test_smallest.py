"""The smallest planar graphs whose weak dual is simple, but cannot cross them at right angles.

Simple means that no two bounded faces share two edges.
"""

from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest

from raccert.backends.budget import Budget
from raccert.census.families.graphs import connected_planar_graphs
from raccert.checkers.refutations.dual.angles import with_outer
from raccert.checkers.refutations.dual.faces import core, insertion_order, insertions, steps
from raccert.reproduce.dual import wheel_with_diamonds
from raccert.solvers.dual import find_drawing, refute
from raccert.solvers.dual.cases import ear_order
from tests.constructions.dual.graphs import THETA_WITH_DIAMOND, checked, problem


def is_simple(faces, outer):
    sides = [set(map(frozenset, steps(walk))) for f, walk in enumerate(faces) if f != outer]
    return all(len(first & second) < 2 for first, second in combinations(sides, 2))


def is_refuted(asked):
    """Either answer comes with a verified certificate."""
    finding = refute(asked, Budget.of(60)) or find_drawing(asked, Budget.of(60))
    return checked(finding.certificate, asked).answer == "not_drawable"


def simplicity(asked):
    """For each embedding and outer face, whether the weak dual is simple."""
    neighbours = core(asked.graphs[0])
    if not neighbours:
        yield True
        return
    for faces in filter(None, insertions(insertion_order(neighbours, ear_order(neighbours)))):
        yield from (is_simple(faces, outer) for outer in range(len(faces)))


def obstructions(n, quantifier):
    """Every other graph whose weak dual is simple in some, or in all, cases gets a verified drawing."""
    found = []
    for edges in connected_planar_graphs(n):
        graph = nx.compose(nx.empty_graph(n), nx.Graph(edges))
        asked = problem(graph)
        if quantifier(simplicity(asked)) and is_refuted(asked):
            found.append(graph)
    return found


def plane_obstructions(n):
    """Each embedding and outer face with a simple weak dual is a problem of its own."""
    found = []
    for edges in connected_planar_graphs(n):
        asked = problem(edges)
        primal = asked.graphs[0]
        neighbours = {v: list(near) for v, near in nx.Graph(primal.pairs()).adjacency()}
        for faces in filter(None, insertions(insertion_order(neighbours, ear_order(neighbours)))):
            for outer in range(len(faces)):
                if is_simple(faces, outer) and is_refuted(replace(asked, faces=with_outer(faces, outer))):
                    found.append(nx.Graph(edges))
    return found


def test_five_vertices_and_eight_edges_if_the_faces_are_given():
    assert not any(plane_obstructions(n) for n in range(2, 5))
    found = plane_obstructions(5)
    k4_and_path = nx.Graph(map(tuple, [*combinations("uvpq", 2), "ua", "av"]))
    assert found and all(nx.is_isomorphic(graph, k4_and_path) for graph in found)


def test_six_vertices_and_nine_edges_if_some_embedding_is_simple():
    assert not any(obstructions(n, any) for n in range(1, 6))
    least, other = sorted(obstructions(6, any), key=nx.Graph.size)
    assert nx.is_isomorphic(least, nx.Graph(map(tuple, THETA_WITH_DIAMOND)))
    assert nx.is_isomorphic(other, nx.Graph(map(tuple, [*THETA_WITH_DIAMOND, "uv"])))


@pytest.mark.slow
def test_eight_vertices_if_every_embedding_must_be_simple():
    assert not any(obstructions(n, all) for n in range(1, 8))
    found = sorted(obstructions(8, all), key=nx.Graph.size)
    assert [graph.size() for graph in found] == [14, 15, 15, 16, 16]
    assert nx.is_isomorphic(found[0], nx.Graph(wheel_with_diamonds(3)))
