"""What the program that wrote an SVG file says about its ink, through ids and classes."""

from __future__ import annotations

import re
from collections import defaultdict
from typing import NamedTuple

from gmpy2 import mpq

from raccert.formats.coordinates import exact_point
from raccert.formats.figure import Figure
from raccert.formats.ink.canvas import ARROWHEAD, EDGE, ROUNDING, VERTEX, Canvas, Paint, Shape
from raccert.formats.ink.paths import Matrix, apply
from raccert.formats.outline import Outline, bounds, box_form, spot
from raccert.formats.svg_shapes import Geometry, length
from raccert.formats.xml_tree import Element
from raccert.model import Number

# The letters that cairo (Ipe, pdftocairo, pdf2svg), dvisvgm and MuPDF draw as paths.
_is_glyph = re.compile(r"#(?:[\w-]*glyph-?\d+-\d+|g\d+-\d+|font_\d+_\d+)").fullmatch


class Hint(NamedTuple):
    """What a group says of the ink in it."""

    role: str | None = None
    name: str | None = None


NO_HINT = Hint()


class Writer:
    """A program that says nothing, except that letters are text and that a line is one edge."""

    curve_rounding: Number = 0

    def __init__(self, root: Element, canvas: Canvas, figure: Figure) -> None:
        self.root, self.canvas, self.figure = root, canvas, figure

    def hint(self, element: Element, outer: Hint) -> Hint | None:
        """None for an element that is known to hold no vertex and no edge."""
        attributes = element.attributes
        if element.tag == "use" and _is_glyph(attributes.get("xlink:href") or attributes.get("href", "")):
            return None
        is_lettering = "aria-label" in attributes and attributes.get("id", "").startswith(
            "text"
        )  # Inkscape's
        return None if is_lettering else outer

    def with_role(self, paint: Paint, hint: Hint, element: Element, ink: Geometry) -> Paint:
        if hint.role == ARROWHEAD:
            return paint._replace(role=ARROWHEAD)
        is_one_edge = element.tag == "line" or "inkscape:connection-start" in element.attributes
        return paint._replace(role=EDGE) if is_one_edge else paint

    def note_text(self, text: Element, hint: Hint, matrix: Matrix) -> None:
        """Text holds no vertex, unless the writer says so."""

    def finish(self) -> None:
        """Called when all is painted."""


def _is_open(ink: Geometry) -> bool:
    return bool(ink.paths) and not any(path.is_closed for path in ink.paths)


def _title(element: Element) -> str | None:
    return next((child.text for child in element.children if child.tag == "title"), None)


class _Raccert(Writer):
    def hint(self, element: Element, outer: Hint) -> Hint | None:
        name = element.attributes.get("class", "").partition(" ")[0] if element.tag == "g" else ""
        if name in ("level", "highlight", "angle", "violations", "legend", "labels", "decoration"):
            return None
        return {"vertices": Hint(VERTEX), "edges": Hint(EDGE)}.get(name, outer)

    def with_role(self, paint: Paint, hint: Hint, element: Element, ink: Geometry) -> Paint:
        if hint.role == VERTEX and element.tag in ("circle", "rect"):
            title = _title(element)
            return paint._replace(role=VERTEX, label=title and re.sub(r" \([^ ]*+ [^ ]*\)\Z", "", title))
        return paint._replace(role=EDGE) if hint.role == EDGE and element.tag == "polyline" else paint


class _Matplotlib(Writer):
    def hint(self, element: Element, outer: Hint) -> Hint | None:
        name = element.attributes.get("id", "").rpartition("_")[0] if element.tag == "g" else ""
        if name in ("legend", "matplotlib.axis") and element.children:
            self.figure.assume("matplotlib's ticks, grid and legend are left out", element.place)
        if name in ("text", "legend", "matplotlib.axis"):
            return None
        return {
            "PathCollection": Hint(VERTEX),
            "LineCollection": Hint(EDGE),
            "patch": Hint(EDGE),
            "line2d": Hint(EDGE, "plot"),
        }.get(name, outer)

    def with_role(self, paint: Paint, hint: Hint, element: Element, ink: Geometry) -> Paint:
        if hint.role == VERTEX and len(ink.paths) == 1 and not _is_open(ink):
            return paint._replace(role=VERTEX)
        # A plotted line may run from marker to marker.
        is_edge = hint.role == EDGE and _is_open(ink) and (not hint.name or len(ink.paths[0].points) == 2)
        return paint._replace(role=EDGE) if is_edge else paint


class _Ogdf(Writer):
    def with_role(self, paint: Paint, hint: Hint, element: Element, ink: Geometry) -> Paint:
        if element.tag == "path":
            return paint._replace(role=EDGE)
        # An arrowhead stands in the group of its edge, which is in the group of all edges.
        return paint._replace(role=hint.role) if hint.role and not _is_open(ink) else paint

    def hint(self, element: Element, outer: Hint) -> Hint | None:
        tags = [child.tag for child in element.children] if element.tag == "g" else []
        return Hint(ARROWHEAD) if "path" in tags and "polygon" in tags else outer

    def finish(self) -> None:
        """It prints six digits."""
        largest = max((abs(z) for stroke in self.canvas.strokes for z in stroke.path.trace), default=0)
        self.canvas.rounding = max(ROUNDING, mpq(largest) / 10**5)


class _Graphviz(Writer):
    curve_rounding = ROUNDING

    def __init__(self, root: Element, canvas: Canvas, figure: Figure) -> None:
        super().__init__(root, canvas, figure)
        canvas.named_reach = 50  # an arrowhead, and half the least width of a node that is only text
        groups = [element for element in root.walk() if element.tag == "g" and _class(element) == "node"]
        self._nodes = {title: group for group in groups if (title := _title(group)) is not None}
        self._texts: dict[str, list[complex]] = defaultdict(list)

    def hint(self, element: Element, outer: Hint) -> Hint | None:
        kind = _class(element) if element.tag == "g" else ""
        if kind == "cluster":
            self.figure.assume("the box of a cluster is left out", element.place)
            return None
        if kind == "edge" and not any(below.tag == "path" for below in element.walk()):
            return outer  # a tapered edge, which is only an area
        return (
            Hint(VERTEX if kind == "node" else EDGE, _title(element)) if kind in ("node", "edge") else outer
        )

    def with_role(self, paint: Paint, hint: Hint, element: Element, ink: Geometry) -> Paint:
        if hint.role == VERTEX and hint.name is not None and not _is_open(ink):
            return paint._replace(role=VERTEX, label=hint.name, keys=(hint.name,))
        if hint.role == EDGE and element.tag == "path" and paint.fill is None:
            return paint._replace(role=EDGE, keys=self._ends(hint.name or ""))
        return paint._replace(role=ARROWHEAD) if hint.role == EDGE and element.tag != "line" else paint

    def _ends(self, title: str) -> tuple[str, ...]:
        """The nodes in "a:port->b". Names may hold these signs too, so only one way to read it counts."""
        ways = {
            (u, v)
            for arrow in re.finditer(r"(?=-[->])", title[:1000])
            for u in self._with_ports_off(title[: arrow.start()])
            for v in self._with_ports_off(title[arrow.start() + 2 :])
        }
        return ways.pop() if len(ways) == 1 else ()

    def _with_ports_off(self, text: str) -> list[str]:
        return [name for name in (text.rsplit(":", count)[0] for count in range(3)) if name in self._nodes][
            :1
        ]

    def note_text(self, text: Element, hint: Hint, matrix: Matrix) -> None:
        if hint.role == VERTEX and hint.name is not None:
            x, y, size = (length(text, key, None, text.place) for key in ("x", "y", "font-size"))
            width = mpq(len(text.text) * size) / 2
            left = x - width * {"middle": mpq(1, 2), "end": 1}.get(text.attributes.get("text-anchor", ""), 0)
            corners = (left, y - size * mpq(4, 5)), (left + width, y + size * mpq(1, 4))
            self._texts[hint.name] += [spot(apply(matrix, *corner), text.place) for corner in corners]

    def finish(self) -> None:
        """A node is one vertex, however many shapes it has, and also if it is only text."""
        canvas, parts = self.canvas, defaultdict(list)
        for shape in canvas.shapes:
            if shape.paint.role == VERTEX:
                parts[shape.paint.keys[0]].append(shape)
        shapes = [shape for shape in canvas.shapes if shape.paint.role != VERTEX]
        for name, group in self._nodes.items():
            if name in parts:
                shapes.append(_whole(parts[name]))
            elif name in self._texts:
                self.figure.assume("a node with no outline is placed at the middle of its text", group.place)
                paint = Paint(group.place, "#000000", role=VERTEX, label=name, keys=(name,))
                shapes.append(_box(paint, canvas.painted, self._texts[name]))
        canvas.shapes = shapes


def _class(element: Element) -> str:
    return element.attributes.get("class", "").partition(" ")[0]


def _whole(parts: list[Shape]) -> Shape:
    largest = max(parts, key=lambda shape: shape.outline.radius)
    if all(largest.outline.holds(shape.outline.centre) for shape in parts):
        largest.is_centred = False  # it is rounded like any other number
        return largest
    return _box(largest.paint, largest.order, [z for shape in parts for z in shape.outline.ring()])


def _box(paint: Paint, order: int, spots: list[complex]) -> Shape:
    low, high = bounds(spots)
    middle = (low + high) / 2
    centre = exact_point((mpq(f"{middle.real:.3f}"), mpq(f"{middle.imag:.3f}")))
    return Shape(
        paint, order, centre, Outline(middle, box_form((high - low) / 2)), "4 corners", is_centred=False
    )


def writer_of(root: Element, canvas: Canvas, figure: Figure) -> Writer:
    groups = [child for child in root.children if child.tag == "g"]
    writer = Writer
    if root.attributes.get("font-family") == "Helvetica, Arial, sans-serif" and "vertices" in map(
        _class, groups
    ):
        writer = _Raccert
    elif any(
        _class(group) == "graph" and any(_class(g) == "node" and _title(g) for g in group.walk())
        for group in groups
    ):
        writer = _Graphviz
    elif any(re.fullmatch(r"figure_\d+", group.attributes.get("id", "")) for group in groups):
        writer = _Matplotlib
    elif "xmlns:ev" in root.attributes and len(groups) == len(root.children):
        writer = _Ogdf
    return writer(root, canvas, figure)
