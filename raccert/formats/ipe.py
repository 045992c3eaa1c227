"""Ipe files, which know no graph: marks are the vertices, and strokes from mark to mark the edges."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from math import isqrt
from typing import NamedTuple

from gmpy2 import mpq

from raccert.errors import InputError
from raccert.formats.assemble import assemble, each_of
from raccert.formats.coordinates import END_MOVED, squared_stray
from raccert.formats.figure import Figure, Link, Node, roughly
from raccert.formats.ipe_objects import Page, Stroke, read_page
from raccert.formats.nearby import PointIndex, points_on_segments
from raccert.formats.record import Record, Request
from raccert.formats.xml_tree import Element, parse_xml
from raccert.model import Point

# In points. An end is hidden by a mark within END_REACH; elsewhere only Ipe's rounding is allowed for.
END_REACH = mpq(1)
PASS_REACH = mpq(1, 50)


class _Stop(NamedTuple):
    """A point along a stroke, the mark there if any, and the kind of curve that leads to it."""

    point: Point
    mark: int | None
    curve: str | None


class _Piece(NamedTuple):
    """A stretch of a stroke with no mark inside."""

    stroke: Stroke
    stops: list[_Stop]


def read_ipe(text: str, request: Request, assumptions: tuple[str, ...]) -> Iterator[Record]:
    root = parse_xml(text, lambda element, _: element.tag in ("ipestyle", "bitmap"))
    return each_of(_record(page, request, assumptions) for page in root.children if page.tag == "page")


def _record(element: Element, request: Request, assumptions: tuple[str, ...]) -> Record:
    figure = Figure("Ipe", request.geometry, assumptions)
    page = read_page(element, figure)
    marks = _vertices(page, figure, element.place)
    points = [mark.point for mark in marks if mark.point]
    known, others = [], []
    for stroke in page.strokes:
        ends = [page.numbers.get(number, -1) for number in stroke.ends or ()]
        if (
            len(ends) == 2
            and min(ends) >= 0
            and [points[i] for i in ends] == [stroke.points[0], stroke.points[-1]]
        ):
            at = [ends[0], *[None] * (len(stroke.points) - 2), ends[1]]
            known.append(_Piece(stroke, list(map(_Stop, stroke.points, at, [None, *stroke.curves]))))
        else:
            others.append(stroke)
    for stroke, stops in [*known, *_joined(_pieces(others, points, figure), figure)]:
        bends = tuple(stop.point for stop in stops[1:-1])
        link = Link(stroke.place, str(stops[0].mark), str(stops[-1].mark), bends, stroke.colour, stroke.layer)
        if link.u == link.v:
            raise InputError(
                f"{link.place}: the path is a loop at the mark at {_shown(stops[0].point)}; remove it"
            )
        if request.geometry and (curve := next(filter(None, (stop.curve for stop in stops[1:])), None)):
            raise figure.curve_error(
                link, f"{curve} from {_shown(stops[0].point)} to {_shown(stops[-1].point)}"
            )
        figure.add_link(link)
    return assemble(figure, request)


def _shown(point: Point) -> str:
    return f"({roughly(point[0], 6)}, {roughly(point[1], 6)})"


def _vertices(page: Page, figure: Figure, place: str) -> list[Node]:
    marks = page.marks or page.circles
    if not marks:
        raise InputError(f"{place}: this Ipe page has no marks; put a mark or a circle on every vertex")
    if page.circles:
        text = "a circle is left out" if page.marks else "a circle is a vertex, since there are no marks"
        for circle in page.circles:
            figure.assume(text, circle.place)
    if not page.numbers:
        first_at: dict[Point | None, Node] = {}
        for mark in marks:
            if first_at.setdefault(mark.point, mark) is not mark:
                figure.assume("marks on the same point are one vertex", mark.place)
        marks = list(first_at.values())
    for index, mark in enumerate(marks):
        figure.add_node(str(index), mark)
    return marks


def _pieces(strokes: list[Stroke], points: list[Point], figure: Figure) -> Iterator[_Piece]:
    """The strokes, cut at every mark that they run through."""
    if not strokes:
        return
    corners = [*points, *(point for stroke in strokes for point in stroke.points)]
    size = max(max(axis) - min(axis) for axis in zip(*corners)) or 1
    # In a tiny or crowded drawing, a point is a long way.
    shrink = min(1, mpq(size) / max(50, 4 * isqrt(len(points))))
    pass_reach = PASS_REACH * shrink
    at_end, on_way = PointIndex(points, END_REACH * shrink), PointIndex(points, pass_reach)
    routes = [_stops(stroke, points, at_end, on_way, figure) for stroke in strokes]
    segments = [(a.point, b.point) for stops in routes for a, b in pairwise(stops)]
    passed = points_on_segments(points, segments, pass_reach)
    number = 0
    for stroke, stops in zip(strokes, routes):
        piece = stops[:1]
        for stop in stops[1:]:
            inside = [] if stop.curve else passed.get(number, [])
            for mark in inside:
                gap = squared_stray([points[mark]], *segments[number])
                figure.assume("a segment that passes through a mark was cut there", stroke.place, gap)
            for reached in [*(_Stop(points[mark], mark, None) for mark in inside), stop]:
                piece.append(reached)
                if reached.mark is not None:
                    yield _Piece(stroke, piece)
                    piece = [reached]
            number += 1
        if len(piece) > 1:
            yield _Piece(stroke, piece)


def _stops(
    stroke: Stroke, points: list[Point], at_end: PointIndex, on_way: PointIndex, figure: Figure
) -> list[_Stop]:
    stops: list[_Stop] = []
    for position, (point, curve) in enumerate(zip(stroke.points, [None, *stroke.curves])):
        mark = None
        if near := (at_end if position in (0, len(stroke.curves)) else on_way).nearest(point):
            mark, point = near[0], points[near[0]]
            if near[1]:
                figure.assume(END_MOVED, stroke.place, near[1])
        if not stops or curve or point != stops[-1].point:
            stops.append(_Stop(point, mark, curve))
    return stops


def _joined(pieces: Iterator[_Piece], figure: Figure) -> Iterator[_Piece]:
    """The edges: pieces from mark to mark, and chains of pieces in one colour whose loose ends meet."""
    loose = []
    for piece in pieces:
        if piece.stops[0].mark is None or piece.stops[-1].mark is None:
            loose.append(piece)
        else:
            yield piece
    meeting: dict[tuple[Point, str], list[int]] = defaultdict(list)
    for number, (stroke, stops) in enumerate(loose):
        for stop in stops[0], stops[-1]:
            meeting[stop.point, stroke.colour or "black"].append(number)
    used = set()
    for number, (stroke, stops) in enumerate(loose):
        if number in used or (stops[0].mark is None and stops[-1].mark is None):
            continue
        chain, last = _towards(stops, stops[0].mark is not None), number
        while chain[-1].mark is None:
            used.add(last)
            onward = [n for n in meeting[chain[-1].point, stroke.colour or "black"] if n != last]
            if len(onward) != 1 or onward[0] in used:
                raise InputError(
                    f"{loose[last].stroke.place}: a path from the mark at {_shown(chain[0].point)} "
                    f"{'branches' if onward else 'ends'} at {_shown(chain[-1].point)}, "
                    "where there is no mark; put one there, or remove the path"
                )
            last = onward[0]
            more = loose[last].stops
            chain += _towards(more, more[0].point == chain[-1].point)[1:]
        used.add(last)
        if loose[last].stroke is not stroke:
            figure.assume("paths that meet end to end are one edge", stroke.place)
        yield _Piece(stroke, chain)
    for number, piece in enumerate(loose):
        if number not in used:
            figure.assume("a path that meets no mark is left out", piece.stroke.place)


def _towards(stops: list[_Stop], forwards: bool) -> list[_Stop]:
    """A copy of the stops, or the same stretch walked backwards."""
    if forwards:
        return stops[:]
    curves = [None, *(stop.curve for stop in stops[:0:-1])]
    return [stop._replace(curve=curve) for stop, curve in zip(stops[::-1], curves)]
