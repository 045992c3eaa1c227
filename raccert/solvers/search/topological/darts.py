"""A drawing without coordinates, in one array that compiled code can change and copy quickly.

Crossings cut the edges into pieces. Each piece has two darts, d and d ^ 1, which leave its two ends. A corner
is named by the dart on its clockwise side, and lies in the face to the left of that dart.
"""

from __future__ import annotations

import numpy as np

from raccert.backends.compiling import fast_loop

# The rows. By dart: its neighbours around its origin, counterclockwise first; that vertex, or NONE at a
# crossing; its edge, or NONE while it is unused. By vertex: a dart. By edge: 1 if it is drawn.
NEXT, PREVIOUS, ORIGIN, EDGE, FIRST, DRAWN = range(6)
SPARE = 6  # the number of unused pieces, then a dart of each
NONE = -1


def blank(edges: int, crossings: int) -> np.ndarray:
    """Nothing drawn, and room for that many edges and crossings."""
    pieces = edges + 2 * crossings
    darts = np.full((SPARE + 1, 2 * pieces + 2), NONE, dtype=np.int64)
    darts[DRAWN] = 0
    darts[SPARE, : pieces + 1] = [pieces, *range(2 * pieces - 2, -1, -2)]
    return darts


@fast_loop
def _take(darts: np.ndarray, edge: int) -> int:
    dart = darts[SPARE, darts[SPARE, 0]]
    darts[SPARE, 0] -= 1
    darts[EDGE, dart] = darts[EDGE, dart ^ 1] = edge
    return dart


@fast_loop
def _give_back(darts: np.ndarray, dart: int) -> None:
    darts[SPARE, 0] += 1
    darts[SPARE, darts[SPARE, 0]] = dart
    darts[EDGE, dart] = darts[EDGE, dart ^ 1] = NONE


@fast_loop
def _link(darts: np.ndarray, dart: int, origin: int, corner: int) -> None:
    """Put the dart into a corner. If the corner is the dart itself, it is the first at its origin."""
    darts[ORIGIN, dart] = origin
    following = dart if corner == dart else darts[NEXT, corner]
    darts[PREVIOUS, dart], darts[NEXT, dart] = corner, following
    darts[NEXT, corner] = darts[PREVIOUS, following] = dart
    if origin != NONE:
        darts[FIRST, origin] = dart


@fast_loop
def _unlink(darts: np.ndarray, dart: int) -> None:
    before, following = darts[PREVIOUS, dart], darts[NEXT, dart]
    darts[NEXT, before], darts[PREVIOUS, following] = following, before
    if darts[ORIGIN, dart] != NONE:
        darts[FIRST, darts[ORIGIN, dart]] = NONE if following == dart else following


@fast_loop
def erase(darts: np.ndarray, edge: int, end: int) -> None:
    """Take out a drawn edge, given one of its ends."""
    dart = darts[FIRST, end]
    while darts[EDGE, dart] != edge:
        dart = darts[NEXT, dart]
    _unlink(darts, dart)
    while darts[ORIGIN, dart ^ 1] == NONE:
        kept, dropped = darts[NEXT, dart ^ 1], darts[PREVIOUS, dart ^ 1]
        _give_back(darts, dart)
        dart = darts[NEXT, kept]
        _link(darts, kept, darts[ORIGIN, dropped ^ 1], dropped ^ 1)
        _unlink(darts, dropped ^ 1)
        _give_back(darts, dropped)
    _unlink(darts, dart ^ 1)
    _give_back(darts, dart)
    darts[DRAWN, edge] = 0


@fast_loop
def draw(darts: np.ndarray, edge: int, u: int, v: int, path: np.ndarray, length: int) -> None:
    """Lead the edge from the corner path[0] at u to the corner path[length - 1] at v.

    It crosses the darts in between, each from its left. A vertex without edges has the corner NONE.
    """
    origin, corner = u, path[0]
    for step in range(1, length):
        dart = _take(darts, edge)
        _link(darts, dart, origin, dart if corner == NONE else corner)
        if step == length - 1:
            _link(darts, dart ^ 1, v, dart ^ 1 if path[step] == NONE else path[step])
        else:
            corner = path[step] ^ 1
            rest = _take(darts, darts[EDGE, corner])
            _link(darts, rest ^ 1, darts[ORIGIN, corner], corner)
            _unlink(darts, corner)
            origin = NONE
            _link(darts, corner, origin, corner)
            _link(darts, rest, origin, corner)
            _link(darts, dart ^ 1, origin, rest)
    darts[DRAWN, edge] = 1
