"""Other tools' JSON with nodes and edges: GEG, the Graph Drawing Contest, networkx, d3 and Cytoscape."""

from __future__ import annotations

from decimal import Decimal
from typing import Any

from gmpy2 import mpq

from raccert.errors import InputError
from raccert.formats.coordinates import decimal, from_source, squared_distance
from raccert.formats.figure import Figure, Link, Node, tuple_name
from raccert.formats.json_dialects import END_KEYS, Dialect, Item, dialect_of
from raccert.formats.ports import lead_in
from raccert.formats.svg_path import polyline
from raccert.model import Number, Point
from raccert.model.jsontext import check_free_form
from raccert.numbers import describe_value, format_number

_Object = dict[str, Any]
_ID_KEYS = ("id", "key", "name", "label")
_POSITION_KEYS = ("position", "pos", "x", "y")


def fill_from_json(top: Any, format: str | None, figure: Figure) -> None:
    dialect = dialect_of(top)
    figure.format, figure.y_down = dialect.format, dialect.y_down
    figure.has_coordinates = any(key in node for _, node in dialect.nodes or () for key in _POSITION_KEYS)
    if figure.geometry and figure.has_coordinates and dialect.routing:
        raise InputError(
            f"the style says {dialect.routing}, so Cytoscape routes the edges and the file does not hold their "
            "shape; export the picture as SVG, or give the file to `draw` or `solve`, which use only its graph"
        )
    ends = [_ends(edge, place) for place, edge in dialect.edges]
    names, by_position = _vertex_names(figure, dialect, ends, format)
    used = {end for pair in ends for end in pair}
    groups = {
        str(node["parent"]) for _, node in dialect.nodes or () if dialect.has_groups and "parent" in node
    }
    for name, (place, node) in zip(names, dialect.nodes or ()):
        if name in groups and name not in used:
            figure.assume("a group with no edge is not a vertex", place)
            continue
        point = _position(node, place) if figure.geometry else None
        label = node.get("name") if dialect.has_groups or not _has_id(node) else None
        figure.add_node(name, Node(place, point, label if isinstance(label, str) else None, *_style(node)))
    for (u, v), (place, edge) in zip(ends, dialect.edges):
        if by_position:
            u, v = names[int(u)], names[int(v)]
        elif dialect.nodes is None:
            figure.mention(place, u)
            figure.mention(place, v)
        link = Link(place, u, v, (), *_style(edge))
        points = figure.ends(link)
        figure.add_link(link._replace(bends=_bends(figure, link, edge, *points)) if points else link)
    if dialect.order is not None:
        figure.complete_to(*dialect.order)
    if dialect.format in ("contest JSON", "node-link JSON") and isinstance(top, dict):
        _contest_limits(figure, top)


def _has_id(node: _Object) -> bool:
    return "id" in node or "key" in node


def _ends(edge: _Object, place: str) -> tuple[str, str]:
    keys = next((keys for keys in END_KEYS if keys[0] in edge), END_KEYS[0])
    return _name(edge, keys[0], place), _name(edge, keys[1], place)


def _vertex_names(
    figure: Figure, dialect: Dialect, ends: list[tuple[str, str]], format: str | None
) -> tuple[list[str], bool]:
    """The name of each node, and whether the links give positions in that list instead, as d3 allows."""
    nodes: list[Item] = dialect.nodes or []
    key = next((key for key in _ID_KEYS if any(key in node for _, node in nodes)), None)
    positions = list(map(str, range(len(nodes))))
    if key in ("name", "label") and not all(key in node for _, node in nodes):
        key = None
    names = [_name(node, key, place) for place, node in nodes] if key else positions
    used = {end for pair in ends for end in pair}
    fit_names, fit_positions = used <= set(names), used <= set(positions)
    if key in ("name", "label") and len(set(names)) < len(names) and fit_positions:
        return positions, False
    if (
        (format == "node-link" and any(map(str.isdigit, names)))
        or not fit_positions
        or all(names[int(end)] == end for end in used)
    ):
        return names, False
    if format == "d3" or (not fit_names and not any(map(str.isdigit, names))):
        figure.assume("the links give the positions of their ends in the list of nodes, counted from 0")
        return names, True
    if key == "id" and fit_names:
        return names, False
    raise InputError(
        f"the file is ambiguous, so choose how to read it: --format node-link if the links name their ends by "
        f"`{key}`{'' if fit_names else ', though some end is then no node'}; or --format d3 if they give "
        "positions in the list of nodes"
    )


def _is_number(value: Any) -> bool:
    return type(value) in (int, Decimal)


def _name(item: _Object, key: str, place: str) -> str:
    value = item.get(key)
    if isinstance(value, dict):  # d3's simulation puts the node itself in a link
        value = next((value[key] for key in (*_ID_KEYS[:2], "index", "name") if key in value), None)
    if isinstance(value, str):
        return value
    if isinstance(value, list) and value:
        check_free_form(value, place)
        return _tuple_name(value, place)
    if not _is_number(value):
        raise InputError(f'{place}: expected a string or a number under the key "{key}"')
    return format_number(_number(value, place))


def _tuple_name(value: Any, place: str) -> str:
    if isinstance(value, list):
        return tuple_name(_tuple_name(part, place) for part in value)
    if isinstance(value, dict):
        raise InputError(f"{place}: expected strings and numbers in the name of a vertex")
    return (
        format_number(value) if type(value) is int else repr(value) if isinstance(value, str) else str(value)
    )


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


def set_grid(figure: Figure, width: int, height: int) -> None:
    """A contest's width and height are the largest coordinates allowed, counted from zero."""
    if not figure.geometry:
        figure.assume(f"width {width} and height {height} are left out, since only the graph is used")
        return
    figure.grid = (width + 1, height + 1)
    figure.assume(f"width {width} and height {height} claim a grid of {width + 1} × {height + 1} lines")
