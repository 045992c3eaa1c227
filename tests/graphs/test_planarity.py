import random
from itertools import combinations

import networkx as nx
import pytest

from raccert.errors import NotApplicable
from raccert.graphs.planarity import (
    is_planar,
    kuratowski_subgraph,
    outerplanar_order,
    planar_embedding,
    to_networkx,
)
from raccert.model import Graph


def graph_of(g):
    return Graph.of(g.edges, g.nodes)


def assert_answer_is_proved(graph):
    """Either answer carries its own proof: an embedding that obeys Euler's formula, or a subdivision."""
    edges = {frozenset(pair) for pair in graph.pairs()}
    if is_planar(graph):
        embedding = planar_embedding(graph)
        embedding.check_structure()
        assert {frozenset(pair) for pair in embedding.edges} == edges
        return
    found = nx.Graph(kuratowski_subgraph(graph))
    assert {frozenset(pair) for pair in found.edges} <= edges
    for v in [v for v in found if found.degree(v) == 2]:
        assert not found.has_edge(*found[v])
        found.add_edge(*found[v])
        found.remove_node(v)
    assert any(nx.is_isomorphic(found, k) for k in (nx.complete_graph(5), nx.complete_bipartite_graph(3, 3)))


def test_every_graph_up_to_seven_vertices():
    for g in nx.graph_atlas_g():
        assert_answer_is_proved(graph_of(g))


def test_random_graphs_near_the_threshold_of_planarity():
    generator = random.Random(1)
    for seed in range(300):
        n = generator.randrange(8, 50)
        assert_answer_is_proved(
            graph_of(nx.gnm_random_graph(n, generator.randrange(n, 3 * n // 2 + 4), seed))
        )


def grid_with_crossing_diagonals(side):
    g = nx.grid_2d_graph(side, side)
    g.add_edges_from([((0, 0), (side - 1, side - 1)), ((0, side - 1), (side - 1, 0))])
    return g


@pytest.mark.parametrize(
    "g",
    [
        grid_with_crossing_diagonals(20),
        nx.circulant_graph(400, [1, 200]),
        nx.circulant_graph(401, [1, 2]),
        nx.complete_bipartite_graph(3, 200),
        nx.disjoint_union(nx.wheel_graph(100), nx.petersen_graph()),
    ],
)
def test_obstructions_spread_over_a_large_graph(g):
    assert not is_planar(graph_of(g))
    assert_answer_is_proved(graph_of(g))


def test_refusal_names_the_branch_vertices():
    with pytest.raises(NotApplicable, match=r"contains K5 on the vertices a, b, c, d, e$"):
        planar_embedding(Graph.of(combinations("abcde", 2)))
    pairs = ["ax", "ay", "az", "bx", "by", "bz", "cx", "cy", "cw", "wz"]
    with pytest.raises(NotApplicable, match=r"subdivision of K3,3 between the vertices a, b, c and x, y, z$"):
        planar_embedding(Graph.of(pairs))


def test_outerplanar_order_exists_exactly_for_outerplanar_graphs():
    for g in nx.graph_atlas_g()[:209]:
        graph = graph_of(g)
        with_apex = to_networkx(graph)
        with_apex.add_edges_from(("apex", v) for v in graph.vertices)
        if not nx.is_planar(with_apex):
            with pytest.raises(NotApplicable, match=r"not (outer)?planar"):
                outerplanar_order(graph)
            continue
        order = outerplanar_order(graph)
        assert sorted(order) == sorted(graph.vertices)
        spans = [sorted(map(order.index, pair)) for pair in graph.pairs()]
        assert not any(a < c < b < d for a, b in spans for c, d in spans)
