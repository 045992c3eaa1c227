"""`raccert solve`."""

from __future__ import annotations

import argparse
import sys

from raccert.api.arguments import seed_from
from raccert.api.result import Result
from raccert.api.solving import DEFAULT_TIMEOUT, known_refuter, solve_problem
from raccert.backends.workers import Workers
from raccert.cli.answers import answer_each
from raccert.cli.common import (
    add_known_argument,
    add_problem_arguments,
    add_self_contained_argument,
    add_tidy_argument,
    complain,
    seconds,
)
from raccert.model import Document
from raccert.solvers.attempt import citing_nothing


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_problem_arguments(parser)
    add_self_contained_argument(parser)
    add_tidy_argument(parser)
    add_known_argument(parser)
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
    seed, known = seed_from(args.seed), known_refuter(args.known)

    def answer(problem: Document) -> Result:
        problem = citing_nothing(problem) if args.self_contained else problem
        result = solve_problem(
            problem, workers, args.timeout, seed, args.minimise, progress, args.tidy, known
        )
        if args.minimise and result.certificate is not None and not result.certificate.is_drawing:
            complain(f"minimised: {result.certificate.meta['minimised']}")
        return result

    with Workers() as workers:
        return answer_each(args, answer)
