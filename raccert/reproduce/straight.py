"""The graphs and pairs that have no straight-line drawing with right-angle crossings."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations

from raccert.backends.budget import Budget
from raccert.model import Document, Graph
from raccert.reproduce.result import PaperResult
from raccert.solvers.attempt import Finding
from raccert.solvers.straight import refute
from raccert.solvers.straight.placements import refute_placements


def _cycle(first: int, last: int) -> list[tuple[int, int]]:
    return [*((i, i + 1) for i in range(first, last)), (last, first)]


def wheel_and_matching(vertices: int, matching: Iterable[tuple[int, int]]) -> Document:
    """The hub is 0."""
    wheel = [(0, i) for i in range(1, vertices)] + _cycle(1, vertices - 1)
    graphs = Graph.of(wheel, name="wheel", max_bends=0), Graph.of(matching, name="matching", max_bends=0)
    return Document("simultaneous", graphs)


def wheel_family(k: int) -> Document:
    """The member on 6k + 2 vertices of the family of Argyriou et al., Theorem 1."""
    chords = [(6 * group + i, 6 * group + i + 3) for group in range(k) for i in (1, 2, 3)]
    return wheel_and_matching(6 * k + 2, [*chords, (0, 6 * k + 1)])


def triangulation_and_matching() -> Document:
    """The union of the bipyramid over a hexagon, and the matching of its opposite vertices."""
    bipyramid = _cycle(1, 6) + [(pole, i) for pole in (0, 7) for i in range(1, 7)]
    return Document("rac", (Graph.of([*bipyramid, (0, 7), (1, 4), (2, 5), (3, 6)], max_bends=0),))


def complete_graph(vertices: int) -> Document:
    return Document("rac", (Graph.of(combinations(range(vertices), 2), max_bends=0),))


def complete_bipartite_graph(left: int, right: int) -> Document:
    pairs = [(u, left + v) for u in range(left) for v in range(right)]
    return Document("rac", (Graph.of(pairs, max_bends=0),))


def _without_counting(problem: Document, budget: Budget) -> Finding | None:
    return refute_placements(problem, problem.vertices, budget)


RESULTS = (
    PaperResult(
        "wheel-matching-not-straight",
        "Argyriou et al., Theorem 1",
        "A wheel and a matching may have no straight-line simultaneous drawing with right-angle crossings.",
        lambda: wheel_family(1),
        refute,
        "6k + 2 = 8 vertices",
    ),
    PaperResult(
        "wheel-matching-14-vertices",
        "Argyriou et al., Theorem 1",
        "The next wheel and matching of that family have none either.",
        lambda: wheel_family(2),
        refute,
        "6k + 2 = 14 vertices",
    ),
    PaperResult(
        "wheel-matching-7-vertices",
        "Argyriou et al., Theorem 1, made smaller",
        "A wheel on 7 vertices and two matching edges already have no such drawing.",
        lambda: wheel_and_matching(7, [(1, 4), (2, 5)]),
        refute,
    ),
    PaperResult(
        "planar-matching-union-not-rac",
        "Argyriou et al., Figure 1",
        "The union of a planar graph and a matching may have no straight-line drawing with right-angle "
        "crossings, though it is within the bound on edges.",
        triangulation_and_matching,
        refute,
        "8 vertices, 4n - 10 = 22 edges",
    ),
    PaperResult(
        "k6-not-rac",
        "Didimo, Eades and Liotta",
        "K6 has no straight-line drawing with right-angle crossings. The proof here does not use their bound.",
        lambda: complete_graph(6),
        _without_counting,
        "15 edges, against 4n - 10 = 14",
    ),
)
