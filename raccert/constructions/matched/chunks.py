"""The first phase for two trees: an order that fills the rows alternately from the top and from the bottom.

A chunk is a component of the vertices without a row; its anchors are its neighbours that have one. The trees
take turns to choose a vertex. A choice by the other tree can leave a chunk with three anchors, and then the
vertex where their paths meet is chosen next. Those two rows lie at opposite ends, so this tree may as well
place the meeting point first: no chunk here ever has more than two anchors.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from heapq import heappop, heappush
from itertools import count

import networkx as nx

from raccert.constructions.matched.recognition import centroid


@dataclass(eq=False)
class Chunk:
    size: int
    anchors: tuple[str, ...]
    members: set[str]  # emptied when the chunk is split
    vertex: str = ""  # the one that is placed first, and splits the chunk into its parts
    parts: list[Chunk] = field(default_factory=list)


class Splitting:
    """One forest, as it falls into chunks."""

    def __init__(self, forest: nx.Graph) -> None:
        self.forest = forest
        self.chunk_of: dict[str, Chunk] = {}
        self._by_size: list[tuple[int, int, Chunk]] = []
        self._serial = count()
        self.roots = self._collect(list(forest), set(forest))

    def choose(self) -> str:
        """A vertex near the middle of the largest chunk that leaves no chunk with three anchors."""
        while not self._by_size[0][2].members:
            heappop(self._by_size)
        chunk = self._by_size[0][2]
        return self._meeting_point(chunk, centroid(self.forest, chunk.members))

    def place(self, v: str) -> str | None:
        """Split at v. Returns the meeting point that was placed before it and must be next, if any."""
        if v not in self.chunk_of:
            return None
        meeting = self._meeting_point(self.chunk_of[v], v)
        self._split(meeting)
        if meeting == v:
            return None
        self._split(v)
        return meeting

    def _meeting_point(self, chunk: Chunk, v: str) -> str:
        """The vertex nearest to v on the path between the anchors."""
        if len(chunk.anchors) < 2:
            return v
        towards_v = {v: v}
        order = [v]
        for u in order:
            fresh = [w for w in self.forest[u] if w not in towards_v]
            towards_v.update(dict.fromkeys(fresh, u))
            order += [w for w in fresh if w in chunk.members]
        path = {v}
        for u in chunk.anchors:
            while u not in path:
                path.add(u)
                u = towards_v[u]
        return u

    def _split(self, v: str) -> None:
        chunk = self.chunk_of.pop(v)
        rest, chunk.members, chunk.vertex = chunk.members - {v}, set(), v
        chunk.parts = self._collect(list(self.forest[v]), rest)

    def _collect(self, starts: list[str], free: set[str]) -> list[Chunk]:
        chunks = []
        for start in starts:
            if start not in free:
                continue
            order, members, anchors = [start], {start}, []
            for u in order:
                for w in self.forest[u]:
                    if w not in free:
                        anchors.append(w)
                    elif w not in members:
                        members.add(w)
                        order.append(w)
            free -= members
            chunk = Chunk(len(order), tuple(anchors), members)
            self.chunk_of.update(dict.fromkeys(order, chunk))
            heappush(self._by_size, (-chunk.size, next(self._serial), chunk))
            chunks.append(chunk)
        return chunks


def rows_and_chunks(first: nx.Graph, second: nx.Graph) -> tuple[dict[str, int], list[list[Chunk]]]:
    """The row of every vertex, and for each forest the chunks that its components start as."""
    forests = Splitting(first), Splitting(second)
    rows: dict[str, int] = {}
    forced = None
    for step in range(len(first)):
        chooser, other = forests[step % 2], forests[1 - step % 2]
        v = chooser.choose() if forced is None else forced
        rows[v] = step // 2 if step % 2 else len(first) - 1 - step // 2
        chooser.place(v)
        forced = other.place(v)
    return rows, [forest.roots for forest in forests]
