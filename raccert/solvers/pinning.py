"""Pins that need no search.

One or two can be met by moving any drawing, since a similarity keeps every rule but `grid` and every other
condition. And the straight edges between pins are drawn already.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import wraps

from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.checkers.refutations.conditions import pinned_drawing
from raccert.errors import NotApplicable
from raccert.model import Document, Point
from raccert.numbers import divide, exact, is_integer
from raccert.solvers.attempt import Finding, Search


def place_on_pins(problem: Document, budget: Budget) -> Finding | None:
    """A refutation if the pinned part breaks a rule, or the straight drawing if all is pinned and it breaks none.

    So a problem with straight edges and all its vertices pinned is always decided.
    """
    pins = problem.pins or {}
    for fault in verify(pinned_drawing(problem, list(pins))).violations:
        named = {*fault.vertices, *(end for edge in fault.edges for end in edge)}
        is_enough = named and verify(pinned_drawing(problem, sorted(named))).violations
        refutation = {"method": "pins", "vertices": [v for v in pins if v in named or not is_enough]}
        return Finding("pins", replace(problem, refutation=refutation))
    if len(pins) == len(problem.vertices) and verify(drawing := replace(problem, points=pins)):
        return Finding("pins", drawing)
    return None


def with_pins_set_aside(search: Search) -> Search:
    """The search, without the pins wherever moving its drawing will meet them."""

    @wraps(search)
    def searching(problem: Document, budget: Budget) -> Finding | None:
        if not _can_be_moved_to_pins(problem):
            return search(problem, budget)
        finding = search(replace(problem, pins=None), budget)
        if finding is None or finding.certificate is None:
            return finding
        return replace(
            finding, certificate=replace(_on_pins(finding.certificate, problem), pins=problem.pins)
        )

    return searching


def fitted(drawing: Document, problem: Document) -> Document:
    """A construction's drawing or its mirror image, moved to the pins, if that meets all the conditions."""
    for image in _images(drawing, problem):
        if verify(image, problem=problem):
            return image
    raise NotApplicable("its drawing does not meet the problem's conditions")


def _images(drawing: Document, problem: Document) -> Iterator[Document]:
    moves = _can_be_moved_to_pins(problem)
    yield _on_pins(drawing, problem) if moves else drawing
    if problem.rotation:
        mirrored = _mapped(drawing, lambda point: (-point[0], point[1]))
        yield _on_pins(mirrored, problem) if moves else mirrored


def _can_be_moved_to_pins(problem: Document) -> bool:
    pins = list((problem.pins or {}).values())
    if problem.grid is not None:
        return len(pins) == 1 and all(map(is_integer, pins[0]))
    return len(pins) == 1 or (len(pins) == 2 and pins[0] != pins[1])


def _on_pins(drawing: Document, problem: Document) -> Document:
    """The drawing shifted to the first pin, and turned and scaled around it to the second."""
    points, ((first, (x, y)), *others) = drawing.points or {}, (problem.pins or {}).items()
    (u, v), cosine, sine = points[first], 1, 0
    for second, pin in others:
        (a, b), (c, d) = (points[second][0] - u, points[second][1] - v), (pin[0] - x, pin[1] - y)
        cosine, sine = divide(a * c + b * d, a * a + b * b), divide(a * d - b * c, a * a + b * b)

    def moved(point: Point) -> Point:
        right, up = point[0] - u, point[1] - v
        return exact(x + cosine * right - sine * up), exact(y + sine * right + cosine * up)

    return replace(_mapped(drawing, moved), grid=problem.grid)


def _mapped(drawing: Document, move: Callable[[Point], Point]) -> Document:
    graphs = tuple(
        replace(graph, edges=tuple(edge._replace(bends=tuple(map(move, edge.bends))) for edge in graph.edges))
        for graph in drawing.graphs
    )
    points = {name: move(point) for name, point in (drawing.points or {}).items()}
    return replace(drawing, graphs=graphs, points=points)
