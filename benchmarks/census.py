"""Throughput on one and two cores, and memory as the stream grows tenfold. Needs Linux and two idle cores."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import networkx as nx

from benchmarks.measure import print_table

GRAPHS = 6000

# VmHWM, because getrusage would report the peak of the process that started the driver if that is higher.
DRIVER = """
import json, os, re, resource, sys
os.sched_setaffinity(0, json.loads(sys.argv[1]))
from raccert.cli import main
main(sys.argv[2:])
peak = int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
print(json.dumps([peak, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss]))
"""


class Run(NamedTuple):
    graphs: int
    seconds: float
    driver_megabytes: float
    worker_megabytes: float
    store_bytes: int

    @property
    def rate(self) -> float:
        return self.graphs / self.seconds


def census(stream: Path, store: Path, cores: int) -> Run:
    """The driver and its workers together are confined to that many cores."""
    allowed = json.dumps(sorted(os.sched_getaffinity(0))[:cores])
    arguments = ["census", stream, "--store", store, "--json", "--quiet"]
    start = time.perf_counter()
    output = subprocess.run(
        [sys.executable, "-c", DRIVER, allowed, *arguments], capture_output=True, check=True
    )
    seconds = time.perf_counter() - start
    totals, (driver, worker) = map(json.loads, output.stdout.splitlines())
    if totals["drawable"] != totals["total"]:
        raise SystemExit(f"not every graph was drawn: {totals}")
    return Run(totals["total"], seconds, driver / 1024, worker / 1024, store.stat().st_size)


def main() -> None:
    if len(os.sched_getaffinity(0)) < 2:
        raise SystemExit("this benchmark needs two cores")
    lines = [nx.to_graph6_bytes(nx.random_regular_graph(3, 20, seed), header=False) for seed in range(GRAPHS)]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "short.g6").write_bytes(b"".join(lines[: GRAPHS // 10]))
        (folder / "long.g6").write_bytes(b"".join(lines))
        short = census(folder / "short.g6", folder / "short.db", 2)
        one = census(folder / "long.g6", folder / "one.db", 1)
        two = census(folder / "long.g6", folder / "two.db", 2)
        again = census(folder / "long.g6", folder / "two.db", 2)
    runs = {"two cores, a tenth": short, "one core": one, "two cores": two, "two cores, rerun": again}
    print_table(
        ["run", "graphs", "wall s", "graphs/s", "driver MB", "worker MB", "store bytes/graph"],
        (
            [
                title,
                f"{run.graphs:,}",
                f"{run.seconds:.1f}",
                f"{run.rate:.0f}",
                f"{run.driver_megabytes:.0f}",
                f"{run.worker_megabytes:.0f}" if run.worker_megabytes else "none",
                run.store_bytes // run.graphs,
            ]
            for title, run in runs.items()
        ),
    )
    print_table(
        ["ratio", "measured"],
        [
            ["throughput, two cores to one", f"{two.rate / one.rate:.2f}"],
            ["driver's memory, tenfold stream", f"{two.driver_megabytes / short.driver_megabytes:.2f}"],
            ["worker's memory, tenfold stream", f"{two.worker_megabytes / short.worker_megabytes:.2f}"],
        ],
    )


if __name__ == "__main__":
    main()
