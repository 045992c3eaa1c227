"""The distances that tidying makes large, near one position of the points."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from raccert.solvers.search.geometry import offsets
from raccert.solvers.search.relaxation import Rows
from raccert.solvers.tidying.linkage import Linkage

# The gap between two levels, and the height of a corner of the hull, count this many times their size.
_LEVEL_WEIGHT = 3.0
_HULL_WEIGHT = 3.0
_WALL_WEIGHT = 2.0
_WIDTH = 6  # coordinates that one distance depends on


@dataclass(frozen=True)
class Room:
    """Gaps between points and segments, then distances that are linear: to walls, levels and the hull."""

    point: np.ndarray
    ends: np.ndarray
    away: np.ndarray  # from each segment to its point, where the room was measured
    linear: Rows
    constants: np.ndarray

    @classmethod
    def around(cls, linkage: Linkage, points: np.ndarray, reach: float, box: np.ndarray | None) -> Room:
        gaps = linkage.gaps(reach, points, linkage.segments)
        parts = [_levels(linkage.levels), *(_corner(points, corner, reach) for corner in linkage.hull)]
        parts += [] if box is None else _walls(points, box, reach)
        columns, values, constants = (np.concatenate(part) for part in zip(*parts))
        return cls(gaps.point, linkage.segments[gaps.segment], gaps.away, Rows(columns, values), constants)

    def distances(self, points: np.ndarray) -> np.ndarray:
        """For one drawing or a stack. A point that may have passed through its segment has distance 0."""
        away = offsets(points, self.point, self.ends)[1]
        x, y = away[..., 0], away[..., 1]
        gaps = np.sqrt(x * x + y * y) * (x * self.away[:, 0] + y * self.away[:, 1] > 0)
        coordinates = points.reshape(*points.shape[:-2], -1)
        linear = self.linear.times(coordinates) + self.constants
        return np.concatenate([gaps, np.maximum(linear, 0)], axis=-1)

    def gradients(self, points: np.ndarray) -> Rows:
        along, away = offsets(points, self.point, self.ends)
        normal = away / (np.hypot(away[:, 0], away[:, 1])[:, None] + 1e-300)
        shares = np.column_stack([np.ones(len(along)), along - 1, -along])
        columns = 2 * np.column_stack([self.point, self.ends])[:, :, None] + np.arange(2)
        values = shares[:, :, None] * normal[:, None, :]
        return Rows(
            np.vstack([columns.reshape(-1, _WIDTH), _widened(self.linear.columns, _WIDTH)]),
            np.vstack([values.reshape(-1, _WIDTH), _widened(self.linear.values, _WIDTH)]),
        )


def soft_least(distances: np.ndarray, power: float) -> np.ndarray:
    """A smooth lower bound on the least distance, which it approaches as the power grows."""
    least = distances.min(axis=-1, keepdims=True, initial=1e9)
    total = ((least / np.maximum(distances, 1e-300)) ** power).sum(axis=-1)
    return least[..., 0] * np.maximum(total, 1) ** (-1 / power)


def _widened(entries: np.ndarray, width: int) -> np.ndarray:
    padded = np.zeros((len(entries), width), dtype=entries.dtype)
    padded[:, : entries.shape[1]] = entries
    return padded


_Linear = tuple[np.ndarray, np.ndarray, np.ndarray]  # four columns, their values, and a constant for each row


def _linear(columns: np.ndarray, values: tuple[float, ...], constants: np.ndarray | float = 0.0) -> _Linear:
    count = len(columns)
    return _widened(columns, 4), _widened(np.tile(values, (count, 1)), 4), np.zeros(count) + constants


def _levels(order: np.ndarray) -> _Linear:
    return _linear(2 * np.column_stack([order[:-1], order[1:]]) + 1, (-_LEVEL_WEIGHT, _LEVEL_WEIGHT))


def _walls(points: np.ndarray, box: np.ndarray, reach: float) -> list[_Linear]:
    low, high = (
        np.flatnonzero(points < reach / _WALL_WEIGHT),
        np.flatnonzero(box - points < reach / _WALL_WEIGHT),
    )
    return [
        _linear(low[:, None], (_WALL_WEIGHT,)),
        _linear(high[:, None], (-_WALL_WEIGHT,), _WALL_WEIGHT * box[high % 2]),
    ]


def _corner(points: np.ndarray, corner: int, reach: float) -> _Linear:
    """How far each other point lies behind the line that touches the hull evenly at this corner."""
    others = np.delete(np.arange(len(points)), corner)
    rays = (points[others] - points[corner]) @ (1, 1j)
    angles = np.angle(rays / rays.sum())
    inwards = np.exp(1j * (np.angle(rays.sum()) + (angles.min() + angles.max()) / 2))
    others = others[(rays / inwards).real < reach]
    columns = np.column_stack(
        [2 * others, 2 * others + 1, np.tile((2 * corner, 2 * corner + 1), (len(others), 1))]
    )
    x, y = _HULL_WEIGHT * inwards.real, _HULL_WEIGHT * inwards.imag
    return _linear(columns, (x, y, -x, -y))
