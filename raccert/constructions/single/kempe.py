"""A quick attempt at three edge colours for a large graph of degree 3, by swapping along Kempe chains."""

from __future__ import annotations

import random
from collections import deque

from raccert.backends.budget import Budget
from raccert.graphs.adjacency import NONE, Neighbours, edges_of

_PATIENCE = 60  # random moves for each uncoloured edge, without progress, before giving up


def colour_classes(neighbours: Neighbours, budget: Budget) -> list[list[int]]:
    """Each vertex's mate in three disjoint matchings, which hold every edge if the attempt succeeds."""
    mates = [[NONE] * len(neighbours) for _ in range(3)]
    choice = random.Random(0).choice
    pending = deque(edges_of(neighbours))
    idle = 0
    while pending and idle < _PATIENCE * len(pending):
        u, v = pending.popleft()
        at_u = [mate for mate in mates if mate[u] == NONE]
        at_v = [mate for mate in mates if mate[v] == NONE]
        free = next((mate for mate in at_u if mate[v] == NONE), None)
        if free is None:
            if not budget.remaining:
                break
            free, other = choice(at_u), choice(at_v)
            _swap(v, free, other)
            if free[u] != NONE:
                # The chain closed an odd cycle. Change a chain that leaves it, or move the gap along it.
                idle += 1
                third = next(mate for mate in mates if mate is not free and mate is not other)
                if choice((True, False)):
                    _swap(v, third, free)
                    pending.append((v, u))
                else:
                    w = free[u]
                    free[w], free[u], free[v] = NONE, v, u
                    pending.append((u, w))
                continue
        free[u], free[v] = v, u
        idle = 0
    return mates


def _swap(v: int, first: list[int], second: list[int]) -> None:
    """Exchange two colours along the path from v, which lacks the second."""
    while v != NONE:
        following = first[v]
        first[v], second[v] = second[v], following
        first, second, v = second, first, following
