"""Every file that other people made is read, or refused for a reason that a second look confirms."""

import csv
import json
import re
from collections import Counter

import networkx as nx
import pytest

from raccert import check
from raccert.errors import InputError
from raccert.formats import read, read_records
from raccert.model.validation import validate
from tests.formats.test_every_format import fuzz

pytestmark = pytest.mark.real

COUNTS = {
    ("GEG", "read"): 93,
    ("GEG", "curve"): 36,
    ("contest JSON", "read"): 8,
    ("GraphML", "read"): 2,
    ("GraphML", "curve"): 2,
    ("GML", "read"): 17,
    ("DOT", "read"): 10,
    ("DOT", "curve"): 9,
    ("Ipe", "read"): 4,
    ("graph6", "read"): 11,
    ("sparse6", "read"): 1,
    ("raccert", "read"): 9,
    (".json", "loop"): 1,
    (".graphml", "loop"): 6,
}


def graph_files(samples):
    paths = sorted([*samples.glob("real/*/**/*"), *samples.glob("cases/*")])
    return [
        p for p in paths if p.is_file() and p.name != "LICENSE" and p.suffix not in (".md", ".csv", ".tsv")
    ]


def outcome(path):
    try:
        formats = set()
        for record in read_records(path):
            assert record.error is None
            formats.add(record.format)
        validate(record.document)
        return *formats, "read"
    except InputError as error:
        if "has a loop" in str(error):
            return path.suffix, "loop"
        assert "is a curve" in str(error)
        try:
            return read(path, geometry=False).format, "curve"
        except InputError:
            return path.suffix, "loop"


def test_counts_per_format(samples):
    assert Counter(map(outcome, graph_files(samples))) == COUNTS


def test_geg_against_the_plain_json(samples):
    for path in samples.glob("real/gd-collection/*/*.geg"):
        plain = json.loads(path.read_text())
        if any("C" in edge["path"] for edge in plain["edges"]):
            assert outcome(path) == ("GEG", "curve")
            continue
        points = read(path).document.points
        assert {v: list(map(float, p)) for v, p in points.items()} == {
            n["id"]: n["position"] for n in plain["nodes"]
        }


def test_a_figure_reads_alike_as_dot_and_as_geg(samples):
    def polylines(path, sign):
        document = read(path).document
        points = document.points
        top = max(sign * y for _, y in points.values())
        routes = ((points[u], *bends, points[v]) for u, v, bends in document.graphs[0].edges)
        return {tuple((x, round(float(top - sign * y), 5)) for x, y in route) for route in routes}

    twins = [(path, *samples.glob(f"real/*/*/{path.stem}.geg")) for path in samples.glob("real/*/dot/*.gv")]
    straight = [(dot, geg) for dot, geg in twins if outcome(geg)[1] == "read"]
    assert len(straight) == 8
    assert all(polylines(dot, 1) == polylines(geg, -1) for dot, geg in straight)


def test_loops_are_true(samples):
    for path in samples.glob("real/graphml-yed/*.graphml"):
        has_loop = bool(re.search(r'source="([^"]+)" target="\1"', path.read_text()))
        assert (outcome(path)[1] == "loop") == has_loop


def test_gml_has_as_many_vertices_and_edges_as_the_file(samples):
    for path in samples.glob("real/**/*.gml*"):
        graph, text = read(path).document.graphs[0], path.read_text()
        assert [len(graph.vertices), len(graph.edges)] == [
            len(re.findall(rf"\b{k}\s*\[", text)) for k in ("node", "edge")
        ]


def test_graph6_and_sparse6_against_networkx(samples):
    for path in samples.glob("real/g6-*/*6"):
        parse = nx.from_sparse6_bytes if path.suffix == ".s6" else nx.from_graph6_bytes
        for line, record in zip(path.read_bytes().split()[:40], read_records(path)):
            ours = nx.Graph((int(u), int(v)) for u, v in record.document.graphs[0].pairs())
            assert nx.utils.edges_equal(ours.edges, parse(line).edges)


def test_the_cases(samples):
    for row in csv.DictReader((samples / "cases/expected.tsv").read_text().splitlines(), delimiter="\t"):
        path = samples / "cases" / row["file"]
        if row["verdict"] == "graph":
            graph = read(path).document.graphs[0]
            assert row["note"] == f"{len(graph.vertices)} vertices, {len(graph.edges)} edges"
        else:
            verdict = check(path, all=True)
            assert (verdict.verdict, verdict.crossings) == (row["verdict"], int(row["crossings"]))


def test_fuzzing_real_files(samples, tmp_path):
    seeds = [path.read_bytes() for path in graph_files(samples) if path.suffix != ".geg"]
    assert all(fuzz(tmp_path, [seed for seed in seeds if len(seed) < 12_000], 500, seed=1))
