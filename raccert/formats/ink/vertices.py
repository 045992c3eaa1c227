"""Which closed shapes are vertices, and which of them a stroke reaches."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf

from raccert.formats.figure import Figure
from raccert.formats.ink.canvas import IMAGE, MARK, VERTEX, Canvas, Shape, Stroke
from raccert.formats.nearby import DiscIndex
from raccert.formats.outline import Outline, ellipse_form
from raccert.model import Point

_FALLS_SHORT = 3  # in points: how far before a small shape a stroke that aims at it may stop


@dataclass(slots=True, eq=False)
class Vertex:
    shape: Shape
    point: Point
    outline: Outline  # where an edge may end: it takes in the rings around the shape
    core: Outline  # what stands for the vertex, and may hide a corner
    is_reached: bool = False  # by the end or a corner of a stroke

    @property
    def look(self) -> tuple[object, ...]:
        paint = self.shape.paint
        return self.shape.kind, f"{self.outline.radius:.2g}", paint.stroke, paint.fill


class Finder:
    """Finds the vertices at a point of a stroke."""

    def __init__(self, canvas: Canvas, vertices: Sequence[Vertex]) -> None:
        self._canvas, self._vertices = canvas, vertices
        self._rounding = float(canvas.rounding)
        self._exactly: dict[complex, list[Vertex]] = defaultdict(list)
        for vertex in vertices:
            self._exactly[vertex.core.centre].append(vertex)
        self._pen = min(max((s.paint.pen for s in canvas.strokes), default=0), 20) * canvas.unit
        self._index: DiscIndex | None = None

    def _around(self, z: complex, place: str) -> list[Vertex]:
        if self._index is None:
            self._index = DiscIndex(
                (v.outline.centre, v.outline.radius + self._far(v, self._pen)) for v in self._vertices
            )
        found = self._index.at(z)
        self._canvas.allowance.spend(len(found), place)
        return [self._vertices[number] for number in found]

    def _near(self, vertex: Vertex, pen: float) -> float:
        """The widest gap at which two inks still look joined."""
        if vertex.outline.radius == 0:
            return self._canvas.unit
        return (
            min(pen, self._pen) + min(vertex.shape.paint.pen, vertex.outline.radius)
        ) / 2 + self._canvas.unit / 4

    def _far(self, vertex: Vertex, pen: float) -> float:
        """The widest gap before a stroke that aims right at the centre. Arrows keep a margin."""
        return self._near(vertex, pen) + _FALLS_SHORT * self._canvas.unit + vertex.outline.radius

    def centred(self, z: complex, place: str) -> list[Vertex]:
        return self._exactly.get(z) or [
            v for v in self._around(z, place) if abs(z - v.core.centre) <= self._rounding
        ]

    def at_end(self, z: complex, before: complex, stroke: Stroke) -> list[tuple[bool, Vertex]]:
        """The vertices that this end may belong to, best first, each with whether it falls short of it."""
        if centred := self.centred(z, stroke.paint.place):
            return [(False, vertex) for vertex in centred]
        found: list[tuple[bool, bool, float, float, int, Vertex]] = []
        for vertex in self._around(z, stroke.paint.place):
            gap, offset = vertex.outline.gap(z), vertex.core.centre - z
            is_short = gap > self._near(vertex, stroke.paint.pen)
            ahead = offset * abs(z - before) / (z - before) if z != before else complex(-1, inf)
            miss = abs(ahead.imag) if ahead.real > 0 else inf
            is_off = miss > 2 * self._rounding
            reach = self._far(vertex, stroke.paint.pen) - is_off * vertex.outline.radius / 2
            if not is_short or (gap <= reach and miss <= vertex.outline.radius * 0.7):
                found.append((is_off, is_short, gap, abs(offset), len(found), vertex))
        return [(is_short, vertex) for _, is_short, _, _, _, vertex in sorted(found)]

    def at_corner(self, z: complex, stroke: Stroke) -> list[Vertex]:
        """Nearest first. The corner of a closed path must lie well inside, or boxes in a row would be edges."""
        if centred := self.centred(z, stroke.paint.place):
            return centred
        around = self._around(z, stroke.paint.place)
        if stroke.path.is_closed:
            found = [v for v in around if abs(z - v.core.centre) <= 0.7 * v.core.form.inner]
        else:
            found = [v for v in around if v.core.gap(z) <= self._rounding]
        return sorted(found, key=lambda vertex: abs(z - vertex.core.centre))


def find_vertices(canvas: Canvas, figure: Figure) -> tuple[list[Vertex], list[Shape]]:
    """The shapes that may be vertices, in the order of painting, and the other shapes."""
    candidates, others = [], []
    marks, seen = DiscIndex(), set()
    for shape in canvas.shapes:
        outline, role = shape.outline, shape.paint.role
        if role == MARK:
            if (number := marks.first_at(outline.centre, float(canvas.rounding))) in seen:
                figure.assume("marks on the same point are one vertex", shape.paint.place)
                continue
            seen.add(number)
            if canvas.unit < 1:
                radius = outline.form.inner * canvas.unit
                outline = Outline(outline.centre, ellipse_form(complex(radius), 1j * radius))
        if role == IMAGE or shape.is_thin:
            others.append(shape)
        else:
            candidates.append(Vertex(shape, shape.centre, outline, outline, role == VERTEX))
    if not all(vertex.is_reached for vertex in candidates):
        _note_reached(canvas, candidates)
    inside = _contents(canvas, candidates)
    kept = {vertex for vertex in candidates if vertex.shape.paint.role}
    usual = {vertex.look for vertex in candidates if vertex.is_reached and not inside[vertex]}
    for vertex in sorted(set(candidates) - kept, key=_rank):
        if _takes_in(
            vertex, [inner for inner in inside[vertex] if inner in kept], kept, usual, canvas, figure
        ):
            kept.add(vertex)
        else:
            others.append(vertex.shape)
    return sorted(kept, key=lambda vertex: vertex.shape.order), others


def _rank(vertex: Vertex) -> tuple[bool, float, int]:
    return not vertex.shape.paint.role, vertex.shape.outline.radius, vertex.shape.order


def outlines_as_strokes(shapes: Sequence[Shape]) -> Iterator[Stroke]:
    return (
        Stroke(s.paint, s.order, s.path) for s in shapes if s.path and s.paint.stroke and not s.paint.role
    )


def _note_reached(canvas: Canvas, candidates: list[Vertex]) -> None:
    finder = Finder(canvas, candidates)
    for stroke in [*canvas.strokes, *outlines_as_strokes(canvas.shapes)]:
        path, is_closed = stroke.path, stroke.path.is_closed
        found = [
            vertex
            for point, z in list(zip(path.points, path.trace))[not is_closed : -1]
            if point
            for vertex in finder.at_corner(z, stroke)
        ]
        if not is_closed:
            for end, before in path.trace[:2], path.trace[:-3:-1]:
                found += [vertex for _, vertex in finder.at_end(end, before, stroke)]
        for vertex in found:
            if not vertex.is_reached and vertex.shape.path is not path:
                canvas.allowance.spend(len(path.trace) // 8, stroke.paint.place)
                vertex.is_reached = not is_within(path.trace, vertex.outline, canvas.unit / 2)


def is_within(trace: Sequence[complex], outline: Outline, slack: float) -> bool:
    return all(outline.gap(z) <= slack for z in trace)


def _contents(canvas: Canvas, candidates: list[Vertex]) -> dict[Vertex, list[Vertex]]:
    """For each shape that may be something else than a vertex: the smaller ones in it or on its outline."""
    holders = [vertex for vertex in candidates if not vertex.shape.paint.role]
    index = DiscIndex((v.outline.centre, 1.25 * v.outline.radius) for v in holders)
    inside = defaultdict(list)
    for vertex in candidates if holders else ():
        found = index.at(vertex.outline.centre)
        canvas.allowance.spend(len(found), vertex.shape.paint.place)
        for holder in (holders[number] for number in found):
            if _rank(vertex) < _rank(holder):
                canvas.allowance.spend(len(holder.outline.form.ring) // 8, vertex.shape.paint.place)
                if holder.outline.gap(vertex.outline.centre) <= vertex.outline.form.inner + canvas.unit / 4:
                    inside[holder].append(vertex)
    return inside


def _takes_in(
    vertex: Vertex,
    contents: list[Vertex],
    kept: set[Vertex],
    usual: set[tuple[object, ...]],
    canvas: Canvas,
    figure: Figure,
) -> bool:
    """Whether the shape may be a vertex, and not a frame or a cycle. If so, its contents become part of it."""
    centre, radius = vertex.outline.centre, vertex.outline.radius
    concentric, smaller = [], []
    for inner in contents:
        is_close = abs(inner.outline.centre - centre) <= radius / 4
        if is_close and radius <= max(5 * inner.outline.radius, 20 * canvas.unit):
            concentric.append(inner)
        elif inner.outline.radius <= radius / 2 or inner.shape.paint.role:
            smaller.append(inner)
    reached = [inner for inner in concentric if inner.is_reached]
    is_frame = any(inner.is_reached for inner in smaller) or (smaller and not vertex.is_reached)
    # On a shape like the other vertices, one or two marks are only ports.
    has_ports = (
        vertex.look in usual and len(smaller) <= 2 and all(v.shape.paint.role == MARK for v in smaller)
    )
    if len(reached) > 1 or (is_frame and not has_ports):
        return False
    vertex.is_reached |= any(inner.is_reached for inner in smaller)
    for inner in [*concentric, *smaller]:
        figure.assume("shapes within one another are one vertex", inner.shape.paint.place)
        kept.remove(inner)
    named = [inner for inner in concentric if inner.shape.paint.role]
    if heart := next(iter(reached or named), None):
        is_hidden = vertex.shape.paint.is_opaque and vertex.shape.order > heart.shape.order
        vertex.shape, vertex.point = heart.shape, heart.point
        vertex.core = Outline(heart.core.centre, vertex.core.form) if is_hidden or not reached else heart.core
        vertex.is_reached |= heart.is_reached
    return True
