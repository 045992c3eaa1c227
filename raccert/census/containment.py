"""Finding one problem inside another: a subgraph search with a bounded number of steps."""

from __future__ import annotations

from collections.abc import Iterator
from operator import le
from typing import NamedTuple

from raccert.census.packing import claim_of
from raccert.model import Document


class Shape(NamedTuple):
    """A problem without its names. Vertex i is `problem.vertices[i]`."""

    claim: str
    layers: tuple[tuple[int, ...], ...]  # for each graph and vertex, the neighbours as a bit set
    degrees: tuple[tuple[int, ...], ...]  # for each graph, largest first
    fingerprint: int  # equal for isomorphic problems


def shape_of(problem: Document) -> Shape:
    index = {name: i for i, name in enumerate(problem.vertices)}
    layers = []
    for graph in problem.graphs:
        masks = [0] * len(index)
        for u, v, _ in graph.edges:
            masks[index[u]] |= 1 << index[v]
            masks[index[v]] |= 1 << index[u]
        layers.append(tuple(masks))
    degrees = tuple(tuple(sorted(map(int.bit_count, masks), reverse=True)) for masks in layers)
    return Shape(claim_of(problem), tuple(layers), degrees, hash(tuple(map(_fingerprint, layers))))


def may_contain(whole: Shape, part: Shape) -> bool:
    """A quick necessary condition."""
    if whole.degrees == part.degrees:
        return whole.fingerprint == part.fingerprint and whole.claim == part.claim
    return whole.claim == part.claim and all(
        len(small) <= len(large) and all(map(le, small, large))
        for small, large in zip(part.degrees, whole.degrees)
    )


def embed(part: Shape, whole: Shape, steps: int) -> tuple[list[int] | None, int]:
    """For each vertex of `part` its own vertex of `whole`, so that each graph's edges map to that graph's.

    Returns the map, or None if there is none or the steps ran out, and the steps used.
    """
    order = _search_order(part)
    image = [0] * len(order)
    if not order:
        return image, 0
    roomy = _roomy_vertices(part, whole)
    pairs = list(zip(part.layers, whole.layers))
    earlier = [
        [(u, hosts) for masks, hosts in pairs for u in order[:depth] if masks[v] >> u & 1]
        for depth, v in enumerate(order)
    ]
    stack = [(roomy[order[0]], 0)]  # per depth: the untried images, and those that are taken
    used = len(order) * len(whole.layers[0])
    while stack and used < steps:
        untried, taken = stack.pop()
        if not untried:
            continue
        used += 1
        depth, choice = len(stack), untried & -untried
        stack.append((untried ^ choice, taken))
        image[order[depth]] = choice.bit_length() - 1
        if depth + 1 == len(order):
            return image, used
        options = roomy[order[depth + 1]] & ~(taken | choice)
        for u, hosts in earlier[depth + 1]:
            options &= hosts[image[u]]
        stack.append((options, taken | choice))
    return None, used


def _roomy_vertices(part: Shape, whole: Shape) -> list[int]:
    """For each vertex of the part, the vertices of the whole with at least its degree in every graph."""
    offered = _degree_rows(whole)
    needed = _degree_rows(part)
    fitting = {
        need: sum(1 << w for w, offer in enumerate(offered) if all(map(le, need, offer)))
        for need in set(needed)
    }
    return [fitting[need] for need in needed]


def _degree_rows(shape: Shape) -> list[tuple[int, ...]]:
    return [tuple(map(int.bit_count, row)) for row in zip(*shape.layers)]


def _search_order(part: Shape) -> list[int]:
    """Next comes the vertex with most neighbours already placed, since it has the fewest images."""
    neighbours = [0] * len(part.layers[0])
    for masks in part.layers:
        neighbours = [known | mask for known, mask in zip(neighbours, masks)]
    waiting = sorted(range(len(neighbours)), key=lambda v: -neighbours[v].bit_count())
    order, placed = [], 0
    while waiting:
        ties = [(neighbours[v] & placed).bit_count() for v in waiting]
        order.append(waiting.pop(ties.index(max(ties))))
        placed |= 1 << order[-1]
    return order


def _fingerprint(masks: tuple[int, ...]) -> int:
    """Colour refinement that starts from the triangles and the second neighbours of each vertex."""
    rows = [list(_members(mask)) for mask in masks]
    colours = []
    for mask, row in zip(masks, rows):
        second = 0
        for u in row:
            second |= masks[u]
        colours.append(hash((len(row), second.bit_count(), (second & mask).bit_count())))
    for _ in range(3):
        colours = [hash((colour, sum([colours[u] for u in row]))) for colour, row in zip(colours, rows)]
    return hash(tuple(sorted(colours)))


def _members(mask: int) -> Iterator[int]:
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1
