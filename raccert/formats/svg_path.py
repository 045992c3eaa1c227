"""The polyline in SVG path data, as GEG stores an edge."""

from __future__ import annotations

import re

from raccert.errors import InputError
from raccert.formats.coordinates import DECIMAL, decimal, exact_point, straighten
from raccert.formats.figure import Figure, Link
from raccert.model import Number, Point

_TOKEN = re.compile(rf"({DECIMAL})|([^\s,])")
_ARGUMENTS = {"M": 2, "L": 2, "H": 1, "V": 1, "C": 6, "S": 4, "Q": 4, "T": 2, "A": 7, "Z": 0}


def polyline(figure: Figure, link: Link, data: str) -> list[Point]:
    """The corners of the path, with both ends."""
    route: list[Point] = []
    control: Point | None = None  # the last control point, which S and T mirror
    previous = ""
    for letter, numbers in _commands(data, link.place):
        command = letter.upper()
        if not route and command != "M":
            raise InputError(f"{link.place}: the path must begin with M, not {letter}")
        if command == "A":
            raise figure.curve_error(link, "an elliptical arc")
        here = route[-1] if route else (0, 0)
        points = [route[0]] if command == "Z" else _absolute(letter, numbers, here)
        if command == "M" and route and points[0] != here:
            raise InputError(f"{link.place}: the path has a gap (a second M); an edge must be in one piece")
        if control and previous + command in ("CS", "SS", "QT", "TT"):
            points.insert(0, (2 * here[0] - control[0], 2 * here[1] - control[1]))
        if len(points) > 1:
            straighten(figure, link, [here, *points], "a Bézier curve")
        control, previous = points[-2] if len(points) > 1 else here, command
        if not route or points[-1] != here:
            route.append(points[-1])
    return route


def _absolute(letter: str, numbers: list[Number], here: Point) -> list[Point]:
    if letter in "Hh":
        numbers = [numbers[0], here[1] if letter == "H" else 0]
    elif letter in "Vv":
        numbers = [here[0] if letter == "V" else 0, numbers[0]]
    points = list(zip(numbers[::2], numbers[1::2]))
    return points if letter.isupper() else [exact_point((here[0] + x, here[1] + y)) for x, y in points]


def _commands(data: str, place: str) -> list[tuple[str, list[Number]]]:
    """Each command with one set of arguments: SVG lets a letter stand for several."""
    runs: list[tuple[str, list[Number]]] = []
    for number, letter in _TOKEN.findall(data):
        if number and runs:
            runs[-1][1].append(decimal(number, place))
        elif letter.isascii() and letter.upper() in _ARGUMENTS:
            runs.append((letter, []))
        else:
            raise InputError(f"{place}: expected an SVG path command, found {(number or letter)[:40]!r}")
    commands = []
    for letter, numbers in runs:
        size = _ARGUMENTS[letter.upper()]
        if len(numbers) == size or letter in "Aa":
            commands.append((letter, numbers))
        elif not numbers or not size or len(numbers) % size:
            raise InputError(f"{place}: path command {letter} takes {size} numbers, but has {len(numbers)}")
        else:
            later = {"M": "L", "m": "l"}.get(letter, letter)
            commands += [
                (later if i else letter, numbers[i : i + size]) for i in range(0, len(numbers), size)
            ]
    return commands
