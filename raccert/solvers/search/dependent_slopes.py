"""Exact slopes for slope classes whose directions cannot all be chosen freely.

The free slopes are rounded. The others are then computed to hundreds of digits, and recognised as
rational or algebraic numbers.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from gmpy2 import mpq

from raccert.model import Number
from raccert.solvers.search.relaxation import Relaxed, Rows
from raccert.solvers.search.rounding import KNOWN_BITS, recognise
from raccert.solvers.search.slope_classes import SlopeClasses

_MOST_COORDINATES = 400  # the matrices here are dense
_NEGLIGIBLE = 1e-7  # a singular value that counts as 0
_CHOICES = 4
_NEWTON_STEPS = 60


def consistent_slopes(
    classes: SlopeClasses, relaxed: Relaxed, rounded: Sequence[Number], pinned: Mapping[int, Number] = {}
) -> list[list[Number]]:
    """Lists of slopes under which a drawing near the relaxed one should exist, lowest degree first.

    `pinned` has the coordinates that may not move, as rationals that are good to more than KNOWN_BITS.
    """
    if relaxed.points.size > _MOST_COORDINATES or not len(rounded):
        return []
    found = []
    for dependent in dict.fromkeys(_dependent_sets(classes, relaxed, list(pinned))):
        precise = _solve(classes, relaxed, rounded, list(dependent), pinned)
        numbers = [recognise(value) for value in precise or ()]
        exact = dict(zip(dependent, filter(None, numbers)))
        if exact and len(exact) == len(dependent):
            slopes = [exact[k][1] if k in exact else slope for k, slope in enumerate(rounded)]
            found.append((max(degree for degree, _ in exact.values()), slopes))
    return [slopes for _, slopes in sorted(found, key=lambda entry: entry[0])]


def _jacobian(classes: SlopeClasses, coordinates: np.ndarray, slopes: np.ndarray) -> np.ndarray:
    return Rows(*classes.derivatives(coordinates, slopes)).dense(len(coordinates) + len(slopes))


def _dependent_sets(classes: SlopeClasses, relaxed: Relaxed, pinned: list[int]) -> Iterator[tuple[int, ...]]:
    """Sets of slope classes whose slopes the others determine."""
    from scipy.linalg import null_space, qr

    jacobian = _jacobian(classes, relaxed.points.ravel(), relaxed.slopes)
    jacobian[:, pinned] = 0
    by_point, by_slope = np.hsplit(jacobian, [relaxed.points.size])
    # A combination of equations in which the points cancel is a condition on the slopes alone.
    conditions = null_space(by_point.T, rcond=_NEGLIGIBLE).T @ by_slope
    rank = np.linalg.matrix_rank(conditions, tol=_NEGLIGIBLE) if conditions.size else 0
    rng = np.random.default_rng(0)
    for _ in range(_CHOICES if rank else 0):
        order = qr(conditions * rng.uniform(0.1, 1, len(relaxed.slopes)), mode="r", pivoting=True)[1]
        yield tuple(sorted(order[:rank].tolist()))


def _solve(
    classes: SlopeClasses,
    relaxed: Relaxed,
    rounded: Sequence[Number],
    dependent: list[int],
    pinned: Mapping[int, Number],
) -> list[Number] | None:
    """Newton's method with exact residuals and float corrections, which gains about ten digits a step."""
    size = relaxed.points.size
    state = np.array([*map(mpq, relaxed.points.ravel().tolist()), *rounded], dtype=object)
    state[list(pinned)] = list(pinned.values())
    moving = [*(k for k in range(size) if k not in pinned), *(size + k for k in dependent)]
    for k in dependent:
        state[size + k] = mpq(float(relaxed.slopes[k]))
    for _ in range(_NEWTON_STEPS):
        residuals = classes.residuals(state[:size], state[size:]).astype(float)
        if abs(residuals).max() < 2.0 ** -(KNOWN_BITS + 30):
            return list(state[moving[-len(dependent) :]])
        if abs(residuals).max() > 1:
            break
        floats = state.astype(float)
        inverse = np.linalg.pinv(
            _jacobian(classes, floats[:size], floats[size:])[:, moving], rcond=_NEGLIGIBLE
        )
        state[moving] -= np.array([mpq(change) for change in (inverse @ residuals).tolist()], dtype=object)
    return None
