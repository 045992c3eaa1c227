"""Adjacency matrices. An entry that is not zero is an edge, in whichever triangle it stands.

matrix = n? labels? (label? entry{n}){n}        entries 0 and 1 may stand with no separator
several = (entry{n}{n})+                        as House of Graphs lists them
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from raccert.formats.coordinates import is_decimal, is_zero
from raccert.formats.figure import Figure
from raccert.formats.plain.candidates import Candidate, damaged
from raccert.formats.plain.mismatch import WHOLE, Mismatch
from raccert.formats.plain.text import Row, Text

OPTION = "adjacency-matrix"
_ONE = re.compile(r"(?i)1(?:[.,]0*)?(?:e[-+]?0+)?|true")


class _Matrix(NamedTuple):
    lines: list[int]
    names: Sequence[str]
    entries: dict[tuple[int, int], str]  # those that are not zero
    has_two_namings: bool = False

    @property
    def is_binary(self) -> bool:
        return all(map(_ONE.fullmatch, set(self.entries.values())))

    @property
    def is_hollow(self) -> bool:
        return all(i != j for i, j in self.entries)

    @property
    def is_symmetric(self) -> bool:
        return all(self.entries.get((j, i)) == entry for (i, j), entry in self.entries.items())


def _is_no_edge(entry: str) -> bool:
    return entry.lower() in ("", ".", "false") or is_zero(entry.replace(",", ".")) is not None


def candidates(text: Text) -> Iterator[Candidate]:
    rows = text.rows
    if len(rows) > 2 and rows[0][1] in ([str(len(rows) - 1)], [str(len(rows) - 1)] * 2):
        rows = rows[1:]
    if len(rows) > 1 and all(len(row) == 1 and len(row[0]) > 1 and not row[0].strip("01") for _, row in rows):
        rows = [(number, list(row[0])) for number, row in rows]
    yield from of_rows(text, rows)


def of_rows(text: Text, rows: list[Row]) -> Iterator[Candidate]:
    if matrix := _square(rows) or _labelled(rows):
        yield _candidate([matrix], _is_certain(text, matrix))
    elif several := _several(rows):
        yield _candidate(several, is_certain=True)
    elif len(rows) > 2 and len(rows[0][1]) > 2 and _are_bits(rows):
        number, row = next((each for each in rows if len(each[1]) != len(rows)), rows[0])
        cause = f"an adjacency matrix is square, but this has {len(rows):,} rows and a row of {len(row):,} entries"
        yield damaged(OPTION, number, f"{cause}; an incidence matrix is not read, so list its edges")
    else:
        raise Mismatch(rows[0][0], "expected a square matrix of numbers, with or without labels")


def _are_bits(rows: list[Row]) -> bool:
    return all(_is_no_edge(cell) or _ONE.fullmatch(cell) for _, row in rows for cell in set(row))


def _square(rows: list[Row], names: Sequence[str] = ()) -> _Matrix | None:
    n = len(rows)
    # Only below labels is it plain that empty cells at the end of a row are zeros.
    if any(len(row) > n or (len(row) < n and not names) for _, row in rows) or len(set(names)) < len(names):
        return None
    cells = {cell for _, row in rows for cell in row}
    zeros = set(filter(_is_no_edge, cells))
    if not all(is_decimal(cell.replace(",", ".")) or _ONE.fullmatch(cell) for cell in cells - zeros):
        return None
    entries = {(i, j): x for i, (_, row) in enumerate(rows) for j, x in enumerate(row) if x not in zeros}
    return _Matrix([number for number, _ in rows], names or [str(i) for i in range(n)], entries)


def _labelled(rows: list[Row]) -> _Matrix | None:
    (_, top), *below = rows
    n = len(below)
    if n > 0 and len(top) in (n, n + 1) and all(row for _, row in below):
        names = [row[0] for _, row in below]
        is_alike = top[-n:] == names
        if (is_alike and any(len(row) > 1 for _, row in below)) or (
            n > 2 and all(len(row) == n + 1 for _, row in below)
        ):
            matrix = _square([(number, row[1:]) for number, row in below], names)
            if matrix and set(top[-n:]) == set(names):
                row_of = {name: i for i, name in enumerate(names)}
                order = [row_of[name] for name in top[-n:]]
                return matrix._replace(entries={(i, order[j]): x for (i, j), x in matrix.entries.items()})
            if matrix:
                return matrix._replace(has_two_namings=True)
    if n > 2 and len(top) == n and all(len(row) == n for _, row in below):
        return _square(below, top)
    if n > 1 and all(len(row) == n + 2 for _, row in rows):
        return _square([(number, row[1:]) for number, row in rows], [row[0].rstrip(":") for _, row in rows])
    return None


def _several(rows: list[Row]) -> list[_Matrix]:
    matrices, start = [], 0
    while start < len(rows):
        n = len(rows[start][1])
        matrix = _square(rows[start : start + n]) if 0 < n <= len(rows) - start else None
        if matrix is None or not (matrix.is_hollow and matrix.is_symmetric):
            return []
        matrices.append(matrix)
        start += n
    return matrices if any(len(matrix.names) > 2 for matrix in matrices) else []


def _is_certain(text: Text, matrix: _Matrix) -> bool:
    """Raises Mismatch if the square is more likely a short table, or a matrix of another kind."""
    line, is_large = matrix.lines[0], len(matrix.names) > 2
    is_symmetric = matrix.is_symmetric
    reach = WHOLE + 1 if is_symmetric and is_large else 0
    if any(entry.startswith("-") for entry in matrix.entries.values()):
        cause = "the matrix has negative entries, as a Laplacian has, and all but zeros would be edges"
        text.doubt(OPTION, line, cause, reach)
    if not matrix.is_hollow and not (is_large and matrix.is_binary):
        text.doubt(OPTION, line, "the diagonal is not zero, so vertices would have loops", reach)
    if matrix.has_two_namings and not (is_symmetric and matrix.is_hollow):
        text.doubt(OPTION, line, "the rows and the columns of the matrix are labelled with different names")
    return is_symmetric or matrix.is_binary


def _candidate(matrices: list[_Matrix], is_certain: bool) -> Candidate:
    fills = [partial(_fill, matrix) for matrix in matrices]
    return Candidate(OPTION, "adjacency matrix", "an adjacency matrix", fills, is_certain)


def _fill(matrix: _Matrix, figure: Figure) -> None:
    places = [f"line {number}" for number in matrix.lines]
    for place, name in zip(places, matrix.names):
        figure.mention(place, name)
    if not matrix.is_binary:
        figure.assume("every entry that is not zero is an edge")
    if not matrix.is_symmetric:
        figure.assume("the matrix is not symmetric; an entry in either triangle is an edge")
    for (i, j), entry in matrix.entries.items():
        if i <= j or (j, i) not in matrix.entries:
            figure.join(places[i], matrix.names[i], matrix.names[j], entry, entry)
