"""raccert store: list, export and re-verify what a census stored."""

from __future__ import annotations

import argparse
import json
import os
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from typing import Any

from raccert.census.naming import common_name, graph6_codes, graph_lines
from raccert.census.packing import unpack
from raccert.census.pool import LocalPool
from raccert.census.progress import Progress
from raccert.census.reports import minimal_counterexamples, recheck, table_by_size
from raccert.census.store import ANSWERS, Entry, Selection, Store, open_store
from raccert.cli import exits
from raccert.cli.census import add_workers_argument, vertex_range
from raccert.cli.common import add_json_argument, complain, seconds
from raccert.errors import InputError
from raccert.model import Document
from raccert.model.certificate import dumps
from raccert.model.files import replacing, write_atomically


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(metavar="ACTION", required=True)

    def action(name: str, act: Callable[[Store, argparse.Namespace], int], text: str) -> Any:
        own = actions.add_parser(name, help=text, description=text, allow_abbrev=False)
        own.add_argument("store", metavar="DB", help="the SQLite file of a census")
        own.set_defaults(act=act)
        return own

    listing = action("list", _list, "one line for each problem")
    table = action("table", _table, "the counts by size")
    table.add_argument("--edges", action="store_true", help="by edges as well as vertices")
    minimal = action("minimal", _minimal, "the minimal counterexamples")
    export = action("export", _export, "write certificates, and the problems that have none")
    export.add_argument(
        "-o",
        "--output",
        default="-",
        metavar="OUT",
        help="a file for JSON Lines (default: standard output), or a folder, ending in /, for a file each",
    )
    export.add_argument("--problems", action="store_true", help="write the problems, not their certificates")
    verify = action("verify", _verify, "check the stored certificates again")
    verify.add_argument(
        "--timeout", type=seconds, default=600.0, metavar="S", help="for one check (default: %(default)g)"
    )
    verify.add_argument("--reset", action="store_true", help="make the rejected problems unknown again")
    verify.add_argument("--quiet", action="store_true", help="show no progress")
    add_workers_argument(verify)
    errors = action("errors", _errors, "the bad lines, and why problems stayed unknown")
    times = action("times", _times, "which steps and methods took the time")
    for own in (listing, table, export, verify):
        own.add_argument("--answer", choices=ANSWERS, help="only problems with this answer")
        own.add_argument("--vertices", type=vertex_range, metavar="[M-]N", help="only up to N, or M to N")
        own.add_argument("--id", type=_id, action="append", default=[], help="only this one; may be repeated")
    for own in (listing, table, minimal, verify, errors, times):
        add_json_argument(own)


def run(args: argparse.Namespace) -> int:
    with open_store(args.store, write=getattr(args, "reset", False)) as store:
        return args.act(store, args)


def _id(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 19):
        raise argparse.ArgumentTypeError(f"expected an id from `raccert store list`, found {text}")
    return int(text)


def _selection(store: Store, args: argparse.Namespace) -> Selection:
    for id in args.id:
        if store.packed(id) is None:
            raise InputError(f"{args.store}: no problem has id {id}; `raccert store list` shows the ids")
    return Selection(args.answer, args.vertices, args.id)


def _list(store: Store, args: argparse.Namespace) -> int:
    for entry in store.entries(_selection(store, args)):
        print(json.dumps(entry._asdict()) if args.json else _describe(entry))
    return exits.DONE


def _describe(entry: Entry) -> str:
    origin = entry.source if entry.line is None else f"{entry.source}:{entry.line}"
    how = entry.method or f"searched for {entry.seconds:g} s"
    return f"{entry.id}  {entry.answer}  {entry.vertices} vertices  {entry.edges} edges  {how}  {origin}"


def _table(store: Store, args: argparse.Namespace) -> int:
    rows = table_by_size(store, _selection(store, args), args.edges)
    if args.json:
        sys.stdout.writelines(json.dumps(row) + "\n" for row in rows)
        return exits.DONE
    for index, claim in enumerate(dict.fromkeys(row["claim"] for row in rows)):
        print(f"\n{claim}" if index else claim)
        _print_table([row for row in rows if row["claim"] == claim])
    return exits.DONE


def _print_table(rows: Sequence[Mapping[str, Any]]) -> None:
    columns = [column for column in rows[0] if column != "claim"]
    sums = {column: f"{sum(row[column] for row in rows):,}" for column in ("total", *ANSWERS)}
    lines = [
        [column.replace("_", " ") for column in columns],
        *([f"{row[column]:,}" for column in columns] for row in rows),
        ["all", *(sums.get(column, "") for column in columns[1:])],
    ]
    _print_aligned(lines)


def _print_aligned(lines: Sequence[Sequence[str]], words: int = 0) -> None:
    """The first `words` columns are flush left, and the others flush right."""
    widths = [max(map(len, cells)) for cells in zip(*lines)]
    for cells in lines:
        pads = [str.ljust] * words + [str.rjust] * (len(cells) - words)
        print("  ".join(pad(cell, width) for pad, cell, width in zip(pads, cells, widths)))


def _times(store: Store, args: argparse.Namespace) -> int:
    times = store.times()
    if args.json:
        sys.stdout.writelines(json.dumps(row._asdict()) + "\n" for row in times)
    elif times:
        whole = sum(row.seconds for row in times) or 1.0
        lines = [
            [step, method or "-", f"{runs:,}", f"{seconds:,.2f}", f"{seconds / whole:.0%}"]
            for step, method, runs, seconds in times
        ]
        _print_aligned([["step", "decided by", "runs", "seconds", "share"], *lines], words=2)
    else:
        print("the store has no times; a census records them as it runs")
    return exits.DONE


def _minimal(store: Store, args: argparse.Namespace) -> int:
    claim = None
    for entry, undecided in minimal_counterexamples(store):
        problem = _document(store, args, entry, problem=True)
        if args.json:
            graphs = {
                "graphs": [graph.pairs() for graph in problem.graphs],
                "graph6": graph6_codes(problem),
                "known_as": list(map(common_name, problem.graphs)),
            }
            print(json.dumps({**entry._asdict(), **graphs, "undecided_below": undecided}))
            continue
        if claim != entry.claim:
            print(f"\n{entry.claim}" if claim else entry.claim)
            claim = entry.claim
        origin = entry.source if entry.line is None else f"{entry.source}:{entry.line}"
        print(
            f"problem {entry.id}: {entry.vertices} vertices, {entry.edges} edges, not drawable; from {origin}"
        )
        print("\n".join(f"  {line}" for line in graph_lines(problem)))
        if undecided:
            print(f"  may not be minimal; smaller problems that are unknown: {undecided:,}")
    if claim is None and not args.json:
        print("no problem in the store is refuted")
    return exits.DONE


def _export(store: Store, args: argparse.Namespace) -> int:
    output: str = args.output
    if os.path.realpath(output) in {os.path.realpath(args.store) + end for end in ("-wal", "-shm")} or (
        os.path.exists(output) and os.path.samefile(output, args.store)
    ):
        raise InputError(f"{output}: this is the store itself; choose another output")
    documents: Iterator[tuple[int, Document]] = (
        (entry.id, _document(store, args, entry, args.problems))
        for entry in store.entries(_selection(store, args))
    )
    if output.endswith(("/", os.sep)) or os.path.isdir(output):
        try:
            os.makedirs(output, exist_ok=True)
        except OSError as error:
            raise InputError(f"{output}: cannot make this folder: {error.strerror}") from None
        for id, document in documents:
            write_atomically(os.path.join(output, f"{id}.json"), dumps(document))
    else:
        with replacing(output) as file:
            for _, document in documents:
                file.write(dumps(document, one_line=True).encode() + b"\n")
    return exits.DONE


def _document(store: Store, args: argparse.Namespace, entry: Entry, problem: bool) -> Document:
    packed, certificate = store.packed(entry.id)
    try:
        return unpack(packed) if problem or certificate is None else unpack(certificate, packed)
    except InputError as error:
        raise InputError(f"{args.store}: problem {entry.id}: {error}; see `raccert store verify`") from None


def _verify(store: Store, args: argparse.Namespace) -> int:
    selection = _selection(store, args)
    totals = store.totals(selection)
    verdicts = Counter(verified=0, rejected=0, inconclusive=0)
    with closing(LocalPool(args.workers)) as pool, closing(Progress(args.quiet)) as progress:
        progress.start("checking", totals["total"] - totals["unknown"])
        for entry, verdict, reason in recheck(store, selection, pool, args.timeout):
            verdicts[verdict] += 1
            progress.count(verdict)
            progress.refresh()
            if verdict != "verified":
                fields = {"id": entry.id, "verdict": verdict, "reason": reason}
                print(json.dumps(fields) if args.json else f"problem {entry.id}: {verdict}: {reason}")
            if verdict == "rejected" and args.reset:
                store.forget_result(entry.id)
                store.commit()  # a running census must not wait for the remaining checks
    counts = {**verdicts, "unknown": totals["unknown"]}
    print(json.dumps(counts) if args.json else ", ".join(f"{n:,} {word}" for word, n in counts.items()))
    if verdicts["rejected"]:
        return exits.REJECTED
    if not verdicts.total():
        complain("nothing is verified: there is no certificate to check")
    return exits.NO_ANSWER if verdicts["inconclusive"] or not verdicts.total() else exits.DONE


def _errors(store: Store, args: argparse.Namespace) -> int:
    for source, line, error in store.bad_lines():
        print(json.dumps({"source": source, "line": line, "error": error}) if args.json else error)
    for entry in store.entries(Selection("unknown")):
        if entry.note:
            fields = {"source": entry.source, "line": entry.line, "error": entry.note, "id": entry.id}
            print(json.dumps(fields) if args.json else f"problem {entry.id}: {entry.note}")
    return exits.DONE
