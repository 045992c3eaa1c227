"""Paints one view of an Ipe page as Ipe does: matrices, symbols, groups and their clipping paths."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from raccert.errors import InputError
from raccert.formats.coordinates import decimal, is_decimal
from raccert.formats.figure import MAX_NESTING, Figure
from raccert.formats.ink.canvas import IMAGE, MARK, VERTEX, Canvas, Paint
from raccert.formats.ink.clipping import Clip
from raccert.formats.ink.paths import IDENTITY, Matrix, apply, axes, compose, rotation
from raccert.formats.ipe_paths import numbers_in, subpaths
from raccert.formats.outline import Form, Outline, ellipse_form, form_of, spot
from raccert.formats.xml_tree import Element
from raccert.model import Number

# What `raccert show` puts in an object's `custom` attribute, which Ipe keeps for other programs.
OWN_VERTEX, OWN_EDGE, OWN_DECORATION = "raccert vertex ", "raccert edge ", "raccert decoration"

_OBJECTS = ("path", "use", "group", "text", "image")
_PAGE_PARTS = ("layer", "view", "notes", "pagevariant")
_STANDARD = {("color", "white"): "1", ("pen", "normal"): "0.4", ("symbolsize", "normal"): "3"}


class View(NamedTuple):
    layers: frozenset[str]
    matrices: Mapping[str, Matrix]  # by layer
    maps: Mapping[tuple[str, str], str]  # by kind and name: the symbolic value that stands in


class Sheet:
    """The style sheets of a file. A later one overrides an earlier one."""

    def __init__(self, root: Element) -> None:
        entries = [entry for sheet in root.children if sheet.tag == "ipestyle" for entry in sheet.children]
        self.symbols = {e.attributes.get("name"): e for e in entries if e.tag == "symbol"}
        self.values = _STANDARD | {
            (e.tag, e.attributes.get("name", "")): e.attributes["value"]
            for e in entries
            if "value" in e.attributes
        }


class _State(NamedTuple):
    matrix: Matrix
    layer: str | None
    clips: tuple[Clip, ...] = ()
    user: Element | None = None  # the <use> whose symbol is being painted
    symbolic: Mapping[str, str] = {}
    depth: int = 0
    is_in_mark: bool = False


def matrix_of(element: Element) -> Matrix:
    return tuple(numbers_in(element.needed("matrix").split(), 6, "matrix", element.place))


def has_strokes(pages: Sequence[Element]) -> bool:
    """Whether there is any ink but marks and text, on any layer."""
    return any(
        item.tag in ("path", "image")
        or (item.tag == "use" and not item.attributes.get("name", "").startswith("mark/"))
        for page in pages
        for top in page.children
        if top.attributes.get("custom") != OWN_DECORATION
        for item in top.walk()
    )


class Painter:
    def __init__(self, canvas: Canvas, figure: Figure, sheet: Sheet, view: View) -> None:
        self._canvas, self._figure, self._sheet, self._view = canvas, figure, sheet, view
        self._forms: dict[tuple[object, ...], Form] = {}

    def paint_page(self, page: Element, layers: list[str]) -> None:
        """An object's layer lasts until another is named."""
        layer, known = layers[0], set(layers)
        self._canvas.allowance.spend(len(page.children), page.place)
        if "Background" in self._sheet.symbols and (
            "BACKGROUND" in self._view.layers or "BACKGROUND" not in known
        ):
            self._paint(Element("use", {"name": "Background"}, page.line, [], []), _State(IDENTITY, None))
        for item in page.children:
            if item.tag not in _PAGE_PARTS:
                layer = item.attributes["layer"] if item.attributes.get("layer") in known else layer
                if layer in self._view.layers:
                    self._paint(item, _State(self._view.matrices.get(layer, IDENTITY), layer))

    def _paint(self, top: Element, state: _State) -> None:
        stack = [(top, state)]
        while stack:
            item, state = stack.pop()
            attributes, place = item.attributes, (state.user or item).place
            self._canvas.allowance.spend(20, place)
            if item.tag not in _OBJECTS:
                raise InputError(
                    f"{item.place}: <{item.tag[:40]}> is no object of Ipe 7; save the file again in Ipe"
                )
            if item.tag == "text" or attributes.get("custom") == OWN_DECORATION:
                continue
            matrix = compose(state.matrix, matrix_of(item), place) if "matrix" in attributes else state.matrix
            if item.tag == "use":
                stack += self._use(item, state._replace(matrix=matrix), place)
                continue
            matrix = _restricted(matrix, attributes.get("transformations"), place)
            if item.tag == "group":
                inner = self._entered(item, state._replace(matrix=matrix), place)
                stack += [(child, inner) for child in reversed(item.children)]
            elif item.tag == "image":
                corners = numbers_in(item.needed("rect").split(), 4, "rect", place)
                paint = Paint(place, None, "image", layer=state.layer, role=IMAGE)
                self._canvas.add_box(corners, matrix, paint, state.clips)
            elif paint_of_path := self._paint_of(item, state, place):
                paths, ellipses = subpaths(item.text, matrix, place)
                self._canvas.add_paths(paths, paint_of_path, state.clips)
                is_solid = paint_of_path.is_opaque and len(ellipses) + len(paths) == 1
                for ellipse in ellipses:
                    self._canvas.add_ellipse(ellipse, paint_of_path._replace(is_opaque=is_solid), state.clips)

    def _entered(self, group: Element, state: _State, place: str) -> _State:
        if "decoration" in group.attributes:
            self._figure.assume("the decoration of a group is left out", place)
        if not group.attributes.get("clip", "").strip():
            return state
        paths, ellipses = subpaths(group.attributes["clip"], state.matrix, place)
        rings = [[*path.trace, path.trace[0]] for path in paths]
        rings += [Outline(spot((m[4], m[5]), place), ellipse_form(*axes(m, place))).ring() for m in ellipses]
        return state._replace(clips=(*state.clips, Clip([(rings, True)])))

    def _value(self, kind: str, name: str, state: _State) -> tuple[str, str]:
        """The name of a symbolic value in this view, and what it stands for."""
        name = state.symbolic.get(name, name)
        name = self._view.maps.get((kind, name), name)
        return name, self._sheet.values.get((kind, name), name)

    def _number(self, kind: str, name: str, state: _State, place: str) -> Number:
        value = self._value(kind, name, state)[1]
        number = decimal(value if is_decimal(value) else self._sheet.values.get((kind, "normal"), "1"), place)
        spot((number, 0), place)
        return number

    def _colours(self, names: Sequence[str | None], state: _State) -> tuple[list[str | None], bool]:
        """The colours by name, and whether all are white."""
        found = [None if name is None else self._value("color", name, state) for name in names]
        channels = [word for colour in found if colour for word in colour[1].split()]
        return [colour and colour[0] for colour in found], all(
            is_decimal(w) and float(w) >= 1 for w in channels
        )

    def _paint_of(self, path: Element, state: _State, place: str) -> Paint | None:
        attributes = path.attributes
        opacity = (
            self._number("opacity", attributes["opacity"], state, place) if "opacity" in attributes else 1
        )
        stroke, fill = (
            attributes.get("stroke", None if "fill" in attributes else "black"),
            attributes.get("fill"),
        )
        if "stroke-opacity" in attributes:
            stroke = stroke if self._number("opacity", attributes["stroke-opacity"], state, place) else None
        elif not opacity:
            stroke = None
        (stroke, fill), is_white = self._colours([stroke, fill if opacity else None], state)
        if stroke is None and fill is None:
            return None
        is_plain = "gradient" not in attributes and "tiling" not in attributes
        pen = float(self._number("pen", attributes.get("pen", "normal"), state, place)) if stroke else 0.0
        custom = attributes.get("custom", "")
        keys = tuple(custom.removeprefix(OWN_EDGE).split()) if custom.startswith(OWN_EDGE) else ()
        is_opaque = fill is not None and opacity >= 1 and is_plain
        return Paint(place, stroke, fill, pen, state.layer, is_white and is_plain, is_opaque, keys=keys)

    def _use(self, use: Element, state: _State, place: str) -> list[tuple[Element, _State]]:
        """Paints a mark. Of another symbol it returns the object, which is still to be painted."""
        attributes = use.attributes
        name = self._value("symbol", attributes.get("name", ""), state)[0]
        symbol = self._sheet.symbols.get(name)
        x, y = numbers_in(attributes.get("pos", "0 0").split(), 2, "pos", place)
        centre = apply(state.matrix, x, y)
        matrix = _restricted((*state.matrix[:4], *centre), attributes.get("transformations"), place)
        takes = name.rpartition("(")[2] if name.endswith(")") else ""
        if symbol is not None:
            is_form = symbol.attributes.get("xform") == "yes" and not takes
            matrix = _restricted(
                matrix, "translations" if is_form else symbol.attributes.get("transformations"), place
            )
        size = self._number("symbolsize", attributes.get("size", "1"), state, place) if "x" in takes else 1
        matrix = (*(value * size for value in matrix[:4]), *centre)
        given = {
            "sym-stroke": ("stroke", "black"),
            "sym-fill": ("fill", "white"),
            "sym-pen": ("pen", "normal"),
        }
        symbolic = {
            key: state.symbolic.get(value := attributes.get(*pair), value) for key, pair in given.items()
        }
        inner = state._replace(
            matrix=matrix, user=state.user or use, symbolic=symbolic, depth=state.depth + 1
        )
        if inner.depth > MAX_NESTING:
            raise InputError(
                f"{place}: the symbol {name[:40]!r} uses itself, or symbols over {MAX_NESTING} deep"
            )
        if not name.startswith("mark/") or state.is_in_mark:
            return [(child, inner) for child in symbol.children] if symbol else []
        names = [symbolic["sym-stroke"], symbolic["sym-fill"] if "f" in takes else None]
        (stroke, fill), is_white = self._colours(names, state)
        paint = Paint(place, stroke, fill, 0.0, state.layer, is_white and "s" in takes, role=MARK)
        if (custom := attributes.get("custom", "")).startswith(OWN_VERTEX):
            number, _, label = custom.removeprefix(OWN_VERTEX).partition(" ")
            paint = paint._replace(role=VERTEX, label=label, keys=(number,))
        self._canvas.add_form(centre, self._form(name, symbol, inner), name, paint, state.clips)
        return []

    def _form(self, name: str, symbol: Element | None, state: _State) -> Form:
        """The outline of a mark: its largest shape if that is around the rest, and otherwise a circle."""
        key = name, *state.matrix[:4]
        if key not in self._forms:
            scratch = Canvas(self._canvas.allowance)
            painter = Painter(scratch, self._figure, self._sheet, self._view)
            for child in symbol.children if symbol else ():
                painter._paint(
                    child, state._replace(matrix=(*state.matrix[:4], 0, 0), clips=(), is_in_mark=True)
                )
            rings = [shape.outline.ring() for shape in scratch.shapes]
            radius = max(
                (abs(z) for trace in (*rings, *(s.path.trace for s in scratch.strokes)) for z in trace),
                default=0,
            )
            forms = (form_of(tuple(ring)) for ring in rings)
            around = (form for form in forms if form.outer >= radius and form.inner >= radius / 3)
            self._forms[key] = next(around, ellipse_form(complex(radius), 1j * radius))
        return self._forms[key]


def _restricted(matrix: Matrix, allowed: str | None, place: str) -> Matrix:
    """An object may follow only the moves, or the moves and turns, of the matrices around it."""
    if allowed not in ("translations", "rigid"):
        return matrix
    across = axes(matrix, place)[0]
    return (*(rotation(across) if allowed == "rigid" and across else IDENTITY)[:4], *matrix[4:])
