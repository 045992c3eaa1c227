"""The checker beside CGAL, shapely and gdMetriX, its growth, and its start-up.

Usage: python -m benchmarks.checker [peers] [growth] [start]
`peers` needs g++, Debian's libcgal-dev and the `bench` extra.
"""

from __future__ import annotations

import compileall
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from math import isqrt
from pathlib import Path

import raccert
from benchmarks.measure import command_seconds, cpu_seconds, peak_bytes, print_table, ratios, seconds_in_turns
from raccert.checkers import verify
from raccert.constructions.registry import construct
from raccert.model import Document, Graph, Point

HERE = Path(__file__).parent
GDMETRIX_MOST_SEGMENTS = 1000  # it needs minutes beyond that


def path_and_matching(segments: int) -> Document:
    """Quadratically many right-angled crossings."""
    count = segments // 3 * 2
    shuffled = random.Random(1).sample(range(count), count)
    graphs = Graph.of(pairwise(range(count))), Graph.of(zip(shuffled[::2], shuffled[1::2]))
    return construct(Document("simultaneous", graphs), name="path-matching")[1]


def mesh(segments: int, jitter: int = 300) -> Document:
    """A triangulated square grid, with its points moved at random: no crossings, and many directions."""
    side, rng = isqrt(segments // 3) + 2, random.Random(1)
    cells = [(i, j) for i in range(side) for j in range(side)]
    names = {cell: str(number) for number, cell in enumerate(cells)}
    points = {
        names[i, j]: (1000 * i + rng.randint(0, jitter), 1000 * j + rng.randint(0, jitter)) for i, j in cells
    }
    pairs = [
        (names[i, j], names[other])
        for i, j in cells
        for other in ((i + 1, j), (i, j + 1), (i + 1, j + 1))
        if other in names
    ]
    return Document("rac", (Graph.of(pairs[:segments], points),), points)


def regular_mesh(segments: int) -> Document:
    return mesh(segments, jitter=0)


def scattered(segments: int) -> Document:
    """Disjoint segments: two events for each, which is the worst case for a sweep in Python."""
    side, rng, points = isqrt(segments), random.Random(1), {}
    for number in range(2 * segments):
        (i, j), right = divmod(number // 2, side), number % 2
        points[str(number)] = 1000 * i + 500 * right + rng.randrange(400), 1000 * j + rng.randrange(900)
    return Document("rac", (Graph.of((2 * k, 2 * k + 1) for k in range(segments)),), points)


def segments_of(document: Document) -> list[tuple[Point, Point]]:
    points = document.points or {}
    pairs = dict.fromkeys(pair for graph in document.graphs for pair in graph.pairs())
    return [(points[u], points[v]) for u, v in pairs]


def verified_crossings(document: Document) -> int:
    verdict = verify(document)
    if not verdict.verified:
        raise SystemExit(f"the drawing is {verdict.verdict}")
    return verdict.crossings


def raccert_run(document: Document) -> tuple[int, float]:
    counts = []
    seconds = cpu_seconds(lambda: counts.append(verified_crossings(document)), 3)
    return counts[0], seconds


def cgal_run(document: Document) -> tuple[int, float]:
    source, program = HERE / "cgal_sweep.cpp", HERE.parent / "build" / "cgal_sweep"
    if not program.exists() or program.stat().st_mtime < source.stat().st_mtime:
        program.parent.mkdir(exist_ok=True)
        subprocess.run(["g++", "-O2", "-DNDEBUG", source, "-o", program, "-lgmp", "-lmpfr"], check=True)
    text = "\n".join(f"{p[0]} {p[1]} {q[0]} {q[1]}" for p, q in segments_of(document))
    runs = [subprocess.check_output([program], input=text, text=True).split() for _ in range(3)]
    return int(runs[0][0]), min(float(seconds) for _, seconds in runs)


def shapely_run(document: Document) -> tuple[int, float]:
    import shapely

    lines, counts = shapely.linestrings(segments_of(document)), []
    seconds = cpu_seconds(lambda: counts.append(shapely.STRtree(lines).query(lines, "crosses").shape[1] // 2))
    return counts[0], seconds


def gdmetrix_run(document: Document) -> tuple[int, float]:
    import gdMetriX
    import networkx

    graph = networkx.Graph(pair for each in document.graphs for pair in each.pairs())
    counts = []
    seconds = cpu_seconds(
        lambda: counts.append(len(gdMetriX.get_crossings(graph, dict(document.points or {}))))
    )
    return counts[0], seconds


def peer_rows() -> Iterator[list[object]]:
    for make, size in [
        (path_and_matching, 750),
        (path_and_matching, 12_000),
        (mesh, 250_000),
        (regular_mesh, 250_000),
        (scattered, 250_000),
    ]:
        document = make(size)
        crossings, own = raccert_run(document)
        row: list[object] = [make.__name__, f"{size:,}", f"{crossings:,}", f"{own:.3f} s"]
        for peer in (cgal_run, shapely_run, gdmetrix_run):
            if peer is gdmetrix_run and size > GDMETRIX_MOST_SEGMENTS:
                row.append("not run")
                continue
            count, seconds = peer(document)
            row.append(
                f"{seconds:.3f} s ({seconds / own:,.2f}x)"
                + ("" if count == crossings else f", counts {count}")
            )
        yield row


def growth_row(make: Callable[[int], Document]) -> list[object]:
    batches = [
        [partial(verified_crossings, make(10**power))] * count for power, count in ((4, 30), (5, 3), (6, 1))
    ]
    times = seconds_in_turns(batches)
    memory = peak_bytes(batches[-1][0]) / 10**6
    return [make.__name__, *(f"{seconds:.2f} s" for seconds in times), ratios(times), f"{memory:.0f}"]


def start_row() -> list[object]:
    """The bare start is that of an environment with no packages, whose start-up hooks would flatter us."""
    compileall.compile_dir(Path(raccert.__file__).parent, quiet=1)  # as pip does when it installs
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([sys.executable, "-m", "venv", "--without-pip", f"{folder}/bare"], check=True)
        points = {"a": (0, 0), "b": (1, 1), "c": ("1/3", "2/3"), "d": (1, 0)}
        graph = {"edges": [["a", "b"], ["c", "d"]]}
        small = {
            "raccert": 1,
            "kind": "rac",
            "graphs": [graph],
            "points": {v: list(p) for v, p in points.items()},
        }
        raccert.save(small, f"{folder}/small.json")
        bare = command_seconds([f"{folder}/bare/bin/python", "-c", "pass"])
        check = command_seconds(
            [str(Path(sys.executable).with_name("raccert")), "check", f"{folder}/small.json"]
        )
    return [f"{bare * 1000:.0f} ms", f"{check * 1000:.0f} ms", f"{check / bare:.1f}"]


def main(parts: list[str]) -> None:
    if "peers" in parts:
        print_table(
            ["drawing", "segments", "crossings", "raccert", "CGAL", "shapely", "gdMetriX"], peer_rows()
        )
    if "growth" in parts:
        header = ["drawing", "10,000 segments", "100,000", "1,000,000", "ratios", "bytes a segment"]
        print_table(header, map(growth_row, (path_and_matching, mesh)))
    if "start" in parts:
        print_table(["`python -c pass`", "`raccert check`", "ratio"], [start_row()])


if __name__ == "__main__":
    main(sys.argv[1:] or ["peers", "growth", "start"])
