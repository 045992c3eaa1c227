"""Graphs on the vertices 0..n-1 as neighbour lists, and their components and blocks."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

Neighbours = list[list[int]]
NONE = -1  # in a list of mates, successors or parents: this vertex has none


class Chain(NamedTuple):
    """A component that is a path or a cycle."""

    vertices: list[int]
    closed: bool


def neighbours(n: int, edges: Iterable[tuple[int, int]]) -> Neighbours:
    around: Neighbours = [[] for _ in range(n)]
    for u, v in edges:
        around[u].append(v)
        around[v].append(u)
    return around


def edges_of(around: Neighbours) -> list[tuple[int, int]]:
    return [(u, v) for u, near in enumerate(around) for v in near if u < v]


def components(around: Neighbours) -> Iterator[list[int]]:
    """Each component in breadth-first order from its first vertex."""
    seen = [False] * len(around)
    for root in range(len(around)):
        if seen[root]:
            continue
        seen[root] = True
        component = [root]
        for u in component:
            for v in around[u]:
                if not seen[v]:
                    seen[v] = True
                    component.append(v)
        yield component


def chains(around: Neighbours) -> list[Chain]:
    """The paths and cycles of a graph of degree at most 2, paths first."""
    seen = [False] * len(around)
    found = []
    for closed in (False, True):
        for v, near in enumerate(around):
            if seen[v] or (len(near) == 2) != closed:
                continue
            walk = []
            while not seen[v]:
                seen[v] = True
                walk.append(v)
                for other in around[v]:
                    if not seen[other]:
                        v = other
                        break
            found.append(Chain(walk, closed))
    return found


def blocks(around: Neighbours, root: int) -> Iterator[list[int]]:
    """The blocks of the component of `root`.

    A block starts with its vertex nearest to `root`, and comes after all blocks that hang from its others.
    """
    number = {root: 0}
    low = {root: 0}
    unassigned: list[int] = []
    stack = [(root, iter(around[root]), 0)]
    while True:
        u, rest, start = stack[-1]
        for v in rest:
            if v not in number:
                number[v] = low[v] = len(number)
                stack.append((v, iter(around[v]), len(unassigned)))
                unassigned.append(v)
                break
            low[u] = min(low[u], number[v])
        else:
            stack.pop()
            if not stack:
                return
            parent = stack[-1][0]
            low[parent] = min(low[parent], low[u])
            if low[u] == number[parent]:
                yield [parent, *unassigned[start:]]
                del unassigned[start:]


def induced(around: Neighbours, block: list[int]) -> Neighbours:
    """A block from `blocks`, renumbered in its order. Its first vertex, a shared one, is not scanned."""
    index = {v: i for i, v in enumerate(block)}
    pairs = ((i, index[v]) for i, u in enumerate(block[1:], 1) for v in around[u] if index.get(v, i) < i)
    return neighbours(len(block), pairs)
