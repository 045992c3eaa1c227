"""Directed 2-factors of a graph that need not be regular, in linear time.

This is the splitting of Eades, Symvonis and Whitesides (Theorem 2 in Angelini et al.), but the edges that
make the graph regular are dropped again, so a factor consists of paths and cycles.
"""

from __future__ import annotations

from raccert.graphs.adjacency import NONE, Neighbours, chains


def directed(factor: Neighbours) -> list[int]:
    """Each vertex's successor along the paths and cycles of a graph of degree at most 2."""
    successor = [NONE] * len(factor)
    for walk, closed in chains(factor):
        for u, v in zip(walk, walk[1:] + walk[:closed]):
            successor[u] = v
    return successor


def split_off_factor(neighbours: Neighbours, k: int) -> tuple[Neighbours, Neighbours]:
    """Split a graph of degree at most 2k into one of degree at most 2, and directed edges, given as each
    vertex's targets, of which at most k - 1 leave and k - 1 enter any vertex."""
    n = len(neighbours)
    arcs = _balanced_orientation(neighbours)
    spare_out, spare_in = [k] * n, [k] * n
    for u, v in arcs:
        spare_out[u] -= 1
        spare_in[v] -= 1
    padding = zip(*([v for v in range(n) for _ in range(spare[v])] for spare in (spare_out, spare_in)))
    chosen = _perfect_matching([(u, n + v) for u, v in (*arcs, *padding)], 2 * n, k)
    factor: Neighbours = [[] for _ in range(n)]
    targets: Neighbours = [[] for _ in range(n)]
    for (u, v), in_factor in zip(arcs, chosen):
        if in_factor:
            factor[u].append(v)
            factor[v].append(u)
        else:
            targets[u].append(v)
    return factor, targets


def _balanced_orientation(neighbours: Neighbours) -> list[tuple[int, int]]:
    """Directs the edges along trails, first between vertices of odd degree and then closed."""
    left = [near.copy() for near in neighbours]
    arcs = []
    for only_odd in (True, False):
        for u, near in enumerate(left):
            if only_odd and len(near) % 2 == 0:
                continue
            while left[u]:
                v = left[u].pop()
                left[v].remove(u)
                arcs.append((u, v))
                u = v
    return arcs


def _perfect_matching(edges: list[tuple[int, int]], n: int, k: int) -> list[bool]:
    """Which edges of a k-regular bipartite multigraph form a perfect matching, by Schrijver's O(km) method.

    The weights at each vertex add up to k. Moving weight round a cycle towards its heavier half raises the
    sum of the squares by at least the cycle's length, until every weight is 0 or k.
    """
    weight = [1] * len(edges)
    undecided: list[list[int]] = [[] for _ in range(n)]
    for e, (u, v) in enumerate(edges):
        undecided[u].append(e)
        undecided[v].append(e)
    depth = [NONE] * n
    for root in range(n):
        path, steps = [root], [NONE]  # steps[i] is the edge into path[i]
        depth[root] = 0
        while len(undecided[root]) > 1:
            u = path[-1]
            e = undecided[u][undecided[u][0] == steps[-1]]
            v = sum(edges[e]) - u
            steps.append(e)
            if depth[v] == NONE:
                depth[v] = len(path)
                path.append(v)
                continue
            cut = depth[v] + 1
            cycle = steps[cut:]
            for w in path[cut:]:
                depth[w] = NONE
            del path[cut:], steps[cut:]
            change = (
                1 if sum([weight[e] for e in cycle[::2]]) >= sum([weight[e] for e in cycle[1::2]]) else -1
            )
            for e in cycle:
                weight[e] += change
                change = -change
                if weight[e] in (0, k):
                    for end in edges[e]:
                        undecided[end].remove(e)
    return [w == k for w in weight]
