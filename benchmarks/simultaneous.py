"""Time and memory of each simultaneous construction, recognition included, as the input grows tenfold.

Usage: python -m benchmarks.simultaneous [NAME ...]
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from itertools import pairwise
from random import Random

from benchmarks.measure import cpu_seconds, peak_bytes, print_table
from benchmarks.simultaneous_inputs import CLASSES, random_problem
from raccert.constructions.base import Options
from raccert.constructions.registry import construct

SIZES = {1_000: 5, 10_000: 3, 100_000: 2}  # vertices: runs, of which the quickest counts
TRACED = 10_000  # tracing memory takes several times as long as the work


def job(name: str, n: int) -> Callable[[], object]:
    problem, orders = random_problem(name, n, Random(1))
    options = Options({"orders": orders} if name == "two-subhamiltonian" else {})
    return lambda: construct(problem, options, name)


def row(name: str) -> list[str]:
    times = [cpu_seconds(job(name, n), runs) for n, runs in SIZES.items()]
    ratios = [f"{larger / smaller:.1f}" for smaller, larger in pairwise(times)]
    memory = peak_bytes(job(name, TRACED)) / TRACED / 1000
    return [f"`{name}`", *(f"{seconds:.3f}" for seconds in times), ", ".join(ratios), f"{memory:.1f}"]


def main() -> None:
    header = ["construction", *(f"{n:,} vertices (s)" for n in SIZES), "ratios", f"KB a vertex at {TRACED:,}"]
    print_table(header, map(row, sys.argv[1:] or CLASSES))


if __name__ == "__main__":
    main()
