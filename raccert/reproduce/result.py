"""One result of a paper, as something that can be rebuilt, and the bounds to which it is held."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from raccert.model import Document
from raccert.numbers import parse_number
from raccert.solvers.attempt import Search


class Promise(NamedTuple):
    """What a theorem promises, written down from the paper and not taken from the construction.

    The formulas may use the instance's n vertices and m edges, and N, the vertices and faces of a plane graph.
    """

    bends: tuple[int, ...]  # most bends on one edge, for each graph
    grid: str = ""  # "columns x rows"
    bent_edges: str = ""
    fixed_edges: bool = False
    remark: str = ""


class Bounds(NamedTuple):
    """A promise, evaluated for one instance."""

    bends: tuple[int, ...]
    grid: tuple[int, int] | None
    bent_edges: int | None
    fixed_edges: bool


@dataclass(frozen=True)
class PaperResult:
    slug: str  # names the certificate's file
    source: str  # such as "Bekos et al., Theorem 6"
    statement: str
    problem: Callable[[], Document]
    method: str | Search  # the name of a construction, or for a negative result the search that refutes it
    promise: Promise | str = ""  # for a negative result, a remark on the instance
    own_method: str = ""  # says so where the construction is not the paper's

    @cached_property
    def bounds(self) -> Bounds | None:
        if isinstance(self.promise, str):
            return None
        bends, grid, bent_edges, fixed_edges, _ = self.promise
        problem = self.problem()
        edges = len({pair for graph in problem.graphs for pair in graph.pairs()})
        sizes = {"n": len(problem.vertices), "m": edges, "N": edges + 2}  # by Euler's formula

        def value(formula: str) -> int:
            products = re.sub(r"(?<=\d)(?=[nmN(])", "*", formula)
            return int(parse_number(re.sub("[nmN]", lambda name: str(sizes[name[0]]), products)))

        columns, _, rows = grid.partition(" x ")
        return Bounds(
            bends,
            (value(columns), value(rows)) if grid else None,
            value(bent_edges) if bent_edges else None,
            fixed_edges,
        )

    @property
    def stated(self) -> str:
        """The bounds in words: the formulas, and their values for this instance."""
        promise, bounds = self.promise, self.bounds
        if isinstance(promise, str) or bounds is None:
            return str(promise)
        parts = [f"{' + '.join(map(str, bounds.bends))} bend{'s' * (bounds.bends != (1,))}"]
        if bounds.bent_edges is not None:
            formula = "" if promise.bent_edges.isdigit() else f"{promise.bent_edges} = "
            parts[0] += f", on at most {formula}{bounds.bent_edges} edge{'s' * (bounds.bent_edges != 1)}"
        if bounds.grid is not None:
            parts.append("{} = {} x {}".format(promise.grid, *bounds.grid))
        return "; ".join(filter(None, [*parts, "fixed edges" * bounds.fixed_edges, promise.remark]))
