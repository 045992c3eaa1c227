"""The search without coordinates, and the drawings that models of the order types lead to."""

import random

import networkx as nx
import pytest

from benchmarks.frontier_inputs import planted
from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.model import Document, Graph
from raccert.solvers.search import topological
from raccert.solvers.search.skeleton import skeleton_of_problem
from raccert.solvers.search.topological.patterns import patterns
from raccert.solvers.straight.placements import refute_placements
from raccert.solvers.straight.suspects import suspect_part


def problem_of(graph, **conditions):
    return Document("rac", (Graph.of(graph.edges, max_bends=0),), **conditions)


@pytest.mark.parametrize("seed", range(3))
def test_each_pattern_is_a_plane_graph_with_all_edges(seed):
    skeleton = skeleton_of_problem(planted(12, 8, random.Random(seed)))
    arguments = (
        skeleton.size,
        skeleton.segments,
        skeleton.forbidden,
        2000,
        random.Random(seed),
        Budget.of(600),
    )
    found = list(patterns(*arguments))
    for pattern in found:
        pieces = sum(map(len, pattern.rotation)) // 2
        assert pieces == len(skeleton.segments) + 2 * pattern.crossings
        assert len(pattern.rotation) - pieces + len(pattern.faces) == 2
    assert found


def test_a_graph_that_was_grown_on_40_points_is_drawn():
    problem, rng = planted(40, 20, random.Random(1)), random.Random(0)
    runs = (
        topological.search_once(skeleton_of_problem(problem), 5000, rng, Budget.of(600)) for _ in range(30)
    )
    assert verify(next(filter(None, runs)), problem=problem)


def test_it_leaves_other_conditions_and_disconnected_graphs_alone():
    k5 = nx.complete_graph(5)
    assert topological.applies_to(skeleton_of_problem(problem_of(k5, max_crossings=1)))
    for problem in (
        problem_of(k5, hull=("0",)),
        problem_of(k5, grid=(9, 9)),
        problem_of(nx.disjoint_union(k5, k5)),
    ):
        assert not topological.applies_to(skeleton_of_problem(problem))


def test_a_model_that_is_left_over_becomes_a_drawing():
    problem = problem_of(nx.from_graph6_bytes(b"H~v|dtC"))
    finding = refute_placements(problem, problem.vertices, Budget.of(600))
    assert verify(finding.certificate, problem=problem).answer == "drawable"


def test_the_suspect_is_the_part_that_resists():
    graph = nx.complete_bipartite_graph(3, 5)
    nx.add_cycle(graph, [0, 8, 3, 9, 10, 11])
    problem = problem_of(graph)
    assert set(suspect_part(problem, problem.vertices, Budget.of(600))) == set("01234567")
    petersen = problem_of(nx.petersen_graph())
    assert suspect_part(petersen, petersen.vertices, Budget.of(600)) is None
