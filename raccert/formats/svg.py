"""SVG files: paints the elements as a browser does, and finds the graph in the ink."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from gmpy2 import mpq

from raccert.errors import InputError
from raccert.formats.coordinates import exact_point
from raccert.formats.figure import MAX_NESTING, Figure, unknown_layer
from raccert.formats.ink import read_canvas
from raccert.formats.ink.canvas import ARROWHEAD, IMAGE, VERTEX, Allowance, Canvas, Paint
from raccert.formats.ink.clipping import Clip, Region
from raccert.formats.ink.paths import IDENTITY, Matrix, Path, axes, compose, rotation, stretch
from raccert.formats.outline import spot
from raccert.formats.record import Record, Request
from raccert.formats.svg_shapes import SHAPES, Frame, geometry, length, transform, viewport
from raccert.formats.svg_styles import INITIAL, Style, Styles, colour_of, reference_in, share_of
from raccert.formats.svg_writers import NO_HINT, Hint, Writer, writer_of
from raccert.formats.xml_tree import Element, parse_xml
from raccert.model import Number, Point

_GROUPS = ("g", "a", "switch", "svg", "symbol")
_MOVING = ("animate", "animateTransform", "animateMotion", "animateColor", "set", "script")


class _State(NamedTuple):
    matrix: Matrix
    frame: Frame
    style: Style = INITIAL
    clips: tuple[Clip, ...] = ()
    opacity: float = 1
    layer: str | None = None
    is_chosen: bool = True
    hint: Hint = NO_HINT
    user: Element | None = None  # the <use> or the marked path for which this is painted
    use: Element | None = None  # the <use> that shows this very element
    depth: int = 0


def read_svg(text: str, request: Request, assumptions: tuple[str, ...]) -> Iterator[Record]:
    root = parse_xml(text)
    figure, canvas = Figure("SVG", request.geometry, assumptions), Canvas(Allowance(len(text)))
    figure.y_down = True
    painter = _Painter(root, canvas, figure, writer_of(root, canvas, figure), request.layers)
    painter.paint()
    yield read_canvas(canvas, figure, request, painter.has_strokes, root.place)


class _Painter:
    def __init__(
        self, root: Element, canvas: Canvas, figure: Figure, writer: Writer, layers: tuple[str, ...]
    ) -> None:
        self._root, self._canvas, self._figure, self._writer = root, canvas, figure, writer
        self._styles = Styles(root, canvas.allowance)
        self._by_id: dict[str, Element] = {}
        self._clips: dict[tuple[object, ...], Clip] = {}
        self._layers = frozenset(layers)
        for element in root.walk():
            if element.tag in _MOVING:
                raise InputError(
                    f"{element.place}: <{element.tag}> may change the picture as it is shown; save a still one"
                )
            if "id" in element.attributes:
                self._by_id.setdefault(element.attributes["id"], element)
        self.has_strokes = False
        if layers:
            groups = [element for element in root.walk() if element.tag == "g"]
            for name in self._layers.difference(name for group in groups for name in _names(group)):
                labels = [label for group in groups if (label := _layer_of(group))]
                raise unknown_layer(name, labels or filter(None, (g.attributes.get("id") for g in groups)))

    def paint(self) -> None:
        matrix, frame, window = viewport(self._root, None, None)
        if matrix[0] == matrix[3]:  # the file's own coordinates serve, unless they are stretched
            back = 1 / mpq(matrix[0])
            window = window and _mapped(window, (back, 0, 0, back, -back * matrix[4], -back * matrix[5]))
            matrix = IDENTITY
        else:
            self._figure.assume("the picture is stretched to fill its viewport")
        clips = (Clip([([window], False)]),) if window else ()
        stack = [(self._root, _State(matrix, frame, clips=clips, is_chosen=not self._layers))]
        while stack:
            stack += reversed(self._visit(*stack.pop()))
        self._writer.finish()

    def _visit(self, element: Element, outer: _State) -> list[tuple[Element, _State]]:
        """Paints the element, and returns those that are to be painted next."""
        tag, place = element.tag, (outer.user or element).place
        self._canvas.allowance.spend(20, place)
        if tag == "text" and outer.is_chosen:
            self._writer.note_text(element, outer.hint, outer.matrix)
        if tag not in (*_GROUPS, *SHAPES, "use", "image") or (tag == "symbol" and outer.use is None):
            return []
        hint = self._writer.hint(element, outer.hint)
        if hint is None:
            return []
        state = self._entered(element, outer._replace(hint=hint), place)
        if state is None:
            self.has_strokes = True
            return []
        if tag == "use":
            return self._used(element, state, place)
        if tag in _GROUPS:
            children = element.children
            if tag == "switch":
                children = [
                    c for c in children if not any(key.startswith("requiredExt") for key in c.attributes)
                ][:1]
            return [(child, state) for child in children]
        if not state.is_chosen or state.style["visibility"] != "visible":
            self.has_strokes = True
            return []
        return self._draw(element, state, place)

    def _entered(self, element: Element, outer: _State, place: str) -> _State | None:
        """The state inside the element, or None if it is hidden."""
        style, own = self._styles.of(element, outer.style)
        is_picked = element.tag == "g" and not self._layers.isdisjoint(_names(element))
        opacity = outer.opacity * share_of(own.get("opacity"), place)
        if (own.get("display") == "none" and not is_picked) or not opacity:
            return None
        matrix, frame, clips = outer.matrix, outer.frame, outer.clips
        if text := own.get("transform", element.attributes.get("transform")):
            matrix = compose(matrix, transform(text, own, frame, place), place)
        if element.tag in ("svg", "symbol") and element is not self._root:
            inner, frame, window = viewport(element, outer.use, frame)
            if window and own.get("overflow", "hidden") not in ("visible", "auto"):
                clips = (*clips, Clip([([_mapped(window, matrix)], False)]))
            matrix = compose(matrix, inner, place)
        if own.get("mask", "none") != "none":
            self._figure.doubts.append(f"{place}: a mask may hide some of the ink; release it, or remove it")
        if own.get("filter", "none") != "none":
            self._figure.assume("a filter is taken to leave the ink where it is", place)
        state = outer._replace(
            matrix=matrix,
            frame=frame,
            style=style,
            use=None,
            clips=clips,
            opacity=opacity,
            layer=_layer_of(element) or outer.layer,
            is_chosen=outer.is_chosen or is_picked,
        )
        if element.tag == "use":
            x, y = (length(element, key, frame, place) for key in "xy")
            state = state._replace(matrix=compose(matrix, (1, 0, 0, 1, x, y), place))
        if own.get("clip-path", "none") != "none":
            state = state._replace(clips=(*clips, *self._clip(own["clip-path"], state, place)))
        return state

    def _target(self, text: str, place: str) -> Element | None:
        name = reference_in(text)
        if name is None:
            raise InputError(f"{place}: {text[:40]!r} is no part of this file, and no other file is opened")
        return self._by_id.get(name)

    def _used(self, use: Element, state: _State, place: str) -> list[tuple[Element, _State]]:
        link = next((value for key, value in use.attributes.items() if key.rpartition(":")[2] == "href"), "#")
        target = self._target(link, place)
        if target is None:
            self._figure.assume("a <use> of an id that the file lacks shows nothing", place)
            return []
        if state.depth >= MAX_NESTING:
            raise InputError(f"{place}: <use> refers to itself, or is nested more than {MAX_NESTING} deep")
        return [(target, state._replace(use=use, user=state.user or use, depth=state.depth + 1))]

    def _clip(self, text: str, state: _State, place: str) -> list[Clip]:
        source = self._target(text, place)
        if source is None:
            return []
        key = id(source), state.matrix
        if key not in self._clips:
            self._clips[key] = Clip(list(self._regions(source, state)))
        return [self._clips[key]]

    def _regions(self, source: Element, state: _State) -> Iterator[Region]:
        if source.attributes.get("clipPathUnits") == "objectBoundingBox" or any(
            "clip-path" in self._styles.of(element, INITIAL)[1] for element in source.walk()
        ):
            raise InputError(
                f"{source.place}: a clipping path that is relative or itself clipped is not read; release it"
            )
        inside = self._entered(source, _State(state.matrix, state.frame), source.place)
        stack = [(child, inside) for child in source.children if inside]
        while stack:
            element, outer = stack.pop()
            self._canvas.allowance.spend(20, element.place)
            inner = outer and self._entered(element, outer._replace(clips=()), element.place)
            if inner and element.tag == "use":
                stack += self._used(element, inner, element.place)
            elif inner and element.tag in SHAPES:
                rings = geometry(element, inner.matrix, inner.frame, element.place, 0).rings()
                self._canvas.allowance.spend(sum(map(len, rings)), element.place)
                yield rings, inner.style["clip-rule"] == "evenodd"

    def _draw(self, element: Element, state: _State, place: str) -> list[tuple[Element, _State]]:
        canvas, style, hint = self._canvas, state.style, state.hint
        ink = geometry(element, state.matrix, state.frame, place, self._writer.curve_rounding)
        if element.tag == "image":
            canvas.add_paths(
                ink.paths, Paint(place, None, "image", layer=state.layer, role=IMAGE), state.clips
            )
            self.has_strokes = True
            return []
        width = length(style["stroke-width"], "r", state.frame, place)
        stroke, _ = colour_of(style, "stroke", place) if width > 0 else (None, False)
        fill, is_solid = colour_of(style, "fill", place) if element.tag != "line" else (None, False)
        if stroke and not any(path.is_closed for path in ink.paths) and ink.ellipse is None:
            fill = None  # an open path is filled by default, and is drawn for its stroke
        pen = float(width) * stretch(state.matrix, place) if stroke else 0.0
        is_white = {stroke, fill} <= {None, "#ffffff"}
        paint = Paint(place, stroke, fill, pen, state.layer, is_white, is_solid and state.opacity >= 1)
        if stroke or fill:
            paint = self._writer.with_role(paint, hint, element, ink)
            if paint.role == VERTEX and state.user:  # matplotlib draws a marker around its point
                paint = paint._replace(centre=exact_point((state.matrix[4], state.matrix[5])))
            self.has_strokes |= paint.role != VERTEX and bool(stroke or (ink.paths and not is_white))
            if ink.ellipse:
                canvas.add_ellipse(ink.ellipse, paint, state.clips)
            for dot in ink.dots if stroke and style["stroke-linecap"] != "butt" else ():
                radius = mpq(pen / 2)
                canvas.add_ellipse(
                    (radius, 0, 0, radius, *dot), paint._replace(stroke=None, fill=stroke, pen=0), state.clips
                )
            canvas.add_paths(ink.paths, paint, state.clips)
        return (
            list(self._markers(element, state, place))
            if element.tag in ("path", "line", "polyline", "polygon")
            else []
        )

    def _markers(self, element: Element, state: _State, place: str) -> Iterator[tuple[Element, _State]]:
        """A marker that turns with its path is an arrowhead. Any other is ink of its own, such as a vertex."""
        names = [state.style[f"marker-{where}"] for where in ("start", "mid", "end")]
        if names == ["none"] * 3:
            return
        start, middle, end = (None if name == "none" else self._target(name, place) for name in names)
        stops = [
            stop for path in geometry(element, IDENTITY, state.frame, place, 0).paths for stop in _stops(path)
        ]
        for index, (point, direction) in enumerate(stops):
            marker = start if index == 0 else end if index == len(stops) - 1 else middle
            if marker is None:
                continue
            if state.depth >= MAX_NESTING:
                raise InputError(f"{place}: a marker is marked with itself")
            self._canvas.allowance.spend(20 + len(marker.children), place)
            orient = marker.attributes.get("orient", "0")
            turn = (
                transform(f"rotate({orient})", {}, state.frame, place)
                if not orient.startswith("auto")
                else rotation(-direction if index == 0 and orient != "auto" else direction)
            )
            size: Number = 1
            if marker.attributes.get("markerUnits") != "userSpaceOnUse":
                size = length(state.style["stroke-width"], "r", state.frame, place)
            fit, frame, _ = viewport(marker, None, state.frame)
            x, y = (length(marker, key, frame, place) for key in ("refX", "refY"))
            matrix = compose(state.matrix, (*(size * value for value in turn[:4]), *point), place)
            matrix = compose(matrix, (fit[0], 0, 0, fit[3], -fit[0] * x, -fit[3] * y), place)
            context = {f"context-{key}": state.style[key] for key in ("stroke", "fill")}
            inner = state._replace(
                matrix=matrix,
                frame=frame,
                style=self._styles.of(marker, INITIAL | context)[0],
                hint=Hint(ARROWHEAD if orient.startswith("auto") else None),
                user=state.user or element,
                depth=state.depth + 1,
            )
            yield from ((child, inner) for child in marker.children)


def _stops(path: Path) -> Iterator[tuple[Point, complex]]:
    """The corners of the path, each with its direction there."""
    for index, point in enumerate(path.points):
        if point is not None:
            yield (
                point,
                (path.trace[min(index + 1, len(path.trace) - 1)] - path.trace[max(index - 1, 0)]) or 1,
            )


def _mapped(ring: list[complex], m: Matrix) -> list[complex]:
    across, up = axes(m, "a viewport")
    origin = spot((m[4], m[5]), "a viewport")
    return [origin + z.real * across + z.imag * up for z in ring]


def _layer_of(group: Element) -> str | None:
    attributes = group.attributes
    if attributes.get("inkscape:groupmode") != "layer":
        return None
    return attributes.get("inkscape:label") or attributes.get("id")


def _names(group: Element) -> list[str]:
    """What --layer may call a group."""
    return [group.attributes[key] for key in ("inkscape:label", "id") if key in group.attributes]
