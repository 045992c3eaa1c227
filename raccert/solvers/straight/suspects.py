"""Where a refutation is most likely: a few vertices that a quick search for a drawing fails on.

This only chooses what to try. A part that has a drawing after all costs time, and nothing else.
"""

from __future__ import annotations

import random
from collections.abc import Collection, Sequence
from dataclasses import replace

import networkx as nx

from raccert.backends.budget import Budget
from raccert.graphs.planarity import is_planar, to_networkx
from raccert.model import Document, Graph
from raccert.solvers.search import topological
from raccert.solvers.search.skeleton import skeleton_of_problem
from raccert.solvers.subgraphs import straight_pairs

_MOVES, _RUNS = 2500, 2
_MOST_VERTICES = 40  # beyond that, so short a search fails on most graphs that have a drawing


def suspect_part(problem: Document, names: Sequence[str], budget: Budget) -> list[str] | None:
    """Of the first `names`, those of low degree go while the rest stays undrawn. None if all are drawn.

    The problem must have right angles and no conditions.
    """
    rng = random.Random(budget.seed)
    whole = to_networkx(Graph.of(straight_pairs(problem)))
    names = names[:_MOST_VERTICES]
    part = _undrawn_block(problem, whole, names, rng, budget)
    needed: set[str] = set()
    while part is not None and budget.remaining and (spare := [name for name in part if name not in needed]):
        name = min(spare, key=whole.subgraph(part).degree)
        needed.add(name)
        part = _undrawn_block(problem, whole, [v for v in part if v != name], rng, budget) or part
    return part


def _undrawn_block(
    problem: Document, whole: nx.Graph, names: Sequence[str], rng: random.Random, budget: Budget
) -> list[str] | None:
    for block in nx.biconnected_components(whole.subgraph(names)):
        if is_planar(Graph.of(whole.subgraph(block).edges)):
            continue
        skeleton = skeleton_of_problem(_induced(problem, block))
        if not topological.applies_to(skeleton):
            continue
        if not any(topological.search_once(skeleton, _MOVES, rng, budget) for _ in range(_RUNS)):
            return [name for name in names if name in block]
    return None


def _induced(problem: Document, names: Collection[str]) -> Document:
    graphs = (
        Graph.of([(u, v) for u, v in graph.pairs() if u in names and v in names], max_bends=0)
        for place, graph in enumerate(problem.graphs)
        if problem.bend_limit(place) == 0
    )
    return replace(problem, graphs=tuple(graphs), grid=None)
