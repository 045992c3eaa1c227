"""The marks and strokes on a page of an Ipe file, with every matrix applied."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from raccert.errors import InputError
from raccert.formats.coordinates import (
    FLATNESS,
    STRAIGHTENED,
    decimal,
    exact_point,
    squared_distance,
    squared_stray,
)
from raccert.formats.figure import Figure, Node
from raccert.formats.xml_tree import Element
from raccert.model import Number, Point

# What `raccert show` puts in an object's `custom` attribute, which Ipe keeps for other programs.
VERTEX, EDGE, DECORATION = "raccert vertex ", "raccert edge ", "raccert decoration"

_Matrix = tuple[Number, ...]
_IDENTITY: _Matrix = (1, 0, 0, 1, 0, 0)
_COUNTS = {"m": 2, "l": 2, "h": 0, "e": 6, "a": 8}
_SPLINES = ("c", "q", "s", "u", "C", "L")


class Stroke(NamedTuple):
    """One connected piece of a path."""

    place: str
    points: list[Point]
    curves: list[str | None]  # for each step between points: what kind of curve it is
    colour: str | None
    layer: str | None
    ends: list[int] | None = None  # in raccert's own files: the numbers of the marks at its ends


@dataclass
class Page:
    marks: list[Node] = field(default_factory=list)
    circles: list[Node] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    numbers: dict[int, int] = field(default_factory=dict)  # in raccert's own files: from number to index


def read_page(element: Element, figure: Figure) -> Page:
    page = Page()
    for item, matrix, layer in _objects(element):
        attributes, place = item.attributes, item.place
        colour = attributes.get("stroke")
        if item.tag == "use" and attributes.get("name", "").startswith("mark/"):
            x, y = _numbers(attributes.get("pos", "0 0").split(), 2, "pos", place)
            label = None
            if (custom := attributes.get("custom", "")).startswith(VERTEX):
                number, _, label = custom.removeprefix(VERTEX).partition(" ")
                page.numbers[_number(number, place)] = len(page.marks)
            page.marks.append(Node(place, _apply(matrix, x, y), label, colour, layer))
        elif item.tag == "path":
            strokes, centres = _subpaths(item, matrix, layer, figure)
            page.circles += [Node(place, centre, None, colour, layer) for centre in centres]
            if strokes and colour is None and "fill" in attributes:
                figure.assume("a filled area with no outline is left out", place)
            else:
                page.strokes += strokes
        elif item.tag == "use":
            figure.assume("a symbol that is not a mark is left out", place)
    return page


def _objects(page: Element) -> Iterator[tuple[Element, _Matrix, str | None]]:
    """Each object outside groups or within, its matrix and its layer, which lasts until another is named."""
    layer = next((child.attributes.get("name") for child in page.children if child.tag == "layer"), None)
    for top in page.children:
        layer = top.attributes.get("layer", layer)
        stack = [(top, _IDENTITY)]
        while stack:
            item, matrix = stack.pop()
            if item.attributes.get("custom") == DECORATION:
                continue
            if "matrix" in item.attributes:
                matrix = _compose(
                    matrix, _numbers(item.attributes["matrix"].split(), 6, "matrix", item.place)
                )
            if item.tag == "group":
                stack += [(child, matrix) for child in reversed(item.children)]
            else:
                yield item, matrix, layer


def _number(text: str, place: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 12):
        raise InputError(f"{place}: the `custom` attribute that raccert wrote is damaged; remove it")
    return int(text)


def _numbers(words: list[str], count: int, what: str, place: str) -> list[Number]:
    if len(words) != count:
        raise InputError(f"{place}: `{what}` takes {count} numbers, but has {len(words)}")
    return [decimal(word, place) for word in words]


def _apply(m: _Matrix, x: Number, y: Number) -> Point:
    return (x, y) if m is _IDENTITY else exact_point((m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]))


def _compose(outer: _Matrix, inner: list[Number]) -> _Matrix:
    linear = (*outer[:4], 0, 0)
    return (*_apply(linear, *inner[:2]), *_apply(linear, *inner[2:4]), *_apply(outer, *inner[4:]))


def _operations(path: Element) -> Iterator[tuple[str, list[Number]]]:
    words: list[str] = []
    for word in path.text.split():
        if word in _COUNTS:
            yield word, _numbers(words, _COUNTS[word], word, path.place)
        elif word in _SPLINES or word == "*":
            words = words[:-1] if word == "C" else words  # a cardinal spline ends with its tension
            if not words or len(words) % 2:
                raise InputError(f"{path.place}: `{word}` takes points, but has {len(words)} numbers")
            yield word, [decimal(number, path.place) for number in words]
        else:
            words.append(word)
            continue
        words = []
    if words:
        raise InputError(f"{path.place}: the path ends in {words[-1][:40]!r}, not in an operator such as l")


def _subpaths(
    path: Element, matrix: _Matrix, layer: str | None, figure: Figure
) -> tuple[list[Stroke], list[Point]]:
    """The path's strokes, and the centres of its ellipses."""
    strokes: list[Stroke] = []
    centres = []
    ends = None
    if (custom := path.attributes.get("custom", "")).startswith(EDGE):
        ends = [_number(word, path.place) for word in custom.removeprefix(EDGE).split()]
    for operator, numbers in _operations(path):
        points = [_apply(matrix, x, y) for x, y in zip(numbers[::2], numbers[1::2])]
        if operator == "e":
            centres.append(points[2])
        elif operator == "u":
            figure.assume("a closed spline is left out", path.place)
        elif operator == "m":
            strokes.append(Stroke(path.place, points, [], path.attributes.get("stroke"), layer, ends))
        elif not strokes:
            raise InputError(f"{path.place}: the path must begin with m, not {operator}")
        elif operator != "*":  # which only separates the two halves of a spiro spline
            stroke = strokes[-1]
            target = stroke.points[0] if operator == "h" else points[-1]
            stroke.curves.append(_curve(operator, stroke.points[-1], points, figure, path.place))
            stroke.points.append(target)
    return [stroke for stroke in strokes if stroke.curves], centres


def _curve(operator: str, here: Point, points: list[Point], figure: Figure, place: str) -> str | None:
    if operator in "lh":
        return None
    if operator == "a":
        return "an arc"
    stray = squared_stray(points, here, points[-1])
    if operator == "L" or stray > FLATNESS**2 * squared_distance(here, points[-1]):
        return "a spline"
    if stray:
        figure.assume(STRAIGHTENED, place, stray)
    return None
