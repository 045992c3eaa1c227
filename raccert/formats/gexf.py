"""GEXF, as Gephi and networkx write it. Positions are in `viz:position`, and edges have no bends."""

from __future__ import annotations

from collections.abc import Iterator

from raccert.errors import InputError
from raccert.formats.assemble import assemble, each_of
from raccert.formats.coordinates import FLATTENED, decimal, decimal_point
from raccert.formats.figure import Figure, Link, Node
from raccert.formats.record import Record, Request
from raccert.formats.xml_tree import Element, parse_xml

_DECORATION = ("attvalues", "spells", "slices", "color", "shape")
_CHILDREN = {
    "gexf": ("meta", "graph"),
    "graph": ("attributes", "nodes", "edges"),
    "nodes": ("node",),
    "edges": ("edge",),
    "node": ("nodes", "edges", "parents", "position", "size", *_DECORATION),
    "edge": ("thickness", *_DECORATION),
}


class _Reader:
    def __init__(self, request: Request, assumptions: tuple[str, ...]) -> None:
        self.request, self.assumptions = request, assumptions
        self.records: list[Record] = []
        self.begin_graph()

    def begin_graph(self) -> None:
        self.figure = Figure("GEXF", self.request.geometry, self.assumptions)
        self.links: list[Link] = []
        self.groups: set[str] = set()

    def consume(self, element: Element, parent: Element) -> bool:
        is_part = element.tag in ("node", "edge", "graph")
        if element.tag not in _CHILDREN.get(parent.tag, () if is_part else (element.tag,)):
            raise InputError(f"{element.place}: GEXF has no <{element.tag[:40]}> within <{parent.tag[:40]}>")
        if element.tag in _CHILDREN and element.text:
            raise InputError(
                f"{element.place}: the text {element.text[:40]!r} has no meaning in <{element.tag}>"
            )
        if element.tag == "node":
            self.add_node(element)
        elif element.tag == "edge":
            ends = element.needed("source"), element.needed("target")
            self.links.append(
                Link(element.place, *ends, (), _colour(element), element.attributes.get("kind"))
            )
        elif element.tag == "graph":
            self.end_graph(element)
        return is_part

    def add_node(self, element: Element) -> None:
        name, point = element.needed("id"), None
        for child in element.children:
            if child.tag == "nodes":
                self.groups.add(name)
            elif child.tag == "position":
                self.figure.has_coordinates = True
                if self.request.geometry:
                    point = decimal_point(child.attributes.get("x"), child.attributes.get("y"), child.place)
                    if decimal(child.attributes.get("z", "0"), child.place):
                        self.figure.assume(FLATTENED, child.place)
        self.figure.add_node(
            name, Node(element.place, point, element.attributes.get("label"), _colour(element))
        )

    def end_graph(self, element: Element) -> None:
        figure = self.figure
        if element.attributes.get("mode") == "dynamic":
            figure.assume("the vertices and edges of all times are read together")
        for name in sorted(self.groups - {end for link in self.links for end in (link.u, link.v)}):
            figure.assume("a group with no edge is not a vertex", figure.nodes.pop(name).place)
        for link in self.links:
            figure.add_link(link)
        self.records.append(assemble(figure, self.request))
        self.begin_graph()


def read_gexf(text: str, request: Request, assumptions: tuple[str, ...]) -> Iterator[Record]:
    reader = _Reader(request, assumptions)
    parse_xml(text, reader.consume)
    return each_of(reader.records)


def _colour(element: Element) -> str | None:
    for child in element.children:
        if child.tag == "color":
            channels = [child.attributes.get(channel, "0") for channel in "rgb"]
            is_plain = all(
                channel.isascii() and channel.isdigit() and len(channel) < 4 for channel in channels
            )
            return child.attributes.get("hex") or (
                "#" + "".join(f"{int(c):02x}" for c in channels) if is_plain else None
            )
    return None
