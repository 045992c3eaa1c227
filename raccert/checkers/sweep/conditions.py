"""What the conditions ask about: hull corners, the order of edges at a vertex, and whether two edges cross."""

from __future__ import annotations

from collections.abc import Collection

from raccert.checkers.sweep.line import BY_SLOPE, sweep
from raccert.checkers.sweep.meetings import crossing_pairs
from raccert.checkers.sweep.sorted_sheet import CURVE, END, POSITION, START, SortedSheet, Stroke
from raccert.model.document import EdgePair, Pair


def corners(layout: SortedSheet) -> set[str]:
    """Those of the sheet's `hull` vertices that are corners, by Andrew's monotone chains."""
    points, ranks = layout.points, set()
    for order in (range(len(points)), range(len(points) - 1, -1, -1)):
        chain: list[int] = []
        for rank in order:
            x, y = points[rank]
            while len(chain) > 1:
                (ax, ay), (bx, by) = points[chain[-2]], points[chain[-1]]
                if (bx - ax) * (y - ay) > (by - ay) * (x - ax):
                    break
                chain.pop()
            chain.append(rank)
        ranks.update(chain)
    return {name for name in layout.sheet.hull if layout.vertex_rank[name] in ranks}


def rotations(layout: SortedSheet) -> dict[str, list[str]]:
    """For each of the sheet's `centres`, where its edges lead, counter-clockwise from just past straight down."""
    halves: dict[str, tuple[list[tuple[Stroke, str]], ...]] = {
        name: ([], []) for name in layout.sheet.centres
    }
    for stroke in layout.strokes:
        u, v, bends = stroke[CURVE]
        for centre, other, position in (u, v, 0), (v, u, len(bends)):
            if centre in halves and stroke[POSITION] == position:
                halves[centre][stroke[END] == layout.vertex_rank[centre]].append((stroke, other))
    return {
        name: [other for half in both for _, other in sorted(half, key=lambda e: (BY_SLOPE(e[0]), e[1]))]
        for name, both in halves.items()
    }


def crossing_among(layout: SortedSheet, asked: Collection[EdgePair]) -> set[EdgePair]:
    """The pairs that cross, each found by a sweep over its own strokes."""
    strokes_of: dict[Pair, list[Stroke]] = {edge: [] for edges in asked for edge in edges}
    for stroke in layout.strokes if strokes_of else ():
        if stroke[CURVE][:2] in strokes_of:
            strokes_of[stroke[CURVE][:2]].append(stroke)

    def cross(edges: EdgePair) -> bool:
        strokes = [stroke for edge in set(edges) for stroke in strokes_of[edge]]
        events = sorted({rank for stroke in strokes for rank in (stroke[START], stroke[END])})
        return any(
            {first[CURVE][:2], second[CURVE][:2]} == set(edges)
            for meeting in sweep(layout.points, strokes, events)
            for first, second in crossing_pairs(meeting)
        )

    return set(filter(cross, asked))
