"""The one way to run work in other processes, which can be stopped whatever they are doing.

concurrent.futures and Dask can cancel a task only before it starts, and a solver in compiled code ignores
signals. A worker is a fresh interpreter, not a fork and not `multiprocessing`: it never imports the caller's
script, so that needs no `__main__` guard and may be a notebook. It ends when its parent does.
"""

from __future__ import annotations

import contextlib
import os
import pickle
import queue
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import IO, Any, TypeAlias

from raccert.backends.budget import clock
from raccert.errors import InputError, InternalError

# Is given a function with which to report on its way, and returns its result.
Job: TypeAlias = Callable[[Callable[[Any], None]], Any]

# The path comes as arguments, so that a worker reads nothing before it can end quietly on a closed pipe.
_BOOT = "import sys; sys.path[:] = sys.argv[1:]; from raccert.backends.workers import serve; serve()"
_ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL", "NUMBA")}

_to_parent: list[Callable[[Any], None]] = []  # in a worker, its channel


@dataclass(frozen=True)
class Finished:
    """A job's last message."""

    result: Any = None
    crash: int | None = None  # the exit status of a worker that died, for instance for lack of memory


@dataclass(frozen=True)
class _Compiling:
    begins: bool


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def announce_compiling(begins: bool) -> None:
    """Stops or restarts the clock of the budgets, here and in the process that waits for this one."""
    clock.pause(begins)
    for send in _to_parent:
        send(_Compiling(begins))


class Workers:
    """Runs jobs side by side. A worker that finishes is kept for the next job; leaving the block ends all."""

    def __init__(self) -> None:
        self._idle: list[_Worker] = []
        self._busy: dict[_Worker, str] = {}
        self._messages: queue.SimpleQueue[tuple[_Worker, Any]] = queue.SimpleQueue()

    def __enter__(self) -> Workers:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def are_busy(self) -> bool:
        return bool(self._busy)

    @property
    def are_compiling(self) -> bool:
        return any(worker.compilations for worker in self._busy)

    def start(self, name: str, job: Job) -> None:
        while self._idle and self._idle[-1].is_dead:
            self._idle.pop().end()
        worker = self._idle.pop() if self._idle else _Worker(self._messages)
        self._busy[worker] = name
        worker.send(job)

    def stop_jobs(self) -> None:
        while self._busy:
            self._busy.popitem()[0].end()

    def close(self) -> None:
        self.stop_jobs()
        while self._idle:
            self._idle.pop().end()

    def kill(self) -> None:
        """For another thread than the one that uses these workers, which then sees them crash."""
        for worker in [*self._busy, *self._idle]:
            worker.kill()

    def receive(self, seconds: float) -> tuple[str, Any] | None:
        """A job's name and its next message, or None if there is none yet. Raises what a job raised."""
        try:
            worker, message = self._messages.get(timeout=seconds)
        except queue.Empty:
            return None
        if worker not in self._busy:
            return None
        name = self._busy[worker]
        if isinstance(message, Exception):
            raise message
        if isinstance(message, Finished):
            del self._busy[worker]
            if message.crash is None:
                self._idle.append(worker)
            else:
                worker.end()
        return name, message


class _Worker:
    def __init__(self, messages: queue.SimpleQueue[tuple[_Worker, Any]]) -> None:
        self.compilations = 0
        self._process: Any = subprocess.Popen(
            [sys.executable, "-P", "-c", _BOOT, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, **_ONE_THREAD},
            start_new_session=True,  # Ctrl-C is for the parent, which then ends its workers
        )
        self._relay = threading.Thread(target=self._pass_on, args=(messages,), daemon=True)
        self._relay.start()

    @property
    def is_dead(self) -> bool:
        return not self._relay.is_alive()

    def send(self, value: Any) -> None:
        with contextlib.suppress(OSError):  # the worker is gone, which the relay reports
            _write(self._process.stdin, value)

    def kill(self) -> None:
        self._process.kill()

    def end(self) -> None:
        self.kill()
        self._relay.join()
        with contextlib.suppress(OSError):
            self._process.stdin.close()

    def _pass_on(self, messages: queue.SimpleQueue[tuple[_Worker, Any]]) -> None:
        with contextlib.suppress(EOFError, pickle.UnpicklingError), self._process.stdout as channel:
            while True:
                if isinstance(message := pickle.load(channel), _Compiling):
                    self._note_compiling(message.begins)
                else:
                    messages.put((self, message))
        while self.compilations:
            self._note_compiling(False)
        messages.put((self, Finished(crash=self._process.wait())))

    def _note_compiling(self, begins: bool) -> None:
        self.compilations += 1 if begins else -1
        clock.pause(begins)


def serve() -> None:
    """The worker's side: run each job that comes in, and write back its reports and its result."""
    send = partial(_write, os.fdopen(os.dup(1), "wb"))
    _to_parent.append(send)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # what a library prints must not get into the channel
    jobs: queue.SimpleQueue[Job] = queue.SimpleQueue()
    threading.Thread(target=_take_jobs, args=(jobs,), daemon=True).start()
    try:
        while True:
            try:
                send(Finished(jobs.get()(send)))
            except InputError as error:
                send(InputError(str(error)))
            except OSError as error:  # such as a full disk, which is no fault of raccert's
                send(OSError(error.errno, error.strerror or str(error), error.filename))
            except MemoryError:
                return
            except Exception:
                send(InternalError(f"a search failed:\n{traceback.format_exc()}"))
    finally:
        os._exit(1)


def _take_jobs(jobs: queue.SimpleQueue[Job]) -> None:
    """Ends the process when the pipe closes. Z3 and the annealer let this thread run in mid-search."""
    try:
        while True:
            jobs.put(pickle.load(sys.stdin.buffer))
    except (EOFError, pickle.UnpicklingError):
        pass
    except Exception as error:
        print(f"raccert: a worker could not read its job: {error!r}", file=sys.stderr, flush=True)
    finally:
        os._exit(1)


def _write(channel: IO[bytes], value: Any) -> None:
    channel.write(pickle.dumps(value))
    channel.flush()
