"""Positions for looking at a problem, which has none. They claim nothing."""

from __future__ import annotations

import cmath
from collections import deque
from dataclasses import replace

from raccert.model import Document, Point

_MOST_RELAXED = 150  # vertices; larger graphs stay on the circle
_ROUNDS = 60


def sketched(document: Document) -> Document:
    if document.kind == "matched":
        sheets = (_layout(graph.vertices, graph.pairs()) for graph in document.graphs)
        return replace(document, graphs=tuple(replace(g, points=s) for g, s in zip(document.graphs, sheets)))
    pairs = [pair for graph in document.graphs for pair in graph.pairs()]
    return replace(document, points=_layout(document.vertices, pairs))


def _layout(vertices: tuple[str, ...], pairs: list[tuple[str, str]]) -> dict[str, Point]:
    neighbours: dict[str, list[str]] = {v: [] for v in vertices}
    for u, v in pairs:
        neighbours[u].append(v)
        neighbours[v].append(u)
    order = _depth_first(neighbours)
    radius = len(order) / 6
    at = {v: cmath.rect(radius, cmath.tau * i / len(order)) for i, v in enumerate(order)}
    if 3 < len(order) <= _MOST_RELAXED:
        _relax(at, neighbours)
    return {v: (round(10_000 * z.real), round(10_000 * z.imag)) for v, z in at.items()}


def _depth_first(neighbours: dict[str, list[str]]) -> list[str]:
    seen: dict[str, None] = {}
    stack = list(reversed(neighbours))
    while stack:
        if (v := stack.pop()) not in seen:
            seen[v] = None
            stack += reversed(neighbours[v])
    return list(seen)


def _relax(at: dict[str, complex], neighbours: dict[str, list[str]]) -> None:
    """Stress majorization (Gansner, Koren and North, GD 2004), one vertex at a time."""
    distances = {v: _distances(v, neighbours) for v in at}
    apart = 1 + max(max(row.values()) for row in distances.values())
    terms = {v: [(u, d := distances[v].get(u, apart), d**-2) for u in at if u != v] for v in at}
    for _ in range(_ROUNDS):
        for v, row in terms.items():
            here = at[v]
            pull = sum(w * (at[u] + d * (here - at[u]) / (abs(here - at[u]) or 1)) for u, d, w in row)
            at[v] = pull / sum(w for _, _, w in row)


def _distances(source: str, neighbours: dict[str, list[str]]) -> dict[str, int]:
    distance = {source: 0}
    queue = deque([source])
    while queue:
        v = queue.popleft()
        for u in neighbours[v]:
            if u not in distance:
                distance[u] = distance[v] + 1
                queue.append(u)
    return distance
