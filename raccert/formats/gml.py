"""GML, as yEd, OGDF, Gephi and networkx write it. networkx's own reader would round the coordinates."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from typing import NamedTuple

from gmpy2 import mpq

from raccert.errors import InputError
from raccert.formats.assemble import assemble, each_of
from raccert.formats.coordinates import (
    END_MOVED,
    FLATTENED,
    PORT_MOVED,
    ROUNDED,
    decimal,
    decimal_point,
    squared_distance,
    straighten,
)
from raccert.formats.figure import MAX_NESTING, Figure, LineCounter, Link, Node
from raccert.formats.record import Record, Request
from raccert.formats.source import Source
from raccert.model import Point

_SPACE = r"(?:\s|\#[^\n]*+)*+"
# OGDF puts a backslash before a quotation mark, while other tools end strings with a bare backslash.
_STRING = r'"((?:[^"\\]++|\\\\|\\"(?![ \t]*+(?:\n|\Z|\]))|\\)*+)"'
_ITEM = re.compile(
    rf'{_SPACE}(?:([A-Za-z_][\w.-]*+){_SPACE}(?:(\[)|{_STRING}|([^\s\[\]"#]++))|(\])|(\Z)|(\S++))'
)
_CURVES = ("arc", "bezier", "spline", "quadcurve")
_AT_CENTRE = mpq(1, 100)


class _Block(NamedTuple):
    """A list in brackets. Of a repeated key with a plain value, the last counts."""

    key: str
    place: str
    values: dict[str, str]
    blocks: list[_Block]

    def inner(self, key: str) -> _Block:
        return next((block for block in self.blocks if block.key == key), _NOTHING)

    def point(self) -> Point:
        return decimal_point(self.values.get("x"), self.values.get("y"), self.place)

    def needed(self, key: str) -> str:
        if key not in self.values:
            raise InputError(f"{self.place}: this {self.key} has no `{key}`")
        return self.values[key]


_NOTHING = _Block("", "", {}, [])


def records(source: Source, request: Request) -> Iterator[Record]:
    text, assumptions = source.text()
    return each_of(_graphs(text, request, assumptions))


def _graphs(text: str, request: Request, assumptions: tuple[str, ...]) -> Iterator[Record]:
    figure = Figure("GML", request.geometry, assumptions)
    waiting: list[_Block] = []
    groups: dict[str, _Block] = {}
    for block in _blocks(text):
        if block.key == "node" and block.values.get("isgroup") == "1":
            groups[block.needed("id")] = block
        elif block.key == "node":
            _add_node(figure, block)
        elif block.key == "edge":
            if block.needed("source") in figure.nodes and block.needed("target") in figure.nodes:
                _add_edge(figure, block)
            else:
                waiting.append(block)
        elif block.key == "graph":
            ends = {edge.needed(key) for edge in waiting for key in ("source", "target")}
            for name, group in groups.items():
                if name in ends:
                    _add_node(figure, group)
                else:
                    figure.assume("a group with no edge is not a vertex", group.place)
            for edge in waiting:
                _add_edge(figure, edge)
            yield assemble(figure, request)
            figure, waiting, groups = Figure("GML", request.geometry, assumptions), [], {}


def _blocks(text: str) -> Iterator[_Block]:
    """Each list directly inside a graph as it closes, and then the graph. They are not kept."""
    lines = LineCounter(text)
    stack = [_Block("file", "line 1", {}, [])]
    for item in _ITEM.finditer(text):
        key, opening, string, word, closing, end, stray = item.groups()
        if opening:
            stack.append(_Block(key.lower(), lines.place(item.start(1)), {}, []))
            if len(stack) > MAX_NESTING:
                raise InputError(f"{stack[-1].place}: lists are nested more than {MAX_NESTING} deep")
            if key in ("node", "edge") and len(stack) != 3 and stack[-2].key in ("node", "edge", "file"):
                raise InputError(
                    f"{stack[-1].place}: this {key} is not directly in a graph; check the brackets"
                )
        elif key:
            if word in ("node", "edge", "source", "target") or (key in ("node", "edge") and len(stack) == 2):
                raise InputError(f"{lines.place(item.start(1))}: `{key}` lacks its value or its bracket")
            values, key = stack[-1].values, key.lower()
            if key in ("x", "y", "id", "source", "target") and key in values:
                raise InputError(f"{lines.place(item.start(1))}: `{key}` is given twice in one list")
            values[key] = word or html.unescape(string.replace('\\"', '"'))
        elif closing and len(stack) > 1:
            block = stack.pop()
            if len(stack) > 2:
                stack[-1].blocks.append(block)
            elif (stack[1] if len(stack) == 2 else block).key == "graph":
                yield block
        elif end is None:
            place, found = lines.place(item.end()), (stray or closing)[:40]
            raise InputError(f"{place}: expected a GML key and its value, found {found!r}; is it cut short?")
    if len(stack) > 1:
        raise InputError(
            f"{stack[-1].place}: the `{stack[-1].key} [` here is never closed; is the file cut short?"
        )


def _colour(block: _Block) -> str | None:
    return (
        block.inner("graphics").values.get("fill") or block.values.get("colour") or block.values.get("color")
    )


def _add_node(figure: Figure, block: _Block) -> None:
    graphics = block.inner("graphics")
    point = None
    for holder in (graphics, graphics.inner("center"), block) if figure.geometry else ():
        if "x" in holder.values or "y" in holder.values:
            point = holder.point()
            figure.y_down = holder is not block
            if decimal(holder.values.get("z", "0"), holder.place):
                figure.assume(FLATTENED, holder.place)
            break
    label = block.values.get("label") or block.inner("labelgraphics").values.get("text")
    figure.add_node(
        block.needed("id"), Node(block.place, point, label, _colour(block), block.values.get("layer"))
    )


def _add_edge(figure: Figure, block: _Block) -> None:
    u, v = block.needed("source"), block.needed("target")
    link = Link(block.place, u, v, (), _colour(block), block.values.get("layer"))
    ends = figure.ends(link)
    figure.add_link(link._replace(bends=_bends(figure, link, block, *ends)) if ends else link)


def _bends(figure: Figure, link: Link, block: _Block, start: Point, end: Point) -> tuple[Point, ...]:
    graphics = block.inner("graphics")
    bends = [point.point() for point in graphics.inner("line").blocks if point.key == "point"]
    if len(bends) > 1 and bends[0] == end and bends[-1] == start:
        bends.reverse()
    # A Line may or may not repeat the two centres.
    for index, centre in (0, start), (-1, end):
        if bends and bends[index] == centre:
            del bends[index]
        elif bends and (gap := squared_distance(bends[index], centre)) <= _AT_CENTRE**2:
            if 1000**2 * gap > squared_distance(start, end):
                continue  # a tiny drawing, where this is a true bend
            del bends[index]
            figure.assume(END_MOVED, link, gap)
    if any(decimal(value, link.place) for value in block.inner("edgeanchor").values.values()):
        figure.assume(PORT_MOVED, link)
    shape = graphics.values.get("type", "").lower()
    if shape == "arc" and decimal(graphics.values.get("archeight", "1"), link.place):
        raise figure.curve_error(link, "an arc")
    if shape in _CURVES or graphics.values.get("smooth") == "1":
        straighten(figure, link, [start, *bends, end], f"type {shape}" if shape in _CURVES else "smooth")
        return ()
    if bends and graphics.values.get("smoothbends") == "1":
        figure.assume(ROUNDED, link)
    return tuple(bends)
