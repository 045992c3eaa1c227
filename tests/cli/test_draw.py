import random
from dataclasses import replace
from itertools import combinations, pairwise

import networkx as nx
import pytest

import raccert
from raccert.constructions import registry
from tests.checkers.test_rules import drawing
from tests.cli.running import edge_list, run, written

PATH = list(pairwise("abcdef"))
OTHER_PATH = list(pairwise("cfadbe"))
MATCHING = ["ad", "bf", "ce"]


@pytest.fixture
def draw(tmp_path):
    def draw(*contents, options=()):
        files = [
            written(tmp_path, f"{i}.txt", edge_list(c) if isinstance(c, list) else c)
            for i, c in enumerate(contents)
        ]
        return run("draw", *files, "-o", tmp_path / "out.json", *options)

    return draw


def test_draw_check_and_show(draw, tmp_path):
    (answer,) = draw(MATCHING, PATH, options=["--json"]).objects
    assert (answer["answer"], answer["method"]) == ("drawable", "path-matching")
    assert run("check", tmp_path / "out.json").code == 0
    assert run("show", tmp_path / "out.json", "-o", tmp_path / "out.svg").code == 0
    assert (tmp_path / "out.svg").read_text().count("<svg") == 1


def test_no_answer_says_what_would_do_and_keeps_the_old_file(draw, tmp_path):
    (tmp_path / "out.json").write_text("old")
    result = draw(PATH, OTHER_PATH, options=["--bends", "0"])
    assert result.code == 3
    assert "graph 2: a path" in result.err and "needs up to 1 + 1 bends" in result.err
    assert (tmp_path / "out.json").read_text() == "old"


@pytest.mark.parametrize("options", [[], ["--bends", "0"], ["--construction", "two-planar"]])
def test_a_non_planar_graph_is_refused_with_a_kuratowski_subgraph(draw, options):
    result = draw(list(combinations("abcde", 2)), PATH, options=options)
    assert result.code == 3
    assert "K5" in result.err


def test_limits_of_each_graph_steer_the_choice(draw):
    tree = [("a", v) for v in "bcd"] + [("d", "e"), ("d", "f")]
    problem = drawing("simultaneous", [{"edges": MATCHING, "max_bends": 0}, {"edges": tree, "max_bends": 1}])
    assert draw(problem, options=["--json"]).objects[0]["method"] == "tree-matching"
    assert draw({**problem, "grid": [2, 3]}).code == 3
    assert draw(problem, options=["--bends", "0"]).code == 3


def test_a_named_construction_implies_the_kind_of_plain_graphs(draw, tmp_path):
    assert draw("C~\n", options=["--construction", "dual-grid"]).code == 0
    certificate = raccert.load(tmp_path / "out.json")
    assert (certificate.kind, certificate.right_angles) == ("dual", False)
    assert (
        draw(drawing("dual", [list(combinations("abcd", 2))]), options=["--construction", "dual-grid"]).code
        == 3
    )


@pytest.mark.parametrize(
    "options", [["--construction", "magic"], ["--bends", "-1"], ["--kind", "matched"], ["--any-angles"]]
)
def test_bad_requests_exit_2(draw, options):
    assert draw(PATH, options=options).code == 2


def test_a_file_of_many_graphs_gives_json_lines(draw, tmp_path):
    result = draw("C~\n!!\nIheA@GUAo\n", options=["--json", "--bends", "0"])
    assert result.code == 2
    assert [(o["line"], o["answer"]) for o in result.objects] == [
        (1, "drawable"),
        (2, "unknown"),
        (3, "drawable"),
    ]
    assert [o["verdict"] for o in run("check", "--json", tmp_path / "out.json").objects] == ["verified"] * 2


def test_a_wrong_drawing_is_never_written(draw, tmp_path, monkeypatch):
    def collapse(problem, _):
        return replace(problem, points=dict.fromkeys(problem.vertices, (0, 0)))

    monkeypatch.delenv("RACCERT_DEBUG", raising=False)
    wrong = replace(registry.named("planar")[0], build=collapse)
    monkeypatch.setattr(registry, "constructions", lambda kind=None: [wrong])
    result = draw(PATH)
    assert result.code == 4
    assert "coincident-vertices" in result.err
    assert not (tmp_path / "out.json").exists()


def test_list_shows_every_construction():
    listed = run("list", "--json").objects
    assert len({entry["name"] for entry in listed}) == 30
    assert all(entry["input"] and entry["grid"] and entry["source"] in run("list").out for entry in listed)


def test_the_api_takes_networkx_graphs(tmp_path):
    result = raccert.draw(nx.petersen_graph(), bends=0)
    raccert.save(result, tmp_path / "petersen.json")
    assert raccert.check(tmp_path / "petersen.json", problem=nx.petersen_graph()).bends == (0,)
    assert not raccert.check(result, problem=nx.cycle_graph(10))

    square = nx.complete_graph(4)
    nx.set_node_attributes(square, {0: (0, 0), 1: (0.1, 0), 2: (0.1, 0.1), 3: (0, 0.1)}, "pos")
    assert raccert.check(square).crossings == 1
    assert not raccert.check(square, kind="planar")
    with pytest.raises(raccert.InputError, match="same name"):
        raccert.draw(nx.Graph([(7, "a"), ("7", "b")]))


def test_every_exported_name_exists():
    assert all(getattr(raccert, name).__name__.removeprefix("raccert.") == name for name in raccert.__all__)


@pytest.mark.slow
def test_a_path_and_a_matching_on_100000_vertices(draw):
    order = random.Random(0).sample(range(100_000), 100_000)
    result = draw(list(pairwise(range(100_000))), list(zip(order[::2], order[1::2])), options=["--json"])
    assert result.objects[0]["verdict"] == "verified"


def test_with_no_construction_solve_is_suggested(tmp_path):
    done = run("draw", written(tmp_path, "k6.g6", "E~~w\n"), "--bends", 0)
    assert done.code == 3
    assert "`raccert solve` searches" in done.err.splitlines()[-1]


@pytest.mark.parametrize("command", ["draw", "solve"])
def test_with_no_output_the_answer_is_printed_and_nothing_is_written(tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    done = run(command, written(tmp_path, "k3.g6", "Bw\n"), "--json")
    assert (done.code, done.objects[0]["answer"]) == (0, "drawable")
    assert [file.name for file in tmp_path.iterdir()] == ["k3.g6"]
