"""Bytes in and out: the one place that decodes text, and the one that writes files."""

from __future__ import annotations

import codecs
import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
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

_unfinished: set[str] = set()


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
        _unfinished.add(temporary)
        with open(temporary, "x+b") as file:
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
            _unfinished.discard(temporary)


def discard_unfinished() -> None:
    """For a process that is about to end inside `replacing`."""
    for temporary in tuple(_unfinished):
        with suppress(OSError):
            os.unlink(temporary)


def _beside(target: str) -> str:
    return os.path.join(os.path.dirname(target), f".raccert-{os.urandom(6).hex()}.tmp")


def _encoded(content: str | bytes) -> bytes:
    return content.encode("utf-8", "backslashreplace") if isinstance(content, str) else content


def write_atomically(path: PathLike, content: str | bytes) -> None:
    with replacing(path) as file:
        file.write(_encoded(content))


def write_result(path: PathLike, content: str | bytes) -> None:
    """Writes what took work to find. If that fails, it is kept elsewhere, and the error says where."""
    try:
        write_atomically(path, content)
    except InputError as error:
        raise _rescued(path, io.BytesIO(_encoded(content)), error) from None


@contextmanager
def result_lines(path: PathLike) -> Iterator[Callable[[str], None]]:
    """Gives a function that takes a line. However the block ends, `path` gets the lines so far, if any."""
    with ExitStack() as stack:
        file, whole = None, 0

        def add(line: str) -> None:
            nonlocal file, whole
            rest = data = _encoded(line + "\n")
            try:
                file = file or stack.enter_context(_rescuing(path))
                while rest:
                    rest = rest[os.write(file.fileno(), rest) :]
            except BrokenPipeError:
                raise
            except OSError as error:
                kept = f"{path}: cannot write: {error.strerror}" + "; it has the earlier results" * bool(
                    whole
                )
                raise _rescued(path, io.BytesIO(data), InputError(kept)) from None
            whole += len(data)

        try:
            yield add
        finally:
            if file is not None and whole:
                if file.readable():  # no pipe or device
                    os.ftruncate(file.fileno(), whole)  # drops a line that was cut short
                stack.close()
            elif file is not None:
                with suppress(EOFError), stack:
                    raise EOFError  # an earlier file stays


@contextmanager
def _rescuing(path: PathLike) -> Iterator[BinaryIO]:
    """Like `replacing`, but what was written is kept elsewhere if it cannot be put in place."""
    with ExitStack() as stack:
        written = None
        try:
            with replacing(path) as file:
                yield file
                if file.readable():
                    written = stack.enter_context(open(os.dup(file.fileno()), "rb"))
        except InputError as error:
            raise error if written is None else _rescued(path, written, error) from None


def _rescued(path: PathLike, source: BinaryIO, error: InputError) -> InputError:
    import shutil
    import tempfile

    name = f"raccert-rescued-{os.urandom(3).hex()}{os.path.splitext(path)[1][:8] or '.json'}"
    for folder in tempfile.gettempdir, os.getcwd, lambda: os.path.expanduser("~"):
        with suppress(InputError, OSError):
            source.seek(0)
            with replacing(place := os.path.join(folder(), name)) as file:
                shutil.copyfileobj(source, file)
            return InputError(f"{error}; the result is kept in {place}")
    return InputError(f"{error}; no other folder would take the result either")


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
