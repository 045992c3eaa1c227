"""`raccert snap`: output, exit codes, and what is left on the disk."""

import pytest

import raccert
from tests.cli.running import run, written
from tests.solvers.snapping.support import skew_cross

COLOURED = """graph {
  a [pos="0,0"]; b [pos="100,101"]; c [pos="0,100"]; d [pos="100,0"]
  a -- b [color=red]; a -- c [color=red]; c -- d [color=blue]
}"""


@pytest.fixture
def snap(tmp_path):
    return lambda content, *options: run(
        "snap", written(tmp_path, "in", content), "-o", tmp_path / "out", *options
    )


def test_the_text_says_how_far_points_moved(snap, tmp_path):
    done = snap(skew_cross())
    assert (done.code, done.err) == (0, "")
    assert done.out.startswith("drawable by snap\nverified:") and "of the drawing's diagonal" in done.out
    assert run("check", tmp_path / "out").code == 0


def test_json_holds_the_movement(snap):
    (report,) = snap(skew_cross(), "--json").objects
    assert (report["answer"], report["method"], report["crossings"]) == ("drawable", "snap", 1)
    assert 0 < report["movement"]["mean"] <= report["movement"]["largest"] < 1


def test_colours_make_a_simultaneous_certificate(snap, tmp_path):
    assert snap(COLOURED, "--split", "colour").code == 0
    certificate = raccert.load(tmp_path / "out")
    assert (certificate.kind, sorted(len(g.edges) for g in certificate.graphs)) == ("simultaneous", [1, 2])
    assert raccert.check(certificate).crossings == 1


def test_a_refusal_exits_3_and_writes_nothing(snap, tmp_path):
    done = snap(skew_cross(), "--max-move", 0.01, "--json")
    (report,) = done.objects
    assert (done.code, report["answer"]) == (3, "unknown")
    assert report["obstacles"] == ["edges a-b and c-d cross 0.285 degrees off a right angle"]
    assert report["obstacles"][0] in snap(skew_cross(), "--max-move", 0.01).err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (skew_cross(), ["--max-move", "0"], "--max-move: expected a positive number"),
        (skew_cross(), ["--timeout", "-1"], "positive number of seconds"),
        (skew_cross(), ["--kind", "dual"], "of kind rac, not dual"),
        ("a b\nb c\n", [], "coordinates"),
    ],
    ids=["max-move", "timeout", "kind", "no drawing"],
)
def test_bad_input_exits_2(snap, tmp_path, content, options, cause):
    done = snap(content, *options)
    assert (done.code, done.out) == (2, "") and cause in done.err
    assert not (tmp_path / "out").exists()


def test_an_interrupted_snap_still_gets_its_json_line(snap, tmp_path, monkeypatch):
    def interrupt(*arguments, **options):
        raise KeyboardInterrupt

    monkeypatch.setattr("raccert.cli.snap.snap", interrupt)
    done = snap(skew_cross(), "--json")
    assert (done.code, done.objects[0]["answer"]) == (3, "unknown")
    assert not (tmp_path / "out").exists()
