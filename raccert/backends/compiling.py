"""Functions that numba compiles on first use. The cache of their code is a help, never a need."""

from __future__ import annotations

import pickle
import zlib
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numba
from numba.core import event, serialize
from numba.core.caching import FunctionCache

from raccert.backends.workers import announce_compiling


def compiled(function: Callable[..., Any], **options: Any) -> Any:
    """The code is kept beside its source, or else in the user's cache folder, or else not at all.

    It releases the interpreter's lock, so that a worker can end while it runs.
    """
    dispatcher = numba.njit(nogil=True, **options)(function)
    with suppress(RuntimeError, OSError):  # no folder can be written
        dispatcher._cache = _Cache(function)  # what `cache=True` does, with numba's own class
    return dispatcher


def fast_loop(function: Callable[..., Any]) -> Any:
    """`compiled`, with floats that may be reordered, and no test for division by zero."""
    return compiled(function, fastmath=True, error_model="numpy")


class _Cache(FunctionCache):
    """numba's cache raises on a full disk or a damaged index, and would run damaged code."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self._cache_file: Any = _Summed(self._cache_file)

    def load_overload(self, *arguments: Any) -> Any:
        try:
            return super().load_overload(*arguments)
        except Exception:  # unpickling can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, *arguments: Any) -> None:
        with suppress(Exception):
            super().save_overload(*arguments)


class _Summed:
    """A cache file whose entries carry a checksum."""

    def __init__(self, file: Any) -> None:
        self._file, self.flush = file, file.flush

    def save(self, key: Any, code: Any) -> None:
        data = serialize.dumps(code)
        self._file.save(key, (zlib.crc32(data), data))

    def load(self, key: Any) -> Any:
        if (entry := self._file.load(key)) is None:
            return None
        checksum, data = entry
        return pickle.loads(data) if zlib.crc32(data) == checksum else None


class _OffTheClock(event.Listener):
    def on_start(self, _: Any) -> None:
        announce_compiling(True)

    def on_end(self, _: Any) -> None:
        announce_compiling(False)


event.register("numba:compile", _OffTheClock())
