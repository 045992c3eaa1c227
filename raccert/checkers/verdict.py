"""What the checker answers."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from raccert.model import Point


@dataclass(frozen=True)
class Violation:
    """One broken rule, with an exact witness."""

    rule: str
    message: str
    vertices: tuple[str, ...] = ()
    edges: tuple[tuple[str, str], ...] = ()
    point: Point | None = None
    segments: tuple[tuple[Point, Point], ...] = ()
    graph: int | None = None  # the index of the graph, where the rule is about one; in matched, the sheet
    details: Mapping[str, Any] = field(default_factory=dict)  # such as degrees_off, for rule angle


Tell: TypeAlias = Callable[[Violation], None]


@dataclass(frozen=True)
class Verdict:
    """The result of a check. It is true only when the evidence proves the claim."""

    verdict: str  # verified, rejected or inconclusive
    claim: str
    answer: str | None = None  # when verified: drawable or not_drawable
    violations: tuple[Violation, ...] = ()
    crossings: int | None = None
    min_angle: float | None = None  # for the reader only; no decision depends on it
    bends: tuple[int, ...] | None = None  # measured: the most on one edge, for each graph
    grid: tuple[int, int] | None = None  # measured, where all points are integer
    explanation: str | None = None  # why there is no drawing, or why the check is inconclusive
    trusts: tuple[str, ...] = ()  # the published theorems that a refutation cites and does not prove

    @property
    def verified(self) -> bool:
        return self.verdict == "verified"

    def __bool__(self) -> bool:
        return self.verified
