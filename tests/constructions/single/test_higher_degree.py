import networkx as nx
import pytest
from hypothesis import given

from raccert.constructions.registry import construct
from raccert.errors import NotApplicable
from tests.constructions.single.graphs import (
    all_connected,
    bent_edges,
    bounded_degree,
    drawn,
    problem_of,
    shuffled,
)


def check_degree_four(graph, **hints):
    drawing = drawn(graph, "degree-four", **hints)
    m = graph.number_of_edges()
    assert drawing.graphs[0].max_bends == 1
    assert drawing.grid == (2 * len(graph), 2 * len(graph))
    assert 6 * (m - bent_edges(drawing)) >= m


@pytest.mark.slow
def test_every_small_graph_of_degree_four():
    graphs = all_connected(4)
    assert len(graphs) == 2391
    for graph in graphs:
        check_degree_four(graph)


@given(bounded_degree(4))
def test_any_graph_of_degree_four(graph):
    check_degree_four(graph)


@pytest.mark.parametrize("n", [5, 6, 7, 8, 9, 12, 20, 300])
def test_four_regular_graphs(n):
    for seed in range(300 // n):
        check_degree_four(shuffled(nx.random_regular_graph(4, n, seed=seed), seed))


def test_two_factors_of_triangles_leave_a_sixth_straight():
    graph = nx.convert_node_labels_to_integers(nx.line_graph(nx.heawood_graph()), label_attribute="ends")
    factors = [
        [
            (u, v)
            for u, v in graph.edges
            if min({*graph.nodes[u]["ends"]} & {*graph.nodes[v]["ends"]}) % 2 == side
        ]
        for side in (0, 1)
    ]
    check_degree_four(graph, two_factors=factors)


def test_k8_has_two_bends():
    for seed in range(30):
        drawing = drawn(shuffled(nx.complete_graph(8), seed), "degree-seven")
        assert (drawing.graphs[0].max_bends, drawing.grid) == (2, (64, 64))


@pytest.mark.parametrize(
    ("degree", "n"), [(5, 6), (6, 7), (6, 8), (6, 9), (6, 15), (7, 10), (7, 16), (7, 200)]
)
def test_regular_graphs_up_to_degree_seven(degree, n):
    for seed in range(200 // n):
        drawn(shuffled(nx.random_regular_graph(degree, n, seed=seed), seed), "degree-seven")


def test_cycles_with_only_chords_under_a_matching():
    graph = nx.disjoint_union(nx.complete_graph(7), nx.complete_graph(7))
    graph.add_edges_from((v, v + 7) for v in range(7))
    factors = [[(s + v, s + (v + step) % 7) for s in (0, 7) for v in range(7)] for step in (1, 2, 3)]
    for seed in range(20):
        drawn(shuffled(graph, seed), "degree-seven", two_factors=factors[seed % 3 :] + factors[: seed % 3])


@given(bounded_degree(7))
def test_any_graph_of_degree_six_plus_a_matching(graph):
    weighted = nx.Graph()
    weighted.add_weighted_edges_from(
        (u, v, (len(graph[u]) == 7) + (len(graph[v]) == 7)) for u, v in graph.edges
    )
    covered = {v for edge in nx.max_weight_matching(weighted) for v in edge}
    if all(v in covered for v, degree in graph.degree if degree == 7):
        drawn(graph, "degree-seven")
    else:
        with pytest.raises(NotApplicable):
            drawn(graph, "degree-seven")


def test_degree_seven_without_a_matching_is_left_to_any_graph():
    block = nx.complement(nx.Graph([(0, 1), (0, 2), (3, 4), (5, 6), (7, 8)]))  # only vertex 0 has degree 6
    graph = nx.disjoint_union_all([block] * 7)
    graph.add_edges_from([("hub", v) for v, degree in graph.degree if degree == 6])
    with pytest.raises(NotApplicable, match="no matching covers all vertices of degree 7"):
        drawn(graph, "degree-seven")
    assert construct(problem_of(graph))[0] == "any-graph"


@pytest.mark.parametrize(("name", "degree"), [("degree-four", 4), ("degree-seven", 7)])
def test_a_higher_degree_is_refused_with_the_vertex(name, degree):
    with pytest.raises(NotApplicable, match=f"vertex 0 has degree {degree + 1}, more than {degree}"):
        drawn(nx.star_graph(degree + 1), name)


@given(bounded_degree(20, 16))
def test_any_graph_has_three_bends(graph):
    assert drawn(graph, "any-graph").graphs[0].max_bends == 3
