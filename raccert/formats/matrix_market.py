"""Matrix Market: a square matrix whose entries other than zero are the edges.

file = banner rows columns entries (i j value*)*  |  banner rows columns value*
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import zip_longest

from raccert.errors import InputError
from raccert.formats.assemble import assemble
from raccert.formats.coordinates import is_decimal, is_zero
from raccert.formats.figure import Figure, Link
from raccert.formats.numbered_lines import count, filled_lines, vertex
from raccert.formats.record import Record, Request
from raccert.formats.source import Source

_BANNER = re.compile(
    r"(?i)\s*%%?MatrixMarket[ \t]+matrix[ \t]+(coordinate|array)"
    r"[ \t]+(pattern|(?:unsigned-)?integer|real|double|complex)"
    r"[ \t]+(general|symmetric|skew-symmetric|hermitian)[ \t]*(?:\n|\Z)"
)
_Lines = Iterator[tuple[str, str]]
_Entry = tuple[str, str, str, list[str]]  # the place, the row, the column and the value


def records(source: Source, request: Request) -> Iterator[Record]:
    text, assumptions = source.text()
    banner = _BANNER.match(text)
    if banner is None:
        raise InputError(
            "line 1: expected a banner such as `%%MatrixMarket matrix coordinate pattern symmetric`"
        )
    layout, field, symmetry = map(str.lower, banner.groups())
    lines = filled_lines(text, ("%",))
    header, line = next(lines, ("line 2", ""))
    sizes = [count(word, header) for word in line.split()]
    if len(sizes) != (2 if layout == "array" else 3):
        raise InputError(
            f"{header}: expected the numbers of rows and columns, and of entries unless in an array"
        )
    if sizes[0] != sizes[1]:
        raise InputError(
            f"{header}: an adjacency matrix is square, but this one is {sizes[0]:,} by {sizes[1]:,}"
        )
    figure = Figure("Matrix Market", request.geometry, assumptions)
    figure.complete_to(header, sizes[0], first=1)
    entries = (
        _dense(lines, header, sizes[0], symmetry) if layout == "array" else _sparse(lines, header, sizes[2])
    )
    listed = set()
    for place, i, j, value in entries:
        if len(value) != {"pattern": 0, "complex": 2}.get(field, 1) or not all(map(is_decimal, value)):
            raise InputError(
                f"{place}: expected an entry of a matrix of type {field}, found {' '.join(value)[:40]!r}"
            )
        u, v = vertex(figure, i, place), vertex(figure, j, place)
        if value and all(map(is_zero, value)):
            if layout == "coordinate":
                figure.assume("an entry that is zero is not an edge", place)
        elif (v, u) not in listed or u == v:
            listed.add((u, v))
            figure.add_link(Link(place, u, v))
    yield assemble(figure, request)


def _sparse(lines: _Lines, header: str, expected: int) -> Iterator[_Entry]:
    found = 0
    for found, (place, line) in enumerate(lines, 1):  # noqa: B007
        words = line.split()
        if len(words) < 2:
            raise InputError(f"{place}: expected the row and the column of an entry")
        yield place, words[0], words[1], words[2:]
    if found != expected:
        raise InputError(
            f"{header}: this announces {expected:,} entries, but there are {found:,}; is it cut short?"
        )


def _dense(lines: _Lines, header: str, n: int, symmetry: str) -> Iterator[_Entry]:
    """Column by column. Of a symmetric matrix there is only the lower triangle."""
    skip = int(symmetry == "skew-symmetric")
    cells = ((i, j) for j in range(1, n + 1) for i in range(1 if symmetry == "general" else j + skip, n + 1))
    for cell, line in zip_longest(cells, lines):
        if cell is None or line is None:
            raise InputError(f"{header}: the array has too {'many' if line else 'few'} entries for this size")
        yield line[0], str(cell[0]), str(cell[1]), line[1].split()
