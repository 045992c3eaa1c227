"""The routes that a refutation lists, and the keys under which it lists them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from raccert.checkers.refutations.routes import Route, Routes
from raccert.model import Document


def all_routes(problem: Document) -> list[Route]:
    """Each curve that every drawing has, on the vertices as the problem numbers them."""
    drawn = Routes(problem, problem.vertices, ())
    number = {name: place for place, name in enumerate(problem.vertices)}
    ends = ((place, pair) for place, graph in enumerate(problem.graphs) for pair in graph.pairs())
    return list(dict.fromkeys(drawn.route(place, number[u], number[v]) for place, (u, v) in ends))


def listing(routes: Sequence[Route], first: Iterable[str] = ()) -> dict[str, Any]:
    """The keys `vertices` and `edges`. The ends of the routes follow the vertices that come `first`."""
    names = dict.fromkeys([*first, *(end for route in routes for end in route.edge)])
    number = {name: place for place, name in enumerate(names)}
    edges = [[min(route.graphs), *(number[end] for end in route.edge)] for route in routes]
    return {"vertices": list(number), "edges": edges}
