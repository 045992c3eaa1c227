"""The operators of an Ipe path."""

from __future__ import annotations

import cmath
from collections.abc import Iterator, Sequence

from raccert.errors import InputError
from raccert.formats.coordinates import decimal
from raccert.formats.ink.paths import Matrix, Path, apply, arc, axes, bezier, compose
from raccert.formats.outline import cross, spot
from raccert.model import Number, Point

_COUNTS = {"m": 2, "l": 2, "h": 0, "e": 6, "a": 8}
_SPLINES = ("c", "q", "s", "u", "C", "L", "*")


def numbers_in(words: Sequence[str], count: int, what: str, place: str) -> list[Number]:
    if len(words) != count:
        raise InputError(f"{place}: `{what}` takes {count} numbers, but has {len(words)}")
    return [decimal(word, place) for word in words]


def subpaths(text: str, matrix: Matrix, place: str) -> tuple[list[Path], list[Matrix]]:
    """The pieces of the path, and its ellipses."""
    paths: list[Path] = []
    ellipses = []
    previous = ""
    for operator, numbers in _operations(text, place):
        points = [apply(matrix, x, y) for x, y in zip(numbers[::2], numbers[1::2])]
        if operator == "e":
            ellipses.append(compose(matrix, numbers, place))
        elif operator == "u":
            spots = [spot(point, place) for point in points]
            ring = _b_spline([*spots, *(spots * 3)[:3]])
            paths.append(
                Path(place, [points[0], *[None] * len(ring)], [*ring, ring[0]], ["a spline"] * len(ring))
            )
        elif operator == "m":
            paths.append(Path.at(place, points[0]))
        elif not paths:
            raise InputError(f"{place}: the path must begin with m, not {operator}")
        elif operator == "l":
            paths[-1].line_to(points[0])
        elif operator == "h":
            paths[-1].close()
        elif operator == "a":
            _arc_to(paths[-1], compose(matrix, numbers[:6], place), points[3])
        elif previous + operator != "*L":  # a spiro spline lists its Bézier curves, and then its own points
            _spline_to(paths[-1], operator, points, float(numbers[-1]) if operator == "C" else 0)
        previous = operator
    return paths, ellipses


def _operations(text: str, place: str) -> Iterator[tuple[str, list[Number]]]:
    words: list[str] = []
    for word in text.split():
        if word in _COUNTS:
            yield word, numbers_in(words, _COUNTS[word], word, place)
        elif word in _SPLINES:
            if len(words) < 2 or len(words) % 2 != (word == "C"):  # a cardinal spline ends with its tension
                raise InputError(f"{place}: `{word}` takes points, but has {len(words)} numbers")
            numbers = [decimal(number, place) for number in words]
            spot((numbers[-1], 0), place)
            yield word, numbers
        else:
            words.append(word)
            continue
        words = []
    if words:
        raise InputError(f"{place}: the path ends in {words[-1][:40]!r}, not in an operator such as l")


def _arc_to(path: Path, ellipse: Matrix, end: Point) -> None:
    """Counter-clockwise on the unit circle, before the matrix applies."""
    centre, (across, up) = spot((ellipse[4], ellipse[5]), path.place), axes(ellipse, path.place)
    sign = -1 if cross(across, up) < 0 else 1
    start, stop = (
        cmath.phase(sign * complex(cross(z - centre, up), cross(across, z - centre)))
        for z in (path.trace[-1], spot(end, path.place))
    )
    path.curve_to(end, arc(centre, across, up, start, (stop - start) % cmath.tau), "an arc")


def _spline_to(path: Path, operator: str, points: list[Point], tension: float) -> None:
    if path.is_straight_to(points):
        return
    spots = [path.trace[-1], *(spot(point, path.place) for point in points)]
    if operator in "cq" and len(spots) <= 4:
        samples = bezier(spots)
    elif operator == "*":
        samples = [z for i in range(0, len(spots) - 3, 3) for z in [spots[i], *bezier(spots[i : i + 4])]][1:]
    elif operator in "CL":
        padded, pull = [spots[0], *spots, spots[-1]], (tension or 0.5) / 3
        spans = zip(padded, padded[1:], padded[2:], padded[3:])
        samples = [
            z for a, b, c, d in spans for z in [b, *bezier((b, b + pull * (c - a), c - pull * (d - b), c))]
        ][1:]
    elif operator == "s":
        samples = _b_spline([spots[0]] * 2 + spots + [spots[-1]] * 2)[1:]
    else:  # the controls that make a uniform spline of one with clamped ends
        head = [6 * spots[0] - 6 * spots[1] + spots[2], 1.5 * spots[1] - 0.5 * spots[2]]
        tail = [1.5 * spots[-2] - 0.5 * spots[-3], 6 * spots[-1] - 6 * spots[-2] + spots[-3]]
        samples = _b_spline([*head, *spots[2:-2], *tail])[1:]
    path.curve_to(points[-1], samples, "a spline")


def _b_spline(controls: list[complex]) -> list[complex]:
    """Points on the uniform cubic B-spline, without its last."""
    samples = []
    for a, b, c, d in zip(controls, controls[1:], controls[2:], controls[3:]):
        start = (a + 4 * b + c) / 6
        samples += [start, *bezier((start, (2 * b + c) / 3, (b + 2 * c) / 3, (b + 4 * c + d) / 6))]
    return samples
