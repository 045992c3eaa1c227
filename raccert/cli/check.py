"""`raccert check`."""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from functools import partial

from raccert.api.checking import with_doubts
from raccert.api.inputs import problem_from, require_kind
from raccert.checkers import verify
from raccert.cli.check_reports import JsonReport, TextReport
from raccert.cli.common import (
    add_json_argument,
    add_reading_arguments,
    add_self_contained_argument,
    complain,
    reading_of,
)
from raccert.cli.exits import BAD_INPUT, DONE, NO_ANSWER, REJECTED
from raccert.errors import InputError
from raccert.formats import Record, read_records
from raccert.model import Document
from raccert.model.jsontext import to_json_text
from raccert.model.memory import collector_paused

_EXITS = {"verified": DONE, "rejected": REJECTED, "inconclusive": NO_ANSWER}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="+", metavar="FILE", help="certificates or drawings; - is standard input"
    )
    add_reading_arguments(parser)
    parser.add_argument("--problem", metavar="P", help="also check that the certificate answers this problem")
    parser.add_argument(
        "--all",
        action="store_true",
        help="every violation (many in short, unless --json), the crossings and the least angle",
    )
    parser.add_argument(
        "--engine", choices=("sweep", "reference"), default="sweep", help="reference is short and slow"
    )
    add_self_contained_argument(parser)
    add_json_argument(parser)


def run(args: argparse.Namespace) -> int:
    try:
        problem = None if args.problem is None else problem_from([args.problem], default_kind=args.kind)
    except InputError as error:
        return max(_invalid(args, {"file": file}, str(error)) for file in args.files)
    return max(_check(args, file, record, problem) for file in args.files for record in _records(args, file))


def _records(args: argparse.Namespace, file: str) -> Iterator[Record]:
    records = read_records(file, reading_of(args), kind=args.kind, doubts=True)
    try:
        while True:
            with collector_paused():
                record = next(records, None)
            if record is None:
                return
            yield record
    except InputError as error:
        yield Record(None, "unknown", error=str(error))


def _check(args: argparse.Namespace, file: str, record: Record, problem: Document | None) -> int:
    place: dict[str, object] = {"file": file, "line": record.line} if record.line else {"file": file}
    label = f"{file}:{record.line}" if record.line else file
    if record.error is not None:
        return _invalid(args, place, record.error)
    report = JsonReport(place, args.all) if args.json else TextReport(label)
    try:
        document = require_kind(record, args.kind)
        verdict = verify(
            document,
            problem=problem,
            engine=args.engine,
            every=args.all,
            self_contained=args.self_contained,
            tell=partial(report.add, document),
        )
    except InputError as error:
        return _invalid(args, place, f"{label}: {error}")
    except KeyboardInterrupt:
        report.cut_short()
        raise
    verdict = with_doubts(verdict, record.doubts)
    report.finish(document, verdict, record.assumptions)
    return REJECTED if report.has_begun else _EXITS[verdict.verdict]


def _invalid(args: argparse.Namespace, place: dict[str, object], message: str) -> int:
    if args.json:
        print(to_json_text({**place, "verdict": "invalid", "violations": [], "error": message}))
    else:
        complain(message)
    return BAD_INPUT
