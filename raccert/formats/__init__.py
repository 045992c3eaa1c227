"""Reads raccert's files and other tools', told apart by content.

Each reader is imported when a file needs it, so that checking a certificate starts quickly.
"""

from __future__ import annotations

import os
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing

from raccert.errors import InputError
from raccert.formats.detect import records_of
from raccert.formats.record import AS_FOUND, SPLITS, Reading, Record, Request
from raccert.formats.source import opened
from raccert.model import KINDS

__all__ = ["AS_FOUND", "SPLITS", "Reading", "Record", "read", "read_records"]


def read_records(
    path: str | os.PathLike[str],
    reading: Reading = AS_FOUND,
    *,
    kind: str | None = None,
    split: str | None = None,
    geometry: bool = True,
    doubts: bool = False,
) -> Generator[Record, None, None]:
    """Every document in the file, or in standard input for "-". There is at least one.

    A bad entry in a file of many gives a Record with `error`; any other fault raises InputError.
    With `geometry` false, other tools' coordinates are left unread, and their files give problems.
    A figure with ink that was not read is an error, unless the caller takes `doubts` and acts on them.
    """
    request = _request(kind, reading._replace(split=Reading.of(split).split or reading.split), geometry)
    name = _display_name(path)
    empty = True
    try:
        with opened(path) as source:
            for record in _in_view(records_of(source, request), request.view):
                empty = False
                if record.doubts and not doubts:
                    view = f"view {record.line}: " if record.line else ""
                    record = record._replace(document=None, error=view + "; ".join(record.doubts))
                yield record if record.error is None else record._replace(error=f"{name}: {record.error}")
        if empty:
            raise InputError("the file holds no graph")
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def read(
    path: str | os.PathLike[str],
    reading: Reading = AS_FOUND,
    *,
    kind: str | None = None,
    split: str | None = None,
    geometry: bool = True,
    doubts: bool = False,
) -> Record:
    """The one document in the file."""
    with closing(
        read_records(path, reading, kind=kind, split=split, geometry=geometry, doubts=doubts)
    ) as records:
        first = next(records)
        if first.format == "Ipe" and first.line:
            raise InputError(f"{_display_name(path)}: the figure has several views; choose one with --view N")
        if first.error is not None:
            raise InputError(first.error)
        second = next(records, None)
    if second is not None:
        raise InputError(
            second.error
            or f"{_display_name(path)}: the file holds several graphs where one is expected; "
            "save one of them alone, or decide them all with `raccert census`"
        )
    return first


def _in_view(records: Iterable[Record], view: int | None) -> Iterator[Record]:
    """Views are counted through the file. In a format that has none, each graph is one."""
    count = 0
    for count, record in enumerate(records, 1):
        if view is None or record.format.startswith("raccert"):
            view = None
            yield record
        elif count == view:
            yield record._replace(line=None)
            return
    if view is not None and count:
        raise InputError(f"there is no view {view}; the file has {count}")


def _display_name(path: str | os.PathLike[str]) -> str:
    return "standard input" if path == "-" else os.fspath(path)


def _request(kind: str | None, reading: Reading, geometry: bool) -> Request:
    split = reading.split
    if kind is not None and kind not in KINDS:
        raise InputError(f"unknown kind {kind!r}; expected one of {', '.join(KINDS)}")
    if split is not None and kind in ("planar", "rac"):
        raise InputError(f"kind {kind} has one graph; to split by {split}, use simultaneous, dual or matched")
    return Request(kind or ("simultaneous" if split else "rac"), geometry=geometry, **reading._asdict())
