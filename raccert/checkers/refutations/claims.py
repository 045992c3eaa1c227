"""What a problem of kind planar, rac or simultaneous demands of its straight edges."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field

from raccert.checkers.refutations.assumptions import Assumptions
from raccert.checkers.refutations.evidence import ProofError
from raccert.checkers.witnesses import vertex_name
from raccert.model import Document

_MOST_LISTED = 16


@dataclass(frozen=True)
class StraightEdges:
    """The edges that may not bend, among some vertices, which are numbered by their place in `names`."""

    names: tuple[str, ...]
    graphs: dict[tuple[int, int], set[int]]  # for each edge, in both directions, the graphs that have it
    right_angles: bool
    plane_graphs: bool  # whether two edges of one graph may not cross
    assumed: Assumptions = field(default_factory=Assumptions)

    @classmethod
    def of(cls, problem: Document, names: Sequence[str], conditions: Collection[str] = ()) -> StraightEdges:
        """Of the problem's conditions, only those with these keys are assumed."""
        if problem.kind not in ("planar", "rac", "simultaneous"):
            raise ProofError(f"this method does not hold for kind {problem.kind}")
        number = {name: place for place, name in enumerate(names)}
        graphs: dict[tuple[int, int], set[int]] = {}
        straight = [place for place in range(len(problem.graphs)) if problem.bend_limit(place) == 0]
        if not straight:
            raise ProofError("this method holds for straight lines only, and the problem allows bends")
        for place in straight:
            for u, v in problem.graphs[place].pairs():
                if u in number and v in number:
                    graphs.setdefault((number[u], number[v]), set()).add(place)
                    graphs.setdefault((number[v], number[u]), set()).add(place)
        assumed = Assumptions.of(problem, number, graphs, conditions)
        return cls(tuple(names), graphs, problem.right_angles, problem.kind != "rac", assumed)

    def edges(self) -> list[tuple[int, int]]:
        return sorted((a, b) for a, b in self.graphs if a < b)

    def may_cross(self, one: tuple[int, int], other: tuple[int, int]) -> bool:
        return not self.plane_graphs or self.graphs[one].isdisjoint(self.graphs[other])

    def require_right_angles(self) -> None:
        if not self.right_angles:
            raise ProofError("this holds for right angles only, and the problem allows any angle")


def by_length(name: str) -> tuple[int, str]:
    """A key that puts 9 before 10."""
    return len(name), name


def listed(names: Sequence[str]) -> str:
    """Vertices for a sentence. They are escaped, or a name could print a verdict of its own."""
    return joined(list(map(vertex_name, names)))


def listed_edges(pairs: Iterable[Sequence[str]], most: int = _MOST_LISTED) -> str:
    return joined(["-".join(map(vertex_name, pair)) for pair in pairs], most)


def joined(phrases: Sequence[str], most: int = _MOST_LISTED) -> str:
    if len(phrases) > most:
        return f"{', '.join(phrases[:most])} and {len(phrases) - most} more"
    return ", ".join(phrases)
