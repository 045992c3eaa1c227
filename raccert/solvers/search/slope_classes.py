"""Right angles as equations.

Segments that are linked by crossings form a slope class: all of them run along one direction or across it.
With a slope t for that direction, a segment along it has Δy − t·Δx = 0, and one across has Δx + t·Δy = 0.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from raccert.model import Number
from raccert.solvers.search.elimination import Equation, equation


class OddCycle(Exception):
    """A ring of an odd number of segments, each crossing the next: they cannot all be at right angles."""

    def __init__(self, segments: list[int]) -> None:
        super().__init__(segments)
        self.segments = segments


@dataclass(frozen=True)
class SlopeClasses:
    """One equation for each crossed segment. Point p has the coordinates numbered 2p and 2p + 1."""

    segment: np.ndarray
    ends: np.ndarray
    slope_class: np.ndarray
    across: np.ndarray  # 1 for a segment across its slope class's direction, else 0
    slopes: np.ndarray  # for each slope class, the best fit to the given points; between −1 and 1

    @property
    def rise(self) -> np.ndarray:
        """The two coordinates whose difference stands alone in each equation."""
        return 2 * self.ends + (1 - self.across)[:, None]

    @property
    def run(self) -> np.ndarray:
        """The two coordinates whose difference is multiplied by the slope."""
        return 2 * self.ends + self.across[:, None]

    @property
    def sign(self) -> np.ndarray:
        return 2 * self.across - 1

    def equations(self, slopes: Sequence[Number]) -> list[Equation]:
        """With these exact slopes, the equations are linear."""
        factors = [sign * slopes[k] for sign, k in zip(self.sign.tolist(), self.slope_class.tolist())]
        return [
            equation([(a, -1), (b, 1), (c, -factor), (d, factor)])
            for (a, b), (c, d), factor in zip(self.rise.tolist(), self.run.tolist(), factors)
        ]

    def residuals(self, coordinates: np.ndarray, slopes: np.ndarray) -> np.ndarray:
        rise, run = np.diff(coordinates[self.rise])[:, 0], np.diff(coordinates[self.run])[:, 0]
        return rise + self.sign * slopes[self.slope_class] * run

    def derivatives(self, coordinates: np.ndarray, slopes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each equation's five unknowns and its derivatives. Slopes are numbered after the coordinates."""
        factor, ones = self.sign * slopes[self.slope_class], np.ones(len(self.slope_class))
        by_slope = self.sign * np.diff(coordinates[self.run])[:, 0]
        unknowns = np.column_stack([self.rise, self.run, len(coordinates) + self.slope_class])
        return unknowns, np.column_stack([-ones, ones, -factor, factor, by_slope])


def slope_classes_of(points: np.ndarray, segments: np.ndarray, crossings: np.ndarray) -> SlopeClasses:
    """The equations that make all these crossings right angles. Raises OddCycle."""
    colours = _two_colouring(crossings)
    segment = np.array(list(colours), dtype=np.int64)
    slope_class, across = np.array(list(colours.values()), dtype=np.int64).reshape(-1, 2).T
    ends = segments[segment]
    vectors = points[ends[:, 1]] - points[ends[:, 0]]
    # Squaring doubles the angle: opposite vectors then agree, and perpendicular ones are opposite.
    doubled = (vectors[:, 0] + 1j * vectors[:, 1]) ** 2 * (1 - 2 * across)
    cosine, sine = np.bincount(slope_class, doubled.real), np.bincount(slope_class, doubled.imag)
    steep = cosine < 0
    turn = np.where(steep, -1, 1)
    slopes = np.tan(np.arctan2(turn * sine, turn * cosine) / 2)
    return SlopeClasses(segment, ends, slope_class, across ^ steep[slope_class], slopes)


def _two_colouring(crossings: np.ndarray) -> dict[int, tuple[int, int]]:
    """The slope class and the side of each crossed segment, slope class by slope class."""
    neighbours = defaultdict(list)
    for s, t in crossings.tolist():
        neighbours[s].append(t)
        neighbours[t].append(s)
    colours: dict[int, tuple[int, int]] = {}
    parent: dict[int, int] = {}
    count = 0
    for root in neighbours:
        if root in colours:
            continue
        colours[root] = (count, 0)
        queue = deque([root])
        while queue:
            s = queue.popleft()
            for t in neighbours[s]:
                if t not in colours:
                    colours[t], parent[t] = (count, 1 - colours[s][1]), s
                    queue.append(t)
                elif colours[t] == colours[s]:
                    raise OddCycle(_ring(s, t, parent))
        count += 1
    return colours


def _ring(s: int, t: int, parent: dict[int, int]) -> list[int]:
    """The cycle through two nodes at the same depth of a breadth-first tree."""
    left, right = [s], [t]
    while left[-1] != right[-1]:
        left.append(parent[left[-1]])
        right.append(parent[right[-1]])
    return left + right[-2::-1]
