"""Finding a subdivision of K5 or K3,3 in a large non-planar graph.

Testing the edges one by one takes quadratic time. Here whole regions are thinned out or contracted for as
long as the graph stays non-planar, so that it shrinks geometrically in practice. The contracted edges form a
forest; with the few edges that are left they make a subgraph with a handful of paths, and only those are
tested one by one.
"""

from __future__ import annotations

import random
from collections import Counter, defaultdict
from collections.abc import Container, Iterator
from itertools import pairwise

from raccert.graphs.left_right import Pairs, is_planar

Minor = dict[tuple[int, int], int]  # for each edge of a minor, the index of an edge of the graph behind it

_SMALL = 30  # edges; below this, regions gain nothing over single edges
_TRIES = 3  # failed regions of one size before the size is halved


def kuratowski_edges(edges: Pairs) -> list[tuple[int, int]]:
    """The edges of a subdivision of K5 or K3,3 in a simple graph, which must not be planar."""
    minor = _first_non_planar_ball({_key(u, v): e for e, (u, v) in enumerate(edges)})
    contracted: list[int] = []
    generator = random.Random(0)
    failures = 0
    minor = _smooth(minor, contracted)
    while len(minor) > _SMALL:
        around = _adjacency(minor)
        size = len(around) >> (1 + failures // _TRIES)
        if size < 2:
            break
        moves = _moves(minor, around, generator.choice(list(around)), size)
        useful = (move for move in moves if len(minor) - len(move[0]) > size // 8)
        if found := next((move for move in useful if not _is_planar(move[0])), None):
            contracted += [minor[pair] for pair in found[1]]
            minor, failures = _smooth(found[0], contracted), max(0, failures - _TRIES)
        else:
            failures += 1
    kept = _minimal([[pair] for pair in minor])
    paths = _paths([edges[e] for e in (*contracted, *(minor[pair] for (pair,) in kept))])
    return [pair for path in _minimal(paths) for pair in path]


def branch_vertices(subdivision: Pairs) -> tuple[list[int], ...]:
    """The five branch vertices of a subdivided K5 as one list, or the two sides of a subdivided K3,3."""
    degree = Counter(v for pair in subdivision for v in pair)
    branches = sorted(v for v in degree if degree[v] > 2)
    if len(branches) == 5:
        return (branches,)
    ends = [(path[0][0], path[-1][1]) for path in _paths(subdivision)]
    opposite = sorted(u + v - branches[0] for u, v in ends if branches[0] in (u, v))
    return [v for v in branches if v not in opposite], opposite


def _key(u: int, v: int) -> tuple[int, int]:
    return (u, v) if u < v else (v, u)


def _adjacency(pairs: Minor | Pairs) -> dict[int, list[int]]:
    around = defaultdict(list)
    for u, v in pairs:
        around[u].append(v)
        around[v].append(u)
    return around


def _is_planar(pairs: Minor | Pairs) -> bool:
    index: dict[int, int] = {}
    edges = [(index.setdefault(u, len(index)), index.setdefault(v, len(index))) for u, v in pairs]
    return is_planar(len(index), edges)


def _ball(around: dict[int, list[int]], centre: int, size: int, avoid: Container[int] = ()) -> dict[int, int]:
    """Up to `size` vertices nearest to `centre`, each with its parent in a breadth-first tree."""
    parent, queue = {centre: centre}, [centre]
    for u in queue:
        for v in around[u]:
            if v not in parent and len(parent) < size and v not in avoid:
                parent[v] = u
                queue.append(v)
    return parent


def _moves(
    minor: Minor, around: dict[int, list[int]], centre: int, size: int
) -> Iterator[tuple[Minor, Pairs]]:
    """Smaller minors that differ near `centre`, each with the edges contracted to make it."""
    hubs = {v for v in around if len(around[v]) ** 2 > len(minor)}  # likely to be branch vertices
    parent = _ball(around, centre, size, hubs)
    yield _contract(minor, parent, centre), _tree(parent)
    # In a twisted band only a path along one rim can be contracted; a shortest path changes rims at its ends.
    path = [next(reversed(parent))]
    while path[-1] != centre:
        path.append(parent[path[-1]])
    if path := path[2:-2]:
        yield _contract(minor, set(path), path[0]), [_key(u, v) for u, v in pairwise(path)]
    parent = _ball(around, centre, size)
    outside = {(u, v): e for (u, v), e in minor.items() if u not in parent or v not in parent}
    yield outside | {pair: minor[pair] for pair in _tree(parent)}, ()


def _tree(parent: dict[int, int]) -> Pairs:
    return [_key(u, v) for u, v in parent.items() if u != v]


def _first_non_planar_ball(minor: Minor) -> Minor:
    """A non-planar component, or a small part of it if the obstruction is local."""
    around = _adjacency(minor)
    seen: set[int] = set()
    for centre in around:
        size = 8
        while centre not in seen:
            region = _ball(around, centre, size)
            part = {(u, v): minor[u, v] for u in region for v in around[u] if u < v and v in region}
            if len(part) == len(minor) or not _is_planar(part):
                return part
            if len(region) < size:
                seen.update(region)
            size *= 8
    raise ValueError("the graph is planar")


def _contract(minor: Minor, region: Container[int], centre: int) -> Minor:
    return {
        _key(centre if u in region else u, centre if v in region else v): e
        for (u, v), e in minor.items()
        if u not in region or v not in region
    }


def _smooth(minor: Minor, contracted: list[int]) -> Minor:
    """Remove the vertices of degree below three, which cannot make a graph planar."""
    around: dict[int, dict[int, int]] = defaultdict(dict)
    for (u, v), e in minor.items():
        around[u][v] = around[v][u] = e
    low = [v for v in around if len(around[v]) < 3]
    for v in low:
        near = around.pop(v, {})
        for u in near:
            del around[u][v]
        if len(near) == 2:
            a, b = near
            if b not in around[a]:
                contracted.append(near[a])
                around[a][b] = around[b][a] = near[b]
        low += [u for u in near if len(around[u]) < 3]
    return {(u, v): e for u in around for v, e in around[u].items() if u < v}


def _paths(pairs: Pairs) -> list[list[tuple[int, int]]]:
    """The paths between vertices of degree three or more, once hanging trees are cut off."""
    around = {v: dict.fromkeys(near) for v, near in _adjacency(pairs).items()}
    leaves = [v for v in around if len(around[v]) == 1]
    for leaf in leaves:
        for v in around.pop(leaf):
            del around[v][leaf]
            if len(around[v]) == 1:
                leaves.append(v)
    paths, walked = [], set()
    for start in (v for v in around if len(around[v]) > 2):
        for v in around[start]:
            if (start, v) not in walked:
                path = [(start, v)]
                while len(around[v]) == 2:
                    path.append((v, sum(around[v]) - path[-1][0]))
                    v = path[-1][1]
                walked.add((v, path[-1][0]))
                paths.append(path)
    return paths


def _minimal(paths: list[list[tuple[int, int]]]) -> list[list[tuple[int, int]]]:
    """A set of the paths that is not planar, but is so without any one of them."""
    kept = list(paths)
    for i in reversed(range(len(paths))):
        rest = kept[:i] + kept[i + 1 :]
        if not _is_planar(list({_key(p[0][0], p[-1][1]): 0 for p in rest if p[0][0] != p[-1][1]})):
            kept = rest
    return kept
