"""An arrowhead is painted with its stroke, sits on its end, and points along it."""

from __future__ import annotations

from raccert.formats.figure import Figure
from raccert.formats.ink.canvas import ARROWHEAD, EDGE, Canvas, Shape, Stroke
from raccert.formats.outline import point_along

_NEIGHBOURS = (1, -1, 2, -2)  # in the order of painting
_LONGEST = 26  # in widths of the pen: Ipe's large arrow on its normal pen is 25


def absorb_arrowheads(canvas: Canvas, figure: Figure) -> None:
    """Takes the arrowheads off the canvas, and lengthens each stroke to its tip."""
    items: list[Stroke | Shape] = [*canvas.strokes, *canvas.shapes]
    by_order = {item.order: item for item in items if item.paint.role in (None, EDGE, ARROWHEAD)}
    heads = {item for item in items if item.paint.role == ARROWHEAD}
    marked = {shape.outline.centre for shape in canvas.shapes}
    for stroke in canvas.strokes:
        if stroke in heads or stroke.paint.keys:
            continue
        for side in 0, -1:
            for offset in _NEIGHBOURS:
                head = by_order.get(stroke.order + offset)
                if isinstance(head, Stroke) and head.path.trace[0] in marked:
                    continue  # a short edge with a bend
                if head and (length := _overhang(stroke, side, head, canvas.unit)) is not None:
                    heads.add(head)
                    _lengthen(stroke, side, length)
                    break
    for item in sorted(heads, key=lambda item: item.order):
        figure.assume("an arrowhead is part of its edge", item.paint.place)
    canvas.strokes = [stroke for stroke in canvas.strokes if stroke not in heads]
    canvas.shapes = [shape for shape in canvas.shapes if shape not in heads]


def _overhang(stroke: Stroke, side: int, head: Stroke | Shape, unit: float) -> float | None:
    """How far the tip is beyond this end of the stroke, if it is an arrowhead there."""
    trace, paint = stroke.path.trace, stroke.paint
    end, before = trace[side], trace[1 if side == 0 else -2]
    longest = max(_LONGEST * paint.pen, 16 * unit)
    near = head.outline.centre if isinstance(head, Shape) else head.path.trace[0]
    if abs(near - end) > longest or end == before:
        return None
    is_known = head.paint.role == ARROWHEAD
    spots = head.outline.ring() if isinstance(head, Shape) else head.path.trace
    if not is_known and (len(spots) < 3 or (head.paint.stroke or head.paint.fill) != paint.stroke):
        return None
    direction = (end - before) / abs(end - before)
    local = [(z - end) / direction for z in spots]
    tip, back = max(local, key=lambda z: z.real), min(z.real for z in local)
    left, right = max(local, key=lambda z: z.imag), min(local, key=lambda z: z.imag)
    length, width = tip.real - back, left.imag - right.imag
    is_on_end = back - paint.pen - unit / 4 <= 0 <= tip.real + paint.pen + unit / 4
    is_pointed = (
        0 < max(length, width / 2) <= longest
        and abs(tip.imag) <= width / 5
        and abs(left.real - right.real) <= max(length, width) / 3
        and (left.real + right.real) / 2 - back <= 0.3 * length
    )
    return tip.real if is_on_end and (is_known or (is_pointed and not _is_centred_on(head, end))) else None


def _is_centred_on(head: Stroke | Shape, end: complex) -> bool:
    """A triangle with the end in its middle is a vertex."""
    return isinstance(head, Shape) and abs(head.outline.centre - end) <= head.outline.radius / 50


def _lengthen(stroke: Stroke, side: int, length: float) -> None:
    path = stroke.path if side else stroke.path.reversed()
    end, before = path.trace[-1], path.trace[-2]
    if length <= stroke.paint.pen / 100:
        return
    tip = end + (end - before) * length / abs(end - before)
    p, q = path.points[-1], path.points[-2]
    if p and q and not path.curves[-1]:
        path.points[-1], path.trace[-1] = point_along(p, q, -length / abs(end - before), length / 100), tip
    else:
        path.points.append(None)
        path.trace.append(tip)
        path.curves.append(path.curves[-1])
    stroke.path = path if side else path.reversed()
