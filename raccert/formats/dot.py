"""DOT: the graph, and the edges as Graphviz or OGDF draws them."""

from __future__ import annotations

import re
from collections.abc import Iterator

from raccert.formats.assemble import assemble, each_of
from raccert.formats.coordinates import comma_point
from raccert.formats.dot_routes import Router
from raccert.formats.dot_syntax import Attributes, DotGraph, parse_dot
from raccert.formats.figure import Figure, Link, Node
from raccert.formats.record import Record, Request
from raccert.formats.source import Source

_is_clear = re.compile(r"(?i)transparent|none|invis|#[0-9a-f]{6}00").fullmatch


def records(source: Source, request: Request) -> Iterator[Record]:
    text, assumptions = source.text()
    return each_of(_record(graph, request, assumptions) for graph in parse_dot(text))


def _record(graph: DotGraph, request: Request, assumptions: tuple[str, ...]) -> Record:
    figure = Figure("DOT", request.geometry, assumptions)
    edges = []
    for edge in graph.edges:
        if _is_invisible(edge.attributes):
            figure.assume("an invisible edge is left out", edge.place)
        else:
            edges.append(edge)
    ends = {end for edge in edges for end in (edge.u, edge.v)}
    for name, (place, attributes) in graph.nodes.items():
        if "invis" in attributes.get("style", ""):
            if name not in ends:
                figure.assume("an invisible node with no edge is left out", place)
                continue
            figure.assume("an invisible node with an edge is a vertex", place)
        position = attributes.get("pos", "").strip().removesuffix("!")
        figure.has_coordinates |= bool(position)
        point = comma_point(position, place) if position and request.geometry else None
        colour = attributes.get("color") or attributes.get("fillcolor")
        figure.add_node(name, Node(place, point, None, colour, attributes.get("layer")))
    router = Router(figure, graph, request.format)
    for place, u, v, attributes in edges:
        link = Link(place, u, v, (), None, attributes.get("layer"))
        centres = figure.ends(link)
        bends = router.bends(link, attributes, *centres) if centres else ()
        if bends is None:
            continue
        # "red:blue" draws the edge in both colours, so it belongs to both graphs.
        colours = [colour.partition(";")[0] for colour in attributes.get("color", "").split(":")]
        colours = [colour for colour in colours if not _is_clear(colour)]
        for colour in colours[: 1 if request.kind in ("rac", "planar") else None]:
            figure.add_link(link._replace(bends=bends, colour=colour))
    return assemble(figure, request)


def _is_invisible(attributes: Attributes) -> bool:
    return (
        "invis" in attributes.get("style", "")
        or attributes.get("stroketype") == "None"
        or all(_is_clear(colour.partition(";")[0]) for colour in attributes.get("color", "").split(":"))
    )
