"""The command and the function."""

import json
from dataclasses import replace
from random import Random

import networkx as nx
import pytest

import raccert
from raccert.cli import main
from raccert.model import Document, Graph
from raccert.model.certificate import dumps
from tests.formats.samples import DRAWINGS, saved
from tests.render.documents import NEEDLE, PROBLEM, cross


@pytest.mark.parametrize(
    ("suffix", "sign"),
    [("svg", "<svg"), ("html", "<!DOCTYPE html>"), ("tex", "tikzpicture"), ("IPE", "<ipe")],
)
def test_a_rejected_drawing_is_shown_too(tmp_path, capsys, suffix, sign):
    out = tmp_path / f"out.{suffix}"
    assert main(["show", str(saved(tmp_path, dumps(NEEDLE))), "-o", str(out)]) == 0
    assert sign in out.read_text(encoding="utf-8")
    assert "Rejected: 2 violations" in capsys.readouterr().out


def test_assumptions_and_json(tmp_path, capsys):
    source = saved(tmp_path, DRAWINGS["GEG"].replace("M20,-30.5", "M20,-30"))
    assert main(["show", str(source), "-o", str(tmp_path / "a.svg"), "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert report["verdict"] == "verified"
    assert "extended to its centre" in report["assumptions"][0]


def test_labels_can_be_switched(tmp_path, capsys):
    for flags, count in ([], 4), (["--no-labels"], 0):
        assert main(["show", str(saved(tmp_path, dumps(cross()))), "-o", "-", *flags]) == 0
        assert capsys.readouterr().out.count("<text") == count


@pytest.mark.parametrize(
    ("content", "out", "cause"),
    [
        (DRAWINGS["Ipe"], "a.png", "expected .svg"),
        (DRAWINGS["Ipe"], "absent/a.svg", "does not exist"),
        (DRAWINGS["Ipe"], "in.ipe", "would replace"),
        ("{", "a.svg", "cut short"),
    ],
    ids=range(4),
)
def test_bad_input_writes_nothing(tmp_path, capsys, content, out, cause):
    source = saved(tmp_path, content, "in.ipe")
    assert main(["show", str(source), "-o", str(tmp_path / out)]) == 2
    assert cause in capsys.readouterr().err
    assert (list(tmp_path.iterdir()), source.read_text()) == ([source], content)


def test_the_function_returns_the_verdict(tmp_path):
    out = tmp_path / "a.svg"
    assert raccert.show(cross(), out).verified
    assert raccert.show(PROBLEM, out) is None
    assert raccert.show(nx.petersen_graph(), out) is None
    assert out.read_text(encoding="utf-8").count("<circle") == 10


def test_a_refutation_is_called_verified_only_if_it_is(tmp_path):
    out = tmp_path / "a.html"
    refuted = raccert.solve(nx.complete_graph(7)).certificate
    assert raccert.show(refuted, out).answer == "not_drawable"
    assert "Verified: " in out.read_text(encoding="utf-8")
    path = replace(refuted.graphs[0], edges=refuted.graphs[0].edges[:3])
    assert not raccert.show(replace(refuted, graphs=(path,)), out)
    assert "Verified" not in out.read_text(encoding="utf-8")


def test_a_tangle_is_shown_without_visiting_every_crossing(tmp_path):
    random = Random(1)
    points = {str(v): (random.randrange(10**6), random.randrange(10**6)) for v in range(3000)}
    tangle = Document("rac", (Graph.of((v, v + 1) for v in range(2999)),), points)
    assert len(raccert.show(tangle, tmp_path / "a.svg").violations) == 1
    assert "only the first violation" in (tmp_path / "a.svg").read_text(encoding="utf-8")
