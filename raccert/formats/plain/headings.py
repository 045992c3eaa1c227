"""The header of a table: whether there is one, and which of its columns hold the ends of the edges."""

from __future__ import annotations

import re
from collections import Counter
from enum import Enum

from raccert.formats.plain.names import WORD, are_coded, are_numbers, is_syntax, shape
from raccert.formats.plain.text import Row

_TARGETS = ("target", "dst", "dest", "destination", "tgt", "trg", "sink")
_STEM = r"(?:node|vertex|vert|end|endpoint|point|id|name|label|index|idx|city|station)*"
# In the order of trust: a table with source and target may also have a start and an end, in time.
_PARTNERS = (
    *((first, second, ".*") for first in ("source", "src", "origin") for second in _TARGETS),
    ("from", "to", ".*"),
    *((*pair.split(), _STEM) for pair in ("tail head", "parent child", "u v", "i j", "s t")),
    *((first, second, "") for first in ("node", "vertex") for second in ("neighbour", "neighbor")),
    ("1", "2", r"[vnu]|id|(?!lat|lon|col|weight|attr|val|unnamed|field|var|date|time)[a-z]{3,}"),
    ("a", "b", r"[vn]|(?=.)" + _STEM + "|gene|protein|interactor|person|user"),
    ("start", "end", _STEM),
)
_NOT_AN_END = re.compile(
    r"|unnamed\d*|(?:edge|link|row)?(?:id|index|idx|no|nr|num|number|key|name|label|type)|edge|row|weight|w"
    r"|cost|length|distance|capacity|value|score|count|interaction|relation|colou?r|layer|graph|degree"
)
_COORDINATES = (("x", "y"), ("x1", "y1"), ("posx", "posy"), ("lat", "lon"), ("lat", "lng"))


class Header(Enum):
    ABSENT = 0
    POSSIBLE = 1  # the row reads as well as an edge
    PRESENT = 2


def normal(fields: list[str]) -> list[str]:
    return [re.sub(r"[\W_]", "", field.lower()) for field in fields]


def named_ends(headings: list[str]) -> tuple[int, int] | None:
    """The two columns whose headings differ only as source and target do, or node1 and node2."""
    columns = {heading: index for index, heading in reversed(list(enumerate(headings[:200])))}
    for first, second, stem in _PARTNERS:
        for heading in sorted(columns, key=len):
            for rest in heading.removeprefix(first), heading.removesuffix(first):
                partner = second + rest if heading == first + rest else rest + second
                if rest != heading and partner in columns and re.fullmatch(stem, rest):
                    return min(columns[heading], columns[partner]), max(columns[heading], columns[partner])
    return None


def may_be_end(heading: str) -> bool:
    return not _NOT_AN_END.fullmatch(heading)


def are_coordinates(headings: list[str]) -> bool:
    return "latitude" in headings or any(x in headings and y in headings for x, y in _COORDINATES)


def find_header(rows: list[Row]) -> tuple[int, Header]:
    """The index of the row that may be a header. Only a title may stand above it."""
    index = next((i for i, (_, fields) in enumerate(rows[:4]) if len(fields) > 1), 0)
    fields = rows[index][1]
    if len(fields) < 2 or index + 1 == len(rows):
        return 0, Header.ABSENT
    if not fields[0] or fields == [str(i) for i in range(len(fields))]:  # as pandas numbers its columns
        is_over_words = not any(are_numbers(row[:1]) or are_numbers(row[1:2]) for _, row in rows[index + 1 :])
        if not fields[0] or (is_over_words and len(rows) > 2):
            return index, Header.PRESENT
    if are_numbers(fields[:1]) or are_numbers(fields[1:2]) or any(map(is_syntax, fields[:2])):
        return 0, Header.ABSENT
    return index, _as_header(fields, [row for _, row in rows[index + 1 :] if row != fields])


def _as_header(fields: list[str], below: list[list[str]]) -> Header:
    headings = normal(fields)
    known = named_ends(headings)
    ends = known or (0, 1)
    names = Counter(row[i] for row in below for i in ends if i < len(row))
    if not names or any(fields[i] in names for i in ends):
        return Header.ABSENT
    for i, field in enumerate(fields[:200]):
        if not are_numbers([field]) and all(len(row) > i and are_numbers(row[i : i + 1]) for row in below):
            return Header.PRESENT
    if known:
        return Header.POSSIBLE if _continues(fields[ends[0]], names) else Header.PRESENT
    if are_coordinates(headings) and len(fields) > 2:
        return Header.PRESENT
    if any(shape(field) != WORD for field in fields[:2]):
        return Header.ABSENT
    if not all(map(may_be_end, headings[:2])):
        return Header.PRESENT
    # As an edge the row would be a component of its own. That is odd only where no other edge is.
    if any(len(row) > 1 and names[row[0]] == names[row[1]] == 1 for row in below):
        return Header.ABSENT
    return Header.PRESENT if are_coded(names) else Header.POSSIBLE


def _continues(heading: str, names: Counter[str]) -> bool:
    """Whether the heading is one of a series of names below it, as v1 is before v3, or u before w."""
    if len(heading) == 1:
        return any(chr(ord(heading) + step) in names for step in (-1, 2, 3))
    return shape(heading) != WORD and shape(heading) in map(shape, names)
