"""Up to four matchings with one bend per edge (Bekos et al., Theorem 5), in linear time.

Two matchings together form cycles and paths; a path is treated as a cycle. The cycles of the first two take
consecutive columns, those of the last two consecutive rows, and each is routed as in two-cycles. For that its
first vertex must be first on the other axis too, so each cycle starts at the first of its vertices to get a
place on that axis. An edge that belongs to both halves may be drawn twice.
"""

from __future__ import annotations

from raccert.constructions.base import Construction, Options
from raccert.constructions.simultaneous.grid_drawing import GridDrawing, Routes, odd_coordinates, rotated
from raccert.constructions.simultaneous.roles import Instance, OutsideClass
from raccert.constructions.simultaneous.two_cycles import cycle_routes
from raccert.graphs.adjacency import Neighbours
from raccert.graphs.classes import as_matching, as_runs
from raccert.model import Document


def four_matchings(n: int, matchings: list[Neighbours]) -> GridDrawing:
    half = (len(matchings) + 1) // 2
    unplaced = [_cycles_by_vertex(matchings[:half]), _cycles_by_vertex(matchings[half:])]
    orders: tuple[list[int], list[int]] = [], []
    cycles: list[tuple[list[int], int]] = []

    def place(v: int, axis: int) -> None:
        if v in unplaced[axis]:
            cycle = rotated(unplaced[axis][v], v)
            for u in cycle:
                del unplaced[axis][u]
            orders[axis].extend(cycle)
            cycles.append((cycle, axis))

    done = 0
    for start in range(n):
        place(start, 0)
        while done < len(cycles):
            cycle, axis = cycles[done]
            for v in cycle:
                place(v, 1 - axis)
            done += 1
    points = list(zip(odd_coordinates(orders[0], n), odd_coordinates(orders[1], n)))
    routes: tuple[Routes, Routes] = {}, {}
    for cycle, axis in cycles:
        routes[axis].update(cycle_routes(cycle, points, axis))
    return GridDrawing(points, tuple(routes[i >= half] for i in range(len(matchings))), (2 * n, 2 * n), False)


def _cycles_by_vertex(matchings: list[Neighbours]) -> dict[int, list[int]]:
    union = [sorted({v for near in nears for v in near}) for nears in zip(*matchings)]
    return {v: run.vertices for run in as_runs(union) or () for v in run.vertices}


def _build(problem: Document, options: Options) -> Document:
    instance = Instance(problem)
    instance.require_graphs(2, 4)
    matchings = [instance.around(graph) for graph in range(len(problem.graphs))]
    for graph, around in enumerate(matchings):
        if as_matching(around) is None:
            raise OutsideClass(problem, graph, "a matching")
    return instance.certificate(four_matchings(len(instance.names), matchings), [1] * len(matchings))


CONSTRUCTION = Construction(
    name="four-matchings",
    kinds=("simultaneous",),
    takes="two to four matchings",
    bends=(1, 1, 1, 1),
    grid="(2n)^2",
    source="Bekos et al., Theorem 5",
    build=_build,
)
