"""Whether a document is well formed. Whether its evidence is right is the checker's question."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Mapping
from itertools import chain
from operator import eq, itemgetter

from raccert.errors import InputError
from raccert.model import KINDS, Document, Graph, Point
from raccert.model.conditions import CONDITIONS, PLACING, listings, pair
from raccert.numbers import RATIONAL_TYPES, describe_value, is_algebraic


def validate(document: Document) -> None:
    """Raises InputError, with the place, unless the document is a well-formed problem or certificate."""
    _check_claim(document)
    _check_graph_count(document)
    for index, graph in enumerate(document.graphs):
        _check_graph(document, graph, f"graphs[{index}]")
    if document.kind == "matched":
        _check_sheets(document)
    elif document.points is not None:
        _check_points(document.points, [graph.vertices for graph in document.graphs], "points")
    if document.kind == "dual":
        _check_dual(document)
    _check_conditions(document)
    if document.refutation is not None and document.is_drawing:
        raise InputError("refutation: a certificate has either points or a refutation, not both")


def _check_claim(document: Document) -> None:
    kind = document.kind
    if kind not in KINDS:
        raise InputError(f"kind: expected one of {', '.join(KINDS)}, found {describe_value(kind)}")
    if not document.right_angles and kind not in ("simultaneous", "dual"):
        raise InputError(f"right_angles: false is for kinds simultaneous and dual, not {kind}")
    if kind != "dual" and (document.outer_vertex or document.faces is not None):
        raise InputError(
            f"{'outer_vertex' if document.outer_vertex else 'faces'}: only kind dual has this key"
        )
    grid = document.grid
    if grid is not None and (len(grid) != 2 or any(type(size) is not int or size < 0 for size in grid)):
        raise InputError("grid: expected [columns, rows], two integers that are not negative")


def _check_graph_count(document: Document) -> None:
    count = len(document.graphs)
    fits, wanted = {
        "simultaneous": (count >= 2, "two or more graphs"),
        "matched": (count == 2, "two graphs"),
        "dual": (
            count == 1 or (count == 2 and document.points is not None),
            "the primal alone, or the primal and the dual with their points",
        ),
    }.get(document.kind, (count == 1, "one graph"))
    if not fits:
        raise InputError(f"graphs: kind {document.kind} has {wanted}, but there are {count}")


def _check_limit(limit: int | None, place: str) -> None:
    if limit is not None and (type(limit) is not int or limit < 0):
        raise InputError(f"{place}: expected an integer from 0 up, found {describe_value(limit)}")


def _check_graph(document: Document, graph: Graph, place: str) -> None:
    limit = graph.max_bends
    _check_limit(limit, f"{place}.max_bends")
    _check_limit(graph.max_bent_edges, f"{place}.max_bent_edges")
    if document.kind == "matched" and limit:
        raise InputError(f"{place}.max_bends: kind matched is always straight, so only 0 is allowed")
    if document.kind != "matched" and graph.points is not None:
        raise InputError(f"{place}.points: only kind matched has points in each graph; move them to the top")
    if not set(map(type, graph.vertices)) <= {str}:
        raise InputError(f"{place}: vertex names must be strings")
    if any(map(eq, map(itemgetter(0), graph.edges), map(itemgetter(1), graph.edges))):
        index, edge = next((i, edge) for i, edge in enumerate(graph.edges) if edge[0] == edge[1])
        raise InputError(
            f"{place}.edges[{index}]: a loop at {describe_value(edge[0])}; loops are not allowed"
        )
    bends = list(chain.from_iterable(map(itemgetter(2), graph.edges)))
    if bends and document.points is None and graph.points is None:
        raise InputError(f"{place}.edges: an edge has bends, but there are no points")
    _check_coordinates(bends, f"{place}.edges")


def _check_coordinates(points: Collection[Point], place: str) -> None:
    if not set(map(type, points)) <= {tuple} or not set(map(len, points)) <= {2}:
        raise InputError(f"{place}: a point must be a tuple (x, y)")
    if not set(map(type, chain.from_iterable(points))) <= RATIONAL_TYPES:
        for value in chain.from_iterable(points):
            if type(value) not in RATIONAL_TYPES and not is_algebraic(value):
                raise InputError(
                    f"{place}: expected an exact number, found the {type(value).__name__} {value}"
                )


def _check_points(points: Mapping[str, Point], vertex_lists: list[tuple[str, ...]], place: str) -> None:
    vertices = vertex_lists[0] if len(vertex_lists) == 1 else set(chain.from_iterable(vertex_lists))
    if len(points) != len(vertices) or not all(map(points.__contains__, vertices)):
        for vertex in chain.from_iterable(vertex_lists):
            if vertex not in points:
                raise InputError(f"{place}: vertex {describe_value(vertex)} has no point")
        stray = describe_value(min(points.keys() - set(vertices), key=str))
        raise InputError(f"{place}: {stray} is not a vertex; list an isolated vertex in a graph's 'vertices'")
    _check_coordinates(points.values(), place)


def _check_sheets(document: Document) -> None:
    if document.points is not None:
        raise InputError("points: in kind matched, each graph has points of its own")
    first, second = document.graphs
    if lone := set(first.vertices) ^ set(second.vertices):
        raise InputError(
            f"graphs: matched graphs have the same vertices, but only one has {describe_value(min(lone))}"
        )
    if document.is_drawing:
        for index, graph in enumerate(document.graphs):
            if graph.points is None:
                raise InputError(
                    f"graphs[{index}]: the key 'points' is missing, though the other graph has it"
                )
            _check_points(graph.points, [graph.vertices], f"graphs[{index}].points")


def _check_dual(document: Document) -> None:
    primal = set(document.graphs[0].vertices)
    for dual in document.graphs[1:]:
        if shared := primal.intersection(dual.vertices):
            raise InputError(f"graphs: {describe_value(min(shared))} names both a primal and a dual vertex")
    if document.faces is not None and not document.faces:
        raise InputError("faces: the list is empty; the outer face comes first")
    for index, face in enumerate(document.faces or ()):
        if stray := set(face) - primal:
            raise InputError(f"faces[{index}]: {describe_value(min(stray))} is not a vertex of the primal")


def _check_conditions(document: Document) -> None:
    given = [key for key in CONDITIONS if getattr(document, key) is not None]
    for key in given:
        kinds = ("planar", "rac", "simultaneous") if key in PLACING else ("rac", "simultaneous")
        if document.kind not in kinds:
            raise InputError(f"{key}: this condition is for kinds {', '.join(kinds)}, not {document.kind}")
    _check_limit(document.max_crossings, "max_crossings")
    if document.pins or document.rotation or document.hull:
        vertices = set(document.vertices)
        for key in PLACING:
            for name in getattr(document, key) or ():
                if name not in vertices:
                    raise InputError(f"{key}: {describe_value(name)} is not a vertex")
        _check_coordinates((document.pins or {}).values(), "pins")
    if document.rotation or document.uncrossed or document.must_cross or document.may_cross:
        _check_named_edges(document)


def _check_named_edges(document: Document) -> None:
    listed = listings(document)

    def require(edge: tuple[str, ...], place: str) -> None:
        if len(edge) != 2 or not set(map(type, edge)) <= {str} or pair(*edge) not in listed:
            raise InputError(f"{place}: there is no edge {' - '.join(map(describe_value, edge))}")

    for vertex, order in (document.rotation or {}).items():
        place = f"rotation[{describe_value(vertex)}]"
        for neighbour, count in Counter(order).items():
            require((vertex, neighbour), place)
            if count > 1:
                raise InputError(f"{place}: the neighbour {describe_value(neighbour)} is listed twice")
    for index, edge in enumerate(document.uncrossed or ()):
        require(edge, f"uncrossed[{index}]")
    for key in ("must_cross", "may_cross"):
        for index, (one, other) in enumerate(getattr(document, key) or ()):
            require(one, f"{key}[{index}]")
            require(other, f"{key}[{index}]")
            # An edge that is listed twice may be drawn in two ways, and those can cross.
            if pair(*one) == pair(*other) and listed[pair(*one)] == 1:
                raise InputError(f"{key}[{index}]: the same edge twice; a pair is two different edges")
