"""What a reader is asked, and what it returns."""

from __future__ import annotations

from collections.abc import Iterable
from numbers import Integral
from typing import NamedTuple

from raccert.errors import InputError
from raccert.model import Document
from raccert.numbers import describe_value

SPLITS = ("colour", "layer")


class Reading(NamedTuple):
    """The user's choices on how to read other tools' files."""

    split: str | None = None
    format: str | None = None
    view: int | None = None  # counted from 1
    layers: tuple[str, ...] = ()
    ignore_extra: bool = False

    @classmethod
    def of(
        cls,
        split: str | None = None,
        format: str | None = None,
        view: int | None = None,
        layer: str | Iterable[str] | None = None,
        ignore_extra: bool = False,
    ) -> Reading:
        """From the keywords of the API, or the options of the command line."""
        split = "colour" if split == "color" else split
        if split is not None and split not in SPLITS:
            raise InputError(f"cannot split by {split!r}; expected colour or layer")
        if view is not None and (isinstance(view, bool) or not isinstance(view, Integral) or view < 1):
            raise InputError(f"view: expected an integer from 1 up, found {describe_value(view)}")
        if layer is None:
            layer = ()
        layers = tuple(layer) if isinstance(layer, Iterable) and not isinstance(layer, str) else (layer,)
        if not all(isinstance(name, str) for name in layers):
            raise InputError(f"layer: expected a name or a list of names, found {describe_value(layer)}")
        return cls(split, format, None if view is None else int(view), layers, bool(ignore_extra))


AS_FOUND = Reading()


class Request(NamedTuple):
    """What a reader is asked: a Reading, for one kind. It has no effect on raccert's own JSON."""

    kind: str = "rac"
    split: str | None = None
    geometry: bool = True
    format: str | None = None
    view: int | None = None
    layers: tuple[str, ...] = ()
    ignore_extra: bool = False


class Record(NamedTuple):
    """One document of a file or, in a file of many, the reason why one could not be read."""

    document: Document | None
    format: str
    assumptions: tuple[str, ...] = ()
    line: int | None = None  # in a file of many: the line, or the number of the page or of the binary graph
    error: str | None = None  # names the file and the place
    has_coordinates: bool = False  # in another tool's file, whether they were read or not
    doubts: tuple[
        str, ...
    ] = ()  # ink that was not read, with its place: the document may not be the whole figure
