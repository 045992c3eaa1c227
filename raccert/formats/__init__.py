"""Reads raccert's files and other tools', told apart by content.

Each reader is imported when a file needs it, so that checking a certificate starts quickly.
"""

from __future__ import annotations

import os
from collections.abc import Generator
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
) -> Generator[Record, None, None]:
    """Every document in the file, or in standard input for "-". There is at least one.

    A bad entry in a file of many gives a Record with `error`; any other fault raises InputError.
    With `geometry` false, other tools' coordinates are left unread, and their files give problems.
    """
    request = _request(kind, reading._replace(split=Reading.of(split).split or reading.split), geometry)
    name = _display_name(path)
    empty = True
    try:
        with opened(path) as source:
            for record in records_of(source, request):
                empty = False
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
) -> Record:
    """The one document in the file."""
    with closing(read_records(path, reading, kind=kind, split=split, geometry=geometry)) as records:
        first = next(records)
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


def _display_name(path: str | os.PathLike[str]) -> str:
    return "standard input" if path == "-" else os.fspath(path)


def _request(kind: str | None, reading: Reading, geometry: bool) -> Request:
    split = reading.split
    if kind is not None and kind not in KINDS:
        raise InputError(f"unknown kind {kind!r}; expected one of {', '.join(KINDS)}")
    if split is not None and kind in ("planar", "rac"):
        raise InputError(f"kind {kind} has one graph; to split by {split}, use simultaneous, dual or matched")
    return Request(kind or ("simultaneous" if split else "rac"), geometry=geometry, **reading._asdict())
