import json
import shutil
import sqlite3
from contextlib import closing
from itertools import combinations

import networkx as nx
import pytest

from raccert.census import progress, steps
from raccert.cli import main
from raccert.cli import store as store_command
from raccert.model import Document, Graph
from raccert.model.certificate import dumps
from tests.census.support import InlinePool, complete, misbehave, path, rac
from tests.paths import ROOT

K5, K7, TRIANGLE = "D~{", "F~~~w", "Bw"
K34 = nx.to_graph6_bytes(nx.complete_bipartite_graph(3, 4), header=False).decode().strip()


@pytest.fixture
def raccert(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("raccert.census.run.LocalPool", InlinePool)
    monkeypatch.setattr(store_command, "LocalPool", InlinePool)

    def run(command):
        code = main(command.split())
        out, run.errors = capsys.readouterr()
        return code, [json.loads(line) for line in out.splitlines()] if "--json" in command else out

    return run


@pytest.fixture
def stored(raccert, tmp_path):
    """Problem 1 is drawable, 2 is not, and 3 is unknown."""
    (tmp_path / "in.g6").write_text(f"{TRIANGLE}\n{K7}\n{K34}\n")
    assert raccert("census in.g6 --store s.db --timeout 0")[0] == 3
    return raccert


def totals(total, drawable, not_drawable=0, unknown=0):
    return [{"total": total, "drawable": drawable, "not_drawable": not_drawable, "unknown": unknown}]


def test_the_summary_is_over_the_whole_store(stored, tmp_path):
    (tmp_path / "more.s6").write_bytes(nx.to_sparse6_bytes(nx.path_graph(4)))
    assert stored("census more.s6 --store s.db --json") == (3, totals(4, 2, 1, 1))
    assert stored("census --store s.db") == (0, "4 problems: 3 drawable, 1 not drawable, 0 unknown\n")


def test_planar_code(raccert, tmp_path):
    (tmp_path / "k4").write_bytes(
        b">>planar_code<<" + bytes([4, 2, 3, 4, 0, 1, 4, 3, 0, 1, 2, 4, 0, 1, 3, 2, 0])
    )
    assert raccert("census k4 --store s.db --kind dual --json") == (0, totals(1, 1))


def test_a_bad_line_is_recorded_with_its_number_until_it_is_mended(raccert, tmp_path):
    lines = [dumps(path(2), one_line=True), '{"raccert": 1, "kind": "rac"}', dumps(path(3), one_line=True)]
    (tmp_path / "in.jsonl").write_text("\n".join(lines))
    for _ in range(2):
        assert raccert("census in.jsonl --store s.db --json") == (2, totals(2, 2))
        assert "in.jsonl: line 2" in raccert.errors
        assert [(e["source"], e["line"]) for e in raccert("store errors s.db --json")[1]] == [("in.jsonl", 2)]
    (tmp_path / "in.jsonl").write_text("\n".join([lines[0], dumps(path(4), one_line=True), lines[2]]))
    assert raccert("census in.jsonl --store s.db --json") == (0, totals(3, 3))
    assert raccert("store errors s.db") == (0, "")


def test_an_unreadable_file_does_not_stop_the_others(raccert, tmp_path):
    (tmp_path / "empty").write_text("")
    (tmp_path / "in.g6").write_text(f"{TRIANGLE}\nD~\n{K7}\n{TRIANGLE}\n")
    assert raccert("census empty in.g6 --store s.db --json") == (2, totals(2, 1, 1))
    assert [error["line"] for error in raccert("store errors s.db --json")[1]] == [None, 2]


def test_lines_are_not_joined_into_one_simultaneous_problem(raccert, tmp_path):
    (tmp_path / "in.g6").write_text(f"{TRIANGLE}\n{K5}\n")
    assert raccert("census in.g6 --store s.db --kind simultaneous --json") == (2, totals(0, 0))


def test_limits_make_different_problems(stored):
    assert stored("census in.g6 --store s.db --bends 3 --json") == (3, totals(6, 4, 1, 1))
    assert stored("census in.g6 --store s.db --bends 0 --timeout 0 --json") == (3, totals(6, 4, 1, 1))


def test_a_fault_exits_4_and_the_run_goes_on(raccert, tmp_path, monkeypatch):
    def faulty(task, donors):
        outcome = misbehave(task, donors)
        return outcome if task.id == 2 else type(outcome)(task.id, note="on purpose", trouble="fault")

    monkeypatch.setattr(steps, "try_cheap_methods", faulty)
    (tmp_path / "in.g6").write_text(f"{K7}\n{TRIANGLE}\n")
    assert raccert("census in.g6 --store s.db --json") == (4, totals(2, 1, 0, 1))
    assert raccert("store errors s.db") == (0, "problem 1: on purpose\n")


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("graphs --vertices 5 --kind planar", totals(52, 51, 1)),
        ("cubic --vertices 6-8", totals(7, 7)),
        ("wheel-matching --vertices 5 --bends 2", totals(11, 11)),
        ("tree-matching --vertices 4 --bends 1 --fixed-edges", totals(17, 17)),
        ("triangulation-pairs --vertices 4", totals(2, 2)),
        ("planar-dual --vertices 3", totals(4, 4)),
    ],
)
def test_families(raccert, options, expected):
    assert raccert(f"census --store s.db --json --family {options}") == (0, expected)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("missing.g6", "missing.g6: no such file"),
        ("", "no such store"),
        ("--bends 1", "keep their kind and limits"),
        ("--family cubic", "go together"),
        ("--family cubic --vertices 100", "4 to 22 vertices"),
        ("--family cubic --vertices 8-6", "M-N"),
        ("--family cubic --vertices 6 --kind matched", "does not fit"),
        ("--family cubic --vertices 6 --workers 0", "from 1 to"),
        ("--family cubic --vertices 6 --timeout nan", "positive number"),
        ("--family cubic --vertices 6 --bends -1", "from 0 up"),
    ],
)
def test_bad_usage_makes_no_store(raccert, tmp_path, options, message):
    assert raccert(f"census --store s.db {options}") == (2, "")
    assert message in raccert.errors
    assert not (tmp_path / "s.db").exists()


def test_progress_has_an_estimate(raccert, monkeypatch):
    monkeypatch.setattr(progress, "LOG_EVERY", 0)
    raccert("census --store s.db --family graphs --vertices 4")
    assert "cheap methods: 100% 18/18 [00:00<00:00" in raccert.errors.replace("00:01<", "00:00<")
    raccert("census --store t.db --family graphs --vertices 4 --quiet")
    assert raccert.errors == ""


def test_list_and_table(stored):
    assert [(e["id"], e["line"]) for e in stored("store list s.db --vertices 7-7 --json")[1]] == [
        (2, 2),
        (3, 3),
    ]
    assert (
        stored("store list s.db --answer drawable")[1]
        == "1  drawable  3 vertices  3 edges  planar  in.g6:1\n"
    )
    assert stored("store table s.db")[1].splitlines() == [
        "rac, bends 0",
        "vertices  total  drawable  not drawable  unknown",
        "       3      1         1             0        0",
        "       7      2         0             1        1",
        "     all      3         1             1        1",
    ]
    assert [row["edges"] for row in stored("store table s.db --edges --json")[1]] == [3, 12, 21]
    assert stored("store list s.db --id 9")[0] == 2


def test_minimal_warns_of_smaller_unknowns(stored):
    (found,) = stored("store minimal s.db --json")[1]
    assert (found["id"], len(found["graphs"][0]), found["undecided_below"]) == (2, 21, 1)
    assert "may not be minimal" in stored("store minimal s.db")[1]


def test_exported_certificates_stand_alone(stored, tmp_path):
    assert stored("store export s.db -o out/")[0] == 0
    (tmp_path / "k7.json").write_text(dumps(complete(7)))
    (tmp_path / "triangle.json").write_text(dumps(rac(["01", "12", "02"])))
    assert stored("check out/1.json --problem triangle.json")[0] == 0
    assert stored("check out/2.json --problem k7.json")[0] == 0
    assert stored("check out/3.json")[0] == 2
    assert stored("store export s.db --problems -o all.jsonl")[0] == 0
    assert stored("census all.jsonl --store s.db --timeout 0 --json") == (3, totals(3, 1, 1, 1))
    assert stored("store export s.db -o s.db")[0] == 2


@pytest.mark.parametrize(
    "damage",
    [
        "UPDATE results SET answer = 'not_drawable' WHERE id = 1",
        "UPDATE results SET certificate = substr(certificate, 1, 9) WHERE id = 1",
        "UPDATE results SET certificate = (SELECT certificate FROM results WHERE id = 2) WHERE id = 1",
        "UPDATE problems SET problem = (SELECT problem FROM problems WHERE id = 3) WHERE id = 1",
        "UPDATE problems SET vertices = 2 WHERE id = 1",
        "UPDATE problems SET key = x'00' WHERE id = 1",
    ],
)
def test_verify_finds_damage(stored, damage):
    assert stored("store verify s.db") == (0, "2 verified, 0 rejected, 0 inconclusive, 1 unknown\n")
    with closing(sqlite3.connect("s.db", isolation_level=None)) as db:
        db.execute(damage)
    code, (failure, counts) = stored("store verify s.db --json")
    assert (code, failure["id"], failure["verdict"], counts["verified"]) == (1, 1, "rejected", 1)


def test_a_rejected_problem_can_be_decided_again(stored):
    with closing(sqlite3.connect("s.db", isolation_level=None)) as db:
        db.execute("UPDATE results SET certificate = x'00' WHERE id = 1")
    assert stored("store export s.db --id 1")[0] == 2
    assert stored("store verify s.db --reset")[0] == 1
    assert stored("census --store s.db --timeout 0 --json") == (3, totals(3, 1, 1, 1))
    assert stored("store verify s.db")[0] == 0


def test_a_store_of_version_one_opens_whole_and_goes_on(raccert, tmp_path):
    shutil.copy(ROOT / "corpora/stores/version-1.db", tmp_path / "old.db")
    assert raccert("store verify old.db --quiet")[1] == "5 verified, 0 rejected, 0 inconclusive, 1 unknown\n"
    assert "line 3" in raccert("store errors old.db")[1]
    (tmp_path / "again.g6").write_text(f"{TRIANGLE}\n")
    assert raccert("census again.g6 --store old.db --timeout 0 --json") == (3, totals(6, 1, 4, 1))


@pytest.mark.parametrize("command", ["store verify s.db", "store list s.db", "census --store s.db"])
def test_an_empty_file_is_no_store(raccert, tmp_path, command):
    (tmp_path / "s.db").touch()
    assert raccert(command) == (2, "")
    assert "empty" in raccert.errors
    assert (tmp_path / "s.db").read_bytes() == b""
    assert raccert("census --family cubic --vertices 4 --store s.db")[0] == 0


def test_checking_nothing_is_not_a_verification(stored):
    assert stored("store verify s.db --answer unknown")[0] == 3
    assert "no certificate to check" in stored.errors


def test_minimal_names_graphs_as_people_do(raccert, tmp_path):
    five = nx.complete_graph(6)
    five.remove_edges_from(list(five.edges(2)))  # z is third in the order of names
    named = Graph.of(combinations(["New York", "a-b", "2", "10", "c"], 2), ["z"], name="red")
    (tmp_path / "in.jsonl").write_text(dumps(Document("simultaneous", (named, Graph.of([("2", "c")])))))
    (tmp_path / "in.g6").write_text(f"{K34}\n")
    raccert("census in.g6 --kind planar --store s.db")
    raccert("census in.jsonl --store s.db")
    assert raccert("store minimal s.db")[1].splitlines() == [
        "planar, bends 0",
        "problem 1: 7 vertices, 12 edges, not drawable; from in.g6:1",
        f"  K3,4, graph6 {K34}",
        "    0-3 0-4 0-5 0-6 1-3 1-4 1-5 1-6 2-3 2-4 2-5 2-6",
        "",
        "simultaneous, bends 0+0",
        "problem 2: 6 vertices, 11 edges, not drawable; from in.jsonl",
        "  red, graph6 " + nx.to_graph6_bytes(five, header=False).decode().strip(),
        '    2-c 2-10 2-"a-b" 2-"New York" c-10 c-"a-b" c-"New York" 10-"a-b" 10-"New York" "a-b"-"New York" z',
        "  graph 2, K2, graph6 E_??",
        "    2-c",
    ]


def test_times_add_up_over_runs_and_name_the_method(stored):
    assert "most of the time: " in stored.errors
    stored("census --store s.db --timeout 60")
    rows = {(row["step"], row["method"]): row for row in stored("store times s.db --json")[1]}
    (searched,) = stored("store list s.db --id 3 --json")[1]
    assert rows["searching for a drawing", searched["method"]]["runs"] == 1
    assert rows["trying the constructions", None]["runs"] == 2
    assert {method for step, method in rows if step == "checking"} == {
        "planar",
        "counting",
        searched["method"],
    }
    seconds = [row["seconds"] for row in rows.values()]
    assert seconds == sorted(seconds, reverse=True) and seconds[-1] > 0
    assert stored("store times s.db")[1].split("\n")[0].split() == [
        "step",
        "decided",
        "by",
        "runs",
        "seconds",
        "share",
    ]
