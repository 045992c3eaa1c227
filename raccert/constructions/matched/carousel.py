"""A planar graph and a carousel: a pivot joined by one edge each to cycles, caterpillars and radius-2 stars.

Di Giacomo, Didimo, van Kreveld, Liotta and Speckmann, "Matched Drawings of Planar Graphs" (JGAA 2009),
Theorem 5 and Corollaries 6 and 7. No bends.

The paper stretches one seat after another to the right, which can need more than exponential width. Here the
seats stand side by side as they are, and the pivot rises in both drawings until its edges are steep enough to
reach every hook. All coordinates are O(n^5).
"""

from __future__ import annotations

from dataclasses import dataclass

import networkx as nx

from raccert.constructions.base import Options
from raccert.constructions.matched.caterpillars import caterpillar_placer, star_placer
from raccert.constructions.matched.levels import Placer, side_by_side, width
from raccert.constructions.matched.planar import draw_at_distinct_heights
from raccert.constructions.matched.recognition import centroid, components, recognise_either
from raccert.constructions.matched.sheets import narrowed
from raccert.constructions.matched.spiders import cycle_placer
from raccert.errors import NotApplicable
from raccert.model import Document


@dataclass(frozen=True)
class Carousel:
    pivot: str | None  # None where the graph consists of seats alone, as a plain cycle does
    seats: tuple[Placer, ...]  # each leaves the ray straight up from its hook free


def build(problem: Document, options: Options) -> Document:
    special, carousel = recognise_either(problem, recognise)
    planar, y = draw_at_distinct_heights(problem.graphs[1 - special], carousel.pivot)
    x = side_by_side(seat(y) for seat in carousel.seats)
    if carousel.pivot is not None:
        # No edge of a seat is vertical, so none is steeper than the height of all seats together.
        seats_height = max(y[v] for v in x)
        x[carousel.pivot] = width(x) // 2
        y[carousel.pivot] = max(y[carousel.pivot], seats_height * (x[carousel.pivot] + 2) + 1)
    return narrowed(problem, [x if i == special else planar for i in (0, 1)], y)


def recognise(graph: nx.Graph) -> Carousel:
    """Find the pivot. Further components are allowed if each is a seat by itself."""
    pivot = None
    seats: list[Placer] = []
    for part in components(graph):
        if (seat := _seat(part, None)) is not None:
            seats.append(seat)
            continue
        if pivot is not None:
            raise NotApplicable(f"the components of {pivot} and {next(iter(part))} each need a pivot")
        pivot, around = _pivot_and_seats(part)
        seats += around
    return Carousel(pivot, tuple(seats))


def _seat(part: nx.Graph, hook: str | None) -> Placer | None:
    if part.number_of_edges() >= len(part):
        return cycle_placer(part)
    return caterpillar_placer(part, hook) or star_placer(part, hook)


def _pivot_and_seats(graph: nx.Graph) -> tuple[str, list[Placer]]:
    """Bisect the candidates: what is no seat for one pivot is part of none for a pivot outside it."""
    candidates = set(graph)
    if graph.number_of_edges() >= len(graph):
        cycle = {u for u, _ in nx.find_cycle(graph)}
        candidates = {w for v in cycle for w in graph[v]} - cycle
        if len(candidates) != 1:
            raise NotApplicable(f"the cycle through {min(cycle)} does not hang from a pivot by a single edge")
    while True:
        pivot = centroid(graph, candidates)
        seats = []
        for part in components(graph, without=pivot):
            hooks = [v for v in part if graph.has_edge(v, pivot)]
            seat = _seat(part, hooks[0]) if len(hooks) == 1 else None
            if seat is None:
                break
            seats.append(seat)
        else:
            return pivot, seats
        candidates &= set(part)
        if not candidates:
            raise NotApplicable(
                f"no vertex is a pivot: without {pivot}, the part with {hooks[0]} is not a cycle, "
                "a caterpillar hooked at its spine or a radius-2 star hooked at its centre"
            )
