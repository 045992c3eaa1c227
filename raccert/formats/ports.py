"""Leads the ink of an edge to the centres of its vertices, and leaves it alone outside their shapes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from raccert.formats.coordinates import END_MOVED, ROUNDED, squared_distance, squared_stray
from raccert.formats.figure import Figure, Link
from raccert.formats.nearby import DiscIndex, close_segments
from raccert.formats.outline import Outline, box_form, crossings, ellipse_form, point_along, spot
from raccert.model import Number, Point

EXTENDED = "an edge that stops at a vertex's outline was extended to its centre"
PORT_BEND = "an edge that does not aim at the centre of its vertex is led there from its port, with a bend"
PARTED = "edges that share a port part just outside it"
_PARTING = 1 / 2000  # of the distance from the port to the centre
_ROUNDED_REACH = 25  # how far from a bend its rounding is taken to begin


class Box(NamedTuple):
    """The width and height of a node in a graph editor, and the name of its shape."""

    size: Point
    shape: str

    def outline(self, centre: Point, place: str) -> Outline:
        half = spot(self.size, place) / 2
        if self.shape.lower() in ("rectangle", "rect", "roundrectangle", "rectangle3d"):
            return Outline(spot(centre, place), box_form(half))
        if self.shape.lower() not in ("ellipse", "oval"):
            half /= 3  # so small that it lies within any other shape
        return Outline(spot(centre, place), ellipse_form(complex(half.real), 1j * half.imag))


def lead_in_boxes(
    figure: Figure, link: Link, ink: Sequence[Point], boxes: Mapping[str, Box]
) -> tuple[Point, ...]:
    """`lead_in` for an editor's file, whose ports are exact."""
    first, second = (
        boxes[name].outline(centre, link.place) if end != centre and name in boxes else None
        for name, centre, end in zip((link.u, link.v), figure.ends(link) or (), (ink[0], ink[-1]))
    )
    return lead_in(figure, link, ink, 0, (first, second))


def lead_in(
    figure: Figure,
    link: Link,
    ink: Sequence[Point],
    rounding: Number,
    outlines: tuple[Outline | None, Outline | None] = (None, None),
) -> tuple[Point, ...]:
    """The bends of the edge with this ink. An end that aims at its centre, to the rounding, makes none."""
    centres = figure.ends(link)
    if centres is None or (ink[0], ink[-1]) == centres:
        return tuple(ink[1:-1])
    route = [p for p, before in zip(ink, [None, *ink]) if p != before]
    if len(route) < 2:
        route *= 2
    for centre, outline in zip(centres, outlines):
        if outline and route[0] != centre:
            hidden = 0
            while hidden + 2 < len(route) and outline.holds(spot(route[hidden + 1], link.place)):
                hidden += 1
            del route[:hidden]
        route.reverse()
    is_straight = len(route) == 2 and squared_stray(route, *centres) <= rounding**2
    bends: list[list[Point]] = []
    for name, centre, outline, (end, onward) in zip(
        (link.u, link.v), centres, outlines, (route[:2], route[:-3:-1])
    ):
        bends.append([])
        if end == centre:
            continue
        gap = squared_distance(end, centre)
        if gap <= rounding**2:
            figure.assume(END_MOVED, link, gap)
            continue
        if is_straight or _aims_at(centre, end, onward, rounding):
            figure.assume(EXTENDED, link)
        else:
            end = _on_outline(end, onward, outline, link.place) if outline else end
            figure.assume(PORT_BEND, link)
            bends[-1].append(end)
        figure.ports[name].add((end, onward))
    return (*bends[0], *route[1:-1], *bends[1])


def _aims_at(centre: Point, end: Point, onward: Point, rounding: Number) -> bool:
    """Whether the segment stops short of the centre, or overshoots it."""
    return min(squared_stray([end], centre, onward), squared_stray([centre], end, onward)) <= rounding**2


def _on_outline(end: Point, onward: Point, outline: Outline, place: str) -> Point:
    """Where the segment's line leaves the shape. From there, no two ways to the centre cross."""
    a, b = spot(end, place), spot(onward, place)
    share = outline.exit(a, b)
    if (
        not outline.radius
        or share == float("-inf")
        or abs(share * (b - a)) <= outline.radius / 50
        or outline.holds(b)
    ):
        return end
    return point_along(end, onward, share, outline.radius / 1000)


def part_shared_ports(figure: Figure) -> None:
    """Edges from one port would overlap on their way to the centre, so each bends a little earlier."""
    shared: dict[tuple[str, Point], float] = {}
    for name, ports in figure.ports.items():
        centre = figure.nodes[name].point
        if len(ports) < 2 or centre is None:
            continue
        place, index, groups = figure.nodes[name].place, DiscIndex(), defaultdict(list)
        middle = spot(centre, place)
        for port, _ in sorted(ports):
            z = spot(port, place)
            groups[index.first_at(z, abs(z - middle) * _PARTING / 4)].append(port)
        for group in groups.values():
            if len(group) > 1:
                shared |= {(name, port): abs(spot(port, place) - middle) * _PARTING for port in group}
    for number, link in enumerate(figure.links if shared else ()):
        if not link.bends or not (centres := figure.ends(link)):
            continue
        route = [centres[0], *link.bends, centres[1]]
        for name, at, onward in (link.u, 1, 2), (link.v, -2, -3):
            step = shared.get((name, route[at]))
            length = abs(spot(route[onward], link.place) - spot(route[at], link.place))
            if step and length > 4 * step:
                port, route[at] = route[at], point_along(route[at], route[onward], step / length, step / 100)
                figure.assume(PARTED, link, squared_distance(port, route[at]))
        figure.links[number] = link._replace(bends=tuple(route[1:-1]))


def doubt_rounded_bends(figure: Figure, rounded: Sequence[Link]) -> None:
    """A rounded bend is taken as sharp, which says nothing of a crossing on its arc."""
    if not rounded:
        return

    def trace(link: Link) -> list[complex]:
        start, end = figure.ends(link) or ((0, 0), (0, 0))
        return [spot(point, link.place) for point in (start, *link.bends, end)]

    legs, owners = [], []
    for link in rounded:
        figure.assume(ROUNDED, link)
        route = trace(link)
        for before, bend, after in zip(route, route[1:], route[2:]):
            for far in before, after:
                if far != bend:
                    legs.append((bend, bend + (far - bend) * min(0.5, _ROUNDED_REACH / abs(far - bend))))
                    owners.append(link)
    segments = [segment for link in figure.links for segment in pairwise(trace(link))]
    for leg, other in close_segments(legs, segments, 0):
        if legs[leg][0] not in segments[other] and any(
            0 < t < 1 for t in crossings(legs[leg], *segments[other])
        ):
            link = owners[leg]
            figure.doubts.append(
                f"{link.place}: the edge from {figure.called(link.u)} to {figure.called(link.v)} is crossed "
                "where it may be curved, next to a rounded bend; turn off the smoothing of bends"
            )
            return
