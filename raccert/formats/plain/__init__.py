"""Text formats that do not announce themselves. Every reader is asked, and they must agree.

A reader yields a Candidate for each way in which the whole text fits its grammar, or raises Mismatch.
A reading that fits but is unlikely to be meant is a Mismatch too, unless `--format` asks for it.
"""

from __future__ import annotations

import re
import shlex
from collections.abc import Callable, Iterable, Iterator

from raccert.errors import InputError
from raccert.formats.assemble import assemble, each_of
from raccert.formats.figure import Figure
from raccert.formats.plain import (
    adjacency,
    contest_text,
    counted,
    edge_list,
    literals,
    matrix,
    neighbour_lists,
    sif,
    tgf,
)
from raccert.formats.plain.candidates import Candidate
from raccert.formats.plain.mismatch import Mismatch
from raccert.formats.plain.text import Text
from raccert.formats.record import Record, Request
from raccert.formats.source import Source

_Reader = Callable[[Text], Iterable[Candidate]]
# With the formats that each can find. Among equal readings the first names the format.
_READERS: dict[_Reader, tuple[str, ...]] = {
    sif.candidates: ("sif",),
    edge_list.candidates: ("edge-list",),
    contest_text.candidates: ("contest-text",),
    counted.candidates: ("counted-edge-list",),
    adjacency.candidates: ("adjacency-list",),
    adjacency.multiline_candidates: ("multiline-adjacency-list",),
    matrix.candidates: ("adjacency-matrix",),
    neighbour_lists.candidates: ("neighbour-lists",),
    tgf.candidates: ("tgf",),
    literals.candidates: ("pairs", "adjacency-list", "adjacency-matrix", "neighbour-lists"),
}
_SHOWG_TITLE = re.compile(r"^Graph \d+, order \d+\.[ \t]*$", re.M)


def records(source: Source, request: Request) -> Iterator[Record]:
    return records_of_text(*source.text(), request)


def records_of_text(content: str, assumptions: tuple[str, ...], request: Request) -> Iterator[Record]:
    texts = (Text(part, first_line, request, assumptions) for part, first_line in _parts(content))
    return each_of(assemble(figure, request) for text in texts for figure in _figures(text))


def _parts(content: str) -> Iterator[tuple[str, int]]:
    """The whole text, or what stands below each of the titles that nauty's showg writes."""
    parts = _SHOWG_TITLE.split(content) if content.lstrip().startswith("Graph ") else [content]
    line = 1
    for index, part in enumerate(parts):
        if index or part.strip() or len(parts) == 1:
            yield part, line
        line += part.count("\n")


def _figures(text: Text) -> list[Figure]:
    found, mismatches = _asked_for(text) if text.format else _ask(text, None)
    if not found:
        raise _refusal(text, mismatches)
    found = [candidate for candidate in found if candidate.is_certain] or found
    if len(found) == 1:
        return found[0].figures(text)
    outcomes = [_outcome(candidate, text) for candidate in found]
    graphs = list(map(_graphs, outcomes))
    other = next((i for i, each in enumerate(graphs) if each != graphs[0]), None)
    if other is not None:
        distinct = [i for i, each in enumerate(graphs) if each not in graphs[:i]]
        ways = "; or ".join(_described(found[i], outcomes[i]) for i in distinct)
        raise InputError(f"the file is ambiguous, so choose how to read it: {ways}")
    if isinstance(outcomes[0], InputError):
        raise outcomes[0]
    return outcomes[0]


def _ask(text: Text, format: str | None) -> tuple[list[Candidate], list[Mismatch]]:
    found: list[Candidate] = []
    mismatches = []
    for reader, formats in _READERS.items():
        if text.is_literal and reader is not literals.candidates and not text.waives_doubts:
            continue
        if format is None or format in formats:
            try:
                found += [c for c in reader(text) if format in (None, c.option.partition(":")[0])]
            except Mismatch as mismatch:
                mismatches.append(mismatch)
    return found, mismatches


def _asked_for(text: Text) -> tuple[list[Candidate], list[Mismatch]]:
    # People call `(0, 1)` and `a -- b;` edge lists too, and would not want those marks in the names.
    if text.format == "edge-list" and not text.columns and not _ask(text, "edge-list")[0]:
        found, _ = _ask(text, "pairs")
        if found:
            return found[:1], []
    if text.is_literal and (found := _ask(text, text.format)[0]):
        return found[:1], []
    text.waives_doubts = True
    found, mismatches = _ask(text, text.format)
    return found[:1], mismatches


def _refusal(text: Text, mismatches: list[Mismatch]) -> InputError:
    """The complaint of the reader that came furthest."""
    best = max(mismatches, key=lambda mismatch: mismatch.reach, default=None)
    if best is not None and (best.reach or text.format):
        return InputError(str(best))
    if text.format:
        return InputError(f"the file does not have the shape of --format {text.format}")
    number, line = text.lines[0] if text.lines else (1, "")
    return InputError(
        f"line {number}: the format is not known; {line.strip()[:40]!r} begins no edge list, adjacency list, "
        "matrix or other format that raccert reads"
    )


def _outcome(candidate: Candidate, text: Text) -> list[Figure] | InputError:
    try:
        return candidate.figures(text)
    except InputError as error:
        return error


def _graphs(outcome: list[Figure] | InputError) -> object:
    """What must be equal for two readings to agree."""
    if isinstance(outcome, InputError):
        return str(outcome)
    return [(figure.nodes.keys(), _pairs(figure)) for figure in outcome]


def _pairs(figure: Figure) -> set[tuple[str, str]]:
    return {(link.u, link.v) if link.u < link.v else (link.v, link.u) for link in figure.links}


def _described(candidate: Candidate, outcome: list[Figure] | InputError) -> str:
    if isinstance(outcome, InputError):
        result = f"which fails: {str(outcome).partition(';')[0]}"
    elif len(outcome) > 1:
        result = f"{len(outcome):,} graphs"
    else:
        edges = len(_pairs(outcome[0]))
        result = f"{len(outcome[0].nodes):,} vertices, {edges:,} edge{'s' * (edges != 1)}"
    return f"--format {shlex.quote(candidate.option)} for {candidate.meaning} ({result})"
