"""Batches on this machine's workers. A task that is stuck or crashes costs only itself."""

from __future__ import annotations

import queue
import threading
from collections.abc import Callable
from functools import partial
from typing import Any

from raccert.backends.budget import Budget
from raccert.backends.workers import Finished, Workers, available_cores
from raccert.census.tasks import SLICE, Batch, Outcome, Task
from raccert.errors import InternalError

START_UP = 300.0  # seconds for imports
_READY = "ready"


class Lane:
    """One batch at a time, in a worker that is started when there is work for it."""

    def __init__(self) -> None:
        self._workers = Workers()
        self._closed = False
        self._in_use = threading.Lock()

    def run(self, batch: Batch) -> list[Outcome]:
        """A task gets a second process if its first dies, since the cause may have been outside it."""
        with self._in_use:
            try:
                return self._try(batch, False) or self._try(batch, True)
            finally:
                self._workers.stop_jobs()

    def close(self) -> None:
        """May be called while another thread is in `run`."""
        self._closed = True
        self._workers.kill()
        while not self._in_use.acquire(timeout=0.01):
            self._workers.kill()
        self._workers.close()
        self._in_use.release()

    def _try(self, batch: Batch, is_last: bool) -> list[Outcome]:
        if self._closed:
            raise InternalError("the pool is closed")
        self._workers.start("batch", partial(_answer, batch))
        if self._next(START_UP) != _READY:
            self._workers.stop_jobs()
            if is_last:
                raise InternalError("a worker process does not start; its messages are above")
            return []
        outcomes: list[Outcome] = []
        for task in batch.tasks:
            limit = task.seconds + batch.grace
            if (message := self._next(limit)) is None:
                note = f"stuck, and stopped after {limit:g} s"
                return [
                    *outcomes,
                    Outcome(task.id, note=note, trouble="stopped", spent=(("stuck", "", float(limit)),)),
                ]
            if not isinstance(message, Finished):
                outcomes.append(message)
            elif outcomes or not is_last:
                return outcomes
            else:
                note = f"its process ended twice, with status {message.crash}"
                return [Outcome(task.id, note=note, trouble="stopped")]
        self._next(START_UP)
        return outcomes

    def _next(self, seconds: float) -> Any:
        budget = Budget.of(seconds)
        while (received := self._workers.receive(budget.remaining)) is None and budget.remaining:
            pass
        return received and received[1]


class LocalPool:
    def __init__(self, workers: int | None = None) -> None:
        self.slots = workers or available_cores()
        self._lanes = [Lane() for _ in range(self.slots)]
        self._idle: queue.LifoQueue[Lane] = queue.LifoQueue()
        for lane in self._lanes:
            self._idle.put(lane)

    def run(self, batch: Batch) -> list[Outcome]:
        lane = self._idle.get()
        try:
            return lane.run(batch)
        finally:
            self._idle.put(lane)

    def close(self) -> None:
        for lane in self._lanes:
            lane.close()


def _answer(batch: Batch, report: Callable[[Any], None]) -> None:
    """The job of a worker."""
    if batch.prepare is not None:
        batch.prepare()
    report(_READY)
    turn = Budget.of(SLICE)
    for task in batch.tasks:
        report(_perform(batch, task))
        if not turn.remaining:
            break


def _perform(batch: Batch, task: Task) -> Outcome:
    try:
        return batch.step(task, batch.donors)
    except MemoryError:
        return Outcome(task.id, note="out of memory", trouble="stopped")
    except OSError:
        raise  # a full disk would spoil every later task too
    except Exception as error:
        return Outcome(task.id, note=f"{type(error).__name__}: {error}", trouble="fault")
