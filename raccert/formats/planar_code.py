"""plantri's planar_code: the number of vertices, then each vertex's neighbours, closed by a zero.

Entries are bytes. A graph that begins with a zero byte has two-byte entries instead.
"""

from __future__ import annotations

import re
import sys
from array import array
from collections.abc import Iterator
from itertools import count, pairwise

from raccert.errors import InputError
from raccert.formats.graph6 import numbered, simple_graph
from raccert.formats.record import Record, Request
from raccert.formats.source import HEAD_BYTES, Source
from raccert.model import Document

_HEADER = re.compile(rb">>planar_code(?: (le|be))?<<")
_Rotations = list[list[int]]


def is_planar_code(source: Source) -> bool:
    """Whether there is a header, or else a first graph with edges whose neighbour lists agree."""
    if source.head.startswith(b">>planar_code"):
        return True
    while True:
        try:
            rotations, _ = _graph_at(source.head, 0, None)
            return any(rotations)
        except InputError:
            return False
        except EOFError:
            if source.is_whole or source.head[0] or len(source.head) > 16 * HEAD_BYTES:
                return False
            source.extend_head()


def records(source: Source, request: Request) -> Iterator[Record]:
    data, position, order = source.read(HEAD_BYTES) or b"", 0, None
    if header := _HEADER.match(data):
        position, order = header.end(), header[1]
    elif data.startswith(b">>planar_code"):
        raise InputError("the header is damaged; expected >>planar_code<<, perhaps with le or be")
    for number in count(1):
        try:
            while True:
                try:
                    rotations, position = _graph_at(data, position, order)
                    break
                except EOFError:
                    more = source.read(max(HEAD_BYTES, len(data) - position))
                    if not more and data[position:] in (b"", b"\n", b"\r\n"):
                        return
                    if not more:
                        raise InputError("the planar_code is cut short") from None
                    data, position = data[position:] + more, 0
        except InputError as error:
            # Nothing marks the start of the next graph, so reading cannot go on.
            yield Record(None, "planar_code", (), number, f"graph {number}: {error}")
            return
        yield _record(rotations, number, request)


def _record(rotations: _Rotations, number: int, request: Request) -> Record:
    for v, around in enumerate(rotations):
        if v + 1 in around:
            error = f"graph {number}: vertex {v} has a loop; raccert takes no loops, so remove it"
            return Record(None, "planar_code", (), number, error)
    pairs = [(u, v - 1) for u, around in enumerate(rotations) for v in around if u < v]
    graph, assumptions = simple_graph(pairs, numbered(len(rotations)))
    return Record(Document(request.kind, (graph,)), "planar_code", assumptions, number)


def _graph_at(data: bytes, position: int, order: bytes | None) -> tuple[_Rotations, int]:
    """The neighbour lists, numbered from 1, and the position after them. EOFError asks for more data."""
    if position >= len(data):
        raise EOFError
    if data[position]:
        return _agreeing(*_narrow(data, position))
    if order is not None:
        return _agreeing(*_wide(data, position + 1, order))
    # Programs write their machine's byte order without saying so. Only one order gives a graph.
    try:
        return _agreeing(*_wide(data, position + 1, b"be"))
    except (InputError, EOFError) as first:
        try:
            return _agreeing(*_wide(data, position + 1, b"le"))
        except InputError:
            raise first from None


def _narrow(data: bytes, position: int) -> tuple[_Rotations, int]:
    rotations = []
    for _ in range(data[position]):
        end = data.find(0, position + 1)
        if end < 0:
            raise EOFError
        rotations.append(list(data[position + 1 : end]))
        position = end
    return rotations, position + 1


def _wide(data: bytes, position: int, order: bytes) -> tuple[_Rotations, int]:
    entries = array("H", data[position : len(data) - (len(data) - position) % 2])
    if (order == b"be") != (sys.byteorder == "big"):
        entries.byteswap()
    if not entries:
        raise EOFError
    n, ends = entries[0], [0]
    if n == 0:
        raise InputError("a graph of no vertices; the planar_code is damaged")
    try:  # the zeros are found first, which is cheap when the graph is not all there
        for _ in range(n):
            ends.append(entries.index(0, ends[-1] + 1))
    except ValueError:
        raise EOFError from None
    return [entries[start + 1 : end].tolist() for start, end in pairwise(ends)], position + 2 * ends[-1] + 2


def _agreeing(rotations: _Rotations, end: int) -> tuple[_Rotations, int]:
    listed_by: _Rotations = [[] for _ in rotations]
    for u, around in enumerate(rotations, 1):
        for v in around:
            if v > len(rotations):
                raise InputError(
                    f"a neighbour {v} among {len(rotations)} vertices; the planar_code is damaged"
                )
            listed_by[v - 1].append(u)
    for u, (around, others) in enumerate(zip(rotations, listed_by)):
        if lone := set(around).difference(others):
            v = min(lone) - 1
            raise InputError(f"vertex {u} lists {v}, which does not list it; the planar_code is damaged")
    return rotations, end
