"""Searches in processes of their own, which can be stopped whatever they are doing.

A worker is a fresh interpreter, not a fork and not `multiprocessing`: it never imports the caller's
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
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import IO, Any

from raccert.errors import InputError, InternalError

_BOOT = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    "from raccert.solvers.workers import serve; serve()"
)
_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "MKL_NUM_THREADS": "1"}


@dataclass(frozen=True)
class Ended:
    """A worker's last message. A status other than 0 means that it crashed or was killed."""

    status: int


class Workers:
    """Runs generator functions side by side and collects what they yield. Leaving the block kills them."""

    def __init__(self) -> None:
        self.running: set[str] = set()
        self._started: list[tuple[subprocess.Popen[bytes], threading.Thread]] = []
        self._messages: queue.Queue[tuple[str, Any]] = queue.Queue()

    def __enter__(self) -> Workers:
        return self

    def __exit__(self, *_: object) -> None:
        for process, _thread in self._started:
            process.kill()
        for process, thread in self._started:
            process.wait()
            thread.join()

    def start(self, name: str, function: Callable[..., Iterator[Any]], *arguments: Any) -> None:
        job = pickle.dumps([str(entry) for entry in sys.path]) + pickle.dumps((function, arguments))
        process = subprocess.Popen(
            [sys.executable, "-P", "-c", _BOOT],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, **_ONE_THREAD},
            start_new_session=True,  # Ctrl-C is for the parent, which then ends its workers
        )
        thread = threading.Thread(target=self._relay, args=(name, process, job), daemon=True)
        thread.start()
        self._started.append((process, thread))
        self.running.add(name)

    def receive(self, seconds: float) -> tuple[str, Any] | None:
        """The next worker's name and message, or None after that long. Raises what a worker raised."""
        try:
            name, message = self._messages.get(timeout=seconds)
        except queue.Empty:
            return None
        if isinstance(message, Exception):
            raise message
        if isinstance(message, Ended):
            self.running.discard(name)
        return name, message

    def _relay(self, name: str, process: Any, job: bytes) -> None:
        # A pipe that breaks or ends, even inside a message, means that the worker is gone.
        with contextlib.suppress(OSError, EOFError, pickle.UnpicklingError), process.stdin, process.stdout:
            process.stdin.write(job)
            process.stdin.flush()
            while True:
                self._messages.put((name, pickle.load(process.stdout)))
        self._messages.put((name, Ended(process.wait())))


def serve() -> None:
    """The worker's side: read one job, and write back what it yields."""
    function, arguments = pickle.load(sys.stdin.buffer)
    lifeline, channel = os.dup(0), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    for descriptor in (0, 1):  # what a library prints must not get into the channel
        os.dup2(nowhere, descriptor)
    threading.Thread(target=_exit_at_end_of, args=(lifeline,), daemon=True).start()
    try:
        for message in function(*arguments):
            _send(message, channel)
    except MemoryError:
        os._exit(1)
    except (InputError, InternalError) as error:
        _send((InputError if isinstance(error, InputError) else InternalError)(str(error)), channel)
    except Exception:
        _send(InternalError(f"a search failed:\n{traceback.format_exc()}"), channel)
    os._exit(0)


def _send(message: Any, channel: IO[bytes]) -> None:
    try:
        channel.write(pickle.dumps(message))
        channel.flush()
    except BrokenPipeError:
        os._exit(1)


def _exit_at_end_of(lifeline: int) -> None:
    """Z3 and the annealer release the interpreter's lock, so this thread gets to run in mid-search."""
    os.read(lifeline, 1)
    os._exit(1)
