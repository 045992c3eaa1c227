"""Di Giacomo, Didimo, van Kreveld, Liotta and Speckmann, "Matched Drawings of Planar Graphs" (JGAA 2009)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise

from raccert.model import Document, Graph
from raccert.reproduce.result import PaperResult, Promise
from raccert.solvers.matched import refute_by_levels, refute_by_nests
from raccert.solvers.matched.nests import T_STAR

Pairs = list[tuple[str, str]]

T_STAR_HEIGHT_ORDER = (0, 7, 3, 2, 4, 1, 5, 6)


def pair(first: Iterable[Iterable[object]], second: Iterable[Iterable[object]], *names: str) -> Document:
    graphs = (Graph.of(edges, name=name) for edges, name in zip((first, second), names))
    return Document("matched", tuple(graphs))


def nested_triangles(layers: Sequence[Sequence[str]]) -> Pairs:
    """A triangulation with these layers from the inside out. The first and last may be single vertices."""
    edges = [(layer[i - 1], layer[i]) for layer in layers if len(layer) == 3 for i in range(3)]
    for inner, outer in pairwise(layers):
        if len(inner) == len(outer):
            edges += [(inner[i], outer[j]) for i in range(3) for j in (i, i - 1)]
        else:
            edges += [(u, v) for u in inner for v in outer]
    return edges


def interlaced_pair() -> Document:
    """Theorem 1: four triangles, nested in the order a, b, c, d and in the order c, d, a, b."""
    first, second = (
        nested_triangles([[f"{t}{i}" for i in range(3)] for t in order]) for order in ("abcd", "cdab")
    )
    return pair(first, second, "a, b, c, d", "c, d, a, b")


def tree_and_triangulation() -> Document:
    """Theorem 2: two copies of T* with every child tripled, and each triplet a triangle of a nest."""
    depth = {0: 0}
    for parent, child in T_STAR:
        depth[child] = depth[parent] + 1
    tree, nests = [("a0.0", "b0.0")], []
    for half in "ab":
        tree += [(f"{half}{p}.{k // 3}", f"{half}{c}.{k}") for p, c in T_STAR for k in range(3 ** depth[c])]
        copies = [f"{half}{node}.{k}" for node in T_STAR_HEIGHT_ORDER for k in range(3 ** depth[node])]
        nests.append([copies[:1], *(copies[k : k + 3] for k in range(1, len(copies), 3))])
    return pair(tree, nested_triangles(nests[0] + nests[1][::-1]), "tree", "triangulation")


def small_tree_and_triangulation() -> Document:
    """The same on 50 vertices: T* is rooted at its centre, and a triangle serves by both extreme corners."""
    tree, nests = [("a", "b")], []
    for half in "ab":
        layers = [[half], *([f"{half}{k}.{i}" for i in range(3)] for k in range(1, 9))]
        parents = [half, half, *layers[1], *layers[2]]
        tree += [(parent, v) for parent, layer in zip(parents, layers[1:]) for v in layer]
        nests.append(layers)
    return pair(tree, nested_triangles(nests[0] + nests[1][::-1]), "tree", "triangulation")


def _path(*vertices: int) -> list[tuple[int, int]]:
    return list(pairwise(vertices))


def _grid(rows: int, columns: int) -> list[tuple[int, int]]:
    n = rows * columns
    return [(v, v + 1) for v in range(n) if (v + 1) % columns] + [
        (v, v + columns) for v in range(n - columns)
    ]


def _ulp_example() -> Document:
    chain = _path(0, 7, 2, 9, 4) + _path(7, 5, 2) + _path(9, 11, 6, 1, 9)
    return pair(_grid(3, 4), [*chain, (7, 10), (6, 3), (6, 8)], "grid", "generalised caterpillar")


def _carousel_example() -> Document:
    seats = _path(0, 7, 2, 9, 0) + _path(4, 11, 6) + _path(1, 8, 3) + _path(8, 10)
    return pair(_grid(3, 4), [*seats, (5, 0), (5, 11), (5, 8)], "grid", "carousel")


def _trees_example() -> Document:
    binary = [(v, (v - 1) // 2) for v in range(1, 13)]
    ternary = [(5 * v % 13, 5 * ((v - 1) // 3) % 13) for v in range(1, 13)]
    return pair(binary, ternary, "binary tree", "ternary tree")


RESULTS = (
    PaperResult(
        "matched-ulp",
        "Di Giacomo et al., Theorem 3 and Corollary 4",
        "A planar graph has a matched drawing with every generalised caterpillar, radius-2 star and "
        "generalised degree-3 spider.",
        _ulp_example,
        "matched-ulp",
        Promise((0, 0)),
        "The left-to-right orders, for which the paper cites other work, are raccert's own.",
    ),
    PaperResult(
        "matched-carousel",
        "Di Giacomo et al., Theorem 5 and Corollaries 6 and 7",
        "A planar graph has a matched drawing with every cycle, and with every carousel of cycles, "
        "caterpillars and radius-2 stars.",
        _carousel_example,
        "matched-carousel",
        Promise((0, 0)),
        "The left-to-right orders, for which the paper cites other work, are raccert's own.",
    ),
    PaperResult(
        "matched-trees",
        "Di Giacomo et al., Theorem 8",
        "Any two trees have a matched drawing.",
        _trees_example,
        "matched-trees",
        Promise((0, 0)),
    ),
    PaperResult(
        "matched-12-vertices",
        "Di Giacomo et al., Theorem 1",
        "Two 3-connected planar graphs on 12 vertices have no matched drawing.",
        interlaced_pair,
        refute_by_levels,
    ),
    PaperResult(
        "matched-620-vertices",
        "Di Giacomo et al., Lemma 2 and Theorem 2",
        "A tree and a triangulation on 620 vertices have no matched drawing, because nested triangles force "
        "heights at which T* cannot be drawn.",
        tree_and_triangulation,
        refute_by_nests,
    ),
)
