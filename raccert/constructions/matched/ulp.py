"""A planar graph and an unlabelled level planar (ULP) graph.

Di Giacomo, Didimo, van Kreveld, Liotta and Speckmann, "Matched Drawings of Planar Graphs" (JGAA 2009),
Theorem 3 and Corollary 4. The planar graph chooses the heights, and the ULP graph can be drawn at any.
No bends. The heights are below 2n^2; only the columns of a spider can need more than O(log n) digits.
"""

from __future__ import annotations

import networkx as nx

from raccert.constructions.base import Options
from raccert.constructions.matched.caterpillars import caterpillar_layout, hanging_layout, star_layout
from raccert.constructions.matched.levels import Layout, side_by_side
from raccert.constructions.matched.planar import draw_at_distinct_heights
from raccert.constructions.matched.recognition import components, recognise_either
from raccert.constructions.matched.sheets import narrowed
from raccert.constructions.matched.spiders import spider_layout
from raccert.errors import NotApplicable
from raccert.model import Document


def build(problem: Document, options: Options) -> Document:
    special, (top, layout) = recognise_either(problem, recognise)
    x, y = draw_at_distinct_heights(problem.graphs[1 - special], top)
    return narrowed(problem, [layout(y) if i == special else x for i in (0, 1)], y)


def recognise(graph: nx.Graph) -> tuple[str | None, Layout]:
    """A vertex that has to be the highest, which is None for a ULP graph, and how to draw the graph."""
    top, layouts = None, []
    for part in components(graph):
        layout = ulp_layout(part)
        if layout is None and top is None and (hanging := hanging_layout(part)):
            top, layout = hanging
        if layout is None:
            raise NotApplicable(
                f"the component of {next(iter(part))} is not a generalised caterpillar, "
                "a radius-2 star or a generalised degree-3 spider"
            )
        layouts.append(layout)
    return top, lambda y: side_by_side(layout(y) for layout in layouts)


def ulp_layout(connected: nx.Graph) -> Layout | None:
    return caterpillar_layout(connected) or star_layout(connected) or spider_layout(connected)
