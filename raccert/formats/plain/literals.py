"""Graphs as programs print them and as source code states them.

edges   = edge*                         (0, 1)   [0, 1, 2.5]   1 <-> 2   a -- b;   1-2   add_edge(0, 1)
graph   = edges | vertices edges | dict of neighbours | matrix | lists of neighbours
file    = graph+                        each perhaps within Graph(…) or array(…), or after `name =`
"""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any, TypeGuard

from raccert.formats.figure import Figure, tuple_name
from raccert.formats.json_dialects import GRAPH_KEYS
from raccert.formats.json_graphs import fill_from_json
from raccert.formats.plain import adjacency, matrix, neighbour_lists
from raccert.formats.plain.candidates import Candidate
from raccert.formats.plain.edge_list import Table, table_candidates
from raccert.formats.plain.literal_syntax import (
    CHAIN,
    DASHES,
    ENTRY,
    KEYWORD,
    STATEMENT,
    Group,
    Quoted,
    Value,
    parse,
)
from raccert.formats.plain.mismatch import WHOLE, Mismatch
from raccert.formats.plain.names import are_coded, shapes, whole
from raccert.formats.plain.text import Row, Text

OPTION = "pairs"
_SIGN = re.compile(r"[-([{–—→↔\uf3d4\uf3d5\uf522]|\w[ ,]+\w+ *;")
_WRAPPER = re.compile(
    r"(?i)|(?:\w+\.)*(?:(?:multi)?(?:di)?graph|adjacencygraph|\w*view|(?:as)?array|matrix|tensor|list|set|frozenset"
    r"|dict|vec|from_edgelist|from_dict_of_\w+|from_numpy_array|add_(?:weighted_)?edges(?:_from)?)"
)
_EDGE_CALL = re.compile(r"(?i)|(?:\w+\.)*(?:add_?edge|(?:(?:un)?directed)?edge|frozenset|(?:make_)?pair|c)")
_VERTEX_CALL = re.compile(r"(?i)(?:\w+\.)*add_?(?:node|vertex|(nodes_from|vertices))")
_OPTIONS = re.compile(r"dtype|name|Vertex(?:Labels|Size|Style)|Edge(?:Labels|Style)|GraphLayout|ImageSize")
_ORDER = re.compile(r"(?i)n|v|order|num_?(?:nodes|vertices)")
_SIZE = re.compile(r"(?i)m|e|size|num_?edges")


@dataclass
class _Edges:
    """A graph that is stated edge by edge."""

    rows: list[Row] = field(default_factory=list)
    vertices: list[str] = field(default_factory=list)
    kinds: set[str] = field(default_factory=set)


def candidates(text: Text) -> Iterator[Candidate]:
    if not any(_SIGN.search(line) for _, line in text.lines[:5]):
        raise Mismatch(text.first_line, "expected pairs in brackets, or edges with arrows or dashes")
    top = parse(text.content, text.first_line)
    counts = [item for item in top if _is(item, KEYWORD) and isinstance(item[1], str)]
    if counts:
        top[:] = [item for item in top if not (_is(item, KEYWORD) and isinstance(item[1], str))]
    found = list(_graphs(text, top))
    yield from (_with_counts(candidate, counts) for candidate in found) if counts else found


def _is(value: Value, *kinds: str) -> TypeGuard[Group]:
    return isinstance(value, Group) and value.kind in kinds


def _is_list(value: Value) -> TypeGuard[Group]:
    return _is(value, "(", "[", "{", STATEMENT)


def _is_flat(value: Value) -> TypeGuard[Group]:
    return _is_list(value) and all(isinstance(item, str) for item in value)


def _holds_edges(value: Value) -> TypeGuard[Group]:
    return _is_list(value) and all(isinstance(item, Group) for item in value)


def _mismatch(value: Value, around: Group, expected: str, has_begun: bool = True) -> Mismatch:
    line = value.line if isinstance(value, Group) else around.line
    found = (
        repr(value[:40])
        if isinstance(value, str)
        else f"{value.call[:40]}(…)"
        if value.call
        else "another item"
    )
    if _is_list(value) and not value.call:
        found = f"a list of {len(value):,}"
    return Mismatch(line, f"expected {expected}, found {found}", WHOLE - 2 if has_begun else 0)


def _unwrapped(group: Group) -> Group:
    """The list inside of assignments, calls such as Graph(…), and further brackets."""
    while True:
        if not _WRAPPER.fullmatch(group.call):
            raise _mismatch(group, group, "a list of edges, or a call such as Graph(…)")
        if group.call or not group.kind:
            items = (item[1] if not group.kind and _is(item, KEYWORD) else item for item in group)
            group[:] = [item for item in items if not _is_void(item)]
        inner = group[0] if len(group) == 1 else ""
        if not _is_list(inner) or (inner and _is_one_edge(inner)):
            return group
        if inner.call and _EDGE_CALL.fullmatch(inner.call):
            return group
        if group.kind and not group.call and len(inner) == 2 and all(_is(end, "(") for end in inner):
            return group  # one edge between tuples
        group = inner


def _is_one_edge(group: Group) -> bool:
    if not _EDGE_CALL.fullmatch(group.call) or _holds_edges(group):
        return False
    return group.kind == "(" or isinstance(group[0], str)


def _is_void(item: Value) -> bool:
    """An option of a call, or the Graph() that later lines add to."""
    if _is(item, KEYWORD, CHAIN):
        return isinstance(item[0], str) and _OPTIONS.fullmatch(item[0]) is not None
    return isinstance(item, Group) and not item and item.call.endswith("Graph")


def _graphs(text: Text, group: Group) -> Iterator[Candidate]:
    group = _unwrapped(group)
    if group and all(_is(item, ENTRY) for item in group):
        yield _mapping(text, group)
    elif _are_graphs(group):
        each = [list(_graphs(text, item)) for item in group if isinstance(item, Group)]
        firsts = [next((c for c in found if c.is_certain), found[0]) for found in each]
        if any(len(found) > 1 and not first.is_certain for found, first in zip(each, firsts)):
            raise Mismatch(group.line, "one of the graphs is ambiguous; save it alone", WHOLE)
        yield firsts[0]._replace(fills=[fill for first in firsts for fill in first.fills])
    else:
        yield from _sequence(text, group)


def _are_graphs(group: Group) -> bool:
    """Whether each item is a whole graph. Pairs of tuples are edges."""
    if len(group) < 2 or not all(_holds_edges(item) and item and "add_" not in item.call for item in group):
        return False
    return not all(
        _is_edge_of_tuples(item) or item.call == "frozenset" for item in group if isinstance(item, Group)
    )


def _is_edge_of_tuples(item: Group) -> bool:
    if len(item) < 2 or not all(map(_is_list, item[:2])) or item.call.endswith("Graph"):
        return False
    return all(_is(extra, "{") and all(_is(e, ENTRY) for e in extra) for extra in item[2:])


def _sequence(text: Text, group: Group) -> Iterator[Candidate]:
    """Rows of numbers may be a matrix or lists of neighbours as well as edges."""
    found: list[Candidate] = []
    mismatches = []
    readers = [lambda: _edge_candidates(text, group)]
    if group and all(_is_flat(item) and not item.call for item in group):
        rows = [(item.line, list(map(str, item))) for item in group if isinstance(item, Group)]
        readers += [lambda: matrix.of_rows(text, rows), lambda: neighbour_lists.of_rows(text, rows)]
    for reader in readers:
        try:
            found += reader()
        except Mismatch as mismatch:
            mismatches.append(mismatch)
    if not found:
        raise max(mismatches, key=lambda mismatch: mismatch.reach)
    return iter(found)


def _edge_candidates(text: Text, group: Group) -> Iterator[Candidate]:
    edges = _Edges()
    if len(group) == 2 and isinstance(group[1], Group) and _lists_vertices(group[0], group[1]):
        edges.vertices = [_name(vertex, group[0]) for vertex in group[0]]
        _collect(edges, _unwrapped(group[1]))
        known = set(edges.vertices)
        for line, row in edges.rows:
            if not known.issuperset(row[:2]):
                raise Mismatch(line, "an edge ends outside of the list of vertices before it", WHOLE - 2)
    else:
        _collect(edges, group)
    if not edges.rows:
        raise Mismatch(group.line, "the list has no edges", int(bool(group.kind)))
    if not group.kind:
        _check_bare_items(text, edges)
    if (
        (
            len(edges.rows) == 2
            and len(edges.rows[0][1]) == 3
            and all(map(_is_flat, group))
            and group.kind == "["
        )
        and shapes(name for _, row in edges.rows for name in row) == {"0"}
        and _is(group[0], "[")
    ):
        text.doubt(OPTION, group.line, "these may be a row of sources and a row of targets; transpose them")
    return table_candidates(text, Table(edges.rows, OPTION, "list of pairs", vertices=edges.vertices))


def _lists_vertices(first: Value, second: Value) -> TypeGuard[Group]:
    if not (_is_list(first) and _holds_edges(second)) or first.call or "add_" in second.call:
        return False
    return bool(first) and (_is_flat(first) or (len(first) > 2 and all(_is(item, "(") for item in first)))


def _collect(edges: _Edges, group: Group) -> None:
    for index, item in enumerate(group):
        if isinstance(item, str) or item.kind in (ENTRY, KEYWORD):
            has_begun = bool(group.kind) or index > 1
            before = group[index - 1] if index else group
            raise _mismatch(
                item,
                before if isinstance(before, Group) and _is_list(before) else group,
                "an edge",
                has_begun,
            )
        edges.kinds.add(item.kind)
        if item.kind in (CHAIN, DASHES):
            edges.rows += _chain(item)
        elif item.kind == STATEMENT and len(item) == 1:
            edges.vertices.append(_name(item[0], item))
        elif _EDGE_CALL.fullmatch(item.call) if item.call else True:
            edges.rows.append(_edge(item[0] if len(item) == 1 and item.call and _is_list(item[0]) else item))
        elif (call := _VERTEX_CALL.fullmatch(item.call)) and len(item) == 1:
            if call[1] and not (_is_list(item[0]) and not item[0].call):
                raise _mismatch(item[0], item, "a list of vertices")
            edges.vertices += [_name(vertex, item) for vertex in (item[0] if call[1] else item)]
        elif "add_" in item.call:
            _collect(edges, _unwrapped(item))
        else:
            raise _mismatch(item, group, "an edge", bool(edges.rows))


def _edge(item: Group) -> Row:
    """Two names, and perhaps a weight or a label. Attributes are read for their colour alone."""
    if len(item) == 2:
        return item.line, [_name(item[0], item), _name(item[1], item)]
    entries = [entry for extra in item[2:] for entry in (extra if _is(extra, "{") else [extra])]
    if any(not _is(entry, ENTRY) for extra in item[2:] if _is(extra, "{") for entry in extra):
        raise _mismatch(item, item, "an edge as two vertex names, and perhaps a weight")
    words = [entry for entry in entries if not _is(entry, ENTRY, KEYWORD)]
    if len(item) < 2 or len(words) > 1 or not all(isinstance(word, str) for word in words):
        raise _mismatch(item, item, "an edge as two vertex names, and perhaps a weight")
    styles = [
        entry[1] for entry in entries if isinstance(entry, Group) and entry[0] in ("color", "colour", "layer")
    ]
    third = [str(word) for word in styles or words if isinstance(word, str) and word not in ("None", "null")]
    return item.line, [_name(item[0], item), _name(item[1], item), *third[:1]]


def _chain(item: Group) -> Iterator[Row]:
    """The edges of a -- b -- c, and of a -> {b c}."""
    colour = re.findall(r"\bcolor\s*=\s*\"?([#\w]+)", item.attributes)[-1:]
    if len(item) == 2 and isinstance(item[0], str) and _is(item[1], "[", "{"):
        names = [_name(neighbour, item) for neighbour in item[1]]
        if not names:
            raise _mismatch(item[1], item, "neighbours after the arrow")
        return ((item.line, [item[0], name, *colour]) for name in names)
    if (
        any(_is(end, "[", "{") and not end.has_commas for end in item)
        or len({type(e) is Group for e in item}) > 1
    ):
        raise _mismatch(item, item, "one vertex at each end of the arrow")
    names = [_name(end, item) for end in item]
    return ((item.line, [u, v, *colour]) for u, v in itertools.pairwise(names))


def _name(value: Value, around: Group) -> str:
    if isinstance(value, str):
        if not value.strip(".") and not isinstance(value, Quoted):
            raise Mismatch(around.line, "the printout is shortened by dots; save all of it", WHOLE)
        return str(value)
    if not _is_list(value) or value.call or not value or (value.kind != "(" and not _is_flat(value)):
        raise _mismatch(value, around, "a vertex name")
    return tuple_name(repr(str(part)) if isinstance(part, Quoted) else _name(part, value) for part in value)


def _check_bare_items(text: Text, edges: _Edges) -> None:
    """With no bracket around them all, (0, 1) and 1-2 may be names, and words before a semicolon anything."""
    line = edges.rows[0][0]
    pairs = [(row[0], row[1]) for _, row in edges.rows]
    names = {name for pair in pairs for name in pair}
    if edges.vertices and STATEMENT in edges.kinds and edges.kinds.isdisjoint((CHAIN, DASHES)):
        raise Mismatch(line, "a single name stands among the pairs")
    shares_lines = len({number for number, _ in edges.rows}) < len(pairs)
    if shares_lines and CHAIN not in edges.kinds and len(set(pairs)) < len(pairs):
        text.doubt(OPTION, line, "the same pair recurs, as the name of a vertex would", line)
    if STATEMENT in edges.kinds and CHAIN not in edges.kinds and not are_coded(names):
        text.doubt(OPTION, line, "the words between the semicolons may be single names", 0)
    if DASHES in edges.kinds and not re.search(r"\s-\s", text.lines[0][1]):
        is_alike = all(shapes(pair[:1]) == shapes(pair[1:]) for pair in pairs)
        if not is_alike or not (are_coded(names) or len(names) < 2 * len(pairs)):
            text.doubt(OPTION, line, "the dashes may be part of the names", 0)


def _mapping(text: Text, group: Group) -> Candidate:
    entries = [(item[0], item[1], item) for item in group if isinstance(item, Group)]
    if not group.kind and not all(_is_list(value) for _, value, _ in entries):
        raise Mismatch(group.line, "expected a list of neighbours after each colon")
    if any(isinstance(key, str) and key in GRAPH_KEYS for key, _, _ in entries):
        fill = partial(fill_from_json, _as_json(group), None)
        return Candidate(OPTION, "node-link JSON", "nodes and links", [fill], is_certain=True)
    if all(_is_flat(key) and len(key) == 2 and isinstance(value, str) for key, value, _ in entries):
        rows = [(entry.line, [*map(str, key), str(value)]) for key, value, entry in entries]
        return next(table_candidates(text, Table(rows, OPTION, "list of pairs")))
    heads = {_name(key, entry) for key, _, entry in entries}
    if len(heads) < len(entries):
        raise Mismatch(group.line, "a vertex is the key of two lists", WHOLE - 2)
    lists = [
        (entry.line, [_name(key, entry), *_neighbours(value, entry, heads)]) for key, value, entry in entries
    ]
    has_keys = any(_is(item, ENTRY) for _, value, _ in entries if _is_list(value) for item in value)
    if has_keys and all(heads.isdisjoint(row[1:]) for _, row in lists):
        text.doubt(adjacency.OPTION, group.line, "the inner keys look like attributes, not like neighbours")
    adjacency.check_neighbours(text, lists)
    return adjacency.candidate(lists)


def _neighbours(value: Value, entry: Group, heads: set[str]) -> list[str]:
    if isinstance(value, str):
        return [] if value in ("None", "null") else [_name(value, entry)]
    if not _is_list(value):
        raise _mismatch(value, entry, "a list of neighbours")
    if value.call:
        value = _unwrapped(value) if not value or not _is_list(value[0]) or len(value) > 1 else value[0]
    names = [_name(item[0] if _is(item, ENTRY) else item, entry) for item in value]
    weighted = [
        item for item, name in zip(value, names) if _is_flat(item) and len(item) == 2 and name not in heads
    ]
    if weighted and len(weighted) == len(names) and all(item[0] in heads for item in weighted):
        return [str(item[0]) for item in weighted]  # (neighbour, weight)
    return names


def _as_json(value: Value) -> Any:
    """The value that JSON would give for what Python printed."""
    if isinstance(value, Quoted):
        return str(value)
    if isinstance(value, str):
        number = whole(value)
        return {"None": None, "True": True, "False": False}.get(value, value) if number is None else number
    if value.kind in ("{", "") and all(_is(item, ENTRY) for item in value):
        return {_name(item[0], value): _as_json(item[1]) for item in value}
    if not _is_list(value) or value.call:
        raise _mismatch(value, value, "a list, a dict or a name")
    return list(map(_as_json, value))


def _with_counts(candidate: Candidate, counts: list[Group]) -> Candidate:
    """Holds the graph to lines such as `n = 6`, which may also add vertices with no edge."""
    for key, value in counts:
        if (
            not isinstance(key, str)
            or not (_ORDER.fullmatch(key) or _SIZE.fullmatch(key))
            or whole(str(value)) is None
        ):
            raise _mismatch(key, counts[0], "only the graph and its numbers n and m")

    def fill(figure: Figure) -> None:
        candidate.fills[0](figure)
        for count in counts:
            check = figure.complete_to if _ORDER.fullmatch(str(count[0])) else figure.expect_edges
            check(f"line {count.line}", int(str(count[1])))

    return candidate._replace(fills=[fill, *candidate.fills[1:]])
