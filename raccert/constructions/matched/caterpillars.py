"""Generalised caterpillars and radius-2 stars, drawn at any heights.

A generalised caterpillar is a chain of joints, each with any number of legs. Two consecutive joints are
linked by an edge, by common neighbours, by both, or by two common neighbours that are adjacent to each other
(a kite). A K4 may hang from either end of the chain.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import count

import networkx as nx
from gmpy2 import mpq

from raccert.constructions.matched.levels import LEFT, RIGHT, Columns, Heights, Placer


@dataclass(frozen=True)
class Link:
    """A block between two joints. In a K4, one of the joints is None and three vertices are `between`."""

    left: str | None
    right: str | None
    between: tuple[str, ...]


def caterpillar_placer(graph: nx.Graph, on_spine: str | None = None) -> Placer | None:
    """For a connected generalised caterpillar. In a tree, `on_spine` gets a column to itself."""
    legs = {v for v, degree in graph.degree if degree == 1 and v != on_spine}
    core = [v for v in graph if v not in legs] or list(graph)[:1]
    legs_at = {v: [w for w in graph[v] if w in legs] for v in core}
    links = _chain(graph, legs_at)
    if links is None:
        return None
    return partial(_draw_chain, graph, links or [Link(core[0], None, ())], legs_at)


def _chain(graph: nx.Graph, legs_at: dict[str, list[str]]) -> list[Link] | None:
    """The blocks of the graph without its legs, in order, if they form a chain of links."""
    core = nx.Graph((u, v) for u, v in graph.edges if u in legs_at and v in legs_at)
    blocks = [sorted(block) for block in nx.biconnected_components(core)]
    blocks_at: dict[str, list[int]] = {v: [] for v in legs_at}
    for i, block in enumerate(blocks):
        for v in block:
            blocks_at[v].append(i)
    joints = [[v for v in block if legs_at[v] or len(blocks_at[v]) > 1] for block in blocks]
    if any(len(each) > 2 for each in (*joints, *blocks_at.values())):
        return None
    if not blocks:
        return []
    shared = Counter(i for around in blocks_at.values() if len(around) == 2 for i in around)
    end = next(i for i in range(len(blocks)) if shared[i] < 2)
    left = next((v for v in joints[end] if len(blocks_at[v]) == 1), None)
    at: int | None = end
    links = []
    while at is not None:
        right = next((v for v in joints[at] if v != left), None)
        link = _link(core, blocks[at], left, right)
        if link is None:
            return None
        links.append(link)
        left, at = right, None if right is None else next((i for i in blocks_at[right] if i != at), None)
    return links


def _link(core: nx.Graph, block: list[str], left: str | None, right: str | None) -> Link | None:
    """The block as a link. A joint that is None is free to be chosen."""
    inside = set(block)
    degree = {v: sum(w in inside for w in core[v]) for v in block}
    if list(degree.values()) == [3] * 4:
        if left is not None and right is not None:
            return None
        left = block[0] if left is None and right is None else left
        return Link(left, right, tuple(v for v in block if v not in (left, right)))
    free = sorted(block, key=lambda v: -degree[v])[:4]
    for u in free if left is None else [left]:
        for v in free if right is None else [right]:
            between = tuple(w for w in block if w not in (u, v))
            if u != v and all(core.has_edge(u, w) and core.has_edge(v, w) for w in between):
                is_kite = len(between) == 2 and not core.has_edge(u, v)
                if is_kite or all(degree[w] == 2 for w in between):
                    return Link(u, v, between)
    return None


def _draw_chain(graph: nx.Graph, links: list[Link], legs_at: dict[str, list[str]], y: Heights) -> Columns:
    """From left to right: a joint, its legs, the vertices between it and the next joint, that joint."""
    first, last = links[0], links[-1]
    x = {first.left if first.left is not None else str(first.right): 0}
    if last.right is not None:
        links = [*links, Link(last.right, None, ())]
    for link in links:
        if link.left is None:
            _hang_triangle(str(link.right), link.between, (), LEFT, x, y)
            continue
        u, legs = link.left, legs_at[link.left]
        x.update(dict.fromkeys(legs, x[u] + 1))
        if link.right is None:
            if link.between:
                _hang_triangle(u, link.between, legs, RIGHT, x, y)
            continue
        taken = {mpq(y[w] - y[u]) for w in legs}  # the slopes of the edges that leave u to the right
        is_kite = len(link.between) == 2 and graph.has_edge(*link.between)
        step = _free_step([y[w] - y[u] for w in link.between], taken, 2 if legs and is_kite else 1)
        x.update(dict.fromkeys(link.between, x[u] + step))
        taken.update(mpq(y[w] - y[u], step) for w in link.between)
        rises = [y[link.right] - y[u]] if graph.has_edge(u, link.right) else []
        x[link.right] = x[u] + _free_step(rises, taken, step + 1 if taken else 1)
    return x


def _free_step(rises: list[int], taken: set[mpq], least: int) -> int:
    """The least distance at which edges with these rises overlap no edge of a slope that is taken."""
    return next(step for step in count(least) if all(mpq(rise, step) not in taken for rise in rises))


def _hang_triangle(
    u: str, triangle: Sequence[str], legs: Sequence[str], side: int, x: Columns, y: Heights
) -> None:
    """Complete a K4 at u: the middle corner points at u, from so far away that u sees all three."""
    bottom, middle, top = sorted(triangle, key=y.__getitem__)
    rise = y[middle] - y[u]
    step = max(1, rise // (y[top] - y[middle]), -rise // (y[middle] - y[bottom])) + 1
    taken = {y[w] - y[u] for w in legs}
    while any(mpq(y[w] - y[u], step + (w != middle)) in taken for w in triangle):
        step += 1
    x.update((w, x[u] + side * (step + (w != middle))) for w in triangle)


def hanging_placer(graph: nx.Graph) -> tuple[str, Placer] | None:
    """For two poles with common neighbours, one of which has legs: that one, and a placer if it is highest.

    With three or more common neighbours such a graph is not ULP, though it meets the paper's definition of
    a generalised caterpillar.
    """
    legs = [v for v, degree in graph.degree if degree == 1]
    holders = {w for leg in legs for w in graph[leg]}
    if len(holders) != 1:
        return None
    (top,) = holders
    poles = [v for v in graph[top] if graph.degree[v] > 1]
    between = tuple(v for v, degree in graph.degree if degree > 1 and v not in poles)
    if len(poles) != 2 or any(set(graph[w]) != set(poles) for w in between if w != top):
        return None

    def placer(y: Heights) -> Columns:
        u, v = poles
        x = _draw_chain(graph, [Link(u, v, between)], {u: [], v: []}, y)
        deepest = max(y[top] - y[leg] for leg in legs)
        return x | dict.fromkeys(legs, x[v] + 1 + (x[v] - x[top]) * deepest)

    return top, placer


def star_placer(graph: nx.Graph, centre: str | None = None) -> Placer | None:
    """For a connected graph that is a radius-2 star. The centre gets a column to itself."""
    hub = max(graph, key=graph.degree) if centre is None else centre
    feet = {knee: [w for w in graph[knee] if w != hub] for knee in graph[hub]}
    if any(len(ends) > 1 or any(graph.degree[w] > 1 for w in ends) for ends in feet.values()):
        return None

    def placer(y: Heights) -> Columns:
        # Rising legs go right and falling legs go left, so the lower legs on one side can be parallel.
        x = {hub: 0}
        for knee, ends in feet.items():
            x[knee] = LEFT if ends and y[ends[0]] < y[knee] else RIGHT
            x.update((foot, x[knee] + y[foot] - y[knee]) for foot in ends)
        return x

    return placer
