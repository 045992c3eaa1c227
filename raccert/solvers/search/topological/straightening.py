"""The compiled loop that moves a plane drawing, crossings as points, until these are right-angled crosses.

Levenberg–Marquardt on the four angles at each crossing, with a barrier that keeps each point off the
segments of its faces and is weakened stage by stage. Angles, barrier and damping are all free of scale, since
a dense graph may need parts that are very small.
"""

from __future__ import annotations

import math

import numpy as np

from raccert.backends.compiling import fast_loop

_ROOMY = 0.05  # the gap from which the barrier is 0
_STAGES = 7
_FIRST_WEIGHT, _WEAKENING = 0.2, 0.25
_STEPS = 25  # in a stage
_SCALINGS = 300
_SOLVED = 1e-9  # the sum of the squared errors of the angles


@fast_loop
def _add(normal: np.ndarray, residual: float, a: int, b: int, c: int, slopes: np.ndarray) -> None:
    """Add an equation in three points to the normal equations, whose right-hand side is the last row."""
    for i in range(6):
        row = 2 * (a if i < 2 else b if i < 4 else c) + i % 2
        normal[-1, row] -= slopes[i] * residual
        for j in range(6):
            normal[row, 2 * (a if j < 2 else b if j < 4 else c) + j % 2] += slopes[i] * slopes[j]


@fast_loop
def _angle_errors(
    points: np.ndarray, corners: np.ndarray, normal: np.ndarray, slopes: np.ndarray, derive: bool
) -> float:
    total = 0.0
    for k in range(len(corners)):
        p, a, b = corners[k, 0], corners[k, 1], corners[k, 2]
        ux, uy = points[a, 0] - points[p, 0], points[a, 1] - points[p, 1]
        vx, vy = points[b, 0] - points[p, 0], points[b, 1] - points[p, 1]
        error = math.atan2(uy * vx - ux * vy, -ux * vx - uy * vy) + math.pi / 2
        total += error * error
        if derive:
            u, v = ux * ux + uy * uy, vx * vx + vy * vy
            slopes[2], slopes[3], slopes[4], slopes[5] = uy / u, -ux / u, -vy / v, vx / v
            slopes[0], slopes[1] = -slopes[2] - slopes[4], -slopes[3] - slopes[5]
            _add(normal, error, p, a, b, slopes)
    return total


@fast_loop
def _barrier(
    points: np.ndarray,
    facing: np.ndarray,
    weight: float,
    normal: np.ndarray,
    slopes: np.ndarray,
    derive: bool,
) -> float:
    """The gap of a point p and a segment ab is 1 - |ab| / (|pa| + |pb|)."""
    total = 0.0
    for k in range(len(facing)):
        p, a, b = facing[k, 0], facing[k, 1], facing[k, 2]
        ux, uy = points[a, 0] - points[p, 0], points[a, 1] - points[p, 1]
        vx, vy = points[b, 0] - points[p, 0], points[b, 1] - points[p, 1]
        u, v = math.sqrt(ux * ux + uy * uy), math.sqrt(vx * vx + vy * vy)
        w = math.sqrt((vx - ux) * (vx - ux) + (vy - uy) * (vy - uy))
        gap = max(1 - w / (u + v), 1e-16)
        if gap < _ROOMY:
            residual = weight * math.log(gap / _ROOMY)
            total += residual * residual
            if derive:
                near, along = weight / gap * w / ((u + v) * (u + v)), weight / gap / ((u + v) * w)
                slopes[2], slopes[3] = near * ux / u + along * (vx - ux), near * uy / u + along * (vy - uy)
                slopes[4], slopes[5] = near * vx / v - along * (vx - ux), near * vy / v - along * (vy - uy)
                slopes[0], slopes[1] = -slopes[2] - slopes[4], -slopes[3] - slopes[5]
                _add(normal, residual, p, a, b, slopes)
    return total


@fast_loop
def _passes_through(points: np.ndarray, moved: np.ndarray, facing: np.ndarray) -> bool:
    for k in range(len(facing)):
        p, a, b = facing[k, 0], facing[k, 1], facing[k, 2]
        ux, uy = points[a, 0] - points[p, 0], points[a, 1] - points[p, 1]
        vx, vy = points[b, 0] - points[p, 0], points[b, 1] - points[p, 1]
        sx, sy = moved[a, 0] - moved[p, 0], moved[a, 1] - moved[p, 1]
        tx, ty = moved[b, 0] - moved[p, 0], moved[b, 1] - moved[p, 1]
        before, after = ux * vy - uy * vx, sx * ty - sy * tx
        if before * after < 0:
            t = before / (before - after)
            if (ux + t * (sx - ux)) * (vx + t * (tx - vx)) + (uy + t * (sy - uy)) * (vy + t * (ty - vy)) <= 0:
                return True
    return False


@fast_loop
def _step(
    points: np.ndarray,
    pieces: np.ndarray,
    normal: np.ndarray,
    damping: float,
    factor: np.ndarray,
    moved: np.ndarray,
) -> None:
    """Solve the normal equations by Cholesky's method. The damping is on each piece's relative change."""
    size = 2 * len(points)
    for i in range(size + 1):
        for j in range(size):
            factor[i, j] = normal[i, j]
    for k in range(len(pieces)):
        a, b = max(pieces[k, 0], pieces[k, 1]), min(pieces[k, 0], pieces[k, 1])
        dx, dy = points[a, 0] - points[b, 0], points[a, 1] - points[b, 1]
        spring = damping / (dx * dx + dy * dy)
        for axis in range(2):
            factor[2 * a + axis, 2 * a + axis] += spring
            factor[2 * b + axis, 2 * b + axis] += spring
            factor[2 * a + axis, 2 * b + axis] -= spring
    factor[0, 0] *= 2  # which holds the first point in place
    factor[1, 1] *= 2
    for i in range(size + 1):
        for j in range(min(i + 1, size)):
            rest = factor[i, j]
            for k in range(j):
                rest -= factor[i, k] * factor[j, k]
            factor[i, j] = math.sqrt(max(rest, 1e-30)) if i == j else rest / factor[j, j]
    for i in range(size - 1, -1, -1):
        change = factor[size, i] / factor[i, i]
        moved[i // 2, i % 2] = points[i // 2, i % 2] + change
        for j in range(i):
            factor[size, j] -= factor[i, j] * change


@fast_loop
def straighten(
    points: np.ndarray, pieces: np.ndarray, corners: np.ndarray, facing: np.ndarray,
    normal: np.ndarray, factor: np.ndarray, moved: np.ndarray, slopes: np.ndarray,
) -> bool:  # fmt: skip
    """Move `points`. Whether all `corners`, each a crossing and two neighbours, have become right angles.

    `facing` lists each point with the segments of its faces. The other arrays are room to work in.
    """
    yes, no = np.bool_(True), np.bool_(False)
    weight, damping, before = _FIRST_WEIGHT, 1.0, 1e9
    for _ in range(_STAGES):
        for _ in range(_STEPS):
            for i in range(normal.shape[0]):
                for j in range(normal.shape[1]):
                    normal[i, j] = 0
            cost = _angle_errors(points, corners, normal, slopes, yes)
            cost += _barrier(points, facing, weight, normal, slopes, yes)
            lower = cost
            while damping < 1e6:
                _step(points, pieces, normal, damping * weight, factor, moved)
                if not _passes_through(points, moved, facing):
                    lower = _angle_errors(moved, corners, normal, slopes, no)
                    lower += _barrier(moved, facing, weight, normal, slopes, no)
                    if lower < cost:
                        break
                damping *= 5
            if not lower < cost:
                damping = 1.0
                break
            damping = max(damping / 3, 1e-6)
            for i in range(len(points)):
                points[i, 0], points[i, 1] = moved[i, 0], moved[i, 1]
            if lower > 0.99 * cost:
                break
        error = _angle_errors(points, corners, normal, slopes, no)
        if error < _SOLVED:
            return True
        if error > before / 2.5:
            return False
        weight, before = weight * _WEAKENING, error
    return False


@fast_loop
def angles_add_up(
    vertex: np.ndarray, face: np.ndarray, sums: np.ndarray, shares: np.ndarray, totals: np.ndarray
) -> bool:
    """Whether the corners at vertices can have positive angles with these `sums`, by vertex and by face.

    Scaling them to each sum in turn (Sinkhorn and Knopp) converges quickly if they can. `shares` start at 1.
    """
    for _ in range(_SCALINGS):
        worst = 0.0
        for side in range(2):
            group = vertex if side else face
            for i in range(len(totals)):
                totals[i] = 0
            for k in range(len(group)):
                totals[group[k]] += shares[k]
            for k in range(len(group)):
                ratio = sums[group[k]] / totals[group[k]]
                shares[k] *= ratio
                worst = max(worst, abs(ratio - 1))
        if worst < 1e-3:
            return True
    return False
