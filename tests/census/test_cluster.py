"""A real `dask scheduler` and two `dask worker` processes, all on loopback."""

import json
import os
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack, closing
from types import SimpleNamespace

import pytest

from raccert.census import cluster, steps
from raccert.census.cluster import ClusterPool
from raccert.census.tasks import Outcome
from raccert.cli import main
from tests.census.support import census, decided_in, misbehave, write_paths
from tests.census.test_pool import batch, ordered
from tests.cli.processes import RACCERT, wait_for
from tests.paths import ROOT

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@pytest.fixture(scope="module")
def dask(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dask")
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    with ExitStack() as stack, (folder / "log").open("w") as log:

        def start(*arguments):
            command = [sys.executable, "-m", "dask", *arguments, *LOOPBACK]
            process = stack.enter_context(subprocess.Popen(command, cwd=folder, env=environment, stderr=log))
            stack.callback(process.kill)
            return process

        announcement = folder / "scheduler.json"
        scheduler = start("scheduler", "--port", "0", "--scheduler-file", announcement.name)
        wait_for(lambda: announcement.exists() and announcement.read_text().rstrip().endswith("}"))
        address = json.loads(announcement.read_text())["address"]
        options = ["--nthreads", "1", "--no-nanny", "--local-directory", folder]
        workers = [start("worker", address, *options) for _ in range(2)]
        pool = stack.enter_context(closing(ClusterPool(address, 1)))
        wait_for(lambda: pool.slots == 2)
        yield SimpleNamespace(address=address, scheduler=scheduler, workers=workers, pool=pool)


def test_the_driver_refuses_what_does_not_check(dask):
    lies = ["drawing", "other problem", "no certificate", "answer"]
    work = batch({}, *({"lie": lie} for lie in lies))
    outcomes = []
    while left := work.tasks[len(outcomes) :]:
        outcomes += dask.pool.run(work._replace(tasks=left))
    assert [outcome.answer for outcome in outcomes] == ["drawable"] + ["unknown"] * 4
    for outcome, reason in zip(outcomes[1:], ["coincident", "problem:", "stored data", "proves drawable"]):
        assert (outcome.trouble, outcome.certificate) == ("fault", None)
        assert reason in outcome.note


@pytest.mark.parametrize(
    "reply",
    [None, [], [Outcome(9)], [Outcome(0)] * 2, [Outcome(0, donor=5)], [(0,)], [Outcome(0, spent=((1,),))]],
)
def test_malformed_replies_are_noticed(reply):
    assert cluster._answers(batch({}), [Outcome(0)])
    assert not cluster._answers(batch({}), reply)


def test_a_stuck_instance_does_not_stall_the_cluster(dask):
    (stuck,) = dask.pool.run(batch({"hang": True}, grace=0.3))
    assert stuck.trouble == "stopped"
    assert dask.pool.run(batch({}))[0].answer == "drawable"


def test_a_worker_killed_in_mid_task_loses_nothing(dask, tmp_path, monkeypatch):
    monkeypatch.setattr(steps, "try_cheap_methods", misbehave)
    problems = ordered({}, {}, {"kill_dask_worker_once": str(tmp_path / "mark")}, {}, {})
    _, entries = census(tmp_path / "s.db", problems, dask.pool)
    assert [entry.method for entry in entries] == ["cubic-colourable"] * 5
    assert {worker.poll() for worker in dask.workers} == {None, -signal.SIGKILL}


@pytest.mark.slow
def test_a_killed_driver_loses_nothing(dask, tmp_path, capsys):
    lines = write_paths(tmp_path / "all.jsonl", 900).read_bytes().splitlines(keepends=True)
    store = tmp_path / "s.db"
    options = ["--store", str(store), "--scheduler", dask.address, "--workers", "1", "--json"]
    with subprocess.Popen([*RACCERT, "census", "-", *options], stdin=subprocess.PIPE) as driver:
        try:
            driver.stdin.write(b"".join(lines[:850]))
            driver.stdin.flush()
            wait_for(lambda: decided_in(store))
        finally:
            driver.kill()
    assert main(["census", str(tmp_path / "all.jsonl"), *options]) == 0
    totals = json.loads(capsys.readouterr().out)
    assert totals == {"total": 900, "drawable": 900, "not_drawable": 0, "unknown": 0}


@pytest.mark.slow
@pytest.mark.parametrize(("how", "said"), [(signal.SIGSTOP, "has been silent"), (signal.SIGKILL, "has gone")])
def test_a_cluster_without_workers_says_so_and_ends_the_run(dask, tmp_path, monkeypatch, caplog, how, said):
    monkeypatch.setattr(cluster, "SILENT_SECONDS", 1.5 if how == signal.SIGSTOP else 60)
    monkeypatch.setattr(dask.pool, "_patience", 0.1)
    for worker in dask.workers:
        worker.send_signal(how)
    with pytest.raises(cluster.InputError, match="has had no worker"):
        census(tmp_path / "s.db", ordered({}), dask.pool)
    assert said in caplog.text


def test_a_lost_scheduler_ends_the_run_with_advice(dask):
    dask.scheduler.kill()
    with pytest.raises(cluster.InputError, match="lost the scheduler"):
        dask.pool.run(batch({}))


def test_an_address_without_a_scheduler_is_bad_input(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        options = ["--family", "cubic", "--vertices", "4", "--store", str(tmp_path / "s.db")]
        assert main(["census", *options, "--scheduler", address]) == 2
    assert "no Dask scheduler answers" in capsys.readouterr().err
