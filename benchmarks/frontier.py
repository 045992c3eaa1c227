"""How much `solve` decides where drawings begin to fail, and what a proof costs beside its search.

Usage: python -m benchmarks.frontier [random] [larger] [proofs] [FILE.g6]
"""

from __future__ import annotations

import random
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from statistics import median
from unittest.mock import patch

from benchmarks.frontier_inputs import frontier, planted, two_paths
from benchmarks.measure import cpu_seconds, print_table
from raccert.api.solving import solve_problem
from raccert.backends.budget import Budget
from raccert.backends.sat.cadical import CadicalSolver
from raccert.backends.workers import Workers
from raccert.checkers import verify
from raccert.formats import read_records
from raccert.model import Document
from raccert.solvers.proofs import Formula
from raccert.solvers.straight import refute

SECONDS = 20
HEADER = ["problems", "drawn", "refuted", "unknown", "median s", "most s to decide"]


def solved(groups: Iterable[tuple[object, Document]], seconds: float) -> Iterator[list[object]]:
    """Times are on the wall clock, with two workers, and include the check."""
    runs: dict[object, list[tuple[str, float]]] = defaultdict(list)
    with Workers() as workers:
        for group, problem in groups:
            start = time.monotonic()
            answer = solve_problem(problem, workers, seconds, 0, False, False, tidy=False).answer
            runs[group].append((answer, time.monotonic() - start))
    for group, own in runs.items():
        counts, times = (
            Counter(answer for answer, _ in own),
            [t for answer, t in own if answer != "unknown"] or [0],
        )
        answers = (counts[answer] for answer in ("drawable", "not_drawable", "unknown"))
        yield [group, len(own), *answers, f"{median(times):.1f}", f"{max(times):.1f}"]


def by_size(problems: Iterable[Document]) -> None:
    print_table(["vertices", *HEADER], solved(((len(each.vertices), each) for each in problems), SECONDS))


def larger() -> Iterator[tuple[str, Document]]:
    rng = random.Random(1)
    for _ in range(10):
        yield "40 grid points, with edges added while RAC", planted(40, 20, rng)
        yield "two random paths on 30 vertices", two_paths(30, rng)


def proof_rows() -> Iterator[list[object]]:
    """Handling is all from the solver's log to the proof as the checker reads it."""
    spent: Counter[str] = Counter()

    def timed(owner: type, name: str, account: str) -> object:
        method = getattr(owner, name)

        def wrapper(*arguments: object) -> object:
            start = time.process_time()
            result = method(*arguments)
            spent[account] += time.process_time() - start
            return result

        return patch.object(owner, name, wrapper)

    count = 0
    with (
        timed(CadicalSolver, "solve", "search"),
        timed(CadicalSolver, "proof", "handling"),
        timed(Formula, "written", "handling"),
    ):
        for problem in frontier(2, random.Random(2)):
            before = spent.copy()
            finding = refute(problem, Budget.of(SECONDS)) if len(problem.vertices) in (10, 12) else None
            if finding is None or finding.certificate is None or finding.certificate.is_drawing:
                spent.clear()
                spent.update(before)
                continue
            count += 1
            spent["check"] += cpu_seconds(lambda finding=finding: verify(finding.certificate))
    yield [
        count,
        f"{spent['search']:.1f}",
        *(f"{spent[part] / spent['search']:.2f}" for part in ("handling", "check")),
    ]


def main(parts: list[str]) -> None:
    for path in (part for part in parts if part.endswith(".g6")):
        by_size(record.document for record in read_records(path))
    if "random" in parts:
        by_size(frontier(9, random.Random(1)))
    if "larger" in parts:
        print_table(["", *HEADER], solved(larger(), 30))
    if "proofs" in parts:
        print_table(["refutations", "search, s", "handling over search", "check over search"], proof_rows())


if __name__ == "__main__":
    main(sys.argv[1:] or ["random", "larger", "proofs"])
