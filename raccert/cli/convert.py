"""`raccert convert`."""

from __future__ import annotations

import argparse
from itertools import chain, islice

from raccert.api.inputs import require_kind
from raccert.api.reporting import reported
from raccert.cli.common import (
    add_json_argument,
    add_output_argument,
    add_reading_arguments,
    complain,
    reading_of,
)
from raccert.cli.exits import DONE
from raccert.cli.output import check_output, write_output
from raccert.errors import InputError
from raccert.formats import read_records
from raccert.formats.converting import TARGETS, converted, target_for
from raccert.model.certificate import dumps
from raccert.model.jsontext import to_json_text
from raccert.model.validation import validate

_MOST_NOTES = 5


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a graph or a drawing in any format; - is standard input"
    )
    add_output_argument(parser, "it: OUT.json, .graphml, .gml, .dot, .g6, .txt or .csv; - is standard output")
    parser.add_argument("--to", choices=TARGETS, help="the format of OUT (default: told by its name)")
    parser.add_argument(
        "--lossy", action="store_true", help="round numbers, and leave out what the format cannot hold"
    )
    parser.add_argument(
        "--graph-only", action="store_true", help="leave the coordinates unread, so that curves do no harm"
    )
    add_reading_arguments(parser)
    add_json_argument(parser)


def run(args: argparse.Namespace) -> int:
    check_output(args)
    to = args.to or target_for(args.output)
    found = read_records(args.file, reading_of(args), kind=args.kind, geometry=not args.graph_only)
    records = reported(found, complain)
    first = list(islice(records, 2))
    if len(first) > 1 and to not in ("json", "graph6"):
        raise InputError(
            f"{args.file}: the file holds several graphs or views, and {to} one; "
            "choose with --view N, or write json or graph6"
        )
    texts: list[str] = []
    notes: dict[str, None] = {}
    for record in chain(first, records):
        document = require_kind(record, args.kind)
        validate(document)
        document = document.problem() if args.graph_only else document
        if to == "json":
            texts.append(dumps(document, one_line=True) + "\n" if len(first) > 1 else dumps(document))
            continue
        try:
            text, changes = converted(document, to, args.lossy)
        except InputError as error:
            raise InputError(
                f"{args.file}: {f'line {record.line}: ' if record.line else ''}{error}"
            ) from None
        texts.append(text)
        notes.update(dict.fromkeys(changes))
    write_output(args.output, "".join(texts))
    for note in islice(notes, _MOST_NOTES):
        complain(note)
    if args.json:
        print(to_json_text({"file": args.file, "output": args.output, "format": to, "notes": list(notes)}))
    elif args.output != "-":
        print(f"wrote {args.output}")
    return DONE
