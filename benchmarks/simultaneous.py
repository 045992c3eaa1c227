"""Time and memory of each simultaneous construction, recognition included, as the input grows tenfold.

Usage: python -m benchmarks.simultaneous [NAME ...]
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from random import Random

from benchmarks.measure import cpu_seconds, peak_bytes, print_table
from benchmarks.simultaneous_inputs import CLASSES, random_problem
from raccert.constructions.base import Options
from raccert.constructions.registry import construct
from raccert.memory import collector_paused

# Vertices, and how many problems are averaged. Each is drawn once, so that none starts in the cache.
SIZES = {1_000: 20, 10_000: 5, 100_000: 1}
CONTROL = "control"  # one pass over the edges of two paths, to show what the memory caches alone cost
TRACED = 10_000  # tracing memory takes several times as long as the work


def job(name: str, n: int, seed: int = 0) -> Callable[[], object]:
    problem, orders = random_problem("two-paths" if name == CONTROL else name, n, Random(seed))
    if name == CONTROL:
        return lambda: [graph.pairs() for graph in problem.graphs]
    options = Options({"orders": orders} if name == "two-subhamiltonian" else {})
    return partial(construct, problem, options, name)


def mean_seconds(name: str, n: int) -> float:
    jobs = [job(name, n, seed) for seed in range(SIZES[n])]
    return cpu_seconds(lambda: [work() for work in jobs]) / len(jobs)


def row(name: str) -> list[str]:
    with collector_paused():  # as in `raccert draw`
        times = [mean_seconds(name, n) for n in SIZES]
        memory = peak_bytes(job(name, TRACED)) / TRACED / 1000
    ratios = [f"{larger / smaller:.1f}" for smaller, larger in pairwise(times)]
    return [f"`{name}`", *(f"{seconds:.3g}" for seconds in times), ", ".join(ratios), f"{memory:.1f}"]


def main() -> None:
    header = ["construction", *(f"{n:,} vertices (s)" for n in SIZES), "ratios", f"KB a vertex at {TRACED:,}"]
    print_table(header, map(row, sys.argv[1:] or [*CLASSES, CONTROL]))


if __name__ == "__main__":
    main()
