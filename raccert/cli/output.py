"""A command's `-o`, checked before any work is done."""

from __future__ import annotations

import argparse

from raccert.errors import InputError
from raccert.model.files import check_writable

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
