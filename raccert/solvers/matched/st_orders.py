"""Level embeddings of two triangulations, without a solver.

A triangulation can be drawn with its vertices in a given vertical order exactly if that is an st-order: the
lowest vertex s and the highest t are adjacent, and every other has a lower and a higher neighbour.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TypeAlias

from raccert.backends.budget import Budget
from raccert.checkers.refutations.matched.levels import Pair
from raccert.constructions.matched import triangulated
from raccert.errors import NotApplicable
from raccert.model import Document

# The vertices from the bottom up, as places in `problem.vertices`. Then, for each graph and each vertex in
# that order, the edges just above its level: from left to right, and each with its lower end first.
Embedding: TypeAlias = tuple[list[int], list[list[list[Pair]]]]
Masks: TypeAlias = Sequence[int]  # for each vertex, its neighbours as bits

_MOST_SETS = 20_000  # for one choice of s and t; every set on up to 16 vertices


def embed_by_st_order(problem: Document, budget: Budget) -> Embedding | None:
    """Other planar graphs are completed to triangulations first, so for them None proves nothing."""
    names = problem.vertices
    if len(names) < 3:
        return None
    try:
        rotations = [triangulated(graph, names) for graph in problem.graphs]
    except NotApplicable:
        return None
    order = common_st_order([[sum(1 << w for w in near) for near in each] for each in rotations], budget)
    if order is None:
        return None
    strips = []
    for graph, rotation in zip(problem.graphs, rotations):
        own = {edge for u, v in graph.pairs() for edge in ((u, v), (v, u))}
        swept = _sweep(rotation, order)
        strips.append([[(a, b) for a, b in strip if (names[a], names[b]) in own] for strip in swept])
    return order, strips


def common_st_order(graphs: Sequence[Masks], budget: Budget) -> list[int] | None:
    """Depth first through the sets of lowest vertices, each of which leaves the rest connected."""
    n = len(graphs[0])
    for s in range(n):
        for t in range(s + 1, n):
            if not all(near[s] >> t & 1 for near in graphs):
                continue
            start = (1 << n) - 1 - (1 << s)
            seen: set[int] = set()
            stack = [([s], start)]
            while stack and len(seen) < _MOST_SETS and budget.remaining:
                order, rest = stack.pop()
                if rest == 1 << t:
                    return [*order, t]
                for v in _members(rest - (1 << t)):
                    after = rest - (1 << v)
                    if after not in seen and all(near[v] & ~rest for near in graphs):
                        seen.add(after)
                        if all(_is_connected(near, after) for near in graphs):
                            stack.append(([*order, v], after))
    return None


def _members(bits: int) -> Iterator[int]:
    while bits:
        highest = bits.bit_length() - 1
        yield highest
        bits ^= 1 << highest


def _is_connected(near: Masks, members: int) -> bool:
    front = members & -members
    while front:
        members ^= front
        reached = 0
        for v in _members(front):
            reached |= near[v]
        front = reached & members
    return not members


def _sweep(rotation: Sequence[list[int]], order: Sequence[int]) -> Iterator[list[Pair]]:
    """In an st-order, the edges that rise from a vertex follow each other around it."""
    row = {v: place for place, v in enumerate(order)}
    strip: list[Pair] = []
    for v in order:
        arriving = [place for place, (_, b) in enumerate(strip) if b == v] or [0]
        first = rotation[v].index(strip[arriving[0]][0] if strip else order[-1])
        rising = [(v, w) for w in rotation[v][first:] + rotation[v][:first] if row[w] > row[v]]
        strip = strip[: arriving[0]] + rising + strip[arriving[-1] + 1 :]
        yield strip
