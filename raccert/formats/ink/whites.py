"""White ink shows only on a coloured ground, or by hiding other ink."""

from __future__ import annotations

from raccert.formats.figure import Figure
from raccert.formats.ink.canvas import MARK, VERTEX, Canvas, Shape, Stroke
from raccert.formats.nearby import DiscIndex

_LEFT_OUT = "white ink on a white ground is left out"


def drop_white_ink(canvas: Canvas, figure: Figure) -> list[Shape]:
    """Takes what does not show off the canvas, and returns those shapes of it that may hide something."""
    if not any(item.paint.is_white for items in (canvas.strokes, canvas.shapes) for item in items):
        return []
    grounds = [s for s in canvas.shapes if s.paint.fill and not s.paint.is_white and not s.paint.role]
    index = DiscIndex((shape.outline.centre, shape.outline.radius) for shape in grounds)

    def shows(item: Stroke | Shape, spots: list[complex]) -> bool:
        under = [grounds[number] for number in index.at(spots[0])]
        canvas.allowance.spend(8 * len(under), item.paint.place)
        return any(ground.order < item.order and all(map(ground.outline.holds, spots)) for ground in under)

    strokes, erasers = [], {}
    for stroke in canvas.strokes:
        trace = stroke.path.trace
        if not stroke.paint.is_white or shows(stroke, [(trace[0] + trace[1]) / 2]):
            strokes.append(stroke)
        else:
            figure.assume(_LEFT_OUT, stroke.paint.place)
            erasers[frozenset(trace)] = stroke
    canvas.strokes = []
    for stroke in strokes:
        eraser = erasers.get(frozenset(stroke.path.trace)) if erasers else None
        if eraser and eraser.order > stroke.order and eraser.paint.pen >= stroke.paint.pen:
            figure.assume("a stroke that is painted over in white is left out", stroke.paint.place)
        else:
            canvas.strokes.append(stroke)
    shapes, masks = [], []
    for shape in canvas.shapes:
        centre, radius = shape.outline.centre, shape.outline.radius
        around = [centre + 1.5 * radius * 1j**quarter for quarter in range(4)]
        if not shape.paint.is_white or shape.paint.role == VERTEX or shows(shape, around):
            shapes.append(shape)
        elif shape.paint.is_opaque and shape.paint.role != MARK:
            masks.append(shape)
        else:
            figure.assume(_LEFT_OUT, shape.paint.place)
    blanks = _over_loose_ends(canvas, masks, shapes)
    canvas.shapes = sorted([*shapes, *blanks], key=lambda shape: shape.order)
    return [mask for mask in masks if mask not in blanks]


def _over_loose_ends(canvas: Canvas, masks: list[Shape], shapes: list[Shape]) -> set[Shape]:
    """A white shape that cuts strokes short is a vertex with no outline, as behind a label."""
    first = min((stroke.order for stroke in canvas.strokes), default=0)
    masks = [mask for mask in masks if mask.order > first and mask.outline.radius > 3 * canvas.unit]
    if not masks:
        return set()
    both = [*masks, *shapes]
    index = DiscIndex((shape.outline.centre, shape.outline.radius + canvas.unit) for shape in both)
    blanks = set()
    for stroke in canvas.strokes:
        for end in stroke.path.trace[0], stroke.path.trace[-1]:
            found = index.at(end)
            canvas.allowance.spend(len(found), stroke.paint.place)
            visible = min((both[n].outline.radius for n in found if n >= len(masks)), default=float("inf"))
            for mask in (both[n] for n in found if n < len(masks)):
                if (
                    mask.order > stroke.order
                    and visible > 10 * mask.outline.radius
                    and mask.outline.holds(end)
                ):
                    blanks.add(mask)
    return blanks
