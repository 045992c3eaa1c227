"""Problems and certificates, to and from their JSON format."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from raccert.errors import InputError
from raccert.model import Document, Edge, Graph, Number, Point
from raccert.model.conditions import CONDITIONS
from raccert.model.coordinates import unpacked
from raccert.model.jsontext import check_free_form, parse_json, to_json_text
from raccert.model.validation import validate
from raccert.numbers import Allowance, abridge, describe_value, exact, format_coordinate, format_number

__all__ = ["dumps", "from_json", "loads", "number_to_json", "parse_json", "to_json"]

VERSION = 1
_FLAGS = {"right_angles": True, "fixed_edges": False, "outer_vertex": False}
_KEYS = ("raccert", "kind", "graphs", "points", "grid", *_FLAGS, "faces", *CONDITIONS, "refutation", "meta")
_GRAPH_KEYS = ("edges", "vertices", "name", "max_bends", "max_bent_edges", "points")
_TYPE_NAMES = {dict: "an object", list: "a list", str: "a string", int: "an integer", bool: "true or false"}
_LISTS = (list, tuple)  # a dict made in Python often has tuples
_SAFE_INTEGER = 2**53  # larger ones are written as strings, which no JSON reader rounds


def loads(text: str) -> Document:
    return from_json(parse_json(text))


def from_json(value: Any) -> Document:
    document = unvalidated(value)
    validate(document)
    return document


def unvalidated(value: Any) -> Document:
    """The keys and their types are checked, but not whether the parts fit together."""
    top = _typed(value, dict, "the document")
    if "raccert" in top and _typed(top["raccert"], int, "raccert") != VERSION:
        found = describe_value(top["raccert"])
        raise InputError(f"raccert: format version {found} is unknown; this release reads version {VERSION}")
    _check_keys(top, _KEYS, _KEYS[:3], "the document")
    allowance = Allowance()
    graphs = _typed(top["graphs"], list, "graphs")
    fields = {key: _typed(top[key], bool, key) for key in _FLAGS if key in top}
    if "points" in top:
        fields["points"] = _points(top["points"], "points", allowance)
    if "grid" in top:
        fields["grid"] = tuple(_typed(size, int, "grid") for size in _typed(top["grid"], list, "grid"))
    if "faces" in top:
        fields["faces"] = tuple(
            _face(f, f"faces[{i}]") for i, f in enumerate(_typed(top["faces"], list, "faces"))
        )
    fields.update(conditions_from_json(top, allowance))
    if "refutation" in top:
        fields["refutation"] = _typed(top["refutation"], dict, "refutation")
    for key in ("refutation", "meta"):
        check_free_form(top.get(key), key)
    return Document(
        _typed(top["kind"], str, "kind"),
        tuple(_graph(graph, f"graphs[{i}]", allowance) for i, graph in enumerate(graphs)),
        meta=top.get("meta"),
        **fields,
    )


def conditions_from_json(top: Mapping[str, Any], allowance: Allowance) -> dict[str, Any]:
    """The conditions among the keys of a document, as its fields."""
    fields: dict[str, Any] = {}
    if "pins" in top:
        fields["pins"] = _points(top["pins"], "pins", allowance)
    if "rotation" in top:
        orders = _typed(top["rotation"], dict, "rotation")
        centres = _names(list(orders), "rotation")
        if len(set(centres)) < len(centres):
            raise InputError("rotation: a vertex has two rotations")
        fields["rotation"] = {
            v: _names(order, f"rotation[{describe_value(v)}]") for v, order in zip(centres, orders.values())
        }
    if "hull" in top:
        fields["hull"] = _names(top["hull"], "hull")
    if "max_crossings" in top:
        fields["max_crossings"] = _typed(top["max_crossings"], int, "max_crossings")
    for key, read in ("uncrossed", _pair), ("must_cross", _edge_pair), ("may_cross", _edge_pair):
        if key in top:
            fields[key] = tuple(
                read(item, f"{key}[{i}]") for i, item in enumerate(_typed(top[key], list, key))
            )
    return fields


def _pair(value: Any, place: str) -> tuple[str, ...]:
    if type(value) not in _LISTS or len(value) != 2:
        raise InputError(f"{place}: expected an edge [u, v], found {describe_value(value)}")
    return _names(value, place)


def _edge_pair(value: Any, place: str) -> tuple[tuple[str, ...], ...]:
    if type(value) not in _LISTS or len(value) != 2 or type(value[0]) not in _LISTS:
        raise InputError(f"{place}: expected two edges [[u, v], [x, y]], found {describe_value(value)}")
    return tuple(_pair(edge, place) for edge in value)


def _typed(value: Any, wanted: type, place: str) -> Any:
    if type(value) is not wanted and not (wanted is list and type(value) in _LISTS):
        raise InputError(f"{place}: expected {_TYPE_NAMES[wanted]}, found {describe_value(value)}")
    return value


def _check_keys(value: dict[str, Any], known: tuple[str, ...], required: tuple[str, ...], place: str) -> None:
    for key in value:
        if key not in known:
            from difflib import get_close_matches

            close = get_close_matches(abridge(str(key)), known, 1)
            advice = (
                f"did you mean {close[0]!r}?" if close else "free-form data belongs in the top-level 'meta'"
            )
            raise InputError(f"{place}: unknown key {describe_value(key)}; {advice}")
    for key in required:
        if key not in value:
            raise InputError(f"{place}: the key {key!r} is missing")


def _graph(value: Any, place: str, allowance: Allowance) -> Graph:
    _check_keys(_typed(value, dict, place), _GRAPH_KEYS, ("edges",), place)
    edges = []
    for index, edge in enumerate(_typed(value["edges"], list, f"{place}.edges")):
        try:
            if type(edge) not in _LISTS or len(edge) < 2:
                raise InputError(f"expected [u, v, bend, ...], found {describe_value(edge)}")
            bends = tuple([_point(bend, allowance) for bend in edge[2:]]) if len(edge) > 2 else ()
            edges.append(Edge(_name(edge[0]), _name(edge[1]), bends))
        except InputError as error:
            raise InputError(f"{place}.edges[{index}]: {error}") from None
    return Graph(
        tuple(edges),
        _names(value.get("vertices", []), f"{place}.vertices"),
        _typed(value["name"], str, f"{place}.name") if "name" in value else None,
        _typed(value["max_bends"], int, f"{place}.max_bends") if "max_bends" in value else None,
        _points(value["points"], f"{place}.points", allowance) if "points" in value else None,
        _typed(value["max_bent_edges"], int, f"{place}.max_bent_edges")
        if "max_bent_edges" in value
        else None,
    )


def _name(value: Any) -> str:
    if type(value) is str:
        return value
    if type(value) is int:
        return format_number(value)
    raise InputError(f"expected a vertex name (a string or an integer), found {describe_value(value)}")


def _names(value: Any, place: str) -> tuple[str, ...]:
    names = _typed(value, list, place)
    try:
        return tuple(map(_name, names))
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def _face(value: Any, place: str) -> tuple[str, ...]:
    walk = _names(value, place)
    return walk[:-1] if len(walk) > 1 and walk[0] == walk[-1] else walk


def _point(value: Any, allowance: Allowance) -> Point:
    if (type(value) not in _LISTS and type(value := unpacked(value)) is not tuple) or len(value) != 2:
        raise InputError(f"expected a point [x, y], found {describe_value(value)}")
    return exact(value[0], allowance), exact(value[1], allowance)


def _points(value: Any, place: str, allowance: Allowance) -> dict[str, Point]:
    points = {}
    for key, point in _typed(value, dict, place).items():
        try:
            if _name(key) in points:
                raise InputError("this vertex has two points")
            points[_name(key)] = _point(point, allowance)
        except InputError as error:
            raise InputError(f"{place}[{describe_value(key)}]: {error}") from None
    return points


def number_to_json(value: Number) -> int | str:
    value = exact(value)
    return value if type(value) is int and abs(value) < _SAFE_INTEGER else format_coordinate(value)


def point_to_json(point: Point) -> list[int | str]:
    return [number_to_json(point[0]), number_to_json(point[1])]


def _points_to_json(points: Mapping[str, Point]) -> dict[str, list[int | str]]:
    return {name: point_to_json(point) for name, point in points.items()}


def _graph_to_json(graph: Graph) -> dict[str, Any]:
    ends = {end for edge in graph.edges for end in edge[:2]}
    fields = {
        "name": graph.name,
        "max_bends": graph.max_bends,
        "max_bent_edges": graph.max_bent_edges,
        "vertices": [v for v in graph.vertices if v not in ends] or None,
        "edges": [[u, v, *map(point_to_json, bends)] for u, v, bends in graph.edges],
        "points": None if graph.points is None else _points_to_json(graph.points),
    }
    return {key: value for key, value in fields.items() if value is not None}


def _as_lists(value: Any) -> Any:
    return list(map(_as_lists, value)) if type(value) in _LISTS else value


def _conditions_to_json(document: Document) -> dict[str, Any]:
    fields = {key: _as_lists(getattr(document, key)) for key in CONDITIONS}
    if document.pins is not None:
        fields["pins"] = _points_to_json(document.pins)
    if document.rotation is not None:
        fields["rotation"] = {v: list(order) for v, order in document.rotation.items()}
    return fields


def to_json(document: Document) -> dict[str, Any]:
    fields = {
        "raccert": VERSION,
        "kind": document.kind,
        **{key: not default for key, default in _FLAGS.items() if getattr(document, key) != default},
        "grid": None if document.grid is None else list(document.grid),
        "meta": document.meta,
        "graphs": [_graph_to_json(graph) for graph in document.graphs],
        "faces": None if document.faces is None else [list(face) for face in document.faces],
        **_conditions_to_json(document),
        "points": None if document.points is None else _points_to_json(document.points),
        "refutation": document.refutation,
    }
    return {key: value for key, value in fields.items() if value is not None}


def dumps(document: Document, one_line: bool = False) -> str:
    """The file's text: a line for each key and graph, or with `one_line` a line of JSON Lines, without its end."""
    fields = to_json(document)
    if one_line:
        return to_json_text(fields)
    texts = {key: to_json_text(value) for key, value in fields.items() if key != "graphs"}
    texts["graphs"] = "[\n" + ",\n".join(f"    {to_json_text(graph)}" for graph in fields["graphs"]) + "\n  ]"
    return "{\n" + ",\n".join(f'  "{key}": {texts[key]}' for key in fields) + "\n}\n"
