"""A graph of degree 6 plus a matching, with two bends per edge: Angelini et al., Theorem 12, Corollary 16.

Each vertex has an 8 x 8 box with its own rows and columns. Segments are oblique only inside the box of their
vertex. Linear time once the matching is known, grid 8n x 8n.

The boxes and the two types of edge are the paper's. Here the matching's edges are all of vertical type 2, so
a vertex has at most three edges of type 1 to send, and the order in x needs no insertions. `_rows` does the
work of Lemma 13; the argument is in docs/proofs/low-degree.md.
"""

from __future__ import annotations

from itertools import pairwise

from raccert.constructions.base import Options
from raccert.constructions.single.components import (
    Component,
    ComponentDrawing,
    assemble,
    chain_numbers,
    pieces_of,
    ranks,
)
from raccert.constructions.single.hints import Hints, read_hints, require_degree, within, without
from raccert.errors import NotApplicable
from raccert.graphs.adjacency import NONE, Neighbours, chains
from raccert.graphs.factors import directed, split_off_factor
from raccert.graphs.matching import cover, uncovered
from raccert.model import Document

_BOX = 8
_SIDE = 4  # from a vertex to the side of its box
_TYPE_TWO = 3  # where an edge of type 2 bends on that side
_ARRIVALS = (1, -1, 2)  # where edges of type 1 do; at most three enter a vertex


def build(problem: Document, options: Options) -> Document:
    (graph,) = problem.graphs
    pieces = pieces_of(graph, 7)
    hints = read_hints(pieces, options.hints)
    side = _BOX * len(graph.vertices)
    return assemble(
        problem, pieces, [_layout(*_split(part, hints)) for part in pieces.parts], 2, (side, side)
    )


def _split(part: Component, hints: Hints) -> tuple[Neighbours, Neighbours, Neighbours]:
    """The matching, the factor F1, and each vertex's targets in F2 and F3."""
    neighbours = part.neighbours
    if hints.two_factors and len(hints.two_factors) == 3:
        first, *others = [within(part, factor) for factor in hints.two_factors]
        matching = within(part, hints.two_factors[0].unlisted())
        require_degree(part, matching, 1, "two_factors")
        return matching, first, [[v for v in pair if v != NONE] for pair in zip(*map(directed, others))]
    matching = _matching(part, hints)
    rest = without(neighbours, matching)
    require_degree(part, rest, 6, "matching")
    return matching, *split_off_factor(rest, 3)


def _matching(part: Component, hints: Hints) -> Neighbours:
    if hints.colouring and len(hints.colouring) <= 7:
        return within(part, hints.colouring[-1])
    if hints.matching is not None:
        return within(part, hints.matching)
    mate = cover(part.neighbours, 7)
    if missed := uncovered(part.neighbours, 7, mate):
        raise NotApplicable(
            "no matching covers all vertices of degree 7; "
            f"one that covers the most leaves out vertex {part.names[missed[0]]}"
        )
    return [[] if v == NONE else [v] for v in mate]


def _layout(matching: Neighbours, first: Neighbours, targets: Neighbours) -> ComponentDrawing:
    rows = _rows(first, targets)
    y_order = [v for walk in rows for v in walk]
    x_order = list(dict.fromkeys(v for u in y_order for v in (u, *matching[u])))
    xs, ys = ranks(x_order, _BOX), ranks(y_order, _BOX)
    layout = ComponentDrawing(list(zip(xs, ys)))
    for walk in rows:
        for u, v in pairwise(walk):
            step, y = _TYPE_TWO * _sign(xs[v] - xs[u]), ys[u] + _SIDE
            layout.bends[u, v] = ((xs[u] + step, y), (xs[v] - step, y))
    for u, v in pairwise(x_order):
        if v in matching[u]:
            step, x = _TYPE_TWO * _sign(ys[v] - ys[u]), xs[u] + _SIDE
            layout.bends[u, v] = ((x, ys[u] + step), (x, ys[v] - step))

    arrived = [0] * len(xs)
    for u, ends in enumerate(targets):
        # The first edge upwards takes port N and the first downwards S. At most one is left, for W or E.
        taken = []
        for v in ends:
            offset = _ARRIVALS[arrived[v]]
            arrived[v] += 1
            up = _sign(ys[v] - ys[u])
            if up in taken:
                x = xs[v] + offset
                layout.bends[u, v] = ((x, ys[u]), (x, ys[v] - _SIDE * up))
            else:
                taken.append(up)
                y = ys[v] + offset
                layout.bends[u, v] = ((xs[u], y), (xs[v] - _SIDE * _sign(xs[v] - xs[u]), y))
    return layout


def _rows(first: Neighbours, targets: Neighbours) -> list[list[int]]:
    """The paths and cycles of F1 from bottom to top. Adds the closing edges to `targets`, so that a vertex
    with three targets has one above and one below."""
    blocks = chains(first)
    block_of = chain_numbers(blocks)
    return [_open(walk, targets, block_of) if closed else walk for walk, closed in blocks]


def _open(cycle: list[int], targets: Neighbours, block_of: list[int]) -> list[int]:
    here = block_of[cycle[0]]
    for i, u in enumerate(cycle):
        elsewhere = [block_of[v] for v in targets[u] if block_of[v] != here]
        if elsewhere or len(targets[u]) < 2:
            order = cycle[i:] + cycle[:i]
            targets[u].append(order[-1])
            return order[::-1] if elsewhere and elsewhere[0] > here else order
    # Only chords: the lowest vertex hands one over to its other end, which must have a target above.
    lowest = cycle[0]
    helper = targets[lowest].pop()
    if cycle.index(targets[helper][0]) < cycle.index(helper):
        cycle = [lowest, *cycle[:0:-1]]
    targets[helper].append(lowest)
    targets[lowest].append(cycle[-1])
    return cycle


def _sign(difference: int) -> int:
    return 1 if difference > 0 else -1
