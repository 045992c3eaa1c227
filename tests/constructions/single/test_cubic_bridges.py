import random

import networkx as nx
import pytest

import raccert
from raccert.constructions.single.cubic_bridges import MOST_DEPTH
from tests.paths import CORPORA


def subdivided(graph, count, chance):
    graph = nx.convert_node_labels_to_integers(graph)
    for _ in range(count):
        u, v = chance.choice(sorted(graph.edges))
        graph.remove_edge(u, v)
        nx.add_path(graph, [u, len(graph), v])
    return graph


def tree_of_pieces(chance):
    whole = nx.Graph()
    for _ in range(chance.randint(2, 7)):
        cubic = chance.choice(
            [
                nx.complete_graph(4),
                nx.complete_bipartite_graph(3, 3),
                nx.petersen_graph(),
                nx.random_regular_graph(3, 8, chance.randrange(99)),
            ]
        )
        piece = chance.choice(
            [
                nx.empty_graph(1),
                nx.cycle_graph(chance.randint(3, 5)),
                *[subdivided(cubic, chance.randint(1, 3), chance)] * 3,
            ]
        )
        room = [v for v, degree in whole.degree if degree < 3]
        first = len(whole)
        whole = nx.disjoint_union(whole, piece)
        if room:
            whole.add_edge(chance.choice(room), first + chance.choice([v for v, d in piece.degree if d < 3]))
    return whole


@pytest.mark.parametrize("count", [150, pytest.param(10_000, marks=pytest.mark.slow)])
def test_random_trees_of_pieces(count):
    results = [
        raccert.draw(tree_of_pieces(random.Random(seed)), construction="cubic-bridges")
        for seed in range(count)
    ]
    assert all(
        r.verdict.bends == (0,) if r.certificate else "too many odd cycles" in r.reason for r in results
    )
    assert sum(result.answer == "drawable" for result in results) > 0.95 * count


def test_a_graph_without_a_perfect_matching_needs_no_search():
    problem = raccert.load(CORPORA / "drawings" / "cubic-no-perfect-matching.json").problem()
    assert raccert.draw(nx.Graph(problem.graphs[0].pairs()), bends=0).method == "cubic-bridges"


def test_a_long_chain_of_bridges_is_refused():
    assert raccert.draw(nx.path_graph(MOST_DEPTH), construction="cubic-bridges").answer == "drawable"
    assert "bridges" in raccert.draw(nx.path_graph(MOST_DEPTH + 1), construction="cubic-bridges").reason
