"""The methods in order of cost: counting and Kuratowski subgraphs, then order types and directions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from raccert.backends.budget import Budget
from raccert.graphs.planarity import is_planar, to_networkx
from raccert.model import Document, Graph
from raccert.model.conditions import stated
from raccert.solvers.attempt import Finding
from raccert.solvers.straight.conditions import with_conditioned_parts
from raccert.solvers.straight.placements import refute_placements
from raccert.solvers.subgraphs import densest_first, refute_by_subgraph, straight_pairs

Pairs = Sequence[tuple[str, str]]

_MOST_VERTICES = 20  # the formula has about n^5 / 3 clauses
_FEW_VERTICES = 9  # a smaller part of these would save less than it takes to choose it
_CORE_SIZES = (7, 8, 10)
_SHARE_OF_A_CORE = 0.4
_SHARE_OF_A_SUSPECT = 0.9
_SHARE_OF_CHOOSING = 0.25


def refute(problem: Document, budget: Budget) -> Finding | None:
    if finding := refute_by_subgraph(problem, budget):
        return finding
    word = None
    for names, share in _turns(problem, budget):
        if not budget.remaining:
            break
        finding = refute_placements(problem, names, budget.share(share))
        if finding is not None and finding.certificate is not None:
            return finding
        word = word or finding
    return word


def _turns(problem: Document, budget: Budget) -> Iterator[tuple[list[str], float]]:
    """Sets of vertices, each with its share of the time that is left."""
    pairs = straight_pairs(problem)
    parts = with_conditioned_parts(problem, _parts(pairs))
    if parts and len(parts[-1]) > _FEW_VERTICES and problem.right_angles and not stated(problem):
        from raccert.solvers.straight.suspects import suspect_part  # loads numba

        names = [name for name, _ in densest_first(pairs)]
        suspect = suspect_part(problem, names, budget.share(_SHARE_OF_CHOOSING))
        if suspect is not None and len(suspect) <= _MOST_VERTICES:
            parts = [part for part in parts if set(part) != set(suspect)]
            yield suspect, _SHARE_OF_A_SUSPECT if any(len(part) > len(suspect) for part in parts) else 1
    for place, names in enumerate(parts, 1):
        yield names, 1 if place == len(parts) else _SHARE_OF_A_CORE


def _parts(pairs: Pairs) -> Iterator[list[str]]:
    """Sets of vertices that may have no drawing: of each block, a few dense cores, and then all of it.

    Blocks that can each be drawn may still not fit together, so the component comes last.
    """
    import networkx as nx

    whole = to_networkx(Graph.of(pairs))
    core = nx.k_core(whole, 2)  # a short enough edge to a leaf crosses nothing
    seen: set[frozenset[str]] = set()
    for group in (*nx.biconnected_components(core), *nx.connected_components(core)):
        inside = [(u, v) for u in sorted(group) for v in whole[u] if u < v and v in group]
        order = [name for name, _ in densest_first(inside)]
        sizes = [size for size in _CORE_SIZES if size < len(order) and len(order) > _CORE_SIZES[1]]
        for size in [*sizes, min(len(order), _MOST_VERTICES)]:
            chosen = frozenset(order[:size])
            if chosen not in seen and not is_planar(Graph.of(filter(chosen.issuperset, inside))):
                seen.add(chosen)
                yield order[:size]
