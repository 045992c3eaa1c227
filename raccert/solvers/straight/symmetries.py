"""A few automorphisms, and the clauses that break them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from typing import Any

from raccert.checkers.refutations.claims import StraightEdges
from raccert.checkers.refutations.clauses import Instance
from raccert.checkers.refutations.straight.symmetry import MOST_RANKED, Symmetry
from raccert.solvers.straight.encoding import possible_crossings

_MOST_TRIES = 2000  # for one automorphism; missing one costs only time
_MOST_COMPARISONS = 30


def describe_symmetry(claim: StraightEdges) -> dict[str, Any]:
    """For each vertex and each later one, an automorphism that takes it there and fixes those before it."""
    starts = ([*range(vertex), image] for vertex, image in combinations(range(len(claim.names)), 2))
    permutations = [images for start in starts if (images := _automorphism(claim, start))]
    # Crossings among the first vertices first: that gave shorter proofs than ranking edge by edge.
    crossings = sorted(possible_crossings(claim), key=lambda ends: sorted(ends, reverse=True))
    ranking = crossings[:MOST_RANKED] if permutations else []
    return {"permutations": permutations, "ranking": [list(ends) for ends in ranking]}


def symmetry_axioms(symmetry: Symmetry) -> Iterator[Instance]:
    yield ("mirror",)
    for k, comparisons in enumerate(symmetry.comparisons):
        for i in range(min(len(comparisons), _MOST_COMPARISONS)):
            yield from ((family, k, i) for family in ("leader", "tie-false", "tie-true"))


def _automorphism(claim: StraightEdges, start: list[int]) -> list[int] | None:
    """Complete `start`, trying first to leave each further vertex where it is."""
    count, graphs = len(claim.names), claim.graphs
    stack = [start]
    for _ in range(_MOST_TRIES):
        if not stack:
            break
        images = stack.pop()
        last = len(images) - 1
        if all(
            graphs.get((last, vertex)) == graphs.get((images[last], images[vertex])) for vertex in range(last)
        ):
            if len(images) == count:
                return images
            free = sorted(set(range(count)) - set(images), key=lambda image: (image == last + 1, -image))
            stack += ([*images, image] for image in free)
    return None
