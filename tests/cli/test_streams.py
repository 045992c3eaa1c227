"""Full disks and closed pipes are the environment's doing, and no fault in raccert."""

import json
import os
import shlex
import shutil
import subprocess
import tempfile

import networkx as nx
import pytest

from raccert.cli.output import output_lines
from raccert.errors import InputError
from tests.cli.processes import PATIENCE, RACCERT, files_in, started, with_prelude
from tests.cli.running import run, written
from tests.paths import ROOT

K5 = ROOT / "corpora/drawings/k5.json"
needs_dev_full = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="this system has no /dev/full")


def in_shell(arguments, redirection):
    command = shlex.join([*RACCERT, *map(str, arguments)])
    done = subprocess.run(f"{command} {redirection}", shell=True, text=True, capture_output=True)
    return done.returncode, done.stderr


def files_of_at_most(size):
    """Writing past this limit fails as it does on a full disk."""
    return with_prelude(f"import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({size}, {size}))")


@needs_dev_full
@pytest.mark.parametrize("arguments", [["check", K5], ["--help"], ["draw", K5, "--bends", 0, "--json"]])
def test_a_full_standard_output_is_named(arguments):
    code, errors = in_shell(arguments, "> /dev/full")
    assert (code, errors.splitlines()[-1]) == (2, "raccert: standard output: No space left on device")


def test_a_pipe_with_no_reader_is_named(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    with started("check", K5, folder=tmp_path, stdout=writer) as process:
        os.close(writer)
        assert (process.wait(PATIENCE), process.stderr.read()) == (
            2,
            "raccert: standard output: Broken pipe\n",
        )


def test_closed_descriptors_are_named():
    assert in_shell(["check", K5], ">&-") == (2, "raccert: standard output: Bad file descriptor\n")
    assert in_shell(["check", "-"], "<&-") == (
        2,
        "raccert: standard input: cannot read: Bad file descriptor\n",
    )


@pytest.mark.parametrize("redirection", ["2>&-", pytest.param("2> /dev/full", marks=needs_dev_full)])
def test_losing_standard_error_loses_only_messages(tmp_path, redirection):
    graphs = written(tmp_path, "in.g6", "Bw\nD~\nCF\n")
    assert in_shell(["draw", graphs, "-o", tmp_path / "out.jsonl"], redirection) == (2, "")
    assert len((tmp_path / "out.jsonl").read_text().splitlines()) == 2


def test_a_batch_that_fills_the_disk_is_bad_input_and_leaves_no_fragment(tmp_path):
    (tmp_path / "in.g6").write_bytes(nx.to_graph6_bytes(nx.path_graph(9), header=False) * 20)
    with started(
        "draw", "in.g6", "-o", "out.jsonl", command=files_of_at_most(2000), folder=tmp_path
    ) as process:
        assert process.wait(PATIENCE) == 2
        assert "out.jsonl: cannot write: File too large" in process.stderr.read()
    _, *kept = files_in(tmp_path)
    assert [name.split("-")[0] for name in kept] == ["out.jsonl", "raccert"]
    assert run("check", *(tmp_path / name for name in kept)).code == 0


def test_lines_whose_folder_has_gone_are_kept_elsewhere(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    (tmp_path / "gone").mkdir()
    with pytest.raises(InputError, match="kept in"), output_lines(str(tmp_path / "gone/out.jsonl")) as write:
        write("first")
        shutil.rmtree(tmp_path / "gone")
        write("second")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["first\nsecond\n"]


def test_a_first_line_that_does_not_fit_leaves_the_earlier_file(tmp_path):
    written(tmp_path, "in.g6", "Bw\nBw\n")
    earlier = written(tmp_path, "out.jsonl", "earlier")
    with started("draw", "in.g6", "-o", earlier, command=files_of_at_most(20), folder=tmp_path) as process:
        assert process.wait(PATIENCE) == 2
    assert (files_in(tmp_path), earlier.read_text()) == (["in.g6", "out.jsonl"], "earlier")


def test_a_proof_that_fills_the_disk_is_not_taken_for_a_lack_of_time(tmp_path):
    problem = json.loads((ROOT / "corpora/refutations/wheel-matching-8.json").read_text())
    del problem["refutation"]
    written(tmp_path, "in.json", problem)
    with started("solve", "in.json", command=files_of_at_most(500), folder=tmp_path) as process:
        assert process.wait(PATIENCE) == 2
        assert "File too large" in process.stderr.read()
