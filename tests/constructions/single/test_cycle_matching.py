import networkx as nx
import pytest

from raccert.errors import NotApplicable
from tests.constructions.single.graphs import all_connected, drawn, flower_snark


def splits(graph):
    paths = (path for u in graph for path in nx.all_simple_paths(graph, u, [v for v in graph if v > u]))
    walks = [*paths, *(cycle + cycle[:1] for cycle in nx.simple_cycles(graph))]
    for walk in walks:
        rest = nx.Graph(graph.edges)
        rest.remove_edges_from(nx.utils.pairwise(walk))
        if all(degree <= 1 for _, degree in rest.degree):
            return True
    return False


@pytest.mark.slow
def test_exactly_the_graphs_that_split_are_drawn():
    outcomes = set()
    for graph in [g for g in all_connected(3) if len(g) <= 8]:
        outcomes.add(expected := splits(graph))
        if expected:
            assert drawn(graph, "cycle-matching").graphs[0].max_bends == 0
        else:
            with pytest.raises(NotApplicable):
                drawn(graph, "cycle-matching")
    assert outcomes == {True, False}


def test_a_hamiltonian_cubic_graph_meets_the_smaller_grid():
    assert drawn(nx.heawood_graph(), "cycle-matching").grid == (16, 16)


def test_matching_edges_and_vertices_may_lie_apart():
    drawn(nx.disjoint_union_all([nx.path_graph(2), nx.heawood_graph(), nx.empty_graph(2)]), "cycle-matching")


@pytest.mark.parametrize(
    "graph",
    [nx.petersen_graph(), flower_snark(21), nx.disjoint_union(nx.cycle_graph(3), nx.path_graph(3))],
    ids=len,
)
def test_other_graphs_are_refused(graph):
    with pytest.raises(NotApplicable, match="does not split"):
        drawn(graph, "cycle-matching")
