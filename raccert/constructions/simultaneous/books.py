"""Two book embeddings drawn together (Bekos et al., Section 2), in linear time but for sorting neighbours.

The first book gives the columns. An arc leaves its vertex by a slanted segment to the next row, runs
vertically out of the rectangle that holds the vertices, and there horizontally, at a height given by the
nesting. One arc on each page of a vertex takes the vertex's own column, its port, and needs no slanted
segment. The second book is drawn likewise, transposed. The row or column in which a slanted segment ends is
kept free of the other graph, so vertical segments of the first cross horizontal segments of the second, and
nothing else crosses.
"""

from __future__ import annotations

from dataclasses import dataclass

from raccert.constructions.simultaneous.layout import GridPoint, Layout, Routes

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


def draw_books(n: int, first: Book, second: Book, side: int) -> Layout:
    across, up = _Axis(first), _Axis(second)
    across.assign_lanes(n, up)
    up.assign_lanes(n, across)
    points = list(zip(across.lane[:n], up.lane[:n]))
    transposed = {edge: tuple((x, y) for y, x in bends) for edge, bends in up.routes(n, across).items()}
    return Layout(points, (across.routes(n, up), transposed), (side, side), fixed_edges=False)


class _Axis:
    """The columns of one book. End 2a of arc a is at its first point, and end 2a + 1 at its second."""

    def __init__(self, book: Book) -> None:
        self.book = book
        size = len(book.spine)
        place = [0] * size
        for i, v in enumerate(book.spine):
            place[v] = i
        self.ends: dict[int, list[list[int]]] = {page: [[] for _ in range(size)] for page in PAGES}
        turn = []
        for a, (u, v, page) in enumerate(book.arcs):
            self.ends[page][u].append(2 * a)
            self.ends[page][v].append(2 * a + 1)
            turn += [(place[u] - place[v]) % size, (place[v] - place[u]) % size]
        for page in PAGES:
            for ends in self.ends[page]:
                ends.sort(key=turn.__getitem__)  # from left to right
        self.lane = [0] * size
        self.end_lane = [0] * len(turn)
        self.lanes = 0

    def assign_lanes(self, n: int, other: _Axis) -> None:
        for v in self.book.spine:
            fans = [(ends, self._port(ends)) for page in PAGES if (ends := self.ends[page][v])]
            before, after = (other.slants(v, -1), other.slants(v, 1)) if v < n else (0, 0)
            lane = self.lane[v] = self.lanes + before + max((port for _, port in fans), default=0)
            self.lanes = lane + 1 + after + max((len(ends) - 1 - port for ends, port in fans), default=0)
            for ends, port in fans:
                for offset, end in enumerate(ends, -port):
                    self.end_lane[end] = lane + offset + (after if offset > 0 else -before if offset else 0)

    def slants(self, v: int, page: int) -> bool:
        return len(self.ends[page][v]) > 1

    def _port(self, ends: list[int]) -> int:
        entering = (i for i, end in enumerate(ends) if self.book.directed and end % 2)
        return next(entering, len(ends) // 2)

    def _heights(self) -> list[int]:
        height = [0] * len(self.book.arcs)
        for page in PAGES:
            inside = [0]  # for each open arc, the greatest height under it so far
            for end in (end for v in self.book.spine for end in self.ends[page][v]):
                if self.end_lane[end] < self.end_lane[end ^ 1]:
                    inside.append(0)
                else:
                    height[end // 2] = inside.pop() + 1
                    inside[-1] = max(inside[-1], height[end // 2])
        return height

    def routes(self, n: int, other: _Axis) -> Routes:
        routes: Routes = {}
        start = 0
        bends: list[GridPoint] = []
        for a, ((u, v, page), height) in enumerate(zip(self.book.arcs, self._heights())):
            leaving, entering = self.end_lane[2 * a : 2 * a + 2]
            outside = other.lanes - 1 + height if page == 1 else -height
            if u < n:
                start, bends = u, [] if leaving == self.lane[u] else [(leaving, other.lane[u] + page)]
            bends += [(leaving, outside), (entering, outside)]
            if entering != self.lane[v]:
                bends.append((entering, other.lane[v] + page))
            if v < n:
                routes[start, v] = tuple(bends)
        return routes
