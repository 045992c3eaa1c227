"""Trivial Graph Format.

file = (id label?)+ "#" (id id label?)*
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from raccert.formats.figure import Figure, Link, Node
from raccert.formats.plain.candidates import Candidate
from raccert.formats.plain.mismatch import Mismatch
from raccert.formats.plain.text import Row, Text


def candidates(text: Text) -> Iterator[Candidate]:
    first = text.lines[0][0] if text.lines else text.first_line
    marks = re.finditer(r"(?m)^[ \t]*+#[ \t]*+$", text.content) if "#" in text.content else iter(())
    lines, offset, line = [], 0, text.first_line
    for mark in marks:
        line += text.content.count("\n", offset, mark.start())
        offset = mark.start()
        lines += [line] * (line > first)
    if len(lines) != 1:
        raise Mismatch(first, "expected the vertices, one line with only #, and the edges")
    nodes = [(number, line.split(None, 1)) for number, line in text.lines if number < lines[0]]
    edges = [(number, line.split(None, 2)) for number, line in text.lines if number > lines[0]]
    ids = {row[0] for _, row in nodes}
    ends = {name for _, row in edges for name in row[:2]}
    labels = {row[1].strip() for _, row in nodes if len(row) > 1 and row[1].strip() != row[0]}
    is_sound = len(ids) == len(nodes) and ends <= ids
    # Labels that no edge uses show that the lines above the mark are no edges, even in a damaged file.
    is_certain = bool(edges) and 2 * len(ends & ids) >= len(ends) and labels.isdisjoint(ends)
    if not (is_sound or is_certain or text.waives_doubts):
        raise Mismatch(lines[0], "the edges below this line do not join the vertices above it")
    is_certain = is_certain or (bool(edges) and not labels <= ids)
    yield Candidate(
        "tgf", "TGF", "vertices above the # and edges below it", [partial(_fill, nodes, edges)], is_certain
    )


def _fill(nodes: list[Row], edges: list[Row], figure: Figure) -> None:
    for number, (name, *label) in nodes:
        figure.add_node(name, Node(f"line {number}", None, label[0].strip() if label else None))
    for number, row in edges:
        if len(row) < 2:
            raise Mismatch(number, "expected an edge of TGF as two ids and perhaps a label")
        layer = row[2].strip() if len(row) > 2 else None
        figure.add_link(Link(f"line {number}", row[0], row[1], (), layer, layer))
