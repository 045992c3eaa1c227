"""Shrinks a refuted problem until no vertex or edge can go."""

from __future__ import annotations

import time
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.checkers.embedding import separated_pair
from raccert.model import Document
from raccert.solvers.attempt import Finding, Search
from raccert.solvers.deleting import Element, edges_of, without

_LEAST_TURN = 2.0  # seconds
_PATIENCE = 4  # a smaller problem gets at least this many times as long as the slowest refutation so far
_FEW = 32  # longer lists are first tried in runs of several elements


def minimise(
    problem: Document, refuter: Search, budget: Budget, known: Finding | None = None
) -> Finding | None:
    """A refutation of the smallest part found by the deadline; None if `problem` itself is not refuted.

    `known` is a refutation of `problem`, if one is at hand. If `refuter` also finds drawings, they are
    checked, and the note can say that the part is minimal, and not merely that no smaller one was refuted.
    """
    began = time.monotonic()
    known = known or refuter(problem, budget)
    if known is None or known.certificate is None or known.certificate.refutation is None:
        return None
    search = _Shrinking(known, known.certificate.problem(), refuter, budget, time.monotonic() - began)
    named = _strings(known.certificate.refutation)
    if problem.kind == "dual" and (apart := separated_pair(problem.graphs[0])):
        search.attempt(_only(search.problem, apart), 1)
    elif unnamed := [vertex for vertex in problem.vertices if vertex not in named]:
        search.delete(unnamed, 2)
    before = None
    # In kind dual, and where a search gave up, one deletion can make another possible.
    while before is not search.problem and budget.remaining:
        before = search.problem
        search.sweep(search.problem.vertices)
        search.sweep(edges_of(search.problem))
    return replace(search.finding, note=search.summary(problem))


class _Shrinking:
    def __init__(
        self, finding: Finding, problem: Document, refuter: Search, budget: Budget, slowest: float
    ) -> None:
        self.finding, self.problem, self.refuter, self.budget = finding, problem, refuter, budget
        self.slowest = slowest
        self.needed: set[Element] = set()  # without any one of these there is a checked drawing

    def sweep(self, elements: Sequence[Element]) -> None:
        left = [element for element in elements if element not in self.needed]
        run = len(left) + 1
        while run > 1:
            run = max(1, min(run, len(left)) // 2) if len(left) > _FEW else 1
            kept: list[Element] = []
            for start in range(0, len(left), run):
                if not self.budget.remaining:
                    return
                if not self.delete(left[start : start + run], (len(left) - start) // run + 1):
                    kept += left[start : start + run]
            left = kept

    def delete(self, elements: Collection[Element], turns_left: int) -> bool:
        smaller = without(self.problem, elements)
        return smaller is not None and self.attempt(smaller, turns_left, elements)

    def attempt(self, smaller: Document, turns_left: int, elements: Collection[Element] = ()) -> bool:
        """Go on with `smaller`, the problem without these elements, if it is refuted."""
        remaining, began = self.budget.remaining, time.monotonic()
        seconds = min(remaining, max(remaining / turns_left, _LEAST_TURN, _PATIENCE * self.slowest))
        finding = self.refuter(smaller, Budget.of(seconds, self.budget.seed))
        if finding is None or finding.certificate is None:
            return False
        if finding.certificate.refutation is None:
            if len(elements) == 1 and verify(finding.certificate, problem=smaller):
                self.needed.update(elements)
            return False
        self.finding, self.problem = finding, smaller
        self.slowest = max(self.slowest, time.monotonic() - began)
        if smaller.kind == "dual":
            self.needed.clear()
        return True

    def summary(self, original: Document) -> str:
        problem = self.problem
        elements = [*problem.vertices, *edges_of(problem)]
        doubtful = [element for element in elements if element not in self.needed]
        size = f"{len(problem.vertices)} of {len(original.vertices)} vertices"
        size += f" and {len(edges_of(problem))} of {len(edges_of(original))} edges are left"
        if doubtful and not self.budget.remaining:
            return f"{size}; time ran out, so more may go"
        if count := sum(without(problem, [element]) is not None for element in doubtful):
            return f"{size}; none can go with a refutation, but {count} of the deletions are undecided"
        connected = " that leaves it connected" if problem.kind == "dual" else ""
        return f"{size}; it is minimal: after any further deletion{connected} there is a checked drawing"


def _only(problem: Document, vertices: tuple[str, ...]) -> Document:
    """Just these vertices of a primal. Deletions keep a primal connected, so they cannot get here."""
    primal = replace(problem.graphs[0], edges=(), vertices=vertices)
    points = problem.points and {name: problem.points[name] for name in vertices}
    return replace(problem, graphs=(primal,), points=points, faces=None)


def _strings(value: object) -> set[str]:
    """Every string in a refutation. The vertices that are not among them are seldom needed."""
    found, stack = set(), [value]
    while stack:
        item = stack.pop()
        if isinstance(item, str):
            found.add(item)
        elif isinstance(item, Mapping):
            stack += [*item, *item.values()]
        elif isinstance(item, list | tuple):
            stack += item
    return found
