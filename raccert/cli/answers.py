"""Answers each problem of the input, prints the results and writes the certificates."""

from __future__ import annotations

import argparse
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from itertools import chain, islice
from typing import Any

from raccert.api.inputs import Limits, problems_from, require_kind
from raccert.api.result import Result
from raccert.cli.common import complain, limits_of, reading_of
from raccert.cli.exits import BAD_INPUT, DONE, NO_ANSWER
from raccert.cli.output import check_output, output_lines, write_output
from raccert.cli.verdicts import verdict_lines, verdict_to_json
from raccert.formats import Record
from raccert.model import Document
from raccert.model.certificate import dumps
from raccert.model.jsontext import to_json_text

INTERRUPTED = Result("unknown", reason="interrupted")


def answer_each(
    args: argparse.Namespace, answer: Callable[[Document], Result], limits: Limits | None = None
) -> int:
    """The whole run of a command that has `add_problem_arguments`."""
    check_output(args)
    records = problems_from(args.files, limits or limits_of(args), reading_of(args), complain)
    try:
        first = list(islice(records, 2))
        if len(first) > 1:
            return _answer_many(args, chain(first, records), answer)
        result = answer(require_kind(first[0], None))
    except KeyboardInterrupt:
        result = INTERRUPTED
    return deliver(args, result)


def deliver(
    args: argparse.Namespace,
    result: Result,
    lines: Iterable[str] = (),
    fields: Mapping[str, Any] | None = None,
) -> int:
    """Writes one result's certificate and reports it, with further `lines` of text or `fields` of JSON."""
    if result.certificate is not None and args.output is not None:
        write_output(args.output, dumps(result.certificate))
    if args.json:
        print(to_json_text({**_to_json(result), **(fields or {})}))
    elif result.verdict is None:
        complain(f"unknown: {result.reason}")
    else:
        report = [f"{result.answer} by {result.method}", *verdict_lines(result.verdict), *lines]
        print("\n".join(report), file=sys.stderr if args.output == "-" else sys.stdout)
    return NO_ANSWER if result.certificate is None else DONE


def _to_json(result: Result) -> dict[str, Any]:
    checked = verdict_to_json(result.verdict) if result.verdict is not None else {"reason": result.reason}
    return {"answer": result.answer, "method": result.method, **checked}


def _answer_many(
    args: argparse.Namespace, records: Iterable[Record], answer: Callable[[Document], Result]
) -> int:
    from tqdm import tqdm

    tally: Counter[str] = Counter()
    code = DONE
    with output_lines(args.output) as write:
        try:
            for record in tqdm(records, disable=None, leave=False, unit=" problems"):
                if record.document is None:
                    complain(str(record.error))
                    code, result = max(code, BAD_INPUT), Result("unknown", reason=record.error)
                else:
                    try:
                        result = answer(record.document)
                    except KeyboardInterrupt:
                        if args.json:
                            print(to_json_text({"line": record.line, **_to_json(INTERRUPTED)}))
                        raise
                    if result.certificate is None:
                        code = NO_ANSWER
                        if not args.json:
                            complain(f"line {record.line}: unknown: {result.reason}")
                    elif args.output is not None:
                        write(dumps(result.certificate, one_line=True))
                tally[f"{result.answer} by {result.method}" if result.certificate else "unknown"] += 1
                if args.json:
                    print(to_json_text({"line": record.line, **_to_json(result)}))
        except KeyboardInterrupt:
            complain("interrupted; the certificates so far are kept")
            code = NO_ANSWER
    if not args.json:
        summary = ", ".join(f"{count} {outcome}" for outcome, count in tally.most_common())
        print(f"{tally.total()} problems: {summary}", file=sys.stderr if args.output == "-" else sys.stdout)
    return code
