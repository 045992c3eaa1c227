"""`raccert snap`."""

from __future__ import annotations

import argparse
from typing import Any

from raccert.api.arguments import positive_number
from raccert.api.snapping import DEFAULT_MAX_MOVE, DEFAULT_TIMEOUT, SnapResult, snap
from raccert.cli.answers import INTERRUPTED, deliver
from raccert.cli.redrawing import add_redrawing_arguments, redraw


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_redrawing_arguments(parser, DEFAULT_TIMEOUT)
    parser.add_argument(
        "--max-move",
        type=float,
        default=DEFAULT_MAX_MOVE,
        metavar="PERCENT",
        help="how far a point may move, in percent of the drawing's diagonal (default: %(default)g)",
    )


def run(args: argparse.Namespace) -> int:
    max_move = positive_number(args.max_move, "--max-move")
    result = redraw(args, lambda drawing: snap(drawing, max_move=max_move, timeout=args.timeout))
    if result is None:
        return deliver(args, INTERRUPTED)
    return deliver(args, result, [f"  {line}" for line in (result.movement, *result.notes)], _fields(result))


def _fields(result: SnapResult) -> dict[str, Any]:
    if result.movement is None:
        return {"obstacles": result.obstacles}
    return {"movement": vars(result.movement), "notes": result.notes}
