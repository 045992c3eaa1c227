"""What an engine is asked, and what it reports. There is no geometry here."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from raccert.checkers.embedding import Embedding
from raccert.checkers.verdict import Tell, Violation
from raccert.model import Graph, Point
from raccert.model.conditions import CrossingRules
from raccert.model.document import EdgePair

# An edge as drawn: the smaller name, the larger name, and the true bends in that direction.
Curve: TypeAlias = tuple[str, str, tuple[Point, ...]]
Segment: TypeAlias = tuple[Point, Point]
# Each distinct curve, with a bit for each graph of the sheet that lists it.
Curves: TypeAlias = dict[Curve, int]

PRIMAL, DUAL = 1, 2  # the bits of the two graphs in kind dual


@dataclass(frozen=True)
class Sheet:
    """Graphs that are drawn in one plane, and the crossing rules that bind them."""

    graphs: Sequence[Graph]
    points: Mapping[str, Point]
    planar_graphs: bool  # rule crossing-within-graph applies
    right_angles: bool  # rule angle applies
    is_dual: bool = False
    crossing_rules: CrossingRules | None = None
    hull: Collection[str] = ()  # report which of these vertices are corners of the convex hull
    centres: Collection[str] = ()  # report the order of the edges around these vertices
    tell: Tell | None = (
        None  # hears each violation at once; the report then keeps one for each rule and graph
    )


@dataclass
class Report:
    """Unless every violation was asked for, an engine may stop at the first, and leave the rest unfinished."""

    curves: Curves
    violations: list[Violation] = field(default_factory=list)
    crossings: int = 0
    crossing_curves: list[tuple[Curve, Curve]] = field(default_factory=list)  # complete in kind dual
    min_angle: float | None = None
    embedding: Embedding | None = None  # in kind dual, where the primal has faces
    required_crossings: set[EdgePair] = field(default_factory=set)  # the pairs of must_cross that do cross
    corners: set[str] = field(default_factory=set)
    rotations: dict[str, list[str]] = field(default_factory=dict)  # neighbours, counter-clockwise

    def add(self, violations: Iterable[Violation], tell: Tell | None) -> None:
        for violation in violations:
            if tell is not None:
                tell(violation)
                if any(v.rule == violation.rule and v.graph == violation.graph for v in self.violations):
                    continue
            self.violations.append(violation)

    def note_angle(self, degrees: float) -> None:
        self.min_angle = degrees if self.min_angle is None else min(self.min_angle, degrees)

    @property
    def has_faces(self) -> bool:
        """Whether the primal is plane and nothing lies on it, so that faces mean something."""
        crossing_rules = ("crossing-within-graph", "self-crossing")
        return all(v.rule == "angle" or (v.rule in crossing_rules and v.graph == 1) for v in self.violations)
