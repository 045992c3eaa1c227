"""Canonical labelling of small graphs, and of several graphs on one vertex set.

Individualisation and refinement (McKay and Piperno, Practical graph isomorphism II, 2014), pruned only by
twins. A store knows a problem by its labelled edges, so the labels must be the same in every release. nauty
and bliss do not promise that, and any change to the order of colours here would break it too.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TypeAlias

Pair: TypeAlias = tuple[int, int]
Edges: TypeAlias = tuple[Pair, ...]
Layers: TypeAlias = tuple[Edges, ...]


def canonical_form(n: int, *layers: Sequence[Pair]) -> Layers:
    """The graphs on 0..n-1, relabelled so that isomorphic inputs give equal results."""
    return canonical_labelling(n, *layers)[0]


def canonical_labelling(n: int, *layers: Sequence[Pair]) -> tuple[Layers, list[int]]:
    """The canonical form, and the label that each vertex has in it."""
    masks = [adjacency(n, edges) for edges in layers]
    arcs: list[list[Pair]] = [[] for _ in range(n)]
    for index, edges in enumerate(layers):
        for u, v in edges:
            arcs[u].append((v, index * n))
            arcs[v].append((u, index * n))
    leaves = []
    stack = [_ranks(ball_sizes(n, [edge for edges in layers for edge in edges]))]
    while stack:
        colours = _refine(stack.pop(), arcs)
        cell = _first_open_cell(colours)
        if not cell:
            leaves.append((tuple(relabelled(edges, colours) for edges in layers), colours))
        for position, chosen in enumerate(cell):
            if not any(_are_twins(masks, chosen, earlier) for earlier in cell[:position]):
                stack.append([c + (c == colours[chosen] and v != chosen) for v, c in enumerate(colours)])
    return min(leaves)


def adjacency(n: int, edges: Iterable[Pair]) -> list[int]:
    """The neighbours of each vertex, as a bit set."""
    masks = [0] * n
    for u, v in edges:
        masks[u] |= 1 << v
        masks[v] |= 1 << u
    return masks


def relabelled(edges: Iterable[Pair], labels: Sequence[int]) -> Edges:
    renamed = [(labels[u], labels[v]) for u, v in edges]
    return tuple(sorted([(u, v) if u < v else (v, u) for u, v in renamed]))


def ball_sizes(n: int, edges: Sequence[Pair]) -> list[tuple[int, int]]:
    """How many vertices are within 2 and within 3 steps: this tells vertices of a regular graph apart."""
    balls = [[1 << v for v in range(n)]]
    for _ in range(3):
        inner = balls[-1]
        outer = inner.copy()
        for u, v in edges:
            outer[u] |= inner[v]
            outer[v] |= inner[u]
        balls.append(outer)
    return [(two.bit_count(), three.bit_count()) for two, three in zip(balls[2], balls[3])]


def _ranks(keys: Sequence[tuple[int, int]]) -> list[int]:
    """Colours each vertex with the number of vertices whose key is smaller."""
    ordered = sorted(keys)
    return [ordered.index(key) for key in keys]


def _refine(colours: list[int], arcs: Sequence[Sequence[Pair]]) -> list[int]:
    """Splits colours until vertices of one colour have equally many neighbours of each colour."""
    width = len(colours).bit_length()
    while len(set(colours)) < len(colours):
        counts = [sum([1 << width * (colours[u] + layer) for u, layer in row]) for row in arcs]
        refined = _ranks(list(zip(colours, counts)))
        if refined == colours:
            break
        colours = refined
    return colours


def _first_open_cell(colours: list[int]) -> list[int]:
    if len(set(colours)) == len(colours):
        return []
    first = min(colour for colour in colours if colours.count(colour) > 1)
    return [v for v, colour in enumerate(colours) if colour == first]


def _are_twins(masks: Sequence[Sequence[int]], u: int, v: int) -> bool:
    """Whether exchanging u and v alone is an automorphism."""
    return all(mask[u] & ~(1 << v) == mask[v] & ~(1 << u) for mask in masks)
