"""A matching that covers as many of some required vertices as possible, by Edmonds' blossom algorithm.

networkx offers this only as a weighted matching in cubic time, and cannot start from a nearly finished one.
Here a search costs only what it visits.
"""

from __future__ import annotations

from raccert.graphs.adjacency import NONE, Neighbours


def cover(neighbours: Neighbours, degree: int, start: list[int] | None = None) -> list[int]:
    """Each vertex's mate in a matching that covers the most vertices of this degree."""
    mate = [NONE] * len(neighbours) if start is None else start.copy()
    required = [len(near) == degree for near in neighbours]
    for u, near in enumerate(neighbours):
        if required[u] and mate[u] == NONE:
            v = next((v for v in near if mate[v] == NONE), NONE)
            if v != NONE:
                mate[u], mate[v] = v, u
    exhausted: set[int] = set()
    for root in range(len(neighbours)):
        if required[root] and mate[root] == NONE:
            _Tree(neighbours, mate, root).grow(required, exhausted)
    return mate


def uncovered(neighbours: Neighbours, degree: int, mate: list[int]) -> list[int]:
    return [v for v, near in enumerate(neighbours) if len(near) == degree and mate[v] == NONE]


class _Tree:
    """The alternating paths from one uncovered vertex. A vertex is outer if one of even length ends there."""

    def __init__(self, neighbours: Neighbours, mate: list[int], root: int) -> None:
        self.neighbours = neighbours
        self.mate = mate
        self.queue = [root]
        self.outer = {root}
        self.parent: dict[int, int] = {}  # the next vertex towards the root, along an unmatched edge
        self.merged: dict[int, int] = {}  # a union-find forest, with the blossoms' bases as roots

    def grow(self, required: list[bool], exhausted: set[int]) -> None:
        """Cover the root if that uncovers no required vertex. No later path enters a tree that fails."""
        mate = self.mate
        for u in self.queue:
            if not required[u]:
                last, mate[u] = mate[u], NONE
                self._flip(last)
                return
            for v in self.neighbours[u]:
                if v in self.outer:
                    if self._base(u) != self._base(v):
                        base = self._common_base(u, v)
                        for w in self._open(u, v, base) + self._open(v, u, base):
                            if self._base(w) != base:
                                self.merged[self._base(w)] = base
                elif v not in self.parent and v not in exhausted:
                    self.parent[v] = u
                    if mate[v] == NONE:
                        self._flip(v)
                        return
                    self._reach(mate[v])
        exhausted.update(self.outer, self.parent)

    def _reach(self, v: int) -> None:
        if v not in self.outer:
            self.outer.add(v)
            self.queue.append(v)

    def _base(self, v: int) -> int:
        merged = self.merged
        while v in merged:
            merged[v] = v = merged.get(merged[v], merged[v])
        return v

    def _common_base(self, u: int, v: int) -> int:
        """Climbs from both sides in turn, so that the cost is that of the blossom, not of the depth."""
        seen = set()
        while True:
            if u != NONE:
                u = self._base(u)
                if u in seen:
                    return u
                seen.add(u)
                u = self.parent.get(self.mate[u], NONE)
            u, v = v, u

    def _open(self, v: int, across: int, base: int) -> list[int]:
        """Make one side of a new blossom reachable the other way round, and return its vertices."""
        side: list[int] = []
        while self._base(v) != base:
            self.parent[v] = across
            across = self.mate[v]
            self._reach(across)
            side += (v, across)
            v = self.parent[across]
        return side

    def _flip(self, v: int) -> None:
        while v != NONE:
            u = self.parent[v]
            following = self.mate[u]
            self.mate[u], self.mate[v] = v, u
            v = following
