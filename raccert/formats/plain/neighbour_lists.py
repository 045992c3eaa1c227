"""Lists of neighbours whose owner is told by position: row i belongs to vertex i. METIS is one such format.

lists = (n | n m)? row+        numbered from 0 or from 1; every edge is listed at both ends
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from raccert.formats.plain.adjacency import fill, is_symmetric
from raccert.formats.plain.candidates import Candidate
from raccert.formats.plain.mismatch import Mismatch
from raccert.formats.plain.names import whole
from raccert.formats.plain.text import Row, Text

OPTION = "neighbour-lists"


def candidates(text: Text) -> Iterator[Candidate]:
    (number, first), *rows = text.rows
    n, m = whole(first[0]), whole(first[1]) if len(first) > 1 else None
    is_header = n is not None and len(rows) <= n and all(whole(flags) == 0 for flags in first[2:3])
    if n and is_header and len(first) <= 3 and m in (None, sum(len(row) for _, row in rows) / 2):
        if len(rows) < n <= len(text.content):  # a vertex with no edge has a blank line
            by_line = dict(rows)
            lines = range(number + 1, number + 1 + n)
            rows = [(line, by_line.get(line, [])) for line in lines] if by_line.keys() <= set(lines) else []
        if len(rows) == n and (lists := _owned(rows)):
            yield _candidate(lists, is_certain=m is not None or _is_irregular(rows))
            return
    yield from of_rows(text, text.rows)


def of_rows(text: Text, rows: list[Row]) -> Iterator[Candidate]:
    lists = _owned(rows)
    if lists is None and text.waives_doubts and text.format == OPTION:
        numbers = {whole(name) for _, row in rows for name in row}
        base = int(len(rows) in numbers)
        if numbers <= set(range(base, base + len(rows))):
            lists = _numbered(rows, base)
    if lists is None:
        raise Mismatch(rows[0][0], "expected row i to list the neighbours of vertex i, counted from 0 or 1")
    yield _candidate(lists, is_certain=_is_irregular(rows))


def _is_irregular(rows: list[Row]) -> bool:
    return any(len(row) != 2 for _, row in rows)


def _numbered(rows: list[Row], base: int) -> list[Row]:
    return [(number, [str(index), *row]) for index, (number, row) in enumerate(rows, base)]


def _owned(rows: list[Row]) -> list[Row] | None:
    """The rows with their owners in front, if they then agree with one another."""
    index, row = next(((i, row) for i, (_, row) in enumerate(rows) if row), (0, [""]))
    neighbour = whole(row[0])
    if neighbour is None:
        return None
    for base in (0, 1):
        # One look settles nearly every file of another kind.
        is_listed_back = 0 <= neighbour - base < len(rows) and str(index + base) in rows[neighbour - base][1]
        if is_listed_back and is_symmetric(lists := _numbered(rows, base)):
            return lists
    return None


def _candidate(lists: list[Row], is_certain: bool) -> Candidate:
    meaning = "the neighbours of vertex i in row i"
    return Candidate(OPTION, "neighbour lists", meaning, [partial(fill, lists)], is_certain)
