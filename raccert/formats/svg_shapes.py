"""The geometry of SVG: lengths, transforms, viewports and the basic shapes."""

from __future__ import annotations

import cmath
import re
from collections.abc import Mapping
from functools import lru_cache
from math import radians, tan
from typing import NamedTuple

from gmpy2 import mpq

from raccert.errors import InputError
from raccert.formats.coordinates import DECIMAL, decimal, exact_point
from raccert.formats.ink.paths import IDENTITY, Matrix, Path, apply, arc, axes, compose, rotation
from raccert.formats.outline import Outline, ellipse_form, spot
from raccert.formats.svg_path import paths_in
from raccert.formats.xml_tree import Element
from raccert.model import Number, Point

SHAPES = ("path", "line", "polyline", "polygon", "rect", "circle", "ellipse")
Frame = Point | None  # the size of the viewport, of which a length may be a percentage
_UNITS = {
    "": 1,
    "px": 1,
    "pt": mpq(4, 3),
    "pc": 16,
    "in": 96,
    "cm": mpq(4800, 127),
    "mm": mpq(480, 127),
    "em": 16,
    "ex": 8,
}
_LENGTH = re.compile(rf"\s*+({DECIMAL})([a-z%]*+)\s*+")
_FUNCTION = re.compile(r"[\s,]*+(\w++)\s*+\(([^()]*+)\)[\s,]*+")
_NUMBER = re.compile(rf"({DECIMAL})(?:px|deg)?|[^\s,]")
_ARGUMENTS = {
    "matrix": (6,),
    "translate": (1, 2),
    "scale": (1, 2),
    "rotate": (1, 3),
    "skewX": (1,),
    "skewY": (1,),
}


class Geometry(NamedTuple):
    paths: list[Path]
    ellipse: Matrix | None = None

    @property
    def dots(self) -> list[Point]:
        """The paths of no length, which show as their caps."""
        return [path.end(0) for path in self.paths if not path.curves]

    def rings(self) -> list[list[complex]]:
        if m := self.ellipse:
            return [Outline(spot((m[4], m[5]), "an ellipse"), ellipse_form(*axes(m, "an ellipse"))).ring()]
        return [[*path.trace, path.trace[0]] for path in self.paths]


def length(source: Element | str, key: str, frame: Frame, place: str) -> Number:
    """An attribute, or a text, in user units. The key tells of which side a percentage is."""
    text = source if isinstance(source, str) else source.attributes.get(key, "0")
    found = _LENGTH.fullmatch(text)
    if found and found[2] in _UNITS:
        value = decimal(found[1], place)
        spot((value, 0), place)
        return value * _UNITS[found[2]] if found[2] else value
    if not found or found[2] != "%" or frame is None:
        raise InputError(f"{place}: expected a length such as 12 or 3mm, found {text[:40]!r}")
    side = frame[0] if "x" in key.lower() or "idth" in key else frame[1]
    if key == "r":
        side = mpq(abs(spot(frame, place)) / 2**0.5)
    value = mpq(decimal(found[1], place) * side) / 100
    spot((value, 0), place)
    return value


def numbers_in(text: str, place: str) -> list[Number]:
    return [decimal(number[1] or number[0], place) for number in _NUMBER.finditer(text)]


def transform(text: str, own: Mapping[str, str], frame: Frame, place: str) -> Matrix:
    try:
        matrix = _transform(text.strip())
    except InputError as error:
        raise InputError(f"{place}: {str(error).removeprefix(': ')}") from None
    if "transform-origin" not in own and "transform-box" not in own:
        return matrix
    words = own.get("transform-origin", "0 0").replace("center", "50%").split()
    if own.get("transform-box", "view-box") != "view-box" or len(words) not in (1, 2):
        raise InputError(f"{place}: this transform-box or transform-origin is not read; apply the transform")
    x, y = (length(word, key, frame, place) for word, key in zip([*words, "50%"], "xy"))
    return compose(compose((1, 0, 0, 1, x, y), matrix, place), (1, 0, 0, 1, -x, -y), place)


@lru_cache(maxsize=256)
def _transform(text: str) -> Matrix:
    matrix, position = IDENTITY, 0
    while position < len(text) and text != "none":
        found = _FUNCTION.match(text, position)
        values = numbers_in(found[2], "") if found else []
        if not found or len(values) not in _ARGUMENTS.get(found[1], ()):
            raise InputError(
                f"expected a transform such as translate(1 2), found {text[position : position + 40]!r}"
            )
        name, first, position = found[1], values[0], found.end()
        if name == "translate":
            values = [1, 0, 0, 1, first, values[1] if len(values) > 1 else 0]
        elif name == "scale":
            values = [first, 0, 0, values[-1], 0, 0]
        elif name == "rotate":
            turn = rotation(cmath.rect(1, radians(first % 360)))
            x, y = values[1:] or (0, 0)
            values = list(compose((*turn[:4], x, y), (1, 0, 0, 1, -x, -y), ""))
        elif name != "matrix":
            slope = mpq(f"{tan(radians(first % 360)):.15g}")
            values = [1, 0, slope, 1, 0, 0] if name == "skewX" else [1, slope, 0, 1, 0, 0]
        matrix = compose(matrix, values, "")
    return matrix


def viewport(
    element: Element, use: Element | None, frame: Frame
) -> tuple[Matrix, Frame, list[complex] | None]:
    """The map from the viewBox, the size inside, and the window outside, for an <svg>, <symbol> or <marker>."""
    attributes, place = element.attributes | (use.attributes if use else {}), element.place
    box = numbers_in(element.attributes.get("viewBox", ""), place)
    if box and (len(box) != 4 or min(box[2:]) <= 0):
        raise InputError(f"{place}: a viewBox is four numbers, of which the last two are positive")
    texts = [attributes.get(key, "100%").replace("auto", "100%") for key in ("width", "height")]
    if element.tag == "marker":
        texts = [attributes.get(key, "3") for key in ("markerWidth", "markerHeight")]
    x, y = (length(element, key, frame, place) if frame else 0 for key in "xy")
    if frame is None and any("%" in text for text in texts):  # as large as its window
        if not box:
            return IDENTITY, None, None
        width, height = box[2:]
    else:
        width, height = (length(text, key, frame, place) for text, key in zip(texts, "xy"))
    if min(width, height) <= 0:
        raise InputError(f"{place}: this <{element.tag}> has no width or no height")
    corners = (x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y)
    window = [spot(corner, place) for corner in corners]
    if not box:
        return (1, 0, 0, 1, x, y), (width, height), window
    align, *rest = element.attributes.get("preserveAspectRatio", "").split() or ["xMidYMid"]
    across, up = mpq(width) / box[2], mpq(height) / box[3]
    if align != "none":
        across = up = max(across, up) if "slice" in rest else min(across, up)
    shares = [{"Min": 0, "Max": 1}.get(word, mpq(1, 2)) for word in (align[1:4], align[5:8])]
    x += shares[0] * (width - across * box[2]) - across * box[0]
    y += shares[1] * (height - up * box[3]) - up * box[1]
    return (across, 0, 0, up, x, y), (box[2], box[3]), window


def geometry(element: Element, matrix: Matrix, frame: Frame, place: str, rounding: Number) -> Geometry:
    tag, attributes = element.tag, element.attributes

    def lengths(*keys: str) -> list[Number]:
        return [length(element, key, frame, place) for key in keys]

    def radii() -> list[Number]:
        return lengths(
            *[key for key in ("rx", "ry") if attributes.get(key, "auto") != "auto"] * 2 or ["r", "r"]
        )[:2]

    if tag == "path":
        return Geometry(paths_in(attributes.get("d", ""), matrix, place, rounding))
    if tag in ("circle", "ellipse"):
        across, up = radii()
        return Geometry(
            [],
            compose(matrix, (across, 0, 0, up, *lengths("cx", "cy")), place) if min(across, up) > 0 else None,
        )
    if tag in ("rect", "image"):
        x, y, width, height = lengths("x", "y", "width", "height")
        if tag == "image" and frame:
            width, height = width or frame[0], height or frame[1]
        if min(width, height) <= 0:
            return Geometry([])
        across, up = radii()
        if across > 0 < up:
            rounded = (min(across, mpq(width) / 2), min(up, mpq(height) / 2))
            return Geometry([_rounded_box(exact_point((x, y)), (width, height), rounded, matrix, place)])
        values = [x, y, x + width, y, x + width, y + height, x, y + height]
    else:
        values = (
            lengths("x1", "y1", "x2", "y2")
            if tag == "line"
            else numbers_in(attributes.get("points", ""), place)
        )
    if len(values) % 2:
        raise InputError(f"{place}: `points` has an odd count of numbers")
    if len(values) < 4:
        return Geometry([])
    path = Path.at(place, apply(matrix, *values[:2]))
    for x, y in zip(values[2::2], values[3::2]):
        path.line_to(apply(matrix, x, y))
    if tag not in ("line", "polyline"):
        path.close()
    return Geometry([path])


def _rounded_box(corner: Point, size: Point, radii: Point, matrix: Matrix, place: str) -> Path:
    (left, top), (rx, ry) = corner, radii
    right, bottom = left + size[0], top + size[1]
    across, up = axes(compose(matrix, (rx, 0, 0, ry, 0, 0), place), place)
    path = Path.at(place, apply(matrix, left + rx, top))
    centres = (
        (right - rx, top + ry),
        (right - rx, bottom - ry),
        (left + rx, bottom - ry),
        (left + rx, top + ry),
    )
    units = (0, -1), (1, 0), (0, 1), (-1, 0), (0, -1)
    for quarter, (x, y) in enumerate(centres):
        start, end = (apply(matrix, x + dx * rx, y + dy * ry) for dx, dy in units[quarter : quarter + 2])
        path.line_to(start)
        samples = arc(
            spot(apply(matrix, x, y), place), across, up, (quarter - 1) * cmath.pi / 2, cmath.pi / 2
        )
        path.curve_to(end, samples, "an arc")
    return path
