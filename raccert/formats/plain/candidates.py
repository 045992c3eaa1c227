"""What a reader of plain text answers: a way to read it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from raccert.errors import InputError
from raccert.formats.figure import Figure
from raccert.formats.plain.text import Text

Fill = Callable[[Figure], None]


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
