"""A cycle and a matching with straight edges (Argyriou et al., Theorems 4, 5 and 7), in linear time.

The cycle without one edge is drawn as in path-matching. Its first vertex, alone in the first column, moves
down, and its last vertex moves right, until the edge between them passes under everything else.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import accumulate

from raccert.constructions.simultaneous.grid_drawing import GridDrawing, GridPoint, others
from raccert.constructions.simultaneous.path_matching import is_perfect_and_disjoint, snake
from raccert.constructions.simultaneous.roles import MATCHING, Role, pair_construction
from raccert.graphs.classes import Partners, as_cycle


def cycle_matching(n: int, cycle: list[int], partner: Partners) -> GridDrawing:
    on_cycle = set(cycle)
    pendant = {i: u for i, v in enumerate(cycle) if (u := partner[v]) is not None and u not in on_cycle}
    spots = snake(cycle, partner)
    if pendant:
        spots = _make_room(spots, pendant)
    if len(cycle) > 2:
        width, height = max(spots[-2][0], spots[-1][0] - 1), spots[-1][1]
        # The closing edge reaches column `width` at row -width / (width + height + 1), below row 0.
        spots[0], spots[-1] = (0, -width), (width + height + 1, height)
    point = dict(zip(cycle, spots))
    for i, u in pendant.items():
        point[u] = (spots[i][0] + (-1 if i % 2 else 1), spots[i][1])
    top = max((y for _, y in spots), default=0) + 1
    rest = dict.fromkeys(u for v in others(point, n) for u in (v, partner[v]) if u is not None)
    point.update((v, (x, top)) for x, v in enumerate(rest))
    disjoint = len(cycle) == n and is_perfect_and_disjoint(cycle + cycle[:1], partner)
    side = n + 2 if disjoint else 3 * n // 2
    return GridDrawing([point[v] for v in range(n)], ({}, {}), (side, side))


def _make_room(spots: list[GridPoint], pendant: Iterable[int]) -> list[GridPoint]:
    """Free the point beside each of these vertices, on the side of its odd edge, for a partner off the cycle.

    The vertex's row holds no matching edge. The odd edge gets one more column, and if level, one more row.
    """
    wider, taller = [0] * (len(spots) + 1), [0] * (len(spots) + 1)
    level = {i | 1 for i in pendant if i | 1 < len(spots) and spots[i][1] == spots[i ^ 1][1]}
    for i in pendant:
        wider[i | 1] = 1
    for i in level:
        taller[spots[i][1] + 1] = 1
    right, up = list(accumulate(wider)), list(accumulate(taller))
    return [(x + right[i], y + up[y] + (i in level)) for i, (x, y) in enumerate(spots)]


def draw_cycle_and_matching(
    cycle: Sequence[str], matching: Iterable[tuple[str, str]], vertices: Iterable[str] = ()
) -> tuple[dict[str, GridPoint], tuple[int, int]]:
    """Points and grid bound of a straight-line RAC drawing of the union (Argyriou et al., Corollary 1).

    A path counts as a cycle. The matching may leave the cycle; `vertices` may name isolated vertices.
    """
    pairs = list(matching)
    names = list(dict.fromkeys([*cycle, *(v for pair in pairs for v in pair), *vertices]))
    index = {name: i for i, name in enumerate(names)}
    partner: Partners = [None] * len(names)
    for u, v in pairs:
        partner[index[u]], partner[index[v]] = index[v], index[u]
    layout = cycle_matching(len(names), list(range(len(cycle))), partner)
    return dict(zip(names, layout.points)), layout.grid


CONSTRUCTION = pair_construction(
    "cycle-matching",
    (Role("a cycle or a union of paths", as_cycle, 0), MATCHING),
    cycle_matching,
    grid="(n+2)^2 if the matching is perfect on the cycle and shares no edge, else floor(3n/2)^2",
    source="Argyriou et al., Theorems 4, 5 and 7",
)
