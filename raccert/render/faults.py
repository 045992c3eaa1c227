"""Where a rejected drawing fails, and by how much."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Protocol

from gmpy2 import mpfr, sqrt

from raccert.model import Document, Number, Point
from raccert.numbers import RATIONAL_TYPES, describe_value
from raccert.render.frames import Frame
from raccert.render.scene import Flag, Scene, rounded

_MOST_NOTES = 12
_NOTES_APART = 24  # points
_MOST_REMARKS = 3


class Violation(Protocol):
    """What a picture needs of the checker's violations."""

    @property
    def rule(self) -> str: ...
    @property
    def message(self) -> str: ...
    @property
    def vertices(self) -> tuple[str, ...]: ...
    @property
    def edges(self) -> tuple[tuple[str, str], ...]: ...
    @property
    def point(self) -> Point | None: ...
    @property
    def segments(self) -> tuple[tuple[Point, Point], ...]: ...
    @property
    def graph(self) -> int | None: ...
    @property
    def details(self) -> Mapping[str, Any]: ...


def flags(
    scene: Scene, document: Document, violations: Sequence[Violation], frames: Sequence[Frame]
) -> list[Flag]:
    """The worst few get a note beside their ring. One with no ring is spelled out in the caption."""
    found = [_flag(scene, violation, frames) for violation in violations]
    if scene.is_sketch:
        return found
    ringed = (k for k, flag in enumerate(found) if flag.rings)
    noted: list[complex] = []
    for k in sorted(ringed, key=lambda k: -violations[k].details.get("degrees_off", 90)):
        at = rounded(found[k].rings[0])
        if len(noted) < _MOST_NOTES and all(abs(at - other) > _NOTES_APART for other in noted):
            found[k] = found[k]._replace(note=_amount(violations[k], document))
            noted.append(at)
    angles = [violation for violation in violations if violation.rule == "angle"]
    if len(angles) > 1:
        worst = max(angles, key=lambda violation: violation.details["degrees_off"])
        scene.remarks.append(f"The worst crossing is {_amount(worst, document)} a right angle.")
    unplaced = [flag.message for flag in found if not flag.rings]
    scene.remarks += [f"{message[:1].upper()}{message[1:]}." for message in unplaced[:_MOST_REMARKS]]
    return found


def _flag(scene: Scene, violation: Violation, frames: Sequence[Frame]) -> Flag:
    flag = Flag(violation.rule, violation.message, "", [], [])
    # A vertex whose heights differ is at fault on both sheets.
    is_on_one = len(frames) > 1 and violation.graph is not None and violation.rule != "levels"
    sheets = [violation.graph or 0] if is_on_one else range(len(frames))
    place = frames[sheets[0]].place
    if violation.point is not None and len(sheets) == 1 and not scene.is_sketch:
        flag.rings.append(place(violation.point))
    else:
        keys = ((sheet, name) for sheet in sheets for name in violation.vertices)
        flag.rings.extend(scene.dots[scene.numbers[key]].page for key in keys if key in scene.numbers)
    if violation.segments and not scene.is_sketch:
        flag.lines.extend((place(p), place(q)) for p, q in violation.segments)
    else:
        named = (route for edge in violation.edges for route in scene.routes_of(edge))
        flag.lines.extend(route.page for route in named if violation.graph in (None, route.graph))
    return flag


def _amount(violation: Violation, document: Document) -> str:
    """A few words. A rule that holds or fails outright is only named."""
    rule, details, point = violation.rule, violation.details, violation.point
    if rule == "angle":
        return f"{details['degrees_off']:.3g}° off" if details["degrees_off"] else "under 1e-150° off"
    if rule in ("bends", "bent-edges"):
        key = rule.replace("-", "_")
        return f"{rule.replace('-', ' ')}: {details[key]}, limit {describe_value(details[f'max_{key}'])}"
    if rule == "pins" and point is not None:
        return f"{_distance(point, details['pin'])} from its pin"
    if rule == "overlap":
        return f"overlap, {_distance(*violation.segments[0])} long"
    if rule == "levels" and len(violation.vertices) == 1:
        first, second = ((0, (graph.points or {})[violation.vertices[0]][1]) for graph in document.graphs)
        return f"levels {_distance(first, second)} apart"
    return "off the grid" if rule == "grid" else rule


def _distance(p: Point, q: Point) -> str:
    def rough(value: Number) -> Any:
        return mpfr(value if type(value) in RATIONAL_TYPES else value.approximation(64))

    length = sqrt(rough(p[0] - q[0]) ** 2 + rough(p[1] - q[1]) ** 2)
    return f"{float(length):.3g}" if 1e-300 < length < 1e300 else f"{length:.2e}"
