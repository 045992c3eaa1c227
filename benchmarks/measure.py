"""Timing and memory for the benchmarks. Times are CPU seconds, so that other load matters less."""

from __future__ import annotations

import gc
import resource
import subprocess
import time
import tracemalloc
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import Any

from raccert.model.memory import collector_paused

# Vertices, and how many problems are averaged. They are all different, so that none starts in the cache.
GROWTH = {1_000: 20, 10_000: 10, 100_000: 1}


def cpu_seconds(work: Callable[[], Any], repeats: int = 1) -> float:
    """The least time of `repeats` runs."""
    times = []
    for _ in range(repeats):
        gc.collect()
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def command_seconds(command: list[str], repeats: int = 20) -> float:
    """The least time of a whole command, which must succeed."""

    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    times = []
    for _ in range(repeats):
        before = spent()
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        times.append(spent() - before)
    return min(times)


def seconds_in_turns(batches: Sequence[Sequence[Callable[[], Any]]], rounds: int = 2) -> list[float]:
    """The mean time within each batch, in its best round. They take turns, as a machine's speed drifts."""
    times = [
        [cpu_seconds(lambda batch=batch: [work() for work in batch]) / len(batch) for batch in batches]
        for _ in range(rounds)
    ]
    return [min(column) for column in zip(*times)]


def growth_seconds(job: Callable[[int, int], Callable[[], Any]]) -> list[float]:
    """The time of `job(vertices, seed)()` at each size."""
    with collector_paused():  # as in `raccert draw`
        return seconds_in_turns([[job(n, seed) for seed in range(count)] for n, count in GROWTH.items()])


def ratios(times: Sequence[float]) -> str:
    return ", ".join(f"{larger / smaller:.1f}" for smaller, larger in pairwise(times))


def peak_bytes(work: Callable[[], Any]) -> int:
    """The most memory that Python held for the work at one time. Tracing slows the work down."""
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """A Markdown table, printed row by row as the rows are measured."""
    print(f"| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
    print()
