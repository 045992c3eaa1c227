"""Two subhamiltonian graphs with four bends per edge (Bekos et al., Corollary 1).

These are the graphs with a book embedding on two pages, so no edge crosses the spine. Time is linear once the
vertex orders are known; finding one is NP-hard. The paper states a grid of side 11n - 32, but its own count
of columns comes to 11n - 20.
"""

from __future__ import annotations

from typing import Any

from raccert.backends.budget import Budget
from raccert.constructions.base import Construction, Options
from raccert.constructions.simultaneous.books import Book, draw_books
from raccert.constructions.simultaneous.roles import Instance, OutsideClass, label
from raccert.constructions.simultaneous.spine_orders import find_order, two_page_book
from raccert.errors import InputError, InternalError, NotApplicable
from raccert.graphs.planarity import is_planar
from raccert.model import Document

_HINT = "hint `orders`"


def _build(problem: Document, options: Options) -> Document:
    instance = Instance(problem)
    instance.require_graphs(2, 2)
    orders = options.hints.get("orders", [None, None])
    if not isinstance(orders, list | tuple) or len(orders) != 2:
        raise InputError(
            f"{_HINT}: expected a list with one entry for each graph, a list of vertices or null"
        )
    books = [None if order is None else _given_book(instance, i, order) for i, order in enumerate(orders)]
    for graph, book in enumerate(books):
        if book is None and not is_planar(problem.graphs[graph]):
            raise OutsideClass(instance.problem, graph, "planar")
    budget = Budget.of(options.timeout)
    first, second = (book or _found_book(instance, graph, budget) for graph, book in enumerate(books))
    n = len(instance.names)
    return instance.certificate(draw_books(n, first, second, 11 * max(n, 3) - 20), (4, 4))


def _found_book(instance: Instance, graph: int, budget: Budget) -> Book:
    around = instance.around(graph)
    try:
        book = two_page_book(around, find_order(around, budget))
    except NotApplicable as reason:
        raise NotApplicable(f"{label(instance.problem, graph)} {reason}") from None
    if book is None:
        raise InternalError(f"the order found for {label(instance.problem, graph)} does not fit two pages")
    return book


def _given_book(instance: Instance, graph: int, order: Any) -> Book:
    place = f"{_HINT}, {label(instance.problem, graph)}"
    if not isinstance(order, list | tuple):
        raise InputError(f"{place}: expected a list of vertices, or null")
    spine: dict[int, None] = {}
    for name in order:
        if isinstance(name, bool) or str(name) not in instance.index:
            raise InputError(f"{place}: {name!r} is not a vertex of the problem")
        if instance.index[str(name)] in spine:
            raise InputError(f"{place}: vertex {name} is listed twice")
        spine[instance.index[str(name)]] = None
    around = instance.around(graph)
    for v, near in enumerate(around):
        if near and v not in spine:
            raise InputError(
                f"{place}: vertex {instance.names[v]} is missing; list every vertex with an edge"
            )
        spine[v] = None
    book = two_page_book(around, list(spine))
    if book is None:
        if not is_planar(instance.problem.graphs[graph]):
            raise OutsideClass(instance.problem, graph, "planar")
        raise InputError(f"{place}: the edges do not fit two pages in this order; correct it, or put null")
    return book


CONSTRUCTION = Construction(
    name="two-subhamiltonian",
    kinds=("simultaneous",),
    takes="two graphs, each subhamiltonian",
    bends=(4, 4),
    grid="(11n-20)^2",
    source="Bekos et al., Corollary 1",
    build=_build,
)
