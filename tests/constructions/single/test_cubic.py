import random

import networkx as nx
import pytest
from hypothesis import given

from raccert.constructions.registry import construct
from raccert.constructions.single import cubic
from raccert.errors import NotApplicable
from tests.constructions.single.graphs import (
    all_connected,
    bent_edges,
    bounded_degree,
    drawn,
    flower_snark,
    oddness,
    petersen_ring,
    problem_of,
    shuffled,
    with_leaf_blocks,
)


def is_hamiltonian(graph):
    return any(len(cycle) == len(graph) for cycle in nx.simple_cycles(graph))


def test_every_small_graph_of_degree_three_is_drawn_straight_by_the_right_theorem():
    graphs = all_connected(3)
    assert len(graphs) == 2571
    for graph in graphs:
        odd = oddness(graph)
        if odd == 0 or is_hamiltonian(graph):
            drawing = drawn(graph, "cubic-colourable")
        else:
            with pytest.raises(NotApplicable, match="neither 3-edge-colourable nor Hamiltonian"):
                drawn(graph, "cubic-colourable")
            drawing = drawn(graph, "cubic-oddness-two")
        assert drawing.grid == (2 * len(graph), 2 * len(graph))
        assert drawing.graphs[0].max_bends == 0


@pytest.mark.parametrize("seed", range(4))
def test_any_matching_gives_a_drawing_with_a_bend_for_each_odd_cycle_past_two(seed):
    rng = random.Random(seed)
    counts = set()
    for _ in range(60):
        # Short cycles and paths under a random matching reach every case of the layout.
        rest = nx.disjoint_union_all(
            rng.choice([nx.cycle_graph] * 5 + [nx.path_graph])(rng.randint(3, 8))
            for _ in range(rng.randint(1, 7))
        )
        order = rng.sample(list(rest), len(rest) - rng.choice([0, 0, 1, 3]))
        matching = [pair for pair in zip(order[::2], order[1::2]) if not rest.has_edge(*pair)]
        graph = shuffled(nx.Graph([*rest.edges, *matching]), seed)
        odd = [cycle[0] for cycle in nx.cycle_basis(rest) if len(cycle) % 2]
        per_component = [len(piece.intersection(odd)) for piece in nx.connected_components(graph)]
        counts.update(per_component)
        drawing = drawn(graph, "cubic-oddness", matching=matching)
        assert bent_edges(drawing) == sum(max(0, count - 2) for count in per_component)
    assert counts >= {0, 1, 2, 3, 4}


@given(bounded_degree(3, 40))
def test_any_graph_of_degree_three_gets_one_bend(graph):
    assert drawn(graph, "cubic-oddness").graphs[0].max_bends == 1


@pytest.mark.parametrize("graph", [nx.petersen_graph(), flower_snark(5), flower_snark(41)], ids=len)
def test_snarks_fall_to_oddness_two(graph):
    name, _ = construct(problem_of(graph))
    assert name == "cubic-oddness-two"
    drawn(graph, name)


def test_each_component_may_have_two_odd_cycles():
    drawn(nx.disjoint_union_all([nx.petersen_graph()] * 5 + [nx.empty_graph(2)]), "cubic-oddness-two")


def test_two_leaf_blocks_are_drawn_straight():
    graph = nx.Graph([(0, 2), (0, 3), (1, 2), (1, 3), (2, 3)])
    drawn(with_leaf_blocks(graph), "cubic-oddness-two")


@pytest.mark.parametrize("k", [3, 4, 12])
def test_more_leaf_blocks_need_bends(k):
    graph = with_leaf_blocks(nx.cycle_graph(k))
    with pytest.raises(NotApplicable, match="no 2-factor with at most two odd cycles"):
        drawn(graph, "cubic-oddness-two")
    assert 0 < bent_edges(drawn(graph, "cubic-oddness")) <= k + k % 2


def test_a_cubic_graph_without_a_perfect_matching_is_drawn():
    graph = with_leaf_blocks(nx.empty_graph(1))
    assert oddness(graph) is None
    assert construct(problem_of(graph))[0] == "cubic-bridges"
    assert bent_edges(drawn(graph, "cubic-oddness")) <= 2


@pytest.mark.parametrize("k", [2, 3, 4])
def test_no_more_edges_bend_than_the_oddness(k):
    graph = petersen_ring(k)
    assert bent_edges(drawn(graph, "cubic-oddness")) <= oddness(graph)


def test_a_poor_first_matching_does_not_bend_a_colourable_graph(monkeypatch):
    graph = nx.empty_graph(12)  # K4 with a triangle for each vertex
    between = [(0, 3), (1, 6), (2, 9), (4, 7), (5, 10), (8, 11)]
    graph.add_edges_from(between + [(v, v - v % 3 + (v + 1) % 3) for v in range(12)])
    assert (oddness(graph), bent_edges(drawn(graph, "cubic-oddness", matching=between))) == (0, 2)

    def leaving_triangles(neighbours, budget):
        return [next(v for v in near if not set(near) & set(neighbours[v])) for near in neighbours]

    monkeypatch.setattr(cubic, "good_matching", leaving_triangles)
    assert bent_edges(drawn(graph, "cubic-oddness")) == 0


@pytest.mark.parametrize(
    "graph",
    [nx.random_regular_graph(3, 2000, seed=1), nx.hexagonal_lattice_graph(20, 20, periodic=True)],
    ids=len,
)
def test_large_graphs_are_coloured_without_a_hint(graph):
    drawn(nx.convert_node_labels_to_integers(graph), "cubic-colourable")


def test_running_out_of_time_is_not_a_refusal_of_the_class():
    with pytest.raises(NotApplicable, match=r"no 3-edge-colouring was found in 0 s, and none was ruled out"):
        drawn(flower_snark(41), "cubic-colourable", timeout=0)
    drawn(flower_snark(41), "cubic-oddness", timeout=0)


def test_a_drawing_that_may_bend_too_many_edges_comes_with_a_warning(caplog):
    drawn(petersen_ring(4), "cubic-oddness")
    assert not caplog.text
    drawn(petersen_ring(30), "cubic-oddness", timeout=0)
    assert "more edges may bend than its oddness" in caplog.text


@pytest.mark.parametrize("name", ["cubic-colourable", "cubic-oddness-two", "cubic-oddness"])
def test_degree_four_is_refused_with_the_vertex(name):
    with pytest.raises(NotApplicable, match="vertex 0 has degree 4, more than 3"):
        drawn(nx.star_graph(4), name)
