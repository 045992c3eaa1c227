"""Writes a document in another format, says what that leaves out, and reads the text back to be sure."""

from __future__ import annotations

import io
import os
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import gmpy2

from raccert.errors import InputError
from raccert.formats import writers
from raccert.formats.detect import records_of
from raccert.formats.record import Request
from raccert.formats.source import Source
from raccert.model import Document, Edge, Graph, Number, Point
from raccert.model.conditions import stated
from raccert.numbers import RATIONAL_TYPES, describe_value, format_coordinate, parse_number
from raccert.numbers.wording import decimal_places


class Target(NamedTuple):
    suffixes: tuple[str, ...]
    writers: tuple[Callable[[Document], str], ...] = ()  # the first whose text reads back is taken
    has_geometry: bool = True
    has_lone_vertices: bool = True


TARGETS = {
    "json": Target((".json", ".jsonl")),
    "graphml": Target((".graphml", ".xml"), (writers.graphml,)),
    "gml": Target((".gml",), (writers.gml,)),
    "dot": Target((".dot", ".gv"), (writers.dot,)),
    "graph6": Target((".g6", ".graph6"), (writers.graph6,), False),
    "edge-list": Target(
        (".txt", ".edges", ".edgelist", ".el"), (writers.edge_list, writers.edge_table), False, False
    ),
    "csv": Target((".csv",), (writers.edge_table,), False, False),
}


class Converted(NamedTuple):
    text: str
    notes: tuple[str, ...]  # what is left out or changed


def target_for(path: str) -> str:
    suffix = ".json" if path == "-" else os.path.splitext(path)[1].lower()
    for name, target in TARGETS.items():
        if suffix in target.suffixes:
            return name
    raise InputError(
        f"{path}: the name does not tell the format; add --to with one of {', '.join(TARGETS)}. "
        "`raccert show` writes pictures"
    )


def converted(document: Document, to: str, lossy: bool = False) -> Converted:
    """For every target but json. Raises InputError if the drawing, the graph or the evidence would change."""
    target, notes = TARGETS[to], list(_left_out(document, to))

    def lose(loss: str, way_out: str, note: str) -> None:
        if not lossy:
            raise InputError(f"{loss}; {way_out}, or add --lossy")
        notes.append(note)

    if len(document.graphs) > 1 and (not target.has_geometry or document.kind == "matched"):
        raise InputError(
            f"{to} cannot hold the {len(document.graphs)} graphs of kind {document.kind}; write json"
        )
    if document.refutation is not None:
        lose(f"{to} cannot hold a refutation", "write json", "the refutation is left out")
    plain = Document(
        document.kind, tuple(Graph(g.edges, g.vertices) for g in document.graphs), document.points
    )
    if plain.points and not target.has_geometry:
        if any(edge.bends for edge in plain.graphs[0].edges):
            lose(
                f"{to} cannot hold the drawing's bends", "write graphml, gml or dot", "the bends are left out"
            )
        notes.append(f"the coordinates are left out, since {to} has none")
        plain = Document("rac", (Graph.of(plain.graphs[0].pairs(), plain.vertices),))
    if (odd := next((value for value in _numbers(plain) if not _is_decimal(value)), None)) is not None:
        loss = (
            f"{to} holds decimals, and {format_coordinate(odd)} is none, so the drawing would not stay exact"
        )
        lose(loss, "write json, let `raccert tidy` look for integers", "numbers are rounded to 17 digits")
        plain = _rounded(plain)
    ends = {end for graph in plain.graphs for edge in graph.edges for end in edge[:2]}
    if not target.has_lone_vertices and (lone := [name for name in plain.vertices if name not in ends]):
        loss = f"{to} cannot hold the vertex {describe_value(lone[0])}, which has no edge"
        lose(loss, "write graphml, gml or graph6", "vertices with no edge are left out")
        plain = Document("rac", (Graph(plain.graphs[0].edges),))
    if to == "graph6" and set(plain.vertices) != set(map(str, range(len(plain.vertices)))):
        number = {name: place for place, name in enumerate(plain.vertices)}
        notes.append(
            f"graph6 has no names: the vertices are numbered from 0, in the order {_first(plain.vertices)}"
        )
        pairs = ((number[u], number[v]) for u, v in plain.graphs[0].pairs())
        plain = Document("rac", (Graph.of(pairs, number.values()),))
    for write in target.writers:
        if _reads_back(text := write(plain), plain):
            return Converted(text, tuple(notes))
    raise InputError(f"this would not read back the same from {to}, perhaps for a vertex's name; write json")


def _left_out(document: Document, to: str) -> Iterator[str]:
    claims = {
        "max_bends": any(graph.max_bends is not None for graph in document.graphs),
        "grid": document.grid is not None,
        "right_angles": not document.right_angles,
        "fixed_edges": document.fixed_edges,
        "outer_vertex": document.outer_vertex,
        "faces": document.faces is not None,
    }
    if keys := [*filter(claims.__getitem__, claims), *stated(document)]:
        yield f"{to} has no place for {', '.join(keys)}"
    if document.kind != "rac" and TARGETS[to].has_geometry:
        yield f"{to} does not state the kind; read the file with --kind {document.kind}"


def _numbers(document: Document) -> Iterator[Number]:
    bends = (bend for graph in document.graphs for edge in graph.edges for bend in edge.bends)
    return (
        value for points in ((document.points or {}).values(), bends) for point in points for value in point
    )


def _is_decimal(value: Number) -> bool:
    return decimal_places(value) is not None


def _rounded(document: Document) -> Document:
    def number(value: Number) -> Number:
        if _is_decimal(value):
            return value
        near = gmpy2.mpfr(gmpy2.mpq(value) if type(value) in RATIONAL_TYPES else float(value))
        return parse_number(f"{near:.16e}")

    def point(at: Point) -> Point:
        return number(at[0]), number(at[1])

    graphs = (
        Graph(tuple(Edge(u, v, tuple(map(point, bends))) for u, v, bends in graph.edges), graph.vertices)
        for graph in document.graphs
    )
    return replace(
        document, graphs=tuple(graphs), points={v: point(p) for v, p in (document.points or {}).items()}
    )


def _reads_back(text: str, document: Document) -> bool:
    request = (
        Request("simultaneous", "colour") if sum(bool(g.edges) for g in document.graphs) > 1 else Request()
    )
    try:
        (record,) = records_of(Source(io.BytesIO(text.encode())), request)
    except (InputError, ValueError):
        return False
    return (
        record.document is not None and not record.doubts and _content(record.document) == _content(document)
    )


def _content(document: Document) -> object:
    edges = [
        {(u, v, bends) if u < v else (v, u, bends[::-1]) for u, v, bends in graph.edges}
        for graph in document.graphs
    ]
    return set(document.vertices), document.points or None, list(filter(None, edges))


def _first(names: tuple[str, ...]) -> str:
    return ", ".join(map(describe_value, names[:12])) + ", …" * (len(names) > 12)
