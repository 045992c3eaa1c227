"""raccert census: decide every graph or problem of a family."""

from __future__ import annotations

import argparse
import json
import re
from collections.abc import Sequence
from contextlib import closing

from raccert.census.families import FAMILIES
from raccert.census.known import Known
from raccert.census.progress import Progress
from raccert.census.run import MOST_WORKERS, Settings, open_pool, run_census
from raccert.census.sources import Source, family_source, file_source, self_contained_source
from raccert.census.store import Time, open_store
from raccert.cli import exits
from raccert.cli.common import (
    add_condition_arguments,
    add_file_arguments,
    add_json_argument,
    add_known_argument,
    add_self_contained_argument,
    at_least_zero,
    complain,
    limits_of,
    reading_of,
    seconds,
)
from raccert.errors import InputError
from raccert.model import KINDS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files",
        nargs="*",
        metavar="FILE",
        help="graph6, sparse6, planar_code or JSON Lines of problems; - is standard input. "
        "With no file and no family, the store's unknown problems are tried again",
    )
    parser.add_argument("--store", required=True, metavar="DB", help="the SQLite file for the results")
    parser.add_argument("--family", choices=FAMILIES, help="a built-in family, up to isomorphism")
    parser.add_argument(
        "--vertices", type=vertex_range, metavar="[M-]N", help="the family's sizes: up to N, or from M to N"
    )
    parser.add_argument("--kind", choices=KINDS, help="default: rac for graphs, or the family's own")
    parser.add_argument("--bends", type=at_least_zero, metavar="N", help="the most bends (default: 0)")
    parser.add_argument("--any-angles", action="store_true", help="crossings need not be right angles")
    parser.add_argument("--fixed-edges", action="store_true", help="draw an edge of several graphs once")
    parser.add_argument("--outer-vertex", action="store_true", help="give the outer face a dual vertex too")
    add_condition_arguments(parser)
    add_self_contained_argument(parser)
    add_known_argument(parser)
    parser.add_argument(
        "--timeout",
        type=_seconds_or_zero,
        default=Settings.timeout,
        metavar="S",
        help="seconds of search for one problem; 0 for cheap methods only (default: %(default)g)",
    )
    add_workers_argument(parser)
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    parser.add_argument(
        "--worker-wait",
        type=seconds,
        metavar="S",
        help="how long the cluster may have no worker (default: 600 at first, then 60)",
    )
    parser.add_argument("--quiet", action="store_true", help="show no progress")
    add_file_arguments(parser)
    add_json_argument(parser)


def add_workers_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--workers", type=_worker_count, metavar="N", help="processes on this machine (default: one per core)"
    )


def vertex_range(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"(?:(\d{1,9})-)?(\d{1,9})", text)
    if match is None or int(match[1] or 0) > int(match[2]):
        raise argparse.ArgumentTypeError(f"expected N for up to N, or M-N for M to N, found {text}")
    return int(match[1] or 0), int(match[2])


def run(args: argparse.Namespace) -> int:
    sources = _sources(args)
    settings = Settings(args.timeout, known=None if args.known is None else Known(args.known))
    code = exits.DONE
    pool = open_pool(args.workers, args.scheduler, args.worker_wait)
    with closing(pool), open_store(args.store, create=bool(sources), write=True) as store:
        try:
            with closing(Progress(args.quiet)) as progress:
                troubles = run_census(store, sources, pool, settings, progress)
        except KeyboardInterrupt:
            complain("interrupted; the results so far are stored, and the same command goes on from here")
            code = exits.NO_ANSWER
        else:
            if troubles.bad_lines:
                complain(f"bad lines: {troubles.bad_lines:,}; `raccert store errors {args.store}` lists them")
                code = exits.BAD_INPUT
            if troubles.faults:
                complain(f"faults in raccert itself or in a worker: {troubles.faults:,}")
                code = exits.FAULT
        totals = store.totals()
        if not args.quiet and (times := store.times()):
            complain(f"most of the time: {_longest(times)}; `raccert store times {args.store}` has all")
    print(json.dumps(totals) if args.json else summary(totals))
    return max(code, exits.NO_ANSWER if totals["unknown"] else exits.DONE)


def summary(totals: dict[str, int]) -> str:
    problems = "problem" if totals["total"] == 1 else "problems"
    counts = "{drawable:,} drawable, {not_drawable:,} not drawable, {unknown:,} unknown".format(**totals)
    return f"{totals['total']:,} {problems}: {counts}"


def _longest(times: Sequence[Time]) -> str:
    whole = sum(row.seconds for row in times) or 1.0
    return ", ".join(f"{row.seconds / whole:.0%} {row.step} ({row.method or 'in vain'})" for row in times[:3])


def _sources(args: argparse.Namespace) -> list[Source]:
    limits = limits_of(args)
    if (args.family is None) != (args.vertices is None):
        raise InputError("--family and --vertices go together, as in --family cubic --vertices 12")
    sources = [file_source(path, limits, reading_of(args), complain) for path in dict.fromkeys(args.files)]
    if args.family is not None:
        sources.append(family_source(args.family, args.vertices[0], args.vertices[1], limits))
    if not sources and (limits != type(limits)() or args.self_contained):
        raise InputError("stored problems keep their kind and limits; to ask anew, name a FILE or a --family")
    return list(map(self_contained_source, sources)) if args.self_contained else sources


def _seconds_or_zero(text: str) -> float:
    return 0.0 if float(text) == 0 else seconds(text)


def _worker_count(text: str) -> int:
    if not re.fullmatch(r"\d{1,9}", text) or not 1 <= int(text) <= MOST_WORKERS:
        raise argparse.ArgumentTypeError(f"expected an integer from 1 to {MOST_WORKERS}, found {text}")
    return int(text)
