"""Exact coordinates from text, and the little geometry that readers need to follow an edge."""

from __future__ import annotations

import re
from collections.abc import Sequence

from gmpy2 import mpq

from raccert.errors import InputError
from raccert.formats.figure import Figure, Link
from raccert.model import Number, Point
from raccert.numbers import exact, parse_number

DECIMAL = r"[-+]?(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?+"
is_decimal = re.compile(DECIMAL).fullmatch
is_zero = re.compile(r"[-+]?(?:0++\.?+0*+|\.0++)(?:[eE][-+]?[0-9]++)?+").fullmatch
_usual = re.compile(r"-?[0-9]{1,99}(\.[0-9]{1,99})?").fullmatch
_NUMPY = r"(?i:(?:np|numpy)\.(?:float|u?int)\d*+)"
_numpy_number = re.compile(rf"{_NUMPY}\(({DECIMAL})\)").fullmatch
_LIST_SYNTAX = re.compile(rf"{_NUMPY}|array|[][(),;!]")

# A curve counts as a segment if its control points stray by at most this share of its length.
FLATNESS = mpq(1, 1000)
END_MOVED = "an edge's end was moved onto its vertex"
CLOSED_GROUP = "this group is closed, so yEd does not show the nodes in it; open the group and save again"
FLATTENED = "a z coordinate is left out"
ROUNDED = "rounded bends are taken as sharp"
STRAIGHTENED = "a nearly straight spline was taken as straight"


def decimal(text: str | None, place: str) -> Number:
    """The number as written."""
    if text is None:
        raise InputError(f"{place}: a coordinate is missing")
    if usual := _usual(text):
        value = mpq(text) if usual[1] else int(text)
        return int(value) if value.denominator == 1 else value
    text = text.strip()
    if not is_decimal(text):
        raise InputError(f"{place}: expected a decimal number such as -1.5, found {text[:40]!r}")
    if len(text.lower().partition("e")[2].lstrip("+-0")) > 3:
        raise InputError(f"{place}: the exponent of {text[:40]!r} is past the limit of 999")
    try:
        return parse_number(text.removeprefix("+"))
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def decimal_point(x: str | None, y: str | None, place: str) -> Point:
    return decimal(x, place), decimal(y, place)


def comma_point(text: str, place: str) -> Point:
    """The point written as "x,y". A third coordinate must be zero."""
    parts = text.split(",")
    if len(parts) < 2 or len(parts) > 3 or (len(parts) == 3 and decimal(parts[2], place) != 0):
        raise InputError(f"{place}: expected a point of the plane as x,y, found {text[:40]!r}")
    return decimal_point(parts[0], parts[1], place)


def listed_points(text: str, place: str) -> list[Point]:
    """The points in a list as programs print it: "1,2 3,4", "[(1, 2), (3, 4)]" or "array([1., 2.])"."""
    words = _LIST_SYNTAX.sub(" ", text).split()
    return [decimal_point(x, y, place) for x, y in zip(words[::2], [*words[1::2], None])]


def attribute_point(text: str, place: str) -> Point:
    """A `pos` attribute. A third coordinate must be zero."""
    return comma_point(",".join(_LIST_SYNTAX.sub(" ", text).split()), place)


def without_numpy(text: str) -> str:
    """The number in NumPy's repr of it, which networkx writes."""
    number = _numpy_number(text)
    return number[1] if number else text


def exact_point(point: Point) -> Point:
    """The computed point in the model's types: whole numbers as int."""
    return exact(point[0]), exact(point[1])


def squared_distance(p: Point, q: Point) -> Number:
    return (p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2


def squared_stray(points: Sequence[Point], start: Point, end: Point) -> Number:
    """The square of the greatest distance from one of the points to the segment."""
    points = [point for point in points if point not in (start, end)]
    if not points:
        return 0
    dx, dy = end[0] - start[0], end[1] - start[1]
    length = dx * dx + dy * dy
    worst = 0
    for point in points:
        x, y = point[0] - start[0], point[1] - start[1]
        along = x * dx + y * dy
        if 0 < along < length:
            stray = mpq((x * dy - y * dx) ** 2) / length
        else:
            stray = squared_distance(point, start if along <= 0 else end)
        worst = max(worst, stray)
    return worst


def straighten(figure: Figure, link: Link, controls: Sequence[Point], curve: str) -> None:
    """Refuses the curve with these control points, ends included, unless it is a segment in disguise."""
    stray = squared_stray(controls[1:-1], controls[0], controls[-1])
    if not stray:
        return
    if stray > FLATNESS**2 * squared_distance(controls[0], controls[-1]):
        raise figure.curve_error(link, curve)
    figure.assume(STRAIGHTENED, link, stray)


def from_source(route: list[Point], start: Point, end: Point) -> list[Point]:
    """The route, turned round if it was written from its target."""
    if route[0] == start and route[-1] == end:
        return route
    forward = squared_distance(route[0], start) + squared_distance(route[-1], end)
    backward = squared_distance(route[-1], start) + squared_distance(route[0], end)
    return route[::-1] if backward < forward else route
