"""Bytes in and out: the one place that decodes text, and the one that writes files."""

from __future__ import annotations

import codecs
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO, TypeAlias

from raccert.errors import InputError

PathLike: TypeAlias = str | os.PathLike[str]

_MARKS = (  # UTF-32's little-endian mark starts with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def read_bytes(path: PathLike) -> bytes:
    """The content of a file, or of standard input for `-`."""
    try:
        if path == "-":
            return sys.stdin.buffer.read()
        with open(path, "rb") as file:
            return file.read()
    except OSError as error:
        raise InputError(f"{path}: cannot read: {error.strerror}") from None


def marked_encoding(start: bytes) -> str | None:
    """The encoding that the first bytes give away, by a byte-order mark or by UTF-16's zero bytes."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    if len(start) >= 4:
        zeros = start[0] == 0, start[1] == 0, start[2] == 0, start[3] == 0
        return {(False, True, False, True): "utf-16-le", (True, False, True, False): "utf-16-be"}.get(zeros)
    return None


def decode(data: bytes) -> tuple[str, str | None]:
    """The text, with Unix line ends, and what had to be assumed to read it."""
    encoding, assumption = marked_encoding(data), None
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"byte {error.start}: not valid {error.encoding}: {error.reason}") from None
        # Latin-1 fills the five gaps of Windows-1252, so different names stay different.
        table = [bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256)]
        text = data.decode("latin-1").translate(table)
        assumption = f"byte {error.start} is not UTF-8, so the file was read as Windows-1252"
    return text.replace("\r\n", "\n").replace("\r", "\n"), assumption


@contextmanager
def replacing(path: PathLike) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` only if the block ends well. `-` is standard output."""
    if path == "-":
        sys.stdout.flush()
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    temporary = None
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe must not be replaced
            with open(path, "wb") as file:
                yield file
            return
        target = os.path.realpath(path)
        temporary = os.path.join(os.path.dirname(target), f".raccert-{os.urandom(6).hex()}.tmp")
        with open(temporary, "xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if os.path.exists(target):
            os.chmod(temporary, os.stat(target).st_mode)
        os.replace(temporary, target)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{path}: cannot write: {error.strerror}") from None
    finally:
        if temporary:
            with suppress(OSError):
                os.unlink(temporary)


def write_atomically(path: PathLike, content: str | bytes) -> None:
    with replacing(path) as file:
        file.write(content.encode("utf-8", "backslashreplace") if isinstance(content, str) else content)


def check_writable(path: PathLike) -> None:
    if path == "-":
        return
    folder = os.path.dirname(os.path.realpath(path))
    if os.path.isdir(path):
        raise InputError(f"{path}: cannot write: it is a folder")
    if not os.path.exists(path) and not os.path.isdir(folder):
        raise InputError(f"{path}: cannot write: the folder {folder} does not exist")
