"""The smallest planar graphs whose weak dual is simple, but cannot cross them at right angles."""

from collections import Counter

import networkx as nx
import pytest

from raccert.census.families.graphs import connected_planar_graphs
from raccert.checkers.refutations.dual.faces import core, insertion_order, insertions, obstacles
from raccert.reproduce.dual import wheel_with_diamonds
from raccert.solvers.attempt import Budget
from raccert.solvers.dual import find_drawing, refute
from raccert.solvers.dual.cases import ear_order
from tests.dual.graphs import THETA_WITH_DIAMOND, checked, problem


def simplicity(asked):
    """For each embedding and outer face, whether no two bounded faces share two edges."""
    neighbours = core(asked.graphs[0])
    if not neighbours:
        yield True
        return
    for faces in filter(None, insertions(insertion_order(neighbours, ear_order(neighbours)))):
        pairs = [found for found in obstacles(faces) if len(found) == 2]
        yield from (all(outer in pair for pair in pairs) for outer in range(len(faces)))


def obstructions(n, quantifier):
    """Every other graph whose weak dual is simple in some, or in all, cases gets a verified drawing."""
    found = []
    for edges in connected_planar_graphs(n):
        graph = nx.compose(nx.empty_graph(n), nx.Graph(edges))
        asked = problem(graph)
        if quantifier(simplicity(asked)):
            finding = refute(asked, Budget.of(60)) or find_drawing(asked, Budget.of(60))
            if checked(finding.certificate, asked).answer == "not_drawable":
                found.append(graph)
    return found


def test_six_vertices_and_nine_edges_if_some_embedding_is_simple():
    assert not any(obstructions(n, any) for n in range(1, 6))
    least, other = sorted(obstructions(6, any), key=nx.Graph.size)
    assert nx.is_isomorphic(least, nx.Graph(map(tuple, THETA_WITH_DIAMOND)))
    assert nx.is_isomorphic(other, nx.Graph(map(tuple, [*THETA_WITH_DIAMOND, "uv"])))


@pytest.mark.slow
def test_eight_vertices_if_every_embedding_must_be_simple():
    assert not any(obstructions(n, all) for n in range(1, 8))
    found = obstructions(8, all)
    assert any(nx.is_isomorphic(graph, nx.Graph(wheel_with_diamonds(3))) for graph in found)
    assert Counter(graph.size() for graph in found) == {}, [list(g.edges) for g in found]
