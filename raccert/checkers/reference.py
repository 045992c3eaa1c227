"""The reference engine: each rule written down as it is stated, and tried on all pairs.

It takes quadratic time, and shares no geometry with the sweep engine.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cmp_to_key
from itertools import chain, combinations, islice, pairwise
from typing import NamedTuple

from raccert.checkers import witnesses
from raccert.checkers.embedding import Dart, Embedding, separated_pair, tail, trace_faces
from raccert.checkers.sheet import PRIMAL, Curve, Curves, Report, Segment, Sheet
from raccert.checkers.verdict import Violation
from raccert.model import Graph, Number, Point
from raccert.model.conditions import edge_pair
from raccert.numbers import divide


def minus(p: Point, q: Point) -> Point:
    return p[0] - q[0], p[1] - q[1]


def cross(u: Point, v: Point) -> Number:
    return u[0] * v[1] - u[1] * v[0]


def dot(u: Point, v: Point) -> Number:
    return u[0] * v[0] + u[1] * v[1]


def turn(p: Point, q: Point, r: Point) -> int:
    """1 if r is left of the line from p to q, -1 if it is right of it, and 0 if it is on it."""
    area = 0 if r in (p, q) else cross(minus(q, p), minus(r, p))
    return 1 if area > 0 else -1 if area < 0 else 0


def lies_on(point: Point, segment: Segment) -> bool:
    return min(segment) <= point <= max(segment) and turn(*segment, point) == 0


def true_bends(path: Sequence[Point]) -> tuple[Point, ...]:
    """The inner points of a path, without repeated ones and those where it goes straight on."""
    path = [point for index, point in enumerate(path) if index == 0 or point != path[index - 1]]
    return tuple(q for p, q, r in zip(path, path[1:], path[2:]) if not lies_on(q, (p, r)))


def curves_of(graphs: Sequence[Graph], points: Mapping[str, Point]) -> Curves:
    curves: Curves = {}
    for index, graph in enumerate(graphs):
        for u, v, bends in graph.edges:
            path = [points[u], *bends, points[v]]
            curve = (u, v, true_bends(path)) if u < v else (v, u, true_bends(path[::-1]))
            curves[curve] = curves.get(curve, 0) | 1 << index
    return curves


def path_of(dart: Dart, points: Mapping[str, Point]) -> list[Point]:
    (u, v, bends), forward = dart
    path = [points[u], *bends, points[v]]
    return path if forward else path[::-1]


class Piece(NamedTuple):
    """One segment of a curve; the first has position 0."""

    curve: Curve
    position: int
    segment: Segment


class Crossing(NamedTuple):
    curves: tuple[Curve, Curve]
    segments: tuple[Segment, Segment]
    point: Point


class Drawing(NamedTuple):
    sheet: Sheet
    curves: Curves
    pieces: list[Piece]
    crossings: list[Crossing]


def crossings_of(pieces: Sequence[Piece]) -> Iterator[Crossing]:
    """Two segments cross when each has the other's ends strictly on opposite sides."""
    for first, second in combinations(pieces, 2):
        (a, b), (c, d) = first.segment, second.segment
        if turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0:
            along = minus(b, a)
            share = divide(cross(minus(c, a), minus(d, c)), cross(along, minus(d, c)))
            point = a[0] + share * along[0], a[1] + share * along[1]
            yield Crossing((first.curve, second.curve), (first.segment, second.segment), point)


def coincident_vertices(drawing: Drawing) -> Iterator[Violation]:
    points = drawing.sheet.points
    for name, point in points.items():
        here = [other for other in points if points[other] == point]
        if len(here) > 1 and name == here[0]:
            yield witnesses.coincident_vertices(here, point)


def overlap(drawing: Drawing) -> Iterator[Violation]:
    for first, second in combinations(drawing.pieces, 2):
        if all(turn(*first.segment, end) == 0 for end in second.segment):
            start = max(min(first.segment), min(second.segment))
            end = min(max(first.segment), max(second.segment))
            if start < end:
                yield witnesses.overlap((first.curve, second.curve), start, end)


def vertex_on_edge(drawing: Drawing) -> Iterator[Violation]:
    for name, point in drawing.sheet.points.items():
        for curve, position, segment in drawing.pieces:
            own_end = (name, position) in ((curve[0], 0), (curve[1], len(curve[2])))
            if not own_end and lies_on(point, segment):
                yield witnesses.vertex_on_edge(name, curve, segment, point)


def touch(drawing: Drawing) -> Iterator[Violation]:
    for bent in drawing.curves:
        for index, bend in enumerate(bent[2]):
            for curve, position, segment in drawing.pieces:
                own_segment = curve == bent and position in (index, index + 1)
                if not own_segment and lies_on(bend, segment):
                    yield witnesses.touch(bent, curve, segment, bend)


def self_crossing(drawing: Drawing) -> Iterator[Violation]:
    for (first, second), segments, point in drawing.crossings:
        if first == second:
            yield witnesses.self_crossing(first, segments, point, drawing.curves[first])


def crossing_within_graph(drawing: Drawing) -> Iterator[Violation]:
    for (first, second), segments, point in drawing.crossings:
        common_graphs = drawing.curves[first] & drawing.curves[second]
        if drawing.sheet.planar_graphs and first != second and common_graphs:
            yield witnesses.crossing_within_graph((first, second), segments, point, common_graphs)


def angle(drawing: Drawing) -> Iterator[Violation]:
    for curves, segments, point in drawing.crossings:
        if drawing.sheet.right_angles and dot(minus(*segments[0]), minus(*segments[1])) != 0:
            yield witnesses.angle(curves, segments, point)


def uncrossed(drawing: Drawing) -> Iterator[Violation]:
    rules = drawing.sheet.crossing_rules
    for curves, segments, point in drawing.crossings:
        kept = [curve for curve in curves if rules and curve[:2] in rules.uncrossed]
        if kept and curves[0] != curves[1]:
            yield witnesses.uncrossed(curves, segments, point, min(kept))


def may_cross(drawing: Drawing) -> Iterator[Violation]:
    rules = drawing.sheet.crossing_rules
    allowed = rules.allowed if rules else None
    for (first, second), segments, point in drawing.crossings:
        if allowed is not None and first != second and edge_pair(first[:2], second[:2]) not in allowed:
            yield witnesses.may_cross((first, second), segments, point)


RULES = (
    *(coincident_vertices, overlap, vertex_on_edge, touch),
    *(self_crossing, crossing_within_graph, angle, uncrossed, may_cross),
)


def is_corner(point: Point, nodes: Sequence[Point]) -> bool:
    """Whether all other nodes lie within less than a half turn, counter-clockwise from one of them."""
    others = [node for node in nodes if node != point]
    return not others or any(
        all(turn(point, q, r) > 0 or (turn(point, q, r) == 0 and (q > point) == (r > point)) for r in others)
        for q in others
    )


def darts_around(name: str, curves: Iterable[Curve], points: Mapping[str, Point]) -> list[Dart]:
    """The darts that leave a vertex, counter-clockwise from just past straight down."""

    def anticlockwise(first: Dart, second: Dart) -> int:
        (centre, p), (_, q) = (path_of(dart, points)[:2] for dart in (first, second))
        return (q > centre) - (p > centre) or -turn(centre, p, q)

    darts = [(curve, forward) for curve in sorted(curves) for forward in (True, False)]
    leaving = [dart for dart in darts if tail(dart) == name and path_of(dart, points)[1] != points[name]]
    return sorted(leaving, key=cmp_to_key(anticlockwise))


def answer_conditions(drawing: Drawing, report: Report) -> None:
    sheet, points = drawing.sheet, drawing.sheet.points
    nodes = [*points.values(), *(bend for curve in drawing.curves for bend in curve[2])]
    report.corners = {name for name in sheet.hull if is_corner(points[name], nodes)}
    for name in sheet.centres:
        darts = darts_around(name, [curve for curve in drawing.curves if name in curve[:2]], points)
        report.rotations[name] = [v if forward else u for (u, v, _), forward in darts]
    if sheet.crossing_rules:
        crossed = {edge_pair(a[:2], b[:2]) for (a, b), _, _ in drawing.crossings if a != b}
        report.required_crossings = crossed & sheet.crossing_rules.required


def embed(sheet: Sheet, curves: Curves) -> Embedding:
    """The faces of a connected plane primal, and the face that holds each dual vertex."""
    primal = [curve for curve in curves if curves[curve] & PRIMAL]
    rotation = {name: darts_around(name, primal, sheet.points) for name in sheet.graphs[0].vertices}
    faces = trace_faces(rotation)
    borders = [[side for dart in face for side in pairwise(path_of(dart, sheet.points))] for face in faces]
    # Only the outer face is not walked anticlockwise around a positive area.
    outer = next(i for i, border in enumerate(borders) if sum(cross(p, q) for p, q in border) <= 0)

    def encloses(border: list[Segment], point: Point) -> bool:
        """Whether a ray that goes right from the point passes the border an odd number of times."""
        upward = [(p, q) if p[1] < q[1] else (q, p) for p, q in border]
        return sum(p[1] <= point[1] < q[1] and turn(p, q, point) > 0 for p, q in upward) % 2 == 1

    homes = dict.fromkeys(sheet.graphs[1].vertices, outer)
    for name in homes:
        for index, border in enumerate(borders):
            if index != outer and encloses(border, sheet.points[name]):
                homes[name] = index
    return Embedding(faces, outer, homes)


def examine(sheet: Sheet, every: bool) -> Report:
    curves = curves_of(sheet.graphs, sheet.points)
    pieces = [
        Piece(curve, position, segment)
        for curve in curves
        for position, segment in enumerate(pairwise(path_of((curve, True), sheet.points)))
        if segment[0] != segment[1]  # an edge between coincident vertices has no segment
    ]
    drawing = Drawing(sheet, curves, pieces, list(crossings_of(pieces)))
    violations = chain.from_iterable(rule(drawing) for rule in RULES)
    report = Report(curves, crossings=len(drawing.crossings))
    report.add(violations if every else islice(violations, 1), sheet.tell)
    if report.violations and not every:
        return report
    answer_conditions(drawing, report)
    for crossing in drawing.crossings:
        report.crossing_curves.append(crossing.curves)
        if every:
            report.note_angle(witnesses.crossing_angle(*crossing.segments)[0])
    if sheet.is_dual and report.has_faces and not separated_pair(sheet.graphs[0]):
        report.embedding = embed(sheet, curves)
    return report
