"""Small integer coordinates for a pose whose slopes are exact.

With the slopes fixed, right angles are linear equations, and their integer solutions form a lattice. The pose
is scaled and rounded to that lattice, and then steps along short lattice vectors while that helps.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from raccert.backends.budget import Budget
from raccert.model import Point
from raccert.numbers import RATIONAL_TYPES
from raccert.solvers.search.elimination import Equation
from raccert.solvers.search.shortening import independent_blocks, integer_solutions
from raccert.solvers.tidying.room import Room, soft_least
from raccert.solvers.tidying.spreading import Pose

_MOST_UNKNOWNS = 200  # in one independent block: lattice reduction is slow beyond
_LARGEST_SIDE = 10**7
_GROWTH = 1.12
_POWER = 24
_PROMISING = 0.6  # of the clearance that is wanted: a worse rounding is not worth mending
_MOST_STEPS = 60
_TIGHTEST = 6  # gaps whose points may move in one step


@dataclass(frozen=True)
class _Block:
    """Short independent solutions, as rows, of equations that share no unknown with the rest."""

    unknowns: list[int]
    basis: np.ndarray

    def nearest(self, targets: np.ndarray) -> np.ndarray:
        """For each row, a solution close by: Babai's nearest planes."""
        frame, triangle = np.linalg.qr(self.basis.T)
        rest = targets[:, self.unknowns] @ frame
        counts = np.zeros_like(rest)
        for k in reversed(range(len(self.basis))):
            counts[:, k] = np.round(rest[:, k] / triangle[k, k])
            rest -= np.outer(counts[:, k], triangle[:, k])
        return counts @ self.basis


@dataclass(frozen=True)
class Lattice:
    blocks: list[_Block]
    moves: csr_array  # the vectors of all blocks, and a unit vector for each coordinate in none

    @classmethod
    def of(cls, equations: Sequence[Equation], size: int, budget: Budget) -> Lattice | None:
        """None if the equations are too many or their solutions too long."""
        blocks = []
        free = set(range(size))
        for rows in independent_blocks(equations):
            unknowns = sorted({unknown for row in rows for unknown in row})
            is_rational = all(type(value) in RATIONAL_TYPES for row in rows for value in row.values())
            if len(unknowns) > _MOST_UNKNOWNS or not is_rational or not budget.remaining:
                return None
            basis = integer_solutions(rows, unknowns)
            if any(abs(entry) > _LARGEST_SIDE for vector in basis for entry in vector):
                return None
            blocks += [_Block(unknowns, np.array(basis, dtype=float))] if basis else []
            free.difference_update(unknowns)
        vectors = [(block.unknowns, row) for block in blocks for row in block.basis]
        vectors += [([unknown], np.ones(1)) for unknown in sorted(free)]
        entries = [
            (value, k, at)
            for k, (places, row) in enumerate(vectors)
            for at, value in zip(places, row)
            if value
        ]
        values, numbers, places = np.array(entries).reshape(-1, 3).T
        return cls(
            blocks, csr_array((values, (numbers.astype(int), places.astype(int))), (len(vectors), size))
        )

    def near(self, pose: Pose, wanted: float, budget: Budget) -> Iterator[list[Point]]:
        """Drawings like the pose on ever finer grids, up to the one that the drawing claims."""
        linkage = pose.stage.linkage
        unit = (pose.points - pose.points.min(axis=0)) / np.ptp(pose.points, axis=0).max()
        finest = int(min(_LARGEST_SIDE, *(_spans(pose) / np.maximum(unit.max(axis=0), 1e-9))) + 0.5)
        sides = np.unique(np.round(np.minimum(_GROWTH ** np.arange(150) / (2 * wanted), finest)))
        if linkage.drawing.grid:
            sides = np.union1d(sides, np.round(finest * np.linspace(0.8, 1, 9)))
        targets = np.outer(sides, unit.ravel())
        rounded = np.round(targets)
        for block in self.blocks:
            rounded[:, block.unknowns] = block.nearest(targets)
        room = Room.around(linkage, unit, pose.stage.reach, None)
        for side, points in zip(sides, rounded.reshape(len(sides), -1, 2)):
            if not budget.remaining:
                return
            is_last = side >= 0.8 * finest
            if room.distances(points).min(initial=np.inf) > (0 if is_last else _PROMISING * wanted * side):
                yield self.polished(pose, points, budget, _MOST_STEPS)

    def polished(self, pose: Pose, points: np.ndarray, budget: Budget, steps: int) -> list[Point]:
        """Moves integer points by lattice vectors, each time by the best of those that touch the worst gaps."""
        spans = _spans(pose)
        for _ in range(steps):
            side = np.ptp(points, axis=0).max()
            room = Room.around(pose.stage.linkage, points / side, pose.stage.reach, None)
            tightest = room.gradients(points).columns[np.argsort(room.distances(points))[:_TIGHTEST]]
            involved = np.zeros(points.size)
            involved[tightest] = 1
            involved[((points == points.min(axis=0)) | (points == points.max(axis=0))).ravel()] = 1
            moves = (
                self.moves[np.flatnonzero(abs(self.moves) @ involved)].toarray().reshape(-1, *points.shape)
            )
            stack = points + np.concatenate([np.zeros((1, *points.shape)), moves, -moves])
            extents = np.ptp(stack, axis=1)
            quality = soft_least(room.distances(stack), _POWER) / np.maximum(extents.max(axis=1), 1)
            best = int((quality * np.where((extents <= spans).all(axis=1), 1, 0.1)).argmax())
            if (
                quality[best] <= quality[0] * (1 + 1e-3) and (extents[0] <= spans).all()
            ) or not budget.remaining:
                break
            points = stack[best]
        return [(x, y) for x, y in points.astype(np.int64).tolist()]


def _spans(pose: Pose) -> np.ndarray:
    grid = pose.stage.linkage.drawing.grid or (_LARGEST_SIDE, _LARGEST_SIDE)
    return np.array([min(lines - 1, _LARGEST_SIDE) for lines in grid], dtype=float)
