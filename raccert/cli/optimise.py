"""`raccert optimise`."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from raccert.api.inputs import problems_from, require_kind
from raccert.api.optimising import Optimum, improvements
from raccert.api.solving import known_refuter
from raccert.backends.workers import Workers
from raccert.cli import solve
from raccert.cli.common import complain, limits_of, reading_of
from raccert.cli.exits import BAD_INPUT, DONE, NO_ANSWER
from raccert.cli.output import check_output
from raccert.cli.verdicts import verdict_lines
from raccert.errors import InputError
from raccert.model import Document
from raccert.model.certificate import dumps
from raccert.model.files import write_result
from raccert.model.jsontext import to_json_text
from raccert.solvers.attempt import citing_nothing
from raccert.solvers.measures import MEASURES


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--least",
        required=True,
        choices=MEASURES,
        help="crossings, bends on one edge, or lines a side of a square grid",
    )
    solve.add_arguments(parser)


def run(args: argparse.Namespace) -> int:
    check_output(args)
    records = problems_from(args.files, limits_of(args), reading_of(args), complain)
    first = list(islice(records, 2))
    is_many = len(first) > 1
    code, lines, is_interrupted = DONE, [], False
    with Workers() as workers:
        for record in chain(first, records):
            known = Optimum(args.least)
            try:
                for improved in _improvements(args, require_kind(record, None), workers):
                    known = improved
            except KeyboardInterrupt:
                complain("interrupted; the best so far is kept")
                is_interrupted = True
            except InputError as error:
                if not is_many:
                    raise
                complain(str(error))
                code = max(code, BAD_INPUT)
                continue
            lines += [dumps(certificate, one_line=True) + "\n" for certificate in known.certificates]
            _report(args, known, record.line if is_many else None)
            if is_interrupted or not (known.optimal or known.answer == "not_drawable"):
                code = NO_ANSWER
            if is_interrupted:
                break
    if lines and args.output is not None:
        write_result(args.output, "".join(lines))
    return code


def _improvements(args: argparse.Namespace, problem: Document, workers: Workers) -> Iterator[Optimum]:
    progress = sys.stderr.isatty() if args.progress is None else args.progress
    problem = citing_nothing(problem) if args.self_contained else problem
    return improvements(
        problem,
        args.least,
        workers,
        args.timeout,
        args.seed,
        args.minimise,
        progress,
        args.tidy,
        known_refuter(args.known),
    )


def _report(args: argparse.Namespace, known: Optimum, line: int | None) -> None:
    if args.json:
        print(to_json_text(({} if line is None else {"line": line}) | _to_json(known)))
        return
    report = [("" if line is None else f"line {line}: ") + _headline(known)]
    for result in known.drawing, known.refutation:
        if result is not None and result.verdict is not None:
            report += [f"{result.answer} by {result.method}", *verdict_lines(result.verdict)]
    print("\n".join(report), file=sys.stderr if args.output == "-" else sys.stdout)


def _to_json(known: Optimum) -> dict[str, Any]:
    verdict = known.refutation.verdict if known.refutation else None
    return {
        "answer": known.answer,
        "least": known.least,
        "best": known.best,
        "lower_bound": known.lower_bound,
        "optimal": known.optimal,
        "trusts": list(verdict.trusts) if verdict else [],
    }


def _headline(known: Optimum) -> str:
    subject = f"the least number of {MEASURES[known.least].unit}"
    if known.answer == "not_drawable":
        return f"no drawing, with any number of {MEASURES[known.least].unit} that the problem allows"
    if known.optimal:
        return f"optimal: {subject} is {known.best}"
    if known.best is None:
        return f"unknown: no drawing was found, and {subject} is at least {known.lower_bound}"
    return f"not proved optimal: {subject} is from {known.lower_bound} to {known.best}"
