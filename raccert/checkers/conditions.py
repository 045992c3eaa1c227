"""Rules pins, rotation, hull, max-crossings and must-cross, from what an engine reports of the one sheet.

The engines apply rules uncrossed and may-cross themselves, at each crossing.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby

from raccert.checkers.sheet import Report
from raccert.checkers.verdict import Violation
from raccert.checkers.witnesses import edge_name, vertex_name
from raccert.model import Document
from raccert.model.conditions import edge_pairs, starting_at
from raccert.numbers import abridge, describe_value, format_point


def pins(document: Document, _: Report) -> Iterator[Violation]:
    points = document.points or {}
    for name, pin in (document.pins or {}).items():
        if points[name] != pin:
            where = f"at {format_point(points[name])}, and is pinned to {format_point(pin)}"
            message = f"vertex {vertex_name(name)} is {where}"
            yield Violation("pins", message, (name,), point=points[name], details={"pin": pin})


def rotation(document: Document, report: Report) -> Iterator[Violation]:
    """An edge that is drawn in several ways keeps its place only if no listed edge comes between the ways."""
    for name, order in (document.rotation or {}).items():
        listed = set(order)
        found = [other for other, _ in groupby(filter(listed.__contains__, report.rotations[name]))]
        if len(found) > 1 and found[0] == found[-1]:
            found.pop()
        # An edge between coincident vertices leaves in no direction, and another rule reports it.
        if len(order) > 2 and set(found) == listed and (found := starting_at(order[0], found)) != list(order):
            message = (
                f"counter-clockwise around vertex {vertex_name(name)}, the edges lead to {_names(found)}, "
                f"and must lead to {_names(order)}"
            )
            edges = tuple((name, other) for other in order)
            details = {"found": found, "rotation": list(order)}
            yield Violation(
                "rotation", message, (name,), edges, (document.points or {})[name], details=details
            )


def hull(document: Document, report: Report) -> Iterator[Violation]:
    for name in dict.fromkeys(document.hull or ()):
        if name not in report.corners:
            point = (document.points or {})[name]
            message = (
                f"vertex {vertex_name(name)} at {format_point(point)} is not a corner of the convex hull"
            )
            yield Violation("hull", message, (name,), point=point)


def max_crossings(document: Document, report: Report) -> Iterator[Violation]:
    count, most = report.crossings, document.max_crossings
    if most is not None and count > most:
        message = f"the drawing has {count} crossing{'s' * (count > 1)}, and may have {describe_value(most)}"
        yield Violation("max-crossings", message, details={"crossings": count, "max_crossings": most})


def must_cross(document: Document, report: Report) -> Iterator[Violation]:
    for one, other in sorted(edge_pairs(document.must_cross) - report.required_crossings):
        message = f"edges {edge_name((*one, ()))} and {edge_name((*other, ()))} must cross, and do not"
        yield Violation("must-cross", message, edges=(one, other))


def _names(names: Sequence[str]) -> str:
    return abridge(", ".join(map(vertex_name, names)), 200)


RULES = (pins, rotation, hull, max_crossings, must_cross)
