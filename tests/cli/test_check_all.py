"""`check --all` prints violations as it finds them."""

import json
from collections import Counter
from random import Random

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import raccert
from raccert.checkers import verify
from raccert.cli.check_reports import LISTED, WORST
from raccert.cli.verdicts import verdict_to_json
from raccert.model.jsontext import to_json_text
from tests.checkers.test_engines_agree import drawings
from tests.cli.running import run


@pytest.fixture
def tangle(tmp_path):
    graph, random = nx.gnm_random_graph(30, 70, seed=1), Random(1)
    nx.set_node_attributes(graph, {v: (random.randrange(12), random.randrange(12)) for v in graph}, "pos")
    raccert.save(graph, tmp_path / "tangle.json")
    return tmp_path / "tangle.json"


def test_json_has_them_all(tangle):
    result = run("check", tangle, tangle, "--all", "--json")
    whole = json.loads(to_json_text(verdict_to_json(verify(raccert.load(tangle), every=True), True)))
    assert result.code == 1 and result.objects == [{"file": str(tangle), **whole}] * 2


def test_people_get_the_counts_and_the_worst(tangle):
    violations = raccert.check(tangle, all=True).violations
    angles = sorted((v for v in violations if v.rule == "angle"), key=lambda v: -v.details["degrees_off"])
    lines = run("check", tangle, "--all").out.splitlines()
    assert sum(line.startswith("  angle") for line in lines) == LISTED < len(angles)
    assert any(f"by rule: angle {len(angles)}, " in line for line in lines)
    assert [line for line in lines if "worst" in line] == [
        f"  worst: angle: {v.message}" for v in angles[:WORST]
    ]


@given(drawings, st.sampled_from(["sweep", "reference"]))
def test_each_violation_is_told_once_and_few_are_kept(drawing, engine):
    told = []
    streamed = verify(drawing, engine=engine, every=True, tell=told.append)
    whole = verify(drawing, engine=engine, every=True)
    assert told == list(whole.violations)
    assert (streamed.verdict, streamed.crossings) == (whole.verdict, whole.crossings)
    kept = Counter((v.rule, v.graph) for v in streamed.violations if v.rule in ("angle", "overlap"))
    assert set(kept.values()) <= {1}
