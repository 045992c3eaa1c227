"""A skeleton's points and segments in the user's names."""

from __future__ import annotations

from raccert.checkers.witnesses import edge_name, vertex_name
from raccert.solvers.search.skeleton import Skeleton


def point_name(skeleton: Skeleton, point: int) -> str:
    if point < len(skeleton.names):
        return f"vertex {vertex_name(skeleton.names[point])}"
    path = next(strand.path for strand in skeleton.strands if point in strand.path)
    return f"bend {path.index(point)} of edge {_path_name(skeleton, path)}"


def segment_name(skeleton: Skeleton, segment: int) -> str:
    path = skeleton.strands[skeleton.strand_of_segment[segment]].path
    part = f" (segment {path.index(skeleton.segments[segment][1])})" if len(path) > 2 else ""
    return _path_name(skeleton, path) + part


def _path_name(skeleton: Skeleton, path: tuple[int, ...]) -> str:
    return edge_name((skeleton.names[path[0]], skeleton.names[path[-1]], ()))
