"""`convert` writes what was read, and loses nothing in silence."""

import json
import subprocess
from fractions import Fraction
from itertools import pairwise
from random import Random

import networkx as nx
import pytest

import raccert
from raccert import Document, Edge, Graph
from tests.cli.running import edge_list, run, written
from tests.paths import ROOT

DRAWING_SUFFIXES = ["json", "graphml", "gml", "dot"]
NAMES = ["a", "b c", 'say "x"', "<&>", "Émile", "7", "-1.5", "node", "x,y", "#z", "名"]
THIRDS = {
    "raccert": 1,
    "kind": "rac",
    "graphs": [{"edges": [[1, 2]]}],
    "points": {"1": [0, 0], "2": ["1/3", 1]},
}


def random_drawing(seed, graphs=1):
    random = Random(seed)
    names = random.sample(NAMES, random.randint(3, len(NAMES)))

    def point():
        return tuple(Fraction(random.randint(-(10**6), 10**6), random.choice([1, 8, 10**22])) for _ in "xy")

    def graph():
        pairs = nx.gnm_random_graph(len(names), random.randint(1, 12), random.getrandbits(32)).edges
        edges = (
            Edge(names[u], names[v], tuple(point() for _ in range(random.randint(0, 3)))) for u, v in pairs
        )
        return Graph(tuple(edges), tuple(names))

    kind = "rac" if graphs == 1 else "simultaneous"
    return Document(kind, tuple(graph() for _ in range(graphs)), {name: point() for name in names})


def content(document):
    return dict(document.points), [set(graph.edges) for graph in document.graphs]


@pytest.mark.parametrize("suffix", DRAWING_SUFFIXES)
@pytest.mark.parametrize("graphs", [1, 3])
def test_drawings_come_back_exactly(tmp_path, suffix, graphs):
    for seed in range(15):
        drawing = random_drawing(seed, graphs)
        raccert.save(drawing, tmp_path / "in.json")
        result = run("convert", tmp_path / "in.json", "-o", tmp_path / f"out.{suffix}")
        assert result.code == 0, result.err
        assert content(raccert.load(tmp_path / f"out.{suffix}", kind=drawing.kind)) == content(drawing)


@pytest.mark.parametrize(
    ("suffix", "reader"),
    [("graphml", nx.read_graphml), ("gml", nx.read_gml), ("g6", nx.read_graph6), ("txt", nx.read_edgelist)],
)
def test_networkx_reads_the_same_graph(tmp_path, suffix, reader):
    graph = nx.petersen_graph()
    source = written(tmp_path, "in.edges", edge_list(graph.edges))
    assert run("convert", source, "-o", tmp_path / f"out.{suffix}").code == 0
    assert nx.utils.edges_equal(nx.relabel_nodes(reader(tmp_path / f"out.{suffix}"), int).edges, graph.edges)


@pytest.mark.parametrize("suffix", ["txt", "csv"])
def test_odd_names_in_an_edge_list(tmp_path, suffix):
    graph = Graph.of(pairwise(NAMES))
    raccert.save(Document("rac", (graph,)), tmp_path / "in.json")
    assert run("convert", tmp_path / "in.json", "-o", tmp_path / f"out.{suffix}").code == 0
    assert raccert.load(tmp_path / f"out.{suffix}").graphs[0].pairs() == graph.pairs()


@pytest.mark.parametrize(
    ("given", "suffix", "cause"),
    [
        (THIRDS, "graphml", "1/3 is none"),
        (THIRDS | {"points": {"1": [0, 0], "2": ["sqrt(2)", 1]}}, "dot", "would not stay exact"),
        (THIRDS | {"graphs": [{"edges": [[1, 2, [5, 5]]]}]}, "g6", "bends"),
        (THIRDS | {"graphs": [{"edges": [[1, 2, [5, 5]]]}]}, "txt", "bends"),
        (
            {"raccert": 1, "kind": "rac", "graphs": [{"edges": [[1, 2]], "vertices": [3]}]},
            "csv",
            "has no edge",
        ),
        (json.loads((ROOT / "corpora/refutations/k6.json").read_text()), "gml", "refutation"),
    ],
)
def test_a_loss_must_be_asked_for(tmp_path, given, suffix, cause):
    source, out = written(tmp_path, "in.json", given), tmp_path / f"out.{suffix}"
    refused = run("convert", source, "-o", out)
    assert refused.code == 2 and cause in refused.err and "--lossy" in refused.err and not out.exists()
    allowed = run("convert", source, "-o", out, "--lossy", "--json")
    assert allowed.code == 0 and allowed.objects[0]["notes"] and raccert.load(out).graphs[0].edges


def test_what_is_left_out_is_told(tmp_path):
    result = run(
        "convert", written(tmp_path, "in.json", THIRDS | {"max_crossings": 2}), "-o", tmp_path / "out.g6"
    )
    assert result.code == 0
    assert all(words in result.err for words in ("coordinates are left out", "max_crossings", "no names"))


def test_a_file_of_many(tmp_path):
    source = written(tmp_path, "in.g6", "Dhc\nD~{\n")
    assert run("convert", source, "-o", tmp_path / "out.jsonl").code == 0
    assert run("convert", tmp_path / "out.jsonl", "-o", tmp_path / "back", "--to", "graph6").code == 0
    assert (tmp_path / "back").read_text() == source.read_text()
    assert "--view N" in run("convert", source, "-o", tmp_path / "out.gml").err
    assert run("convert", source, "-o", tmp_path / "out.gml", "--view", 2).code == 0
    assert len(nx.read_gml(tmp_path / "out.gml").edges) == 10


def test_refusals(tmp_path):
    unspeakable = {"raccert": 1, "kind": "rac", "graphs": [{"edges": [["a\0", "b"]]}]}
    for source, out, cause in [
        (written(tmp_path, "in.json", unspeakable), "out.graphml", "would not read back"),
        (ROOT / "corpora/drawings/two-planar.json", "out.g6", "2 graphs"),
        (ROOT / "corpora/drawings/matched-trees.json", "out.dot", "kind matched"),
        (ROOT / "corpora/drawings/k5.json", "out.svg", "raccert show"),
    ]:
        result = run("convert", source, "-o", tmp_path / out)
        assert result.code == 2 and cause in result.err


@pytest.mark.real
def test_graphviz_draws_our_dot_as_it_is(tmp_path):
    points = {"a": [0, 0], "b": [200, 0], "c": [100, -100], "d": [150, 150]}
    drawing = THIRDS | {"graphs": [{"edges": [["a", "b"], ["c", "d", [100, 100]]]}], "points": points}
    assert run("convert", written(tmp_path, "in.json", drawing), "-o", tmp_path / "out.dot").code == 0
    subprocess.run(["neato", "-n2", "-Tsvg", "-o", "out.svg", "out.dot"], cwd=tmp_path, check=True)
    verdict = raccert.check(tmp_path / "out.svg")
    assert verdict and verdict.crossings == 1
