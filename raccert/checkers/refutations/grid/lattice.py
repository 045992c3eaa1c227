"""The points of a small grid, numbered column by column, and the segments between them."""

from __future__ import annotations

from functools import cached_property
from math import gcd
from typing import TypeAlias

Vector: TypeAlias = tuple[int, int]


class Lattice:
    def __init__(self, columns: int, rows: int) -> None:
        self.columns, self.rows = columns, rows
        self.points = [(x, y) for x in range(columns) for y in range(rows)]
        self.numbers = {point: number for number, point in enumerate(self.points)}

    def vector(self, p: int, q: int) -> Vector:
        (px, py), (qx, qy) = self.points[p], self.points[q]
        return qx - px, qy - py

    def turn(self, p: int, q: int, r: int) -> int:
        return determinant(self.vector(p, q), self.vector(p, r))

    def is_inside(self, p: int, q: int, r: int) -> bool:
        """Whether r lies on the segment pq, and is neither end."""
        return min(p, q) < r < max(p, q) and self.turn(p, q, r) == 0

    def cross(self, p: int, q: int, r: int, s: int) -> bool:
        return self.turn(p, q, r) * self.turn(p, q, s) < 0 and self.turn(r, s, p) * self.turn(r, s, q) < 0

    def are_perpendicular(self, p: int, q: int, r: int, s: int) -> bool:
        (a, b), (c, d) = self.vector(p, q), self.vector(r, s)
        return a * c + b * d == 0

    @cached_property
    def directions(self) -> dict[Vector, int]:
        """The shortest vector of each direction between two points, and its number. (1, 0) is always there."""
        xs, ys = range(1 - self.columns, self.columns), range(1 - self.rows, self.rows)
        vectors = sorted({(x, y) for x in xs for y in ys if gcd(x, y) == 1} | {(1, 0)})
        return {vector: number for number, vector in enumerate(vectors)}

    def direction(self, p: int, q: int) -> int:
        x, y = self.vector(p, q)
        return self.directions[x // gcd(x, y), y // gcd(x, y)]

    def reflected(self, p: int, reflection: int) -> int:
        """Bit 0 mirrors x, bit 1 mirrors y, and bit 2 then exchanges them, which needs a square grid."""
        x, y = self.points[p]
        x = self.columns - 1 - x if reflection & 1 else x
        y = self.rows - 1 - y if reflection & 2 else y
        return self.numbers[(y, x) if reflection & 4 else (x, y)]


def determinant(a: Vector, b: Vector) -> int:
    return a[0] * b[1] - a[1] * b[0]


def has_smaller_angle(a: Vector, b: Vector) -> bool:
    """Angles run counterclockwise from the positive x-axis, and are below a full turn."""
    lower_a, lower_b = a[::-1] < (0, 0), b[::-1] < (0, 0)
    return lower_b if lower_a != lower_b else determinant(a, b) > 0
