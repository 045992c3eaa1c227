import random
from dataclasses import replace
from itertools import permutations

import networkx as nx
import numpy as np
import pytest

from benchmarks import matched as families
from benchmarks.matched_pairs import st_orders, undrawable_pairs
from raccert.backends.budget import Budget
from raccert.census.families.graphs import triangulations
from raccert.checkers import verify
from raccert.graphs.canonical import canonical_form
from raccert.model.certificate import loads
from raccert.reproduce.matched import interlaced_pair, tree_and_triangulation
from raccert.solvers.matched import drawings, find_drawing, refute
from tests.constructions.matched.support import CORPORA, has_odd_cycle_of_sides, pair, small_connected_graphs


def found(problem):
    drawing = find_drawing(problem, Budget.of(60)).certificate
    assert verify(drawing, problem=problem)
    return drawing


@pytest.fixture
def by_sat_alone(monkeypatch):
    monkeypatch.setattr(drawings, "embed_by_st_order", lambda problem, budget: None)


def test_a_drawing_is_found_exactly_for_the_small_planar_graphs():
    for graph in small_connected_graphs(5):
        problem = pair(graph.edges, nx.complement(graph).edges, graph)
        if nx.is_planar(graph):
            found(problem)
        else:
            assert find_drawing(problem, Budget.of(60)) is None


def test_every_pairing_of_two_triangulations_on_five_vertices():
    edges = families.triangulation(5, random.Random(0))
    pairings = {frozenset(frozenset((p[u], p[v])) for u, v in edges) for p in permutations(range(5))}
    assert len(pairings) == 10
    for other in pairings:
        found(pair(edges, map(sorted, other)))


@pytest.mark.parametrize("family", [families.triangulation, families.tree, families.carousel])
def test_random_pairs(family):
    for n in range(6, 13):
        found(families.random_pair(families.triangulation, family, n, seed=n))


def test_sat_on_sparse_graphs_where_a_model_can_have_edges_in_a_cyclic_order(by_sat_alone):
    def sparse(n, rng):
        return [edge for edge in families.triangulation(n, rng) if rng.random() < 0.4]

    for seed in range(6):
        found(families.random_pair(sparse, sparse, 11, seed))


def test_sat_on_triangulations(by_sat_alone):
    for n in (3, 5, 8):
        found(families.random_pair(families.triangulation, families.triangulation, n))


def test_the_st_orders_of_a_triangulation_are_the_orders_that_it_can_be_drawn_in():
    everything = np.array(list(permutations(range(6))))
    for edges in triangulations(6):
        graph = nx.Graph(edges)
        drawable = [
            order
            for order in everything.tolist()
            if not has_odd_cycle_of_sides(graph, {v: row for row, v in enumerate(order)})
        ]
        assert st_orders(edges, everything).tolist() == drawable


@pytest.mark.slow
def test_the_sieve_leaves_three_pairs_on_eight_vertices_and_each_is_refuted():
    pairs = {
        min(canonical_form(8, a, b), canonical_form(8, b, a)): pair(a, b) for a, b in undrawable_pairs(8)
    }
    assert len(pairs) == 3
    assert all(verify(refute(problem, Budget.of(60)).certificate) for problem in pairs.values())


def test_the_sieve_leaves_no_pair_on_seven_vertices():
    assert list(undrawable_pairs(7)) == []


def test_the_smallest_pair_is_refuted_and_can_be_drawn_without_any_one_vertex():
    problem = loads((CORPORA / "refutations/matched-8-vertices.json").read_text()).problem()
    assert find_drawing(problem, Budget.of(60)) is None
    assert verify(refute(problem, Budget.of(60)).certificate, problem=problem)
    for v in problem.vertices:
        found(pair(*([edge for edge in graph.pairs() if v not in edge] for graph in problem.graphs)))


def test_fixed_edges_are_claimed_only_where_no_edge_is_shared():
    assert found(replace(pair([(0, 1)], [(1, 2)]), fixed_edges=True)).fixed_edges
    assert find_drawing(replace(pair([(0, 1)], [(0, 1)]), fixed_edges=True), Budget.of(60)) is None


def test_exact_arithmetic_takes_over_from_doubles(monkeypatch):
    monkeypatch.setattr(drawings, "straighten", lambda sides, rows: None)
    found(families.random_pair(families.triangulation, families.triangulation, 9))


def test_a_grid_is_kept_to():
    triangle = nx.complete_graph(3).edges
    assert found(replace(pair(triangle, triangle), grid=(2, 3))).grid == (2, 3)
    for grid in ((1, 3), (9, 2)):
        assert find_drawing(replace(pair(triangle, triangle), grid=grid), Budget.of(60)) is None


def test_no_answer():
    assert find_drawing(interlaced_pair(), Budget.of(60)) is None
    assert find_drawing(tree_and_triangulation(), Budget.of(60)) is None
    assert find_drawing(pair([(0, 1)], [(0, 1)]), Budget.of(0)) is None
    assert find_drawing(replace(pair([(0, 1)], [(0, 1)]), kind="simultaneous"), Budget.of(60)) is None
