"""Each construction, through the checker, with the bounds of its theorem."""

from dataclasses import replace
from itertools import product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.simultaneous_inputs import random_problem
from raccert.checkers import verify
from raccert.constructions.base import Options
from raccert.constructions.registry import construct
from raccert.constructions.simultaneous import CONSTRUCTIONS
from raccert.model import Document, Graph
from tests.constructions.simultaneous.small_graphs import CLASSES, labelled, shapes

# name: bends, the grid for n >= 3, whether edges are always fixed, and the n of the quick and the slow run
THEOREMS = {
    "path-matching": ((0, 0), lambda n: (n, (n + 1) // 2), True, 6, 7),
    "cycle-matching": ((0, 0), lambda n: (3 * n // 2, 3 * n // 2), True, 6, 7),
    "three-matchings": ((0, 0, 0), lambda n: (6 * n, 6 * n), True, 4, 5),
    "two-paths-any-angle": ((0, 0), lambda n: (n, n), True, 4, 6),
    "two-cycles-any-angle": ((0, 0), lambda n: (4 * n - 3, 4 * n - 3), True, 4, 6),
    "two-caterpillars-any-angle": ((0, 0), lambda n: (n, 2 * n * n), True, 4, 6),
    "tree-matching": ((1, 0), lambda n: (n, n if n % 2 else n - 1), True, 6, 7),
    "two-paths": ((1, 1), lambda n: (2 * n, 2 * n), True, 4, 6),
    "two-cycles": ((1, 1), lambda n: (2 * n, 2 * n), True, 4, 6),
    "caterpillar-cycle": ((1, 1), lambda n: (2 * n - 1, 2 * n), True, 4, 6),
    "four-matchings": ((1, 1, 1, 1), lambda n: (2 * n, 2 * n), False, 3, 4),
    "wheel-matching": ((2, 0), lambda n: (3 * n // 2 - 1, n + 2), True, 5, 7),
    "outerpath-matching": ((2, 1), lambda n: (3 * n - 2, 2 * n - 1), True, 5, 7),
    "two-outerplanar": ((3, 3), lambda n: (7 * n - 10, 7 * n - 10), False, 4, 5),
    "two-subhamiltonian": ((4, 4), lambda n: (11 * n - 20, 11 * n - 20), False, 4, 5),
    "two-planar": ((6, 6), lambda n: (14 * n - 26, 14 * n - 26), False, 4, 5),
}


def problem_of(*edge_lists, vertices=()):
    return Document("simultaneous", tuple(Graph.of(edges, vertices) for edges in edge_lists))


def drawn(name, problem, hints=None):
    bends, grid, fixed_edges, _, _ = THEOREMS[name]
    problem = replace(problem, right_angles=not name.endswith("-any-angle"))
    _, drawing = construct(problem, Options(hints or {}), name)
    verdict = verify(drawing, problem=problem)
    assert verdict.verified, ([graph.pairs() for graph in problem.graphs], verdict.violations[0].message)
    assert sorted(graph.max_bends for graph in drawing.graphs) == sorted(bends)[: len(problem.graphs)]
    assert all(claimed <= bound for claimed, bound in zip(drawing.grid, grid(max(len(problem.vertices), 3))))
    assert drawing.fixed_edges or not fixed_edges
    return drawing


def every_problem(name, n):
    first, *rest = CLASSES[name]
    for edge_lists in product(shapes(first, n), *(labelled(is_member, n) for is_member in rest)):
        yield problem_of(*edge_lists, vertices=range(n))


def test_every_construction_is_covered():
    assert [construction.name for construction in CONSTRUCTIONS] == list(THEOREMS) == list(CLASSES)


@pytest.mark.parametrize("name", THEOREMS)
def test_every_small_instance(name):
    for n in range(1, THEOREMS[name][3] + 1):
        for problem in every_problem(name, n):
            drawn(name, problem)


@pytest.mark.slow
@pytest.mark.parametrize("name", THEOREMS)
def test_every_larger_instance(name):
    quick, slow = THEOREMS[name][3:]
    for n in range(quick + 1, slow + 1):
        for problem in every_problem(name, n):
            drawn(name, problem)


@pytest.mark.parametrize("name", THEOREMS)
@given(n=st.integers(1, 40), seed=st.integers(), keep=st.sampled_from([1, 0.9, 0.6]), swap=st.booleans())
def test_random_instances_and_their_subgraphs_in_either_order(name, n, seed, keep, swap):
    problem, orders = random_problem(name, n, Random(seed), keep)
    step = -1 if swap else 1
    drawn(name, Document("simultaneous", problem.graphs[::step]), {"orders": orders[::step]})


@pytest.mark.parametrize(
    "name", ["cycle-matching", "wheel-matching", "two-cycles", "caterpillar-cycle", "four-matchings"]
)
@given(sizes=st.tuples(st.integers(4, 16), st.integers(4, 16)), seed=st.integers())
def test_vertex_sets_that_differ(name, sizes, seed):
    random = Random(seed)
    graphs = []
    for index, size in enumerate(sizes):
        names = random.sample(range(max(sizes) + 2), size)
        pairs = random_problem(name, size, random)[0].graphs[index].pairs()
        graphs.append([(names[int(u)], names[int(v)]) for u, v in pairs])
    drawn(name, problem_of(*graphs))


@pytest.mark.parametrize("name", THEOREMS)
def test_no_recursion_grows_with_the_input(name):
    path = [(v, v + 1) for v in range(0, 1500, 2 if name == "four-matchings" else 1)]
    graphs = (path[::2], path[1::2], path[::2]) if name == "three-matchings" else (path, path[::2])
    drawn(name, problem_of(*graphs))


def test_the_smaller_grids_are_claimed_for_a_perfect_matching_that_shares_no_edge():
    path, matching = [(v, v + 1) for v in range(9)], [(v, v + 5) for v in range(5)]
    assert drawn("path-matching", problem_of(path, matching)).grid == (6, 5)
    assert drawn("cycle-matching", problem_of([*path, (9, 0)], matching)).grid == (12, 12)


def test_an_edge_listed_twice_is_drawn_once():
    drawn("two-planar", problem_of(["ab", "ba", "bc", "ca"], ["ab", "ab"]))
