"""Signs that a table with two columns of names is something other than an edge list."""

from __future__ import annotations

import re
from collections import Counter
from itertools import combinations

from raccert.formats.graph6 import is_sound
from raccert.formats.plain.columns import Column, Ends
from raccert.formats.plain.headings import may_be_end, named_ends
from raccert.formats.plain.names import (
    FRACTION,
    INTEGER,
    TUPLE,
    WORD,
    are_coded,
    are_numbered,
    is_syntax,
    is_unpaired,
    listed_in,
    shape,
    shapes,
    whole,
)
from raccert.formats.plain.table import Table
from raccert.formats.plain.text import Text

_DASHED = re.compile(r"[0-9]+[-–][0-9]+|\w[-–]\w|([^\W\d]+)[0-9]+[-–]\1[0-9]+")
_WIDEST = 200  # columns that are compared with the names
_Doubt = tuple[str, str] | None  # a name that shows the line, and the cause


def check_plausible(text: Text, table: Table, ends: Ends, option: str) -> None:
    first, second = map(table.column, ends)
    names = Counter(first.cells)
    names.update(second.cells)
    is_named = named_ends(table.headings) == ends
    doubts = [_stray_row(table, first, second, names)]
    if not is_named:
        doubts += [_numbers(table, first, second), _further_names(text, table, ends), _counts(table, names)]
        doubts += [_notation(text, table, first, second, names)] if table.option == "edge-list" else []
    for name, cause in filter(None, doubts):
        text.doubt(option, table.line_of(name), cause)


def _notation(text: Text, table: Table, first: Column, second: Column, names: Counter[str]) -> _Doubt:
    odd = [name for name in names if not name.isalnum()]
    # Below a header, names may hold any marks.
    if name := next(filter(is_unpaired if table.header else is_syntax, odd), None):
        return name, f"{name[:40]!r} does not look like a vertex name, and the file fits no other notation"
    if not table.header and (name := next((n for n in odd if names[n] == 1 and n.count(" ") > 4), None)):
        return name, f"{name[:40]!r} looks like a sentence, not like a vertex name"
    recur = len(names) < 2 * len(table.rows)
    lists = [name for name in odd if name[0] not in "([{" or len(odd) < len(names)]
    lists = [name for name in lists if len(listed_in(name, names)) > 1]
    if lists and f'"{lists[0]}"' in text.content:  # quoted, so one name unless its pieces are names too
        lists = [name for name in lists if any(piece in names for piece in listed_in(name, names))]
    if lists and not (len(lists) == len(names) and recur):
        return lists[0], f"{lists[0][:40]!r} looks like several vertex names in one field"
    if all(map(_DASHED.fullmatch, first.names)) and not (recur and all(map(_DASHED.fullmatch, second.names))):
        return first.cells[0], f"{first.cells[0][:40]!r} looks like an edge, not like a vertex name"
    if first.shapes == {TUPLE} and TUPLE not in second.shapes and not recur:
        return first.cells[0], f"{first.cells[0][:40]!r} looks like an edge, not like a vertex name"
    for column in () if recur else (first, second):
        if all(len(name) > 1 and not name.isupper() and is_sound(name) for name in column.names):
            return column.cells[
                0
            ], f"{column.cells[0][:40]!r} may be a graph in graph6; if so, pass --format graph6"
    return None


def _numbers(table: Table, first: Column, second: Column) -> _Doubt:
    """Fractions and negative numbers are coordinates or weights, unless they recur as names do."""
    if not (first.is_measure or second.is_measure):
        if len(first.names | second.names) == 2 and len(table.rows) > 2 and table.width > 2:
            return first.cells[0], "all lines would be the same edge; a matrix needs as many rows as columns"
        return None
    pairs = list(zip(first.cells, second.cells))
    is_simple = len(set(map(frozenset, pairs))) == len(pairs) and all(u != v for u, v in pairs)
    if is_simple and first.meets(second) and table.width == 2:
        return None
    name = next(name for pair in pairs for name in pair if shape(name) == FRACTION)
    return name, f"{name[:40]!r} looks like a coordinate: this is a table of points or numbers, with no edges"


def _further_names(text: Text, table: Table, ends: Ends) -> _Doubt:
    """A column that is left out must not hold vertices. One column of integers passes for weights."""
    first, second = map(table.column, ends)
    names = first.names | second.names
    for index in (i for i in range(min(table.width, _WIDEST)) if i not in ends):
        column = table.column(index)
        if column.has_points or (table.header and not may_be_end(table.headings[index])):
            continue
        is_suspect = not names.isdisjoint(column.names)
        if shapes(column.names - {""}) <= {INTEGER, FRACTION}:
            if column.is_measure or column.is_constant:
                continue
            if index == 2 == table.width - 1 and _are_triangles(table):
                return first.cells[0], "the rows look like triangles, not like edges with weights"
            if table.width == 3 or ends != (0, 1):
                continue
            is_suspect = is_suspect or are_numbered({cell for _, row in table.rows for cell in row})
        elif column.is_like(first) and are_coded(column.names):
            is_suspect = is_suspect or table.width > 3 or column.shapes == {TUPLE}
        elif not table.header and table.width > 3 and text.separator is None and first.shapes == {WORD}:
            is_suspect = is_suspect or all(name[:1].isupper() for name in column.names)
        if not table.header and any(name[:1] == "[" or is_unpaired(name) for name in column.names):
            return column.cells[0], f"column {index + 1} is neither a weight nor a label"
        if is_suspect:
            return column.cells[0], (
                f"expected an edge as two vertex names, but column {index + 1} seems to hold vertices too; "
                "quote names that hold a space, and put a header such as source,target above further columns"
            )
    return None


def _are_triangles(table: Table) -> bool:
    """Whether the triples share their sides as the faces of a triangulation do."""
    if len(table.rows) < 3 or any(len(set(row)) < 3 for _, row in table.rows):
        return False
    sides = Counter(frozenset(side) for _, row in table.rows for side in combinations(row, 2))
    corners = {name for _, row in table.rows for name in row}
    is_surface = len(corners) - len(sides) + len(table.rows) <= 2 and are_numbered(corners)
    return is_surface and len(sides) <= 2 * len(table.rows) + 1 and max(sides.values()) == 2


def _stray_row(table: Table, first: Column, second: Column, names: Counter[str]) -> _Doubt:
    """A title or a total, such as "6 vertices", above or below edges between numbers."""
    words = [name for name in names if not name.isdigit()]
    if not 0 < len(words) <= 2 or len(table.rows) < 3:
        return None
    outer = {first.cells[0], second.cells[0], first.cells[-1], second.cells[-1]}
    name = next((word for word in words if word in outer and names[word] == 1 and len(word) > 1), None)
    if name is None or shape(name) != WORD:
        return None
    return name, f"{name[:40]!r} stands among numbered vertices like a title or a total; remove the line"


def _counts(table: Table, names: Counter[str]) -> _Doubt:
    """A first line that counts the vertices rightly, and the edges wrongly."""
    row = table.rows[0][1]
    n, m = whole(row[0]), whole(row[1])
    if table.header or table.option != "edge-list" or n is None or m is None or len(table.rows) < 4:
        return None
    others = [whole(name) for name in names - Counter(row[:2])]
    if m > n + 1 and len(others) == n and all(other is not None and other <= n for other in others):
        return row[1], f"this announces {n:,} vertices and {m:,} edges, but {len(table.rows) - 1:,} follow"
    return None
