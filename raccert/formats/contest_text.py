"""The Graph Drawing Contest's text format: N, then N positions, then edges with optional [bends]."""

from __future__ import annotations

import re
from collections.abc import Iterator

from raccert.errors import InputError
from raccert.formats.assemble import assemble
from raccert.formats.coordinates import decimal_point
from raccert.formats.figure import Figure, Link, Node
from raccert.formats.record import Record, Request
from raccert.formats.source import Source


def records(source: Source, request: Request) -> Iterator[Record]:
    text, assumptions = source.text()
    figure = Figure("contest text", request.geometry, assumptions)
    rows = [
        (f"line {number}", fields)
        for number, line in enumerate(text.split("\n"), 1)
        if (fields := re.findall(r"[^\s,;\[\]()]+", re.split(r"#|//|%", line, maxsplit=1)[0]))
    ]
    if not rows:
        raise InputError("expected the number of vertices, as in a contest text file")
    n = _whole(rows[0][1][0], rows[0][0])
    if len(rows) <= n:
        raise InputError(
            f"{rows[0][0]} announces {n:,} vertices, as in a contest text file, but only {len(rows) - 1:,} "
            "lines follow; the file is cut short or, if it is an edge list, that line should go"
        )
    could_be_edges = n > 1
    for index, (place, fields) in enumerate(rows[1 : n + 1]):
        if len(fields) != 2:
            raise InputError(f"{place}: expected the position of vertex {index} as `x y`")
        x, y = decimal_point(fields[0], fields[1], place)
        could_be_edges &= "".join(fields).isdigit() and x != y and max(x, y) <= n
        figure.add_node(str(index), Node(place, (x, y) if request.geometry else None))
    if could_be_edges:
        figure.assume(f"the {n} lines after the first are positions, as in a contest text file, not edges")
    for place, fields in rows[n + 1 :]:
        _edge_or_grid(figure, fields, place)
    yield assemble(figure, request)


def _edge_or_grid(figure: Figure, fields: list[str], place: str) -> None:
    if fields[0] == "G" and len(fields) == 3:
        set_grid(figure, _whole(fields[1], place), _whole(fields[2], place))
        return
    if len(fields) % 2:
        raise InputError(f"{place}: expected an edge as `u v` or `u v [x y …]`, or the grid as `G w h`")
    u, v = (str(_whole(field, place)) for field in fields[:2])
    bends = tuple(decimal_point(x, y, place) for x, y in zip(fields[2::2], fields[3::2]))
    figure.add_link(Link(place, u, v, bends if figure.geometry else ()))


def _whole(text: str, place: str) -> int:
    if not re.fullmatch(r"[0-9]{1,18}", text):
        raise InputError(f"{place}: expected a whole number below 10^18, found {text[:40]!r}")
    return int(text)


def set_grid(figure: Figure, width: int, height: int) -> None:
    """A contest's width and height are the largest coordinates allowed, counted from zero."""
    if not figure.geometry:
        figure.assume(f"width {width} and height {height} are left out, since only the graph is used")
        return
    figure.grid = (width + 1, height + 1)
    figure.assume(f"width {width} and height {height} claim a grid of {width + 1} × {height + 1} lines")
