"""Subgraph isomorphisms and automorphisms of small coloured graphs, by one search with bounded steps."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import combinations
from operator import le
from typing import NamedTuple

from raccert.graphs.canonical import Pair, adjacency
from raccert.model import Document


class ColouredGraph(NamedTuple):
    """Vertices 0..n-1 with a colour each, and a layer of edges for each edge colour. Layers may overlap."""

    colours: tuple[Hashable, ...]
    layers: tuple[tuple[int, ...], ...]  # for each layer and vertex, the neighbours as a bit set
    degrees: tuple[tuple[int, ...], ...]  # for each layer, largest first
    palette: frozenset[Hashable]
    fingerprint: int  # equal for isomorphic graphs, in every process

    @classmethod
    def of(cls, n: int, *layers: Iterable[Pair], colours: Iterable[Hashable] | None = None) -> ColouredGraph:
        masks = tuple(tuple(adjacency(n, edges)) for edges in layers or [()])
        degrees = tuple(tuple(sorted(map(int.bit_count, layer), reverse=True)) for layer in masks)
        painted = (None,) * n if colours is None else tuple(colours)
        fingerprint = hash(tuple(tuple(sorted(_invariants(layer))) for layer in masks))
        return cls(painted, masks, degrees, frozenset(painted), fingerprint)

    @classmethod
    def of_problem(cls, problem: Document, colour: Hashable = None) -> ColouredGraph:
        """A layer for each graph. Vertex i is `problem.vertices[i]`; limits and conditions are left out."""
        index = {name: i for i, name in enumerate(problem.vertices)}
        layers = ([(index[u], index[v]) for u, v, _ in graph.edges] for graph in problem.graphs)
        return cls.of(len(index), *layers, colours=[colour] * len(index))


def may_contain(whole: ColouredGraph, part: ColouredGraph) -> bool:
    """A quick necessary condition for `embed`."""
    if whole.degrees == part.degrees:
        return whole.fingerprint == part.fingerprint and whole.palette == part.palette
    return (
        part.palette <= whole.palette
        and len(part.layers) == len(whole.layers)
        and all(
            len(small) <= len(large) and all(map(le, small, large))
            for small, large in zip(part.degrees, whole.degrees)
        )
    )


def embed(part: ColouredGraph, whole: ColouredGraph, steps: int) -> tuple[list[int] | None, int]:
    """For each vertex of `part` its own vertex of `whole`, so that colours and each layer's edges are kept.

    Returns the map, or None if there is none or the steps ran out, and the steps used.
    Between graphs with equal `degrees` the map is an isomorphism.
    """
    setup = len(part.colours) * len(whole.colours)
    image, used = _search(part, whole, _search_order(part), _roomy_vertices(part, whole), steps - setup)
    return image, used + setup


def automorphisms(graph: ColouredGraph, steps: int = 2000) -> Iterator[list[int]]:
    """For each vertex and each later one, an automorphism that takes it there and fixes those before it.

    They generate the whole group, unless one is missed because its `steps` ran out.
    """
    n = len(graph.colours)
    kinds = list(zip(graph.colours, *map(_invariants, graph.layers)))
    alike = [sum(1 << w for w in range(n) if kinds[w] == kind) for kind in kinds]
    order = _search_order(graph)
    for v, w in combinations(range(n), 2):
        if alike[v] >> w & 1:
            allowed = [*(1 << u for u in range(v)), 1 << w, *alike[v + 1 :]]
            first = [*range(v + 1), *(u for u in order if u > v)]
            if image := _search(graph, graph, first, allowed, steps + n, stay=True)[0]:
                yield image


def _search(
    part: ColouredGraph,
    whole: ColouredGraph,
    order: Sequence[int],
    allowed: Sequence[int],
    steps: int,
    stay: bool = False,
) -> tuple[list[int] | None, int]:
    """Backtracking over each vertex's `allowed` images. With `stay`, the vertex itself is tried first."""
    image = [0] * len(order)
    if not order:
        return image, 0
    pairs = list(zip(part.layers, whole.layers))
    earlier = [
        [(u, hosts) for masks, hosts in pairs for u in order[:depth] if masks[v] >> u & 1]
        for depth, v in enumerate(order)
    ]
    stack = [(allowed[order[0]], 0)]  # per depth: the untried images, and those that are taken
    used = 0
    while stack and used < steps:
        untried, taken = stack.pop()
        if not untried:
            continue
        used += 1
        depth = len(stack)
        choice = (stay and untried & 1 << order[depth]) or untried & -untried
        stack.append((untried ^ choice, taken))
        image[order[depth]] = choice.bit_length() - 1
        if depth + 1 == len(order):
            return image, used
        options = allowed[order[depth + 1]] & ~(taken | choice)
        for u, hosts in earlier[depth + 1]:
            options &= hosts[image[u]]
        stack.append((options, taken | choice))
    return None, used


def _roomy_vertices(part: ColouredGraph, whole: ColouredGraph) -> list[int]:
    """For each vertex of the part, those of the whole with its colour and at least its degrees."""
    offered, needed = _profiles(whole), _profiles(part)
    fitting = {
        (colour, need): sum(
            1 << w
            for w, (other, offer) in enumerate(offered)
            if other == colour and all(map(le, need, offer))
        )
        for colour, need in set(needed)
    }
    return [fitting[profile] for profile in needed]


def _profiles(graph: ColouredGraph) -> list[tuple[Hashable, tuple[int, ...]]]:
    return [(colour, tuple(map(int.bit_count, row))) for colour, *row in zip(graph.colours, *graph.layers)]


def _search_order(part: ColouredGraph) -> list[int]:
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


def _invariants(masks: tuple[int, ...]) -> list[int]:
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
    return colours


def _members(mask: int) -> Iterator[int]:
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1
