"""Commands that are stopped from outside."""

import json
import signal

import networkx as nx
import psutil
import pytest

import raccert
from tests.cli.processes import PATIENCE, files_in, is_gone, started, wait_for, with_prelude
from tests.cli.running import edge_list, run, written
from tests.solvers.support import OUT_OF_REACH


def stop(process, how):
    children = psutil.Process(process.pid).children(recursive=True)
    process.send_signal(how)
    process.wait(PATIENCE)
    wait_for(lambda: all(map(is_gone, children)))
    return process.returncode, process.stdout.read(), process.stderr.read()


def as_list(body):
    """`raccert list` with another body, which says when it is ready for the signal."""
    lines = ["import os, signal, time, raccert.cli.listing as command", "def run(args):", *body]
    return with_prelude("\n    ".join(["\n".join(lines[:2]), *lines[2:]]) + "\ncommand.run = run")


READY = "os.write(1, b'ready\\n')"
STUBBORN = {
    "swallows the interrupt": ["while True:", "  try:", f"    {READY}; time.sleep(999)", "  except: pass"],
    "is in compiled code": [
        "import sqlite3",
        "endless = 'WITH RECURSIVE t(n) AS (VALUES (1) UNION ALL SELECT 1 FROM t) SELECT count(*) FROM t'",
        "from raccert.model.files import replacing",
        "with replacing('out'):",
        f"  {READY}; sqlite3.connect(':memory:').execute(endless)",
    ],
    "turns it into an error": [f"try: {READY}; time.sleep(999)", "finally: raise ImportError"],
    "has a thread that goes on": [
        "import threading",
        "threading.Thread(target=time.sleep, args=(999,)).start()",
        f"{READY}; time.sleep(999)",
    ],
}


@pytest.mark.parametrize("body", STUBBORN.values(), ids=STUBBORN)
def test_any_command_ends_and_leaves_no_file(tmp_path, body):
    with started("list", command=as_list(body), folder=tmp_path) as process:
        process.stdout.readline()
        code, _, errors = stop(process, signal.SIGTERM)
    assert (code, errors, files_in(tmp_path)) == (3, "raccert: interrupted\n", [])


def test_an_interrupt_that_a_finaliser_drops_is_raised_again(tmp_path):
    body = [
        "class Thing:",
        "  def __del__(self): signal.raise_signal(signal.SIGTERM)",
        "try: Thing(); time.sleep(999)",
        "except KeyboardInterrupt: print('kept'); return 3",
    ]
    with started("list", command=as_list(body), folder=tmp_path) as process:
        assert process.communicate(timeout=PATIENCE) == ("kept\n", "")


def test_signals_wait_for_a_result_that_is_being_written(tmp_path):
    body = [
        "from raccert.cli.output import write_output",
        "os.fsync = lambda _: [signal.raise_signal(how) for how in (signal.SIGTERM, signal.SIGINT)]",
        "write_output('out', 'whole')",
    ]
    with started("list", command=as_list(body), folder=tmp_path) as process:
        assert process.wait(PATIENCE) == 3
    assert (files_in(tmp_path), (tmp_path / "out").read_text()) == (["out"], "whole")


def test_an_ignored_hang_up_stays_ignored(tmp_path):
    command = as_list(["signal.raise_signal(signal.SIGHUP)", "return 0"])
    command[-1] = f"import signal; signal.signal(signal.SIGHUP, signal.SIG_IGN)\n{command[-1]}"
    with started("list", command=command, folder=tmp_path) as process:
        assert process.wait(PATIENCE) == 0


def test_a_signal_in_the_sat_step_of_draw_is_no_worse_drawing(tmp_path):
    """One subdivided edge leaves no colouring, by a parity count that resolution cannot make."""
    graph = nx.random_regular_graph(3, 400, seed=1)
    u, v = next(iter(graph.edges))
    graph.remove_edge(u, v)
    nx.add_path(graph, [u, "middle", v])
    written(tmp_path, "in.txt", edge_list(graph.edges))
    prelude = f"""
import os, z3, raccert.constructions.single.cubic as cubic
from raccert.constructions import sat_questions
cubic.few_odd_cycles, check = sat_questions.few_odd_cycles, z3.Solver.check
z3.Solver.check = lambda solver: ({READY}, check(solver))[1]"""
    options = ["--construction", "cubic-colourable", "--timeout", 999, "-o", "out.json"]
    with started("draw", "in.txt", *options, command=with_prelude(prelude), folder=tmp_path) as process:
        assert process.stdout.readline() == "ready\n"
        code, printed, errors = stop(process, signal.SIGINT)
    assert (code, printed) == (3, "") and errors.endswith(": interrupted\n")
    assert files_in(tmp_path) == ["in.txt"]


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP], ids=lambda how: how.name)
def test_a_batch_keeps_what_was_finished(tmp_path, how):
    graphs = [nx.complete_graph(6), nx.complete_graph(7), OUT_OF_REACH]
    (tmp_path / "in.g6").write_bytes(b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs))
    with started("solve", "in.g6", "-o", "out.jsonl", "--json", folder=tmp_path) as process:
        wait_for(psutil.Process(process.pid).children)  # counting needs no worker
        code, out, errors = stop(process, how)
    assert [json.loads(line)["answer"] for line in out.splitlines()] == [*["not_drawable"] * 2, "unknown"]
    assert (code, errors) == (3, "raccert: interrupted; the certificates so far are kept\n")
    assert files_in(tmp_path) == ["in.g6", "out.jsonl"]
    assert [line["verdict"] for line in run("check", tmp_path / "out.jsonl", "--json").objects] == [
        "verified"
    ] * 2


def test_a_fault_in_a_batch_keeps_what_was_finished(tmp_path, monkeypatch):
    from raccert.cli import draw

    answers = iter([raccert.draw(nx.path_graph(3))])
    monkeypatch.setattr(draw, "draw_problem", lambda *_: next(answers) if _[0].graphs[0].edges else 1 / 0)
    assert run("draw", written(tmp_path, "in.g6", "Bw\nB?\n"), "-o", tmp_path / "out.jsonl").code == 4
    assert raccert.check(tmp_path / "out.jsonl").verified
