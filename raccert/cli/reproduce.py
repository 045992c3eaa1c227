"""`raccert reproduce`."""

from __future__ import annotations

import argparse
import json
from pathlib import Path

from raccert.cli.common import add_json_argument, add_tidy_argument, seconds
from raccert.cli.exits import DONE, FAULT, NO_ANSWER
from raccert.errors import InputError
from raccert.model.files import check_writable
from raccert.reproduce.report import FOLDERS, write_report
from raccert.reproduce.run import RESULTS, Row, departures, rebuild, with_tidy_drawing


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", required=True, metavar="DIR", help="the folder for the report")
    parser.add_argument(
        "--timeout", type=seconds, default=600.0, metavar="S", help="for each result (default: 600)"
    )
    add_tidy_argument(parser)
    add_json_argument(parser)


def run(args: argparse.Namespace) -> int:
    folder = Path(args.output)
    try:
        for part in FOLDERS:
            (folder / part).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot make the folder: {error.strerror}") from None
    for part in ("", *FOLDERS):
        check_writable(folder / part / "index.html")
    rows = []
    for paper in RESULTS:
        row = rebuild(paper, args.timeout)
        rows.append(with_tidy_drawing(row, args.timeout) if args.tidy else row)
        print(_json_line(rows[-1]) if args.json else _text_line(rows[-1]), flush=True)
    failures = departures()
    page = write_report(folder, rows, failures)
    verified, confirmed = sum(row.verified for row in rows), sum(each.confirmed for each in failures)
    if not args.json:
        print(
            f"{verified} of {len(rows)} results verified, {confirmed} of {len(failures)} departures confirmed"
        )
        print(f"The report is {page}")
    if not failures or confirmed < len(failures) or any(row.faulted for row in rows):
        return FAULT
    return DONE if verified == len(rows) else NO_ANSWER


def _text_line(row: Row) -> str:
    verdict = "unknown" if row.result.verdict is None else row.result.verdict.verdict
    verdict = "rejected" if row.excess else verdict
    reason = "".join(f": {text}" for text in (row.result.reason, *row.excess) if text)
    reason += " [own method]" * bool(row.paper.own_method)
    return f"{verdict:9}{row.seconds:6.2f} s  {row.paper.slug} ({row.paper.source}){reason}"


def _json_line(row: Row) -> str:
    fields = {"result": row.paper.slug, "source": row.paper.source, "answer": row.result.answer}
    timed = {"method": row.result.method, "seconds": round(row.seconds, 3)}
    held = {"stated": row.paper.stated, "excess": row.excess, "own_method": bool(row.paper.own_method)}
    return json.dumps({**fields, **timed, **held})
