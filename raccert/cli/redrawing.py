"""What `snap` and `tidy` share: one drawing in, and one out."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from typing import TypeVar

from raccert.api.inputs import require_kind
from raccert.cli.common import (
    add_json_argument,
    add_output_argument,
    add_reading_arguments,
    complain,
    reading_of,
    seconds,
)
from raccert.cli.output import check_output
from raccert.errors import InputError
from raccert.formats import read
from raccert.model import Document

Outcome = TypeVar("Outcome")


def add_redrawing_arguments(parser: argparse.ArgumentParser, timeout: float) -> None:
    parser.add_argument("file", metavar="FILE", help="a drawing in any format; - is standard input")
    add_output_argument(parser)
    add_reading_arguments(parser)
    parser.add_argument(
        "--timeout", type=seconds, default=timeout, metavar="S", help="in seconds (default: %(default)g)"
    )
    add_json_argument(parser)


def redraw(args: argparse.Namespace, work: Callable[[Document], Outcome]) -> Outcome | None:
    """What the work makes of FILE's drawing; None if it is interrupted."""
    check_output(args)
    record = read(args.file, reading_of(args), kind=args.kind)
    for assumption in record.assumptions:
        complain(f"assumed: {assumption}")
    try:
        return work(require_kind(record, args.kind))
    except InputError as error:
        raise InputError(f"{args.file}: {error}") from None
    except KeyboardInterrupt:
        return None
