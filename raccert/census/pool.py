"""Worker processes on this machine, each of which can be killed and replaced.

concurrent.futures and Dask can cancel a task only before it starts, and a solver that is stuck in native
code ignores signals. So each worker is a plain child process with a watchdog.
"""

from __future__ import annotations

import math
import os
import pickle
import queue
import subprocess
import sys
import threading
import time
from contextlib import suppress
from typing import IO, Any, cast

from raccert.census.tasks import Batch, Outcome
from raccert.census.worker import FINISHED
from raccert.errors import InternalError

START_UP = 300.0  # seconds for imports and compiling
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "NUMBA_NUM_THREADS"), "1")
_ENDED = (EOFError, OSError, ValueError, pickle.UnpicklingError)  # how a pipe to a dead process fails


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class _Process:
    """A child process, and a thread that kills it when a reply is overdue."""

    def __init__(self) -> None:
        self.popen = subprocess.Popen(
            [sys.executable, "-P", "-m", "raccert.census.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, **_ONE_THREAD, "PYTHONPATH": os.pathsep.join(sys.path)},
            start_new_session=True,  # Ctrl-C is for the driver, which then ends its workers
        )
        self.requests = cast(IO[bytes], self.popen.stdin)
        self.replies = cast(IO[bytes], self.popen.stdout)
        self.deadline = math.inf
        self.overdue = False
        threading.Thread(target=self._watch, daemon=True).start()

    def send(self, batch: Batch) -> None:
        self.deadline = time.monotonic() + START_UP
        pickle.dump(batch, self.requests)
        self.requests.flush()

    def receive(self, seconds: float) -> Any:
        self.deadline = time.monotonic() + seconds
        message = pickle.load(self.replies)
        self.deadline = math.inf
        return message

    def end(self) -> None:
        self.popen.kill()
        self.popen.wait()
        for pipe in (self.requests, self.replies):
            with suppress(OSError):
                pipe.close()

    def _watch(self) -> None:
        while self.popen.poll() is None:
            if time.monotonic() > self.deadline:
                self.overdue = True
                self.popen.kill()
            time.sleep(0.1)


class Worker:
    """One process at a time, started when there is work for it."""

    def __init__(self) -> None:
        self._process: _Process | None = None
        self._closed = False
        self._lock = threading.Lock()

    def run(self, batch: Batch) -> list[Outcome]:
        """A task gets a second process if its first dies, since the cause may have been outside it."""
        for is_last_try in (False, True):
            process = self._start()
            outcomes: list[Outcome] = []
            started = False
            with suppress(*_ENDED):
                process.send(batch)
                process.receive(START_UP)
                started = True
                for limit in [task.seconds + batch.grace for task in batch.tasks] + [START_UP]:
                    if (message := process.receive(limit)) == FINISHED:
                        return outcomes
                    outcomes.append(message)
            process.end()
            self._process = None
            if started and process.overdue and len(outcomes) < len(batch.tasks):
                task = batch.tasks[len(outcomes)]
                note = f"stuck, and stopped after {task.seconds + batch.grace:g} s"
                return [*outcomes, Outcome(task.id, note=note, trouble="stopped")]
            if outcomes:
                return outcomes
            if started and is_last_try:
                note = f"its process ended twice, with status {process.popen.returncode}"
                return [Outcome(batch.tasks[0].id, note=note, trouble="stopped")]
        raise InternalError("a worker process does not start; its messages are above")

    def close(self) -> None:
        """May be called while another thread is in `run`."""
        with self._lock:
            self._closed = True
            process = self._process
        if process is not None:
            process.end()

    def _start(self) -> _Process:
        with self._lock:
            if self._closed:
                raise InternalError("the pool is closed")
            self._process = self._process or _Process()
            return self._process


class LocalPool:
    def __init__(self, workers: int | None = None) -> None:
        self.slots = workers or available_cores()
        self._workers = [Worker() for _ in range(self.slots)]
        self._idle: queue.LifoQueue[Worker] = queue.LifoQueue()
        for worker in self._workers:
            self._idle.put(worker)

    def run(self, batch: Batch) -> list[Outcome]:
        worker = self._idle.get()
        try:
            return worker.run(batch)
        finally:
            self._idle.put(worker)

    def close(self) -> None:
        for worker in self._workers:
            worker.close()
