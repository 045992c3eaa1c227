"""Arguments that several commands share."""

from __future__ import annotations

import argparse
import re
import sys

from raccert.api.conditions import read_conditions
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
    add_condition_arguments(parser)
    add_file_arguments(parser)
    add_json_argument(parser)


def add_condition_arguments(parser: argparse.ArgumentParser) -> None:
    """`limits_of` collects them."""
    parser.add_argument(
        "--grid", type=_grid, metavar="WxH", help="use W columns and H rows of integer points"
    )
    parser.add_argument("--keep-points", action="store_true", help="pin each vertex where the input has it")
    parser.add_argument("--max-crossings", type=at_least_zero, metavar="N", help="the most crossings")


def add_self_contained_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--self-contained", action="store_true", help="allow no refutation that cites a theorem"
    )


def at_least_zero(text: str) -> int:
    if not re.fullmatch(r"\d{1,9}", text):
        raise argparse.ArgumentTypeError(f"expected an integer from 0 up, found {text}")
    return int(text)


def _grid(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d{1,99}) *[xX\u00d7] *(\d{1,99})", text)
    if match is None:
        raise argparse.ArgumentTypeError(f"expected columns x rows, such as 6x4, found {text}")
    return int(match[1]), int(match[2])


def limits_of(args: argparse.Namespace) -> Limits:
    given = {"grid": args.grid, "keep_points": args.keep_points, "max_crossings": args.max_crossings}
    flags = False if args.any_angles else None, args.fixed_edges, args.outer_vertex
    return Limits(args.kind, args.bends, *flags, conditions=read_conditions(given))


def add_known_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--known",
        metavar="STORE",
        help="first look for the refuted problems of this census store as subgraphs",
    )


def add_tidy_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--no-tidy",
        dest="tidy",
        action="store_false",
        help="leave a drawing as it was found, which is quicker",
    )
