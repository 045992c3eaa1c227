"""The compiled search for drawings without coordinates: erase a part, draw it again, keep it if it is better.

The drawing always has only allowed crossings, and may lack edges. An edge grows dearer while it is missing,
which drives the search out of dead ends.
"""

from __future__ import annotations

import numpy as np

from raccert.backends.compiling import fast_loop
from raccert.solvers.search.topological.darts import (
    DRAWN,
    EDGE,
    FIRST,
    NEXT,
    NONE,
    ORIGIN,
    SPARE,
    draw,
    erase,
)
from raccert.solvers.search.topological.routing import (
    BARRED,
    DEPTH,
    FACE,
    MOST_CROSSINGS,
    bar,
    explore,
    trace,
)

_ANYWHERE = -2  # a goal that is never reached
_UNREACHABLE = 4.0  # what a neighbour that cannot be reached adds to a face's price, in crossings
_FORGETTING = 0.02


@fast_loop
def _random(state: np.ndarray) -> float:
    """Above 0 and below 1, by a linear congruence: numpy's own stream may change."""
    state[0] = state[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return (np.int64(state[0] >> np.uint64(33)) + 0.5) / (1 << 31)


@fast_loop
def _search(
    darts: np.ndarray, ends: np.ndarray, forbidden: np.ndarray, found: np.ndarray, state: np.ndarray,
    edge: int, u: int, goal: int,
) -> int:  # fmt: skip
    """`explore` the allowed ways of the edge from its end u, with ties broken at random."""
    for other in range(len(ends)):
        found[BARRED, other] = forbidden[edge, other]
    bar(darts, found, ends[edge, 0])
    bar(darts, found, ends[edge, 1])
    start = darts[FIRST, u]
    for _ in range(int(6 * _random(state))):
        start = darts[NEXT, start]
    return explore(darts, ends, found, start, goal, np.bool_(True))


@fast_loop
def _place(
    darts: np.ndarray, ends: np.ndarray, forbidden: np.ndarray, found: np.ndarray, state: np.ndarray,
    path: np.ndarray, prices: np.ndarray, vertex: int,
) -> None:  # fmt: skip
    """Put a vertex without edges into a face near its drawn neighbours, and join it to one of them."""
    width = darts.shape[1]
    for dart in range(width):
        prices[dart] = 0
    for edge in range(len(ends)):
        u = ends[edge, 0] + ends[edge, 1] - vertex
        if (ends[edge, 0] == vertex or ends[edge, 1] == vertex) and darts[FIRST, u] != NONE:
            _search(darts, ends, forbidden, found, state, edge, u, np.int64(_ANYWHERE))
            for dart in range(width):
                if found[FACE, dart] != NONE:
                    prices[dart] += min(found[DEPTH, found[FACE, dart]] - _UNREACHABLE, -1.0)
    best, least, noise = 0, 1e9, 3 * _random(state)
    for dart in range(width):
        price = prices[dart] + noise * _random(state) if prices[dart] else 1e9
        if price < least:
            best, least = dart, price
    for edge in range(len(ends)):
        u = ends[edge, 0] + ends[edge, 1] - vertex
        if (ends[edge, 0] == vertex or ends[edge, 1] == vertex) and darts[FIRST, u] != NONE:
            _search(darts, ends, forbidden, found, state, edge, u, np.int64(_ANYWHERE))
            if found[FACE, best] != NONE:
                length = trace(found, best, path)
                path[length - 1] = NONE
                draw(darts, edge, u, vertex, path, length)
                return


@fast_loop
def _rebuild(
    darts: np.ndarray, ends: np.ndarray, forbidden: np.ndarray, found: np.ndarray, state: np.ndarray,
    path: np.ndarray, prices: np.ndarray, order: np.ndarray,
) -> None:  # fmt: skip
    """Draw the missing edges, in this order. Those between two vertices that are not drawn must wait."""
    for _ in range(len(ends)):
        waiting = placed = False
        for edge in order:
            if darts[DRAWN, edge] or darts[SPARE, 0] < 4 * MOST_CROSSINGS + 2:
                continue
            flip = int(2 * _random(state))
            u, v = ends[edge, flip], ends[edge, 1 - flip]
            if darts[FIRST, u] == NONE and darts[FIRST, v] == NONE:
                waiting = True
                continue
            if darts[FIRST, u] == NONE or darts[FIRST, v] == NONE:
                _place(
                    darts, ends, forbidden, found, state, path, prices, u if darts[FIRST, u] == NONE else v
                )
                placed = True
            if not darts[DRAWN, edge] and darts[FIRST, u] != NONE and darts[FIRST, v] != NONE:
                corner = _search(darts, ends, forbidden, found, state, edge, u, v)
                if corner != NONE:
                    draw(darts, edge, u, v, path, trace(found, corner, path))
        if not (waiting and placed):
            break


@fast_loop
def _ruin(
    darts: np.ndarray, ends: np.ndarray, found: np.ndarray, state: np.ndarray, path: np.ndarray, edge: int
) -> None:
    """Erase what is in the way of a missing edge, or else the edges at the vertices of a short walk."""
    flip = int(2 * _random(state))
    u, v = ends[edge, flip], ends[edge, 1 - flip]
    if (
        not darts[DRAWN, edge]
        and darts[FIRST, u] != NONE
        and darts[FIRST, v] != NONE
        and _random(state) < 0.4
    ):
        for other in range(len(ends)):
            found[BARRED, other] = _random(state) < 0.2
        corner = explore(darts, ends, found, darts[FIRST, u], v, np.bool_(False))
        length = 0 if corner == NONE else trace(found, corner, path)
        for step in range(1, length - 1):
            path[step] = darts[EDGE, path[step]]
        for step in range(1, length - 1):
            if darts[DRAWN, path[step]]:
                erase(darts, path[step], ends[path[step], 0])
        return
    chance = 0.9 * _random(state)
    while True:
        neighbours = 0
        for other in range(len(ends)):
            if ends[other, 0] == u or ends[other, 1] == u:
                neighbours += 1
                if _random(state) * neighbours < 1:
                    v = ends[other, 0] + ends[other, 1] - u
                if darts[DRAWN, other]:
                    erase(darts, other, u)
        if _random(state) > chance:
            return
        u = v


@fast_loop
def _keep_connected(
    darts: np.ndarray, ends: np.ndarray, found: np.ndarray, path: np.ndarray, edge: int
) -> None:
    """Faces mean nothing across components: keep that of the first drawn edge from this one on."""
    for other in range(len(ends)):
        found[BARRED, other] = 0
    for _ in range(len(ends)):
        if darts[DRAWN, edge]:
            explore(darts, ends, found, darts[FIRST, ends[edge, 0]], np.int64(_ANYWHERE), np.bool_(False))
            for other in range(len(ends)):
                found[BARRED, other] = (
                    darts[DRAWN, other] and found[FACE, darts[FIRST, ends[other, 0]]] == NONE
                )
            for other in range(len(ends)):
                if found[BARRED, other]:
                    erase(darts, other, ends[other, 0])
            return
        edge = (edge + 1) % len(ends)
    path[0] = path[1] = NONE
    draw(darts, edge, ends[edge, 0], ends[edge, 1], path, np.int64(2))


@fast_loop
def _cost(darts: np.ndarray, weights: np.ndarray, crossing: float) -> float:
    cost = 0.0
    for edge in range(len(weights)):
        cost += 0.0 if darts[DRAWN, edge] else weights[edge]
    for dart in range(darts.shape[1]):
        if darts[EDGE, dart] != NONE and darts[ORIGIN, dart] == NONE:
            cost += crossing / 4 * (1.5 if darts[ORIGIN, dart ^ 1] == NONE else 1.0)
    return cost


@fast_loop
def _is_new(darts: np.ndarray, seen: np.ndarray) -> bool:
    """Whether the corners hash to a fresh place. A mirror image has the same hash."""
    total = 0
    for dart in range(darts.shape[1]):
        if darts[EDGE, dart] != NONE:
            mixed = (
                (darts[EDGE, dart] * 7919 + 104729)
                * (darts[EDGE, darts[NEXT, dart]] * 7919 + 104729)
                % 1000003
            )
            total += mixed * mixed % 998244353
    fresh = not seen[total % len(seen)]
    seen[total % len(seen)] = True
    return fresh


@fast_loop
def reroute(
    darts: np.ndarray, trial: np.ndarray, ends: np.ndarray, forbidden: np.ndarray, found: np.ndarray,
    state: np.ndarray, path: np.ndarray, prices: np.ndarray, order: np.ndarray, weights: np.ndarray,
    seen: np.ndarray, crossing: float, temperature: float, pressure: float, moves: int,
) -> int:  # fmt: skip
    """Make moves until `darts` has all edges and was not `seen` before. Returns the moves left, or NONE."""
    count = len(ends)
    for left in range(moves - 1, -1, -1):
        for row in range(darts.shape[0]):
            for dart in range(darts.shape[1]):
                trial[row, dart] = darts[row, dart]
        for place in range(count):
            other = int((place + 1) * _random(state))
            order[place], order[other] = order[other], order[place]
        if _random(state) < 0.5:
            for place in range(count):
                if not darts[DRAWN, order[place]]:
                    order[0], order[place] = order[place], order[0]
                    break
        _ruin(trial, ends, found, state, path, order[0])
        _keep_connected(trial, ends, found, path, int(count * _random(state)))
        _rebuild(trial, ends, forbidden, found, state, path, prices, order)
        rise = _cost(trial, weights, crossing) - _cost(darts, weights, crossing)
        accepted = rise <= -temperature * np.log(_random(state))
        if accepted:
            for row in range(darts.shape[0]):
                for dart in range(darts.shape[1]):
                    darts[row, dart] = trial[row, dart]
        missing = 0
        for edge in range(count):
            missing += 1 - darts[DRAWN, edge]
            weights[edge] += pressure * (1 - darts[DRAWN, edge] - _FORGETTING * (weights[edge] - 1))
        if accepted and not missing and _is_new(darts, seen):
            return left
    return NONE
