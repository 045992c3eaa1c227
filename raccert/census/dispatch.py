"""Keeps a pool busy with batches of the right size, with a bounded number of tasks in memory."""

from __future__ import annotations

import time
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait

from raccert.census.tasks import Batch, Outcome, Pool, Task

LARGEST_BATCH = 256
_MOST_IN_FLIGHT = 2048


def dispatch(
    pool: Pool,
    batch_of: Callable[[tuple[Task, ...]], Batch],
    next_task: Callable[[], Task | None],
    meanwhile: Callable[[], bool] = lambda: False,
) -> Iterator[tuple[Task, Outcome]]:
    """Each task with its outcome, in the order in which they finish.

    `next_task` gives None when it has nothing at the moment. `meanwhile` is called at least once a second,
    to do a little other work, and says whether it has more.
    """
    threads = ThreadPoolExecutor(_MOST_IN_FLIGHT, thread_name_prefix="census")
    running: dict[Future[list[Outcome]], tuple[Task, ...]] = {}
    returned: deque[Task] = deque()
    size, capacity, counted = 1, 0, 0.0
    try:
        while True:
            more_to_come = meanwhile()
            if not capacity or time.monotonic() > counted + 2:  # a cluster may grow or shrink
                capacity, counted = min(2 * pool.slots, _MOST_IN_FLIGHT), time.monotonic()
            while len(running) < capacity and (tasks := _take(size, returned, next_task)):
                running[threads.submit(pool.run, batch_of(tasks))] = tasks
            if not running and not more_to_come:
                return
            for future in wait(running, 0 if more_to_come else 0.5, FIRST_COMPLETED).done:
                tasks, outcomes = running.pop(future), future.result()
                left = tasks[len(outcomes) :]
                returned.extend(left)
                size = len(outcomes) if left else max(size, min(2 * len(tasks), LARGEST_BATCH))
                yield from zip(tasks, outcomes)
    finally:
        threads.shutdown(wait=False, cancel_futures=True)


def _take(size: int, returned: deque[Task], next_task: Callable[[], Task | None]) -> tuple[Task, ...]:
    tasks: list[Task] = []
    while len(tasks) < size and (task := returned.popleft() if returned else next_task()):
        tasks.append(task)
    return tuple(tasks)
