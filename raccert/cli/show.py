"""`raccert show`."""

from __future__ import annotations

import argparse
import os
import sys

from raccert.api.inputs import require_kind
from raccert.api.showing import caption, check_picture_path, write_picture
from raccert.cli.common import add_json_argument, add_output_argument, add_reading_arguments, reading_of
from raccert.cli.output import check_output
from raccert.formats import read
from raccert.model.jsontext import to_json_text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a drawing, a refutation or a problem; - is standard input"
    )
    add_output_argument(parser, "the picture: OUT.svg, .html, .tex or .ipe; - prints SVG")
    add_reading_arguments(parser)
    parser.add_argument(
        "--labels",
        action=argparse.BooleanOptionalAction,
        help="name the vertices (default: if there is room)",
    )
    parser.add_argument(
        "--no-twin", dest="twin", action="store_false", help="show no snapped twin beside a rejected drawing"
    )
    add_json_argument(parser)


def run(args: argparse.Namespace) -> int:
    check_output(args)
    check_picture_path(args.output)
    record = read(args.file, reading_of(args), kind=args.kind, doubts=True)
    document = require_kind(record, args.kind)
    title = "" if args.file == "-" else os.path.basename(args.file)
    verdict = write_picture(document, args.output, args.labels, title, record.doubts, args.twin)
    if args.json:
        found = {} if verdict is None else {"verdict": verdict.verdict}
        assumed = {"assumptions": record.assumptions} if record.assumptions else {}
        print(to_json_text({"file": args.file, "output": args.output, **found, **assumed}))
        return 0
    lines = [] if args.output == "-" else [f"wrote {args.output}"]
    lines += [f"  {text}" for text in [caption(document, verdict)] if text]
    lines += [f"  {doubt}" for doubt in record.doubts]
    lines += [f"  assumed: {assumption}" for assumption in record.assumptions]
    for line in lines:
        print(line, file=sys.stderr if args.output == "-" else sys.stdout)
    return 0
