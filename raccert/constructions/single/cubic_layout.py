"""Straight-line RAC drawings of a connected graph of degree 3, given a matching that leaves only paths and
cycles, at most two of them odd cycles.

Angelini, Bekos, Katheder, Kaufmann and Pfister, "RAC drawings of graphs with low degree" (MFCS 2022),
Theorems 3 and 8. Linear time, grid 2n x 2n. The edges of M1 are horizontal, those of M3 vertical, and those
of M2 cross nothing. It departs from the paper in the choice of the origin; docs/proofs/low-degree.md has that, and
the argument for odd cycles.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from raccert.constructions.single.components import GridPoint
from raccert.graphs.adjacency import NONE, Chain, Neighbours, chains

X, Y = 0, 1


@dataclass(frozen=True)
class _Colouring:
    """Each vertex's mate in the three matchings."""

    m1: list[int]
    m2: list[int]
    m3: list[int]

    def aligned(self, axis: int) -> list[int]:
        """The matching whose ends share their coordinate on this axis."""
        return self.m3 if axis == X else self.m1

    def colour(self, walk: list[int], closed: bool) -> None:
        """Colour a path or an even cycle M2, M1, M2, ..."""
        for i, (u, v) in enumerate(zip(walk, walk[1:] + walk[:closed])):
            mate = self.m1 if i % 2 else self.m2
            mate[u], mate[v] = v, u

    def component(self, v: int, axis: int) -> list[int]:
        """The component of H_x or H_y: a path from end to end, or a cycle from v that closes in M2."""
        aligned = self.aligned(axis)
        forward = _alternate(v, aligned, self.m2)
        if self.m2[forward[-1]] == v and len(forward) > 2:
            # A cycle runs backwards in x, so that the origin's mate is the leftmost vertex.
            return forward[::-1] if axis == X else forward
        return _alternate(v, self.m2, aligned)[:0:-1] + forward


def cycles_left(neighbours: Neighbours, matching: list[int]) -> list[Chain]:
    """The paths and cycles that remain without a matching that covers the vertices of degree 3."""
    return chains([[v for v in near if v != mate] for near, mate in zip(neighbours, matching)])


def odd_cycles(neighbours: Neighbours, matching: list[int]) -> list[list[int]]:
    return [walk for walk, closed in cycles_left(neighbours, matching) if closed and len(walk) % 2]


def draw(neighbours: Neighbours, matching: list[int]) -> list[GridPoint]:
    n = len(neighbours)
    colouring = _Colouring([NONE] * n, [NONE] * n, matching)
    odd = []
    for walk, closed in cycles_left(neighbours, matching):
        if closed and len(walk) % 2:
            odd.append(walk)
        else:
            colouring.colour(walk, closed)
    return _draw_odd(colouring, odd) if odd else _draw_even(colouring)


def draw_coloured(m1: list[int], m2: list[int], m3: list[int]) -> list[GridPoint]:
    """With the colouring given, as each vertex's mate in each colour. Only edges of M1 and M3 cross."""
    return _draw_even(_Colouring(m1, m2, m3))


def _draw_even(colouring: _Colouring) -> list[GridPoint]:
    """Theorem 3. A path has no closing edge, so the search starts at one if there is any."""
    for axis in (Y, X):
        for v, mates in enumerate(zip(colouring.aligned(axis), colouring.m2)):
            if NONE in mates:
                orders = _orders(colouring, [(axis, colouring.component(v, axis))])
                return list(zip(*_coordinates(colouring, orders)))
    origin, leftmost = 0, colouring.m2[0]
    xs, ys = _coordinates(colouring, _orders(colouring, [(Y, colouring.component(origin, Y))]))
    # The edge e* between them closes two cycles, and goes round the corner (0, 0).
    xs[leftmost], ys[origin] = -xs[origin] - 1, -ys[leftmost]
    return list(zip(xs, ys))


def _draw_odd(colouring: _Colouring, cycles: list[list[int]]) -> list[GridPoint]:
    """Theorem 8. One odd cycle is lowest and the other highest; an edge of each goes round a left corner."""
    tails = _tails(colouring, cycles)
    ends = {v for tail in tails for v in (tail[0], tail[-1])}
    opened = []
    for cycle in cycles:
        cut = next(i for i, v in enumerate(cycle) if v in ends) + 1
        opened.append(cycle[cut:] + cycle[:cut])
        colouring.colour(opened[-1], closed=False)
    x_order, y_order = _orders(colouring, [(X, tail) for tail in tails] + [(Y, path) for path in opened])
    if len(opened) == 2:
        low, high = opened
        y_order = low + y_order[len(low) + len(high) :] + high[::-1]
    xs, ys = _coordinates(colouring, (x_order, y_order))

    in_tails = sum(map(len, tails))
    corner_x = xs[x_order[in_tails]]
    gap = max(xs[path[0]] for path in opened) - corner_x
    for v in x_order[:in_tails]:
        xs[v] -= gap
    for path, outwards in zip(opened, (-1, 1)):
        corner_y = ys[path[1]]
        ys[path[0]] = corner_y + outwards * max(1, abs(ys[path[-1]] - corner_y))
    return list(zip(xs, ys))


def _tails(colouring: _Colouring, cycles: list[list[int]]) -> list[list[int]]:
    """Paths of M3 and M2 such that each odd cycle has one vertex on them, at an end.

    The odd cycles are still uncoloured, so a path stops where it meets one. The paths that return to their
    own cycle pair its vertices up, and an odd cycle has a vertex left over.
    """
    cycle_of = {v: i for i, cycle in enumerate(cycles) for v in cycle}
    tails = []
    for i, cycle in enumerate(cycles):
        paths = (_alternate(v, colouring.m3, colouring.m2) for v in cycle)
        tail = next(path for path in paths if len(path) == 1 or cycle_of.get(path[-1]) != i)
        if cycle_of.get(tail[-1], i) != i:
            return [tail]
        tails.append(tail)
    return tails


def _alternate(start: int, first: list[int], second: list[int]) -> list[int]:
    """The walk from `start` along two matchings in turn, until it ends or closes."""
    walk = [start]
    v = first[start]
    while v != NONE and v != start:
        walk.append(v)
        first, second = second, first
        v = first[v]
    return walk


def _orders(colouring: _Colouring, roots: list[tuple[int, list[int]]]) -> tuple[list[int], list[int]]:
    """The orders in x and y: the components of H_x and H_y, breadth first from the roots."""
    orders: tuple[list[int], list[int]] = ([], [])
    placed: tuple[set[int], set[int]] = (set(), set())
    queue = []

    def append(axis: int, walk: list[int]) -> None:
        orders[axis].extend(walk)
        placed[axis].update(walk)
        queue.append((1 - axis, walk))

    for root in roots:
        append(*root)
    for other_axis, walk in queue:
        for v in walk:
            if v not in placed[other_axis]:
                append(other_axis, colouring.component(v, other_axis))
    return orders


def _coordinates(colouring: _Colouring, orders: tuple[list[int], list[int]]) -> list[list[int]]:
    both = []
    for axis, order in enumerate(orders):
        aligned = colouring.aligned(axis)
        values = [0] * len(order)
        for u, v in pairwise(order):
            values[v] = values[u] + (aligned[u] != v)
        both.append(values)
    return both
