"""The faces of a connected plane primal, with the dual vertices located by a sweep."""

from __future__ import annotations

from raccert.checkers.embedding import Dart, Embedding, trace_faces
from raccert.checkers.sheet import PRIMAL
from raccert.checkers.sweep.line import BY_SLOPE, sweep
from raccert.checkers.sweep.sorted_sheet import CURVE, END, START, SortedSheet, Stroke


def embed(layout: SortedSheet) -> Embedding:
    primal, dual = layout.sheet.graphs
    strokes = [stroke for stroke in layout.strokes if layout.curves[stroke[CURVE]] & PRIMAL]
    if not strokes:
        return Embedding([[]], 0, dict.fromkeys(dual.vertices, 0))

    def dart(stroke: Stroke, rightward: bool) -> Dart:
        first, second = layout.segment(stroke)
        return stroke[CURVE], (first < second) == rightward

    # Anticlockwise around a vertex come the strokes that start there, by slope, then those that end there.
    fans: dict[int, tuple[list[Stroke], list[Stroke]]] = {
        layout.vertex_rank[v]: ([], []) for v in primal.vertices
    }
    for stroke in strokes:
        for side, rank in enumerate((stroke[START], stroke[END])):
            if rank in fans:
                fans[rank][side].append(stroke)
    rotation = {
        name: [
            dart(stroke, side == 0)
            for side, fan in enumerate(fans[layout.vertex_rank[name]])
            for stroke in sorted(fan, key=BY_SLOPE)
        ]
        for name in primal.vertices
    }
    faces = trace_faces(rotation)
    face_of = {side: index for index, face in enumerate(faces) for side in face}

    # The face above a stroke is on the left of its rightward dart.
    leftmost = min(stroke[START] for stroke in strokes)
    outer = face_of[dart(max((s for s in strokes if s[START] == leftmost), key=BY_SLOPE), True)]
    watched = {layout.vertex_rank[name] for name in dual.vertices}
    meetings = sweep(layout.points, strokes, range(len(layout.points)), watched)
    beneath = {meeting.rank: meeting.beneath for meeting in meetings}
    homes = {}
    for name in dual.vertices:
        below = beneath[layout.vertex_rank[name]]
        homes[name] = outer if below is None else face_of[dart(below, True)]
    return Embedding(faces, outer, homes)
