"""DOT drawings. Graphviz writes every edge as cubic splines, rounded and clipped at the nodes' outlines."""

from __future__ import annotations

from collections.abc import Iterator

from gmpy2 import mpq

from raccert.errors import InputError
from raccert.formats.assemble import assemble, each_of
from raccert.formats.coordinates import (
    PORT_MOVED,
    STRAIGHTENED,
    comma_point,
    from_source,
    squared_distance,
    squared_stray,
    straighten,
)
from raccert.formats.dot_syntax import DotGraph, parse_dot
from raccert.formats.figure import Figure, Link, Node
from raccert.formats.record import Record, Request
from raccert.formats.source import Source
from raccert.model import Point

# How far from straight Graphviz's straight edges are, in points: old versions round to whole points.
_ROUNDING = mpq(3, 2)
_PIECE_ROUNDING = mpq(1, 20)
_CURVE = "a cubic spline; Graphviz draws none with -Gsplines=line or polyline"


def records(source: Source, request: Request) -> Iterator[Record]:
    text, assumptions = source.text()
    return each_of(_record(graph, request, assumptions) for graph in parse_dot(text))


def _record(graph: DotGraph, request: Request, assumptions: tuple[str, ...]) -> Record:
    figure = Figure("DOT", request.geometry, assumptions)
    for name, (place, attributes) in graph.nodes.items():
        position = attributes.get("pos", "").strip().removesuffix("!") if request.geometry else ""
        point = comma_point(position, place) if position else None
        colour = attributes.get("color") or attributes.get("fillcolor")
        figure.add_node(name, Node(place, point, None, colour, attributes.get("layer")))
    for place, u, v, attributes in graph.edges:
        if "invis" in attributes.get("style", ""):
            figure.assume("an invisible edge is left out", place)
            continue
        link = Link(place, u, v, (), None, attributes.get("layer"))
        ends, spline = figure.ends(link), attributes.get("pos", "").strip()
        bends = _bends(figure, link, spline, *ends) if ends and spline else ()
        # "red:blue" draws the edge in both colours, so it belongs to both graphs.
        for colour in attributes.get("color", "").split(":")[
            : 1 if request.kind in ("rac", "planar") else None
        ]:
            figure.add_link(link._replace(bends=bends, colour=colour.partition(";")[0]))
    return assemble(figure, request)


def _bends(figure: Figure, link: Link, spline: str, start: Point, end: Point) -> tuple[Point, ...]:
    if ";" in spline:
        raise figure.curve_error(link, "several splines, as concentrate=true makes")
    words = [word for word in spline.split() if not word.startswith(("s,", "e,"))]
    parsed = {word: comma_point(word, link.place) for word in dict.fromkeys(words)}
    points = [parsed[word] for word in words]
    if len(points) < 4 or len(points) % 3 != 1:
        raise InputError(f"{link.place}: an edge's pos has 4, 7, 10, … points, but this has {len(points)}")
    points = from_source(points, start, end)
    is_clipped = points[0] != start or points[-1] != end
    if is_clipped:
        stray = squared_stray(points, points[0], points[-1])
        if stray <= _ROUNDING**2 and 20**2 * stray <= squared_distance(start, end):
            _report_ends(figure, link, [points[0], points[-1]], [start, end])
            if stray:
                figure.assume(STRAIGHTENED, link, stray)
            return ()
    for index in range(0, len(points) - 1, 3):
        piece = points[index : index + 4]
        if is_clipped and 0 < (stray := squared_stray(piece, piece[0], piece[3])) <= _PIECE_ROUNDING**2:
            figure.assume(STRAIGHTENED, link, stray)
        else:
            straighten(figure, link, piece, _CURVE)
    bends = [p for before, p in zip(points[::3], points[3:-1:3]) if p != before]
    if is_clipped:
        _report_ends(figure, link, [points[0], points[-1]], [start, *bends, end])
    return tuple(bends)


def _report_ends(figure: Figure, link: Link, drawn: list[Point], route: list[Point]) -> None:
    """An end that only stops short of its vertex is extended; one at a port is also moved sideways."""
    sideways = max(squared_stray(drawn[:1], *route[:2]), squared_stray(drawn[1:], *route[-2:]))
    if sideways > _ROUNDING**2:
        figure.assume(PORT_MOVED, link, sideways)
    else:
        figure.assume("an edge that stops at a vertex's outline was extended to its centre", link)
