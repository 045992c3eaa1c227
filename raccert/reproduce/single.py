"""One graph with right-angle crossings: Angelini et al. (MFCS 2022), and the constructions around theirs."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations

from raccert.model import Document, Graph
from raccert.reproduce.result import PaperResult, Promise

Pairs = list[tuple[int, int]]


def one(edges: Iterable[tuple[int, int]], name: str, kind: str = "rac") -> Document:
    return Document(kind, (Graph.of(edges, name=name),))


def generalised_petersen(n: int, k: int) -> Pairs:
    return [edge for i in range(n) for edge in ((i, (i + 1) % n), (i, n + i), (n + i, n + (i + k) % n))]


def heawood() -> Pairs:
    return [(i, (i + 1) % 14) for i in range(14)] + [(i, (i + 5) % 14) for i in range(0, 14, 2)]


def oddness_four() -> Pairs:
    """Three Petersen graphs, each with its edge 0-1 cut open, in a ring."""
    piece = [edge for edge in generalised_petersen(5, 2) if edge != (0, 1)]
    edges = [(10 * i + u, 10 * i + v) for i in range(3) for u, v in piece]
    return edges + [(10 * i + 1, 10 * (i + 1) % 30) for i in range(3)]


def with_bridges() -> Pairs:
    """Three copies of K3,3, each with an edge subdivided, hang from one vertex. It has no perfect matching."""
    piece = [(0, 6), (3, 6), *((u, v) for u in range(3) for v in range(3, 6) if (u, v) != (0, 3))]
    return [(7 * i + u, 7 * i + v) for i in range(3) for u, v in piece] + [(7 * i + 6, 21) for i in range(3)]


def complete(n: int) -> Document:
    return one(combinations(range(n), 2), f"K{n}")


RESULTS = (
    PaperResult(
        "cubic-colourable",
        "Angelini et al., Theorem 3",
        "A 3-edge-colourable graph of degree 3 has a straight-line RAC drawing.",
        lambda: one(generalised_petersen(8, 3), "Möbius-Kantor graph"),
        "cubic-colourable",
        Promise((0,), "2n x 2n"),
    ),
    PaperResult(
        "cubic-oddness-two",
        "Angelini et al., Theorem 8",
        "A bridgeless cubic graph of oddness 2 has a straight-line RAC drawing.",
        lambda: one(generalised_petersen(5, 2), "Petersen graph"),
        "cubic-oddness-two",
        Promise((0,), "2n x 2n", remark="the paper gives area O(n^2), and the constants are ours"),
        "The paper leaves the proof to its full version; the one used here is raccert's own.",
    ),
    PaperResult(
        "cubic-oddness",
        "Angelini et al., Theorem 9",
        "A bridgeless cubic graph of oddness k has a RAC drawing in which at most k edges bend, once each.",
        lambda: one(oddness_four(), "cubic graph of oddness 4"),
        "cubic-oddness",
        Promise(
            (1,), "2(n+4) x 2(n+4)", "4", remark="the paper gives area O(n^2), and the constants are ours"
        ),
        "The paper leaves the proof to its full version; the one used here is raccert's own.",
    ),
    PaperResult(
        "cubic-bridges",
        "Towards a question of Angelini et al.",
        "A cubic graph whose bridges cut it into pieces of small oddness has a straight-line RAC drawing.",
        lambda: one(with_bridges(), "cubic graph with three bridges"),
        "cubic-bridges",
        Promise((0,)),
        "The theorem and its proof are raccert's own.",
    ),
    PaperResult(
        "degree-four",
        "Angelini et al., Theorems 10 and 11",
        "A graph of degree 4 has a RAC drawing with one bend per edge and at least m/8 straight edges.",
        lambda: one([(v, v | 1 << i) for v in range(16) for i in range(4) if not v >> i & 1], "4-cube"),
        "degree-four",
        Promise((1,), "2n x 2n", "7m/8", remark="the paper gives area O(n^2), and the constants are ours"),
        "The method is raccert's own, not the paper's: it keeps at least m/6 edges straight.",
    ),
    PaperResult(
        "degree-seven",
        "Angelini et al., Theorem 12 and Corollary 16",
        "A graph of degree 6 plus a matching, so any 7-edge-colourable graph, has a 2-bend RAC drawing.",
        lambda: complete(8),
        "degree-seven",
        Promise((2,), "8n x 8n"),
        "The boxes and types of edge are the paper's; the order of the vertices is raccert's own.",
    ),
    PaperResult(
        "cycle-matching-union",
        "Argyriou et al., Corollary 1",
        "A graph that splits into a matching and a path or a cycle has a straight-line RAC drawing.",
        lambda: one(heawood(), "Heawood graph"),
        "cycle-matching",
        Promise((0,), "(n+2) x (n+2)"),
    ),
    PaperResult(
        "any-graph",
        "Didimo, Eades and Liotta",
        "Every graph has a RAC drawing with three bends per edge.",
        lambda: complete(9),
        "any-graph",
        Promise((3,), "(4m+2n) x (2m+2n)", remark="the paper gives polynomial area, and the formula is ours"),
    ),
    PaperResult(
        "planar",
        "de Fraysseix, Pach and Pollack",
        "A planar graph has a straight-line drawing without crossings on a grid of quadratic area.",
        lambda: one(generalised_petersen(10, 2), "dodecahedron", "planar"),
        "planar",
        Promise((0,), "(2n-3) x (n-1)"),
    ),
)
