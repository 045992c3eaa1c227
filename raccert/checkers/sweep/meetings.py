"""The rules, applied to the few strokes that meet in one point."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, combinations, islice, product

from raccert.checkers import witnesses
from raccert.checkers.sheet import Report
from raccert.checkers.sweep.line import BY_SLOPE, Meeting, steeper
from raccert.checkers.sweep.sorted_sheet import CURVE, END, POSITION, START, SortedSheet, Stroke
from raccert.checkers.verdict import Violation
from raccert.model.conditions import CrossingRules, edge_pair


def record(layout: SortedSheet, meeting: Meeting, report: Report, every: bool) -> None:
    """Adds the meeting's violations, or only the first, and its crossings to the report."""
    violations = violations_at(layout, meeting)
    report.add(violations if every else islice(violations, 1), layout.sheet.tell)
    if report.violations and not every:
        return
    rules = layout.sheet.crossing_rules
    for first, second in crossing_pairs(meeting):
        report.crossings += 1
        if rules and first[CURVE] is not second[CURVE]:
            report.required_crossings |= rules.required & {edge_pair(first[CURVE][:2], second[CURVE][:2])}
        if layout.sheet.is_dual:
            report.crossing_curves.append((first[CURVE], second[CURVE]))
        if every:
            report.note_angle(witnesses.crossing_angle(layout.segment(first), layout.segment(second))[0])


def violations_at(layout: SortedSheet, meeting: Meeting) -> Iterator[Violation]:
    if meeting.rank is not None:
        yield from _contacts(layout, meeting, meeting.rank)
    for first, second in crossing_pairs(meeting):
        common_graphs = layout.curves[first[CURVE]] & layout.curves[second[CURVE]]
        itself = first[CURVE] is second[CURVE]
        within_graph = layout.sheet.planar_graphs and common_graphs and not itself
        skew = layout.sheet.right_angles and first[0] * second[0] + first[1] * second[1] != 0
        if itself or within_graph or skew:
            curves, point = (first[CURVE], second[CURVE]), layout.unscaled(meeting.point)
            segments = layout.segment(first), layout.segment(second)
            if itself:
                yield witnesses.self_crossing(first[CURVE], segments, point, common_graphs)
            if within_graph:
                yield witnesses.crossing_within_graph(curves, segments, point, common_graphs)
            if skew:
                yield witnesses.angle(curves, segments, point)
        if layout.sheet.crossing_rules and not itself:
            yield from _unwanted(layout, layout.sheet.crossing_rules, meeting, first, second)


def _unwanted(
    layout: SortedSheet, rules: CrossingRules, meeting: Meeting, first: Stroke, second: Stroke
) -> Iterator[Violation]:
    curves = first[CURVE], second[CURVE]
    kept = [curve for curve in curves if curve[:2] in rules.uncrossed]
    unlisted = rules.allowed is not None and edge_pair(curves[0][:2], curves[1][:2]) not in rules.allowed
    if kept or unlisted:
        segments, point = (layout.segment(first), layout.segment(second)), layout.unscaled(meeting.point)
        if kept:
            yield witnesses.uncrossed(curves, segments, point, min(kept))
        if unlisted:
            yield witnesses.may_cross(curves, segments, point)


def _contacts(layout: SortedSheet, meeting: Meeting, rank: int) -> Iterator[Violation]:
    point = layout.unscaled(meeting.point)
    names = layout.vertices_at.get(rank, [])
    if len(names) > 1:
        yield witnesses.coincident_vertices(names, point)

    passing = [stroke for stroke in meeting.arriving if stroke[END] != rank]
    for bundle in _bundles(sorted([*meeting.starting, *passing], key=BY_SLOPE)):
        for index, first in enumerate(bundle):
            # The sort is stable, so those that start here come first; the others' overlaps began earlier.
            for second in bundle[index + 1 :] if first[START] == rank else ():
                end = layout.unscaled(layout.points[min(first[END], second[END])])
                yield witnesses.overlap((first[CURVE], second[CURVE]), point, end)

    strokes = [*meeting.arriving, *meeting.starting]
    for name, stroke in product(names, strokes):
        (u, v, bends), position = stroke[CURVE], stroke[POSITION]
        if not ((name == u and position == 0) or (name == v and position == len(bends))):
            yield witnesses.vertex_on_edge(name, stroke[CURVE], layout.segment(stroke), point)

    bends_here = {
        (id(stroke[CURVE]), index): stroke[CURVE]
        for stroke in strokes
        for index in (stroke[POSITION] - 1, stroke[POSITION])
        if 0 <= index < len(stroke[CURVE][2]) and stroke[CURVE][2][index] == point
    }
    for ((_, index), curve), stroke in product(bends_here.items(), strokes):
        if stroke[CURVE] is not curve or stroke[POSITION] not in (index, index + 1):
            yield witnesses.touch(curve, stroke[CURVE], layout.segment(stroke), point)


def crossing_pairs(meeting: Meeting) -> Iterator[tuple[Stroke, Stroke]]:
    bundles = _bundles([stroke for stroke in meeting.arriving if stroke[END] != meeting.rank])
    return chain.from_iterable(product(first, second) for first, second in combinations(bundles, 2))


def _bundles(strokes: Sequence[Stroke]) -> list[list[Stroke]]:
    """Runs of parallel strokes."""
    bundles: list[list[Stroke]] = []
    for stroke in strokes:
        if bundles and steeper(bundles[-1][0], stroke) == 0:
            bundles[-1].append(stroke)
        else:
            bundles.append([stroke])
    return bundles
