"""Graphs of degree 4 with one bend per edge and many straight edges: Angelini et al., Theorems 10 and 11.

The paths and cycles of one 2-factor run along diagonals, in blocks of their own rows and columns. An edge of
the other leaves its source horizontally and enters its target vertically. At most two edges of each cycle
bend, so at least m/6 edges are straight, where Theorem 11 asks for m/8. Linear time, grid 2n x 2n.
The argument is in docs/proofs/low-degree.md; the paper gives none for Theorem 11.
"""

from __future__ import annotations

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
from raccert.graphs.adjacency import NONE, Neighbours, chains
from raccert.graphs.factors import directed, split_off_factor
from raccert.model import Document


def build(problem: Document, options: Options) -> Document:
    (graph,) = problem.graphs
    pieces = pieces_of(graph, 4)
    hints = read_hints(pieces, options.hints)
    side = 2 * len(graph.vertices)
    layouts = [_layout(*_factors(part, hints)) for part in pieces.parts]
    return assemble(problem, pieces, layouts, 1, (side, side), max_bent_edges=5 * len(graph.pairs()) // 6)


def _factors(part: Component, hints: Hints) -> tuple[Neighbours, Neighbours]:
    """Two graphs of degree at most 2, the one with more edges first."""
    if hints.two_factors:
        first = within(part, hints.two_factors[0])
    else:
        first, _ = split_off_factor(part.neighbours, 2)
    second = without(part.neighbours, first)
    require_degree(part, second, 2, "two_factors[0]")
    return (first, second) if sum(map(len, first)) >= sum(map(len, second)) else (second, first)


def _layout(diagonal: Neighbours, other: Neighbours) -> ComponentDrawing:
    n = len(diagonal)
    target = directed(other)
    source = [NONE] * n
    for u, v in enumerate(target):
        if v != NONE:
            source[v] = u
    blocks = chains(diagonal)
    block_of = chain_numbers(blocks)

    x_order: list[int] = []
    y_order: list[int] = []
    closings = []
    whole = None
    for walk, closed in blocks:
        across, upward = walk, walk
        if closed:
            # The two orders go round opposite ways, so the closing edges differ even if they share a start.
            y_cut, x_cut = _cut(walk, source, block_of), _cut(walk[::-1], target, block_of)
            if y_cut and x_cut:
                (upward, *y_closing), (across, *x_closing) = y_cut, x_cut
                closings.append((*y_closing, *x_closing))
            else:
                whole = walk
        x_order += across
        y_order += upward

    xs, ys = ranks(x_order, 2), ranks(y_order, 2)
    layout = ComponentDrawing(list(zip(xs, ys)))
    for u, v in enumerate(target):
        if v != NONE:
            layout.bends[u, v] = ((xs[v], ys[u]),)
    for a, a_end, b, b_end in closings:
        if (a, a_end) == (b_end, b):
            layout.bends[a, b] = ((xs[a], ys[b]),)
        else:
            layout.bends[a, a_end] = ((xs[a], _short_of(ys[a_end], ys[a])),)
            layout.bends[b, b_end] = ((_short_of(xs[b_end], xs[b]), ys[b]),)
    if whole:  # every other edge is a chord, so nothing is outside the block
        layout.bends[whole[0], whole[-1]] = ((-1, 2 * n - 1),)
    return layout


def _cut(cycle: list[int], joined: list[int], block_of: list[int]) -> tuple[list[int], int, int] | None:
    """The cycle in an order that puts a vertex v at the end that faces `joined[v]`, so that its port into the
    block is free; then v, and the vertex at the other end. None if every such edge is a chord."""
    here = block_of[cycle[0]]
    for i, v in enumerate(cycle):
        there = NONE if joined[v] == NONE else block_of[joined[v]]
        if there != here:
            order = cycle[i:] + cycle[:i]
            return order if there < here else order[::-1], v, order[-1]
    return None


def _short_of(end: int, start: int) -> int:
    return end - 1 if start < end else end + 1
