"""A few automorphisms, and the clauses that break them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from raccert.checkers.refutations.claims import StraightEdges
from raccert.checkers.refutations.clauses import Instance
from raccert.checkers.refutations.straight.symmetry import MOST_RANKED, Symmetry
from raccert.graphs.isomorphism import ColouredGraph, automorphisms
from raccert.solvers.straight.encoding import possible_crossings

_MOST_COMPARISONS = 30


def describe_symmetry(claim: StraightEdges) -> dict[str, Any]:
    """For each vertex and each later one, an automorphism that takes it there and fixes those before it.

    Those that do not keep the conditions are left out.
    """
    layers: dict[object, list[tuple[int, int]]] = {}
    for edge, graphs in claim.graphs.items():
        layers.setdefault(frozenset(graphs), []).append(edge)
    assumed, count = claim.assumed, len(claim.names)
    colours = [
        (v if v in assumed.pins else None, v in assumed.hull, v in assumed.rotation) for v in range(count)
    ]
    found = automorphisms(ColouredGraph.of(count, *layers.values(), colours=colours))
    permutations = list(filter(assumed.survive, found))
    # Crossings among the first vertices first: that gave shorter proofs than ranking edge by edge.
    crossings = sorted(possible_crossings(claim), key=lambda ends: sorted(ends, reverse=True))
    ranking = crossings[:MOST_RANKED] if permutations else []
    return {"permutations": permutations, "ranking": [list(ends) for ends in ranking]}


def symmetry_axioms(symmetry: Symmetry) -> Iterator[Instance]:
    if symmetry.may_mirror:
        yield ("mirror",)
    for k, comparisons in enumerate(symmetry.comparisons):
        for i in range(min(len(comparisons), _MOST_COMPARISONS)):
            yield from ((family, k, i) for family in ("leader", "tie-false", "tie-true"))
