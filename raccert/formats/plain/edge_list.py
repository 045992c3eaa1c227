"""Edge lists: an edge to a row, as people type them and as spreadsheets export them.

table = title* header? row+        every row has the columns of the header, or else of the first row
row   = name name field*           or with the two names in the columns that headings or content show
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial
from itertools import combinations

from raccert.formats.figure import Figure
from raccert.formats.plain.candidates import Candidate
from raccert.formats.plain.columns import Column, Ends, likely_ends
from raccert.formats.plain.headings import (
    Header,
    are_coordinates,
    find_header,
    may_be_end,
    named_ends,
    normal,
)
from raccert.formats.plain.mismatch import WHOLE, Mismatch
from raccert.formats.plain.names import (
    FRACTION,
    WORD,
    are_colours,
    are_numbers,
    shape,
    whole,
    without_points,
)
from raccert.formats.plain.table import Table
from raccert.formats.plain.table_doubts import check_plausible
from raccert.formats.plain.text import ARROW, Row, Text

_is_arrow = re.compile(ARROW).fullmatch


def candidates(text: Text) -> Iterator[Candidate]:
    rows = text.rows
    if text.separator is None and any(len(row) > 2 and _is_arrow(row[1]) for _, row in rows[:5]):
        rows = [(n, [row[0], *row[2:]] if len(row) > 2 and _is_arrow(row[1]) else row) for n, row in rows]
    if len(rows) == 1 and (ends := named_ends(normal(rows[0][1]))) and shape(rows[0][1][ends[0]]) == WORD:
        raise Mismatch(rows[0][0], "the table has a header but no edges", WHOLE)
    index, header = (0, Header.ABSENT) if text.opens_with_edge else find_header(rows)
    if text.columns and not are_numbers(text.columns.split(",")):
        header = Header.PRESENT
    elif text.columns and header is Header.POSSIBLE:
        header = Header.ABSENT
    if header is not Header.ABSENT:
        below = [row for row in rows[index + 1 :] if row[1] != rows[index][1]]
        table = Table(below, header=_aligned(rows[index], below), has_title=index > 0)
        yield from table_candidates(text, table)
    if header is not Header.PRESENT:
        for candidate in table_candidates(text, Table(rows)):
            is_plain = header is Header.POSSIBLE and ":" not in candidate.option
            meaning = f"an edge in line {rows[index][0]}"
            yield candidate._replace(option="edge-list:1,2", meaning=meaning) if is_plain else candidate


def _aligned(header: Row, below: list[Row]) -> Row:
    """pandas and R print no heading above the row numbers."""
    number, fields = header
    is_short = bool(below) and all(len(row) == len(fields) + 1 for _, row in below)
    return (
        (number, ["", *fields]) if is_short and Column([row[0] for _, row in below]).counts_rows else header
    )


def table_candidates(text: Text, table: Table) -> Iterator[Candidate]:
    if not table.rows:
        raise Mismatch(table.header[0] if table.header else 1, "the table has no edges", WHOLE)
    _check_widths(text, table)
    choices = _choices(text, table)
    options = [_option(table, ends, is_one_of_several=len(choices) > 1) for ends in choices]
    mismatches = []
    for ends, option in zip(choices, options):
        try:
            _check_ends(table, ends)
            check_plausible(text, table, ends, option)
        except Mismatch as mismatch:
            mismatches.append(mismatch)
    # A doubtful choice of columns still stands in the way of a plausible one.
    if len(mismatches) == len(choices):
        raise mismatches[0]
    for ends, option in zip(choices, options):
        meaning = "an edge to a line" if table.option == "edge-list" else "a list of pairs"
        if table.width > 2:
            meaning = f"edges in columns {ends[0] + 1} and {ends[1] + 1}"
        if table.header:
            meaning += f" below a header in line {table.header[0]}"
        yield Candidate(option, table.format, meaning, [partial(_fill, text, table, ends)])


def _option(table: Table, ends: Ends, is_one_of_several: bool) -> str:
    words = [table.header[1][i] for i in ends] if table.header else []
    if words and all(word and "," not in word and whole(word) is None for word in words):
        return f"{table.option}:{','.join(words)}"
    return (
        f"{table.option}:{ends[0] + 1},{ends[1] + 1}" if is_one_of_several or ends != (0, 1) else table.option
    )


def _check_widths(text: Text, table: Table) -> None:
    """Rows differ in length only where a header names the columns, or by a weight that is no name."""
    for index, (number, row) in enumerate(table.rows):
        if len(row) == table.width or (table.header and 2 <= len(row) < table.width):
            continue
        longer = [fields for _, fields in table.rows if len(fields) != 2]
        extras = {cell for fields in longer for cell in fields[2:]}
        if not table.header and {len(fields) for fields in longer} == {3}:
            is_weight = all(shape(cell) == FRACTION for cell in extras)
            if is_weight or are_colours(extras) or table.option == "pairs" or text.waives_doubts:
                table.width = 3
                return
        raise Mismatch(
            number,
            f"expected an edge as two vertex names, with the same columns in every line, but found "
            f"{sum(map(bool, row))} field(s); quote names that hold the separator, or pass --format "
            "adjacency-list if each line is a vertex and its neighbours",
            number if (index and table.width < 4) or table.header else 0,
        )


def _choices(text: Text, table: Table) -> list[Ends]:
    number, fields = table.header or table.rows[0]
    if text.columns:
        return [_chosen(text.columns, table)]
    if ends := named_ends(table.headings):
        return [ends]
    if table.width == 2 and not table.header:
        return [(0, 1)]
    allowed = [i for i in range(table.width) if not table.header or may_be_end(table.headings[i])]
    is_of_points = are_coordinates(table.headings)
    if is_of_points or len(allowed) < 2 or _lists_vertices(table, allowed):
        what = "a table of points" if is_of_points else f"a table of {', '.join(fields[:4])[:60]}"
        raise Mismatch(
            number,
            f"this is {what}, with no edges; give the edges as a table with the columns source and target, "
            "or a whole drawing as GraphML or JSON. If two columns are the ends of edges, number them, "
            "as in --format edge-list:1,2",
            WHOLE,
        )
    if text.waives_doubts or len(allowed) == 2:
        return [(allowed[0], allowed[1])]
    return likely_ends([table.column(i) for i in range(min(table.width, allowed[:5][-1] + 1))], allowed)


def _lists_vertices(table: Table, allowed: list[int]) -> bool:
    """Whether the rows describe one thing each, by columns that share no name."""
    if not table.header or table.headings[0] not in ("id", "name", "node", "vertex", "label", "nodeid"):
        return False
    pairs = combinations(map(table.column, allowed[:5]), 2)
    return len(table.column(0).names) == len(table.rows) and not any(a.meets(b) for a, b in pairs)


def _chosen(columns: str, table: Table) -> Ends:
    """The columns that follow the colon of --format, by number or by heading."""
    ends = [
        (whole(word) or 0) - 1 if word.isdigit() else [*table.headings, heading].index(heading)
        for word, heading in zip(columns.split(","), normal(columns.split(",")))
    ]
    if (
        len(ends) != 2
        or ends[0] == ends[1]
        or not all(0 <= end < len(table.headings or range(table.width)) for end in ends)
    ):
        raise Mismatch(
            (table.header or table.rows[0])[0],
            f"expected two of the table's {table.width} columns, by heading or by number from 1, "
            f"but --format names {columns[:60]!r}",
        )
    return ends[0], ends[1]


def _check_ends(table: Table, ends: Ends) -> None:
    for end in ends:
        if "" in (column := table.column(end)).names:
            number = table.rows[column.cells.index("")][0]
            raise Mismatch(
                number, f"expected an edge as two vertex names, but column {end + 1} is empty", number
            )


def _fill(text: Text, table: Table, ends: Ends, figure: Figure) -> None:
    if table.header:
        figure.assume(
            f"line {table.header[0]} is a header"
            + (", below a title" if table.has_title else ", not an edge")
        )
    colour, layer = (
        next((i for i, heading in enumerate(table.headings) if heading in words), None)
        for words in (("colour", "color"), ("layer", "graph"))
    )
    if not table.header and table.width == 3:
        colour = layer = 3 - sum(ends)
    if table.width > 2 and text.wants_one_graph:
        figure.assume(f"columns {ends[0] + 1} and {ends[1] + 1} hold the vertex names, and no other is read")
    plain = without_points({row[end] for _, row in table.rows for end in ends})
    if plain:
        figure.assume("a name such as 1.0 is the vertex 1")
    for name in table.vertices:
        figure.mention(f"line {table.rows[0][0]}", name)
    for number, row in table.rows:
        u, v = row[ends[0]], row[ends[1]]
        style = () if colour is None and layer is None else (_cell(row, colour), _cell(row, layer))
        figure.join(f"line {number}", plain.get(u, u), plain.get(v, v), *style)


def _cell(row: list[str], index: int | None) -> str | None:
    return row[index] if index is not None and index < len(row) else None
