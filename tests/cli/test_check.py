import csv
import json
import re
import subprocess
import sys

import pytest

import raccert
from tests.checkers.test_rules import CROSS, drawing, edit
from tests.cli.running import run, written

SKEW = edit(CROSS, ("points", "d"), [2, 2])


def test_each_file_gets_a_line_and_the_highest_code_wins(tmp_path):
    files = [written(tmp_path, f"{i}.json", c) for i, c in enumerate([CROSS, json.dumps(CROSS)[:-5], SKEW])]
    result = run("check", "--json", *files, tmp_path / "missing.json")
    assert result.code == 2
    good, damaged, skew, missing = result.objects
    assert [o["file"] for o in result.objects[:3]] == list(map(str, files))
    assert (good["verdict"], good["answer"], good["crossings"], good["violations"]) == (
        "verified",
        "drawable",
        1,
        [],
    )
    assert (damaged["verdict"], missing["verdict"], skew["verdict"]) == ("invalid", "invalid", "rejected")
    assert "cut short" in damaged["error"]
    assert "answer" not in skew and "crossings" not in skew
    assert (skew["violations"][0]["rule"], skew["violations"][0]["point"]) == ("angle", ["1.5", 1])
    assert [run("check", *files[i::2]).code for i in (0, 1)] == [1, 2]


@pytest.mark.parametrize("engine", ["sweep", "reference"])
def test_all_measures_a_rejected_drawing(tmp_path, engine):
    (report,) = run("check", "--json", "--all", "--engine", engine, written(tmp_path, "s.json", SKEW)).objects
    assert report["crossings"] == 1
    assert report["min_angle"] == pytest.approx(63.4349488)


def test_text_states_the_claim_and_the_measures(tmp_path):
    out = run("check", written(tmp_path, "c.json", {**CROSS, "grid": [5, 4]})).out
    assert "verified: a RAC drawing of 4 vertices and 2 edges" in out
    assert "a grid of at most 5 x 4" in out and "grid 3 x 3" in out
    assert "raccert snap" in run("check", written(tmp_path, "s.json", SKEW)).out


def test_a_problem_is_bad_input_and_another_problem_a_rejection(tmp_path):
    problem = written(tmp_path, "p.json", drawing("rac", [["ab", "bc"]]))
    result = run("check", problem)
    assert (result.code, result.out) == (2, "")
    assert "p.json" in result.err and "no evidence" in result.err
    assert run("check", written(tmp_path, "c.json", CROSS), "--problem", problem).code == 1


@pytest.mark.parametrize("arguments", [[], ["check"], ["nonsense"], ["check", "x", "--engine", "float"]])
def test_bad_usage_exits_2(arguments):
    assert run(*arguments).code == 2


def test_a_fault_exits_4_without_a_traceback(tmp_path, monkeypatch):
    monkeypatch.delenv("RACCERT_DEBUG", raising=False)
    monkeypatch.setattr("raccert.cli.check.verify", lambda *_, **__: 1 / 0)
    result = run("check", written(tmp_path, "c.json", CROSS))
    assert result.code == 4
    assert "ZeroDivisionError" in result.err and "Traceback" not in result.err


def test_checking_a_rational_file_from_standard_input_loads_no_heavy_library():
    heavy = ("networkx", "numpy", "z3", "flint", "scipy", "numba", "raccert.constructions", "raccert.solvers")
    script = f"import sys; from raccert.cli import main; print(main(['check', '-']), set({heavy}) & set(sys.modules))"
    text = json.dumps(edit(CROSS, ("points", "d"), [1, "7/3"]))
    output = subprocess.run([sys.executable, "-c", script], input=text, capture_output=True, text=True).stdout
    assert output.splitlines()[-1] == "0 set()"


@pytest.mark.real
@pytest.mark.parametrize("engine", ["sweep", "reference"])
def test_the_cases_that_break_other_tools(samples, engine):
    with open(samples / "cases" / "expected.tsv") as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if row["verdict"] != "graph"]
    found = run(
        "check", "--json", "--all", "--engine", engine, *(samples / "cases" / row["file"] for row in rows)
    )
    assert [(o["verdict"], o["crossings"]) for o in found.objects] == [
        (r["verdict"], int(r["crossings"])) for r in rows
    ]


@pytest.mark.real
def test_published_figures_get_a_verdict_or_a_named_refusal(samples):
    files = sorted((samples / "real" / "gd-collection" / "rac").glob("*.geg"))
    found = dict(
        zip((file.stem for file in files), run("check", "--json", "--all", *files).objects, strict=True)
    )
    assert all(
        "curve" in o["error"] or "loop" in o["error"] for o in found.values() if o["verdict"] == "invalid"
    )
    assert found["GD10_383-388_4"]["verdict"] == "verified"
    assert found["GD10_13-24_2"]["verdict"] == "rejected"
    assert 90 - found["GD10_13-24_2"]["min_angle"] == pytest.approx(0.04, abs=0.01)


@pytest.mark.parametrize("claim", [{}, {"grid": [3, 3]}])
def test_json_with_a_huge_grid_is_read_by_an_ordinary_library(tmp_path, claim):
    wide = {**edit(CROSS, ("points", "b"), ["9" * 5000, 1]), **claim}
    (report,) = run("check", "--json", written(tmp_path, "w.json", wide)).objects
    assert report["grid"] == ["1" + "0" * 5000, 3]
    assert [v["spans"] for v in report["violations"]] == [report["grid"]] * len(claim)


def test_a_huge_bend_limit_in_a_refutation_is_a_rejection_and_no_fault(tmp_path):
    refuted = drawing("rac", [{"edges": ["ab"], "max_bends": 77}], refutation={"method": "counting"})
    file = written(tmp_path, "r.json", json.dumps(refuted).replace("77", "7" * 5000))
    result = run("check", file, "--problem", written(tmp_path, "p.json", drawing("rac", [["ab"]])))
    assert result.code == 1 and "assumes at most 777" in result.out


@pytest.mark.parametrize("engine", ["sweep", "reference"])
def test_a_crossing_of_high_degree_beyond_the_floats_is_reported(tmp_path, engine):
    points = {
        "a": [0, 0],
        "b": ["4e400*root(x^7-2,1,2)", "root(x^7-5,1,2)"],
        "c": ["1e400*root(x^7-3,1,2)", -5],
        "d": ["2e400*root(x^7-7,1,2)", 9],
    }
    result = run("check", "--engine", engine, written(tmp_path, "h.json", {**CROSS, "points": points}))
    assert result.code == 1 and re.search(r"about \(1\.\d+e\+400, 0\.\d+\)", result.out)


def test_an_empty_name_for_the_problem_is_not_the_same_as_none(tmp_path):
    assert run("check", written(tmp_path, "c.json", CROSS), "--problem", "").code == 2


def test_all_still_measures_a_drawing_of_another_problem(tmp_path):
    problem = written(tmp_path, "p.json", drawing("planar", [["ab", "cd"]]))
    files = written(tmp_path, "c.json", CROSS), written(tmp_path, "s.json", SKEW)
    reports = run("check", "--json", "--all", "--problem", problem, *files).objects
    assert [[v["rule"] for v in o["violations"]] for o in reports] == [["problem"], ["problem", "angle"]]
    assert [(o["verdict"], o.get("answer"), o["crossings"]) for o in reports] == [("rejected", None, 1)] * 2


@pytest.mark.parametrize("kind", ["planar", "simultaneous"])
def test_kind_also_applies_to_a_problem_in_another_format(tmp_path, kind):
    nodes = [{"id": name, "x": i, "y": i * i} for i, name in enumerate("abc")]
    edges = [{"source": "a", "target": "b", "color": "red"}, {"source": "b", "target": "c", "color": "blue"}]
    figure = written(tmp_path, "f.json", {"nodes": nodes, "edges": edges})
    edges[1]["source"] = "a"
    other = written(tmp_path, "o.json", {"nodes": nodes, "edges": edges})
    assert [run("check", figure, "--kind", kind, "--problem", p).code for p in (figure, other)] == [0, 1]
    assert [bool(raccert.check(figure, kind=kind, problem=p)) for p in (figure, other)] == [True, False]


def test_a_certificate_is_not_verified_under_another_kind(tmp_path):
    file = written(tmp_path, "c.json", CROSS)
    refused = run("check", file, "--kind", "planar")
    assert refused.code == 2 and "of kind rac, not planar" in refused.err
    assert run("check", file, "--kind", "rac").code == 0


def test_a_certificate_may_break_its_line_anywhere(tmp_path):
    text = '{"raccert":1,"kind":"rac","graphs":[{"edges":[["a","b"]]}],"points":{"a":[0,0],"b":[1,1]}}'
    for i in range(1, len(text)):
        if text[i - 1] in "{}[],:" or text[i] in "{}[],:":
            (tmp_path / "c.json").write_text(f"{text[:i]}\n{text[i:]}")
            assert raccert.check(tmp_path / "c.json").claim.startswith(
                "a RAC drawing of 2 vertices and 1 edge "
            )


@pytest.mark.parametrize("command", ["draw", "solve"])
@pytest.mark.parametrize("count", [1, 2])
def test_an_interrupted_problem_still_gets_its_json_line(tmp_path, monkeypatch, command, count):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(f"raccert.cli.{command}.{command}_problem", interrupt)
    problems = written(tmp_path, "p.json", (json.dumps(drawing("rac", [["ab"]])) + "\n") * count)
    result = run(command, problems, "-o", tmp_path / "out.json", "--json")
    assert [(o["answer"], o["method"], o["reason"]) for o in result.objects] == [
        ("unknown", None, "interrupted")
    ]
    assert result.code == 3 and not (tmp_path / "out.json").exists()


@pytest.mark.parametrize("damaged", [",", "]junk", "}", "junk", "{"])
def test_a_damaged_second_line_spoils_no_other(tmp_path, damaged):
    file = written(tmp_path, "many.jsonl", f"{json.dumps(CROSS)}\n{damaged}\n{json.dumps(CROSS)}\n")
    verdicts = [line["verdict"] for line in run("check", file, "--json").objects]
    assert verdicts == ["verified", "invalid", "verified"]
