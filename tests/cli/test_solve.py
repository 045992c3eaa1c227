"""`raccert solve`: output, exit codes, and what is left on the disk."""

import json
import signal
import subprocess

import networkx as nx
import psutil
import pytest

import raccert
from tests.cli.processes import RACCERT, files_in, is_gone, wait_for
from tests.cli.running import edge_list, run, written
from tests.solvers import support
from tests.solvers.support import OUT_OF_REACH, PATIENCE, problem, use_searches

pytestmark = pytest.mark.usefixtures("warm")


@pytest.fixture
def solve(tmp_path):
    def command(graph, *options):
        file = written(tmp_path, "graph.txt", edge_list(graph.edges))
        return run("solve", file, "-o", tmp_path / "out.json", "--timeout", PATIENCE, *options)

    return command


@pytest.mark.parametrize(
    ("n", "answer", "method"), [(5, "drawable", "annealing"), (6, "not_drawable", "counting")]
)
def test_json_is_one_object_and_out_verifies(solve, tmp_path, n, answer, method):
    done = solve(nx.complete_graph(n), "--json")
    (report,) = done.objects
    assert (done.code, report["answer"], report["method"]) == (0, answer, method)
    assert done.err.startswith("raccert: read ") and done.err.count("\n") == 1
    assert json.loads((tmp_path / "out.json").read_text())["graphs"][0]["max_bends"] == 0
    assert run("check", tmp_path / "out.json", "--json").objects[0]["answer"] == answer


def test_a_refutation_is_explained_in_words(solve):
    done = solve(nx.complete_graph(6))
    assert done.out.startswith("not_drawable by counting\nverified: no RAC drawing")
    assert "at most 4n - 10 = 14" in done.out


def test_minimise_says_what_is_left(solve, tmp_path):
    done = solve(nx.complete_graph(6), "--kind", "planar", "--minimise", "--json")
    assert (done.code, done.objects[0]["answer"]) == (0, "not_drawable")
    assert "minimised: 5 of 6 vertices and 10 of 15 edges are left; it is minimal" in done.err
    assert len(raccert.load(tmp_path / "out.json").vertices) == 5


def test_a_file_of_many_graphs_gives_a_certificate_a_line(tmp_path):
    codes = "".join(nx.to_graph6_bytes(nx.complete_graph(n), header=False).decode() for n in (4, 6, 5))
    done = run("solve", written(tmp_path, "all.g6", codes), "-o", tmp_path / "out.jsonl", "--json")
    answers = ["drawable", "not_drawable", "drawable"]
    assert (done.code, [report["answer"] for report in done.objects]) == (0, answers)
    assert [report["answer"] for report in run("check", tmp_path / "out.jsonl", "--json").objects] == answers


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--timeout", "0"], "positive number of seconds"),
        (["--timeout", "nan"], "positive number of seconds"),
        (["--seed", "-1"], "seed: expected an integer"),
        (["--bends", "-1"], "bends: expected an integer"),
        (["--kind", "matched"], "two"),
        (["--any-angles"], "right_angles"),
        (["-o", "-", "--json"], "both want standard output"),
        (["-o", "no/such/folder.json"], "does not exist"),
    ],
)
def test_bad_usage_exits_2(solve, tmp_path, options, cause):
    done = solve(nx.complete_graph(4), *options)
    assert (done.code, done.out, files_in(tmp_path)) == (2, "", ["graph.txt"])
    assert cause in done.err


@pytest.mark.parametrize(
    ("search", "cause"),
    [
        (support.on_a_parabola, "the checker rejected what parabola made: angle"),
        (support.another_graph, "the checker rejected what parabola made"),
        (support.false_count, "the checker rejected what counting made"),
        (support.raises, "ZeroDivisionError: a slip"),
    ],
)
def test_what_a_faulty_search_makes_is_never_written(solve, tmp_path, monkeypatch, search, cause):
    use_searches(monkeypatch, drawing=[search])
    earlier = written(tmp_path, "out.json", "an earlier result")
    done = solve(nx.complete_graph(4))
    assert (done.code, done.out, earlier.read_text()) == (4, "", "an earlier result")
    assert cause in done.err


def test_an_unchecked_unsat_is_only_the_solvers_word(tmp_path):
    raccert.save(problem("planar", nx.complete_graph(4), grid=(1, 300)), tmp_path / "tight.json")
    done = run("solve", tmp_path / "tight.json", "-o", tmp_path / "out.json", "--json")
    (report,) = done.objects
    assert (done.code, report["answer"], report["method"]) == (3, "unknown", "z3-nonlinear")
    assert "no proof that can be checked" in report["reason"]
    assert files_in(tmp_path) == ["tight.json"]


def test_a_timeout_exits_3_and_writes_nothing(solve, tmp_path):
    done = solve(OUT_OF_REACH, "--timeout", 1.3, "--json", "--progress")
    (report,) = done.objects
    assert (done.code, report["answer"], report["method"]) == (3, "unknown", "timeout")
    assert "of 1 s |" in done.err
    assert files_in(tmp_path) == ["graph.txt"]


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL], ids=lambda how: how.name)
def test_a_stopped_command_leaves_no_worker_and_no_file(tmp_path, how):
    file = written(tmp_path, "graph.txt", edge_list(OUT_OF_REACH.edges))
    with subprocess.Popen(
        [*RACCERT, "solve", file, "-o", tmp_path / "out.json"],
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
    ) as command:
        try:
            workers = wait_for(
                lambda: len(found := psutil.Process(command.pid).children()) == 2 and found, 50
            )
        finally:
            command.send_signal(how)
        errors = command.communicate(timeout=50)[1].partition("as edge list\n")[2]
    assert (command.returncode, errors) == (
        (3, "raccert: unknown: interrupted\n") if how == signal.SIGINT else (-how, "")
    )
    wait_for(lambda: all(map(is_gone, workers)), 50)
    assert files_in(tmp_path) == ["graph.txt"]
