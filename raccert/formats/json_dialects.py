"""Finds the nodes and the edges in each tool's JSON, and makes sure that no others are left over."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from raccert.errors import InputError

Item = tuple[str, dict[str, Any]]  # a node or an edge, and its place
END_KEYS = (("source", "target"), ("from", "to"), ("src", "dst"), ("Source", "Target"), ("u", "v"))
_NODE_KEYS = ("nodes", "vertices")
_EDGE_KEYS = ("edges", "links", "arcs", "edge_list", "adjacency")
_ORDER_KEYS = ("n", "order", "num_nodes", "num_vertices", *_NODE_KEYS)
GRAPH_KEYS = frozenset((*_NODE_KEYS, *_EDGE_KEYS, "elements"))
_INNER_EDGE_KEYS = (
    "children",
    "neighbors",
    "neighbours",
    "adjacency",
    "adjacencies",
    "edges",
    "links",
    "nodes",
)


class Dialect(NamedTuple):
    format: str
    nodes: list[Item] | None  # None if the vertices are just the ends of the edges
    edges: list[Item]
    y_down: bool = False
    order: tuple[str, int] | None = None  # a stated number of vertices, and its place
    has_groups: bool = False
    routing: str | None = None  # a style under which the tool bends the edges


def graphs_in(value: Any) -> list[Any]:
    """The graphs of nodes and edges in a JSON value; none if it is made of plain lists and dicts."""
    if isinstance(value, dict):
        _refuse_by_name(value)
        inner = value.get("graph")
        if GRAPH_KEYS.isdisjoint(value) and isinstance(inner, dict) and not GRAPH_KEYS.isdisjoint(inner):
            _refuse_other_edges(value, {"graph"})
            return [inner]
        return [] if GRAPH_KEYS.isdisjoint(value) and not _end_keys(value) else [value]
    if not isinstance(value, list) or not value or not all(isinstance(item, dict) for item in value):
        return []
    if not GRAPH_KEYS.isdisjoint(value[0]):
        return value
    return [value] if _end_keys(value[0]) or "data" in value[0] else []


def _refuse_by_name(top: dict[str, Any]) -> None:
    if top.get("type") == "excalidraw":
        raise InputError("this is an Excalidraw scene, which is not read; export it as SVG")
    if top.get("type") == "FeatureCollection":
        raise InputError("this is GeoJSON, which is not read; save the network as GraphML or as an edge list")
    if "_subgraph_cnt" in top:
        raise InputError("this is Graphviz's JSON, which is not read; write DOT with -Tdot")
    if "children" in top and "nodes" not in top:
        raise InputError("this is nested JSON, as of ELK or of a tree, which is not read; save it as GraphML")


def _end_keys(item: dict[str, Any]) -> tuple[str, str] | None:
    """Vertices named u and v are common, so those keys count only beside plain values."""
    for keys in END_KEYS:
        if all(key in item for key in keys) and (keys[0] != "u" or not isinstance(item["u"], list | dict)):
            return keys
    return None


def dialect_of(top: Any) -> Dialect:
    if isinstance(top, list):
        is_cytoscape = "data" in top[0] and not _end_keys(top[0])
        return (
            _cytoscape({"elements": top})
            if is_cytoscape
            else Dialect("node-link JSON", None, _edges(top, ""))
        )
    if "elements" in top:
        return _cytoscape(top)
    if GRAPH_KEYS.isdisjoint(top):
        return Dialect("node-link JSON", None, _columns(top))
    node_key = next((key for key in _NODE_KEYS if isinstance(top.get(key), list | dict)), None)
    edge_keys = [key for key in _EDGE_KEYS if isinstance(top.get(key), list | dict)]
    edge_key = next((key for key in edge_keys if top[key]), edge_keys[0] if edge_keys else "edges")
    _refuse_other_edges(top, {node_key, edge_key})
    nodes = _nodes(top[node_key], node_key) if node_key else None
    if nodes and all(node.keys() & {"data"} and "id" not in node for _, node in nodes):
        return _cytoscape({"elements": top})
    if edge_key == "adjacency" and edge_keys:
        edges = list(_adjacent(top["adjacency"], nodes))
    else:
        edges = _edges(top.get(edge_key), edge_key)
    order = next(
        ((key, top[key]) for key in _ORDER_KEYS if type(top.get(key)) is int and nodes is None), None
    )
    if any("position" in node for _, node in nodes or ()) or any("path" in edge for _, edge in edges):
        return Dialect("GEG", nodes, edges, y_down=True)
    is_contest = edge_key == "edges" and "directed" not in top and any("x" in node for _, node in nodes or ())
    return Dialect("contest JSON" if is_contest else "node-link JSON", nodes, edges, order=order)


def _refuse_other_edges(top: dict[str, Any], used: set[str | None]) -> None:
    for key, value in top.items():
        if key in used or not isinstance(value, list | dict) or not value:
            continue
        first = value[0] if isinstance(value, list) else None
        is_named = key in GRAPH_KEYS or key.lower().endswith(("edges", "links", "nodes"))
        if is_named or (isinstance(first, dict) and _end_keys(first)):
            raise InputError(f'the key "{key[:40]}" holds further nodes or edges; put them all in one list')


def _nodes(value: Any, key: str) -> list[Item]:
    if isinstance(value, dict):  # by id, as in the JSON Graph Format
        value = [
            {**node, "id": name} if isinstance(node, dict) else {"id": name, "pos": node}
            for name, node in value.items()
        ]
    nodes = []
    for index, node in enumerate(value):
        place = f"{key}[{index}]"
        if isinstance(node, list) and len(node) == 2 and isinstance(node[1], dict):
            node = {**node[1], "id": node[0]}
        node = node if isinstance(node, dict) else {"id": node}
        node = node["attributes"] | node if isinstance(node.get("attributes"), dict) else node
        for inner in _INNER_EDGE_KEYS:
            if inner in node and isinstance(node[inner], list | dict) and node[inner]:
                raise InputError(
                    f'{place}: the key "{inner}" of a node is not read; list all edges under "edges"'
                )
        nodes.append((place, node))
    return nodes


def _edges(value: Any, key: str) -> list[Item]:
    if isinstance(value, dict) and value and all(isinstance(edge, dict) for edge in value.values()):
        value = list(value.values())
    if not isinstance(value, list):
        raise InputError(
            'expected a list under the key "edges" or "links"; with only nodes there is no graph'
        )
    edges = []
    for index, edge in enumerate(value):
        if isinstance(edge, list) and 2 <= len(edge) <= 3 and not any(isinstance(x, list) for x in edge[2:]):
            attributes = edge[-1] if len(edge) == 3 and isinstance(edge[-1], dict) else {}
            edge = {**attributes, "source": edge[0], "target": edge[1]}
        if not isinstance(edge, dict):
            raise InputError(f"{key}[{index}]: expected an object, or a pair of vertices")
        edges.append((f"{key}[{index}]", edge))
    return edges


def _columns(top: dict[str, Any]) -> list[Item]:
    """A list or a dict for each column, as pandas writes a table."""
    keys = _end_keys(top) or END_KEYS[0]
    sources, targets = (
        dict(enumerate(column))
        if isinstance(column, list)
        else column
        if isinstance(column, dict)
        else {0: column}
        for column in map(top.get, keys)
    )
    if sources.keys() != targets.keys():
        raise InputError(f'expected as many entries under "{keys[0]}" as under "{keys[1]}"')
    return [(f"{keys[0]}[{row}]", {"source": sources[row], "target": targets[row]}) for row in sources]


def _adjacent(lists: Any, nodes: list[Item] | None) -> Iterator[Item]:
    """networkx's adjacency_data: a list of neighbours for each node."""
    if not isinstance(lists, list) or nodes is None or len(lists) != len(nodes):
        raise InputError('expected a list of nodes, and under "adjacency" a list of neighbours for each')
    listed = set()
    for index, ((_, node), neighbours) in enumerate(zip(nodes, lists)):
        place = f"adjacency[{index}]"
        if not isinstance(neighbours, list) or not all(isinstance(each, dict) for each in neighbours):
            raise InputError(f'{place}: expected a list of objects such as {{"id": 1}}')
        for neighbour in neighbours:
            u, v = node.get("id"), neighbour.get("id")
            if (str(v), str(u)) not in listed:
                listed.add((str(u), str(v)))
                yield place, {**neighbour, "source": u, "target": v}


def _cytoscape(top: dict[str, Any]) -> Dialect:
    _refuse_other_edges(top, {"elements"})
    elements = top["elements"]
    if isinstance(elements, dict):
        _refuse_other_edges(elements, {"nodes", "edges"})
    lists = (
        {key: elements.get(key, []) for key in ("nodes", "edges")}
        if isinstance(elements, dict)
        else {"elements": elements}
    )
    nodes: list[Item] = []
    edges: list[Item] = []
    styles = [
        rule.get("style", rule.get("css")) for rule in _listed(top.get("style")) if isinstance(rule, dict)
    ]
    for key, items in lists.items():
        if not isinstance(items, list):
            raise InputError(f'expected a list under the key "{key}", as in Cytoscape\'s JSON')
        for index, item in enumerate(items):
            if not isinstance(item, dict) or not isinstance(data := item.get("data"), dict):
                raise InputError(f'{key}[{index}]: expected an object with "data", as in Cytoscape\'s JSON')
            is_edge = (
                key == "edges" or item.get("group") == "edges" or (key == "elements" and "source" in data)
            )
            position = {"position": item["position"]} if "position" in item and not is_edge else {}
            (edges if is_edge else nodes).append((f"{key}[{index}]", data | position))
            styles.append(item.get("style"))
    curves = (style.get("curve-style") for style in styles if isinstance(style, dict))
    routing = next(
        (f"curve-style {str(c)[:40]}" for c in curves if c not in (None, "straight", "bezier")), None
    )
    return Dialect("Cytoscape JSON", nodes or None, edges, y_down=True, has_groups=True, routing=routing)


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []
