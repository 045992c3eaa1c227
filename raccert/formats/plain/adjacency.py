"""Adjacency lists: a vertex and its neighbours to a line.

marked = count? (name (":" | "->") name* ";"?)+     House of Graphs, nauty's showg
bare   = (name name*)+                              networkx; no vertex heads two lines
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

from raccert.formats.figure import Figure
from raccert.formats.plain.candidates import Candidate
from raccert.formats.plain.headings import Header, find_header
from raccert.formats.plain.mismatch import WHOLE, Mismatch
from raccert.formats.plain.names import (
    FRACTION,
    INTEGER,
    TUPLE,
    WORD,
    are_coded,
    are_colours,
    are_numbered,
    is_syntax,
    listed_in,
    shape,
    shapes,
    whole,
)
from raccert.formats.plain.text import Row, Text, fields

OPTION = "adjacency-list"
_MARKED = re.compile(r"""\s*+("[^"]*+"|'[^']*+'|\([^()]*+\)|(?:(?!->)[^:→"(,;\t])++)\s*+(?::|->|→)(.*)""")
_COUNT = re.compile(r"(?i)\s*(?:n\s*=\s*)?([0-9]{1,18})(?:\s+[0-9]+)?\s*")


def candidates(text: Text) -> Iterator[Candidate]:
    if any(_MARKED.fullmatch(line) for _, line in text.lines[:2]):
        try:
            yield _marked(text)
            return
        except Mismatch:
            # A name such as ex:a is no mark.
            if any(re.search(r"(?::|->|→)(?:\s|$)", line) for _, line in text.lines[:2]):
                raise
    yield _bare(text)


def fill(rows: Sequence[Row], figure: Figure) -> None:
    """An edge may be listed at one of its ends or at both."""
    for number, row in rows:
        figure.mention(f"line {number}", row[0])
    unanswered: set[tuple[str, str]] = set()
    for number, (head, *neighbours) in rows:
        place = f"line {number}"
        for name in neighbours:
            if (name, head) in unanswered:
                unanswered.remove((name, head))
            else:
                unanswered.add((head, name))
                figure.join(place, head, name)


def candidate(*graphs: Sequence[Row], is_certain: bool = False) -> Candidate:
    fills = [partial(fill, rows) for rows in graphs]
    return Candidate(OPTION, "adjacency list", "a vertex and its neighbours to a line", fills, is_certain)


def is_symmetric(rows: Sequence[Row]) -> bool:
    """Whether every edge is listed once at each end."""
    arcs = {(row[0], name) for _, row in rows for name in row[1:]}
    is_simple = 0 < len(arcs) == sum(len(row) - 1 for _, row in rows)
    return is_simple and all(u != v and (v, u) in arcs for u, v in arcs)


def _marked(text: Text) -> Candidate:
    count = _COUNT.fullmatch(text.lines[0][1])
    parts: list[tuple[int, str, str]] = []
    for number, line in text.lines[bool(count) :]:
        if match := _MARKED.fullmatch(line):
            parts.append((number, match[1].strip().strip("\"'"), match[2]))
        elif (
            parts and line.startswith("   ") and not parts[-1][2].endswith(";") and line[-1] in ";0123456789"
        ):
            parts.append((number, parts[-1][1], line))  # showg folds long lines
        else:
            raise Mismatch(number, "expected a vertex, a colon and its neighbours", number * (len(parts) > 1))
    by_comma = any(" " in head and shape(head) != TUPLE for _, head, _ in parts)
    rows = [(number, [head, *_neighbours(tail, by_comma, number)]) for number, head, tail in parts]
    if text.separator not in (None, ",") and len(text.separator or "") == 1 and ":" in parts[0][2]:
        raise Mismatch(rows[0][0], "the colons are part of the names")
    if not text.waives_doubts and all(len(row) == 2 for _, row in rows) and ":" not in text.lines[-1][1]:
        raise Mismatch(rows[0][0], "these are edges with arrows")
    graphs = _blocks(rows)
    graphs = [_without_terminators(block) for block in graphs]
    by_spaces = not any("," in tail for _, _, tail in parts)
    for block in graphs:
        check_neighbours(text, block, by_spaces)
    if count and int(count[1]) != len({name for _, row in graphs[0] for name in row}):
        raise Mismatch(text.lines[0][0], f"this announces {count[1]} vertices, but the lists have not", WHOLE)
    return candidate(*graphs, is_certain=all(map(is_symmetric, graphs)))


def _neighbours(tail: str, by_comma: bool, number: int) -> list[str]:
    tail = tail.strip().rstrip(";,")
    if tail[:1] + tail[-1:] in ("[]", "{}"):
        tail = tail[1:-1]
    if "->" in tail:  # a linked list, as textbooks print it
        tail = re.sub(r"->\s*(?:NULL|null|None|nil|/)?", ",", tail)
    separator = "," if by_comma or len(fields(tail, ",", number)) > 1 else None
    return [name.strip("'") for name in fields(tail, separator, number) if name]


def _blocks(rows: list[Row]) -> list[list[Row]]:
    """Several graphs, where the first vertex comes again after other vertices, each with a line of its own."""
    starts = [0, *(i for i in range(1, len(rows)) if rows[i][1][0] == rows[0][1][0] != rows[i - 1][1][0])]
    blocks = [rows[start:end] for start, end in pairwise([*starts, len(rows)])]
    return blocks if len(blocks) > 1 and all(map(_is_closed, blocks)) else [rows]


def _is_closed(rows: Sequence[Row]) -> bool:
    """Whether every neighbour has a line of its own."""
    heads = {row[0] for _, row in rows}
    return all(heads.issuperset(row) for _, row in rows)


def _without_terminators(rows: list[Row]) -> list[Row]:
    """Some programs close each list with a 0 or a -1 that is no vertex."""
    lasts = {row[-1] if len(row) > 1 else None for _, row in rows}
    if lasts in ({"0"}, {"-1"}) and is_symmetric(shorter := [(number, row[:-1]) for number, row in rows]):
        return shorter
    return rows


def check_neighbours(text: Text, rows: Sequence[Row], by_spaces: bool = False) -> None:
    """Gives up where the values after the keys are more likely coordinates, weights or prose."""
    heads = {row[0] for _, row in rows}
    listed = Counter(name for _, row in rows for name in row[1:])
    strangers = [name for name in listed if name not in heads]

    def doubt(name: str, cause: str) -> None:
        line = next(number for number, row in rows if name in row)
        text.doubt(OPTION, line, f"{name[:40]!r} {cause}", WHOLE - 1)

    kinds = shapes(heads)
    for name in [*heads, *strangers]:
        if is_syntax(name) or (name not in heads and shape(name) in {FRACTION, TUPLE} - kinds):
            doubt(name, "does not look like a vertex of this adjacency list")
        if name not in heads and (listed_in(name, heads) or (kinds == {INTEGER} and not name.isalnum())):
            doubt(name, "does not look like one vertex of this adjacency list")
    if not listed:
        doubt(rows[0][1][0], "and all other vertices have no edges")
    elif len(strangers) == len(listed):
        if len(rows) > 1 and all(len(row) == 3 for _, row in rows):
            doubt(strangers[0], "may be a coordinate, or the end of a numbered edge, and not a neighbour")
        if WORD in kinds and len(heads) == len(rows) and max(listed.values()) == 1 and not are_coded(listed):
            doubt(strangers[0], "may be a value, not a neighbour; the file seems to hold no graph")
    inseparable = Counter(pair for _, row in rows for pair in pairwise(row[1:]) if heads.isdisjoint(pair))
    for (one, other), times in inseparable.items():
        if times == listed[one] == listed[other] and shape(one) == shape(other) == WORD and by_spaces:
            doubt(one, f"and {other[:40]!r} may be one name; put commas between neighbours")
    if (
        by_spaces
        and len(rows) > 2
        and not is_symmetric(rows)
        and all(len(row) > 1 and whole(row[1]) == len(row) - 2 for _, row in rows)
    ):
        doubt(rows[0][1][1], "may be the degree, not a neighbour; remove the degrees")


def _bare(text: Text) -> Candidate:
    rows = text.rows
    if text.waives_doubts and not any(listed_in(name, ()) for _, row in rows for name in row[1:2]):
        return candidate([(number, [name for name in row if name]) for number, row in rows])
    heads: set[str] = set()
    for number, row in rows:
        if (row[0] in heads and not text.waives_doubts) or not row[0]:
            raise Mismatch(number, "a vertex heads two lines of the adjacency list")
        heads.add(row[0])
    if len(rows) > 1 and len(rows[0][1]) > 1 and re.match(r"(?i)neighbo|adj", rows[0][1][1]):
        rows = rows[1:]
    elif not text.waives_doubts and not _is_closed(rows) and find_header(rows)[1] is Header.PRESENT:
        raise Mismatch(rows[0][0], "the table has a header")
    rows, is_packed = _unpacked(rows)
    if not is_packed and all(len(row) == 2 for _, row in rows):
        raise Mismatch(rows[0][0], "this is an edge list")
    if is_symmetric(rows):
        return candidate(rows, is_certain=True)
    if not (_is_closed(rows) or _is_likely_open(rows, is_packed)):
        text.doubt(OPTION, rows[0][0], "not every neighbour has a line of its own", 0)
    if all(len(row) == 1 for _, row in rows):
        cause = "this is a list of names with no edges; in an edge list, a line has two vertex names"
        text.doubt(OPTION, rows[0][0], cause, rows[0][0] if len(rows) > 1 else 0)
    (number, first), others = rows[0], rows[1:]
    edges = sum(len(row) - 1 for _, row in others)
    is_count = first in ([str(len(others))], *([str(len(others)), str(m)] for m in (edges, edges // 2)))
    if (
        is_count
        and are_numbered({row[0] for _, row in others})
        and not any(first[0] in row for _, row in others)
    ):
        text.doubt(OPTION, number, "this may count the vertices, or be one; if it counts, remove it")
    if not is_packed and any(len(set(row)) < len(row) for _, row in rows):
        line = next(number for number, row in rows if len(set(row)) < len(row))
        text.doubt(OPTION, line, "a vertex is listed twice in one line, or as its own neighbour", line)
    check_neighbours(text, rows, by_spaces=text.separator is None)
    return candidate(rows)


def _unpacked(rows: list[Row]) -> tuple[list[Row], bool]:
    """The rows without empty cells, and with the neighbours apart where one field lists them all."""
    rows = [(number, [name for name in row if name]) for number, row in rows]
    heads = {row[0] for _, row in rows}
    if any(len(row) > 2 for _, row in rows) or any(listed_in(head, ()) for head in heads):
        return rows, False
    lists = [listed_in(row[-1], heads) if len(row) > 1 else [] for _, row in rows]
    if not any(len(names) > 1 and not heads.isdisjoint(names) for names in lists):
        return rows, False
    return [
        (number, row[:1] + (names or [name for name in row[1:] if name not in ("[]", "{}")]))
        for (number, row), names in zip(rows, lists)
    ], True


def _is_likely_open(rows: list[Row], is_packed: bool) -> bool:
    """Whether these are adjacency lists though some vertices have no line."""
    widths = {len(row) for _, row in rows}
    names = {name for _, row in rows for name in row[:2]}
    further = {name for _, row in rows for name in row[2:]}
    if not further or are_colours(further):
        return False
    kinds = shapes(names | further)
    if len(widths) > 1:
        return len(kinds) == 1 and are_coded(names) and (is_packed or max(widths) > 3)
    if len(further) == 1 and len(rows) > 2:
        return False  # a constant weight
    if kinds == {INTEGER}:
        # Weights seldom repeat no name in their own row and also fill the gaps among the vertex numbers.
        return are_numbered(names | further) or (
            (is_packed or not further.isdisjoint(names)) and len(rows) < 4
        )
    return len(kinds) == 1 and (are_coded(names) or not further.isdisjoint(names)) and widths == {3}


def multiline_candidates(text: Text) -> Iterator[Candidate]:
    """networkx's multiline form: a vertex and its degree, then a line for each neighbour."""
    rows, lists, start = text.rows, [], 0
    while start < len(rows):
        number, row = rows[start]
        degree = whole(row[1]) if len(row) == 2 else None
        below = rows[start + 1 : start + 1 + (degree or 0)]
        if degree is None or len(below) < degree or any(len(fields) != 1 for _, fields in below):
            raise Mismatch(number, "expected a vertex and its degree, and then a line for each neighbour")
        lists.append((number, [row[0], *(fields[0] for _, fields in below)]))
        start += 1 + degree
    if not text.waives_doubts and (len(lists) == len(rows) or not _is_closed(lists)):
        raise Mismatch(rows[0][0], "not every neighbour has a line of its own")
    meaning = "a vertex and its degree, then its neighbours"
    yield Candidate(
        "multiline-adjacency-list", "multiline adjacency list", meaning, [partial(fill, lists)], True
    )
