"""Vertex orders for two-subhamiltonian: given as hints, or searched for."""

from itertools import combinations
from random import Random

import networkx as nx
import pytest

from benchmarks.simultaneous_inputs import random_problem, stacked_triangulation
from raccert.backends.budget import Budget
from raccert.constructions.base import Options
from raccert.constructions.registry import construct
from raccert.constructions.sat_questions import two_page_order
from raccert.constructions.simultaneous.spine_orders import CYCLE_LIMIT, two_page_book
from raccert.errors import InputError, NotApplicable
from raccert.graphs.adjacency import neighbours
from raccert.reproduce.simultaneous import GOLDNER_HARARY
from tests.constructions.simultaneous.test_theorems import drawn, problem_of

NAME = "two-subhamiltonian"
OCTAHEDRON = [(u, v) for u, v in combinations(range(6), 2) if u + v != 5]


@pytest.mark.parametrize("n", [12, 25, 50])
def test_hamiltonian_triangulations_need_no_hint(n):
    drawn(NAME, random_problem(NAME, n, Random(n))[0])


def test_a_triangulation_without_a_hamiltonian_cycle_is_refused():
    with pytest.raises(NotApplicable, match="graph 2 is not subhamiltonian"):
        construct(problem_of([(1, 2)], GOLDNER_HARARY), name=NAME)


def test_one_edge_less_is_enough():
    drawn(NAME, problem_of([(1, 2)], GOLDNER_HARARY[1:]))


def test_the_general_encoding_tells_those_two_apart():
    edges = [(u - 1, v - 1) for u, v in GOLDNER_HARARY]
    budget = Budget.of(600)
    assert two_page_order(11, edges, budget) is None
    assert two_page_book(neighbours(11, edges[1:]), two_page_order(11, edges[1:], budget)) is not None


def test_many_small_blocks_are_searched_one_by_one():
    chain = [(u + 5 * i, v + 5 * i) for i in range(CYCLE_LIMIT // 4) for u, v in OCTAHEDRON]
    drawn(NAME, problem_of(chain, [(0, 1)]))


def test_a_block_that_is_too_large_asks_for_a_hint():
    with pytest.raises(NotApplicable, match=r"block of 600 vertices.*hint `orders`"):
        construct(problem_of(stacked_triangulation(600, Random(1)), [(0, 1)]), name=NAME)


def test_without_time_the_choice_falls_to_six_bends():
    problem = problem_of(GOLDNER_HARARY, GOLDNER_HARARY)
    with pytest.raises(NotApplicable, match="in time"):
        construct(problem, Options(timeout=0), NAME)
    assert construct(problem, Options(timeout=0))[0] == "two-planar"


def test_a_given_order_is_the_order_of_the_columns():
    order = [0, 1, 2, 5, 3, 4][::-1]
    assert nx.is_path(nx.Graph(OCTAHEDRON), order)
    drawing = drawn(NAME, problem_of(OCTAHEDRON, [(0, "extra")]), {"orders": [order, None]})
    assert sorted(order, key=lambda v: drawing.points[str(v)]) == order


@pytest.mark.parametrize(
    ("orders", "message"),
    [
        ("012345", "one entry for each graph"),
        ([None], "one entry for each graph"),
        (["012345", None], "graph 1: expected a list"),
        ([None, [0, 1, 9]], "graph 2: 9 is not a vertex"),
        ([[0, [1]], None], r"\[1\] is not a vertex"),
        ([[0, "0"], None], "vertex 0 is listed twice"),
        ([[0, 1, 2, 3, 4], None], "vertex 5 is missing"),
        ([[0, 5, 1, 4, 2, 3], None], "do not fit two pages"),
    ],
)
def test_a_bad_hint_is_bad_input(orders, message):
    with pytest.raises(InputError, match=message):
        construct(problem_of(OCTAHEDRON, [(0, 1)]), Options({"orders": orders}), NAME)
