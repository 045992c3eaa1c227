"""`raccert check` on algebraic coordinates, beside the same drawing with rational ones.

Usage: python -m benchmarks.algebraic [fields] [radicals]
"""

from __future__ import annotations

import sys
import tempfile
from collections.abc import Callable, Iterator
from itertools import count, islice
from pathlib import Path

import sympy

from benchmarks.checker import mesh, path_and_matching
from benchmarks.measure import command_seconds, print_table
from raccert.model import Document, Point
from raccert.model.certificate import to_json
from raccert.model.jsontext import to_json_text
from raccert.numbers import exact

Move = Callable[[Point], tuple[object, object]]

# A similarity keeps every right angle and every collinearity, so each has to be proved exactly.
SIMILARITIES = {
    "√2, √3, √5 (8)": (sympy.sqrt(2) + sympy.sqrt(5), sympy.sqrt(3)),
    "7-gon (6)": (sympy.cos(2 * sympy.pi / 7), sympy.sin(2 * sympy.pi / 7)),
    "11-gon (10)": (sympy.cos(2 * sympy.pi / 11), sympy.sin(2 * sympy.pi / 11)),
}
DRAWINGS = {
    "path and matching": lambda vertices: path_and_matching(vertices * 3 // 2),
    "mesh": lambda vertices: mesh(3 * vertices),
}


def check_seconds(document: Document, move: Move, repeats: int = 1) -> float:
    fields = to_json(document)
    fields.pop("grid", None)
    fields["points"] = {name: list(map(str, move(point))) for name, point in (document.points or {}).items()}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "drawing.json")
        path.write_text(to_json_text(fields))
        return command_seconds([sys.executable, "-m", "raccert", "check", str(path)], repeats)


def as_sums(a: object, b: object) -> Move:
    return lambda p: (f"{p[0]}*({a})-{p[1]}*({b})", f"{p[0]}*({b})+{p[1]}*({a})")


def as_own_roots(a: object, b: object) -> Move:
    """Each coordinate by its minimal polynomial, which hides the field that they share."""
    return lambda p: (p[0] * a - p[1] * b, p[0] * b + p[1] * a)  # type: ignore[operator]


def field_rows() -> Iterator[list[object]]:
    for name, make in DRAWINGS.items():
        small, large = make(1000), make(10_000)
        rational = check_seconds(small, lambda p: p, 3)
        for field, pair in SIMILARITIES.items():
            a, b = map(exact, pair)
            sums, more = (check_seconds(drawing, as_sums(a, b)) for drawing in (small, large))
            roots = check_seconds(small, as_own_roots(a, b))
            ratios = sums / rational, more / sums, roots / rational
            yield [name, field, f"{sums:.2f}", *(f"{ratio:.1f}" for ratio in ratios)]


def radical_row() -> list[object]:
    """A mesh in which each vertex is moved by a square root of its own."""
    primes = islice(filter(sympy.isprime, count()), 200)
    return [f"{check_seconds(mesh(192), lambda p: (f'{p[0]}+sqrt({next(primes)})', p[1])):.2f}"]


def main(parts: list[str]) -> None:
    if "fields" in parts:
        header = ["drawing", "field (degree)", "s", "over rational", "ten times the size", "own roots"]
        print_table(header, field_rows())
    if "radicals" in parts:
        print_table(["100 different square roots, s"], [radical_row()])


if __name__ == "__main__":
    main(sys.argv[1:] or ["fields", "radicals"])
