"""Cytoscape's Simple Interaction Format. If the file has a tab, only tabs separate the fields.

file = (name (relation name+)?)+
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from raccert.formats.figure import Figure
from raccert.formats.plain.candidates import Candidate
from raccert.formats.plain.headings import Header, find_header
from raccert.formats.plain.mismatch import Mismatch
from raccert.formats.plain.names import WORD, is_syntax, shape, shapes
from raccert.formats.plain.text import Row, Text

_USUAL = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with", "interacts-with", "interacts"}


def candidates(text: Text) -> Iterator[Candidate]:
    separator = "\t" if "\t" in text.content else None
    rows: list[tuple[int, list[str]]] = []
    for number, line in text.lines:
        row = [field.strip() for field in line.strip().split(separator) if field.strip()]
        if len(row) == 2 or (len(row) > 2 and shape(row[1]) != WORD and not text.waives_doubts):
            reach = number if len(rows) > 1 and rows[0][1][1:2] and rows[0][1][1] in _USUAL else 0
            raise Mismatch(number, "expected a vertex, a relation and its targets, as in SIF", reach)
        rows.append((number, row))
    relations = [row[1] for _, row in rows if len(row) > 1]
    names = {name for _, row in rows for name in row[:1] + row[2:]}
    is_usual = bool(relations) and _USUAL.issuperset(relations)
    if not text.waives_doubts:
        if not relations or not names.isdisjoint(relations) or any(map(is_syntax, names | set(relations))):
            raise Mismatch(text.first_line, "the second column holds no relations")
        if not is_usual and not _is_likely(text, rows, relations):
            raise Mismatch(text.first_line, "the second column holds no relations")
    yield Candidate("sif", "SIF", "a vertex, a relation and its targets", [partial(_fill, rows)], is_usual)


def _is_likely(text: Text, rows: list[Row], relations: list[str]) -> bool:
    """Whether the relations are few, and sources and targets are names of one kind."""
    if text.separator not in (None, "\t") or '"' in text.content or find_header(rows)[1] is Header.PRESENT:
        return False
    sources = {row[0] for _, row in rows}
    targets = {name for _, row in rows for name in row[2:]}
    is_alike = not sources.isdisjoint(targets) or (WORD not in shapes(sources) == shapes(targets))
    return is_alike and 2 * len(set(relations)) <= len(relations) and len({len(row) for _, row in rows}) > 1


def _fill(rows: list[Row], figure: Figure) -> None:
    for number, row in rows:
        place = f"line {number}"
        figure.mention(place, row[0])
        for target in row[2:]:
            figure.join(place, row[0], target, row[1], row[1])
