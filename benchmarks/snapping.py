"""How the time of `snap` and the memory of `check --all` grow.

Usage: python -m benchmarks.snapping [snap] [all]
"""

from __future__ import annotations

import os
import random
import subprocess
import sys
import tempfile
import time
from functools import partial
from math import isqrt

import networkx as nx

import raccert
from benchmarks.measure import print_table, ratios, seconds_in_turns
from raccert.model import Document, Graph


def shaken_grid(vertices: int) -> Document:
    """A square grid, with both diagonals in every ninth cell, and each point moved a little."""
    side, rng = isqrt(vertices), random.Random(1)
    graph = nx.grid_2d_graph(side, side)
    for i in range(0, side - 1, 3):
        for j in range(0, side - 1, 3):
            graph.add_edges_from([((i, j), (i + 1, j + 1)), ((i + 1, j), (i, j + 1))])
    points = {str(cell): tuple(1000 * at + rng.randint(-5, 5) for at in cell) for cell in graph}
    return Document("rac", (Graph.of(graph.edges),), points)


def snapped(drawing: Document) -> None:
    if raccert.snap(drawing, timeout=3600).answer != "drawable":
        raise SystemExit("the drawing did not snap")


def snap_row() -> list[object]:
    snapped(shaken_grid(100))
    batches = [
        [partial(snapped, shaken_grid(10**power))] * count for power, count in ((3, 10), (4, 2), (5, 1))
    ]
    times = seconds_in_turns(batches, 1)
    return [*(f"{seconds:.2f} s" for seconds in times), ratios(times)]


def all_row(vertices: int) -> list[object]:
    graph, rng = nx.gnm_random_graph(vertices, vertices * 3 // 2, seed=1), random.Random(1)
    nx.set_node_attributes(graph, {v: (rng.randrange(10**6), rng.randrange(10**6)) for v in graph}, "pos")
    with tempfile.TemporaryDirectory() as folder:
        raccert.save(graph, path := f"{folder}/layout.json")
        start = time.monotonic()
        with subprocess.Popen(
            [sys.executable, "-m", "raccert", "check", "--all", path], stdout=subprocess.PIPE
        ) as run:
            run.stdout.readline()
            first = time.monotonic() - start
            with open(f"/proc/{run.pid}/status") as status:
                while os.path.exists(status.name) and (peak := _peak(status)):
                    most = peak
                    time.sleep(0.05)
            crossings = run.stdout.read().decode().partition("measured: ")[2].split()[0]
    return [
        vertices,
        f"{int(crossings):,}",
        f"{first:.2f} s",
        f"{time.monotonic() - start:.1f} s",
        most // 1000,
    ]


def _peak(status) -> int:
    """In kB; 0 once the process has ended."""
    status.seek(0)
    return next((int(line.split()[1]) for line in status if line.startswith("VmHWM")), 0)


def main(parts: list[str]) -> None:
    if "snap" in parts:
        print_table(["1,000 vertices", "10,000", "100,000", "ratios"], [snap_row()])
    if "all" in parts:
        print_table(["vertices", "crossings", "first violation", "all", "peak MB"], map(all_row, (300, 1000)))


if __name__ == "__main__":
    main(sys.argv[1:] or ["snap", "all"])
