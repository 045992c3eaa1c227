"""`raccert solve`."""

from __future__ import annotations

import argparse
import sys

from raccert.api.solving import DEFAULT_TIMEOUT, solve_problem
from raccert.cli.answers import answer_each
from raccert.cli.common import add_problem_arguments, seconds
from raccert.solvers.workers import Workers


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_problem_arguments(parser)
    parser.add_argument(
        "--timeout",
        type=seconds,
        default=DEFAULT_TIMEOUT,
        metavar="S",
        help="seconds of search for each problem (default: %(default)g)",
    )
    parser.add_argument(
        "--seed", type=int, default=0, metavar="N", help="for the random choices (default: 0)"
    )
    parser.add_argument(
        "--minimise",
        "--minimize",
        action="store_true",
        help="shrink a refuted problem until no vertex or edge can go",
    )
    parser.add_argument(
        "--progress",
        action=argparse.BooleanOptionalAction,
        help="show a bar on standard error (default: if that is a terminal)",
    )


def run(args: argparse.Namespace) -> int:
    progress = sys.stderr.isatty() if args.progress is None else args.progress
    with Workers() as workers:
        return answer_each(
            args,
            lambda problem: solve_problem(problem, workers, args.timeout, args.seed, args.minimise, progress),
        )
