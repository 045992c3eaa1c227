"""JSON and JSON Lines: raccert's own documents, and the way to other tools' JSON."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain

from raccert.errors import InputError
from raccert.formats.record import Record, Request
from raccert.formats.source import Source, repair
from raccert.model.certificate import from_json, parse_json


def records(source: Source, request: Request) -> Iterator[Record]:
    lines = source.lines()
    start, filled = [], []
    for line in lines:
        start.append(line)
        if line.strip():
            filled.append(line.strip())
            if len(filled) == 2:
                break
    if len(filled) < 2 or not _is_json_lines(*filled):
        yield _record("".join(chain(start, lines)), request)
        return
    for number, line in enumerate(chain(start, lines), 1):
        if line.strip():
            try:
                yield _record(line.rstrip().lstrip("\ufeff"), request)._replace(line=number)
            except InputError as error:
                cause = re.sub(r"\bline 1,? (?=column)", "", str(error), count=1)
                yield Record(None, "raccert", (), number, f"line {number}: {cause}")


def _is_json_lines(first: str, second: str) -> bool:
    """Within one JSON value, only "[", "," or ":" can come before a line that opens an object."""
    if second[0] in ",]}" and not _is_whole(first):  # the first line's value goes on
        return False
    if first[0] == "{" and first[-1] == "}" and '"raccert"' in first:
        return True
    if second.lstrip("\ufeff")[:1] != "{" or first == "[":
        return False
    is_document = second[-1] == "}" and '"raccert"' in second
    return is_document or (first[0] == "{" and first[-1] not in "[,:")


def _is_whole(line: str) -> bool:
    try:
        parse_json(line)
    except InputError:
        return False
    return True


def _record(text: str, request: Request) -> Record:
    text, assumptions = repair(text)
    value = parse_json(text)
    if isinstance(value, dict) and "nodes" in value and "raccert" not in value and "graphs" not in value:
        from raccert.formats.json_graphs import read_json_graph

        return read_json_graph(value, request, assumptions)
    return Record(from_json(value), "raccert", assumptions)
