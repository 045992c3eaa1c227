"""The clearance that `tidy` reaches on drawings as `solve --no-tidy` and `draw` leave them.

Files that are named on the command line make one more row.
"""

from __future__ import annotations

import random
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from statistics import median

import networkx as nx

import raccert
from benchmarks.measure import print_table
from raccert.model import Document
from raccert.numbers import format_number

SEEDS = range(10)
_SECONDS_TO_SOLVE = 5


def _shuffled(graph: nx.Graph, seed: int) -> nx.Graph:
    return nx.relabel_nodes(graph, dict(zip(graph, random.Random(seed).sample(list(graph), len(graph)))))


def _solved(*graphs: nx.Graph, seed: int, **limits: object) -> raccert.Result:
    return raccert.solve(*graphs, seed=seed, timeout=_SECONDS_TO_SOLVE, tidy=False, **limits)


def _dense(seed: int) -> raccert.Result:
    n = 9 + seed % 6
    return _solved(nx.gnm_random_graph(n, 2 * n + (14 - n) // 2, seed), seed=seed)


def _tree_and_matching(seed: int) -> raccert.Result:
    matching = nx.Graph((2 * k, 2 * k + 1) for k in range(10))
    return _solved(nx.random_labeled_tree(20, seed=seed), _shuffled(matching, seed), seed=seed)


def _two_paths(seed: int) -> raccert.Result:
    return _solved(nx.path_graph(12), _shuffled(nx.path_graph(12), seed), seed=seed)


def _two_trees(seed: int) -> raccert.Result:
    trees = (nx.random_labeled_tree(10 + seed, seed=seed + shift) for shift in (0, 100))
    return raccert.draw(*trees, kind="matched")


def _primal_and_dual(seed: int) -> raccert.Result:
    graph = nx.wheel_graph(4 + seed // 2) if seed % 2 else nx.circular_ladder_graph(3 + seed // 2)
    return raccert.draw(graph, kind="dual")


FAMILIES: dict[str, Callable[[int], raccert.Result]] = {
    "random, 9 to 14 vertices, 20 to 28 edges": _dense,
    "4-regular, 10 to 16 vertices": lambda s: _solved(nx.random_regular_graph(4, 10 + s % 7, s), seed=s),
    "Chvátal's graph": lambda s: _solved(nx.chvatal_graph(), seed=s),
    "cubic, 14 to 32 vertices": lambda s: _solved(nx.random_regular_graph(3, 14 + 2 * s, s), seed=s),
    "K6 and K7 with a bend": lambda s: _solved(nx.complete_graph(6 + s % 2), seed=s, bends=1),
    "tree and matching, 20 vertices": _tree_and_matching,
    "two paths, 12 vertices": _two_paths,
    "matched trees, 10 to 19 vertices": _two_trees,
    "wheels and prisms with their duals": _primal_and_dual,
}


def drawings(family: str) -> Iterator[Document]:
    results = map(FAMILIES[family], SEEDS)
    return (result.certificate for result in results if result.answer == "drawable")


def longest_number(drawing: Document) -> int:
    sheets = [graph.points or drawing.points or {} for graph in drawing.graphs]
    return max(len(format_number(at)) for sheet in sheets for point in sheet.values() for at in point)


def _row(name: str, given: Iterable[Document]) -> Sequence[object]:
    before, after, lengths, seconds = [], [], [], []
    for drawing in given:
        start = time.process_time()
        result = raccert.tidy(drawing)
        seconds.append(time.process_time() - start)
        before.append(result.clearance_before)
        after.append(result.clearance)
        lengths.append(longest_number(result.certificate))
    clearances = (f"{value:.2g}" for value in (median(before), median(after), min(after)))
    return name, len(after), *clearances, f"{median(lengths):g}", f"{max(seconds):.1f}"


def main() -> None:
    groups = {family: drawings(family) for family in FAMILIES}
    groups |= {"the given files": map(raccert.load, sys.argv[1:])} if sys.argv[1:] else {}
    header = ["drawings", "count", "median before", "median after", "least after", "characters", "most s"]
    print_table(header, (_row(*group) for group in groups.items()))


if __name__ == "__main__":
    main()
