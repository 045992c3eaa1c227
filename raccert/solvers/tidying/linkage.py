"""A drawing as points that may move, and what ties them together."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from raccert.model import Document, Graph, Number, Point
from raccert.numbers import divide
from raccert.solvers.search.elimination import Equation, equation
from raccert.solvers.search.geometry import Frame, Gaps, crossings, gaps_below
from raccert.solvers.search.skeleton import Skeleton, skeleton_of_drawing, with_true_bends

_SHEETS_APART = 8  # sides of the drawing: no gap that matters is so wide


@dataclass(frozen=True)
class Linkage:
    """Point p has the coordinates 2p and 2p + 1. In kind matched the second sheet's points follow the first's."""

    drawing: Document
    skeleton: Skeleton
    points: list[Point]
    pinned: tuple[int, ...]

    @classmethod
    def of(cls, drawing: Document, fixed_primal: bool = False) -> Linkage:
        flat = _on_one_sheet(drawing) if drawing.kind == "matched" else with_true_bends(drawing)
        skeleton, points = skeleton_of_drawing(flat)
        pins = {*(drawing.pins or ()), *(drawing.graphs[0].vertices if fixed_primal else ())}
        pinned = {index for index, name in enumerate(skeleton.names) if name in pins}
        pinned.update(p for s in skeleton.strands if fixed_primal and 0 in s.graphs for p in s.path)
        return cls(drawing, skeleton, points, tuple(sorted(pinned)))

    def drawn(self, points: Sequence[Point]) -> Document:
        if not self.is_matched:
            return self.skeleton.drawing(points)
        graphs = (
            replace(graph, points={v: points[self.number[f"{sheet}{v}"]] for v in graph.vertices})
            for sheet, graph in enumerate(self.drawing.problem().graphs)
        )
        return replace(self.drawing, graphs=tuple(graphs))

    @property
    def is_matched(self) -> bool:
        return self.drawing.kind == "matched"

    @cached_property
    def number(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.skeleton.names)}

    @cached_property
    def sheet(self) -> np.ndarray:
        if self.is_matched:
            return np.array([int(name[0]) for name in self.skeleton.names], dtype=np.int64)
        return np.zeros(self.skeleton.size, dtype=np.int64)

    @cached_property
    def segments(self) -> np.ndarray:
        """The skeleton's, and one of no length for each vertex without an edge, so that those keep apart too."""
        alone = np.setdiff1d(np.arange(self.skeleton.size), self.skeleton.segments)
        return np.vstack([self.skeleton.segments, np.column_stack([alone, alone])])

    @cached_property
    def hull(self) -> list[int]:
        return [self.number[name] for name in self.drawing.hull or ()]

    @cached_property
    def levels(self) -> np.ndarray:
        """In kind matched, the first sheet's points from the bottom up."""
        first = np.flatnonzero(self.sheet == 0).tolist() if self.is_matched else []
        return np.array(sorted(first, key=lambda p: self.points[p][1]), dtype=np.int64)

    @cached_property
    def crossings(self) -> np.ndarray:
        return self.crossings_at(self.points)

    def crossings_at(self, points: Sequence[Point]) -> np.ndarray:
        if self.drawing.kind in ("planar", "matched"):
            return np.empty((0, 2), dtype=np.int64)
        return crossings(Frame.around(points).floats(points), self.skeleton.segments, points)

    @cached_property
    def ties(self) -> list[Equation]:
        """What must hold besides right angles. Moving or scaling the whole drawing keeps these equations."""
        return self._matching() if self.is_matched else self._pins_in_proportion()

    def _matching(self) -> list[Equation]:
        first, second = self.drawing.graphs
        shared = set(first.pairs()) & set(second.pairs()) if self.drawing.fixed_edges else set()
        same = [(v, 1) for v in first.vertices] + [(v, 0) for v in sorted(set().union(*shared))]
        return [{2 * self.number[f"0{v}"] + axis: 1, 2 * self.number[f"1{v}"] + axis: -1} for v, axis in same]

    @cached_property
    def yardstick(self) -> tuple[int, int] | None:
        """Two coordinates of pins, far apart, whose difference gives the scale."""
        if len(self.pinned) < 2:
            return None
        ranked = (sorted((2 * p + axis for p in self.pinned), key=self.coordinate) for axis in (0, 1))
        return max(((row[0], row[-1]) for row in ranked), key=self.span)

    def coordinate(self, index: int) -> Number:
        return self.points[index // 2][index % 2]

    def span(self, pair: tuple[int, int]) -> Number:
        return self.coordinate(pair[1]) - self.coordinate(pair[0])

    def _pins_in_proportion(self) -> list[Equation]:
        if self.yardstick is None:
            return []
        low, high = self.yardstick
        rows = []
        for index in (2 * p + axis for p in self.pinned for axis in (0, 1)):
            base = low - low % 2 + index % 2
            ratio = divide(self.span((base, index)), self.span(self.yardstick))
            rows.append(equation([(index, 1), (base, -1), (high, -ratio), (low, ratio)]))
        return list(filter(None, rows))

    def gaps(self, margin: float, floats: np.ndarray, segments: np.ndarray) -> Gaps:
        """The points within the margin of a segment on their own sheet, in a drawing of about unit size."""
        return gaps_below(margin, floats + np.outer(self.sheet, (_SHEETS_APART, 0)), segments)

    def clearance(self, points: Sequence[Point]) -> float | None:
        """The least distance from a point to a segment that does not end there, over the longer side.

        In kind matched it is that of the worse sheet. None if no such distance exists.
        """
        floats = np.zeros((len(points), 2))
        for members in (np.flatnonzero(self.sheet == sheet) for sheet in (0, 1)):
            own = [points[p] for p in members.tolist()]
            floats[members] = Frame.around(own).floats(own)
        for margin in (1 / (len(points) + 1), 2 / np.sqrt(len(points) + 1), 2):
            if len(distances := self.gaps(margin, floats, self.skeleton.segments).distance):
                return float(distances.min())
        return None


def _on_one_sheet(drawing: Document) -> Document:
    """A matched drawing's graphs, each name led by the number of its sheet."""
    graphs = []
    points: dict[str, Point] = {}
    for sheet, graph in enumerate(drawing.graphs):
        pairs = ((f"{sheet}{u}", f"{sheet}{v}") for u, v, _ in graph.edges)
        graphs.append(Graph.of(pairs, (f"{sheet}{v}" for v in graph.vertices)))
        points |= {f"{sheet}{v}": point for v, point in (graph.points or {}).items()}
    return Document("simultaneous", tuple(graphs), points)
