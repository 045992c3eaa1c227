"""The commands that answer problems say what they read, and what they leave aside."""

import json

import pytest

from tests.cli.running import run, written

POINTS = {"a": [0, 0], "b": [2, 0], "c": [0, 2]}
DRAWINGS = {
    "raccert JSON": {"raccert": 1, "kind": "rac", "graphs": [{"edges": [["a", "b"]], "vertices": ["c"]}]}
    | {"points": POINTS},
    "contest JSON": {
        "nodes": [{"id": v, "x": x, "y": y} for v, (x, y) in POINTS.items()],
        "edges": [{"source": "a", "target": "b"}],
    },
}


def command(name, tmp_path):
    return [name, "--store", tmp_path / "db", "--workers", 1] if name == "census" else [name]


@pytest.mark.parametrize("name", ["draw", "solve", "census"])
def test_the_size_and_the_format_are_told(tmp_path, name):
    done = run(*command(name, tmp_path), written(tmp_path, "g", "from,to\na,b\nb,c\n"), "--json")
    assert done.code == 0 and len(done.objects) == 1
    assert "raccert: read 3 vertices and 2 edges as edge list\n" in done.err
    assert "line 1 is a header" in done.err and "coordinates" not in done.err


def test_many_graphs_are_told_in_one_line(tmp_path):
    done = run("draw", written(tmp_path, "g", "Dhc\nC~\n"))
    assert done.err == "raccert: read 9 vertices and 11 edges as graph6, in 2 graphs or problems\n"


def test_each_of_several_files_is_told(tmp_path):
    first, second = written(tmp_path, "g", "0 1\n1 2\n"), written(tmp_path, "h", "A_\n")
    assert run("draw", first, second).err.splitlines() == [
        f"raccert: read 3 vertices and 2 edges as edge list from {first}",
        f"raccert: read 2 vertices and 1 edge as graph6 from {second}",
    ]


@pytest.mark.parametrize("format", DRAWINGS)
def test_ignored_coordinates_are_told(tmp_path, format):
    path = written(tmp_path, "g", DRAWINGS[format])
    assert run("draw", path).err.splitlines() == [
        f"raccert: read 3 vertices and 1 edge as {format}",
        "raccert: the input's coordinates are ignored; --keep-points keeps each vertex where it is",
    ]
    assert "are ignored" not in run("draw", path, "--keep-points").err


def test_ignored_bends_are_told(tmp_path):
    text = json.dumps(DRAWINGS["raccert JSON"]).replace('"b"]', '"b", [1, -1]]')
    assert "bends are ignored" in run("draw", written(tmp_path, "g", text), "--keep-points").err
