"""Strokes that run through a shape, and what that says of a shape at which no stroke ends."""

from __future__ import annotations

from collections import defaultdict
from itertools import pairwise

from raccert.formats.ink.canvas import EDGE, MARK, Canvas, Shape, Stroke
from raccert.formats.ink.vertices import Vertex
from raccert.formats.nearby import DiscIndex, discs_on_segments
from raccert.formats.outline import distance_to_segment

# For each step of a stroke: the vertices on it in its direction, and how far their centres are from it.
Passes = dict[Stroke, dict[int, list[tuple[Vertex, float]]]]


def find_passes(canvas: Canvas, strokes: list[Stroke], vertices: list[Vertex]) -> Passes:
    if all(vertex.is_reached for vertex in vertices):
        strokes = [stroke for stroke in strokes if stroke.paint.role != EDGE]
    rounding = float(canvas.rounding)
    owners = [(stroke, step) for stroke in strokes for step in range(len(stroke.path.curves))]
    segments = [segment for stroke in strokes for segment in pairwise(stroke.path.trace)]
    discs = [(vertex.core.centre, max(vertex.core.radius, rounding)) for vertex in vertices]
    found = defaultdict(list)
    for number, disc in discs_on_segments(discs, segments):
        (a, b), core = segments[number], vertices[disc].core
        canvas.allowance.spend(1, owners[number][0].paint.place)
        if (
            min(abs(core.centre - a), abs(core.centre - b)) > rounding
            and core.gap_to_segment(a, b) <= rounding
        ):
            found[number].append((abs(core.centre - a), disc))
    passes: Passes = defaultdict(dict)
    for number, hits in found.items():
        stroke, step = owners[number]
        passes[stroke][step] = [
            (vertices[disc], distance_to_segment(discs[disc][0], *segments[number]))
            for _, disc in sorted(hits)
        ]
    return passes


def sort_out_unreached(vertices: list[Vertex], passes: Passes) -> tuple[list[Vertex], list[Shape]]:
    """A shape with no edge is a vertex if it looks like those with one. A dot on a crossing is not."""
    reached = [vertex for vertex in vertices if vertex.is_reached]
    if not reached or len(reached) == len(vertices):
        return vertices, []
    looks = {vertex.look for vertex in reached}
    largest = {v.shape.kind: v.outline.radius for v in sorted(reached, key=lambda v: v.outline.radius)}
    index = DiscIndex((vertex.outline.centre, 2 * vertex.outline.radius) for vertex in reached)
    passing = defaultdict(set)
    for stroke, steps in passes.items():
        for step, hits in steps.items():
            for vertex, _ in hits:
                passing[vertex].add((stroke, step))

    def is_vertex(vertex: Vertex) -> bool:
        shape, (centre, form) = vertex.shape, vertex.outline
        if vertex.is_reached or vertex.look in looks:
            return True
        if shape.paint.role == MARK:
            return len(passing[vertex]) < 2
        is_apart = all(reached[number].outline.gap(centre) > form.outer for number in index.at(centre))
        is_alike = form.outer <= 2 * largest.get(shape.kind, 0)
        return is_alike and is_apart and len(passing[vertex]) < 1 + bool(shape.paint.fill)

    kept = {vertex for vertex in vertices if is_vertex(vertex)}
    return [v for v in vertices if v in kept], [v.shape for v in vertices if v not in kept]
