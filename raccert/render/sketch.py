"""Positions for looking at a problem, which has none. They claim nothing, except that pins stay in proportion."""

from __future__ import annotations

import cmath
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import sqrt

import numpy as np

from raccert.graphs.adjacency import Neighbours, components, neighbours
from raccert.model import Document, Point
from raccert.render.frames import frames_for

_MOST_UNCLUTTERED = 40  # vertices
_MOST_RELAXED = 800
_LEAST_SPECIAL = 45  # from this size on, trees and long thin graphs have layouts of their own
_THIN = 5  # layers for each vertex of the widest layer
_PIVOTS = 12
_ROUNDS = 80
_ROOM = 0.3  # between a vertex and an edge, where an edge is about 1 long
_SIDE = 100_000


def sketched(document: Document) -> Document:
    if document.kind == "matched":
        sheets = (_layout(graph.vertices, graph.pairs(), {}) for graph in document.graphs)
        return replace(document, graphs=tuple(replace(g, points=s) for g, s in zip(document.graphs, sheets)))
    pairs = list(dict.fromkeys(pair for graph in document.graphs for pair in graph.pairs()))
    return replace(document, points=_layout(document.vertices, pairs, document.pins or {}))


def _layout(
    names: Sequence[str], pairs: list[tuple[str, str]], pins: Mapping[str, Point]
) -> dict[str, Point]:
    if not names:
        return {}
    number = {name: index for index, name in enumerate(names)}
    edges = [(number[u], number[v]) for u, v in pairs]
    around = neighbours(len(names), edges)
    at = None if pins else _special(around, len(edges))
    if at is None:
        at = _by_distances(around, {number[name]: z for name, z in _in_proportion(pins, len(names)).items()})
        if len(names) <= _MOST_UNCLUTTERED and edges:
            _unclutter(at, np.array(edges), [v for v, name in enumerate(names) if name not in pins])
    at -= complex(at.real.min(), at.imag.min())
    at *= _SIDE / (max(at.real.max(), at.imag.max()) or 1)
    return {name: (round(z.real), round(z.imag)) for name, z in zip(names, at.tolist())}


def _in_proportion(pins: Mapping[str, Point], vertices: int) -> dict[str, complex]:
    """About as wide as the layout will be."""
    (frame,) = frames_for([list(pins.values())], y_down=False)
    placed = {name: complex(*map(float, frame.place(pin))) for name, pin in pins.items()}
    side = max((max(z.real, z.imag) for z in placed.values()), default=0) or 1
    return {name: (z / side - (0.5 + 0.5j)) * 0.7 * sqrt(vertices) for name, z in placed.items()}


def _depths(around: Neighbours, root: int) -> dict[int, int]:
    """In breadth-first order."""
    depth, order = {root: 0}, [root]
    for v in order:
        for u in around[v]:
            if u not in depth:
                depth[u] = depth[v] + 1
                order.append(u)
    return depth


def _special(around: Neighbours, edges: int) -> np.ndarray | None:
    if len(around) < _LEAST_SPECIAL or len(first := _depths(around, 0)) < len(around):
        return None
    from_end = _depths(around, next(reversed(first)))
    layers = defaultdict(list)
    for v, depth in from_end.items():
        layers[depth].append(v)
    if len(layers) >= _THIN * max(map(len, layers.values())):
        return _spiral(list(layers.values()), len(around))
    if edges >= len(around):
        return None
    centre = next(reversed(from_end))
    for _ in range(len(layers) // 2):
        centre = min(around[centre], key=from_end.__getitem__)
    return _radial(around, _depths(around, centre))


def _spiral(layers: list[list[int]], size: int) -> np.ndarray:
    """A long thin graph, wound up. Each layer lies across the track, bowed so that its edges do not overlap."""
    at, pitch = np.zeros(size, dtype=complex), 0.6 * max(map(len, layers)) + 1
    angle = 1.2 * cmath.tau
    for layer in layers:
        radius = pitch * angle / cmath.tau
        across = np.arange(len(layer)) - (len(layer) - 1) / 2
        bow = 0.45 * (1 - (across / max(across[-1], 1)) ** 2)
        at[layer] = (radius + 0.8 * across + 1j * bow) * cmath.rect(1, angle)
        angle += 1.2 / radius
    return at


def _radial(around: Neighbours, depth: dict[int, int]) -> np.ndarray:
    """A tree on circles around its centre, with the same angle for every leaf."""
    children = {v: [u for u in around[v] if depth[u] > depth[v]] for v in depth}
    leaves: dict[int, int] = {}
    for v in reversed(depth):
        leaves[v] = sum(leaves[u] for u in children[v]) or 1
    root = next(iter(depth))
    at, first = np.zeros(len(around), dtype=complex), {root: 0}
    for v in depth:
        at[v] = cmath.rect(depth[v], cmath.tau * (first[v] + leaves[v] / 2) / leaves[root])
        start = first[v]
        for u in children[v]:
            first[u], start = start, start + leaves[u]
    return at


def _by_distances(around: Neighbours, pinned: Mapping[int, complex]) -> np.ndarray:
    """Stress majorization (Gansner, Koren and North, GD 2004), or only its start for a large graph."""
    size = len(around)
    at = _by_pivots(around) if size > _LEAST_SPECIAL else _on_a_circle(around)
    at[list(pinned)] = list(pinned.values())
    if not 1 < size <= _MOST_RELAXED:
        return at
    distances = _distances(around, range(size))
    weights = 1 / np.where(distances, distances, np.inf) ** 2
    for _ in range(_ROUNDS):
        apart = at[:, None] - at
        wishes = at + distances * apart / np.maximum(abs(apart), 1e-9)
        at = 0.2 * at + 0.8 * (weights * wishes).sum(axis=1) / weights.sum(axis=1)
        at[list(pinned)] = list(pinned.values())
    return at


def _distances(around: Neighbours, sources: Sequence[int]) -> np.ndarray:
    """Vertices of different components are one step further apart than any others."""
    table = np.full((len(sources), len(around)), -1.0)
    for row, source in zip(table, sources):
        depth = _depths(around, source)
        row[list(depth)] = list(depth.values())
    return np.where(table < 0, table.max() + 1, table)


def _on_a_circle(around: Neighbours) -> np.ndarray:
    """In depth-first order, so that most edges are short."""
    seen: dict[int, None] = {}
    stack = list(reversed(range(len(around))))
    while stack:
        if (v := stack.pop()) not in seen:
            seen[v] = None
            stack += reversed(around[v])
    at = np.zeros(len(around), dtype=complex)
    at[list(seen)] = len(seen) / 6 * np.exp(1j * cmath.tau * np.arange(len(seen)) / len(seen))
    return at


def _by_pivots(around: Neighbours) -> np.ndarray:
    """Pivot MDS (Brandes and Pich, GD 2006), shaken so that twins part. It needs a connected graph."""
    if len(next(components(around))) < len(around):
        return _on_a_circle(around)
    rows = [_distances(around, [0])[0]]
    while len(rows) < _PIVOTS:
        rows.append(_distances(around, [int(np.min(rows, axis=0).argmax())])[0])
    squares = np.square(rows)
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    _, spreads, axes = np.linalg.svd(centred, full_matrices=False)
    at = sqrt(spreads[0]) * axes[0] + 1j * sqrt(spreads[1]) * axes[1]
    return at / abs(at).max() * np.max(rows) / 2 + 0.1 * np.exp(2.4j * np.arange(len(at)))


def _unclutter(at: np.ndarray, edges: np.ndarray, movable: list[int]) -> None:
    """Moves vertices off edges, which a symmetric layout puts them on."""
    home = at.copy()
    is_end = (np.arange(len(at))[:, None, None] == edges).any(axis=2)
    directions = np.append(0, np.exp(1j * (0.3 + cmath.tau * np.arange(6) / 6)))
    for step in (0.3, 0.2, 0.2, 0.1, 0.1, 0.05, 0.05):
        for v in movable:
            stack = np.tile(at, (len(directions), 1))
            stack[:, v] += step * directions
            starts, spans = stack[:, None, edges[:, 0]], np.diff(stack[:, None, edges])[..., 0]
            offsets = stack[:, :, None] - starts
            along = np.clip((offsets * spans.conj()).real / (abs(spans) ** 2 + 1e-12), 0, 1)
            crowding = np.maximum(1 - abs(offsets - along * spans) / _ROOM, 0) * ~is_end
            at[v] = stack[
                ((crowding**3).sum(axis=(1, 2)) + 0.3 * abs(stack[:, v] - home[v]) ** 2).argmin(), v
            ]
