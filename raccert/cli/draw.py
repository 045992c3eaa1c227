"""`raccert draw`."""

from __future__ import annotations

import argparse
from typing import Any

from raccert.api.drawing import defaults_of, draw_problem
from raccert.cli.answers import answer_each
from raccert.cli.common import add_problem_arguments, limits_of, seconds
from raccert.errors import InputError
from raccert.model.files import decode, read_bytes
from raccert.model.jsontext import parse_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_problem_arguments(parser)
    parser.add_argument(
        "--construction", metavar="NAME", help="one from `raccert list`; default: fewest bends"
    )
    parser.add_argument(
        "--hints", metavar="JSON", help="a file with an edge colouring, vertex orders or the like"
    )
    parser.add_argument(
        "--compact", action="store_true", help="shrink the grid as far as the drawing stays valid"
    )
    parser.add_argument(
        "--timeout", type=seconds, default=60.0, metavar="S", help="for a step that needs SAT (default: 60)"
    )


def run(args: argparse.Namespace) -> int:
    hints = _read_hints(args.hints) if args.hints else None
    limits = limits_of(args)._replace(**defaults_of(args.construction))
    return answer_each(
        args,
        lambda problem: draw_problem(problem, args.construction, hints, args.compact, args.timeout),
        limits,
    )


def _read_hints(path: str) -> Any:
    data = read_bytes(path)
    try:
        return parse_json(decode(data)[0])
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
