"""Which construction a problem gets, and what a refusal says."""

import json
import subprocess
import sys
from dataclasses import replace
from itertools import combinations
from random import Random

import pytest

from raccert.checkers import verify
from raccert.cli import main
from raccert.constructions.registry import construct
from raccert.constructions.simultaneous.cycle_matching import draw_cycle_and_matching
from raccert.errors import NotApplicable
from raccert.model import Document, Graph
from raccert.reproduce.simultaneous import RESULTS
from tests.constructions.simultaneous.test_theorems import drawn, problem_of


@pytest.mark.parametrize("result", RESULTS, ids=lambda result: result.slug)
def test_each_example_gets_its_own_construction_and_the_stated_grid(result):
    assert construct(result.problem())[0] == result.method
    columns, rows = drawn(result.method, result.problem()).grid
    assert f"= {columns} x {rows}" in result.stated


def test_roles_follow_the_bend_limits():
    graphs = Graph.of(["ab", "cd"], max_bends=0), Graph.of(["ac", "bd"], max_bends=1)
    _, drawing = construct(Document("simultaneous", graphs), name="tree-matching")
    assert [graph.max_bends for graph in drawing.graphs] == [0, 1]


@pytest.mark.parametrize(
    ("name", "graphs", "message"),
    [
        ("path-matching", ["ab cd", "ab ac ad"], "graph 2 is a caterpillar, not a path"),
        ("path-matching", ["ab ac ad", "ab cd"], "graph 1 is a caterpillar, not a path"),
        ("tree-matching", ["ab bc", "ac cb"], "is a path, not a matching"),
        ("two-outerplanar", ["ab", "ab bc ca ad bd cd"], "graph 2 is a wheel, not outerplanar"),
        ("two-paths", ["ab", "bc", "ca"], "it draws 2 graphs, and the problem has 3"),
        ("two-planar", ["ab", "bc", "ax ay az bx by bz cx cy cz"], "graph 3 is not planar: it contains K3,3"),
        ("four-matchings", ["ab"] * 5, "it draws 2 to 4 graphs, and the problem has 5"),
        ("four-matchings", ["ab", "bc", "ab bc"], "graph 3 is a path, not a matching"),
    ],
)
def test_a_refusal_says_what_the_graph_is_and_should_be(name, graphs, message):
    with pytest.raises(NotApplicable, match=message):
        construct(problem_of(*map(str.split, graphs)), name=name)


@pytest.mark.parametrize("name", ["tree-matching", "two-outerplanar", "two-subhamiltonian", "two-planar"])
def test_a_non_planar_graph_is_refused_with_a_kuratowski_subgraph(name):
    with pytest.raises(
        NotApplicable, match="graph 2 is not planar: it contains K5 on the vertices a, b, c, d, e"
    ):
        construct(problem_of(["ab"], combinations("abcde", 2)), name=name)


def test_fixed_edges_are_refused_where_a_shared_edge_is_drawn_twice():
    problem = replace(problem_of(combinations("abcd", 2), combinations("abcd", 2)), fixed_edges=True)
    with pytest.raises(NotApplicable, match="shared edge twice"):
        construct(problem, name="two-planar")


def test_one_graph_that_splits_into_a_cycle_and_a_matching():
    matching = [("a", "d"), ("b", "e"), ("c", "f"), ("g", "pendant")]
    points, grid = draw_cycle_and_matching("abcdefg", matching, ["alone"])
    graph = Graph.of([*zip("abcdefg", "bcdefga"), *matching], ["alone"], max_bends=0)
    assert verify(Document("rac", (graph,), points, grid)).verified


def test_simple_inputs_load_no_heavy_library():
    script = (
        "import sys; from raccert.constructions.registry import construct; from raccert.model import *;"
        "k4 = Graph.of(['ab', 'ac', 'ad', 'bc', 'bd', 'cd']); construct(Document('simultaneous', (k4, k4)));"
        "print(sorted({'z3', 'networkx', 'numpy'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "[]\n"


@pytest.mark.real
def test_random_pairs_of_triangulations_from_graph6_files(samples, tmp_path, capsys):
    lines = (samples / "real/g6-triangulations/n11_all_triangulations.g6").read_text().split()
    random = Random(1)
    first, second, out = (str(tmp_path / name) for name in ("first.g6", "second.g6", "out.json"))
    for forced in [[], ["--construction", "two-planar"]] * 15:
        for name in ("first.g6", "second.g6"):
            (tmp_path / name).write_text(random.choice(lines) + "\n")
        assert main(["draw", first, second, "-o", out, *forced]) == 0
        capsys.readouterr()
        assert main(["check", out, "--json"]) == 0
        assert json.loads(capsys.readouterr().out)["verdict"] == "verified"
