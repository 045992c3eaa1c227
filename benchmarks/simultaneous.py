"""Time and memory of each simultaneous construction, recognition included, as the input grows tenfold.

Usage: python -m benchmarks.simultaneous [NAME ...]
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from functools import partial
from random import Random

from benchmarks.measure import growth_seconds, peak_bytes, print_table, ratios
from benchmarks.simultaneous_inputs import CLASSES, random_problem
from raccert.constructions.base import Options
from raccert.constructions.registry import construct

CONTROL = "control"  # one pass over the edges of two paths, to show what the memory caches alone cost
TRACED = 10_000  # tracing memory takes several times as long as the work


def job(name: str, shuffled: bool, n: int, seed: int) -> Callable[[], object]:
    problem, orders = random_problem("two-paths" if name == CONTROL else name, n, Random(seed), 1, shuffled)
    if name == CONTROL:
        return lambda: [graph.pairs() for graph in problem.graphs]
    options = Options({"orders": orders} if name == "two-subhamiltonian" else {})
    return partial(construct, problem, options, name)


def row(name: str) -> list[str]:
    in_order, shuffled = (growth_seconds(partial(job, name, shuffle)) for shuffle in (False, True))
    memory = peak_bytes(job(name, True, TRACED, 0)) / TRACED / 1000
    timings = [cell for times in (in_order, shuffled) for cell in (f"{times[-1]:.2f}", ratios(times))]
    return [f"`{name}`", *timings, f"{memory:.1f}"]


def main() -> None:
    header = ["construction", "in order, s", "ratios", "shuffled, s", "ratios", "KB a vertex"]
    print_table(header, map(row, sys.argv[1:] or [*CLASSES, CONTROL]))


if __name__ == "__main__":
    main()
