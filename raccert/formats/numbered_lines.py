"""What DIMACS, Pajek and Matrix Market share: lines of words, and vertices numbered from 1."""

from __future__ import annotations

import re
from collections.abc import Iterator

from raccert.errors import InputError
from raccert.formats.figure import Figure

_is_count = re.compile(r"[0-9]{1,18}").fullmatch


def filled_lines(text: str, comments: tuple[str, ...]) -> Iterator[tuple[str, str]]:
    """The place and the text of each line that is neither blank nor a comment."""
    for number, line in enumerate(text.rstrip("\x1a\n").split("\n"), 1):
        if (line := line.strip()) and not line.startswith(comments):
            yield f"line {number}", line


def count(word: str, place: str) -> int:
    if not _is_count(word):
        raise InputError(f"{place}: expected a whole number below 10^18, found {word[:40]!r}")
    return int(word)


def vertex(figure: Figure, word: str, place: str) -> str:
    """The name of the vertex with this number, which the header must have announced."""
    name = word if word in figure.nodes else str(count(word, place))
    if name not in figure.nodes:
        raise InputError(
            f"{place}: there is no vertex {name}; they are numbered from 1 to {len(figure.nodes):,}"
        )
    return name
