"""Arguments that several commands share."""

from __future__ import annotations

import argparse
import sys

from raccert.api.inputs import Limits
from raccert.formats import SPLITS, Reading
from raccert.model import KINDS


def complain(message: str) -> None:
    print(f"raccert: {message}", file=sys.stderr)


def seconds(text: str) -> float:
    value = float(text)
    if not 0 < value < 1e9:
        raise argparse.ArgumentTypeError(f"expected a positive number of seconds, found {text}")
    return value


def add_json_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--json", action="store_true", help="print one JSON object per line, and nothing else"
    )


def add_output_argument(
    parser: argparse.ArgumentParser, what: str = "the certificate", required: bool = True
) -> None:
    parser.add_argument("-o", "--output", required=required, metavar="OUT", help=f"where to write {what}")


def add_reading_arguments(parser: argparse.ArgumentParser) -> None:
    """For commands that read a drawing."""
    parser.add_argument("--kind", choices=KINDS, help="the kind of another tool's drawing (default: rac)")
    add_file_arguments(parser)


def add_file_arguments(parser: argparse.ArgumentParser) -> None:
    """For every command that reads files. `reading_of` collects them."""
    group = parser.add_argument_group("other tools' files")
    group.add_argument("--format", metavar="NAME", help="the format of FILE (default: told by its content)")
    group.add_argument("--split", choices=(*SPLITS, "color"), help="what tells the graphs in one file apart")
    group.add_argument("--view", type=int, metavar="N", help="read this view of a figure alone")
    group.add_argument("--layer", action="append", metavar="NAME", help="read this layer; may be repeated")
    group.add_argument("--ignore-extra", action="store_true", help="leave out the strokes that are not edges")


def reading_of(args: argparse.Namespace) -> Reading:
    return Reading.of(args.split, args.format, args.view, args.layer, args.ignore_extra)


def add_problem_arguments(parser: argparse.ArgumentParser) -> None:
    """For commands that answer a problem: FILE..., -o, --json and the limits."""
    parser.add_argument(
        "files",
        nargs="+",
        metavar="FILE",
        help="a problem, one graph file per graph, or one file of many graphs or problems; - is standard input",
    )
    add_output_argument(
        parser, "the certificate; JSON Lines if there are many (default: nowhere)", required=False
    )
    parser.add_argument("--kind", choices=KINDS, help="default: rac for one graph, simultaneous for several")
    parser.add_argument("--bends", type=int, metavar="N", help="the most bends on one edge")
    parser.add_argument("--any-angles", action="store_true", help="crossings need not be right angles")
    parser.add_argument("--fixed-edges", action="store_true", help="draw an edge of several graphs once")
    parser.add_argument("--outer-vertex", action="store_true", help="give the outer face a dual vertex too")
    add_file_arguments(parser)
    add_json_argument(parser)


def limits_of(args: argparse.Namespace) -> Limits:
    return Limits(
        args.kind, args.bends, False if args.any_angles else None, args.fixed_edges, args.outer_vertex
    )
