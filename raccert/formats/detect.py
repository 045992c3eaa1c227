"""Hands a file to the reader of its format.

Most formats announce themselves, and then that reader alone accounts for the file. Any other text goes to
`plain`, which asks each of its readers.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from importlib import import_module
from itertools import chain, islice

from raccert.errors import InputError
from raccert.formats.record import Record, Request
from raccert.formats.source import Source
from raccert.model.memory import collector_paused

# Each reader's module, and the names by which --format asks for it.
_READERS = {
    "json_files": ("raccert", "json", "node-link", "d3", "cytoscape", "geg", "contest-json"),
    "xml_files": ("graphml", "gexf", "ipe", "svg"),
    "gml": ("gml",),
    "dot": ("dot", "graphviz-dot", "ogdf-dot"),
    "graph6": ("graph6",),
    "planar_code": ("planar-code",),
    "dimacs": ("dimacs",),
    "pajek": ("pajek",),
    "matrix_market": ("matrix-market",),
    "plain": (
        *("edge-list", "pairs", "counted-edge-list", "adjacency-list", "multiline-adjacency-list"),
        *("neighbour-lists", "adjacency-matrix", "tgf", "sif", "contest-text"),
    ),
}
FORMATS = {name: module for module, names in _READERS.items() for name in names}
_ALIASES = {
    **dict.fromkeys(("edgelist", "edges", "csv", "tsv"), "edge-list"),
    **dict.fromkeys(("adjlist", "adjacency"), "adjacency-list"),
    **dict.fromkeys(("g6", "s6", "sparse6"), "graph6"),
    **dict.fromkeys(("metis", "neighbor-lists"), "neighbour-lists"),
    "matrix": "adjacency-matrix",
    "mtx": "matrix-market",
    "pace": "dimacs",
    "net": "pajek",
    "gv": "dot",
    "list-of-pairs": "pairs",
    "node-link-json": "node-link",
    "cytoscape-json": "cytoscape",
    "raccert-json": "raccert",
}
# Patterns are compiled on first use: a certificate needs only the first.
_OWN_JSON = r'\s*\{\s*"raccert"\s*:'
_COMMENTS = r"(?s)(?:\s+|(?:#|//|%)[^\n]*|/\*.*?(?:\*/|\Z))*+"
_OPENINGS = (
    ("xml_files", r"<[?!]|<(?:\w+:)?(?:graphml|ipe|svg|html|gexf|mxfile|mxGraphModel|gxl)\b"),
    (
        "gml",
        r'(?i)graph(?:\s|#.*+)*+\[(?!\s*+[{\d])|creator\s+"|(?:[a-z_]\w*\s+(?:"[^"]*"|[-+.\d]+)\s+)++graph\s*\[',
    ),
    ("dot", r'(?i)(?:strict\s+)?(?:di)?graph(?:\s*(?:[{"/<]|\Z)|\s+[\w.]+\s*(?:[{/]|\Z))'),
    ("pajek", r"(?i)\*(?:vertices|network|edges|arcs)\b"),
    ("dimacs", r"(?:c.*+\s++)*+p[ \t]+(?:[A-Za-z]{2,}\S*+(?:[ \t]+\d+){2}|\d+[ \t]+\d+\s+e[ \t])"),
    # An object whose first key has a value, or a list of objects. Other lists are literals, like Python's.
    ("json_files", r'(?:\[\s*+)?\{\s*+(?:"(?:[^"\\]|\\.)*+(?:"\s*+(?::|\Z)|\Z)|\}\s*+\Z|\Z)'),
)


def records_of(source: Source, request: Request) -> Iterator[Record]:
    if request.format is not None:
        request = request._replace(format=format_named(request.format))
    module = FORMATS[request.format.partition(":")[0]] if request.format else _reader(source)
    reader = import_module(f"raccert.formats.{module}")
    with collector_paused():
        records = iter(reader.records(source, request))
        first = list(islice(records, 1))  # in most formats, that is the whole file
    return chain(first, records)


def format_named(text: str) -> str:
    """The name as `FORMATS` spells it, with the columns that may follow a colon."""
    name, colon, columns = str(text).partition(":")
    name = re.sub(r"[\s_]", "-", name.strip().lower())
    name = _ALIASES.get(name, name)
    if name not in FORMATS:
        raise InputError(f"unknown format {str(text)[:60]!r}; expected one of {', '.join(FORMATS)}")
    if colon and name not in ("edge-list", "pairs"):
        raise InputError(f"format {name} has no columns to choose; only edge-list and pairs have")
    return name + colon + columns


def _reader(source: Source) -> str:
    """The name of the module that reads the file."""
    text = source.preview()
    if re.match(_OWN_JSON, text):
        return "json_files"
    from raccert.formats.unread import refuse_binary

    refuse_binary(source.head)
    if source.head.startswith(b">>planar_code") or b"\0" in source.head:
        from raccert.formats.planar_code import is_planar_code

        if is_planar_code(source):
            return "planar_code"
    if re.search(r"[\0-\x08\x0e-\x19\x1c-\x1f]", text[:1024]):
        raise InputError("this is binary data in no known format; save the graph as GraphML or an edge list")
    while not source.is_whole and len(re.sub(r"(?:c\b.*+\s++)*+", "", _body(text), count=1)) < 1024:
        source.extend_head()
        text = source.preview()
    if re.match(r"(?i)\s*%%?MatrixMarket", text):
        return "matrix_market"
    if not (body := _body(text)):
        raise InputError("the file is empty, or holds only comments; expected a graph or a drawing")
    return _text_reader(text, body)


def _body(text: str) -> str:
    return re.sub(_COMMENTS, "", text, count=1)


def _text_reader(text: str, body: str) -> str:
    from raccert.formats.graph6 import is_graph6
    from raccert.formats.unread import refuse_text

    if re.search(r"""(?m)^[ \t]*+\{?\s*+["']raccert["']\s*+:""", body[:4096]):
        return "json_files"
    reader = next((reader for reader, opening in _OPENINGS if re.match(opening, body)), None)
    if reader is None:
        refuse_text(text, body)
    return reader or ("graph6" if is_graph6(body) else "plain")
