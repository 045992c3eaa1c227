"""Two or more graphs on the same n vertices, each once up to a renaming of the vertices."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import combinations, combinations_with_replacement, permutations, product

from raccert.census.families.graphs import trees, triangulations
from raccert.graphs.canonical import Edges, Layers, canonical_form, relabelled


def wheels_with_matchings(n: int) -> Iterator[Layers]:
    """Vertex 0 is the hub, and the rim runs through 1..n-1 in order."""
    wheel = [(0, v) for v in range(1, n)] + [(v, v + 1) for v in range(1, n - 1)] + [(1, n - 1)]
    return _with_matchings(n, tuple(wheel))


def trees_with_matchings(n: int) -> Iterator[Layers]:
    for tree in trees(n):
        yield from _with_matchings(n, tree)


def triangulation_pairs(n: int) -> Iterator[Layers]:
    return unordered_pairs(n, triangulations(n))


def unordered_pairs(n: int, graphs: Iterable[Edges]) -> Iterator[Layers]:
    """Two of the graphs, laid over each other in every way. Exchanging them gives the same problem."""
    for first, second in combinations_with_replacement(graphs, 2):
        seen = set()
        for placed in _copies(n, second):
            form = canonical_form(n, first, placed)
            if form not in seen:
                seen.update([form, canonical_form(n, placed, first)])
                yield first, placed


def ordered_pairs(n: int, firsts: Iterable[Edges], seconds: Iterable[Edges]) -> Iterator[Layers]:
    """A graph of each kind, laid over each other in every way."""
    for first, second in product(firsts, seconds):
        seen = set()
        for placed in _copies(n, second):
            if (form := canonical_form(n, first, placed)) not in seen:
                seen.add(form)
                yield first, placed


def with_largest_matchings(n: int, graphs: Iterable[Edges]) -> Iterator[Layers]:
    for graph in graphs:
        yield from (pair for pair in _with_matchings(n, graph) if len(pair[1]) == n // 2)


def matching_tuples(n: int, count: int) -> list[Layers]:
    """So many matchings that miss at most one vertex each, in no order."""
    matchings = list(_largest_matchings(tuple(range(n))))
    level: list[Layers] = [()]
    for _ in range(count):
        seen: set[object] = set()
        grown = []
        for layers in ((*known, matching) for known in level for matching in matchings):
            if canonical_form(n, *layers) not in seen:
                seen.update(canonical_form(n, *order) for order in permutations(layers))
                grown.append(layers)
        level = grown
    return level


def _largest_matchings(vertices: tuple[int, ...]) -> Iterator[Edges]:
    if len(vertices) < 2:
        yield ()
        return
    first, *others = vertices
    if len(vertices) % 2:
        yield from _largest_matchings(tuple(others))
    for mate in others:
        rest = tuple(v for v in others if v != mate)
        yield from (((first, mate), *matching) for matching in _largest_matchings(rest))


def _copies(n: int, graph: Edges) -> Iterator[Edges]:
    """Each labelled copy once."""
    seen = set()
    for labels in permutations(range(n)):
        if (placed := relabelled(graph, labels)) not in seen:
            seen.add(placed)
            yield placed


def _with_matchings(n: int, graph: Edges) -> Iterator[Layers]:
    """Every matching of the vertices, from the empty one up. It may share edges with the graph."""
    level: list[Edges] = [()]
    while level:
        larger: dict[Layers, Edges] = {}
        for matching in level:
            yield graph, matching
            free = [v for v in range(n) if all(v not in edge for edge in matching)]
            for edge in combinations(free, 2):
                grown = tuple(sorted([*matching, edge]))
                larger.setdefault(canonical_form(n, graph, grown), grown)
        level = list(larger.values())
