"""Generalised degree-3 spiders, drawn at any heights.

They are: three legs from a vertex or from the corners of a triangle, two of which may be joined at their
ends; a cycle, in which a 4-cycle with or without its cross chord may replace one edge; and K4 and paths with one
such replacement, which are generalised caterpillars and are drawn there.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import combinations

import networkx as nx

from raccert.constructions.matched.levels import RIGHT, Columns, Heights, Placer
from raccert.constructions.matched.shelling import shell


def cycle_placer(graph: nx.Graph) -> Placer | None:
    """For a connected graph that is a cycle: x-monotone from its lowest vertex, closed from far right."""
    if any(degree != 2 for _, degree in graph.degree):
        return None

    def placer(y: Heights) -> Columns:
        order = nx.dfs_preorder_nodes(graph, min(graph, key=y.__getitem__))
        return shell(graph, ((v, RIGHT) for v in order), y)

    return placer


def spider_placer(graph: nx.Graph) -> Placer | None:
    """For a connected generalised degree-3 spider other than a path with a 4-cycle or a bare path."""
    forks = [v for v, degree in graph.degree if degree > 2]
    if not forks:
        return cycle_placer(graph)
    if len(forks) > 4 or any(graph.degree[v] > 3 for v in forks):
        return None
    if len(forks) == 1:
        return partial(_three_legs, graph, forks * 3)
    for u, v in combinations(graph[forks[0]], 2):
        if graph.has_edge(u, v) and set(forks) <= {forks[0], u, v}:
            return partial(_three_legs, graph, [forks[0], u, v])
    if len(graph) > 4 and all(degree > 1 for _, degree in graph.degree):
        for u, v in combinations(forks, 2):
            common = sorted((w for w in graph[u] if graph.has_edge(w, v)), key=graph.degree)[-2:]
            diamond = {u, v, *common}
            if len(common) == 2 and diamond.issuperset([*forks, *graph[common[0]], *graph[common[1]]]):
                return partial(_cycle_with_diamond, graph, _walk(graph, u, diamond - {v}), common)
    return None


def _walk(graph: nx.Graph, start: str, seen: set[str]) -> list[str]:
    """The path from `start` through vertices not yet seen, which are added to `seen`."""
    path = [start]
    while (step := next((w for w in graph[path[-1]] if w not in seen), None)) is not None:
        seen.add(step)
        path.append(step)
    return path


def _three_legs(graph: nx.Graph, roots: list[str], y: Heights) -> Columns:
    bottom, middle, top = sorted(roots, key=y.__getitem__)
    start = [(v, RIGHT) for v in dict.fromkeys((bottom, top, middle))]
    return shell(graph, [*start, *_leg_steps(graph, middle, {1: top, -1: bottom}, y)], y)


def _leg_steps(graph: nx.Graph, tip: str, waiting: dict[int, str], y: Heights) -> Iterator[tuple[str, int]]:
    """One leg grows sideways while the other two wait at the top (1) and at the bottom (-1).

    A leg that passes a waiting tip takes its place, and the leg it passed goes on to the other side.
    """
    placed = {tip, *waiting.values()}
    side = RIGHT
    while True:
        step = next((w for w in graph[tip] if w not in placed), None)
        if step is None:
            if not waiting:
                return
            tip, side = waiting.popitem()[1], -side
            continue
        placed.add(step)
        yield step, side
        tip = step
        for end, other in waiting.items():
            if end * (y[tip] - y[other]) > 0:
                waiting[end], tip, side = tip, other, -side
                break


def _cycle_with_diamond(graph: nx.Graph, walk: list[str], pair: list[str], y: Heights) -> Columns:
    """`walk` leads from u to v, and both vertices of `pair` are adjacent to u and v."""
    extremes = [end(graph, key=y.__getitem__) for end in (min, max)]
    first = next((v for v in extremes if v not in pair), None)
    if first is None:
        order = [*pair, *walk]
    else:
        if first == walk[0]:
            walk = walk[::-1]
        cut = walk.index(first)
        # The vertex farther in height goes first, so that the edge to the other one does not hide it.
        pair = sorted(pair, key=lambda w: -abs(y[w] - y[walk[-1]]))
        order = [*walk[cut:], *pair, *walk[:cut]]
    return shell(graph, ((v, RIGHT) for v in order), y)
