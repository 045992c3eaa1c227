"""Two book embeddings drawn together (Bekos et al., Section 2), in linear time but for sorting neighbours.

The first book gives the columns. An arc leaves its vertex by a slanted segment to the next row, runs
vertically out of the rectangle that holds the vertices, and there horizontally, at a height given by the
nesting. One arc on each page of a vertex takes the vertex's own column, its port, and needs no slanted
segment. The second book is drawn likewise, transposed. The row or column in which a slanted segment ends is
kept free of the other graph, so vertical segments of the first cross horizontal segments of the second, and
nothing else crosses.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from raccert.constructions.simultaneous.grid_drawing import GridDrawing, GridPoint

Arc = tuple[int, int, int]  # its two ends, and its page: 1 above the spine, -1 below
PAGES = (1, -1)


@dataclass(frozen=True)
class Book:
    """A drawing along a line. Points from n on are not vertices: there an edge crosses to the other page.

    The two arcs of such an edge are consecutive, the first ending and the second starting at that point.
    """

    spine: list[int]
    arcs: list[Arc]
    directed: bool = False  # whether each arc gets the port of its second end; no two may claim one port


# For each page and point, the arc ends there from left to right. Arc a has the ends 2a and 2a + 1.
Fans = dict[int, list[list[int]]]


@dataclass(frozen=True)
class _Axis:
    """The lanes of one book: its columns, or transposed, its rows."""

    lanes: int
    point_lane: list[int]
    end_lane: list[int]
    height: list[int]  # of each arc in the nesting of its page


def draw_books(n: int, first: Book, second: Book, side: int) -> GridDrawing:
    across, up = _axes(n, first, second)
    routes = (
        {edge: tuple(bends) for edge, bends in _routes(n, first, across, up)},
        {edge: tuple([(x, y) for y, x in bends]) for edge, bends in _routes(n, second, up, across)},
    )
    return GridDrawing(
        list(zip(across.point_lane[:n], up.point_lane[:n])), routes, (side, side), fixed_edges=False
    )


def _axes(n: int, first: Book, second: Book) -> tuple[_Axis, _Axis]:
    fans = _fans(first), _fans(second)
    return _axis(n, first, *fans), _axis(n, second, *fans[::-1])


def _fans(book: Book) -> Fans:
    size = len(book.spine)
    place = [0] * size
    for i, v in enumerate(book.spine):
        place[v] = i
    fans: Fans = {page: [[] for _ in range(size)] for page in PAGES}
    turn = []
    for a, (u, v, page) in enumerate(book.arcs):
        fans[page][u].append(2 * a)
        fans[page][v].append(2 * a + 1)
        turn += [(place[u] - place[v]) % size, (place[v] - place[u]) % size]
    for page in PAGES:
        for fan in fans[page]:
            fan.sort(key=turn.__getitem__)
    return fans


def _axis(n: int, book: Book, own: Fans, other: Fans) -> _Axis:
    point_lane, end_lane, lanes = [0] * len(book.spine), [0] * (2 * len(book.arcs)), 0
    for v in book.spine:
        fans = [(fan, _port(book, fan)) for page in PAGES if (fan := own[page][v])]
        # The lanes beside a vertex are reserved where the other graph has a slanted segment.
        after, before = (v < n and len(other[page][v]) > 1 for page in PAGES)
        lane = point_lane[v] = lanes + before + max((port for _, port in fans), default=0)
        lanes = lane + 1 + after + max((len(fan) - 1 - port for fan, port in fans), default=0)
        for fan, port in fans:
            for offset, end in enumerate(fan, -port):
                end_lane[end] = lane + offset + (after if offset > 0 else -before) if offset else lane
    height = [0] * len(book.arcs)
    for page in PAGES:
        inside = [0]  # for each open arc, the greatest height under it so far
        for end in (end for v in book.spine for end in own[page][v]):
            if end_lane[end] < end_lane[end ^ 1]:
                inside.append(0)
            else:
                height[end // 2] = inside.pop() + 1
                inside[-1] = max(inside[-1], height[end // 2])
    return _Axis(lanes, point_lane, end_lane, height)


def _port(book: Book, fan: list[int]) -> int:
    return next((i for i, end in enumerate(fan) if book.directed and end % 2), len(fan) // 2)


def _routes(
    n: int, book: Book, own: _Axis, other: _Axis
) -> Iterator[tuple[tuple[int, int], list[GridPoint]]]:
    # Bends share these numbers, to save memory.
    beside = {page: [lane + page for lane in other.point_lane[:n]] for page in PAGES}
    heights = range(max(own.height, default=0) + 1)
    outside = {1: [other.lanes - 1 + h for h in heights], -1: [-h for h in heights]}
    start = 0
    bends: list[GridPoint] = []
    for a, (u, v, page) in enumerate(book.arcs):
        leaving, entering = own.end_lane[2 * a : 2 * a + 2]
        if u < n:
            start, bends = u, [] if leaving == own.point_lane[u] else [(leaving, beside[page][u])]
        row = outside[page][own.height[a]]
        bends += [(leaving, row), (entering, row)]
        if entering != own.point_lane[v]:
            bends.append((entering, beside[page][v]))
        if v < n:
            yield (start, v), bends
