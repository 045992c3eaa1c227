"""The worker process: batches come in on standard input, and outcomes go out on standard output."""

from __future__ import annotations

import os
import pickle
import queue
import sys
import threading
import time
from typing import IO

from raccert.census.tasks import SLICE, Batch, Outcome, Task

READY, FINISHED = "ready", "finished"


def serve() -> None:
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not end up among the replies
    batches: queue.SimpleQueue[Batch] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(batches,), daemon=True).start()
    while True:
        batch = batches.get()
        if batch.prepare is not None:
            batch.prepare()
        _reply(replies, READY)
        end = time.monotonic() + SLICE
        for task in batch.tasks:
            _reply(replies, _perform(batch, task))
            if time.monotonic() > end:
                break
        _reply(replies, FINISHED)


def _listen(batches: queue.SimpleQueue[Batch]) -> None:
    """Ends the process, even in mid-search, when the pipe closes: a killed driver leaves no orphans."""
    requests = os.fdopen(os.dup(0), "rb")
    try:
        while True:
            batches.put(pickle.load(requests))
    except (EOFError, pickle.UnpicklingError):
        os._exit(0)
    except Exception as error:
        print(f"raccert census: a worker could not read its tasks: {error!r}", file=sys.stderr, flush=True)
        os._exit(1)


def _perform(batch: Batch, task: Task) -> Outcome:
    try:
        return batch.step(task, batch.donors)
    except MemoryError:
        return Outcome(task.id, note="out of memory", trouble="stopped")
    except Exception as error:
        return Outcome(task.id, note=f"{type(error).__name__}: {error}", trouble="fault")


def _reply(replies: IO[bytes], message: Outcome | str) -> None:
    try:
        pickle.dump(message, replies)
        replies.flush()
    except BrokenPipeError:
        os._exit(0)


if __name__ == "__main__":
    serve()
