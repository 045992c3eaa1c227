"""Finds the graph in a picture that stores none: shapes are its vertices, and strokes between them its edges.

A reader paints a Canvas. Every piece of ink on it then becomes a vertex, an edge, a part of one, or an extra.
"""

from __future__ import annotations

from raccert.errors import InputError
from raccert.formats.assemble import assemble
from raccert.formats.figure import Figure
from raccert.formats.ink.arrowheads import absorb_arrowheads
from raccert.formats.ink.canvas import Canvas
from raccert.formats.ink.edges import add_graph
from raccert.formats.ink.extras import account_for
from raccert.formats.ink.vertices import find_vertices
from raccert.formats.ink.whites import drop_white_ink
from raccert.formats.record import Record, Request


def read_canvas(canvas: Canvas, figure: Figure, request: Request, has_strokes: bool, place: str) -> Record:
    """`has_strokes` is about the whole file, of which the canvas may be one view."""
    canvas.measure()
    masks = drop_white_ink(canvas, figure)
    absorb_arrowheads(canvas, figure)
    vertices, others = find_vertices(canvas, figure)
    if not vertices:
        found = f"; {canvas.strokes[0].told()}, and ends at no shape" if canvas.strokes else ""
        raise InputError(
            f"{canvas.strokes[0].paint.place if canvas.strokes else place}: the picture shows no marks, circles "
            f"or boxes{found}; put one on every vertex, since text alone is not read as a vertex"
        )
    graph = add_graph(canvas, figure, vertices, others, request.ignore_extra)
    account_for(canvas, figure, graph, masks, request.ignore_extra)
    if has_strokes and not figure.links:
        figure.doubts.append(
            f"{place}: the file has strokes, but none was read as an edge; an edge must run from one vertex "
            "to another, on a layer that is shown"
        )
    return assemble(figure, request._replace(layers=()))
