"""One graph that splits into a matching and a cycle or a path, drawn as that pair.

Argyriou, Bekos, Kaufmann and Symvonis, "Geometric RAC simultaneous drawings of graphs", Corollary 1.
"""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

from raccert.backends.budget import Budget, OutOfTime
from raccert.constructions.base import Options
from raccert.constructions.single.components import pieces_of, straight
from raccert.constructions.single.cubic_layout import cycles_left
from raccert.constructions.single.hamiltonian import hamiltonian_cycle
from raccert.constructions.single.hints import given_matching, out_of_time, read_hints
from raccert.constructions.single.oddness import few_odd_cycles
from raccert.errors import NotApplicable
from raccert.graphs.adjacency import Neighbours
from raccert.model import Document, Graph

_DOES_NOT_SPLIT = "the graph does not split into a matching and a cycle or a path"


def build(problem: Document, options: Options) -> Document:
    (graph,) = problem.graphs
    walk = _walk(graph, options)

    from raccert.constructions.simultaneous.cycle_matching import draw_cycle_and_matching

    on_walk = {frozenset(pair) for pair in pairwise(walk)}
    matching = [pair for pair in graph.pairs() if frozenset(pair) not in on_walk]
    points, grid = draw_cycle_and_matching(list(dict.fromkeys(walk)), matching, graph.vertices)
    return straight(problem, points, grid)


def _walk(graph: Graph, options: Options) -> list[str]:
    """A cycle, with its first vertex repeated, or else a path, such that the other edges form a matching."""
    pieces = pieces_of(graph, 3)
    parts = sorted(pieces.parts, key=lambda part: len(part.names))
    hints = replace(read_hints(pieces, options.hints), colouring=None)
    if not graph.edges:
        raise NotApplicable("the graph has no edge")
    *others, part = parts
    if any(len(other.names) > 2 for other in others):
        raise NotApplicable(_DOES_NOT_SPLIT)
    if len(part.names) == 2:
        return list(part.names)
    if (mate := given_matching(part, hints)) is not None:
        left = [walk + walk[:closed] for walk, closed in cycles_left(part.neighbours, mate) if len(walk) > 1]
        if len(left) > 1:
            raise NotApplicable(f"the hint leaves {len(left)} cycles or paths, not one")
        return [part.names[v] for v in left[0]]
    try:
        walk = _through_inner_vertices(part.neighbours, Budget.of(options.timeout))
    except OutOfTime:
        raise NotApplicable(out_of_time("cycle or path", options.timeout)) from None
    if walk is None:
        raise NotApplicable(_DOES_NOT_SPLIT)
    return [part.names[v] for v in walk]


def _through_inner_vertices(neighbours: Neighbours, budget: Budget) -> list[int] | None:
    """Only leaves may be off the walk, and a vertex of degree 3 needs two of its edges."""
    if few_odd_cycles(neighbours, 1, budget) is None:  # far quicker to rule out than the walk itself
        return None
    inner = [v for v, near in enumerate(neighbours) if len(near) > 1]
    if len(inner) == 1:
        return [neighbours[inner[0]][0], inner[0], neighbours[inner[0]][1]]
    index = {v: i for i, v in enumerate(inner)}
    core = [[index[w] for w in neighbours[v] if w in index] for v in inner]
    if cycle := hamiltonian_cycle(core, budget):
        return [inner[i] for i in cycle + cycle[:1]]

    # A path is a cycle through one more vertex, which is joined to wherever the path may end.
    apex = len(core)
    ends = [i for i, near in enumerate(core) if len(near) < 3]
    for i in ends:
        core[i].append(apex)
    cycle = hamiltonian_cycle([*core, ends], budget)
    if cycle is None:
        return None
    cut = cycle.index(apex)
    path = [inner[i] for i in cycle[cut + 1 :] + cycle[:cut]]
    before, after = ([w for w in neighbours[end] if w not in index][:1] for end in (path[0], path[-1]))
    return before + path + after
