"""The poses from which spreading starts. It finds a local best, so several are worth trying."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from raccert.constructions.matched import sides_of, straighten
from raccert.numbers import RATIONAL_TYPES
from raccert.solvers.search.geometry import Frame
from raccert.solvers.search.slope_classes import SlopeClasses, slope_classes_of
from raccert.solvers.tidying.linkage import Linkage
from raccert.solvers.tidying.slopes import drawn_slopes, pinned_slopes
from raccert.solvers.tidying.spreading import Pose, Stage

_FILL = 0.9  # of the box
_RESOLVED = 1e-14  # floats lose a narrower gap


def starts(linkage: Linkage) -> list[Pose]:
    square = Stage(linkage, np.ones(2))
    if linkage.is_matched:
        poses = [_pose(square, points) for points in _matched(linkage)]
    else:
        poses = list(around(square, Frame.around(linkage.points).floats(linkage.points)))
    return [pose for pose in poses if pose.distances.min(initial=1) > _RESOLVED]


def as_drawn(linkage: Linkage) -> Pose:
    """The drawing itself with its own slopes, in a box with the shape of its grid."""
    sides = np.array([float(min(max(lines - 1, 1), 10**12)) for lines in linkage.drawing.grid or (2, 2)])
    pose = _pose(Stage(linkage, sides / sides.max()), Frame.around(linkage.points).floats(linkage.points))
    return replace(pose, fixed=drawn_slopes(linkage, pose.classes))


def around(stage: Stage, points: np.ndarray) -> Iterator[Pose]:
    """These points of one sheet, turned in a few ways."""
    linkage = stage.linkage
    first = _pose(stage, points)
    if linkage.yardstick is not None:
        yield replace(first, fixed=pinned_slopes(linkage, first.classes))
        return
    if len(first.classes.slopes):
        largest = int(np.bincount(first.classes.slope_class).argmax())
        for slope in (0, 1):
            pose = _pose(stage, _turned(points, np.arctan(slope) - np.arctan(first.classes.slopes[largest])))
            fixed = {largest: round(float(pose.classes.slopes[largest]))}
            yield replace(pose, fixed=fixed)
        yield _pose(stage, _turned(points, np.pi / 8 - np.arctan(first.classes.slopes[largest])))
    else:
        yield first
        yield _pose(stage, _turned(_rounder(points), np.pi / 4))


def _pose(stage: Stage, points: np.ndarray) -> Pose:
    extent = np.ptp(points, axis=0)
    centred = points - points.min(axis=0) - extent / 2
    fitted = stage.box / 2 + _FILL * centred / (extent / stage.box).max()
    return Pose(stage, fitted, _classes(stage.linkage, fitted))


def _classes(linkage: Linkage, points: np.ndarray) -> SlopeClasses:
    right_angled = linkage.crossings[: None if linkage.drawing.right_angles else 0]
    return slope_classes_of(points, linkage.skeleton.segments, right_angled)


def _turned(points: np.ndarray, angle: float) -> np.ndarray:
    return points @ np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])


def _rounder(points: np.ndarray) -> np.ndarray:
    """Stretched to the same spread in all directions, with no reflection. It does not keep angles."""
    centred = points - points.mean(axis=0)
    _, spreads, axes = np.linalg.svd(centred, full_matrices=False)
    return centred @ axes.T / np.maximum(spreads, 1e-9 * spreads[0]) @ axes


def _matched(linkage: Linkage) -> Iterator[np.ndarray]:
    """Each sheet stretched to a square; and the same orders from left to right on evenly spaced levels."""
    yield _stretched(linkage, linkage.points)
    if any(type(value) not in RATIONAL_TYPES for point in linkage.points for value in point):
        return
    rank = {linkage.skeleton.names[p][1:]: level for level, p in enumerate(linkage.levels.tolist())}
    sheets = []
    for graph in linkage.drawing.graphs:
        x, y = ({v: point[axis] for v, point in (graph.points or {}).items()} for axis in (0, 1))
        sheets.append(straighten(sides_of(graph.pairs(), x, y), rank))
    first, second = sheets
    if first is not None and second is not None and not linkage.drawing.fixed_edges:
        places = [
            ((first, second)[int(name[0])][name[1:]], rank[name[1:]]) for name in linkage.skeleton.names
        ]
        yield _stretched(linkage, places)


def _stretched(linkage: Linkage, points: list) -> np.ndarray:
    floats = np.zeros((len(points), 2))
    together = [np.arange(len(points))]
    for members in (
        together if linkage.drawing.fixed_edges else map(np.flatnonzero, (1 - linkage.sheet, linkage.sheet))
    ):
        for axis in (0, 1):
            line = [(points[p][axis], 0) for p in members]
            floats[members, axis] = Frame.around(line).floats(line)[:, 0]
    return floats
