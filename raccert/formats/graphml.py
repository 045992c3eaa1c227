"""GraphML: plain with x and y keys, yEd's y:Geometry, and yFiles 3's y:RectD."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from gmpy2 import mpq

from raccert.errors import InputError
from raccert.formats.assemble import assemble, each_of
from raccert.formats.coordinates import (
    FLATTENED,
    PORT_MOVED,
    ROUNDED,
    comma_point,
    decimal,
    decimal_point,
    exact_point,
    straighten,
)
from raccert.formats.figure import Figure, Link, Node
from raccert.formats.record import Record, Request
from raccert.formats.xml_tree import Element, parse_xml
from raccert.model import Number, Point

_CURVES = (
    *("QuadCurveEdge", "SplineEdge", "BezierEdge"),
    *("BezierEdgeStyle", "SplineEdgeStyle", "QuadCurveEdgeStyle"),
)
_REFERENCE = re.compile(r"\{\w+:GraphMLReference (\w+)\}")


@dataclass(slots=True)
class _Route:
    """An edge as read, since its vertices may come later in the file."""

    link: Link
    ports: tuple[str | None, str | None]
    curve: str | None = None
    is_arc: bool = False
    is_rounded: bool = False
    squared_offset: Number = 0


@dataclass
class _Reader:
    request: Request
    assumptions: tuple[str, ...]
    keys: dict[str, str] = field(default_factory=dict)  # from id to name
    defaults: dict[str, list[Element]] = field(default_factory=dict)
    shared: dict[str, Element] = field(default_factory=dict)
    records: list[Record] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.begin_graph()

    def begin_graph(self) -> None:
        self.figure = Figure("GraphML", self.request.geometry, self.assumptions)
        self.routes: list[_Route] = []
        self.groups: list[str] = []
        self.off_centre: set[tuple[str, str | None]] = set()

    def consume(self, element: Element, parent: Element) -> bool:
        if "x:Key" in element.attributes:
            self.shared[element.attributes["x:Key"]] = element
        if parent.tag == "graph" and element.tag == "node":
            self.add_node(element)
        elif parent.tag == "graph" and element.tag == "edge":
            self.add_route(element)
        elif element.tag == "hyperedge":
            raise InputError(f"{element.place}: a hyperedge; raccert takes only edges with two ends")
        elif element.tag in ("node", "edge") and parent.tag in ("graphml", "node", "edge"):
            raise InputError(f"{element.place}: this <{element.tag}> is not directly in a <graph>")
        elif parent.tag == "graphml" and element.tag == "key":
            self.add_key(element)
        elif parent.tag == "graphml" and element.tag == "graph":
            self.end_graph()
        else:
            return False
        return True

    def add_key(self, key: Element) -> None:
        name = key.needed("id")
        self.keys[name] = key.attributes.get("attr.name", name).lower()
        for default in key.children:
            if default.tag == "default" and self.keys[name] in (
                "x",
                "y",
                "color",
                "colour",
                "layer",
                "edgestyle",
            ):
                default.attributes["key"] = name
                owner = key.attributes.get("for", "all")
                for tag in ("node", "edge") if owner == "all" else (owner,):
                    self.defaults.setdefault(tag, []).append(default)

    def data(self, element: Element) -> tuple[dict[str, str], list[Element]]:
        """The element's plain values by name, and the elements in its other values."""
        entries = [*self.defaults.get(element.tag, ()), *(c for c in element.children if c.tag == "data")]
        by_name = {self.keys.get(key := e.attributes.get("key", ""), key.lower()): e for e in entries}
        values = {name: entry.text for name, entry in by_name.items()}
        inner = [below for entry in by_name.values() for child in entry.children for below in child.walk()]
        for below in inner[:]:
            if (
                below.tag == "GraphMLReference"
                and (key := below.attributes.get("ResourceKey")) in self.shared
            ):
                inner += self.shared[key].walk()
        return values, inner

    def add_node(self, element: Element) -> None:
        name = element.needed("id")
        values, inner = self.data(element)
        point = self.centre(element, values, inner) if self.request.geometry else None
        label = next(filter(None, map(_label, inner)), None)
        fill = next((below.attributes.get("color") for below in inner if below.tag == "Fill"), None)
        colour = fill or values.get("color") or values.get("colour")
        self.figure.add_node(name, Node(element.place, point, label, colour, values.get("layer")))
        for child in element.children:
            if child.tag == "graph":
                self.groups.append(name)
            elif child.tag == "port" and any(map(_is_off_centre, child.walk())):
                self.off_centre.add((name, child.attributes.get("name")))

    def centre(self, node: Element, values: dict[str, str], inner: list[Element]) -> Point | None:
        for box in inner:
            if box.tag in ("Geometry", "RectD"):
                sizes = {key.lower(): value for key, value in box.attributes.items()}
                x, y, width, height = (
                    decimal(sizes.get(k, "0"), box.place) for k in ("x", "y", "width", "height")
                )
                self.figure.y_down = True
                return exact_point((x + mpq(width) / 2, y + mpq(height) / 2))
        is_group = any(child.tag == "graph" for child in node.children)
        if (all if is_group else any)(axis in values for axis in "xy"):
            if decimal(values.get("z", "0"), node.place):
                self.figure.assume(FLATTENED, node.place)
            return decimal_point(values.get("x"), values.get("y"), node.place)
        return None

    def add_route(self, element: Element) -> None:
        values, inner = self.data(element)
        colour = (
            next(filter(None, map(self.stroke, inner)), None) or values.get("color") or values.get("colour")
        )
        u, v = element.needed("source"), element.needed("target")
        link = Link(element.place, u, v, (), colour, values.get("layer"))
        route = _Route(link, (element.attributes.get("sourceport"), element.attributes.get("targetport")))
        if self.request.geometry:
            _trace(route, values, inner)
        self.routes.append(route)

    def stroke(self, element: Element) -> str | None:
        """The colour of the line, if this element gives it."""
        attributes = element.attributes
        if element.tag == "LineStyle":
            return attributes.get("color")
        colour = attributes.get("stroke") if element.tag.endswith("EdgeStyle") else None
        if element.tag == "Stroke":
            colour = attributes.get("fill")
        for _ in range(3):  # a shared stroke may name a shared fill, and that a shared colour
            if not (reference := _REFERENCE.fullmatch(colour or "")) or reference[1] not in self.shared:
                break
            below = self.shared[reference[1]].walk()
            colour = next(
                (e.attributes[k] for e in below for k in ("fill", "color", "value") if k in e.attributes),
                colour,
            )
        if colour and re.fullmatch(r"#[fF]{2}\w{6}", colour):  # yFiles 3 puts the opacity first
            return "#" + colour[3:]
        return colour

    def end_graph(self) -> None:
        figure = self.figure
        ends = {end for route in self.routes for end in (route.link.u, route.link.v)}
        for name in self.groups:
            if name not in ends and name in figure.nodes:
                figure.assume("a group with no edge is not a vertex", figure.nodes.pop(name).place)
        for route in self.routes:
            link = route.link
            if positions := figure.ends(link):
                link = _follow(figure, route, *positions)
                if not self.off_centre.isdisjoint(zip((link.u, link.v), route.ports)):
                    figure.assume(PORT_MOVED, link)
            figure.add_link(link)
        self.records.append(assemble(figure, self.request))
        self.begin_graph()


def read_graphml(text: str, request: Request, assumptions: tuple[str, ...]) -> Iterator[Record]:
    reader = _Reader(request, assumptions)
    parse_xml(text, reader.consume)
    return each_of(reader.records)


def _label(element: Element) -> str | None:
    if element.tag in ("NodeLabel", "Label.Text"):
        return element.text
    return element.attributes.get("Text") if element.tag == "Label" else None


def _is_off_centre(element: Element) -> bool:
    """Whether this part of a yFiles 3 port puts it away from the centre of its node."""
    attributes = element.attributes
    if "Member" in attributes:
        return "Anchored" in attributes["Member"] and "CenterAnchored" not in attributes["Member"]
    if not element.tag.endswith("PortLocationModelParameter"):
        return False
    centre = "0.5,0.5" if element.tag.startswith("FreeNode") else "0,0"
    ratio, offset = attributes.get("Ratio", centre), attributes.get("Offset", "0,0")
    return (ratio, offset) != (centre, "0,0")


def _trace(route: _Route, values: dict[str, str], inner: list[Element]) -> None:
    """Fills in the bends and the shape of an edge."""
    numbers = values.get("bends", "").replace(",", " ").split()  # OGDF's key
    place = route.link.place
    bends = [decimal_point(x, y, place) for x, y in zip(numbers[::2], [*numbers[1::2], None])]
    for element in inner:
        tag, attributes = element.tag, element.attributes
        if tag == "Path":
            sx, sy, tx, ty = (
                decimal(attributes.get(k, "0"), element.place) for k in ("sx", "sy", "tx", "ty")
            )
            route.squared_offset = max(sx * sx + sy * sy, tx * tx + ty * ty)
            points = (child for child in element.children if child.tag == "Point")
            bends += [decimal_point(p.attributes.get("x"), p.attributes.get("y"), p.place) for p in points]
        elif tag == "Bend":
            bends.append(comma_point(element.needed("Location"), element.place))
        elif tag in _CURVES:
            route.curve = tag
        elif tag in ("Arc", "ArcEdgeStyle", "BridgeEdgeStyle"):
            route.curve = "ArcEdge" if tag == "Arc" else tag
            route.is_arc = (
                decimal(attributes.get("height", attributes.get("Height", "1")), element.place) != 0
            )
        elif attributes.get("smoothed") == "true" or attributes.get("smoothingLength", "0") != "0":
            route.is_rounded = True
    route.link = route.link._replace(bends=tuple(bends))


def _follow(figure: Figure, route: _Route, start: Point, end: Point) -> Link:
    link = route.link
    if route.curve and route.is_arc:
        raise figure.curve_error(link, route.curve)
    if route.squared_offset:
        figure.assume(PORT_MOVED, link, route.squared_offset)
    if route.curve:
        straighten(figure, link, [start, *link.bends, end], route.curve)
        return link._replace(bends=())
    if route.is_rounded and link.bends:
        figure.assume(ROUNDED, link)
    return link
