"""Three matchings with straight lines, in linear time. docs/proofs/low-degree.md has the argument.

Theorem 3 of Angelini et al. draws a graph with three edge colours so that only the first and the third cross. An
edge that the second matching shares goes to it alone. The ends of one that the other two share get one point, and
are then pulled apart along an edge of the second.
"""

from __future__ import annotations

from raccert.constructions.base import Construction, Options
from raccert.constructions.simultaneous.grid_drawing import GridDrawing, GridPoint
from raccert.constructions.simultaneous.roles import Instance, OutsideClass
from raccert.constructions.single.cubic_layout import draw_coloured
from raccert.graphs.adjacency import NONE, Neighbours, chains, components
from raccert.graphs.classes import as_matching
from raccert.model import Document

_SCALE = 3  # both ends of an edge may give up a third of it


def three_matchings(n: int, matchings: list[Neighbours]) -> GridDrawing:
    union = [sorted({v for near in nears for v in near}) for nears in zip(*matchings)]
    points: list[GridPoint] = [(0, 0)] * n
    left = 0
    for group in components(union):
        number = {v: i for i, v in enumerate(group)}
        if all(len(union[v]) <= 2 for v in group):
            own = _on_two_rows([[number[w] for w in union[v]] for v in group])
        else:
            own = _coloured(*([number[each[v][0]] if each[v] else NONE for v in group] for each in matchings))
        least_x, least_y = (min(axis) for axis in zip(*own))
        for v, (x, y) in zip(group, own):
            points[v] = x - least_x + left, y - least_y
        left += max(x for x, _ in own) - least_x + 1
    return GridDrawing(points, ({}, {}, {}), (2 * _SCALE * n, 2 * _SCALE * n))


def _on_two_rows(path_or_cycle: Neighbours) -> list[GridPoint]:
    ((walk, _),) = chains(path_or_cycle)
    place = {v: i for i, v in enumerate(walk)}
    return [(place[v], int(place[v] > 0)) for v in range(len(walk))]


def _coloured(first: list[int], second: list[int], third: list[int]) -> list[GridPoint]:
    first, third = (
        [NONE if v == shared else v for v, shared in zip(each, second)] for each in (first, third)
    )
    small = draw_coloured(first, second, third)
    points = [(_SCALE * x, _SCALE * y) for x, y in small]
    for u, twin in enumerate(first):
        if twin != NONE and points[u] == points[twin] and second[u] != NONE:
            (x, y), (to_x, to_y) = small[u], small[second[u]]
            points[u] = (_SCALE - 1) * x + to_x, (_SCALE - 1) * y + to_y
    return points


def _build(problem: Document, options: Options) -> Document:
    instance = Instance(problem)
    instance.require_graphs(3, 3)
    matchings = [instance.around(graph) for graph in range(3)]
    for graph, around in enumerate(matchings):
        if as_matching(around) is None:
            raise OutsideClass(problem, graph, "a matching")
    return instance.certificate(three_matchings(len(instance.names), matchings), [0, 0, 0])


CONSTRUCTION = Construction(
    name="three-matchings",
    kinds=("simultaneous",),
    takes="three matchings",
    bends=(0, 0, 0),
    grid="(6n)^2",
    source="raccert, from Angelini et al., Theorem 3",
    build=_build,
)
