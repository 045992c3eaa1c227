"""What a reader of plain text answers: a way to read it, or why there is none."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from raccert.errors import InputError
from raccert.formats.figure import Figure

if TYPE_CHECKING:
    from raccert.formats.plain.text import Text

WHOLE = sys.maxsize - 1  # the reach of a reader whose grammar fits all of the text
Fill = Callable[[Figure], None]


class Mismatch(InputError):
    """The text is not of one reader's kind. `reach` ranks the complaints: 0, or how far the text did fit."""

    def __init__(self, line: int, cause: str, reach: int = 0) -> None:
        super().__init__(f"line {line}: {cause}")
        self.reach = reach


class Candidate(NamedTuple):
    """One reading of the whole text. Its graphs are built only if it is chosen, or has a rival."""

    option: str  # what --format picks it with
    format: str
    meaning: str
    fills: Sequence[Fill]  # one for each graph
    is_certain: bool = False  # counts or symmetry fit that would hardly do so by chance
    built: Figure | None = None  # instead of `fills`, where only building shows that the text fits

    def figures(self, text: Text) -> list[Figure]:
        if self.built is not None:
            return [self.built]
        figures = [text.figure(self.format) for _ in self.fills]
        for figure, fill in zip(figures, self.fills):
            fill(figure)
        return figures


def damaged(option: str, line: int, cause: str) -> Candidate:
    """For a text that is plainly of one kind but broken, lest another reader make something of it."""

    def fail(_: Figure) -> None:
        raise InputError(f"line {line}: {cause}")

    return Candidate(option, option, option, [fail], is_certain=True)
