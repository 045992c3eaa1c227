"""SVG path data, in SVG files and in GEG's edges."""

from __future__ import annotations

import cmath
import re
from collections.abc import Iterator
from functools import lru_cache
from math import radians, sqrt

from raccert.errors import InputError
from raccert.formats.coordinates import DECIMAL, decimal, exact_point, straighten
from raccert.formats.figure import Figure, Link
from raccert.formats.ink.paths import Matrix, Path, apply, arc, axes
from raccert.formats.outline import spot
from raccert.model import Number, Point

_TOKEN = re.compile(rf"({DECIMAL})|([^\s,])")
_ARGUMENTS = {"M": 2, "L": 2, "H": 1, "V": 1, "C": 6, "S": 4, "Q": 4, "T": 2, "A": 7, "Z": 0}
_Step = tuple[str, list[Point], list[Number]]  # M, Z, A or a curve; its points; the shape of an arc


def polyline(figure: Figure, link: Link, data: str) -> list[Point]:
    """The corners of the path, with both ends."""
    route: list[Point] = []
    for command, points, _ in _steps(data, link.place):
        if command == "A":
            raise figure.curve_error(link, "an elliptical arc")
        if command == "M" and route and points[0] != route[-1]:
            raise InputError(f"{link.place}: the path has a gap (a second M); an edge must be in one piece")
        if len(points) > 1:
            straighten(figure, link, [route[-1], *points], "a Bézier curve")
        if not route or points[-1] != route[-1]:
            route.append(points[-1])
    return route


def paths_in(data: str, matrix: Matrix, place: str, rounding: Number) -> list[Path]:
    """The pieces of the path. One that begins where the last stopped goes on with it, as OGDF means it."""
    paths: list[Path] = []
    here: Point = (0, 0)
    is_open = False
    for command, points, shape in _steps(data, place):
        if command == "M":
            is_open = is_open and points[0] == here and not paths[-1].is_closed
        else:
            if not is_open:
                paths.append(Path.at(place, apply(matrix, *here)))
            is_open = command != "Z"
            if command == "A" and shape[0] and shape[1] and points[0] != here:
                _arc_to(paths[-1], here, points[0], shape, matrix)
            elif len(points) == 1:
                paths[-1].line_to(apply(matrix, *points[0]))
            else:
                paths[-1].bezier_to([apply(matrix, *point) for point in points], rounding)
        here = points[-1]
    return paths


def _arc_to(path: Path, start: Point, end: Point, shape: list[Number], matrix: Matrix) -> None:
    """The conversion from ends to a centre in the implementation notes of SVG."""
    radii, (degrees, is_large, is_positive) = spot((abs(shape[0]), abs(shape[1])), path.place), shape[2:]
    turn = cmath.rect(1, radians(degrees % 360))
    a, b = spot(start, path.place), spot(end, path.place)
    half = (a - b) / 2 / turn
    half = complex(half.real / max(radii.real, 1e-30), half.imag / max(radii.imag, 1e-30))  # on a unit circle
    if abs(half) < 1e-30:
        path.line_to(apply(matrix, *end))
        return
    growth = max(1, abs(half))
    half, across, up = half / growth, radii.real * growth * turn, radii.imag * growth * turn * 1j
    centre = (1j if is_large == is_positive else -1j) * half * sqrt(max(0, 1 / abs(half) ** 2 - 1))
    first, last = cmath.phase(half - centre), cmath.phase(-half - centre)
    sweep = (last - first) % cmath.tau if is_positive else -((first - last) % cmath.tau)
    middle = (a + b) / 2 + centre.real * across + centre.imag * up
    origin, (x, y) = spot((matrix[4], matrix[5]), path.place), axes(matrix, path.place)
    samples = [origin + z.real * x + z.imag * y for z in arc(middle, across, up, first, sweep)]
    path.curve_to(apply(matrix, *end), samples, "an arc")


def _steps(data: str, place: str) -> tuple[_Step, ...]:
    try:
        return _short_steps(data) if len(data) < 2000 else tuple(_absolute_steps(data))
    except InputError as error:
        raise InputError(f"{place}: {str(error).removeprefix(': ')}") from None


@lru_cache(maxsize=16)
def _short_steps(data: str) -> tuple[_Step, ...]:
    """Kept, since one shape may be used for every vertex."""
    return tuple(_absolute_steps(data))


def _absolute_steps(data: str) -> Iterator[_Step]:
    start: Point = (0, 0)
    here = control = start  # the last control point, which S and T mirror
    previous = ""
    for letter, numbers in _commands(data):
        command = letter.upper()
        if not previous and command != "M":
            raise InputError(f"the path must begin with M, not {letter}")
        points = (
            [start] if command == "Z" else _absolute(letter, numbers[5:] if command == "A" else numbers, here)
        )
        if previous + command in ("CS", "SS", "QT", "TT"):
            points.insert(0, (2 * here[0] - control[0], 2 * here[1] - control[1]))
        elif command == "S":
            points.insert(0, here)
        yield command, points, numbers[:5]
        start = points[0] if command == "M" else start
        control, here, previous = points[-2] if len(points) > 1 else here, points[-1], command


def _absolute(letter: str, numbers: list[Number], here: Point) -> list[Point]:
    if letter in "Hh":
        numbers = [numbers[0], here[1] if letter == "H" else 0]
    elif letter in "Vv":
        numbers = [here[0] if letter == "V" else 0, numbers[0]]
    points = list(zip(numbers[::2], numbers[1::2]))
    return points if letter.isupper() else [exact_point((here[0] + x, here[1] + y)) for x, y in points]


def _commands(data: str) -> list[tuple[str, list[Number]]]:
    """Each command with one set of arguments: SVG lets a letter stand for several."""
    runs: list[tuple[str, list[Number]]] = []
    for number, letter in _TOKEN.findall(data):
        if number and runs:
            command, numbers = runs[-1]
            # The two flags of an arc need no space after them.
            while command in "Aa" and len(numbers) % 7 in (3, 4) and len(number) > 1 and number[0] in "01":
                numbers.append(int(number[0]))
                number = number[1:]
            numbers.append(decimal(number, ""))
        elif letter.isascii() and letter.upper() in _ARGUMENTS:
            runs.append((letter, []))
        else:
            raise InputError(f"expected an SVG path command, found {(number or letter)[:40]!r}")
    commands = []
    for letter, numbers in runs:
        size = _ARGUMENTS[letter.upper()]
        if len(numbers) == size:
            commands.append((letter, numbers))
        elif not numbers or not size or len(numbers) % size:
            raise InputError(f"path command {letter} takes {size} numbers, but has {len(numbers)}")
        else:
            later = {"M": "L", "m": "l"}.get(letter, letter)
            commands += [
                (later if i else letter, numbers[i : i + size]) for i in range(0, len(numbers), size)
            ]
    return commands
