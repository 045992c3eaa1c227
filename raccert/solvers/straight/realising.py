"""From a model of the order types to a drawing: the model says which edges cross, and in what order."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cmp_to_key
from itertools import combinations, pairwise
from typing import Any

from raccert.backends.budget import Budget
from raccert.model import Document
from raccert.solvers.proofs import Model
from raccert.solvers.search import topological
from raccert.solvers.search.skeleton import skeleton_of_problem
from raccert.solvers.search.topological.planarisation import Planarisation
from raccert.solvers.straight.tables import Tables, restricted, truth_tables


def realise_model(problem: Document, names: Sequence[str], model: Model, budget: Budget) -> Document | None:
    """A verified drawing, or None. The model's vertices are `names`, and must be all of the problem's."""
    if not problem.is_straight:
        return None
    skeleton = skeleton_of_problem(problem)
    if not topological.applies_to(skeleton):
        return None
    tables = restricted(truth_tables(model, len(names)), list(map(names.index, skeleton.names)))
    return topological.draw_pattern(skeleton, planarisation_of(tables, skeleton.segments.tolist()), budget)


def planarisation_of(tables: Tables, edges: Sequence[Sequence[int]]) -> Planarisation:
    """No edge may cross two that meet."""
    left, count = tables["left"], len(tables["left"])
    crossed: dict[tuple[int, ...], list[tuple[int, int, int]]] = {tuple(edge): [] for edge in edges}
    heading: list[list[int]] = [[] for _ in range(count)]  # for each node, the vertices its edges lead to
    for (a, b), (c, d) in combinations(edges, 2):
        if tables["cross"][a, b, c, d]:
            crossed[a, b].append((len(heading), c, d))
            crossed[c, d].append((len(heading), a, b))
            heading.append([b, c, a, d] if left[a, b, c] else [b, d, a, c])
    step: dict[tuple[int, int], int] = {}  # from a node towards a vertex: the next node
    for (a, b), met in crossed.items():
        heading[a].append(b)
        heading[b].append(a)
        for u, v in pairwise([a, *_in_order_from(a, met, left), b]):
            step[u, b], step[v, a] = v, u
    heading[:count] = [_around(vertex, heading[vertex], left) for vertex in range(count)]
    return Planarisation(count, [[step[node, end] for end in ends] for node, ends in enumerate(heading)])


def _in_order_from(start: int, met: list[tuple[int, int, int]], left: Any) -> list[int]:
    """Of two disjoint segments, at least one lies wholly on one side of the other's line."""

    def compare(one: tuple[int, int, int], other: tuple[int, int, int]) -> int:
        (_, a, b), (_, c, d) = one, other
        if left[a, b, c] == left[a, b, d]:
            return 1 if left[a, b, c] == left[a, b, start] else -1
        return -1 if left[c, d, a] == left[c, d, start] else 1

    return [node for node, _, _ in sorted(met, key=cmp_to_key(compare))]


def _around(vertex: int, neighbours: list[int], left: Any) -> list[int]:
    first, *others = neighbours
    counterclockwise = cmp_to_key(lambda p, q: -1 if left[vertex, p, q] else 1)
    return [first, *sorted(others, key=lambda p: (not left[vertex, first, p], counterclockwise(p)))]
