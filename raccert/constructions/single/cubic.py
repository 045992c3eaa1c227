"""The three constructions for graphs of degree 3: Angelini et al., Theorems 3, 8 and 9.

Each finds a matching that leaves paths and cycles, and hands it to `cubic_layout`. They differ in how many
odd cycles a component may have. All draw on a 2n x 2n grid, where n counts the bends too.
"""

from __future__ import annotations

import logging
from collections.abc import Callable
from typing import TypeAlias

from raccert.backends.budget import Budget, OutOfTime
from raccert.constructions.base import Options
from raccert.constructions.single import cubic_layout
from raccert.constructions.single.components import Component, ComponentDrawing, assemble, pieces_of
from raccert.constructions.single.cubic_layout import odd_cycles
from raccert.constructions.single.hamiltonian import hamiltonian_cycle
from raccert.constructions.single.hints import given_matching, out_of_time, read_hints
from raccert.constructions.single.oddness import few_odd_cycles, good_matching
from raccert.errors import NotApplicable
from raccert.graphs.adjacency import NONE, Neighbours
from raccert.graphs.matching import uncovered
from raccert.model import Document

# From a component, the matching that the hints give for it and a budget, the matching to draw with.
_Choice: TypeAlias = Callable[[Component, list[int] | None, Budget], list[int]]


def build_colourable(problem: Document, options: Options) -> Document:
    return _build(problem, options, _colouring, "3-edge-colouring", 0)


def build_oddness_two(problem: Document, options: Options) -> Document:
    return _build(problem, options, _two_odd_cycles, "2-factor with at most two odd cycles", 0)


def build_oddness(problem: Document, options: Options) -> Document:
    return _build(problem, options, _nearly_fewest_odd_cycles, "2-factor", 1)


def _build(problem: Document, options: Options, choose: _Choice, sought: str, max_bends: int) -> Document:
    (graph,) = problem.graphs
    pieces = pieces_of(graph, 3)
    hints = read_hints(pieces, options.hints)
    budget = Budget.of(options.timeout)
    try:
        matchings = [choose(part, given_matching(part, hints), budget) for part in pieces.parts]
    except OutOfTime:
        raise NotApplicable(out_of_time(sought, options.timeout)) from None
    layouts = [_layout(part.neighbours, mate) for part, mate in zip(pieces.parts, matchings)]
    bent = sum(len(layout.bends) for layout in layouts)
    side = 2 * (len(graph.vertices) + bent)
    return assemble(problem, pieces, layouts, max_bends, (side, side), bent if max_bends else None)


def _colouring(part: Component, given: list[int] | None, budget: Budget) -> list[int]:
    """A colour class, or the chords of a Hamiltonian cycle. An even one would give a colouring."""
    neighbours, n = part.neighbours, len(part.names)
    if given is not None:
        odd = odd_cycles(neighbours, given)
        if odd and len(odd[0]) < n:
            raise NotApplicable(f"the hint leaves an odd cycle through vertex {part.names[odd[0][0]]}")
        return given
    mate = few_odd_cycles(neighbours, 0, budget)
    if mate is not None:
        return mate
    cycle = hamiltonian_cycle(neighbours, budget) if n % 2 else None
    if cycle is None:
        raise NotApplicable(f"{_describe(part)} is neither 3-edge-colourable nor Hamiltonian")
    mate = [NONE] * n
    for i, u in enumerate(cycle):
        mate[u] = next((v for v in neighbours[u] if v not in (cycle[i - 1], cycle[(i + 1) % n])), NONE)
    return mate


def _two_odd_cycles(part: Component, given: list[int] | None, budget: Budget) -> list[int]:
    if given is not None:
        count = len(odd_cycles(part.neighbours, given))
        if count > 2:
            raise NotApplicable(f"the hint leaves {count} odd cycles in {_describe(part)}, more than 2")
        return given
    mate = few_odd_cycles(part.neighbours, 2, budget)
    if mate is None:
        raise NotApplicable(f"{_describe(part)} has no 2-factor with at most two odd cycles")
    return mate


def _nearly_fewest_odd_cycles(part: Component, given: list[int] | None, budget: Budget) -> list[int]:
    """Two odd cycles need no bend, so a matching within 2 of the oddness k gives at most k bent edges."""
    if given is not None:
        return given
    neighbours = part.neighbours
    mate = good_matching(neighbours, budget)
    if uncovered(neighbours, 3, mate):
        return mate
    try:
        while (count := len(odd_cycles(neighbours, mate))) > 2:
            better = few_odd_cycles(neighbours, count - 3, budget)
            if better is None:
                break
            mate = better
    except OutOfTime:  # the best so far still gives a drawing
        logging.getLogger("raccert").warning(
            "cubic-oddness: time ran out with %d odd cycles in %s, so more edges may bend than its oddness",
            count,
            _describe(part),
        )
    return mate


def _describe(part: Component) -> str:
    return f"the component of vertex {part.names[0]}"


def _layout(original: Neighbours, matching: list[int]) -> ComponentDrawing:
    """Theorem 9: subdivide edges until Theorem 8 applies. The new vertices are the bends."""
    neighbours, mate = [near.copy() for near in original], matching.copy()
    bent = []

    def subdivide(u: int, v: int) -> int:
        middle = len(neighbours)
        neighbours[u][neighbours[u].index(v)] = neighbours[v][neighbours[v].index(u)] = middle
        neighbours.append([u, v])
        mate.append(NONE)
        bent.append((u, v))
        return middle

    # No two of these are adjacent, and their subdivided edges are on no cycle that is left.
    for u in uncovered(original, 3, matching):
        mate[u] = subdivide(u, original[u][0])
        mate[mate[u]] = u
    for cycle in odd_cycles(neighbours, mate)[2:]:
        subdivide(cycle[0], cycle[1])
    points = cubic_layout.draw(neighbours, mate)
    n = len(original)
    return ComponentDrawing(points[:n], {edge: (bend,) for edge, bend in zip(bent, points[n:])})
