"""Why a drawing does not snap: the crossings and contacts that are in the way."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np

from raccert.checkers import Violation
from raccert.errors import RaccertError
from raccert.solvers.search.geometry import degrees_off, gaps_below
from raccert.solvers.search.relaxation import FloatDrawing, Relaxed
from raccert.solvers.search.skeleton import Skeleton
from raccert.solvers.snapping.movement import Movement, percent
from raccert.solvers.snapping.naming import point_name, segment_name

_LISTED = 5  # crossings, and contacts, where they are only the worst of many


class CannotSnap(RaccertError):
    def __init__(self, summary: str, obstacles: Sequence[str] = ()) -> None:
        super().__init__(summary)
        self.obstacles = tuple(obstacles)


def broken_rules(violations: Sequence[Violation]) -> CannotSnap:
    summary = "snapping mends only angles, and the drawing breaks other rules"
    return CannotSnap(summary, [f"{violation.rule}: {violation.message}" for violation in violations])


def fans(skeleton: Skeleton, crossings: np.ndarray) -> CannotSnap | None:
    """Segments that cross two segments with a common end."""
    name, ends = partial(segment_name, skeleton), skeleton.segments.tolist()
    first_at: dict[tuple[int, int], int] = {}
    found = []
    for crossing, crossed in np.vstack([crossings, crossings[:, ::-1]]).tolist():
        for end in ends[crossed]:
            other = first_at.setdefault((crossing, end), crossed)
            if other != crossed:
                found.append((crossing, other, crossed, end))
    summary = "two segments with a common end cannot both be perpendicular to a segment that crosses them"
    obstacles = [
        f"edge {name(crossing)} crosses {name(one)} and {name(two)}, which meet at {point_name(skeleton, end)}"
        for crossing, one, two, end in found
    ]
    return CannotSnap(summary, obstacles) if found else None


def odd_cycle(skeleton: Skeleton, ring: Sequence[int]) -> CannotSnap:
    summary = f"{len(ring)} segments cross in a ring, and an odd number of right angles cannot close one"
    names = [segment_name(skeleton, segment) for segment in ring]
    return CannotSnap(
        summary, [f"edges {one} and {two} cross" for one, two in zip(names, names[1:] + names[:1])]
    )


def stuck(skeleton: Skeleton, layout: FloatDrawing, relaxed: Relaxed, margin: float) -> CannotSnap:
    summary = "found no way to right angles that keeps the crossings and keeps points off edges"
    blame = degrees_off(relaxed.points, layout.segments, layout.crossings)
    contacts = _contacts(skeleton, relaxed.points, margin, "is pressed against")
    return CannotSnap(summary, _worst_crossings(skeleton, layout, blame) + contacts)


def too_far(skeleton: Skeleton, layout: FloatDrawing, needed: Movement, max_move: float) -> CannotSnap:
    summary = (
        f"right angles would move {needed.farthest} by {percent(needed.share)} of the drawing's diagonal, "
        f"and the limit is {percent(max_move)} (--max-move raises it)"
    )
    return CannotSnap(summary, _worst_crossings(skeleton, layout))


def inexact(skeleton: Skeleton, layout: FloatDrawing, margin: float) -> CannotSnap:
    summary = "right angles are within reach in floating point, but no exact drawing was found there"
    contacts = _contacts(skeleton, layout.points, margin, "nearly touches")
    return CannotSnap(summary, _worst_crossings(skeleton, layout) + contacts)


def _worst_crossings(skeleton: Skeleton, layout: FloatDrawing, blame: np.ndarray | None = None) -> list[str]:
    """The crossings most to blame, by default those that are furthest off, with their angles as given."""
    off = degrees_off(layout.points, layout.segments, layout.crossings)
    blame = off if blame is None else blame
    worst = [k for k in np.argsort(-blame, kind="stable")[:_LISTED] if blame[k] >= blame.max() / 100]
    return [
        f"edges {segment_name(skeleton, s)} and {segment_name(skeleton, t)} cross {degrees:.3g} degrees off "
        "a right angle"
        for (s, t), degrees in zip(layout.crossings[worst], off[worst])
    ]


def _contacts(skeleton: Skeleton, points: np.ndarray, margin: float, verb: str) -> list[str]:
    gaps = gaps_below(margin, points, skeleton.segments)
    return [
        f"{point_name(skeleton, gaps.point[k])} {verb} edge {segment_name(skeleton, gaps.segment[k])}"
        for k in np.argsort(gaps.distance, kind="stable")[:_LISTED]
    ]
