"""A command's `-o`, checked before any work is done, and written whatever stops the work."""

from __future__ import annotations

import argparse
import os
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext

from raccert.cli.signals import holding_results, saving
from raccert.errors import InputError
from raccert.model.files import check_writable, result_lines, write_result

_INPUT_ARGUMENTS = ("files", "file", "hints", "problem", "store", "known")


def inputs_of(args: argparse.Namespace) -> list[str]:
    """Every file that the command reads."""
    given = (getattr(args, name, None) or [] for name in _INPUT_ARGUMENTS)
    return [path for paths in given for path in ([paths] if isinstance(paths, str) else paths)]


def check_output(args: argparse.Namespace) -> None:
    """Refuses an OUT that is an input, a folder, read-only or out of reach. No `-o` is fine."""
    if args.output is None:
        return
    if args.output == "-" and getattr(args, "json", False):
        raise InputError("--json and -o - both want standard output; give -o a file")
    check_writable(args.output, inputs_of(args))


def write_output(path: str, content: str | bytes) -> None:
    """A signal waits for a file to be whole, but not for a pipe, whose reader may never come."""
    with nullcontext() if _is_stream(path) else saving():
        write_result(path, content)


@contextmanager
def output_lines(path: str | None) -> Iterator[Callable[[str], object]]:
    """Gives a function that takes a line. However the block ends, `path` gets the lines so far, if any."""
    if path is None:
        yield lambda line: None
    elif path == "-":
        yield lambda line: write_result(path, line + "\n")
    elif _is_stream(path):
        with result_lines(path) as add:
            yield add
    else:
        with holding_results(), ExitStack() as stack:
            add = stack.enter_context(result_lines(path))
            try:
                yield add
            finally:
                with saving():
                    stack.close()


def _is_stream(path: str) -> bool:
    return path == "-" or (os.path.exists(path) and not os.path.isfile(path))
