"""Standard streams that are closed, full, or read by nobody."""

from __future__ import annotations

import io
import os
import sys
from typing import Any


class _Output(io.FileIO):
    """Fails at most once, so that Python's last flush has nothing to complain of.

    Losing standard output ends the command. Losing standard error only loses messages.
    """

    failure: OSError | None = None

    def write(self, data: Any) -> int:
        if self.failure is None:
            try:
                return super().write(data)
            except OSError as error:
                self.failure = error
                if self.fileno() == 1:
                    error.filename = "standard output"
                    raise
        return len(data)


def guard_streams() -> None:
    """Replaces the process's own streams; those that a caller has put in their place are left alone."""
    # A closed descriptor would be given to the next file opened. This stand-in fails on every use instead.
    for number, wrong_way in enumerate((os.O_WRONLY, os.O_RDONLY, os.O_RDONLY)):
        try:
            os.fstat(number)
        except OSError:
            os.set_inheritable(os.open(os.devnull, wrong_way), True)
    if sys.stdin is None:
        sys.stdin = open(0, closefd=False)  # noqa: SIM115
    if sys.stdout is sys.__stdout__:
        sys.stdout = _guarded(1, sys.stdout)
    if sys.stderr is sys.__stderr__:
        sys.stderr = _guarded(2, sys.stderr)


def flush_output() -> None:
    """Raises also what an earlier write did, since argparse keeps quiet about that."""
    sys.stdout.flush()
    raw = getattr(getattr(sys.stdout, "buffer", None), "raw", None)
    if isinstance(raw, _Output) and raw.failure is not None:
        raise raw.failure


def _guarded(number: int, old: Any) -> io.TextIOWrapper:
    return io.TextIOWrapper(
        io.BufferedWriter(_Output(number, "w", closefd=False)),
        encoding=old and old.encoding,
        errors="backslashreplace",
        line_buffering=old is None or old.line_buffering or old.write_through,
    )
