"""No vertical order of the vertices lets both graphs be drawn without a crossing.

What the atoms mean in a drawing, with vertices as numbers and g a graph:

    below a b          a is lower than b
    between v a b      the height of v is strictly between those of a and b
    beside g v a b     the edge ab passes the level of v, to the right of v
    left g a b c d     the edges ab and cd share a range of heights, and there ab is left of cd
    inside g v a b c   v lies inside the triangle abc
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

from raccert.checkers.refutations.claims import listed
from raccert.checkers.refutations.clauses import Instance, Literal, Refuted, check_clauses, negated
from raccert.checkers.refutations.evidence import ProofError, fields, index, vertex_names
from raccert.checkers.refutations.matched.separation import Separations, neighbours
from raccert.model import Document

Pair: TypeAlias = tuple[int, int]

_FAULTS = {
    "separates": "a triangle that cannot enclose either of the parts that it separates",
    "side": "an edge that would have to pass from the left of another to its right",
}


def below(a: int, b: int) -> Literal:
    return ("below", min(a, b), max(a, b)), a < b


def between(v: int, a: int, b: int) -> Literal:
    return ("between", v, min(a, b), max(a, b)), True


def beside(graph: int, v: int, edge: Pair) -> Literal:
    return ("beside", graph, v, *sorted(edge)), True


def left(graph: int, first: Pair, second: Pair) -> Literal:
    e, f = sorted(first), sorted(second)
    return ("left", graph, *min(e, f), *max(e, f)), e < f


def inside(graph: int, v: int, triangle: Sequence[int]) -> Literal:
    return ("inside", graph, v, *sorted(triangle)), True


@dataclass(frozen=True)
class LevelAxioms:
    """What holds when these graphs on the vertices 0..size-1 are drawn plane, at common distinct heights."""

    size: int
    graphs: tuple[dict[int, set[int]], ...]  # the neighbours of each vertex

    @classmethod
    def of(cls, size: int, graphs: Iterable[Iterable[Pair]]) -> LevelAxioms:
        return cls(size, tuple(neighbours(range(size), edges) for edges in graphs))

    @classmethod
    def among(cls, problem: Document, names: Sequence[str]) -> LevelAxioms:
        number = {name: place for place, name in enumerate(names)}
        kept = ([(u, v) for u, v in g.pairs() if u in number and v in number] for g in problem.graphs)
        return cls.of(len(names), ([(number[u], number[v]) for u, v in pairs] for pairs in kept))

    def rebuild(self, instance: Instance) -> list[Literal]:
        match instance:
            case ("order", a, b, c):
                self._require_distinct(a, b, c)
                return [below(b, a), below(c, b), below(a, c)]
            case ("between", a, v, b):
                self._require_distinct(a, v, b)
                return [below(v, a), below(b, v), between(v, a, b)]
            case ("side", graph, v, w, a, b, 0 | 1 as to_the_right):
                self._require_distinct(v, a, b)
                near = self._graph(graph)
                if w not in near[v] or b not in near[a]:
                    raise ProofError("it names an edge that the graph does not have")
                vertex_left, edge_left = beside(graph, v, (a, b)), left(graph, (v, w), (a, b))
                if to_the_right:
                    return [negated(between(v, a, b)), vertex_left, negated(edge_left)]
                return [negated(between(v, a, b)), negated(vertex_left), edge_left]
            case ("separates", graph, u, w, a, b, c):
                self._require_distinct(u, w, a, b, c)
                self._graph(graph)
                if not self._separations[graph].separates((a, b, c), u, w):
                    raise ProofError("it names no triangle that separates the two vertices")
                return [inside(graph, u, (a, b, c)), inside(graph, w, (a, b, c))]
            case ("enclosed", graph, v, a, b, c, 0 | 1 as from_above):
                self._require_distinct(v, a, b, c)
                self._graph(graph)
                bounds = [below(v, corner) if from_above else below(corner, v) for corner in (a, b, c)]
                return [negated(inside(graph, v, (a, b, c))), *bounds]
        raise ProofError("it is no instance of the families order, between, side, separates and enclosed")

    @cached_property
    def _separations(self) -> list[Separations[int]]:
        return [Separations(near) for near in self.graphs]

    def _graph(self, graph: int) -> dict[int, set[int]]:
        return self.graphs[index(graph, "a graph", len(self.graphs))]

    def _require_distinct(self, *vertices: int) -> None:
        if min(vertices) < 0 or max(vertices) >= self.size or len(set(vertices)) < len(vertices):
            raise ProofError(f"it needs different vertices, numbered from 0 and below {self.size}")


def matched_vertices(problem: Document) -> set[str]:
    """The vertices that have one height on both sheets, which no other vertex has."""
    if problem.kind != "matched" or len(problem.graphs) != 2:
        raise ProofError("this method holds only for the two graphs of kind matched")
    return set(problem.graphs[0].vertices) & set(problem.graphs[1].vertices)


def check(problem: Document, refutation: Mapping[str, Any]) -> Refuted:
    _, listing, proof = fields(refutation, "a refutation by levels", "method", "vertices", "proof")
    names = vertex_names(listing, "vertices", matched_vertices(problem))
    checked = check_clauses(proof, LevelAxioms.among(problem, names).rebuild)
    families = {instance[0] for instance in checked.instances}
    faults = [fault for family, fault in _FAULTS.items() if family in families]
    return Refuted(
        f"In every vertical order of the vertices {listed(names)}, one of the two graphs has "
        f"{', or '.join(faults)}.",
        (checked,),
    )
