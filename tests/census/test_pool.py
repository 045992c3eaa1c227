"""Real worker processes, and a real driver that is killed."""

import json
import signal
import subprocess
from contextlib import closing
from dataclasses import replace

import psutil
import pytest

from raccert.census import steps
from raccert.census.packing import pack
from raccert.census.pool import LocalPool
from raccert.census.tasks import Batch, Task
from tests.census.support import census, decided_in, misbehave, rac, write_paths
from tests.cli.processes import RACCERT, is_gone, wait_for

K33 = rac([(u, v) for u in "abc" for v in "xyz"])


@pytest.fixture(scope="module")
def pool():
    with closing(LocalPool(1)) as pool:
        yield pool


def ordered(*orders):
    """Different problems, each with an order for `misbehave`."""
    graphs = [replace(K33.graphs[0], vertices=(f"v{i}",)) for i in range(len(orders))]
    return [replace(K33, graphs=(graph,), meta=order) for graph, order in zip(graphs, orders)]


def batch(*orders, grace=60):
    return Batch(misbehave, tuple(Task(i, pack(p), 0) for i, p in enumerate(ordered(*orders))), grace)


def test_a_stuck_task_is_killed_and_the_pool_goes_on(pool):
    pool.run(batch({}))
    (stuck,) = pool.run(batch({"hang": True}, {}, grace=0.3))
    assert (stuck.answer, stuck.trouble, stuck.note) == (
        "unknown",
        "stopped",
        "stuck, and stopped after 0.3 s",
    )
    assert pool.run(batch({"print": True}))[0].answer == "drawable"


def test_a_slow_task_returns_the_rest_of_its_batch(pool):
    assert [outcome.id for outcome in pool.run(batch({"sleep": 0.5}, {}, {}))] == [0]


def test_crashes_and_faults_cost_only_their_own_problem(pool, tmp_path, monkeypatch):
    monkeypatch.setattr(steps, "try_cheap_methods", misbehave)
    problems = ordered({}, {"crash": True}, {"crash_once": str(tmp_path / "mark")}, {"raise": True}, {})
    troubles, entries = census(tmp_path / "s.db", problems, pool, timeout=0)
    # The last look still finds that these two are parts of a problem that is drawn.
    assert [entry.method for entry in entries] == [
        "cubic-colourable",
        "drawn-supergraph",
        "cubic-colourable",
        "drawn-supergraph",
        "cubic-colourable",
    ]
    assert troubles.faults == 1


def test_a_full_disk_ends_the_run_and_is_no_fault(pool):
    with pytest.raises(OSError, match="No space left"):
        pool.run(batch({"full": True}))
    assert pool.run(batch({}))[0].answer == "drawable"


def test_a_task_that_always_crashes_says_so(pool):
    (outcome,) = pool.run(batch({"crash": True}))
    assert outcome.note == "its process ended twice, with status 7"


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM])
def test_a_killed_driver_loses_nothing_and_leaves_no_orphan(tmp_path, how):
    lines = write_paths(tmp_path / "all.jsonl", 900).read_bytes().splitlines(keepends=True)
    store = tmp_path / "s.db"
    options = ["--store", store, "--workers", "1", "--json"]
    with subprocess.Popen([*RACCERT, "census", "-", *options], stdin=subprocess.PIPE) as driver:
        # The pipe stays open, so the run cannot end by itself.
        driver.stdin.write(b"".join(lines[:850]))
        driver.stdin.flush()
        try:
            wait_for(lambda: decided_in(store), 60)
            workers = psutil.Process(driver.pid).children()
        finally:
            driver.send_signal(how)
        assert driver.wait(60) == (3 if how == signal.SIGTERM else -how)
    assert workers
    wait_for(lambda: all(map(is_gone, workers)))
    rerun = subprocess.run([*RACCERT, "census", tmp_path / "all.jsonl", *options], capture_output=True)
    assert json.loads(rerun.stdout) == {"total": 900, "drawable": 900, "not_drawable": 0, "unknown": 0}
    assert rerun.returncode == 0
