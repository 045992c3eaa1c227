"""The Graph Drawing Contest's text format: N, then N positions, then edges with optional [bends]."""

from __future__ import annotations

import re
from collections.abc import Iterator

from raccert.errors import InputError
from raccert.formats.coordinates import decimal_point
from raccert.formats.figure import Figure, Link, Node
from raccert.formats.json_graphs import set_grid
from raccert.formats.plain.candidates import Candidate
from raccert.formats.plain.mismatch import Mismatch
from raccert.formats.plain.names import whole
from raccert.formats.plain.text import Row, Text

OPTION = "contest-text"


def candidates(text: Text) -> Iterator[Candidate]:
    first = _rows(text.lines[:1])
    n = whole(first[0][1][0]) if first and len(first[0][1]) == 1 else None
    if n is None:
        raise Mismatch(text.first_line, "expected the number of vertices, as in a contest text file")
    rows = _rows(text.lines)
    line = rows[0][0]
    if len(rows) <= n:
        cause = f"this announces {n:,} vertices, as in a contest text file, but only {len(rows) - 1:,} lines follow"
        raise Mismatch(line, f"{cause}; is the file cut short?", line + 1)
    drawn = text.figure("contest text")
    drawn.has_coordinates = True
    for index, (line, fields) in enumerate(rows[1:]):
        try:
            if index < n:
                _vertex(drawn, index, fields, f"line {line}")
            else:
                _edge_or_grid(drawn, fields, f"line {line}")
        except InputError as error:
            raise Mismatch(line, str(error).removeprefix(f"line {line}: "), line + 1) from None
    if not drawn.links and all(
        whole(x) is not None and whole(y) is not None and x != y for _, (x, y) in rows[1 : n + 1]
    ):
        text.doubt(OPTION, rows[0][0], f"these are {n:,} points with no edges")
    meaning = f"a drawing whose first {n:,} pairs are positions"
    yield Candidate(OPTION, drawn.format, meaning, [], built=drawn)


def _rows(lines: list[tuple[int, str]]) -> list[Row]:
    return [
        (number, fields)
        for number, line in lines
        if (fields := re.findall(r"[^\s,;\[\]()]+", re.split(r"#|//|%", line, maxsplit=1)[0]))
    ]


def _vertex(figure: Figure, index: int, fields: list[str], place: str) -> None:
    if len(fields) != 2:
        raise InputError(f"{place}: expected the position of vertex {index} as `x y`")
    point = decimal_point(fields[0], fields[1], place)
    figure.add_node(str(index), Node(place, point if figure.geometry else None))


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
    if (number := whole(text)) is None:
        raise InputError(f"{place}: expected a whole number below 10^18, found {text[:40]!r}")
    return number
