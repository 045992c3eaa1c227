import json
from itertools import combinations, product

import networkx as nx
import pytest

import raccert
from raccert.api import optimising
from raccert.solvers.attempt import Finding
from tests.cli.running import edge_list, run, written

K33 = list(product("abc", "xyz"))
pytestmark = pytest.mark.usefixtures("warm")


def optimised(tmp_path, pairs, *options):
    out = tmp_path / "out.jsonl"
    done = run("optimise", written(tmp_path, "g.txt", edge_list(pairs)), "-o", out, "--json", *options)
    documents = [json.loads(line) for line in out.read_text().splitlines()] if out.exists() else []
    if documents:
        assert run("check", out).code == 0
    return done.code, done.objects[0], documents


def test_the_best_drawing_and_the_refutation_below_it(tmp_path):
    code, answer, (drawing, refutation) = optimised(tmp_path, K33, "--least", "grid")
    assert (code, answer["answer"], answer["best"], answer["lower_bound"]) == (0, "drawable", 4, 4)
    assert answer["optimal"] is True
    assert (drawing["grid"], refutation["grid"]) == ([4, 4], [3, 3])
    assert "points" in drawing and "refutation" in refutation


def test_bends_are_not_limited_by_default(tmp_path):
    code, answer, (drawing, refutation) = optimised(tmp_path, combinations(range(6), 2), "--least", "bends")
    assert (code, answer["best"], len(answer["trusts"])) == (0, 1, 1)
    assert (drawing["graphs"][0]["max_bends"], refutation["graphs"][0]["max_bends"]) == (1, 0)


def test_nothing_is_below_zero(tmp_path):
    code, answer, (drawing,) = optimised(tmp_path, combinations(range(4), 2), "--least", "crossings")
    assert (code, answer["best"], answer["optimal"], drawing["max_crossings"]) == (0, 0, True, 0)


def test_a_problem_without_any_drawing(tmp_path):
    code, answer, (refutation,) = optimised(tmp_path, combinations(range(6), 2), "--least", "crossings")
    assert (code, answer["answer"], answer["best"], answer["optimal"]) == (0, "not_drawable", None, False)
    assert "max_crossings" not in refutation


def test_the_problems_own_limit_stays(tmp_path):
    code, answer, _ = optimised(tmp_path, K33, "--least", "grid", "--grid", "3x3")
    assert (code, answer["answer"]) == (0, "not_drawable")


def test_an_interruption_keeps_the_best_so_far(tmp_path, monkeypatch):
    decide = optimising.decide

    def only_once(problem, *arguments, **keywords):
        if problem.grid is not None:
            raise KeyboardInterrupt
        return decide(problem, *arguments, **keywords)

    monkeypatch.setattr(optimising, "decide", only_once)
    code, answer, (drawing,) = optimised(tmp_path, K33, "--least", "grid")
    assert (code, answer["answer"], answer["optimal"], answer["lower_bound"]) == (3, "drawable", False, 0)
    assert drawing["grid"] == [answer["best"]] * 2


def test_a_proof_that_came_too_late_is_sought_again(monkeypatch):
    decide, late = optimising.decide, []

    def once_too_late(problem, budget, **options):
        if problem.max_crossings != 0 or late:
            return decide(problem, budget, **options)
        late.append(object.__setattr__(budget, "deadline", 0))
        return Finding("order-types", None, "its proof could not be checked in the time left")

    monkeypatch.setattr(optimising, "decide", once_too_late)
    assert raccert.optimise(nx.complete_graph(5), least="crossings", tidy=False).optimal and late


def test_a_measure_that_does_not_fit_the_kind(tmp_path):
    done = run("optimise", written(tmp_path, "g.txt", "a b\n"), "--least", "crossings", "--kind", "planar")
    assert done.code == 2 and "crossings cannot be minimised" in done.err


@pytest.mark.slow
def test_each_graph_of_a_file(tmp_path):
    done = run(
        "optimise", written(tmp_path, "g.g6", "Bw\nC~\n"), "--least", "grid", "--kind", "planar", "--json"
    )
    assert [(each["line"], each["best"]) for each in done.objects] == [(1, 2), (2, 3)]


def test_the_function(tmp_path):
    found = raccert.optimise(nx.cycle_graph(4), least="grid")
    assert (found.best, found.optimal, found.refutation.method) == (2, True, "crowded-grid")
    raccert.save(found, tmp_path / "both.jsonl")
    assert [each["answer"] for each in run("check", tmp_path / "both.jsonl", "--json").objects] == [
        "drawable",
        "not_drawable",
    ]
    with pytest.raises(raccert.InputError, match="crossings, bends, grid"):
        raccert.optimise(nx.cycle_graph(4), least="area")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("graph", "least", "kind", "value"),
    [
        (nx.complete_graph(5), "crossings", "rac", 1),
        (nx.complete_bipartite_graph(3, 3), "crossings", "rac", 1),
        (nx.complete_bipartite_graph(3, 4), "crossings", "rac", 2),
        (nx.complete_graph(6), "bends", "rac", 1),
        ([nx.wheel_graph(7), nx.Graph([(1, 4), (2, 5)])], "bends", "simultaneous", 1),
        (nx.complete_graph(5), "grid", "rac", 6),
        (nx.complete_bipartite_graph(3, 3), "grid", "rac", 4),
        (nx.complete_bipartite_graph(3, 4), "grid", "rac", 5),
        (nx.cubical_graph(), "grid", "planar", 4),
        (nx.octahedral_graph(), "grid", "planar", 4),
    ],
)
def test_known_values(graph, least, kind, value):
    found = raccert.optimise(graph, least=least, kind=kind, timeout=120)
    assert (found.best, found.optimal) == (value, True)
