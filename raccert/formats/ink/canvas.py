"""The ink of one picture, in the order of painting: open strokes and closed shapes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import isqrt
from typing import NamedTuple

from gmpy2 import mpq

from raccert.errors import InputError
from raccert.formats.coordinates import exact_point
from raccert.formats.ink.clipping import Clip, visible_parts
from raccert.formats.ink.paths import Matrix, Path, apply, axes
from raccert.formats.outline import Form, Outline, bounds, cross, ellipse_form, form_of, spot
from raccert.model import Number, Point

# What a file may say of a piece of ink.
VERTEX = "vertex"
MARK = "mark"  # a vertex, unless it only marks a crossing or repeats another
EDGE = "edge"  # one edge, whatever it passes
ARROWHEAD = "arrowhead"
IMAGE = "image"

ROUNDING = mpq(1, 50)  # in points: Ipe, Graphviz and cairo all print more digits than this


class Paint(NamedTuple):
    place: str
    stroke: str | None
    fill: str | None = None
    pen: float = 0.0
    layer: str | None = None
    is_white: bool = False
    is_opaque: bool = False  # whether it hides what is under its inside
    role: str | None = None
    label: str | None = None
    keys: tuple[str, ...] = ()  # the file's name for this vertex, or for the two ends of this edge
    centre: Point | None = None  # of this vertex


def shown(z: complex) -> str:
    return f"({z.real + 0:.6g}, {z.imag + 0:.6g})"


@dataclass(slots=True, eq=False)
class Stroke:
    paint: Paint
    order: int
    path: Path

    def told(self) -> str:
        trace = self.path.trace
        if self.path.is_closed:
            return f"a closed path runs through {shown(trace[0])}"
        return f"a stroke runs from {shown(trace[0])} to {shown(trace[-1])}"


@dataclass(slots=True, eq=False)
class Shape:
    paint: Paint
    order: int
    centre: Point
    outline: Outline
    kind: str  # equal for shapes that look alike at any size
    path: Path | None = None  # if it has straight sides, which may be edges
    is_centred: bool = True  # whether the file states the centre

    @property
    def is_thin(self) -> bool:
        """Whether it looks like a line, as a stroke does once an editor has made an outline of it."""
        form = self.outline.form
        if form.inner > form.outer / 16 or self.paint.role in (VERTEX, MARK):
            return False
        area = sum(cross(p, q) for p, q in pairwise(form.ring)) / 2
        return abs(area) <= form.outer**2 / 8


class Allowance:
    """Keeps the work linear in the size of the file, whatever it repeats or piles up."""

    def __init__(self, size: int) -> None:
        self._left = 1_000_000 + 8 * size

    @property
    def is_spent(self) -> bool:
        return self._left < 0

    def spend(self, amount: int, place: str) -> None:
        self._left -= amount
        if self.is_spent:
            raise InputError(
                f"{place}: the picture repeats or piles up far more ink than a file of its size may; "
                "remove what is not the graph"
            )


@dataclass
class Canvas:
    allowance: Allowance
    strokes: list[Stroke] = field(default_factory=list)
    shapes: list[Shape] = field(default_factory=list)
    unit: float = 1.0  # a point, or less in a tiny drawing
    rounding: Number = ROUNDING
    named_reach: float | None = None  # how far from a vertex's shape an edge that names it may stop
    painted: int = 0

    def add_paths(self, paths: Sequence[Path], paint: Paint, clips: Sequence[Clip] = ()) -> None:
        """The pieces of one object."""
        paint = paint._replace(is_opaque=False) if len(paths) > 1 else paint  # it may have holes
        for path in paths:
            self.allowance.spend(len(path.trace), paint.place)
            if paint.stroke is None and len(path.trace) > 2:
                path.close()
            is_edge = paint.role == EDGE or len(paint.keys) == 2
            if is_edge and not path.curves:  # between vertices that coincide
                path = Path(path.place, path.points * 2, path.trace * 2, [None])
            if path.is_closed and not is_edge:
                self.add_shape(_enclosed(path, paint), clips)
            elif paint.stroke is not None and path.curves:
                self._add_stroke(path, paint, clips)

    def add_ellipse(self, matrix: Matrix, paint: Paint, clips: Sequence[Clip] = ()) -> None:
        """The image of the unit circle."""
        self.add_form((matrix[4], matrix[5]), ellipse_form(*axes(matrix, paint.place)), "round", paint, clips)

    def add_box(
        self, corners: Sequence[Number], matrix: Matrix, paint: Paint, clips: Sequence[Clip] = ()
    ) -> None:
        left, low, right, high = corners
        path = Path.at(paint.place, apply(matrix, left, low))
        for x, y in (right, low), (right, high), (left, high), (left, low):
            path.line_to(apply(matrix, x, y))
        self.add_paths([path], paint, clips)

    def add_form(
        self, centre: Point, form: Form, kind: str, paint: Paint, clips: Sequence[Clip] = ()
    ) -> None:
        self.add_shape(Shape(paint, 0, centre, Outline(spot(centre, paint.place), form), kind), clips)

    def add_shape(self, shape: Shape, clips: Sequence[Clip] = ()) -> None:
        self.painted += 1
        shape.order = self.painted
        outline, paint = shape.outline, shape.paint
        if clips := [clip for clip in clips if not clip.surely_holds(outline.centre, outline.radius)]:
            ring = outline.ring()
            path = shape.path or Path(paint.place, [None] * len(ring), ring, ["a curve"] * (len(ring) - 1))
            parts = self._visible(path, clips)
            if parts != [path]:
                is_seen = all(clip.holds(outline.centre) for clip in clips)
                if paint.role == IMAGE:
                    is_seen = is_seen or bool(parts) or any(outline.holds(clip.low) for clip in clips)
                if not is_seen or (paint.stroke and shape.path and outline.radius > 8 * max(paint.pen, 5)):
                    # A vertex is still one with a side cut off; anything else is the strokes that are left.
                    visible = paint._replace(stroke=paint.stroke or paint.fill, role=None, keys=())
                    if paint.stroke or paint.role in (VERTEX, MARK) or shape.is_thin:
                        self.strokes += [Stroke(visible, shape.order, part) for part in parts]
                    return
                shape.path = None
        self.shapes.append(shape)

    def _add_stroke(self, path: Path, paint: Paint, clips: Sequence[Clip]) -> None:
        self.painted += 1
        self.strokes += [Stroke(paint, self.painted, part) for part in self._visible(path, clips)]

    def _visible(self, path: Path, clips: Sequence[Clip]) -> list[Path]:
        parts = [path]
        for clip in clips:
            if not all(clip.surely_holds(z, 0) for z in path.trace):
                self.allowance.spend(clip.size * len(path.trace) // 8, path.place)
                parts = [
                    visible for part in parts for visible in visible_parts(part, clip, self.allowance.spend)
                ]
        return parts

    def measure(self) -> None:
        """In a tiny or crowded drawing, a point is a long way."""
        spots = [shape.outline.centre for shape in self.shapes if not shape.paint.is_white]
        spots += [z for stroke in self.strokes for z in stroke.path.trace]
        low, high = bounds(spots or [0j])
        size = max((high - low).real, (high - low).imag) or 50
        self.unit = min(1.0, size / max(50, 4 * isqrt(len(self.shapes))))
        self.rounding *= mpq(self.unit)


def _enclosed(path: Path, paint: Paint) -> Shape:
    knots = [point for point in path.points[:-1] if point is not None]
    is_polygon = not any(path.curves)
    xs, ys = [x for x, _ in knots], [y for _, y in knots]
    if paint.centre:
        centre = paint.centre
    elif is_polygon and len(knots) % 2:
        centre = exact_point((mpq(sum(xs)) / len(xs), mpq(sum(ys)) / len(ys)))
    else:
        centre = exact_point((mpq(min(xs) + max(xs)) / 2, mpq(min(ys) + max(ys)) / 2))
    middle = spot(centre, paint.place)
    low, high = bounds(path.trace)
    if (
        not (is_polygon or paint.centre) and abs((low + high) / 2 - middle) > abs(high - low) / 200
    ):  # its knots are lopsided
        middle = (low + high) / 2
        centre = exact_point((mpq(f"{middle.real:.9f}"), mpq(f"{middle.imag:.9f}")))
    ring = [z - middle for z in path.trace[:-1]]
    ring = [complex(round(z.real, 9), round(z.imag, 9)) for z in ring]
    outline = Outline(middle, form_of((*ring, ring[0])))
    kind = f"{len(knots)} corners" if is_polygon else "round" if all(path.curves) else "rounded"
    return Shape(
        paint, 0, centre, outline, kind, None if kind == "round" else path, is_centred=bool(paint.centre)
    )
