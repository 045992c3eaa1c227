"""Ink that is neither vertex nor edge. Where it meets the drawing, it may be an edge that was not understood."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from raccert.formats.figure import Figure
from raccert.formats.ink.canvas import IMAGE, Canvas, Paint, Shape, shown
from raccert.formats.ink.edges import FoundGraph
from raccert.formats.nearby import DiscIndex, close_segments, discs_on_segments

_MOST_TOLD = 5
_AIMS_FROM = 12  # in points: a stroke that stops this far before a vertex may still be meant to reach it


class _Extra(NamedTuple):
    order: int
    paint: Paint
    trace: list[complex]
    text: str
    is_open: bool = False


def account_for(canvas: Canvas, figure: Figure, graph: FoundGraph, masks: list[Shape], ignore: bool) -> None:
    """Every extra becomes an assumption or a doubt."""
    extras: list[_Extra] = []
    trouble = {}
    for stroke, reason in graph.strokes.items():
        if reason:
            trouble[len(extras)] = f"it {reason}"
        extras.append(
            _Extra(stroke.order, stroke.paint, stroke.path.trace, stroke.told(), not stroke.path.is_closed)
        )
    small = 3 * max(vertex.outline.radius for vertex in graph.vertices)
    for shape in graph.shapes:
        if shape.paint.stroke or shape.paint.role or shape.is_thin or shape.outline.radius <= small:
            extras.append(_Extra(shape.order, shape.paint, shape.outline.ring(), _told(shape)))
        else:
            figure.assume("a filled area with no outline is left out", shape.paint.place)
    for number, reason in _meetings(canvas, graph, extras):
        trouble.setdefault(number, reason)
    doubts = []
    for number, extra in sorted(enumerate(extras), key=lambda pair: pair[1].order):
        if number not in trouble:
            figure.assume("ink that meets no vertex and no edge is left out", extra.paint.place)
        else:
            doubts.append(
                f"{extra.paint.place}: {extra.text}, and was not read as an edge: {trouble[number]}"
            )
    doubts += _coverings(canvas, graph, [*masks, *graph.shapes])
    for doubt in doubts if ignore else ():
        figure.assume("ink that meets the drawing is left out, as asked", doubt.partition(":")[0])
    for doubt in graph.unclear if ignore else ():
        figure.assume(
            "a stroke that misses a vertex's centre passes it by, as asked", doubt.partition(":")[0]
        )
    if not ignore and (doubts or graph.unclear):
        told = list(dict.fromkeys([*doubts, *graph.unclear]))
        more = f"{len(told) - _MOST_TOLD} more are like these; " if len(told) > _MOST_TOLD else ""
        figure.doubts += [
            *told[:_MOST_TOLD],
            f"{more}choose the graph with --view or --layer, or add --ignore-extra",
        ]


def _told(shape: Shape) -> str:
    what = "an image" if shape.paint.role == IMAGE else "a closed shape"
    return f"{what} lies around {shown(shape.outline.centre)}"


def _meetings(canvas: Canvas, graph: FoundGraph, extras: list[_Extra]) -> Iterator[tuple[int, str]]:
    if not extras:
        return
    owners = [number for number, extra in enumerate(extras) for _ in extra.trace[1:]]
    segments = [segment for extra in extras for segment in pairwise(extra.trace)]
    reach = canvas.unit * (min(max(extra.paint.pen for extra in extras), 4) / 2 + 0.25)
    ink = [segment for trace in graph.traces for segment in pairwise(trace)]
    for own, other in close_segments(segments, ink, reach):
        canvas.allowance.spend(1, extras[owners[own]].paint.place)
        yield owners[own], f"it meets the segment from {shown(ink[other][0])} to {shown(ink[other][1])}"
    outlines = [vertex.outline for vertex in graph.vertices]
    discs = [(outline.centre, outline.radius + max(reach, _AIMS_FROM * canvas.unit)) for outline in outlines]
    for own, disc in discs_on_segments(discs, segments):
        extra, outline, (a, b) = extras[owners[own]], outlines[disc], segments[own]
        canvas.allowance.spend(1, extra.paint.place)
        if outline.gap_to_segment(a, b) <= reach:
            yield owners[own], f"it meets the vertex at {shown(outline.centre)}"
        for end, before in (a, b), (b, a):
            if extra.is_open and end != before and end in (extra.trace[0], extra.trace[-1]):
                beyond = end + (end - before) * _AIMS_FROM * canvas.unit / abs(end - before)
                if outline.gap_to_segment(end, beyond) <= reach:
                    yield owners[own], f"it stops short of the vertex at {shown(outline.centre)}"


def _coverings(canvas: Canvas, graph: FoundGraph, shapes: list[Shape]) -> Iterator[str]:
    """Areas that hide a vertex, and images, which may show edges of their own."""
    covers = [shape for shape in shapes if shape.paint.is_opaque or shape.paint.role == IMAGE]
    index = DiscIndex((shape.outline.centre, shape.outline.radius) for shape in covers)
    told = set()
    for vertex in graph.vertices if covers else ():
        for shape in (covers[number] for number in index.at(vertex.core.centre)):
            canvas.allowance.spend(1, shape.paint.place)
            is_over = shape.order > vertex.shape.order and shape.outline.radius >= vertex.outline.radius
            is_image = shape.paint.role == IMAGE
            if shape not in told and (is_over or is_image) and shape.outline.holds(vertex.core.centre):
                told.add(shape)
                verb = "takes in" if is_image else "hides"
                yield f"{shape.paint.place}: {_told(shape)}, and {verb} the vertex at {shown(vertex.core.centre)}"
