"""A planar graph and an unlabelled level planar (ULP) graph.

Di Giacomo, Didimo, van Kreveld, Liotta and Speckmann, "Matched Drawings of Planar Graphs" (JGAA 2009),
Theorem 3 and Corollary 4. The planar graph chooses the heights, and the ULP graph can be drawn at any.
No bends. The heights are below 2n^2; only the columns of a spider can need more than O(log n) digits.
"""

from __future__ import annotations

import networkx as nx

from raccert.constructions.base import Options
from raccert.constructions.matched.caterpillars import caterpillar_placer, hanging_placer, star_placer
from raccert.constructions.matched.levels import Placer, side_by_side
from raccert.constructions.matched.planar import draw_at_distinct_heights
from raccert.constructions.matched.recognition import components, recognise_either
from raccert.constructions.matched.sheets import narrowed
from raccert.constructions.matched.spiders import spider_placer
from raccert.errors import NotApplicable
from raccert.model import Document


def build(problem: Document, options: Options) -> Document:
    special, (top, placer) = recognise_either(problem, recognise)
    x, y = draw_at_distinct_heights(problem.graphs[1 - special], top)
    return narrowed(problem, [placer(y) if i == special else x for i in (0, 1)], y)


def recognise(graph: nx.Graph) -> tuple[str | None, Placer]:
    """A vertex that has to be the highest, which is None for a ULP graph, and how to draw the graph."""
    top, placers = None, []
    for part in components(graph):
        placer = ulp_placer(part)
        if placer is None and top is None and (hanging := hanging_placer(part)):
            top, placer = hanging
        if placer is None:
            raise NotApplicable(
                f"the component of {next(iter(part))} is not a generalised caterpillar, "
                "a radius-2 star or a generalised degree-3 spider"
            )
        placers.append(placer)
    return top, lambda y: side_by_side(placer(y) for placer in placers)


def ulp_placer(connected: nx.Graph) -> Placer | None:
    return caterpillar_placer(connected) or star_placer(connected) or spider_placer(connected)
