"""A file or a pipe whose beginning can be looked at before it is read, whole or line by line."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO

from raccert.errors import InputError
from raccert.model.files import decode, marked_encoding

HEAD_BYTES = 1 << 16


class Source(io.RawIOBase):
    """`head` holds the first bytes. Reading starts at the first byte all the same."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self.head = self._unread = stream.read(HEAD_BYTES)
        self.is_whole = len(self.head) < HEAD_BYTES

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        if self._unread or self.is_whole:
            data, self._unread = self._unread[: len(buffer)], self._unread[len(buffer) :]
        else:
            data = self._stream.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)

    def readall(self) -> bytes:
        data, self._unread = self._unread, b""
        return data if self.is_whole else data + self._stream.read()

    def extend_head(self) -> None:
        more = self._stream.read(len(self.head))
        self.is_whole = len(more) < len(self.head)
        self.head = self._unread = self.head + more

    @property
    def encoding(self) -> str:
        return marked_encoding(self.head) or "utf-8-sig"

    def preview(self) -> str:
        """The head as text, good enough to tell the format."""
        return unix_lines(self.head.decode(self.encoding, "replace"))

    def text(self, data: bytes | None = None) -> tuple[str, tuple[str, ...]]:
        """The whole text, and what was assumed about its encoding."""
        text, assumption = decode(self.readall() if data is None else data)
        return text, (assumption,) if assumption else ()

    def lines(self) -> Iterator[str]:
        """The lines, in flat memory. Pass one that may not be ASCII through `repair`."""
        errors = "surrogateescape" if self.encoding == "utf-8-sig" else "strict"
        try:
            yield from io.TextIOWrapper(io.BufferedReader(self), self.encoding, errors)
        except UnicodeError:
            raise InputError("the UTF-16 or UTF-32 text is damaged or cut short; save it as UTF-8") from None


def repair(text: str) -> tuple[str, tuple[str, ...]]:
    """Decodes again what `Source.lines` could not read as UTF-8, and says what that assumed."""
    if text.isascii():
        return text, ()
    text, assumption = decode(text.encode("utf-8", "surrogateescape"))
    return text, (assumption,) if assumption else ()


def unix_lines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


@contextmanager
def opened(path: str | os.PathLike[str]) -> Iterator[Source]:
    try:
        if path == "-":
            if sys.stdin is None:
                raise InputError("it is closed")
            yield Source(sys.stdin.buffer)
        else:
            with open(path, "rb") as stream:
                yield Source(stream)
    except OSError as error:
        raise InputError(f"cannot read: {error.strerror or error}") from None
