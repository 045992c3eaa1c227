"""Finding refutations, lifting them, shrinking them and exporting them."""

import random
import subprocess
import sys
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest

from raccert.api.result import certify
from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.cli import main
from raccert.model import Document, Graph
from raccert.model.certificate import dumps
from raccert.reproduce.straight import (
    RESULTS,
    complete_bipartite_graph,
    complete_graph,
    wheel_and_matching,
    wheel_family,
)
from raccert.solvers.lifting import lift
from raccert.solvers.straight import refute, refute_by_subgraph
from tests.checkers.refutations.stored import FOLDER, stored


def renamed(problem, seed):
    chance = random.Random(seed)
    names = {vertex: f"v{chance.random()}" for vertex in problem.vertices}
    graphs = []
    for graph in problem.graphs:
        pairs = [chance.sample([names[u], names[v]], 2) for u, v in graph.pairs()]
        graphs.append(Graph.of(chance.sample(pairs, len(pairs)), max_bends=graph.max_bends))
    return replace(problem, graphs=tuple(graphs[::-1]))


def refuted(problem, search=refute):
    finding = search(problem, Budget.of(600))
    result = certify(finding.certificate, problem, finding.method)
    assert result.answer == "not_drawable"
    return result


@pytest.mark.parametrize(
    "result", [result for result in RESULTS if "14" not in result.slug], ids=lambda result: result.slug
)
def test_the_papers_results_under_other_names(result):
    assert refuted(renamed(result.problem(), 1), result.method).method in ("order-types", "directions")


def test_k35_needs_directions():
    result = refuted(renamed(complete_bipartite_graph(3, 5), 2))
    assert result.method == "directions"
    assert "the angles cannot add up" in result.verdict.explanation


@pytest.mark.slow
@pytest.mark.parametrize("problem", [complete_bipartite_graph(4, 4), wheel_family(2)])
def test_the_larger_results_under_other_names(problem):
    refuted(renamed(problem, 3))


def test_an_obstruction_is_found_inside_a_large_problem():
    wheel, matching = wheel_and_matching(7, [(1, 4), (2, 5)]).graphs
    tail = Graph.of([(1, 10), *((i, i + 1) for i in range(10, 200)), (200, 2)], max_bends=0)
    bent = Graph.of([(3, 6), (0, "x")], max_bends=2)
    result = refuted(Document("simultaneous", (bent, wheel, tail, matching)))
    assert len(result.certificate.refutation["vertices"]) == 7


def test_order_types_also_refute_at_any_angle():
    """Every edge of K5 shares a graph with every edge that it could cross."""
    crossings = [
        pair for pair in combinations(combinations(range(5), 2), 2) if len({*pair[0], *pair[1]}) == 4
    ]
    graphs = tuple(Graph.of(pair, max_bends=0) for pair in crossings)
    assert refuted(Document("simultaneous", graphs, right_angles=False)).method == "order-types"
    assert refute(Document("simultaneous", graphs[1:], right_angles=False), Budget.of(60)) is None


@pytest.mark.parametrize("limit", [None, 1])
def test_nothing_is_refuted_where_bends_are_allowed(limit):
    graph = replace(complete_graph(7).graphs[0], max_bends=limit)
    assert refute(Document("rac", (graph,)), Budget.of(60)) is None


def test_no_time_no_answer():
    assert refute(wheel_family(2), Budget.of(0)) is None


@pytest.mark.parametrize("kind", ["planar", "simultaneous", "matched", "dual"])
def test_kuratowski_agrees_with_networkx(kind):
    for seed in range(25):
        random_graph = nx.gnm_random_graph(10, 17, seed)
        graph = Graph.of(random_graph.edges, random_graph)
        graphs = (graph,) if kind in ("planar", "dual") else (Graph.of([], random_graph), graph)
        problem = Document(kind, graphs)
        if nx.is_planar(random_graph):
            assert refute_by_subgraph(problem, Budget.of(60)) is None
        else:
            assert refuted(problem, refute_by_subgraph).method == "kuratowski"


def test_counting_finds_a_dense_part_of_a_sparse_graph():
    pairs = [*((i, i + 1) for i in range(5, 100)), *combinations(range(6), 2)]
    result = refuted(Document("rac", (Graph.of(pairs, max_bends=0),)), refute_by_subgraph)
    assert sorted(result.certificate.refutation["vertices"]) == list("012345")


def test_lifting_twice_keeps_one_level():
    once = stored("k6-in-larger-graph")
    larger = Document("rac", (Graph.of(combinations("ABCDEFGHI", 2), max_bends=0),))
    twice = lift(once, larger, {name: name.upper() for name in once.vertices})
    assert twice.refutation["refutation"] == once.refutation["refutation"]
    assert "0 stands for A" in verify(twice, problem=larger).explanation


def test_checking_loads_no_solver():
    script = (
        "import sys; from raccert.cli import main; code = main(['check', sys.argv[1]]);"
        "sys.exit(code or sorted({'z3', 'numpy', 'scipy', 'networkx'} & set(sys.modules)) or 0)"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, FOLDER / "k3-5.json"], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr


def clauses_in(path):
    lines = [line.split() for line in path.read_text().splitlines() if line[0] not in "cp"]
    assert all(line[-1] == "0" for line in lines)
    return [set(map(int, line[:-1])) for line in lines]


def test_export_is_unsatisfiable_and_follows_without_hints(tmp_path):
    import z3

    assert main(["export", str(FOLDER / "k6-directions.json"), "-o", str(tmp_path / "k6")]) == 0
    solver = z3.Solver()
    solver.from_file(str(tmp_path / "k6.cnf"))
    assert solver.check() == z3.unsat
    clauses = clauses_in(tmp_path / "k6.cnf")
    variables = max(abs(literal) for clause in clauses for literal in clause)
    assert f"\np cnf {variables} {len(clauses)}\n" in (tmp_path / "k6.cnf").read_text()
    for step in clauses_in(tmp_path / "k6.drat"):
        false = set(step)
        while all(unsettled := [clause - false for clause in clauses]):
            forced = {-min(rest) for rest in unsettled if len(rest) == 1} - false
            assert forced
            false |= forced
        clauses.append(step)
    assert clauses[-1] == set()


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"right_angles": False}, 1),
        ({"refutation": None}, 2),
        (
            {
                "kind": "rac",
                "graphs": complete_graph(6).graphs,
                "refutation": {"method": "counting", "vertices": list("012345")},
            },
            3,
        ),
    ],
)
def test_export_writes_nothing_without_a_valid_clausal_proof(tmp_path, change, code):
    (tmp_path / "in.json").write_text(dumps(replace(stored("wheel-matching-7"), **change)))
    assert main(["export", str(tmp_path / "in.json"), "-o", str(tmp_path / "out")]) == code
    assert [path.name for path in tmp_path.iterdir()] == ["in.json"]


@pytest.mark.parametrize("stem", ["", ".", "out-2.drat/", ".cnf", "out"])
def test_export_writes_all_its_files_under_a_name_or_none(tmp_path, monkeypatch, stem):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "out-2.drat").mkdir()
    assert main(["export", str(FOLDER / "matched-50-vertices.json"), "-o", stem]) == 2
    assert [path.name for path in tmp_path.rglob("*")] == ["out-2.drat"]
