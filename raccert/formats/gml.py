"""GML, as yEd, OGDF, Gephi and networkx write it. networkx's own reader would round the coordinates."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from gmpy2 import mpq

from raccert.errors import InputError
from raccert.formats.assemble import assemble, each_of
from raccert.formats.coordinates import (
    CLOSED_GROUP,
    END_MOVED,
    FLATTENED,
    attribute_point,
    decimal,
    decimal_point,
    exact_point,
    listed_points,
    squared_distance,
    straighten,
    without_numpy,
)
from raccert.formats.figure import MAX_NESTING, Figure, LineCounter, Link, Node
from raccert.formats.ports import Box, doubt_rounded_bends, lead_in_boxes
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
_LISTS = ("pos", "bends")  # networkx writes a list as its key, again and again
_AT_CENTRE = mpq(1, 100)


class _Block(NamedTuple):
    """A list in brackets. Of a repeated key with a plain value, the last counts, but for `_LISTS`."""

    key: str
    place: str
    values: dict[str, str]
    blocks: list[_Block]

    def inner(self, key: str) -> _Block:
        return next((block for block in self.blocks if block.key == key), _NOTHING)

    def listed(self, key: str) -> str:
        return " ".join(block.values.get("", "") for block in self.blocks if block.key == key).strip()

    def point(self) -> Point:
        return decimal_point(self.values.get("x"), self.values.get("y"), self.place)

    def needed(self, key: str) -> str:
        if key not in self.values:
            raise InputError(f"{self.place}: this {self.key} has no `{key}`")
        return self.values[key]


_NOTHING = _Block("", "", {}, [])


@dataclass
class _Graph:
    figure: Figure
    waiting: list[_Block] = field(default_factory=list)  # edges that came before their nodes
    groups: dict[str, _Block] = field(default_factory=dict)
    boxes: dict[str, Box] = field(default_factory=dict)
    rounded: list[Link] = field(default_factory=list)


def records(source: Source, request: Request) -> Iterator[Record]:
    text, assumptions = source.text()
    return each_of(_graphs(text, request, assumptions))


def _graphs(text: str, request: Request, assumptions: tuple[str, ...]) -> Iterator[Record]:
    graph = _Graph(Figure("GML", request.geometry, assumptions))
    for block in _blocks(text):
        if block.key == "node" and block.values.get("isgroup") == "1":
            graph.groups[block.needed("id")] = block
        elif block.key == "node":
            _add_node(graph, block)
        elif block.key == "edge":
            if block.needed("source") in graph.figure.nodes and block.needed("target") in graph.figure.nodes:
                _add_edge(graph, block)
            else:
                graph.waiting.append(block)
        elif block.key == "graph":
            yield assemble(_finished(graph), request)
            graph = _Graph(Figure("GML", request.geometry, assumptions))


def _finished(graph: _Graph) -> Figure:
    figure = graph.figure
    ends = {edge.needed(key) for edge in graph.waiting for key in ("source", "target")}
    for name, group in graph.groups.items():
        if figure.geometry and group.inner("graphics").values.get("closed") == "1":
            raise InputError(f"{group.place}: {CLOSED_GROUP}")
        if name in ends:
            _add_node(graph, group)
        else:
            figure.assume("a group with no edge is not a vertex", group.place)
    for edge in graph.waiting:
        _add_edge(graph, edge)
    doubt_rounded_bends(figure, graph.rounded)
    return figure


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
            value = word or html.unescape(string.replace('\\"', '"'))
            if word and word[-1] == ")":
                value = without_numpy(word)
            if key not in _LISTS:
                values[key] = value
            elif value != "_networkx_list_start":
                stack[-1].blocks.append(_Block(key, stack[-1].place, {"": value}, []))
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


def _add_node(graph: _Graph, block: _Block) -> None:
    figure, graphics = graph.figure, block.inner("graphics")
    name = block.values.get("id")
    if name is None:  # GML lets a node with no edge go without
        name = f"unnamed {len(figure.nodes)}"
    holders = (graphics, graphics.inner("center"), block, block.inner("pos"))
    holder = next((holder for holder in holders if "x" in holder.values or "y" in holder.values), None)
    point, listed = None, block.listed("pos")
    figure.has_coordinates |= bool(holder or listed)
    if holder and figure.geometry:
        point = holder.point()
        figure.y_down = holder is holders[0] or holder is holders[1]
        if decimal(holder.values.get("z", "0"), holder.place):
            figure.assume(FLATTENED, holder.place)
        if "w" in graphics.values and "h" in graphics.values:
            size = decimal_point(graphics.values["w"], graphics.values["h"], graphics.place)
            graph.boxes[name] = Box(size, graphics.values.get("type", "rectangle"))
    elif listed and figure.geometry:
        point = attribute_point(listed, block.place)
    label = block.values.get("label") or block.inner("labelgraphics").values.get("text")
    figure.add_node(name, Node(block.place, point, label, _colour(block), block.values.get("layer")))


def _add_edge(graph: _Graph, block: _Block) -> None:
    u, v = block.needed("source"), block.needed("target")
    link = Link(block.place, u, v, (), _colour(block), block.values.get("layer"))
    ends, graphics = graph.figure.ends(link), block.inner("graphics").values
    if graphics.get("visible") == "0" or graphics.get("stipple") == "None":
        graph.figure.assume("an invisible edge is left out", link)
        return
    if ends:
        link = link._replace(bends=_bends(graph, link, block, *ends))
    if link.bends and graphics.get("smoothbends") == "1":
        graph.rounded.append(link)
    graph.figure.add_link(link)


def _bends(graph: _Graph, link: Link, block: _Block, start: Point, end: Point) -> tuple[Point, ...]:
    figure, graphics = graph.figure, block.inner("graphics")
    bends = [point.point() for point in graphics.inner("line").blocks if point.key == "point"]
    if not bends and (listed := block.listed("bends")):
        bends = listed_points(listed, link.place)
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
    anchor = block.inner("edgeanchor")
    ink = [_port(graph, link.u, start, anchor, "source"), *bends, _port(graph, link.v, end, anchor, "target")]
    shape = graphics.values.get("type", "").lower()
    if shape == "arc" and decimal(graphics.values.get("archeight", "1"), link.place):
        raise figure.curve_error(link, "an arc")
    if shape in _CURVES or graphics.values.get("smooth") == "1":
        straighten(figure, link, ink, f"type {shape}" if shape in _CURVES else "smooth")
        del ink[1:-1]
    return lead_in_boxes(figure, link, ink, graph.boxes)


def _port(graph: _Graph, name: str, centre: Point, anchor: _Block, side: str) -> Point:
    """yEd measures a port from the centre, in halves of the node's width and height."""
    if not anchor.values:
        return centre
    x, y = (decimal(anchor.values.get(axis + side, "0"), anchor.place) for axis in "xy")
    if not x and not y:
        return centre
    if name not in graph.boxes:
        raise InputError(
            f"{anchor.place}: the edge has a port, but its {side} has no size; give it `w` and `h`"
        )
    width, height = graph.boxes[name].size
    return exact_point((centre[0] + mpq(x * width) / 2, centre[1] + mpq(y * height) / 2))
