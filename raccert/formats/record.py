"""What a reader is asked, and what it returns."""

from __future__ import annotations

from typing import NamedTuple

from raccert.model import Document

SPLITS = ("colour", "layer")


class Request(NamedTuple):
    """How to read a file of another tool. It has no effect on raccert's own JSON."""

    kind: str = "rac"
    split: str | None = None
    geometry: bool = True


class Record(NamedTuple):
    """One document of a file or, in a file of many, the reason why one could not be read."""

    document: Document | None
    format: str
    assumptions: tuple[str, ...] = ()
    line: int | None = None  # in a file of many: the line, or the number of the page or of the binary graph
    error: str | None = None  # names the file and the place
