"""graph6 and sparse6, one graph to a line, as defined in formats.txt of McKay's nauty."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import chain
from math import isqrt
from operator import getitem

from raccert.errors import InputError
from raccert.formats.figure import MAX_VERTICES
from raccert.formats.record import Record, Request
from raccert.formats.source import Source, repair
from raccert.model import Document, Edge, Graph

_HEADERS = (">>graph6<<", ">>sparse6<<", ">>digraph6<<")
_FOREIGN = re.compile(r"[^?-~]")
_BITS = {63 + value: f"{value:06b}" for value in range(64)}


def is_graph6(text: str) -> bool:
    """Whether the first lines are mostly graph6 or sparse6, sound or damaged."""
    lines = [line.strip() for line in text.split("\n", 50)[:50] if line.strip() and line[0] not in "#%"]
    if not lines or lines[0].startswith(_HEADERS):
        return bool(lines)
    # "|" is a graph6 character, but once in every line it separates the columns of an edge list.
    if all(re.fullmatch(r"\w+\|\w+", line) for line in lines) and not all(map(is_sound, lines)):
        return False
    codes = [line for line in lines if re.fullmatch(r"[:;&]?[?-~]+", line) and line.strip("[]{}")]
    if 2 * sum(map(is_sound, codes)) >= len(lines):
        return True
    if len(codes) == len(lines):
        return not all(code.isalpha() and code[1:].islower() and len(code) > 3 for code in codes)
    # Beside a name, only signs that no word has tell a code from a vertex such as "CA".
    named = [_named(line) for line in lines if len(line) < 1000 or line is not lines[-1]]  # it may be cut
    return all(named) and any(re.search(r"[?@~^`{|}\\]|^:", each[0]) for each in named if each)


def is_sound(line: str) -> bool:
    try:
        n, data = _order(line.removeprefix(":"))
        if line[0] != ":":
            _check_length(n, data)
    except InputError:
        return False
    return True


def _named(line: str) -> tuple[str, str] | None:
    """The one code in a line that also holds a name or a number, and that name."""
    words = re.findall(r'[^\s,;"]+', line)
    codes = [word for word in words if len(word) > 1 and is_sound(word)]
    if len(codes) != 1 or len(words) < 2:
        return None
    words.remove(codes[0])
    return codes[0], " ".join(words)


def records(source: Source, request: Request) -> Iterator[Record]:
    has_names = None  # as the first line has it, so that a stray space is damage and not a name
    for number, line in enumerate(source.lines(), 1):
        code = line.strip().lstrip("\ufeff")
        if code.startswith(_HEADERS):
            code = code.partition("<<")[2]
        if not code or code[0] in "#%":
            continue
        named = _named(code) if has_names is not False else None
        has_names = bool(has_names or named)
        code = named[0] if named else code
        name = "sparse6" if code[0] == ":" else "graph6"
        try:
            graph, assumptions = _sparse6(code[1:]) if name == "sparse6" else (_graph6(code), ())
        except InputError as error:
            yield Record(None, name, (), number, f"line {number}: {error}")
            continue
        if named:
            graph = replace(graph, name=repair(named[1])[0])
            assumptions += (f"the text beside the {name} code is the graph's name",)
        yield Record(Document(request.kind, (graph,)), name, assumptions, number)


@lru_cache(maxsize=4)
def numbered(n: int) -> tuple[str, ...]:
    """The names 0 to n - 1."""
    if n > MAX_VERTICES:
        raise InputError(f"{n:,} vertices are past the limit of {MAX_VERTICES:,}")
    return tuple(map(str, range(n)))


def _order(code: str) -> tuple[int, str]:
    """The number of vertices, and the characters that follow it."""
    if foreign := _FOREIGN.search(code):
        if code[0] in "&;":
            what = "digraph6" if code[0] == "&" else "incremental sparse6"
            raise InputError(f"{what} is not read; convert it to graph6 with nauty's copyg or underlyingg")
        raise InputError(f"{foreign[0]!r} cannot occur in graph6 or sparse6, whose characters are ? to ~")
    start, end = (0, 1) if code[:1] != "~" else (1, 4) if code[1:2] != "~" else (2, 8)
    if len(code) < end:
        raise InputError("the line ends within its number of vertices")
    return int(code[start:end].translate(_BITS), 2), code[end:]


def _check_length(n: int, data: str) -> None:
    bits = n * (n - 1) // 2
    if len(data) != (expected := (bits + 5) // 6):
        raise InputError(
            f"graph6 for {n:,} vertices has {expected:,} characters after the size, but this line has "
            f"{len(data):,}; it is damaged, or not graph6"
        )
    if data and (ord(data[-1]) - 63) % (1 << -bits % 6):
        raise InputError("the padding of the last graph6 character is not zero; the line is damaged")


def _graph6(code: str) -> Graph:
    n, data = _order(code)
    _check_length(n, data)
    names = numbered(n)
    if n <= 62:
        return Graph(tuple(chain.from_iterable(map(getitem, _tables(), data))), names)
    groups = (_edges(found.start(), found[0], names) for found in re.finditer(r"[^?]", data))
    return Graph(tuple(chain.from_iterable(groups)), names)


def _edges(position: int, character: str, names: tuple[str, ...]) -> tuple[Edge, ...]:
    """The edges that one character stands for. Bit v(v - 1)/2 + u is the pair u < v."""
    edges = []
    for index, bit in enumerate(_BITS[ord(character)], 6 * position):
        if bit == "1":
            v = (1 + isqrt(1 + 8 * index)) // 2
            edges.append(Edge(names[index - v * (v - 1) // 2], names[v]))
    return tuple(edges)


class _Table(dict[str, tuple[Edge, ...]]):
    """The edges of each character at one position, remembered because a census repeats them."""

    def __init__(self, position: int) -> None:
        self.position = position

    def __missing__(self, character: str) -> tuple[Edge, ...]:
        edges = self[character] = _edges(self.position, character, numbered(62))
        return edges


@lru_cache(maxsize=1)
def _tables() -> tuple[_Table, ...]:
    return tuple(map(_Table, range((62 * 61 // 2 + 5) // 6)))


def _sparse6(code: str) -> tuple[Graph, tuple[str, ...]]:
    n, data = _order(code)
    names = numbered(n)
    width = max(n - 1, 0).bit_length()
    bits = data.translate(_BITS)
    pairs = []
    v = 0
    for start in range(0, len(bits) - width, width + 1):
        step, x = divmod(int(bits[start : start + width + 1], 2), 1 << width)
        v += step
        if x >= n or v >= n:
            if len(bits) - start >= 6 + width + 1:
                raise InputError(f"sparse6 data goes on past the last of {n:,} vertices; the line is damaged")
            break
        if x == v:
            raise InputError(f"vertex {v} has a loop; raccert takes no loops, so remove it")
        if x > v:
            v = x
        else:
            pairs.append((x, v))
    return simple_graph(pairs, names)


def simple_graph(pairs: list[tuple[int, int]], names: tuple[str, ...]) -> tuple[Graph, tuple[str, ...]]:
    """The graph with each pair once, and the assumption if some were repeated."""
    edges = tuple([Edge(names[u], names[v]) for u, v in dict.fromkeys(pairs)])
    repeats = len(pairs) - len(edges)
    return Graph(edges, names), (f"parallel edges are read as one ({repeats} dropped)",) if repeats else ()
