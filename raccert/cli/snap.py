"""`raccert snap`."""

from __future__ import annotations

import argparse
from typing import Any

from raccert.api.arguments import positive_number
from raccert.api.inputs import require_kind
from raccert.api.snapping import DEFAULT_MAX_MOVE, DEFAULT_TIMEOUT, SnapResult, snap
from raccert.cli.answers import INTERRUPTED, deliver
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


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a drawing in any format; - is standard input")
    add_output_argument(parser)
    add_reading_arguments(parser)
    parser.add_argument(
        "--max-move",
        type=float,
        default=DEFAULT_MAX_MOVE,
        metavar="PERCENT",
        help="how far a point may move, in percent of the drawing's diagonal (default: %(default)g)",
    )
    parser.add_argument(
        "--timeout",
        type=seconds,
        default=DEFAULT_TIMEOUT,
        metavar="S",
        help="in seconds (default: %(default)g)",
    )
    add_json_argument(parser)


def run(args: argparse.Namespace) -> int:
    check_output(args)
    max_move = positive_number(args.max_move, "--max-move")
    record = read(args.file, reading_of(args), kind=args.kind)
    for assumption in record.assumptions:
        complain(f"assumed: {assumption}")
    try:
        result = snap(require_kind(record, args.kind), max_move=max_move, timeout=args.timeout)
    except InputError as error:
        raise InputError(f"{args.file}: {error}") from None
    except KeyboardInterrupt:
        return deliver(args, INTERRUPTED)
    return deliver(args, result, [f"  {line}" for line in (result.movement, *result.notes)], _fields(result))


def _fields(result: SnapResult) -> dict[str, Any]:
    if result.movement is None:
        return {"obstacles": result.obstacles}
    return {"movement": vars(result.movement), "notes": result.notes}
