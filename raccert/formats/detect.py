"""Tells a file's format from its first bytes, and hands it to that format's reader."""

from __future__ import annotations

import re
from collections.abc import Iterator
from importlib import import_module
from itertools import chain, islice

from raccert.errors import InputError
from raccert.formats.record import Record, Request
from raccert.formats.source import Source
from raccert.model.memory import collector_paused

_PACKED = {
    b"\x1f\x8b\x08": "a gzip archive; unpack it first",
    b"PK\x03\x04": "a zip archive or a spreadsheet; unpack it, or export it as CSV",
    b"\xfd7zXZ": "an xz archive; unpack it first",
    b"%PDF-": "a PDF; if Ipe made it, save it from Ipe as XML (.ipe)",
    b"\x89PNG": "a PNG image, which holds no graph",
    b"\xff\xd8\xff": "a JPEG image, which holds no graph",
}
_FORMATS = (
    "raccert JSON, GEG, contest JSON or text, GraphML, GML, DOT, Ipe, graph6, sparse6, planar_code "
    "or an edge list"
)
_READERS = {
    "raccert": "json_files",
    "graphml": "xml_files",
    "ipe": "xml_files",
    "svg": "xml_files",
    "gml": "gml",
    "dot": "dot",
    "graphviz-dot": "dot",
    "ogdf-dot": "dot",
    "graph6": "graph6",
    "edge-list": "edge_list",
}
# Patterns are compiled on first use: a certificate needs only the first.
_JSON_OBJECT = r'\s*\{\s*"'
_COMMENTS = r"(?s)(?:\s+|(?:#|//|%)[^\n]*|/\*.*?(?:\*/|\Z))*+"
_OPENINGS = (
    ("xml_files", r"<[?!]|<(?:\w+:)?(?:graphml|ipe|svg|html|gexf)\b"),
    ("gml", r'(?i)graph(?:\s|#.*+)*+\[|creator\s+"|(?:[a-z_]\w*\s+(?:"[^"]*"|[-+.\d]+)\s+)++graph\s*\['),
    ("dot", r'(?i)(?:strict\s+)?(?:di)?graph(?:\s*(?:[{"/<]|\Z)|\s+[\w.]+\s*(?:[{/]|\Z))'),
    ("contest_text", r"\d+[ \t,;]*(?:#.*)?(?:\n|\Z)"),
)


def records_of(source: Source, request: Request) -> Iterator[Record]:
    reader = import_module(f"raccert.formats.{_named(request.format) if request.format else _reader(source)}")
    with collector_paused():
        records = iter(reader.records(source, request))
        first = list(islice(records, 1))  # in most formats, that is the whole file
    return chain(first, records)


def _named(name: str) -> str:
    if name not in _READERS:
        raise InputError(f"unknown format {name!r}; expected one of {', '.join(_READERS)}")
    return _READERS[name]


def _reader(source: Source) -> str:
    """The name of the module that reads the file."""
    text = source.preview()
    if re.match(_JSON_OBJECT, text):
        return "json_files"
    for mark, what in _PACKED.items():
        if source.head.startswith(mark):
            raise InputError(f"this is {what}")
    if source.head.startswith(b">>planar_code") or b"\0" in source.head:
        from raccert.formats.planar_code import is_planar_code

        if is_planar_code(source):
            return "planar_code"
    if re.search(r"[\0-\x08\x0e-\x19\x1c-\x1f]", text[:1024]):
        raise InputError(f"this is binary data in no known format; expected {_FORMATS}")
    while len(body := re.sub(_COMMENTS, "", text, count=1)) < 1024 and not source.is_whole:
        source.extend_head()
        text = source.preview()
    if not body:
        raise InputError(f"the file is empty, or holds only comments; expected {_FORMATS}")
    return _text_reader(body)


def _text_reader(body: str) -> str:
    from raccert.formats.graph6 import is_graph6

    if re.search(r'(?m)^[ \t]*+\{?\s*+"raccert"\s*+:', body[:4096]):
        return "json_files"
    for reader, opening in _OPENINGS:
        if re.match(opening, body):
            return reader
    # Before JSON, because graph6 for 28 vertices begins with "[" and for 60 with "{".
    if is_graph6(body):
        return "graph6"
    return "json_files" if re.match(r"\{|\[(?![^\W\d])", body) else "edge_list"
