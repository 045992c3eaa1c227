"""Cuts the strokes at the vertices, and joins the pieces into edges."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from raccert.errors import InputError
from raccert.formats.coordinates import STRAIGHTENED, from_source, squared_stray
from raccert.formats.figure import Figure, Link, Node
from raccert.formats.ink.canvas import EDGE, Canvas, Shape, Stroke, shown
from raccert.formats.ink.passing import Passes, find_passes, sort_out_unreached
from raccert.formats.ink.paths import Path
from raccert.formats.ink.vertices import Finder, Vertex, is_within, outlines_as_strokes
from raccert.formats.nearby import DiscIndex
from raccert.formats.outline import spot
from raccert.formats.ports import lead_in
from raccert.model import Number, Point


class _Piece(NamedTuple):
    """A stretch of ink with no vertex inside, and the vertices at its ends."""

    strokes: list[Stroke]
    path: Path
    first: Vertex | None
    last: Vertex | None

    def reversed(self) -> _Piece:
        return _Piece(self.strokes, self.path.reversed(), self.last, self.first)


@dataclass
class FoundGraph:
    vertices: list[Vertex]
    shapes: list[Shape]  # that are neither vertices nor edges
    strokes: dict[Stroke, str] = field(
        default_factory=dict
    )  # that are no edges, with the reason if they reach a vertex
    traces: list[list[complex]] = field(default_factory=list)  # of the edges
    unclear: list[str] = field(default_factory=list)


def add_graph(
    canvas: Canvas, figure: Figure, vertices: list[Vertex], shapes: list[Shape], is_lenient: bool
) -> FoundGraph:
    """With `is_lenient`, a loop or a curve is an extra stroke, and no error."""
    polygons = list(outlines_as_strokes(shapes))
    paths = {id(stroke.path) for stroke in polygons}
    named, strokes = _named(canvas, sorted([*canvas.strokes, *polygons], key=lambda s: s.order), vertices)
    passes = find_passes(canvas, strokes, vertices)
    vertices, unlike = sort_out_unreached(vertices, passes)
    graph = FoundGraph(vertices, [*(shape for shape in shapes if id(shape.path) not in paths), *unlike])
    cutter = _Cutter(canvas, figure, graph, passes)
    pieces = [piece for stroke in strokes for piece in cutter.pieces(stroke)]
    edges = [*named, *_joined(pieces, cutter, graph, figure)]
    _settle_centres(edges, canvas)
    names = {vertex: str(number) for number, vertex in enumerate(vertices)}
    for vertex, name in names.items():
        paint = vertex.shape.paint
        figure.add_node(
            name, Node(paint.place, vertex.point, paint.label, paint.stroke or paint.fill, paint.layer)
        )
    for edge in edges:
        try:
            _add_link(figure, canvas, edge, names)
            graph.traces.append(edge.path.trace)
        except InputError as error:
            if not is_lenient:
                raise InputError(f"{error}. If it is no edge, --ignore-extra leaves it out") from None
            figure.assume("a curve or a loop is left out, as asked", edge.strokes[0].paint.place)
    return graph


def _named(
    canvas: Canvas, strokes: list[Stroke], vertices: list[Vertex]
) -> tuple[list[_Piece], list[Stroke]]:
    """The edges whose vertices the file names, if they still end there, and the other strokes."""
    by_key = {key: vertex for vertex in vertices for key in vertex.shape.paint.keys}
    named, others = [], []
    for stroke in strokes:
        ends, path = [by_key[key] for key in stroke.paint.keys if key in by_key], stroke.path
        if len(ends) == 2 and canvas.named_reach is not None:
            drawn = [path.end(0), path.end(-1)]
            path = path if from_source(drawn, ends[0].point, ends[1].point) is drawn else path.reversed()
            if all(v.outline.gap(path.trace[side]) <= canvas.named_reach for v, side in zip(ends, (0, -1))):
                named.append(_Piece([stroke], _straightened(path, canvas), *ends))
                continue
        elif len(ends) == 2 and [v.point for v in ends] == [path.points[0], path.points[-1]]:
            named.append(_Piece([stroke], path, *ends))
            continue
        others.append(stroke)
    return named, others


def _straightened(path: Path, canvas: Canvas) -> Path:
    """Graphviz draws a long straight edge in several pieces, whose joints are rounded."""
    if len(path.points) == 2 or any(path.curves):
        return path
    stray = squared_stray([point for point in path.points if point], path.end(0), path.end(-1))
    if stray > canvas.rounding**2:
        return path
    return Path(path.place, [path.end(0), path.end(-1)], [path.trace[0], path.trace[-1]], [None], stray)


class _Cutter:
    def __init__(self, canvas: Canvas, figure: Figure, graph: FoundGraph, passes: Passes) -> None:
        self._canvas, self._figure, self._graph, self._passes = canvas, figure, graph, passes
        self._finder = Finder(canvas, graph.vertices)
        self._vertices = set(graph.vertices)
        self.rounding = float(canvas.rounding)

    def at_end(self, path: Path, side: int, stroke: Stroke, may_fall_short: bool) -> Vertex | None:
        end, before = path.trace[side], path.trace[-2 if side else 1]
        found = self._finder.at_end(end, before, stroke)
        if len(found) > 1 and found[0][1].point == found[1][1].point:
            self._graph.unclear.append(
                f"{stroke.paint.place}: {stroke.told()}, and ends where two vertices coincide"
            )
        return next((vertex for is_short, vertex in found[:1] if may_fall_short or not is_short), None)

    def pieces(self, stroke: Stroke) -> Iterator[_Piece]:
        path, stops = self._stops(stroke)
        ends = [0, *(i for i in range(1, len(stops) - 1) if stops[i]), len(stops) - 1]
        for first, last in pairwise(ends):
            part = path if len(ends) == 2 else path.part(first, last)
            vertex = stops[first] or stops[last]
            is_hidden = vertex and (stops[first] is stops[last] or not (stops[first] and stops[last]))
            if not (vertex and is_hidden and is_within(part.trace, vertex.outline, self._canvas.unit / 2)):
                yield _Piece([stroke], part, stops[first], stops[last])
            elif stroke.paint.role == EDGE:
                self._graph.strokes[stroke] = "lies within the shape of a vertex"
            elif len(ends) == 2:
                self._figure.assume("a stroke within the shape of a vertex is part of it", stroke.paint.place)

    def _stops(self, stroke: Stroke) -> tuple[Path, list[Vertex | None]]:
        """The path with a point for each vertex that it runs through, and the vertex at each point."""
        path, is_closed = stroke.path, stroke.path.is_closed and stroke.paint.role != EDGE
        stops: list[Vertex | None] = [None] * len(path.points)
        for index, (point, z) in enumerate(zip(path.points, path.trace)):
            if index in (0, len(stops) - 1) and not is_closed:
                stops[index] = self.at_end(path, -(index > 0), stroke, may_fall_short=False)
            elif point and stroke.paint.role != EDGE:
                stops[index] = next(iter(self._finder.at_corner(z, stroke)), None)
        passed = self._passes.get(stroke)
        if not passed or stroke.paint.role == EDGE:
            return path, stops
        cut = Path(path.place, path.points[:1], path.trace[:1], [], path.squared_stray)
        cut_stops = stops[:1]
        for step, curve in enumerate(path.curves):
            for vertex, distance in passed.get(step, ()):
                if curve or vertex not in self._vertices or vertex in (stops[step], stops[step + 1]):
                    continue
                if distance <= self.rounding:
                    gap = squared_stray([vertex.point], *filter(None, path.points[step : step + 2]))
                    self._figure.assume("a segment that passes through a mark was cut there", path.place, gap)
                    cut.points.append(vertex.point)
                    cut.trace.append(vertex.core.centre)
                    cut.curves.append(None)
                    cut_stops.append(vertex)
                elif distance <= vertex.core.form.inner / 2:
                    self._graph.unclear.append(
                        f"{path.place}: {stroke.told()} through the vertex at {shown(vertex.core.centre)} but "
                        "misses its centre, so it may be one edge or two"
                    )
                else:
                    self._figure.assume(
                        "an edge that grazes the shape of a vertex does not end there", path.place
                    )
            cut.points.append(path.points[step + 1])
            cut.trace.append(path.trace[step + 1])
            cut.curves.append(curve)
            cut_stops.append(stops[step + 1])
        return cut, cut_stops


def _joined(pieces: list[_Piece], cutter: _Cutter, graph: FoundGraph, figure: Figure) -> list[_Piece]:
    """The edges: pieces between vertices, and chains of pieces in one colour whose loose ends meet."""
    index, meeting, joints = DiscIndex(), defaultdict(list), {}
    for number, piece in enumerate(pieces):
        for side, vertex in (0, piece.first), (-1, piece.last):
            if vertex is None:
                key = index.first_at(piece.path.trace[side], cutter.rounding), piece.strokes[0].paint.stroke
                joints[number, side] = key
                meeting[key].append((number, side))

    def follow(number: int, side: int) -> tuple[list[_Piece], Vertex | None, str]:
        """The pieces beyond this end, each pointing away from it, and the vertex after them or why there is none."""
        chain: list[_Piece] = []
        while (number, side) in joints:
            piece, ends = pieces[number], meeting[joints[number, side]]
            onward = [end for end in ends[:3] if end != (number, side)]
            if len(onward) != 1 or onward[0][0] in used or piece.strokes[0].paint.role == EDGE:
                vertex = cutter.at_end(piece.path, side, piece.strokes[0], may_fall_short=True)
                verb = "branches" if len(onward) > 1 else "ends"
                return chain, vertex, f"{verb} at {shown(piece.path.trace[side])}, where there is no vertex"
            number, entry = onward[0]
            used.add(number)
            chain.append(pieces[number].reversed() if entry else pieces[number])
            side = -1 - entry
        return chain, pieces[number].last if side else pieces[number].first, ""

    whole, chains, used = [], [], set[int]()
    for number, piece in enumerate(pieces):
        if piece.first and piece.last:
            whole.append(piece)
        elif number not in used:
            used.add(number)
            (back, first, before), (ahead, last, after) = follow(number, 0), follow(number, -1)
            chain = _chained([*(p.reversed() for p in back[::-1]), piece, *ahead], first, last)
            if first and last:
                chains.append(chain)
            else:
                reason = after if first else before if last else ""
                graph.strokes |= {stroke: reason or graph.strokes.get(stroke, "") for stroke in chain.strokes}
    # A line of a grid runs through vertices and on to nowhere: no part of it is an edge.
    edges, failed = [], set(graph.strokes)
    for edge in [*whole, *chains]:
        if failed.isdisjoint(edge.strokes):
            edges.append(edge)
            if edge.strokes[0] is not edge.strokes[-1]:
                figure.assume("paths that meet end to end are one edge", edge.strokes[0].paint.place)
        else:
            graph.strokes |= {stroke: "" for stroke in edge.strokes if stroke not in failed}
    return edges


def _chained(pieces: list[_Piece], first: Vertex | None, last: Vertex | None) -> _Piece:
    path = pieces[0].path.part(0, 0)
    for piece in pieces:
        path.points += piece.path.points[1:]
        path.trace += piece.path.trace[1:]
        path.curves += piece.path.curves
        path.squared_stray = max(path.squared_stray, piece.path.squared_stray)
    return _Piece([piece.strokes[0] for piece in pieces], path, first, last)


def _settle_centres(edges: list[_Piece], canvas: Canvas) -> None:
    """A centre that was computed from a rounded outline yields to the ink: to ends, and to upright segments."""
    votes: dict[tuple[Vertex, int], Counter[Number]] = defaultdict(Counter)
    inside: dict[Vertex, list[Point]] = defaultdict(list)
    rounding = float(canvas.rounding)
    for edge in edges:
        for vertex, side, inward in (edge.first, 0, 1), (edge.last, -1, -2):
            if vertex is None or vertex.shape.is_centred:
                continue
            end, offset = edge.path.end(side), edge.path.trace[side] - vertex.core.centre
            run = edge.path.trace[inward] - edge.path.trace[side]
            inside[vertex].append(end)
            for axis, (miss, slope) in enumerate(((offset.real, run.real), (offset.imag, run.imag))):
                if abs(offset) <= rounding or (slope == 0 and abs(miss) <= rounding):
                    votes[vertex, axis][end[axis]] += 1
    for vertex, ends in inside.items():
        x, y = (
            max(v, key=v.__getitem__) if (v := votes.get((vertex, i))) else vertex.point[i] for i in (0, 1)
        )
        vertex.point = x, y
        # The middle of a triangle or a trapezium is a matter of taste.
        if len(set(ends)) == 1 and abs(spot(ends[0], "") - vertex.core.centre) <= vertex.core.radius / 3:
            is_lopsided = vertex.shape.kind not in ("round", "rounded") and vertex.core.holds(
                spot(ends[0], "")
            )
            vertex.point = ends[0] if is_lopsided else vertex.point


def _add_link(figure: Figure, canvas: Canvas, edge: _Piece, names: dict[Vertex, str]) -> None:
    paint, path, first, last = edge.strokes[0].paint, edge.path, edge.first, edge.last
    if first is None or last is None or first is last:
        raise InputError(f"{paint.place}: the path is a loop at {shown(path.trace[0])}; remove it")
    link = Link(paint.place, names[first], names[last], (), paint.stroke, paint.layer)
    if figure.geometry:
        if curve := next(filter(None, path.curves), None):
            raise figure.curve_error(link, f"{curve} from {shown(path.trace[0])} to {shown(path.trace[-1])}")
        if path.squared_stray:
            figure.assume(STRAIGHTENED, link, path.squared_stray)
        ink = [point for point in path.points if point]
        link = link._replace(bends=lead_in(figure, link, ink, canvas.rounding, (first.core, last.core)))
    figure.add_link(link)
