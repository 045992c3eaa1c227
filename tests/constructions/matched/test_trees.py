import os
import subprocess
import sys
from itertools import product

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks import matched as families
from raccert.constructions.matched import sheets
from raccert.errors import NotApplicable
from tests.constructions.matched.support import BUILD, draw, largest_number, pair

SHAPES = [families.tree, families.deep_tree, families.caterpillar, families.star, families.spider]


@pytest.mark.parametrize("n", [3, 4, 5, pytest.param(6, marks=pytest.mark.slow)])
def test_every_pair_of_small_trees(n):
    for first, code in product(nx.nonisomorphic_trees(n), product(range(n), repeat=n - 2)):
        drawing = draw("matched-trees", pair(first.edges, nx.from_prufer_sequence(code).edges))
        assert sorted(y for _, y in drawing.graphs[0].points.values()) == list(range(n))


@pytest.mark.parametrize("name", BUILD)
@pytest.mark.parametrize(
    "problem", [pair([], [], [0]), pair([], [], range(5)), pair([(0, 1)], [(1, 0), (0, 1)])]
)
def test_the_smallest_inputs(name, problem):
    draw(name, problem)


@given(st.sampled_from(SHAPES), st.sampled_from(SHAPES), st.integers(1, 80), st.integers(0, 10**6))
def test_any_two_trees(first, second, n, seed):
    draw("matched-trees", families.random_pair(first, second, n, seed))


@pytest.mark.slow
def test_forests_without_the_linear_program(monkeypatch):
    monkeypatch.setattr(sheets, "MOST_VERTICES_TO_NARROW", 0)

    def forest(n, rng):
        return [edge for edge in rng.choice(SHAPES)(n, rng) if rng.random() < 0.95]

    for seed in range(150):
        draw("matched-trees", families.random_pair(forest, forest, 7 + seed // 3, seed))


def test_the_numbers_stay_small():
    drawing = draw("matched-trees", families.random_pair(families.tree, families.deep_tree, 300))
    assert largest_number(drawing) < 100_000


def test_a_cycle_is_named():
    with pytest.raises(NotApplicable, match=r"graph 2 is not a tree or a forest: the edge \d-\d"):
        draw("matched-trees", pair(nx.path_graph(4).edges, nx.cycle_graph(4).edges))


def test_no_result_depends_on_the_hash_seed():
    script = """
from raccert.model.certificate import dumps
from raccert.constructions.registry import construct
from raccert.constructions.matched import sheets
from raccert.reproduce.matched import RESULTS, small_tree_and_triangulation
from raccert.backends.budget import Budget
from raccert.solvers.matched import refute
sheets.MOST_VERTICES_TO_NARROW = 0
for result in RESULTS[:3]:
    print(dumps(construct(result.problem(), name=result.method)[1]))
print(dumps(refute(small_tree_and_triangulation(), Budget.of(60)).certificate))
"""
    outputs = {
        subprocess.check_output([sys.executable, "-c", script], env={**os.environ, "PYTHONHASHSEED": seed})
        for seed in "12"
    }
    assert len(outputs) == 1
