"""Documents to and from networkx graphs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from raccert.errors import InputError
from raccert.model import Document, Edge, Graph, Point
from raccert.model.certificate import to_json, unvalidated
from raccert.model.coordinates import for_users
from raccert.model.validation import validate
from raccert.numbers import Allowance, describe_value, exact

CLAIM = "raccert"  # the graph attribute that holds the rest of the document's claim
_LIMITS = ("max_bends", "max_bent_edges")


def is_graph(source: object) -> bool:
    return hasattr(source, "nodes") and hasattr(source, "edges")


def to_networkx(document: Document) -> list[Any]:
    import networkx

    validate(document)
    document = for_users(document)
    claim = to_json(replace(document, graphs=(), points=None, refutation=None, meta=None))
    claim["graphs"] = len(document.graphs)
    graphs = []
    for own in document.graphs:
        # Only a directed graph remembers from which end several bends are listed.
        is_directed = any(len(edge.bends) > 1 for edge in own.edges)
        is_multi = len(own.pairs()) < len(own.edges)
        graph = getattr(networkx, "Multi" * is_multi + "Di" * is_directed + "Graph")()
        graph.graph[CLAIM] = claim | {key: most for key in _LIMITS if (most := getattr(own, key)) is not None}
        if own.name is not None:
            graph.name = own.name
        points = own.points or document.points
        graph.add_nodes_from((v, {"pos": points[v]} if points else {}) for v in own.vertices)
        graph.add_edges_from((u, v, {"bends": list(bends)} if points else {}) for u, v, bends in own.edges)
        graphs.append(graph)
    return graphs


def from_networkx(graphs: Sequence[Any], kind: str | None) -> Document:
    """One document, with the claim that `to_networkx` left if these are all its graphs, and of that kind."""
    allowance = Allowance()
    parts = [plain_graph(graph, "rac", True, allowance) for graph in graphs]
    claims: list[Any] = [getattr(graph, "graph", {}).get(CLAIM) for graph in graphs]
    if all(
        isinstance(c, Mapping) and c.get("graphs") == len(graphs) and kind in (None, c.get("kind"))
        for c in claims
    ):
        shared = [{key: value for key, value in claim.items() if key not in _LIMITS} for claim in claims]
        if any(other != shared[0] for other in shared):
            raise InputError(f"the graphs come from different documents: their attributes {CLAIM!r} differ")
        whole = unvalidated(shared[0] | {"graphs": []})
    else:
        whole, claims = (
            Document(kind or ("rac" if len(graphs) == 1 else "simultaneous"), ()),
            [{}] * len(graphs),
        )

    has_sheets = whole.kind == "matched" and len(parts) > 1
    own_graphs = tuple(
        replace(
            part.graphs[0],
            points=part.points if has_sheets else None,
            **{key: claim.get(key) for key in _LIMITS},
        )
        for part, claim in zip(parts, claims)
    )
    points = None if has_sheets else _merged([part.points for part in parts], "pos")
    for index, (graph, part) in enumerate(zip(graphs, parts)):
        if points and part.points is None and any(len(b) for *_, b in graph.edges(data="bends", default=())):
            raise InputError(f"graph {index} has bends, but its nodes have no pos")
    return replace(
        whole, graphs=own_graphs, points=points, pins=_merged([whole.pins, *(p.pins for p in parts)], "pin")
    )


def _merged(placings: Sequence[Mapping[str, Point] | None], attribute: str) -> dict[str, Point] | None:
    merged: dict[str, Point] = {}
    for points in filter(None, placings):
        for name, point in points.items():
            if merged.setdefault(name, point) != point:
                raise InputError(
                    f"{attribute} of node {name}: it differs between the graphs, which share one sheet"
                )
    return merged or None


def plain_graph(graph: Any, kind: str, geometry: bool, allowance: Allowance) -> Document:
    """A drawing if the nodes have `pos`; edges may then have `bends`.

    A node's `pin` is the point that it is pinned to, or True for its `pos`.
    """
    names: dict[str, Any] = {}
    for node in graph.nodes:
        if names.setdefault(str(node), node) != node:
            raise InputError(f"two nodes have the same name {describe_value(str(node))}; relabel one")
    name = str(graph.name) if graph.name else None

    def point(value: Any, place: str) -> Any:
        try:
            x, y = value
            return exact(x, allowance), exact(y, allowance)
        except (TypeError, ValueError) as error:
            raise InputError(f"{place}: expected a point (x, y): {error}") from None

    pins = {
        str(node): point(data.get("pos") if pin is True else pin, f"pin of node {node}")
        for node, data in graph.nodes(data=True)
        if (pin := data.get("pin")) is not None and pin is not False and not isinstance(pin, str)
    } or None
    positions = {text: graph.nodes[node].get("pos") for text, node in names.items()} if geometry else {}
    if all(position is None for position in positions.values()):
        return Document(kind, (Graph.of(graph.edges(), names, name=name),), pins=pins)

    def edge(u: Any, v: Any, bends: Any) -> Edge:
        # networkx forgets which end came first, unless the graph is directed.
        if len(bends) > 1 and not graph.is_directed():
            raise InputError(f"edge {u}-{v} has several bends, whose order needs a directed graph")
        return Edge(str(u), str(v), tuple(point(bend, f"edge {u}-{v}") for bend in bends))

    edges = tuple(edge(*each) for each in graph.edges(data="bends", default=()))
    points = {text: point(position, f"pos of node {text}") for text, position in positions.items()}
    return Document(kind, (Graph(edges, tuple(names), name),), points, pins=pins)
