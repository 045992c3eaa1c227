"""Each search against an independent answer, as the quick ones hide the others in normal use."""

import networkx as nx
import pytest
from hypothesis import given

from raccert.backends.budget import Budget, OutOfTime
from raccert.constructions import sat_questions as sat
from raccert.constructions.single import frontier, kempe
from raccert.constructions.single.cubic_layout import odd_cycles
from raccert.constructions.single.hamiltonian import hamiltonian_cycle
from raccert.constructions.single.oddness import few_odd_cycles
from raccert.graphs.adjacency import NONE
from raccert.graphs.matching import uncovered
from tests.constructions.single.graphs import (
    adjacency,
    all_connected,
    bounded_degree,
    flower_snark,
    oddness,
    petersen_ring,
    with_leaf_blocks,
)

NEVER = Budget.of(1e9)
HARD = [
    nx.petersen_graph(),
    flower_snark(5),
    petersen_ring(3),
    with_leaf_blocks(nx.cycle_graph(3)),
    with_leaf_blocks(nx.empty_graph(1)),
]


def is_matching(neighbours, mate):
    return all(v == NONE or (mate[v] == u and v in neighbours[u]) for u, v in enumerate(mate))


@pytest.mark.parametrize(
    ("search", "stride"),
    [
        (lambda near, k: frontier.search(near, k, 10**6, NEVER), 11),
        (lambda near, k: sat.few_odd_cycles(near, k, NEVER), 400),
    ],
    ids=["frontier", "sat"],
)
def test_exact_searches_agree_with_brute_force(search, stride):
    for graph in all_connected(3)[::stride] + HARD:
        neighbours, least = adjacency(graph), oddness(graph)
        for most in range(5):
            mate = search(neighbours, most)
            assert (mate is not None) == (least is not None and least <= most)
            if mate is not None:
                assert is_matching(neighbours, mate) and not uncovered(neighbours, 3, mate)
                assert len(odd_cycles(neighbours, mate)) <= most


def test_the_frontier_search_stops_at_its_limit():
    with pytest.raises(frontier.OutOfSteps):
        frontier.search(adjacency(flower_snark(9)), 0, 10, NEVER)


def test_sat_takes_over_where_the_graph_is_too_wide():
    graph = nx.disjoint_union(nx.petersen_graph(), nx.random_regular_graph(3, 400, seed=0))
    u, v = 10, next(iter(graph[10]))
    graph.remove_edges_from([(0, 1), (u, v)])
    graph.add_edge(0, u)
    assert few_odd_cycles(adjacency(graph), 0, NEVER) is None


def test_sat_keeps_to_its_time_limit():
    graph = nx.random_regular_graph(3, 300, seed=0)
    u, v = next(iter(graph.edges))
    graph.remove_edge(u, v)
    nx.add_path(graph, [u, "middle", v])  # uncolourable by a parity count, which resolution cannot make
    with pytest.raises(OutOfTime):
        sat.few_odd_cycles(adjacency(graph), 0, Budget.of(0.3))
    assert few_odd_cycles(adjacency(graph), 0, NEVER) is None


@given(bounded_degree(3, 60))
def test_kempe_chains_keep_three_disjoint_matchings(graph):
    neighbours = adjacency(graph)
    classes = kempe.colour_classes(neighbours, NEVER)
    assert all(is_matching(neighbours, mate) for mate in classes)
    coloured = [(u, v) for mate in classes for u, v in enumerate(mate) if v != NONE]
    assert len(set(coloured)) == len(coloured)


@pytest.mark.parametrize(
    ("search", "stride"), [(hamiltonian_cycle, 5), (sat.hamiltonian_cycle, 12)], ids=["backtracking", "sat"]
)
def test_hamiltonian_cycles_agree_with_brute_force(search, stride):
    candidates = [g for g in all_connected(3) + all_connected(4)[:400] if min(d for _, d in g.degree) > 1]
    for graph in candidates[::stride] + HARD[:2]:
        cycle = search(adjacency(graph), NEVER)
        assert (cycle is not None) == any(len(c) == len(graph) for c in nx.simple_cycles(graph))
        if cycle is not None:
            names = list(graph)
            assert sorted(cycle) == list(range(len(graph)))
            assert nx.is_path(graph, [names[v] for v in cycle + cycle[:1]])
