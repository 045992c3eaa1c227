"""A document as text in other tools' formats. `converting` sees to it that these can hold it."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterator
from html import escape
from itertools import pairwise

from raccert.model import Document, Edge, Number, Point
from raccert.numbers import MAX_DIGITS, in_full

_COLOURS = ("#12355b", "#e07b00", "#00795f", "#c39be8")
_MOST_FOR_GRAPH6 = 2000  # vertices; its length is quadratic


def graphml(document: Document) -> str:
    keys = [("x", "node", "double"), ("y", "node", "double")] * bool(document.points)
    keys += [("bends", "edge", "string")] * any(edge.bends for edge, _ in _edges(document))
    keys += [("color", "edge", "string")] * (len(document.graphs) > 1)
    lines = [f'<key id="{key}" for="{of}" attr.name="{key}" attr.type="{type_}"/>' for key, of, type_ in keys]
    lines.append('<graph edgedefault="undirected">')

    def data(**values: str | None) -> str:
        return "".join(f'<data key="{key}">{value}</data>' for key, value in values.items() if value)

    for name in document.vertices:
        at = dict(zip("xy", map(_decimal, document.points[name]))) if document.points else {}
        lines.append(f'<node id="{escape(name)}">{data(**at)}</node>')
    for (u, v, bends), colour in _edges(document):
        values = data(bends=" ".join(_decimal(value) for bend in bends for value in bend), color=colour)
        lines.append(f'<edge source="{escape(u)}" target="{escape(v)}">{values}</edge>')
    opening = (
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    )
    return _joined(*opening, *lines, "</graph>", "</graphml>")


def gml(document: Document) -> str:
    number, points = {name: place for place, name in enumerate(document.vertices)}, document.points

    def at(point: Point) -> str:
        return f"x {_decimal(point[0])} y {_decimal(point[1])}"

    lines = ["graph ["]
    if len({frozenset(edge[:2]) for edge, _ in _edges(document)}) < sum(1 for _ in _edges(document)):
        lines.append("  multigraph 1")
    for name, place in number.items():
        label = escape(name).replace("\\", "&#92;").encode("ascii", "xmlcharrefreplace").decode()
        graphics = f" graphics [ {at(points[name])} ]" if points else ""
        lines.append(f'  node [ id {place} label "{label}"{graphics} ]')
    for (u, v, bends), colour in _edges(document):
        inner = f'fill "{colour}" ' if colour else ""
        if points and bends:
            inner += f"Line [ {' '.join(f'point [ {at(p)} ]' for p in (points[u], *bends, points[v]))} ] "
        graphics = f" graphics [ {inner}]" if inner else ""
        lines.append(f"  edge [ source {number[u]} target {number[v]}{graphics} ]")
    return _joined(*lines, "]")


def dot(document: Document) -> str:
    """`neato -n2` draws it. Each segment is a cubic spline whose control points are its ends."""

    def quoted(name: str) -> str:
        return '"' + name.replace('"', '\\"') + '"'

    def at(point: Point) -> str:
        return ",".join(map(_decimal, point))

    points, lines = document.points, ["graph {"]
    if points:
        lines.append("  node [shape=point];")
    for name in document.vertices:
        lines.append(f"  {quoted(name)}" + (f' [pos="{at(points[name])}"];' if points else ";"))
    for (u, v, bends), colour in _edges(document):
        attributes = [f'color="{colour}"'] if colour else []
        if points:
            controls = [p for a, b in pairwise((points[u], *bends, points[v])) for p in (a, b, b)]
            attributes.append(f'pos="{" ".join(map(at, (points[u], *controls)))}"')
        lines.append(
            f"  {quoted(u)} -- {quoted(v)}" + (f" [{', '.join(attributes)}];" if attributes else ";")
        )
    return _joined(*lines, "}")


def graph6(document: Document) -> str:
    """The vertices must be named 0, 1, 2 and so on. A large graph is written as sparse6."""
    import networkx as nx

    graph = nx.empty_graph(len(document.vertices))
    graph.add_edges_from((int(u), int(v)) for u, v in document.graphs[0].pairs())
    write = nx.to_graph6_bytes if len(graph) <= _MOST_FOR_GRAPH6 else nx.to_sparse6_bytes
    return write(graph, header=False).decode()


def edge_list(document: Document) -> str:
    return "".join(f"{u} {v}\n" for (u, v, _), _ in _edges(document))


def edge_table(document: Document) -> str:
    rows = [("source", "target"), *(edge[:2] for edge, _ in _edges(document))]
    is_plain = all(name.isalnum() for name in document.vertices)
    stream = io.StringIO()
    csv.writer(
        stream, lineterminator="\n", quoting=csv.QUOTE_MINIMAL if is_plain else csv.QUOTE_ALL
    ).writerows(rows)
    return stream.getvalue()


def _edges(document: Document) -> Iterator[tuple[Edge, str | None]]:
    """Each with the colour of its graph, if there are several."""
    for place, graph in enumerate(document.graphs):
        colour = _COLOURS[place] if place < len(_COLOURS) else f"#{place * 0x9E3779 % 0x1000000:06x}"
        yield from ((edge, colour if len(document.graphs) > 1 else None) for edge in graph.edges)


def _decimal(value: Number) -> str:
    return in_full(value, 4 * MAX_DIGITS, 0)


def _joined(*lines: str) -> str:
    return "".join(f"{line}\n" for line in lines)
