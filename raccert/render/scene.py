"""A document laid out on a page: what all four kinds of picture draw."""

from __future__ import annotations

from cmath import phase
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from raccert.model import Point
from raccert.model.conditions import pair
from raccert.model.document import Pair
from raccert.numbers import is_algebraic
from raccert.render.right_angles import Classes, perpendicular_classes

_MOST_IRRATIONAL_SEGMENTS = 2000  # whose directions are compared exactly
HEADINGS = ("as given: rejected", "snapped: verified")  # of a drawing and its twin

Shape: TypeAlias = Sequence[Sequence[complex]]  # polylines around the origin, in radii of a vertex


class Dot(NamedTuple):
    name: str
    point: Point  # in the drawing
    page: Point  # on the page, not yet rounded
    graph: int  # the first that has it
    is_dual: bool


class Route(NamedTuple):
    graph: int
    ends: tuple[int, int]  # indices of dots
    points: tuple[Point, ...]  # ends included
    page: tuple[Point, ...]
    is_faded: bool = False


class Flag(NamedTuple):
    """A violation on the page: points to ring and polylines to highlight."""

    rule: str
    message: str
    note: str  # to stand beside the first ring, if not empty
    rings: list[Point]
    lines: list[Sequence[Point]]


class Sign(NamedTuple):
    """The mark of a condition. It keeps its size at any zoom."""

    at: Point
    shape: Shape


class Key(NamedTuple):
    """An entry of the legend: a shape, or else a line, in the style of the role."""

    role: str
    meaning: str
    shape: Shape = ()


@dataclass
class Scene:
    kind: str
    names: list[str]  # of the graphs
    is_sketch: bool
    remarks: list[str] = field(default_factory=list)
    numbers: dict[tuple[int, str], int] = field(default_factory=dict)  # of the dots, by sheet and name
    dots: list[Dot] = field(default_factory=list)
    routes: list[Route] = field(default_factory=list)
    flags: list[Flag] = field(default_factory=list)
    bands: dict[str, list[Sequence[Point]]] = field(
        default_factory=dict
    )  # polylines under the edges, by role
    signs: list[Sign] = field(default_factory=list)
    keys: list[Key] = field(default_factory=list)
    twin: Scene | None = None

    @property
    def caption(self) -> str:
        return " ".join(filter(None, self.remarks))

    def edge_of(self, route: Route) -> Pair:
        return pair(self.dots[route.ends[0]].name, self.dots[route.ends[1]].name)

    def routes_of(self, edge: Pair) -> list[Route]:
        return [self.routes[index] for index in self._by_edge.get(pair(*edge), ())]

    @cached_property
    def _by_edge(self) -> dict[Pair, list[int]]:
        indices = defaultdict(list)
        for index, route in enumerate(self.routes):
            indices[self.edge_of(route)].append(index)
        return indices

    @cached_property
    def lanes(self) -> dict[int, float]:
        """For the routes that several graphs share, by index: how many lanes to its left each is shown."""
        lanes: dict[int, float] = {}
        for indices in self._by_edge.values() if self.kind == "simultaneous" else ():
            together = defaultdict(list)
            for index in indices if len(indices) > 1 else ():
                route = self.routes[index]
                sign = 1 if route.ends[0] < route.ends[1] else -1
                together[tuple(corners(list(map(rounded, route.page[::sign]))))].append((index, sign))
            for group in (group for group in together.values() if len(group) > 1):
                lanes |= {index: sign * ((len(group) - 1) / 2 - k) for k, (index, sign) in enumerate(group)}
        return {index: lane for index, lane in lanes.items() if not self.routes[index].is_faded}

    @cached_property
    def segments(self) -> list[tuple[Point, Point]]:
        return [segment for route in self.routes for segment in pairwise(route.points)]

    @cached_property
    def classes(self) -> Classes:
        """The perpendicular directions, where right angles mean something and the page keeps them."""
        if self.is_sketch or self.kind in ("matched", "planar") or self.is_too_irrational:
            return {}
        return perpendicular_classes(self.segments)

    @cached_property
    def is_too_irrational(self) -> bool:
        if self.kind in ("matched", "planar") or len(self.segments) <= _MOST_IRRATIONAL_SEGMENTS:
            return False
        return any(is_algebraic(value) for route in self.routes for point in route.points for value in point)

    @property
    def has_levels(self) -> bool:
        return self.kind == "matched" and not self.is_sketch


def rounded(point: Point) -> complex:
    return complex(float(point[0]), float(point[1]))


def corners(line: Sequence[complex]) -> list[complex]:
    """Without repeated points, and those where the line goes straight on."""
    kept: list[complex] = []
    for z in line:
        if len(kept) > 1 and z != kept[-1] and abs(phase((z - kept[-1]) / (kept[-1] - kept[-2]))) < 1e-9:
            kept.pop()
        kept += [z] * (z not in kept[-1:])
    return kept
