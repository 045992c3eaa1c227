"""JSON and JSON Lines: raccert's own documents, and the way to other tools' JSON."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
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
    if len(filled) == 2 and all(map(_is_edge, filled)):
        listed = ",".join(line for line in chain(start, lines) if line.strip())
        yield from _records(f"[{listed}]", request)
        return
    if len(filled) < 2 or not _is_json_lines(*filled):
        yield from _whole_file("".join(chain(start, lines)), request)
        return
    for number, line in enumerate(chain(start, lines), 1):
        if line.strip():
            try:
                for record in _records(line.rstrip().lstrip("\ufeff"), request):
                    yield record._replace(line=number)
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


def _is_edge(line: str) -> bool:
    """Whether the line is one edge, as pandas writes a table in JSON Lines."""
    if line.count("{") != 1 or not re.search(r'"(?:source|from|src|u)"\s*:', line[:4096]):
        return False
    return _is_whole(line) and line[0] == "{"


def _whole_file(text: str, request: Request) -> Iterable[Record]:
    """Source code begins like JSON, but may go on with tuples, comments and trailing commas."""
    text, assumptions = repair(text)
    try:
        value = parse_json(text)
    except InputError as error:
        if (
            request.format
            or re.search(r"""["'](?:raccert|graphs)["']""", text)
            or "not valid" not in str(error)
        ):
            raise
        from raccert.formats.plain import records_of_text

        try:
            return records_of_text(text, assumptions, request)
        except InputError:
            raise error from None
    return _of_value(value, text, request, assumptions)


def _records(text: str, request: Request) -> Iterable[Record]:
    text, assumptions = repair(text)
    return _of_value(parse_json(text), text, request, assumptions)


def _of_value(value: object, text: str, request: Request, assumptions: tuple[str, ...]) -> Iterable[Record]:
    is_own = isinstance(value, dict) and ("raccert" in value or "graphs" in value or _lacks_version(value))
    if request.format == "raccert" or (is_own and request.format in (None, "json")):
        return [Record(from_json(value), "raccert", assumptions)]
    from raccert.formats.json_dialects import graphs_in

    if not (graphs := graphs_in(value)):
        from raccert.formats.plain import records_of_text

        if request.format not in (None, "json"):
            raise InputError("expected nodes and edges; for plain lists and dicts, leave out --format")
        return records_of_text(text, assumptions, request._replace(format=None))
    from raccert.formats.assemble import assemble, each_of
    from raccert.formats.figure import Figure
    from raccert.formats.json_graphs import fill_from_json

    figures = [Figure("JSON", request.geometry, assumptions) for _ in graphs]
    for graph, figure in zip(graphs, figures):
        fill_from_json(graph, request.format, figure)
    return each_of(assemble(figure, request) for figure in figures)


def _lacks_version(value: dict[str, object]) -> bool:
    return not value or (isinstance(value.get("kind"), str) and "nodes" not in value)
