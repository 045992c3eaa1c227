"""A document's coordinates in other number types."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import chain
from operator import itemgetter
from typing import Any

from gmpy2 import mpq

from raccert.model.document import Document, Edge, Graph
from raccert.numbers import Allowance, Point, exact
from raccert.numbers.interface import Rational


def for_users(document: Document) -> Document:
    """With rationals that `fractions` and sympy read exactly."""
    return _converted(document, point_for_users) if mpq in _types_in(document) else document


def point_for_users(point: Point) -> Point:
    x, y = point
    return Rational.of(x) if type(x) is mpq else x, Rational.of(y) if type(y) is mpq else y


def for_computing(document: Document) -> Document:
    """With GMP's rationals again, which are many times faster, and without sympy's and numpy's types."""
    allowance = Allowance()

    def number(value: Any) -> Any:
        if type(value) is Rational:
            return value.__mpq__()
        return exact(value, allowance) if is_foreign(type(value)) else value

    def point(value: Any) -> Any:  # what is malformed stays, and validation says where it is
        value = unpacked(value)
        return tuple(map(number, value)) if type(value) is tuple else value

    types = _types_in(document)
    return _converted(document, point) if Rational in types or any(map(is_foreign, types)) else document


def is_foreign(kind: type) -> bool:
    return kind.__module__.partition(".")[0] in ("numpy", "sympy")


def unpacked(value: Any) -> Any:
    """A numpy array or a sympy point as a tuple; anything else as it is."""
    is_sequence = is_foreign(type(value)) and hasattr(value, "__len__") and getattr(value, "ndim", None) != 0
    return tuple(value) if is_sequence else value


def _types_in(document: Document) -> set[type]:
    """Those of the coordinates, or of the points if some are no tuples."""

    def points() -> Iterator[Point]:
        graphs = document.graphs
        placed = filter(None, (document.points, document.pins, *(graph.points for graph in graphs)))
        bends = chain.from_iterable(filter(len, map(itemgetter(2), graph.edges)) for graph in graphs)
        return chain.from_iterable(chain((each.values() for each in placed), bends))

    types = set(map(type, points()))
    return set(map(type, chain.from_iterable(points()))) if types <= {tuple} else types


def _converted(document: Document, convert: Callable[[Any], Point]) -> Document:
    def points_of(points: Mapping[str, Point] | None) -> dict[str, Point] | None:
        return None if points is None else dict(zip(points, map(convert, points.values())))

    def graph_of(graph: Graph) -> Graph:
        edges = tuple([Edge(u, v, tuple(map(convert, bends))) for u, v, bends in graph.edges])
        return replace(graph, edges=edges, points=points_of(graph.points))

    graphs = tuple(map(graph_of, document.graphs))
    return replace(document, graphs=graphs, points=points_of(document.points), pins=points_of(document.pins))
