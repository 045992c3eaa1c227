"""The constructions for one graph: growth with the decomposition given, and speed on small graphs.

Run `python -m benchmarks.single`, or name constructions to measure only those.
"""

from __future__ import annotations

import random
import sys
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import networkx as nx

from benchmarks.measure import GROWTH, cpu_seconds, growth_seconds, peak_bytes, print_table, ratios
from raccert.constructions.base import Options
from raccert.constructions.registry import construct
from raccert.model import Document, Graph
from raccert.model.memory import collector_paused

NAMES = ["cubic-colourable", "cubic-oddness-two", "cubic-oddness", "cycle-matching", "degree-four"]
NAMES += ["degree-seven", "any-graph", "planar"]
Pairs = list[tuple[int, int]]


def cycles(vertices: list[int], lengths: list[int]) -> Pairs:
    """Consecutive cycles of these lengths, and one more through the remaining vertices."""
    edges, start = [], 0
    for length in [*lengths, len(vertices) - sum(lengths)]:
        cycle = vertices[start : start + length]
        edges += zip(cycle, cycle[1:] + cycle[:1])
        start += length
    return edges


def instance(name: str, n: int, seed: int) -> tuple[Pairs, dict[str, Any]]:
    """A random graph for the construction, with its decomposition as hints."""
    rng = random.Random(seed)
    taken: set[frozenset[int]] = set()

    def fresh(edges: Pairs) -> Pairs:
        new = [edge for edge in edges if frozenset(edge) not in taken]
        taken.update(map(frozenset, new))
        return new

    def factor(lengths: list[int]) -> Pairs:
        return fresh(cycles(rng.sample(range(n), n), lengths))

    def matching() -> Pairs:
        order = rng.sample(range(n), n)
        return fresh(list(zip(order[::2], order[1::2])))

    if name == "planar":  # a stacked triangulation
        edges, faces = [(0, 1), (1, 2), (0, 2)], [(0, 1, 2)]
        for v in range(3, n):
            a, b, c = faces[i := rng.randrange(len(faces))]
            faces[i] = (a, b, v)
            faces += [(a, c, v), (b, c, v)]
            edges += [(a, v), (b, v), (c, v)]
        return edges, {}
    if name == "cubic-colourable":
        colouring = [matching() for _ in range(3)]
        return [edge for colour in colouring for edge in colour], {"colouring": colouring}
    short = {"cycle-matching": [], "cubic-oddness-two": [5, 5] + [6] * (n // 12)}.get(name, [5] * (n // 10))
    factors = [factor(short) for _ in range({"degree-four": 2, "degree-seven": 3}.get(name, 1))]
    edges = [edge for part in factors for edge in part] + ([] if name == "degree-four" else matching())
    return edges, {"two_factors": factors}


def job(name: str, n: int, seed: int) -> Callable[[], object]:
    edges, hints = instance(name, n, seed)
    return partial(construct, Document("rac", (Graph.of(edges),)), Options(hints), name)


def growth(name: str) -> list[str]:
    times, n = growth_seconds(partial(job, name)), max(GROWTH)
    return [f"`{name}`", f"{times[-1]:.2f}", ratios(times), f"{peak_bytes(job(name, n, 0)) / n / 1000:.1f}"]


def without_hints() -> Iterator[list[object]]:
    for degree, n, count in ((3, 20, 1000), (3, 30, 1000), (3, 100_000, 1), (4, 100_000, 1), (7, 100_000, 1)):
        graphs = (nx.random_regular_graph(degree, n, seed=seed) for seed in range(count))
        problems = [Document("rac", (Graph.of(graph.edges),)) for graph in graphs]
        with collector_paused():  # as in `raccert draw`
            seconds = cpu_seconds(lambda problems=problems: [construct(problem) for problem in problems])
        yield [f"random {degree}-regular", f"{n:,}", f"{count:,}", f"{1000 * seconds / count:,.1f}"]


def main() -> None:
    wanted = sys.argv[1:] or [*NAMES, "no-hints"]
    header = ["construction", "s", "ratios", "KB a vertex"]
    print_table(header, (growth(name) for name in NAMES if name in wanted))
    if "no-hints" in wanted:
        print_table(["graphs, without hints", "n", "count", "ms each"], without_hints())


if __name__ == "__main__":
    main()
