"""The sweep engine. With right angles it takes O(n log n log k) time for n segments in k directions."""

from __future__ import annotations

from raccert.checkers.embedding import separated_pair
from raccert.checkers.sheet import Report, Sheet
from raccert.checkers.sweep.conditions import corners, crossing_among, rotations
from raccert.checkers.sweep.directions import count_crossings, first_fault, perpendicular_classes
from raccert.checkers.sweep.faces import embed
from raccert.checkers.sweep.line import sweep
from raccert.checkers.sweep.meetings import record
from raccert.checkers.sweep.sorted_sheet import SortedSheet


def examine(sheet: Sheet, every: bool) -> Report:
    layout = SortedSheet(sheet)
    report = _examine_meetings(layout, every)
    if every or not report.violations:
        report.corners = corners(layout) if sheet.hull else set()
        report.rotations = rotations(layout) if sheet.centres else {}
    return report


def _examine_meetings(layout: SortedSheet, every: bool) -> Report:
    sheet, report, rules = layout.sheet, Report(layout.curves), layout.sheet.crossing_rules
    # With may_cross, the input lists the pairs that cross, so visiting them costs little more than reading it.
    may_skip_crossings = sheet.right_angles and not sheet.is_dual and (not rules or rules.allowed is None)
    for meeting in sweep(layout.points, layout.strokes, range(len(layout.points)), layout.crowded):
        record(layout, meeting, report, every)
        if report.violations:
            if not every:
                return report
        elif may_skip_crossings:
            # The first crossing is a lawful one, and there may be quadratically many more.
            may_skip_crossings = False
            classes = perpendicular_classes(layout.strokes, rules.uncrossed if rules else ())
            faults = first_fault(layout, classes)
            if not faults:
                report = Report(layout.curves, crossings=count_crossings(layout, classes), min_angle=90.0)
                report.required_crossings = crossing_among(layout, rules.required if rules else ())
                return report
            if not every:
                return Report(layout.curves, faults)
    if sheet.is_dual and report.has_faces and not separated_pair(sheet.graphs[0]):
        report.embedding = embed(layout)
    return report
