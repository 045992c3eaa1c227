"""Bytes in and out: the one place that decodes text, and the one that writes files."""

from __future__ import annotations

import codecs
import io
import os
import sys
from collections.abc import Iterable, Iterator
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
    _check_target(path)
    temporary = None
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe must not be replaced
            with open(path, "wb") as file:
                yield file
            return
        target = os.path.realpath(path)
        temporary = _beside(target)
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


def _beside(target: str) -> str:
    return os.path.join(os.path.dirname(target), f".raccert-{os.urandom(6).hex()}.tmp")


def _encoded(content: str | bytes) -> bytes:
    return content.encode("utf-8", "backslashreplace") if isinstance(content, str) else content


def write_atomically(path: PathLike, content: str | bytes) -> None:
    with replacing(path) as file:
        file.write(_encoded(content))


def write_result(path: PathLike, content: str | bytes | BinaryIO) -> None:
    """Writes what took work to find. If that fails, it is kept elsewhere, and the error says where."""
    import shutil
    import tempfile

    source = io.BytesIO(_encoded(content)) if isinstance(content, str | bytes) else content

    def copy_to(place: PathLike) -> None:
        source.seek(0)
        with replacing(place) as file:
            shutil.copyfileobj(source, file)

    try:
        copy_to(path)
    except InputError as error:
        name = f"raccert-rescued-{os.urandom(3).hex()}{os.path.splitext(path)[1][:8] or '.json'}"
        for folder in tempfile.gettempdir, os.getcwd, lambda: os.path.expanduser("~"):
            try:
                copy_to(place := os.path.join(folder(), name))
            except (InputError, OSError):
                continue
            raise InputError(f"{error}; the result is kept in {place}") from None
        raise InputError(f"{error}; no other folder would take the result either") from None


def _check_target(path: PathLike) -> None:
    if os.path.isdir(path) or os.path.basename(path) in ("", os.curdir, os.pardir):
        raise InputError(f"{path}: cannot write: it is a folder, and a file's name is needed")
    # Replacing needs only the folder's permission, and root has every one; the mode still says "keep this".
    if os.path.exists(path) and not (os.stat(path).st_mode & 0o222 and os.access(path, os.W_OK)):
        raise InputError(f"{path}: cannot write: the file is read-only")


def check_writable(path: PathLike, inputs: Iterable[PathLike] = ()) -> None:
    """Refuses, before any work, a path that cannot be written or that is one of the `inputs`."""
    if path == "-":
        return
    _check_target(path)
    for source in inputs if os.path.isfile(path) else ():
        with suppress(OSError):
            if os.path.samestat(os.stat(path), os.stat(0 if source == "-" else source)):
                raise InputError(f"{path}: this would replace the input; choose another name")
    if os.path.exists(path) and not os.path.isfile(path):
        return
    target = os.path.realpath(path)
    if not os.path.isdir(folder := os.path.dirname(target)):
        raise InputError(f"{path}: cannot write: the folder {folder} does not exist")
    probe = _beside(target)
    try:
        with suppress(FileNotFoundError):
            os.stat(target)  # a name that is too long, or a loop of links
        open(probe, "xb").close()
    except OSError as error:
        raise InputError(f"{path}: cannot write: {error.strerror}") from None
    finally:
        with suppress(OSError):
            os.unlink(probe)
