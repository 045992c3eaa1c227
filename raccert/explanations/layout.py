"""Paragraphs as plain text."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable
from typing import NamedTuple

_WIDTH = 100


class Paragraph(NamedTuple):
    depth: int
    text: str  # a no-break space keeps two words on one line


def in_series(phrases: Iterable[str], last: str = "and") -> str:
    *first, final = phrases
    return f"{', '.join(first)} {last} {final}" if first else final


def as_text(paragraphs: Iterable[Paragraph]) -> str:
    lines: list[str] = []
    for depth, text in paragraphs:
        indent = "  " * depth
        lines += [""] * (bool(lines) and not depth)
        lines += textwrap.wrap(
            text,
            _WIDTH,
            initial_indent=indent,
            subsequent_indent=indent + "    " * bool(depth),
            break_long_words=False,
            break_on_hyphens=False,
        )
    return "\n".join(lines).replace("\N{NO-BREAK SPACE}", " ")
