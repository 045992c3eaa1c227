"""Finding and checking refutations, against Z3's nonlinear solver on plain coordinates.

Each row runs in a fresh process, so its time includes starting Python and loading the libraries.
"""

from __future__ import annotations

import resource
import sys
import time
from collections.abc import Callable, Iterator
from multiprocessing import get_context
from typing import Any

from benchmarks.measure import cpu_seconds, print_table
from raccert.api.result import certify
from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.model import Document
from raccert.model.certificate import dumps, loads
from raccert.reproduce import straight as examples
from raccert.solvers.attempt import Search
from raccert.solvers.straight import refute

BASELINE_SECONDS = 60
_PATIENCE = 3600.0  # on the wall clock, so that only CPU time ends a run


def _matched_pair() -> tuple[Document, Search]:
    from raccert.reproduce.matched import interlaced_pair
    from raccert.solvers import matched

    return interlaced_pair(), matched.refute


def _dual_obstruction() -> tuple[Document, Search]:
    from raccert.reproduce.dual import dual_problem, wheel_with_diamonds
    from raccert.solvers import dual

    return dual_problem(wheel_with_diamonds(3)), dual.refute


INSTANCES: dict[str, Callable[[], tuple[Document, Search]]] = {
    "wheel and matching, 8 vertices": lambda: (examples.wheel_family(1), refute),
    "matched pair, 12 vertices": _matched_pair,
    "dual obstruction, 8 vertices": _dual_obstruction,
    "planar graph plus matching, 22 edges": lambda: (examples.triangulation_and_matching(), refute),
    "K3,5": lambda: (examples.complete_bipartite_graph(3, 5), refute),
    "K4,4": lambda: (examples.complete_bipartite_graph(4, 4), refute),
    "wheel and matching, 14 vertices": lambda: (examples.wheel_family(2), refute),
}


def _measure(name: str) -> list[Any]:
    problem, search = INSTANCES[name]()
    finding = search(problem, Budget.of(_PATIENCE))
    if finding is None or finding.certificate is None:
        raise RuntimeError(f"{name} was not refuted")
    certify(finding.certificate, problem, finding.method)
    seconds = time.process_time()
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    text = dumps(finding.certificate)
    checking = cpu_seconds(lambda: verify(loads(text)), 3)
    share = f"1/{BASELINE_SECONDS / seconds:.0f}"
    return [
        name,
        finding.method,
        f"{seconds:.2f}",
        share,
        f"{checking:.2f}",
        f"{peak:.0f}",
        len(text) // 1000,
    ]


def _plain_z3() -> None:
    from raccert.solvers.search.nonlinear import decide

    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_CPU, (BASELINE_SECONDS, BASELINE_SECONDS))
    finding = decide(examples.wheel_family(1), Budget.of(_PATIENCE))
    print(f"Z3 stopped after {time.process_time():.0f} s: {finding.note if finding else 'it gave up'}.")


def _rows() -> Iterator[list[Any]]:
    for name in INSTANCES:
        with get_context("spawn").Pool(1) as pool:
            yield pool.apply(_measure, (name,))


def main() -> None:
    if "--no-rows" not in sys.argv:
        header = "instance", "method", "refute and check, s", "of the baseline", "check, s", "peak MB", "kB"
        print_table(header, _rows())
    if "--no-baseline" not in sys.argv:
        print(f"Baseline: the 8-vertex wheel on plain coordinates, for {BASELINE_SECONDS} s.", flush=True)
        baseline = get_context("spawn").Process(target=_plain_z3)
        baseline.start()
        baseline.join()
        used = "used up its CPU time" if baseline.exitcode in (-9, -24) else f"ended with {baseline.exitcode}"
        if baseline.exitcode:
            print(f"Z3 {used}, with no answer.")


if __name__ == "__main__":
    main()
