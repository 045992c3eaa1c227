import networkx as nx
import pytest

from raccert.graphs.adjacency import edges_of
from raccert.graphs.factors import split_off_factor
from tests.constructions.single.graphs import (
    adjacency,
)


@pytest.mark.parametrize("k", [2, 3])
def test_a_factor_leaves_few_edges_into_and_out_of_each_vertex(k):
    for seed in range(30):
        graph = nx.random_regular_graph(2 * k, 14, seed=seed)
        graph.remove_edges_from(list(graph.edges)[: seed % 10])
        neighbours = adjacency(graph)
        factor, targets = split_off_factor(neighbours, k)
        arcs = nx.DiGraph((u, v) for u, ends in enumerate(targets) for v in ends)
        assert max(map(len, factor)) <= 2
        assert max(d for _, d in [*arcs.in_degree, *arcs.out_degree]) <= k - 1
        assert sorted(edges_of(factor) + [tuple(sorted(arc)) for arc in arcs.edges]) == sorted(
            edges_of(neighbours)
        )
