"""Whether the lines of an order type can be given directions that make its crossings right angles.

Sort the vertices counterclockwise around a corner of the hull, which comes first, and direct each line from
its earlier vertex to its later one. Lines that meet at a vertex or a crossing then differ by less than a
half turn, so each angle is a plain difference of two directions, with no multiple of a full turn to guess.
The constraints form a graph on the lines, and fail exactly if it has a cycle of negative length.
"""

from __future__ import annotations

from typing import Any

import numpy

from raccert.solvers.straight.tables import Tables, restricted

_QUARTER = 1 << 10  # a quarter turn; a strict inequality takes 1 off, which no cycle adds up to a quarter
_FAR = 1 << 28


def clashing_vertices(tables: Tables) -> list[int]:
    """Few vertices whose angles cannot add up; none if there are directions for all lines."""
    order = _around_a_corner(tables["left"])
    lines = numpy.column_stack(numpy.triu_indices(len(order), 1))
    bounds = _bounds(restricted(tables, order), lines)
    if not _has_negative_cycle(bounds):
        return []
    cycles = (set(lines[cycle].ravel().tolist()) for cycle in _shortest_negative_cycles(bounds))
    return sorted(order[place] for place in min(cycles, key=len))


def _around_a_corner(left: Any) -> list[int]:
    to_the_left = left.sum(axis=2)
    corner = int(to_the_left.max(axis=1).argmax())
    return sorted(range(len(left)), key=lambda vertex: (vertex != corner, -to_the_left[corner, vertex]))


def _bounds(tables: Tables, lines: Any) -> Any:
    """Entry (s, t) is the most by which the direction of line t may exceed that of line s."""
    left, between = tables["left"], tables["between"]
    line = numpy.zeros(left.shape[:2], numpy.intp)
    line[lines[:, 0], lines[:, 1]] = range(len(lines))
    bounds = numpy.full((len(lines),) * 2, _FAR, numpy.int32)
    i, j, k = numpy.ogrid[: len(left), : len(left), : len(left)]
    i, j, k = ((i < j) & (j < k)).nonzero()
    turns = left[i, j, k]
    # Each angle of the triangle is the direction of `to` less that of `start`, plus `offset`.
    for (a, b, c), start, to, offset in (
        ((i, j, k), line[i, j], line[i, k], 0),
        ((k, i, j), line[i, k], line[j, k], 0),
        ((j, i, k), line[j, k], line[i, j], 2 * _QUARTER),
    ):
        start, to = numpy.where(turns, start, to), numpy.where(turns, to, start)
        least = numpy.where(between[b, a, c], 2 * _QUARTER, ~(between[a, b, c] | between[a, c, b]))
        bounds[to, start] = offset - least
    a, b, c, d = tables["cross"].nonzero()
    a, b, c, d = (ends[(a < b) & (c < d)] for ends in (a, b, c, d))
    bounds[line[a, b], line[c, d]] = numpy.where(left[a, b, d], _QUARTER, -_QUARTER)
    return bounds


def _has_negative_cycle(bounds: Any) -> bool:
    """Floyd and Warshall."""
    distances = bounds.copy()
    for via in range(len(bounds)):
        numpy.minimum(distances, distances[:, via, None] + distances[via], out=distances)
        if distances.diagonal().min() < 0:
            return True
    return False


def _shortest_negative_cycles(bounds: Any) -> list[list[int]]:
    """One through each line that is on a negative cycle with the fewest steps."""
    walks = [bounds]  # the least lengths of the walks with 1, 2, … steps
    while walks[-1].diagonal().min() >= 0:
        walks.append(numpy.array([(row[:, None] + bounds).min(axis=0) for row in walks[-1]]).clip(max=_FAR))
    cycles = []
    for start in (walks[-1].diagonal() < 0).nonzero()[0].tolist():
        cycle = [start]
        for lengths in reversed(walks[:-1]):
            cycle.append(int((lengths[start] + bounds[:, cycle[-1]]).argmin()))
        cycles.append(cycle)
    return cycles
