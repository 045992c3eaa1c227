"""Ways for one more edge through a drawing without coordinates, by breadth-first search over its faces.

A way is allowed if no edge then crosses two with a common end or two that cross each other: right angles
rule out both.
"""

from __future__ import annotations

import numpy as np

from raccert.backends.compiling import fast_loop
from raccert.solvers.search.topological.darts import EDGE, FIRST, NEXT, NONE, ORIGIN, PREVIOUS

MOST_CROSSINGS = 5  # of a new edge
# The rows of the search's array. By face, in the order found: the dart by which it was entered, the face
# before it, and the crossings on the way. By dart: its face, if found. By edge: 1 if it may not be crossed.
ENTRY, PARENT, DEPTH, FACE, BARRED = range(5)
ROWS = 5


@fast_loop
def bar(darts: np.ndarray, found: np.ndarray, vertex: int) -> None:
    """An edge at this vertex may cross neither the others there, nor what they cross."""
    first = dart = darts[FIRST, vertex]
    while dart != NONE:
        found[BARRED, darts[EDGE, dart]] = 1
        piece = dart
        while darts[ORIGIN, piece ^ 1] == NONE:
            across = darts[NEXT, piece ^ 1]
            found[BARRED, darts[EDGE, across]] = 1
            piece = darts[NEXT, across]
        dart = darts[NEXT, dart] if darts[NEXT, dart] != first else NONE


@fast_loop
def _fits(darts: np.ndarray, ends: np.ndarray, found: np.ndarray, face: int, dart: int) -> bool:
    """Whether the way to the face may go on across the dart."""
    a, b = ends[darts[EDGE, dart], 0], ends[darts[EDGE, dart], 1]
    while found[PARENT, face] != NONE:
        other = darts[EDGE, found[ENTRY, face]]
        if ends[other, 0] == a or ends[other, 0] == b or ends[other, 1] == a or ends[other, 1] == b:
            return False
        for side in range(2):
            piece = dart ^ side
            while darts[ORIGIN, piece] == NONE:
                if darts[EDGE, darts[NEXT, piece]] == other:
                    return False
                piece = darts[NEXT, darts[NEXT, piece]] ^ 1
        face = found[PARENT, face]
    return True


@fast_loop
def explore(
    darts: np.ndarray, ends: np.ndarray, found: np.ndarray, start: int, goal: int, strict: bool
) -> int:
    """Search from the origin of the dart `start`. Returns the first corner of the vertex `goal`, or NONE.

    Unless `strict`, any edge that is not barred may be crossed.
    """
    for dart in range(found.shape[1]):
        found[FACE, dart] = NONE
    count, face = 0, NONE
    while face < count:
        first = dart = start if face == NONE else found[ENTRY, face]
        depth = 0 if face == NONE else found[DEPTH, face] + 1
        while depth <= MOST_CROSSINGS or not strict:
            entry = dart if face == NONE else dart ^ 1
            if found[FACE, entry] == NONE and (
                face == NONE
                or not (
                    found[BARRED, darts[EDGE, dart]] or (strict and not _fits(darts, ends, found, face, dart))
                )
            ):
                found[ENTRY, count], found[PARENT, count], found[DEPTH, count] = entry, face, depth
                while found[FACE, entry] == NONE:
                    found[FACE, entry] = count
                    if darts[ORIGIN, entry] == goal:
                        return entry
                    entry = darts[PREVIOUS, entry ^ 1]
                count += 1
            dart = darts[NEXT, dart] if face == NONE else darts[PREVIOUS, dart ^ 1]
            if dart == first:
                break
        face += 1
    return NONE


@fast_loop
def trace(found: np.ndarray, corner: int, path: np.ndarray) -> int:
    """Write the way to a corner that was found into `path`, as `draw` takes it. Returns its length."""
    face = found[FACE, corner]
    length = found[DEPTH, face] + 2
    path[length - 1] = corner
    for step in range(length - 2, -1, -1):
        path[step] = found[ENTRY, face] ^ (step > 0)
        face = found[PARENT, face]
    return length
