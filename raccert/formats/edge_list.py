"""Edge lists: two names to a line, as people type them and as spreadsheets export them."""

from __future__ import annotations

import csv
import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import pairwise

from raccert.errors import InputError
from raccert.formats.assemble import assemble
from raccert.formats.coordinates import is_decimal
from raccert.formats.figure import Figure, Link, Node
from raccert.formats.record import Record, Request
from raccert.formats.source import Source

_Row = tuple[str, list[str]]  # the place and the fields
_HEADINGS = re.compile(
    r"source target|src (?:dst|dest|tgt|trg|target)|source destination|from to|u v|start end|tail head"
    r"|parent child|origin destination|(node|vertex|id|v|n|end|endpoint)(?:1 (?:\1)2|a \1b)"
)
_QUOTED = re.compile(r'"[^"]*"')
_WORD = re.compile(r'"((?:[^"]|"")*+)"(?!\S)|(\S+)')
_ARROWS = ("-", "--", "->", "<->", "–", "—", "→")


def records(source: Source, request: Request) -> Iterator[Record]:
    text, assumptions = source.text()
    figure = Figure("edge list", request.geometry, assumptions)
    if not unicodedata.is_normalized("NFC", text):
        text = unicodedata.normalize("NFC", text)
        figure.assume("a letter followed by a separate accent is the same as the accented letter")
    rows = _rows(text, figure)
    if not any(len(fields) > 1 for _, fields in rows):
        place = rows[0][0] if rows else "line 1"
        raise InputError(f"{place}: the format is not known; in an edge list, a line has two vertex names")
    headings, rows = _header(rows, figure)
    _fill(figure, rows, headings, request)
    yield assemble(figure, request)


def _rows(text: str, figure: Figure) -> list[_Row]:
    lines = []
    for number, line in enumerate(text.split("\n"), 1):
        # networkx writes an edge's attributes after it, in braces.
        if line.endswith("}") and (attributes := re.search(r"\s\{['}]", line)):
            line = line[: attributes.start()]
        if "#" in line and (comment := re.search(r"\s#\s", _QUOTED.sub(lambda m: "_" * len(m[0]), line))):
            line = line[: comment.start()]
        if line.lstrip().startswith(("#", "%", "//")):
            if re.fullmatch(r"[#%][^\s,;#%]++[\s,;]++[^\s,;]++", line.strip()):
                figure.assume("a line that begins with # or % is a comment, not an edge", f"line {number}")
        elif line.strip().strip(" \t,;\x1a"):
            lines.append((f"line {number}", line.rstrip("\x1a")))
    if lines and re.fullmatch(r"sep=.", lines[0][1]):
        separator: str | None = lines.pop(0)[1][-1]
    else:
        separator = _separator([_QUOTED.sub("_", line.strip()) for _, line in lines[:200]])
    return [(place, fields) for place, line in lines if (fields := _fields(line, separator, place))]


def _separator(sample: list[str]) -> str | None:
    """The character that splits most lines in two, or None for runs of white space."""
    counts = {
        mark: sum(sum(1 for field in line.split(mark) if field.strip()) > 1 for line in sample)
        for mark in "\t;,|"
    }
    best = max(counts, key=counts.__getitem__)
    spaced = [line.split() for line in sample if len(line.split()) > 1]
    if not counts[best] or 2 * counts[best] < len(spaced):
        return None
    # In "0,0 0,1" the commas belong to the names, and in "a b 1,5" to a weight.
    inner = [words for words in spaced if all(word == word.strip(best) for word in words)]
    is_inner = all(
        all(best in word for word in words[:2]) or (len(words) == 3 and re.fullmatch(r"\d+,\d+", words[2]))
        for words in inner
    )
    if best == "," and len(inner) == len(sample) and is_inner:
        return None
    # Tabs and spaces may be mixed, unless some name holds a space.
    if best == "\t" and all(len(line.split()) <= max(2, line.count("\t") + 1) for line in sample):
        return None
    return best


def _fields(line: str, separator: str | None, place: str) -> list[str]:
    if '"' not in line:
        fields = line.split(separator)
    elif separator is None:
        fields = [bare or quoted.replace('""', '"') for quoted, bare in _WORD.findall(line)]
    else:
        line = re.sub(f'" ++(?={re.escape(separator)})', '"', line)
        try:
            fields = next(
                csv.reader([line.strip(" ")], delimiter=separator, skipinitialspace=True, strict=True)
            )
        except (csv.Error, ValueError) as error:
            raise InputError(f"{place}: the quotation marks do not pair up ({error})") from None
    fields = [field.strip() for field in fields]
    while fields and not fields[-1]:
        fields.pop()
    if separator is None and len(fields) > 2 and fields[1] in _ARROWS:
        del fields[1]
    return fields


def _header(rows: list[_Row], figure: Figure) -> tuple[list[str], list[_Row]]:
    """The headings, if there are any, and the rows below them."""
    for index, (place, fields) in enumerate(rows[:4]):
        headings = [re.sub(r"[\W_]", "", field.lower()) for field in fields]
        below = rows[index + 1 :]
        if len(fields) < 2 or not below:
            continue
        first = _source_column(headings)
        names = {name for _, row in below for name in row[first : first + 2]}
        pair = fields[first : first + 2]
        is_known = _are_ends(headings[first : first + 2])
        stands_out = not any(map(is_decimal, pair)) and all(map(is_decimal, names))
        is_title_above = all(len(row) == 1 for _, row in rows[:index])
        if (is_known or stands_out) and is_title_above and names.isdisjoint(pair):
            figure.assume(f"{place} is a header" + (", below a title" if index else ", not an edge"))
            return headings, below
    if len(rows) == 1 and [field.lower() for field in rows[0][1][:2]] == ["source", "target"]:
        raise InputError(f"{rows[0][0]}: the edge list has a header but no edges")
    return [], rows


def _source_column(headings: list[str]) -> int:
    return next((i for i, pair in enumerate(pairwise(headings)) if _are_ends(pair)), 0)


def _are_ends(pair: Sequence[str]) -> bool:
    return any(_HEADINGS.fullmatch(" ".join(order)) for order in (pair, pair[::-1]))


def _has_whole_decimals(names: list[str]) -> bool:
    """Whether a spreadsheet or numpy has written some of the vertex numbers with a point."""
    return any("." in name for name in names) and all(re.fullmatch(r"[0-9]+(\.0+)?", name) for name in names)


def _fill(figure: Figure, rows: list[_Row], headings: list[str], request: Request) -> None:
    first = _source_column(headings)
    width = len(headings) or next(len(fields) for _, fields in rows if len(fields) > 1)
    colour = next((i for i, text in enumerate(headings) if text in ("colour", "color")), None)
    layer = next((i for i, text in enumerate(headings) if text in ("layer", "graph")), None)
    if not headings and width == 3:
        colour = layer = 2
    if width > 2 and request.kind in ("planar", "rac"):
        figure.assume("only the two columns of vertex names are read")
    drops_point = _has_whole_decimals([name for _, fields in rows for name in fields[first : first + 2]])
    if drops_point:
        figure.assume("a name such as 1.0 is the vertex 1")
    for place, fields in rows:
        names = [name.partition(".")[0] if drops_point else name for name in fields[first : first + 2]]
        is_ragged = len(fields) > width if headings else len(fields) != width or width > 3
        if is_ragged or len(names) < 2 or not all(names):
            raise InputError(
                f"{place}: expected an edge as two vertex names, with the same columns in every line, "
                f"but found {sum(map(bool, fields))} field(s); quote names that hold the separator, and put a header "
                "such as source,target above more than three columns"
            )
        for name in names:
            if name not in figure.nodes:
                figure.add_node(name, Node(place))
        style = (fields[i] if i is not None and i < len(fields) else None for i in (colour, layer))
        figure.add_link(Link(place, names[0], names[1], (), *style))
    place, fields = rows[0]
    counts = [[str(len(figure.nodes) - extra), str(len(rows) - 1)] for extra in (0, 1, 2)]
    if not headings and len(rows) > 2 and fields in counts:
        figure.assume(f"{place} is an edge; if it counts the vertices and edges, remove it")
