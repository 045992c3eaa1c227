"""JSON with `nodes` and `edges`: GEG, the Graph Drawing Contest's, and networkx's node-link data."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from gmpy2 import mpq

from raccert.errors import InputError
from raccert.formats.assemble import assemble
from raccert.formats.contest_text import set_grid
from raccert.formats.coordinates import decimal, from_source, squared_distance
from raccert.formats.figure import Figure, Link, Node
from raccert.formats.ports import lead_in
from raccert.formats.record import Record, Request
from raccert.formats.svg_path import polyline
from raccert.model import Number, Point
from raccert.numbers import describe_value, format_number

_Object = dict[str, Any]


def read_json_graph(top: _Object, request: Request, assumptions: tuple[str, ...]) -> Record:
    nodes = list(_objects(top, "nodes"))
    edges = list(_objects(top, "links" if "links" in top and "edges" not in top else "edges"))
    is_geg = any("position" in node for _, node in nodes) or any("path" in edge for _, edge in edges)
    figure = Figure("GEG" if is_geg else "contest JSON", request.geometry, assumptions)
    figure.y_down = is_geg
    figure.has_coordinates = any(key in node for _, node in nodes for key in ("position", "pos", "x"))
    for place, node in nodes:
        point = _position(node, place) if request.geometry else None
        figure.add_node(_name(node, "id", place), Node(place, point, None, *_style(node)))
    for place, edge in edges:
        link = Link(place, _name(edge, "source", place), _name(edge, "target", place), (), *_style(edge))
        ends = figure.ends(link)
        figure.add_link(link._replace(bends=_bends(figure, link, edge, *ends)) if ends else link)
    if not is_geg:
        _contest_limits(figure, top)
    return assemble(figure, request)


def _objects(top: _Object, key: str) -> Iterator[tuple[str, _Object]]:
    if not isinstance(top.get(key), list):
        raise InputError(f'expected a list under the key "{key}", as in GEG and contest files')
    for index, item in enumerate(top[key]):
        if not isinstance(item, dict):
            raise InputError(f"{key}[{index}]: expected an object")
        yield f"{key}[{index}]", item


def _is_number(value: Any) -> bool:
    return type(value) in (int, Decimal)


def _name(item: _Object, key: str, place: str) -> str:
    value = item.get(key)
    if isinstance(value, str):
        return value
    if not _is_number(value):
        raise InputError(f'{place}: expected a string or a number under the key "{key}"')
    return format_number(_number(value, place))


def _style(item: _Object) -> tuple[str | None, ...]:
    colour = next((item[key] for key in ("colour", "color", "stroke") if key in item), None)
    return tuple(
        value if isinstance(value, str) else describe_value(value) if _is_number(value) else None
        for value in (colour, item.get("layer"))
    )


def _number(value: Any, place: str) -> Number:
    if isinstance(value, str) or value is None:
        return decimal(value, place)
    if not _is_number(value):
        raise InputError(f"{place}: expected a number as a coordinate")
    return decimal(str(value), place) if isinstance(value, Decimal) else value


def _point(value: Any, place: str) -> Point:
    if isinstance(value, dict):
        value = [value.get("x"), value.get("y")]
    if not isinstance(value, list) or len(value) != 2:
        raise InputError(f'{place}: expected a point as [x, y] or {{"x": …, "y": …}}')
    return _number(value[0], place), _number(value[1], place)


def _position(node: _Object, place: str) -> Point | None:
    for key in ("position", "pos"):
        if key in node:
            return _point(node[key], f"{place}.{key}")
    return _point(node, place) if "x" in node or "y" in node else None


def _bends(figure: Figure, link: Link, edge: _Object, start: Point, end: Point) -> tuple[Point, ...]:
    if edge.get("path") in (None, ""):
        bends = edge.get("bends")
        if bends is not None and not isinstance(bends, list):
            raise InputError(f"{link.place}.bends: expected a list of points")
        return tuple(_point(bend, f"{link.place}.bends[{i}]") for i, bend in enumerate(bends or ()))
    if not isinstance(edge["path"], str):
        raise InputError(f'{link.place}.path: expected SVG path data such as "M0,0 L1,1"')
    route = from_source(polyline(figure, link, edge["path"]) or [start, end], start, end)
    for drawn, vertex, name in (route[0], start, link.u), (route[-1], end, link.v):
        if drawn != vertex and 4 * squared_distance(drawn, vertex) > squared_distance(start, end):
            raise InputError(f"{link.place}: the path ends far from its vertex {name!r}; extend it there")
    return lead_in(figure, link, route, mpq(abs(end[0] - start[0]) + abs(end[1] - start[1])) / 10_000)


def _contest_limits(figure: Figure, top: _Object) -> None:
    def limit(*keys: str) -> int | None:
        for key in keys:
            if top.get(key) is not None:
                value = _number(top[key], key) if _is_number(top[key]) else None
                if not isinstance(value, int) or not 0 <= value < 10**100:
                    raise InputError(f"{key}: expected a whole number that is not negative")
                return value
        return None

    figure.max_bends = limit("bends")
    width, height = limit("width", "xdimension"), limit("height", "ydimension")
    if width is not None and height is not None:
        set_grid(figure, width, height)
    elif width is not None or height is not None:
        figure.assume("the grid is left out of the claim, since only one of its sides is given")
    if "points" in top:
        figure.assume("the point set under `points` is not part of the claim")
