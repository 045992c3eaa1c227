"""A text as lines without comments, and as rows of fields. All readers share the work."""

from __future__ import annotations

import csv
import re
import shlex
import unicodedata
from functools import cached_property
from itertools import accumulate, pairwise

from raccert.formats.figure import Figure
from raccert.formats.plain.mismatch import WHOLE, Mismatch
from raccert.formats.record import Request

Row = tuple[int, list[str]]  # the number of the line, and its fields
ARROW = r"<->|<-->|-->|--|->|[-–—→↔]"
_QUOTED = re.compile(r'"[^"]*"')
_WORD = re.compile(r'"((?:[^"]|"")*+)"(?!\S)|(\S+)')
# A name such as (0, 1) is one field.
_ENCLOSED = re.compile(
    r"\((?:[^()]|\((?:[^()]|\([^()]*+\))*+\))*+\)|\[[^][]*+\]|\{[^{}]*+\}|(?<!\S)'[^']*+'(?!\S)"
)
_has_enclosure = re.compile(r"""["'([{]""").search
_ATTRIBUTES = re.compile(r"[\s,;|]\{['}]")
_SPACED_ARROW = re.compile(rf"\s(?:{ARROW})\s")
# An assignment or a call, brackets within brackets, a dict, or a bracket that stays open.
_LITERAL = re.compile(
    r"""\s*+(?:[\w .:<>,*&\[\]]{1,120}+=\s*+[\w.!\[\] ]{0,40}?[([{]"""
    r"""|[\w.!]*+(?:[\[{]\s*+(?:[\[({]|\w++[\[(])|\(\s*+[\[{])"""
    r"""|\{\s*+(?:\w++|'[^']*+'|"[^"]*+")\s*+:|[\w.]*+[\[{][^]}]*+$)"""
)
_is_joined = re.compile(r"(?:-?[\d.]++|\w\d*+)(?:,(?:-?[\d.]++|\w\d*+))++").fullmatch
_RULE = re.compile(r"[-=+|:\s]*+")


class Text:
    def __init__(self, content: str, first_line: int, request: Request, assumptions: tuple[str, ...]) -> None:
        self.first_line = first_line
        self.geometry = request.geometry
        self.wants_one_graph = request.kind in ("planar", "rac")
        self.format, _, self.columns = (request.format or "").partition(":")
        self.waives_doubts = False
        self._assumptions = list(assumptions)
        self._odd_comments: list[int] = []
        if not unicodedata.is_normalized("NFC", content):
            content = unicodedata.normalize("NFC", content)
            self._assumptions.append(
                "a letter followed by a separate accent is the same as the accented letter"
            )
        self.content = content.rstrip("\x1a\n").replace("\ufeff", "").replace("\u200b", "")
        self.lines = self._lines()
        self.is_literal = bool(self.lines and _LITERAL.match(self.lines[0][1]))
        self.separator = None if self.is_literal and not self.format else self._separator()

    def figure(self, format: str) -> Figure:
        figure = Figure(format, self.geometry, self._assumptions)
        for number in self._odd_comments if format == "edge list" else ():
            figure.assume("a line that begins with # or % is a comment, not an edge", f"line {number}")
        return figure

    def doubt(self, option: str, line: int, cause: str, reach: int = WHOLE) -> None:
        """Gives up a reading that fits the grammar but is unlikely, unless the user asked for it."""
        if not (self.waives_doubts and option.partition(":")[0] == self.format):
            raise Mismatch(
                line, f"{cause}; to read it as it stands, pass --format {shlex.quote(option)}", reach
            )

    @property
    def opens_with_edge(self) -> bool:
        """Whether the first line has networkx's attributes, which no header and no count has."""
        return bool(self.lines) and _bare(self.lines[0][1]) != self.lines[0][1]

    @property
    def rows(self) -> list[Row]:
        if isinstance(self._rows, Mismatch):
            raise self._rows
        return self._rows

    @cached_property
    def _rows(self) -> list[Row] | Mismatch:
        try:
            rows = [(n, cells) for n, line in self.lines if (cells := fields(_bare(line), self.separator, n))]
        except Mismatch as mismatch:
            return mismatch
        if not rows:
            return Mismatch(self.first_line, "there is nothing but comments")
        margin = 0  # a table need not begin in the first column
        if not rows[0][1][0]:
            margin = min(next(i for i, cell in enumerate(cells) if cell) for _, cells in rows)
        return [(number, cells[margin:]) for number, cells in rows] if margin else rows

    def _lines(self) -> list[tuple[int, str]]:
        lines: list[tuple[int, str]] = []
        for number, line in enumerate(self.content.split("\n"), self.first_line):
            if ("#" in line or "//" in line) and (comment := re.search(r"\s(?:#|//)\s", _unquoted(line))):
                line = line[: comment.start()]
            bare = line.strip()
            if bare.startswith(("#", "%", "//")):
                if re.fullmatch(r"[#%][^\s,;#%]++[\s,;]++[^\s,;]++", bare):
                    self._odd_comments.append(number)
            elif "---" in bare and _RULE.fullmatch(bare) and (len(lines) < 2 or bare[0] in "|+"):
                continue  # a rule of a table
            elif bare.strip(" \t,;"):
                lines.append((number, line))
        return lines

    def _separator(self) -> str | None:
        """What splits most lines in two, or None for runs of white space."""
        if self.lines and re.fullmatch(r"sep=.", self.lines[0][1]):
            return self.lines.pop(0)[1][-1]
        sample = [_masked(_QUOTED.sub("_", _bare(line).strip())) for _, line in self.lines[:200]]
        counts = {
            mark: sum(sum(1 for field in line.split(mark) if field.strip()) > 1 for line in sample)
            for mark in "\t;,|"
        }
        best = max(counts, key=counts.__getitem__)
        spaced = [line.split() for line in sample if len(line.split()) > 1]
        if not counts[best] or 2 * counts[best] < len(spaced):
            return _arrow_between_phrases(sample)
        if best == "," and _commas_are_inner(sample, spaced):
            return None
        # Tabs and spaces may be mixed, unless some name holds a space or some cell is empty.
        if best == "\t" and all(len(line.split()) <= max(2, line.count("\t") + 1) for line in sample):
            return "\t" if self._has_empty_cells(sample) else None
        return best

    def _has_empty_cells(self, sample: list[str]) -> bool:
        """Whether the tabs of a table stand for empty cells, where otherwise they only align the names."""
        lines = [line for _, line in self.lines[: len(sample)]]
        is_even = len({line.count("\t") for line in lines}) == 1
        return is_even and any(line[0] == "\t" or "\t\t" in line for line in lines)


def _commas_are_inner(sample: list[str], spaced: list[list[str]]) -> bool:
    """In "0,0 0,1" the commas belong to the names, in "a b 1,5" to a weight, and in "0 1,2" to a list."""
    if all(re.fullmatch(r"(?:\d+|\w)(?:\s+\w+(?:,\s*\w+)*+)?", line) for line in sample):
        return not any(", " in line for line in sample)
    inner = [words for words in spaced if all(word == word.strip(",") for word in words)]
    return len(inner) == len(sample) and all(
        all(map(_is_joined, words[:2])) or (len(words) == 3 and re.fullmatch(r"\d+,\d+", words[2]))
        for words in inner
    )


def _arrow_between_phrases(sample: list[str]) -> str | None:
    """The arrow in "New York -- Boston"."""
    found = _SPACED_ARROW.search(sample[0]) if sample else None
    if found is None or any(line.count(found[0]) != 1 for line in sample):
        return None
    return found[0] if any(len(line.partition(found[0])[0].split()) > 1 for line in sample) else None


def _unquoted(line: str) -> str:
    return _QUOTED.sub(lambda match: "_" * len(match[0]), line)


def _masked(line: str) -> str:
    return _ENCLOSED.sub(lambda match: "_" * len(match[0]), line)


def _bare(line: str) -> str:
    """The line without the attributes that networkx writes after an edge, in one pair of braces."""
    if "}" not in line or not line.rstrip().endswith("}") or not (start := _ATTRIBUTES.search(line)):
        return line
    braces = re.findall(r"[{}]", re.sub(r"""'[^']*'|"[^"]*\"""", "", line[start.start() :]))
    depths = list(accumulate(1 if brace == "{" else -1 for brace in braces))
    return line[: start.start()] if depths and depths[-1] == 0 and all(depths[:-1]) else line


def fields(line: str, separator: str | None, number: int) -> list[str]:
    """The fields of a line, without the empty ones at its end."""
    if not _has_enclosure(line):
        if separator is None:
            return line.split()
        cells = line.split(separator)
    elif '"' not in _masked(line) or (separator is not None and len(separator) > 1):
        cells = _split_outside_brackets(line, separator)
    elif separator is None:
        cells = [bare or quoted.replace('""', '"') for quoted, bare in _WORD.findall(line)]
    else:
        line = re.sub(f'" ++(?={re.escape(separator)})', '"', line)
        try:
            cells = next(
                csv.reader([line.strip(" ")], delimiter=separator, skipinitialspace=True, strict=True)
            )
        except (csv.Error, ValueError) as error:
            raise Mismatch(number, f"the quotation marks do not pair up ({error})", number) from None
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _split_outside_brackets(line: str, separator: str | None) -> list[str]:
    masked = _masked(line)
    if separator is None:
        return [line[word.start() : word.end()] for word in re.finditer(r"\S+", masked)]
    starts = list(accumulate((len(piece) + len(separator) for piece in masked.split(separator)), initial=0))
    return [line[start : end - len(separator)] for start, end in pairwise(starts)]
