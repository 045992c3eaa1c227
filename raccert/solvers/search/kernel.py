"""The compiled inner loop of annealing on a grid.

Coordinates are whole numbers held in 32-bit floats, which the compiler vectorises well. Below
LARGEST_SIDE every determinant is exact. A cost of 0 therefore means a valid drawing, though only the
checker may say so.
"""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from raccert.backends.compiling import compiled

LARGEST_SIDE = 2048
ROTATION, CORNER, CROSSING = range(3)  # the kinds of demand

_ZERO, _HALF, _ONE = np.float32(0), np.float32(0.5), np.float32(1)
_OFF_GRID = np.float32(-1)  # where a point or a segment waits while it is out of the drawing
_CONTACT = np.float32(2)  # the cost of a point on a segment; a bad crossing costs up to 1
_MISSING = np.float32(1.5)  # the cost of a crossing that is required: a skew one is better than none
_TRIES = 12  # new places tried for a point that is in a conflict; one for any other

_compiled = partial(compiled, fastmath=True, error_model="numpy")


@_compiled
def _lay(lines: np.ndarray, s: int, ax: Any, ay: Any, bx: Any, by: Any) -> None:
    """Record segment s: its start, its vector, and the inverse of its squared length."""
    dx, dy = bx - ax, by - ay
    lines[0, s], lines[1, s], lines[2, s], lines[3, s] = ax, ay, dx, dy
    lines[4, s] = _ONE / max(_ONE, dx * dx + dy * dy)


@_compiled
def _segment_cost(
    ax: Any, ay: Any, bx: Any, by: Any, s: int, points: Any, lines: Any, base: Any, slope: Any, forbidden: Any
) -> Any:
    """The cost of drawing segment s from a to b: its bad crossings, and the points inside it.

    The number of its crossings, good or bad, comes second.
    """
    ux, uy = bx - ax, by - ay
    scale = slope / (ux * ux + uy * uy)
    cost = crossed = _ZERO
    for t in range(lines.shape[1]):
        wx, wy, vx, vy = lines[0, t] - ax, lines[1, t] - ay, lines[2, t], lines[3, t]
        turn, side, other_side = ux * vy - uy * vx, ux * wy - uy * wx, vx * wy - vy * wx
        crosses = (side * (side + turn) < _ZERO) & (other_side * (other_side + turn) < _ZERO)
        dot = ux * vx + uy * vy
        skew = min(_ONE, base + scale * dot * dot * lines[4, t]) if dot != _ZERO else _ZERO
        price = max(skew, forbidden[s, t])
        cost += price if crosses else _ZERO
        crossed += _ONE if crosses else _ZERO
    for p in range(points.shape[1]):
        wx, wy = points[0, p] - ax, points[1, p] - ay
        inside = (ux * wy == uy * wx) & (wx * (wx - ux) + wy * (wy - uy) < _ZERO)
        cost += _CONTACT if inside else _ZERO
    return cost, crossed


@_compiled
def _point_cost(x: Any, y: Any, lines: np.ndarray) -> Any:
    """The cost of the segments that pass through (x, y)."""
    cost = _ZERO
    for t in range(lines.shape[1]):
        wx, wy, vx, vy = x - lines[0, t], y - lines[1, t], lines[2, t], lines[3, t]
        inside = (vx * wy == vy * wx) & (wx * (wx - vx) + wy * (wy - vy) < _ZERO)
        cost += _CONTACT if inside else _ZERO
    return cost


@_compiled
def _turn(points: np.ndarray, a: int, b: int, c: int) -> Any:
    x, y = points[0, a], points[1, a]
    return (points[0, b] - x) * (points[1, c] - y) - (points[1, b] - y) * (points[0, c] - x)


@_compiled
def _is_after(points: np.ndarray, a: int, b: int) -> Any:
    """Whether b is above a, or level with it and to its right."""
    return points[1, b] > points[1, a] or (points[1, b] == points[1, a] and points[0, b] > points[0, a])


@_compiled
def _demand_cost(kind: int, terms: np.ndarray, start: int, stop: int, points: np.ndarray, size: int) -> Any:
    """How far the points are from meeting the demand on the points terms[start:stop]. 0 if they meet it."""
    if kind == CROSSING:
        for i in range(start, stop, 4):
            a, b, c, d = terms[i], terms[i + 1], terms[i + 2], terms[i + 3]
            splits = _turn(points, a, b, c) * _turn(points, a, b, d) < _ZERO
            if splits and _turn(points, c, d, a) * _turn(points, c, d, b) < _ZERO:
                return _ZERO
        return _MISSING
    centre, cost = terms[start], _ZERO
    if kind == ROTATION:  # the number of full turns that the listed order takes, beyond one
        b = terms[stop - 1]
        for i in range(start + 1, stop):
            a, b = b, terms[i]
            early, next_early = _is_after(points, centre, a), _is_after(points, centre, b)
            if _turn(points, centre, a, b) <= _ZERO if early == next_early else next_early:
                cost += _ONE
        return cost - _ONE
    right = left = -1  # the points that span a wedge at the corner; those that do not fit in one are counted
    for p in range(size):
        if p == centre:
            continue
        if right < 0:
            right = left = p
        past_right, past_left = _turn(points, centre, right, p), _turn(points, centre, left, p)
        if past_right > _ZERO:
            left = p if past_left > _ZERO else left
        elif past_left < _ZERO:
            right = p
        elif right != left or _is_after(points, centre, p) != _is_after(points, centre, right):
            cost += _ONE
    return np.sqrt(cost)


@_compiled
def _next(state: np.ndarray, bound: int) -> int:
    """A random number below the bound, by a linear congruence: numpy's own stream may change."""
    state[0] = state[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return np.int64(state[0] >> np.uint64(33)) * bound >> 31  # type: ignore[return-value]


@_compiled
def _propose(state: np.ndarray, x: int, y: int, near_x: int, near_y: int, columns: int, rows: int) -> Any:
    """A new place for the point at (x, y), which has a neighbour at (near_x, near_y). May be off the grid."""
    move = _next(state, 8)
    if move < 2:
        return x + _next(state, 5) - 2, y + _next(state, 5) - 2
    if move < 4:
        return near_x + _next(state, 7) - 3, near_y + _next(state, 7) - 3
    if move == 4:
        return near_x, _next(state, rows)
    if move == 5:
        return _next(state, columns), near_y
    return _next(state, columns), _next(state, rows)


@_compiled
def anneal(
    points: np.ndarray,
    occupied: np.ndarray,
    ends: np.ndarray,
    first: np.ndarray,
    incident: np.ndarray,
    forbidden: np.ndarray,
    base: Any,
    slope: Any,
    temperatures: np.ndarray,
    state: np.ndarray,
    costs: np.ndarray,
    demands: Any,
    toll: Any,
) -> bool:
    """One sweep of moves for each temperature. Stops, and returns True, once the cost is 0.

    `points` (x above y) and the grid `occupied` are updated in place, and `costs` receives each segment's
    cost. The segments at point p are incident[first[p]:first[p + 1]]. A crossing that is `forbidden`
    costs 1; any other that is not a right angle costs base + slope * cos², up to 1. Each crossing
    beyond the most that the `demands` allow costs the `toll` as well.
    """
    is_pinned, most, kinds, starts, terms, first_demand, demands_at, unmet = demands
    size, count = len(first) - 1, len(ends)
    columns, rows = occupied.shape
    lines = np.zeros((5, forbidden.shape[1]), dtype=np.float32)
    for s in range(count):
        a, b = ends[s, 0], ends[s, 1]
        _lay(lines, s, points[0, a], points[1, a], points[0, b], points[1, b])
    for sweep in range(len(temperatures) + 1):
        total = crossings = _ZERO
        for s in range(count):
            a, b = ends[s, 0], ends[s, 1]
            ax, ay, bx, by = points[0, a], points[1, a], points[0, b], points[1, b]
            costs[s], crossed = _segment_cost(ax, ay, bx, by, s, points, lines, base, slope, forbidden)
            total += costs[s]
            crossings += crossed * _HALF
        for k in range(len(kinds)):
            unmet[k] = _demand_cost(kinds[k], terms, starts[k], starts[k + 1], points, size)
            total += unmet[k]
        if total == _ZERO and crossings <= most:
            return True
        if sweep == len(temperatures):
            break
        for p in range(size):
            if is_pinned[p]:
                continue
            start, stop = first[p], first[p + 1]
            x, y = np.int64(points[0, p]), np.int64(points[1, p])
            occupied[x, y] = False
            points[0, p] = points[1, p] = _OFF_GRID
            for i in range(start, stop):
                _lay(lines, incident[i], _OFF_GRID, _OFF_GRID, _OFF_GRID, _OFF_GRID)
            current, new_x, new_y, elsewhere = 1e30, x, y, _ZERO
            # The first round prices the place where the point is.
            for tried in range(_TRIES + 1):
                if 0 <= new_x < columns and 0 <= new_y < rows and not occupied[new_x, new_y]:
                    chance = (_next(state, 1 << 30) + 1) / (1 << 30)
                    limit = current - temperatures[sweep] * np.log(chance)
                    ax, ay = np.float32(new_x), np.float32(new_y)
                    cost, here = _point_cost(ax, ay, lines), _ZERO
                    for i in range(start, stop):
                        if cost > limit:
                            break
                        s = incident[i]
                        q = ends[s, 0] + ends[s, 1] - p
                        bx, by = points[0, q], points[1, q]
                        own, crossed = _segment_cost(ax, ay, bx, by, s, points, lines, base, slope, forbidden)
                        cost += own
                        here += crossed
                    if tried == 0:
                        elsewhere = crossings - here
                    cost += toll * max(_ZERO, min(here, elsewhere + here - most))
                    for i in range(first_demand[p], first_demand[p + 1]):
                        if cost > limit:
                            break
                        k = demands_at[i]
                        points[0, p], points[1, p] = ax, ay
                        cost += _demand_cost(kinds[k], terms, starts[k], starts[k + 1], points, size)
                        points[0, p] = points[1, p] = _OFF_GRID
                    if cost <= limit:
                        current, x, y, crossings = cost, new_x, new_y, elsewhere + here
                    if current == _ZERO and tried > 1:
                        break
                near_x, near_y = x, y
                if stop > start:
                    s = incident[start + _next(state, stop - start)]
                    q = ends[s, 0] + ends[s, 1] - p
                    near_x, near_y = np.int64(points[0, q]), np.int64(points[1, q])
                new_x, new_y = _propose(state, x, y, near_x, near_y, columns, rows)
            points[0, p], points[1, p] = x, y
            occupied[x, y] = True
            for i in range(start, stop):
                s = incident[i]
                a, b = ends[s, 0], ends[s, 1]
                _lay(lines, s, points[0, a], points[1, a], points[0, b], points[1, b])
    return False
