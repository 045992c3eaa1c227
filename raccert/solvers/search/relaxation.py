"""Moves a drawing, in floats and as little as it can, until its crossings are right angles."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from raccert.backends.budget import Budget
from raccert.solvers.search.elimination import Equation
from raccert.solvers.search.geometry import Gaps, crossings, gaps_below
from raccert.solvers.search.slope_classes import SlopeClasses

_SOLVED = 1e-13  # the largest residual of a solution, in the unit square
_STEPS = 120
_PATIENCE = 12  # a search that does not halve its error in this many steps has stalled
_GAP_WEIGHT = 3.0
_SLOPE_INERTIA = 1e-6  # a slope is much cheaper to move than a point
_DENSE_UP_TO = 200  # unknowns


@dataclass(frozen=True)
class FloatDrawing:
    """Points in or near the unit square, with the crossings that they are to keep."""

    points: np.ndarray
    segments: np.ndarray
    crossings: np.ndarray
    classes: SlopeClasses
    pinned: Sequence[int] = ()  # the points that may not move


@dataclass(frozen=True)
class Relaxed:
    points: np.ndarray
    slopes: np.ndarray
    solved: bool


@dataclass(frozen=True)
class Rows:
    """A sparse matrix with equally many entries in each row."""

    columns: np.ndarray
    values: np.ndarray

    @classmethod
    def of(cls, equations: Sequence[Equation], width: int) -> Rows:
        rows = cls(np.zeros((len(equations), width), dtype=np.int64), np.zeros((len(equations), width)))
        for index, row in enumerate(equations):
            rows.columns[index, : len(row)] = list(row)
            rows.values[index, : len(row)] = list(map(float, row.values()))
        return rows

    def times(self, vector: np.ndarray) -> np.ndarray:
        """The product with a vector, or with each of a stack of them."""
        return (vector[..., self.columns] * self.values).sum(axis=-1)

    def dense(self, width: int) -> np.ndarray:
        matrix = np.zeros((len(self.columns), width))
        np.add.at(matrix, (np.arange(len(matrix))[:, None], self.columns), self.values)
        return matrix


def relax(layout: FloatDrawing, margin: float, budget: Budget) -> Relaxed:
    """Levenberg–Marquardt on the slope classes' equations. Points keep about the margin away from segments."""
    size = layout.points.size
    state = np.concatenate([layout.points.ravel(), layout.classes.slopes])
    inertia = np.where(np.arange(len(state)) < size, 1, _SLOPE_INERTIA)
    rows, residuals = _linearised(layout, state, margin)
    damping, errors = 1e-3, [residuals @ residuals]
    while not _is_solved(layout, residuals, margin) and len(errors) <= _STEPS and budget.remaining:
        if len(errors) > _PATIENCE and errors[-1] > errors[-_PATIENCE] / 2:
            break
        trial = state + least_squares_step(rows, residuals, damping * inertia)
        trial_rows, trial_residuals = _linearised(layout, trial, margin)
        if trial_residuals @ trial_residuals < errors[-1] and _keeps_crossings(layout, trial[:size]):
            state, rows, residuals, damping = trial, trial_rows, trial_residuals, max(damping / 5, 1e-10)
        else:
            damping *= 8
        errors.append(residuals @ residuals)
    return Relaxed(state[:size].reshape(-1, 2), state[size:], _is_solved(layout, residuals, margin))


def least_squares_step(rows: Rows, residuals: np.ndarray, damping: np.ndarray) -> np.ndarray:
    """The step x that minimises |rows·x + residuals|² + Σ damping·x²."""
    width = len(damping)
    if width <= _DENSE_UP_TO:
        matrix = rows.dense(width)
        return -np.linalg.solve(matrix.T @ matrix + np.diag(damping), matrix.T @ residuals)
    from scipy import sparse
    from scipy.sparse.linalg import spsolve

    count, entries = rows.columns.shape
    places = (np.repeat(np.arange(count), entries), rows.columns.ravel())
    thin = sparse.csc_array((rows.values.ravel(), places), shape=(count, width))
    return -spsolve((thin.T @ thin + sparse.diags_array(damping)).tocsc(), thin.T @ residuals)


def _is_solved(layout: FloatDrawing, residuals: np.ndarray, margin: float) -> bool:
    count = len(layout.classes.segment)
    return bool((abs(residuals[:count]) < _SOLVED).all() and (residuals[count:] > -margin).all())


def _keeps_crossings(layout: FloatDrawing, coordinates: np.ndarray) -> bool:
    return np.array_equal(crossings(coordinates.reshape(-1, 2), layout.segments), layout.crossings)


def _linearised(layout: FloatDrawing, state: np.ndarray, margin: float) -> tuple[Rows, np.ndarray]:
    """The slope classes' equations, then one for each gap that is below the margin."""
    coordinates, slopes = np.split(state, [layout.points.size])
    columns, values = layout.classes.derivatives(coordinates, slopes)
    moves = np.ones(len(state), dtype=bool)
    moves[: len(coordinates)].reshape(-1, 2)[list(layout.pinned)] = False
    gaps = gaps_below(margin, coordinates.reshape(-1, 2), layout.segments)
    involved = np.column_stack([gaps.point, layout.segments[gaps.segment]])
    if layout.pinned:
        can_widen = moves[2 * involved].any(axis=1)
        gaps, involved = Gaps(*(part[can_widen] for part in gaps)), involved[can_widen]
    shares = np.column_stack([np.ones(len(involved)), gaps.along - 1, -gaps.along])
    normal = _GAP_WEIGHT * gaps.away / (gaps.distance[:, None] + 1e-300)
    gap_columns = (2 * involved[:, :, None] + np.arange(2)).reshape(-1, 6)
    gap_values = (shares[:, :, None] * normal[:, None, :]).reshape(-1, 6)
    padding = np.zeros((len(columns), 1), dtype=np.int64)
    rows = Rows(
        np.vstack([np.hstack([columns, padding]), gap_columns]),
        np.vstack([np.hstack([values, padding]), gap_values]),
    )
    residuals = [layout.classes.residuals(coordinates, slopes), _GAP_WEIGHT * (gaps.distance - margin)]
    return Rows(rows.columns, rows.values * moves[rows.columns]), np.concatenate(residuals)
