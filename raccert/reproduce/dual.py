"""The results on a planar graph and its dual."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from raccert.model import Document, Graph
from raccert.reproduce.result import PaperResult, Promise
from raccert.solvers.dual import refute


def dual_problem(pairs: Iterable[Iterable[object]], bends: int = 0, **claims: Any) -> Document:
    return Document("dual", (Graph.of(pairs, name="primal", max_bends=bends),), **claims)


def dodecahedron() -> list[tuple[int, int]]:
    """As the generalised Petersen graph G(10, 2)."""
    return [edge for i in range(10) for edge in ((i, (i + 1) % 10), (i, 10 + i), (10 + i, 10 + (i + 2) % 10))]


def flower(vertices: int) -> list[tuple[int, int]]:
    """A maximal outerplanar graph, grown breadth first by putting a triangle on each outer edge."""
    edges = [(0, 1), (1, 2), (2, 0)]
    for v in range(3, vertices):
        a, b = edges[v - 3]
        edges += [(a, v), (v, b)]
    return edges


def wheel_with_diamonds(spokes: int) -> list[tuple[str, str]]:
    """A wheel in which a spoke and a rim edge that share no face are each replaced by a diamond.

    A diamond must lie on the outer face, and only one of the two can. Three spokes give 8 vertices.
    """
    rim = [f"r{i}" for i in range(spokes)]
    edges = [("hub", v) for v in rim] + list(zip(rim, rim[1:] + rim[:1]))
    for i, (u, v) in enumerate((("hub", rim[0]), (rim[1], rim[2])), 1):
        edges.remove((u, v))
        p, q = f"p{i}", f"q{i}"
        edges += [(u, p), (u, q), (v, p), (v, q), (p, q)]
    return edges


def fixed_zigzag() -> Document:
    """Four triangles. The dual edge across b–c must pass near b for one side, and near c for the other."""
    points = {"a": (-2, 2), "b": (0, 0), "c": (6, 0), "d": (8, -2), "e": (-3, -2), "f": (9, 2)}
    return dual_problem(["ab", "bc", "cd", "ac", "bd", "ae", "be", "cf", "df"], points=points)


RESULTS = (
    PaperResult(
        "dual-grid",
        "Erten and Kobourov, Theorem 1",
        "A 3-connected planar graph and its weak dual can be drawn with straight lines on a quadratic grid.",
        lambda: dual_problem(dodecahedron(), right_angles=False),
        "dual-grid",
        Promise((0, 0), "(2N-1) x (2N-1)", remark="N counts vertices and faces"),
    ),
    PaperResult(
        "dual-grid-outer-vertex",
        "Erten and Kobourov, Theorem 1",
        "The dual vertex of the outer face fits on the same grid if one edge bends once.",
        lambda: dual_problem(dodecahedron(), bends=1, right_angles=False, outer_vertex=True),
        "dual-grid",
        Promise((1, 1), "(2N-1) x (2N-1)", "1", remark="N counts vertices and faces"),
    ),
    PaperResult(
        "dual-outerplanar",
        "Argyriou et al., Theorem 9",
        "An outerplanar graph and its weak dual can be drawn with straight lines that cross at right angles.",
        lambda: dual_problem(flower(30)),
        "dual-outerplanar",
        Promise((0, 0)),
        "The method is raccert's own, not the paper's: a rounded circle pattern in place of nested strips.",
    ),
    PaperResult(
        "dual-right-angled",
        "Brightwell and Scheinerman, made rational",
        "A 3-connected planar graph and its weak dual can cross at right angles, with rational coordinates.",
        lambda: dual_problem(dodecahedron()),
        "dual-right-angled",
        Promise((0, 0)),
        "The circle pattern is the paper's; making it exact is raccert's own method.",
    ),
    PaperResult(
        "dual-fixed-primal",
        "Argyriou et al., Figure 10",
        "Some straight-line drawing of a planar graph has no right-angled weak dual.",
        fixed_zigzag,
        refute,
    ),
    PaperResult(
        "dual-no-embedding",
        "Argyriou et al., Theorem 8",
        "Some planar graph has no right-angled drawing with its weak dual in any embedding.",
        lambda: dual_problem(wheel_with_diamonds(3)),
        refute,
    ),
    PaperResult(
        "dual-no-embedding-family",
        "Argyriou et al., Corollary 2",
        "There are infinitely many such graphs: any wheel with two diamonds, here with 7 spokes.",
        lambda: dual_problem(wheel_with_diamonds(7)),
        refute,
    ),
)
