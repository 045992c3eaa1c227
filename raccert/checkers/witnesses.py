"""Puts what an engine found into words. Nothing is decided here."""

from __future__ import annotations

import math
from collections.abc import Sequence

from raccert.checkers.sheet import Curve, Segment
from raccert.checkers.verdict import Violation
from raccert.model import Point
from raccert.numbers import abridge, divide, format_point


def edge_name(curve: Curve) -> str:
    return f"{vertex_name(curve[0])}-{vertex_name(curve[1])}"


def vertex_name(name: str) -> str:
    return abridge(name if name.replace("_", "").isalnum() else repr(name))


def coincident_vertices(names: Sequence[str], point: Point) -> Violation:
    names = sorted(names)
    message = f"vertices {', '.join(map(vertex_name, names))} share the point {format_point(point)}"
    return Violation("coincident-vertices", message, vertices=tuple(names), point=point)


def vertex_on_edge(name: str, curve: Curve, segment: Segment, point: Point) -> Violation:
    message = f"vertex {vertex_name(name)} lies on edge {edge_name(curve)} at {format_point(point)}"
    return Violation("vertex-on-edge", message, (name,), (curve[:2],), point, (segment,))


def overlap(curves: Sequence[Curve], start: Point, end: Point) -> Violation:
    who = (
        f"edge {edge_name(curves[0])} overlaps itself"
        if curves[0] == curves[1]
        else f"{_both(curves)} overlap"
    )
    message = f"{who} from {format_point(start)} to {format_point(end)}"
    return Violation("overlap", message, (), _ends(curves), start, ((start, end),))


def touch(bent: Curve, other: Curve, segment: Segment, point: Point) -> Violation:
    where = "another part of itself" if bent == other else f"edge {edge_name(other)}"
    message = f"the bend {format_point(point)} of edge {edge_name(bent)} lies on {where}"
    return Violation("touch", message, (), (bent[:2], other[:2]), point, (segment,))


def self_crossing(curve: Curve, segments: Sequence[Segment], point: Point, graphs: int) -> Violation:
    message = f"edge {edge_name(curve)} crosses itself at {format_point(point)}"
    return Violation("self-crossing", message, (), (curve[:2],), point, tuple(segments), _first(graphs))


def crossing_within_graph(
    curves: Sequence[Curve], segments: Sequence[Segment], point: Point, graphs: int
) -> Violation:
    message = f"{_both(curves)}, of one graph, cross at {format_point(point)}"
    return Violation(
        "crossing-within-graph", message, (), _ends(curves), point, tuple(segments), _first(graphs)
    )


def angle(curves: Sequence[Curve], segments: Sequence[Segment], point: Point) -> Violation:
    degrees, off = crossing_angle(*segments)
    amount = f"{off:.4g}" if off else "less than 1e-150"
    message = f"{_both(curves)} cross at {format_point(point)}, {amount} degrees off a right angle"
    details = {"angle": degrees, "degrees_off": off}
    return Violation("angle", message, (), _ends(curves), point, tuple(segments), details=details)


def uncrossed(curves: Sequence[Curve], segments: Sequence[Segment], point: Point, kept: Curve) -> Violation:
    message = f"{_both(curves)} cross at {format_point(point)}, but nothing may cross {edge_name(kept)}"
    return Violation("uncrossed", message, (), _ends(curves), point, tuple(segments))


def may_cross(curves: Sequence[Curve], segments: Sequence[Segment], point: Point) -> Violation:
    message = f"{_both(curves)} cross at {format_point(point)}, and are not a pair that may"
    return Violation("may-cross", message, (), _ends(curves), point, tuple(segments))


def crossing_angle(first: Segment, second: Segment) -> tuple[float, float]:
    """The acute angle in degrees, and 90 less that, each accurate however small it is. For display."""
    (a, b), (c, d) = ((q[0] - p[0], q[1] - p[1]) for p, q in (first, second))
    sine, cosine = abs(a * d - b * c), abs(a * c + b * d)
    small = math.degrees(math.atan(float(divide(min(sine, cosine), max(sine, cosine)))))
    return (small, 90 - small) if sine < cosine else (90 - small, small)


def _both(curves: Sequence[Curve]) -> str:
    return "edges " + " and ".join(sorted(map(edge_name, curves)))


def _ends(curves: Sequence[Curve]) -> tuple[tuple[str, str], ...]:
    return tuple(sorted(curve[:2] for curve in curves))


def _first(graphs: int) -> int:
    return (graphs & -graphs).bit_length() - 1
