"""The machine instructions that each linear-time construction takes, as the input grows tenfold.

Unlike time, the count does not depend on caches or on other load. It needs valgrind.
Usage: python -m benchmarks.instructions [NAME ...]
"""

from __future__ import annotations

import gc
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from benchmarks import simultaneous, single
from benchmarks.measure import GROWTH, print_table, ratios
from benchmarks.simultaneous_inputs import CLASSES

JOBS = {
    **{name: partial(simultaneous.job, name, True) for name in CLASSES},
    **{
        f"{name} (one graph)" if name in CLASSES else name: partial(single.job, name) for name in single.NAMES
    },
}


def in_child(work: Callable[[], object]) -> int:
    """The process id of a fork that did the work. Its count starts from the parent's."""
    child = os.fork()
    if child == 0:
        failed = True
        try:
            work()
            failed = False
        finally:
            os._exit(failed)
    if os.waitpid(child, 0)[1]:
        raise SystemExit("the construction failed")
    return child


def under_valgrind(name: str) -> None:
    """Prints two process ids for each size, whose counts differ by the construction alone."""
    gc.disable()  # as in `raccert draw`
    JOBS[name](100, 0)()  # loads the modules
    for n in GROWTH:
        work = JOBS[name](n, 0)
        print(in_child(lambda: None), in_child(work), flush=True)


def row(name: str) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        valgrind = ["valgrind", "--tool=cachegrind", "--cache-sim=no", f"--cachegrind-out-file={folder}/%p"]
        program = f"from benchmarks.instructions import under_valgrind; under_valgrind({name!r})"
        done = subprocess.run([*valgrind, sys.executable, "-c", program], capture_output=True, check=True)
        files = [Path(folder, process).read_text() for process in done.stdout.decode().split()]
    totals = [int(re.findall(r"^summary: (\d+)", text, re.M)[0]) for text in files]
    counts = [busy - idle for idle, busy in zip(totals[::2], totals[1::2])]
    return [f"`{name}`", f"{counts[-1] / max(GROWTH):,.0f}", ratios(counts)]


if __name__ == "__main__":
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        print_table(["construction", "instructions a vertex", "ratios"], pool.map(row, sys.argv[1:] or JOBS))
