"""Edge lists below their counts, as programming contests, textbooks and nauty's `showg -e` write them.

file   = graph+
graph  = counts (u v weight?)*        with both counts, a line may hold several edges
counts = n | m | n m | m n | n n m    n and m may stand on two lines
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from raccert.formats.coordinates import is_decimal
from raccert.formats.figure import MAX_VERTICES, Figure
from raccert.formats.plain.candidates import Candidate
from raccert.formats.plain.mismatch import Mismatch
from raccert.formats.plain.names import are_coded, are_numbered, is_syntax, whole
from raccert.formats.plain.text import Row, Text

OPTION = "counted-edge-list"


class _Graph(NamedTuple):
    line: int
    counts: str
    vertices: range  # those that the count implies
    edges: list[Row]


def candidates(text: Text) -> Iterator[Candidate]:
    rows = text.rows
    graph = _whole_file(text, rows)
    graphs = [graph] if graph else _in_turn(rows)
    if not graphs or text.opens_with_edge:
        raise Mismatch(rows[0][0], "expected the numbers of vertices and edges, and then that many edges")
    for graph in graphs:
        pairs = [(row[0], row[1]) for _, row in graph.edges]
        if len(set(pairs)) < len(pairs) and not _is_no_edge(rows):
            text.doubt(OPTION, graph.line, "an edge is repeated", 0)
        if any(u == v for u, v in pairs) and len(rows[0][1]) == 1:
            text.doubt(OPTION, graph.line, "an edge is a loop", 0)
    meaning = f"edges below a count of {graphs[0].counts}"
    fills = [partial(_fill, graph) for graph in graphs]
    yield Candidate(OPTION, "counted edge list", meaning, fills, len(graphs) > 1 or _is_no_edge(rows))


def _is_no_edge(rows: list[Row]) -> bool:
    """Whether the first row, as an edge, would be a loop, or leave a gap in the vertex numbers."""
    first = rows[0][1]
    if len(first) == 1 or len(rows) == 1:
        return False
    names = {name for _, row in rows[1:] for name in row[:2]}
    if first[0] == first[1] or len(first) != len(rows[1][1]):
        return True
    if not any(map(str.isdigit, names)):
        return len(rows) > 3
    return are_numbered(names) and not are_numbered(names | set(first[:2]))


def _whole_file(text: Text, rows: list[Row]) -> _Graph | None:
    line, first = rows[0]
    head = 2 if len(first) == 1 and len(rows) > 1 and len(rows[1][1]) == 1 else 1
    numbers = [whole(field) for _, row in rows[:head] for field in row]
    counts = [number for number in numbers if number is not None]
    if len(counts) == 3 and counts[0] == counts[1]:
        del counts[0], numbers[0]
    if len(counts) != len(numbers) or len(counts) > 2:
        return None
    body = rows[head:]
    if len(counts) == 1:
        return _one_count(text, line, counts[0], body)
    if not body and not text.waives_doubts and text.first_line == 1:
        return None  # one edge, such as "1 0"
    for n, m in counts, counts[::-1]:
        edges = _edges(body, m)
        if edges is not None and (vertices := _vertices(n, edges)) is not None:
            is_spanning = len({name for _, row in edges for name in row[:2]}) == n
            if [n, m] == counts or is_spanning:
                return _Graph(line, "vertices and edges", vertices, edges)
    return None


def _one_count(text: Text, line: int, count: int, body: list[Row]) -> _Graph | None:
    if not body or not _are_edges(body):
        return None
    used = len({name for _, row in body for name in row[:2]})
    vertices = _vertices(count, body)
    if count == used or (vertices is not None and count != len(body)):
        if count > 2 * used:
            text.doubt(OPTION, line, f"most of the {count:,} vertices would have no edge", line)
        return _Graph(line, "vertices", vertices or range(0), body)
    return _Graph(line, "edges", range(0), body) if count == len(body) else None


def _in_turn(rows: list[Row]) -> list[_Graph]:
    """Several graphs, each below its two counts."""
    graphs, start = [], 0
    while start < len(rows):
        line, row = rows[start]
        n, m = map(whole, row) if len(row) == 2 else (None, None)
        if n is None or not m or m >= len(rows) - start:
            return []
        edges = rows[start + 1 : start + 1 + m]
        if not _are_edges(edges) or len({name for _, row in edges for name in row[:2]}) != n:
            return []
        if (vertices := _vertices(n, edges)) is None:
            return []
        graphs.append(_Graph(line, "vertices and edges", vertices, edges))
        start += 1 + m
    return graphs


def _edges(body: list[Row], m: int) -> list[Row] | None:
    if len(body) == m and _are_edges(body):
        return body
    if len(body) == 2 * m and _are_edges(body):  # each edge from both ends
        arcs = {(row[0], row[1]) for _, row in body}
        return body if all((v, u) in arcs for u, v in arcs) else None
    if len(body) < m and sum(len(row) for _, row in body) == 2 * m and not any(len(r) % 2 for _, r in body):
        return [(number, row[i : i + 2]) for number, row in body for i in range(0, len(row), 2)]
    return None


def _are_edges(rows: list[Row]) -> bool:
    widths = {len(row) for _, row in rows}
    if not (widths <= {2} or (widths == {3} and all(is_decimal(row[2]) for _, row in rows))):
        return False
    names = {name for _, row in rows for name in row[:2]}
    return (
        "" not in names
        and not any(map(is_syntax, names))
        and (are_coded(names) or not any(map(is_decimal, names)))
    )


def _vertices(n: int, edges: list[Row]) -> range | None:
    """The vertex numbers, if the names fit the count; an empty range if they are not numbers."""
    names = {name for _, row in edges for name in row[:2]}
    numbers = [number for name in names if (number := whole(name)) is not None and str(number) == name]
    if len(numbers) < len(names):
        return range(0) if len(names) == n else None
    base = 0 if not numbers or min(numbers) == 0 else 1
    return range(base, base + n) if max(numbers, default=0) < base + n and n <= MAX_VERTICES else None


def _fill(graph: _Graph, figure: Figure) -> None:
    figure.assume(f"line {graph.line} counts the {graph.counts}, and is not an edge")
    for vertex in graph.vertices:
        figure.mention(f"line {graph.line}", str(vertex))
    for number, row in graph.edges:
        figure.join(f"line {number}", row[0], row[1], *row[2:] * 2)
