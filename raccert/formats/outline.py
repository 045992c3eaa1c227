"""The shape of a vertex, in floats. Shapes tell which ink belongs to which vertex, and no coordinate is theirs."""

from __future__ import annotations

import cmath
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from math import ceil, inf
from typing import NamedTuple

from gmpy2 import mpq

from raccert.errors import InputError
from raccert.formats.coordinates import exact_point
from raccert.model import Point

MAX_COORDINATE = 10**12
CIRCLE = tuple(cmath.rect(1, cmath.tau * (i % 32) / 32) for i in range(33))


def spot(point: Point, place: str) -> complex:
    x, y = point
    if not (-MAX_COORDINATE <= x <= MAX_COORDINATE and -MAX_COORDINATE <= y <= MAX_COORDINATE):
        raise InputError(f"{place}: a coordinate or size is past the limit of 10^12 for a picture")
    return complex(float(x), float(y))


def cross(a: complex, b: complex) -> float:
    return a.real * b.imag - a.imag * b.real


def distance_to_segment(z: complex, a: complex, b: complex) -> float:
    along = 0.0 if a == b else ((z - a) / (b - a)).real
    return abs(z - (a if along <= 0 else b if along >= 1 else a + along * (b - a)))


def crossings(ring: Sequence[complex], a: complex, b: complex) -> Iterator[float]:
    """Each t for which a + t (b - a) is on the polyline."""
    for p, q in pairwise(ring):
        turn = cross(b - a, q - p)
        if turn and -1e-9 <= cross(p - a, b - a) / turn <= 1 + 1e-9:
            yield cross(p - a, q - p) / turn


def distance_between(a: complex, b: complex, p: complex, q: complex) -> float:
    if any(0 <= t <= 1 for t in crossings((p, q), a, b)):
        return 0.0
    return min(distance_to_segment(*three) for three in ((a, p, q), (b, p, q), (p, a, b), (q, a, b)))


def winding(ring: Sequence[complex], z: complex) -> int:
    """How often the closed polyline goes round the point."""
    total, y = 0, z.imag
    for p, q in pairwise(ring):
        if (p.imag <= y) != (q.imag <= y) and (cross(q - p, z - p) > 0) == (p.imag <= y):
            total += 1 if p.imag <= y else -1
    return total


def bounds(spots: Sequence[complex]) -> tuple[complex, complex]:
    xs, ys = [z.real for z in spots], [z.imag for z in spots]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def point_along(p: Point, q: Point, share: float, precision: float) -> Point:
    """A point with short digits that is exactly on the line, so that the ink keeps its direction."""
    dx, dy = q[0] - p[0], q[1] - p[1]
    if dx and dy:
        scale = 10 ** len(str(ceil(float(abs(dx) + abs(dy)) / precision)))
        t = mpq(round(share * scale), scale)
        return exact_point((p[0] + t * dx, p[1] + t * dy))
    scale = 10 ** len(str(ceil(1 / precision)))
    x, y = (mpq(round(share * float(step) * scale), scale) for step in (dx, dy))
    return exact_point((p[0] + x, p[1] + y))


class Form(NamedTuple):
    """A closed polyline round the origin. Equal shapes share one."""

    ring: tuple[complex, ...]
    inner: float  # the radius of a disc inside
    outer: float  # and of one around it


@lru_cache(maxsize=4096)
def form_of(ring: tuple[complex, ...]) -> Form:
    inner = min(distance_to_segment(0j, p, q) for p, q in pairwise(ring)) if winding(ring, 0j) else 0.0
    return Form(ring, inner, max(map(abs, ring)))


@lru_cache(maxsize=4096)
def ellipse_form(across: complex, up: complex) -> Form:
    return form_of(tuple(z.real * across + z.imag * up for z in CIRCLE))


def box_form(half: complex) -> Form:
    return form_of((half, -half.conjugate(), -half, half.conjugate(), half))


class Outline(NamedTuple):
    centre: complex
    form: Form

    @property
    def radius(self) -> float:
        return self.form.outer

    def ring(self) -> list[complex]:
        return [self.centre + z for z in self.form.ring]

    def holds(self, z: complex) -> bool:
        distance = abs(z - self.centre)
        return distance <= self.form.inner or (
            distance <= self.form.outer and winding(self.form.ring, z - self.centre) != 0
        )

    def gap(self, z: complex) -> float:
        """How far outside the point is."""
        if self.form.inner >= 0.99 * self.form.outer:
            return max(0.0, abs(z - self.centre) - self.form.outer)
        if self.holds(z):
            return 0.0
        return min(distance_to_segment(z - self.centre, p, q) for p, q in pairwise(self.form.ring))

    def gap_to_segment(self, a: complex, b: complex) -> float:
        if self.form.inner >= 0.99 * self.form.outer:
            return max(0.0, distance_to_segment(self.centre, a, b) - self.form.outer)
        if self.holds(a):
            return 0.0
        a, b = a - self.centre, b - self.centre
        return min(distance_between(a, b, p, q) for p, q in pairwise(self.form.ring))

    def exit(self, a: complex, b: complex) -> float:
        """The last t below 1 at which the line a + t (b - a) is on the outline, or minus infinity."""
        shares = crossings(self.form.ring, a - self.centre, b - self.centre)
        return max((t for t in shares if t < 1), default=-inf)
