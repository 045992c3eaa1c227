"""Recognition of the subgraphs of outerpaths, in linear time.

A maximal outerpath has an upper and a lower path. It can be swept by two guards, one on each path: a guard
steps to the next vertex of its path, which is adjacent to both guards. So a graph is a subgraph of an
outerpath exactly if two guards can sweep it, where a guard may leave a vertex only for its last unvisited
neighbour, or for anywhere if it has none.

A forced step never harms. Nor does any run of steps after which one guard is free, since what is left is a
minor of what was left before. That leaves a choice of two each time the sweep enters a block, and a choice
among a few vertices to start from.
"""

from __future__ import annotations

from typing import NamedTuple

from raccert.graphs.adjacency import Neighbours, blocks, components, edges_of, induced
from raccert.graphs.planarity import circular_order


class Outerpath(NamedTuple):
    """A maximal outerpath: each vertex is joined to the latest upper and lower vertex before it."""

    order: list[int]
    upper: list[bool]

    def mirrored(self) -> Outerpath:
        """The same graph, swept from its other end."""
        guards: dict[bool, int] = {}
        left = []
        for v in self.order:
            if self.upper[v] in guards:
                left.append(guards[self.upper[v]])
            guards[self.upper[v]] = v
        return Outerpath([*guards.values(), *reversed(left)], self.upper)


def as_outerpath(around: Neighbours) -> Outerpath | None:
    """A maximal outerpath on the same vertices that contains the graph."""
    circle = circular_order(len(around), edges_of(around))
    if circle is None:
        return None
    sweep = _Sweep(around, circle)
    for component in components(around):
        if not any(sweep.component(start) for start in _starts(around, component[0], sweep.place)):
            return None
    return Outerpath(sweep.order, sweep.upper)


def _starts(around: Neighbours, root: int, place: list[int]) -> list[int]:
    """At most seven vertices, of which one can start the sweep of the component if any vertex can.

    A branch at v is thin if it is a path without v; a guard at v lets the other sweep it. The lowest block
    that is not in a thin branch is at one end of the sweep, which starts in an end face of the block or at a
    vertex from which something hangs.
    """
    fanned: set[int] = set()  # vertices from which something other than a bare path hangs
    for block in blocks(around, root):
        inside = induced(around, block)
        below = block[1:]
        is_fan = sum(map(len, inside)) - 2 * len(inside[0]) == 2 * (len(block) - 2)
        degrees = (len(around[v]) - (0 in near) for v, near in zip(below, inside[1:]))
        if is_fan and fanned.isdisjoint(below) and max(degrees) <= 2:
            if len(block) > 2 or len(around[block[1]]) > 2:
                fanned.add(block[0])
            continue
        corners = [v for v, near in zip(block, inside) if len(around[v]) > len(near)]
        tips = _end_faces(inside, sorted(range(len(block)), key=lambda i: place[block[i]]))
        return [*corners[:4], *(block[i] for i in tips[:2]), block[0]]
    return [root]


def _end_faces(block: Neighbours, cycle: list[int]) -> list[int]:
    """One vertex of degree two from each face that has a single chord."""
    forks = [i for i, v in enumerate(cycle) if len(block[v]) > 2]
    following = forks[1:] + forks[:1]
    return [
        cycle[(i + 1) % len(cycle)]
        for i, j in zip(forks, following)
        if (j - i) % len(cycle) > 1 and cycle[j] in block[cycle[i]]
    ]


class _Sweep:
    def __init__(self, around: Neighbours, circle: list[int]) -> None:
        n = len(around)
        self.around = around
        self.place = [0] * n
        for i, v in enumerate(circle):
            self.place[v] = i
        self.order: list[int] = []
        self.upper = [False] * n
        self.visited = [False] * n
        self.waiting = [len(near) for near in around]  # how many neighbours are unvisited
        self.total = [sum(near) for near in around]  # their sum, which names the last one

    def component(self, start: int) -> bool:
        """Sweep the component from `start`, or change nothing."""
        mark = len(self.order)
        self._visit(start, upper=True)
        guard: int | None = start
        while guard is not None and self.waiting[guard]:
            guard = self._advance(guard)
        if guard is None:
            self._undo(mark)
        return guard is not None

    def _advance(self, guard: int) -> int | None:
        """With the other guard free, sweep on until one is free again; return the one that is not."""
        if self.waiting[guard] > 1:
            self._clear_thin_branches(guard)
        if self.waiting[guard] <= 1:
            return self._step(guard) if self.waiting[guard] else guard
        n, place = len(self.around), self.place
        ahead = sorted(self._unvisited(guard), key=lambda v: (place[v] - place[guard]) % n)
        for entry in (ahead[0], ahead[-1]):
            mark = len(self.order)
            ends = (self._chain(entry, v)[-1] for v in self._unvisited(entry))
            other = next((v for v in ends if self.waiting[v] == 1), entry)
            other = entry if self.waiting[entry] < 2 else other
            self._visit(other, not self.upper[guard])
            a, b = guard, other
            while self.waiting[a] and self.waiting[b] and 1 in (self.waiting[a], self.waiting[b]):
                a, b = (self._step(a), b) if self.waiting[a] == 1 else (self._step(b), a)
            if not (self.waiting[a] and self.waiting[b]):
                return a if self.waiting[a] else b
            self._undo(mark)
        return None

    def _clear_thin_branches(self, guard: int) -> None:
        walked: set[int] = set()
        for v in self._unvisited(guard):
            if v in walked or self.waiting[v] > 2:
                continue
            chains = [self._chain(v, u) for u in self._unvisited(v)]
            path = [*reversed(chains[0]), v, *(chains[1] if len(chains) > 1 else ())] if chains else [v]
            walked.update(path)
            if self.waiting[path[0]] < 2 and self.waiting[path[-1]] < 2:
                for u in path:
                    self._visit(u, not self.upper[guard])

    def _chain(self, origin: int, v: int) -> list[int]:
        """The unvisited path from `origin` through v, up to a fork, a dead end or `origin` again."""
        chain, previous = [v], origin
        while self.waiting[v] == 2 and v != origin:
            previous, v = v, self.total[v] - previous
            chain.append(v)
        return chain

    def _unvisited(self, v: int) -> list[int]:
        return [u for u in self.around[v] if not self.visited[u]]

    def _step(self, guard: int) -> int:
        v = self.total[guard]
        self._visit(v, self.upper[guard])
        return v

    def _visit(self, v: int, upper: bool) -> None:
        self.order.append(v)
        self.visited[v], self.upper[v] = True, upper
        for u in self.around[v]:
            self.waiting[u] -= 1
            self.total[u] -= v

    def _undo(self, mark: int) -> None:
        while len(self.order) > mark:
            v = self.order.pop()
            self.visited[v] = False
            for u in self.around[v]:
                self.waiting[u] += 1
                self.total[u] += v
