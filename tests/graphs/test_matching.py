import networkx as nx
from hypothesis import given, settings

from raccert.graphs.adjacency import NONE
from raccert.graphs.matching import cover
from tests.constructions.single.graphs import (
    adjacency,
    bounded_degree,
    shuffled,
    with_leaf_blocks,
)
from tests.constructions.single.test_searches import is_matching


def check_cover(graph, degree):
    weighted = nx.Graph()
    weighted.add_weighted_edges_from(
        (u, v, (len(graph[u]) == degree) + (len(graph[v]) == degree)) for u, v in graph.edges
    )
    most = sum(weighted.edges[edge]["weight"] for edge in nx.max_weight_matching(weighted))
    neighbours = adjacency(graph)
    mate = cover(neighbours, degree)
    assert is_matching(neighbours, mate)
    assert sum(len(near) == degree and v != NONE for near, v in zip(neighbours, mate)) == most


@settings(max_examples=100)
@given(bounded_degree(3, 40))
def test_the_blossom_algorithm_agrees_with_networkx(graph):
    check_cover(graph, 3)
    check_cover(graph, 2)


def test_the_blossom_algorithm_on_graphs_full_of_odd_cycles():
    for seed in range(40):
        check_cover(shuffled(with_leaf_blocks(nx.random_labeled_tree(2, seed=seed)), seed), 3)
        check_cover(shuffled(nx.line_graph(nx.random_regular_graph(3, 14, seed=seed)), seed), 4)
