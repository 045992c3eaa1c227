"""The pairs of points and segments that may be close, without trying all pairs.

Each segment descends a tree of boxes, and leaves a branch once its box or its line misses the branch's box.
All segments descend together, a level at a time. The answers are sorted, and may hold pairs that are not close.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

_ALL_PAIRS_UP_TO = 200_000  # below this a tree costs more than it saves
_AT_ONCE = 1 << 14  # pairs of a segment and a branch; so few stay in the processor's cache
_SLACK = 1e-13  # of the largest coordinate: above any rounding error here
_NO_HUB = -1


class _Boxes(NamedTuple):
    left: np.ndarray
    bottom: np.ndarray
    right: np.ndarray
    top: np.ndarray
    hub: np.ndarray  # a point that is an end of everything inside, so that a star's edges skip each other


def points_near_segments(
    margin: float, points: np.ndarray, segments: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Includes every point and segment within the margin, but no segment with its own end."""
    boxes = _Boxes._make([*(points - margin).T, *(points + margin).T, np.arange(len(points))])
    point, segment = _hits(boxes, points, segments)
    apart = (segments[segment, 0] != point) & (segments[segment, 1] != point)
    return point[apart], segment[apart]


def segments_near_segments(points: np.ndarray, segments: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Includes every two segments that meet and have no end in common, the smaller number first."""
    ends = points[segments]
    degrees = np.bincount(segments.ravel())[segments]
    hubs = np.where(degrees[:, 0] > degrees[:, 1], segments[:, 0], segments[:, 1])
    first, second = _hits(_Boxes._make([*ends.min(axis=1).T, *ends.max(axis=1).T, hubs]), points, segments)
    (a, b), (c, d) = segments[first].T, segments[second].T
    apart = (first < second) & (a != c) & (a != d) & (b != c) & (b != d)
    return first[apart], second[apart]


def _hits(boxes: _Boxes, points: np.ndarray, segments: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The pairs of a box and a segment that may pass through it."""
    ends = points[segments]
    (left, bottom), (right, top) = ends.min(axis=1).T, ends.max(axis=1).T
    if len(boxes.hub) * len(segments) <= _ALL_PAIRS_UP_TO:
        meet = (boxes.left[:, None] <= right) & (boxes.right[:, None] >= left)
        box, segment = np.nonzero(meet & (boxes.bottom[:, None] <= top) & (boxes.top[:, None] >= bottom))
        return box, segment
    order, levels = _tree(boxes)
    (x, y), (dx, dy) = ends[:, 0].T, (ends[:, 1] - ends[:, 0]).T
    slack = _SLACK * abs(points).max() * (abs(dx) + abs(dy))
    found = [np.empty(0, dtype=np.int64)]
    pending = [(0, np.zeros(len(segments), dtype=np.int64), np.arange(len(segments)))]
    while pending:
        depth, branch, s = pending.pop()
        if len(s) > _AT_ONCE:
            half = len(s) // 2
            pending += [(depth, branch[half:], s[half:]), (depth, branch[:half], s[:half])]
            continue
        x0, y0, x1, y1, hub = (side[branch] for side in levels[depth])
        keep = (x0 <= right[s]) & (x1 >= left[s]) & (y0 <= top[s]) & (y1 >= bottom[s])
        keep &= (hub != segments[s, 0]) & (hub != segments[s, 1])
        u, v = dx[s], dy[s]
        off_line = abs(u * (y0 + y1 - 2 * y[s]) - v * (x0 + x1 - 2 * x[s]))
        keep &= off_line <= abs(u) * (y1 - y0) + abs(v) * (x1 - x0) + slack[s]
        branch, s = branch[keep], s[keep]
        if depth == len(levels) - 1:
            found.append(order[branch] * len(segments) + s)
        else:
            pending.append((depth + 1, (2 * branch[:, None] + (0, 1)).ravel(), np.repeat(s, 2)))
    return np.divmod(np.unique(np.concatenate(found)), len(segments))


def _tree(boxes: _Boxes) -> tuple[np.ndarray, list[_Boxes]]:
    """The box at each leaf, and the levels from the root down. Each branch is halved across its longer side."""
    depth = (len(boxes.hub) - 1).bit_length()
    order = np.arange(1 << depth) * len(boxes.hub) >> depth  # some boxes fill two leaves
    centres = boxes.left + boxes.right, boxes.bottom + boxes.top
    for level in range(depth):
        rows = order.reshape(1 << level, -1)
        xs, ys = centres[0][rows], centres[1][rows]
        keys = np.where((np.ptp(xs, axis=1) > np.ptp(ys, axis=1))[:, None], xs, ys)
        order = np.take_along_axis(rows, np.argpartition(keys, rows.shape[1] // 2, axis=1), axis=1).ravel()
    levels = [_Boxes(*(side[order] for side in boxes))]
    for _ in range(depth):
        left, bottom, right, top, hub = levels[-1]
        lows = (np.minimum(side[::2], side[1::2]) for side in (left, bottom))
        highs = (np.maximum(side[::2], side[1::2]) for side in (right, top))
        levels.append(_Boxes._make([*lows, *highs, np.where(hub[::2] == hub[1::2], hub[::2], _NO_HUB)]))
    return order, levels[::-1]
