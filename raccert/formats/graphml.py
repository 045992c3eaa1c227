"""GraphML: plain with x and y keys, yEd's y:Geometry, and yFiles 3's y:RectD."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from gmpy2 import mpq

from raccert.errors import InputError
from raccert.formats.assemble import assemble, each_of
from raccert.formats.coordinates import (
    CLOSED_GROUP,
    FLATTENED,
    attribute_point,
    comma_point,
    decimal,
    decimal_point,
    exact_point,
    listed_points,
    straighten,
    without_numpy,
)
from raccert.formats.figure import Figure, Link, Node
from raccert.formats.ports import Box, doubt_rounded_bends, lead_in_boxes
from raccert.formats.record import Record, Request
from raccert.formats.xml_tree import Element, parse_xml
from raccert.model import Point

_CURVES = (
    *("QuadCurveEdge", "SplineEdge", "BezierEdge"),
    *("BezierEdgeStyle", "SplineEdgeStyle", "QuadCurveEdgeStyle"),
)
_BOXES = ("Geometry", "RectD")
_SIDES = {"Left": (-1, 0), "Right": (1, 0), "Top": (0, -1), "Bottom": (0, 1)}
_REFERENCE = re.compile(r"\{\w+:GraphMLReference (\w+)\}")


@dataclass(slots=True)
class _Route:
    """An edge as read, since its vertices may come later in the file."""

    link: Link
    ports: tuple[str | None, str | None]
    curve: str | None = None
    is_arc: bool = False
    is_rounded: bool = False
    offsets: tuple[Point, Point] = ((0, 0), (0, 0))  # of its ends from the centres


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
        self.boxes: dict[str, Box] = {}
        self.ports: dict[tuple[str, str | None], Element] = {}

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
                "pos",
                "bends",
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
        if not self.figure.has_coordinates:
            has_box = any(below.tag in _BOXES for below in inner)
            self.figure.has_coordinates = has_box or "x" in values or "pos" in values
        label = next(filter(None, map(_label, inner)), None)
        fill = next((below.attributes.get("color") for below in inner if below.tag == "Fill"), None)
        colour = fill or values.get("color") or values.get("colour")
        self.figure.add_node(name, Node(element.place, point, label, colour, values.get("layer")))
        for child in element.children:
            if child.tag == "graph":
                self.groups.append(name)
            elif child.tag == "port":
                self.ports[name, child.attributes.get("name")] = child

    def centre(self, node: Element, values: dict[str, str], inner: list[Element]) -> Point | None:
        for box in inner:
            if box.tag == "Realizers":  # a group has one for being open and one for being closed
                active = box.attributes.get("active", "0")
                shown = [e for i, child in enumerate(box.children) if str(i) == active for e in child.walk()]
                inner = shown or inner
                break
        if any(e.tag == "State" and e.attributes.get("closed") == "true" for e in inner):
            raise InputError(f"{node.place}: {CLOSED_GROUP}")
        for box in inner:
            if box.tag in _BOXES:
                sizes = {key.lower(): value for key, value in box.attributes.items()}
                x, y, width, height = (
                    decimal(sizes.get(k, "0"), box.place) for k in ("x", "y", "width", "height")
                )
                self.figure.y_down = True
                self.boxes[node.attributes["id"]] = Box((width, height), _shape(inner))
                return exact_point((x + mpq(width) / 2, y + mpq(height) / 2))
        is_group = any(child.tag == "graph" for child in node.children)
        if (all if is_group else any)(axis in values for axis in "xy"):
            if decimal(values.get("z", "0"), node.place):
                self.figure.assume(FLATTENED, node.place)
            x, y = (without_numpy(values[axis]) if axis in values else None for axis in "xy")
            return decimal_point(x, y, node.place)
        return attribute_point(values["pos"], node.place) if values.get("pos") else None

    def add_route(self, element: Element) -> None:
        values, inner = self.data(element)
        colour = (
            next(filter(None, map(self.stroke, inner)), None) or values.get("color") or values.get("colour")
        )
        u, v = element.needed("source"), element.needed("target")
        link = Link(element.place, u, v, (), colour, values.get("layer"))
        route = _Route(link, (element.attributes.get("sourceport"), element.attributes.get("targetport")))
        if any(e.tag == "LineStyle" and e.attributes.get("hasColor") == "false" for e in inner):
            self.figure.assume("an invisible edge is left out", link)
            return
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

    def bends(self, route: _Route, centres: tuple[Point, Point]) -> tuple[Point, ...]:
        link, ends = route.link, []
        if route.curve and route.is_arc:
            raise self.figure.curve_error(link, route.curve)
        for name, port, centre, offset in zip((link.u, link.v), route.ports, centres, route.offsets):
            if (name, port) in self.ports and name in self.boxes:
                offset = self.offset(self.ports[name, port], self.boxes[name].size)
            ends.append(
                exact_point((centre[0] + offset[0], centre[1] + offset[1])) if any(offset) else centre
            )
        ink = [ends[0], *link.bends, ends[1]]
        if route.curve:
            straighten(self.figure, link, ink, route.curve)
            ink = ends
        return lead_in_boxes(self.figure, link, ink, self.boxes)

    def offset(self, port: Element, size: Point) -> Point:
        """Where a yFiles 3 port is, from the centre of its node."""
        for element in [*port.walk(), *self.data(port)[1]]:
            attributes, place = element.attributes, element.place
            shift: Point = (0, 0)
            if "Anchored" in (member := attributes.get("Member", "")):
                sides = [side for word, side in _SIDES.items() if word in member]
                x, y = (mpq(sum(side[axis] for side in sides), 2) for axis in (0, 1))
            elif element.tag == "FreeNodePortLocationModelParameter":
                x, y = (share - mpq(1, 2) for share in comma_point(attributes.get("Ratio", "0.5,0.5"), place))
                shift = comma_point(attributes.get("Offset", "0,0"), place)
            elif element.tag == "NodeScaledPortLocationModelParameter":
                x, y = comma_point(attributes.get("Offset", "0,0"), place)
            elif "PortLocationModel" in element.tag and element.tag.endswith("Parameter"):
                raise InputError(
                    f"{place}: a port placed by {element.tag} is not read; export the figure as SVG"
                )
            else:
                continue
            return x * size[0] + shift[0], y * size[1] + shift[1]
        return 0, 0

    def end_graph(self) -> None:
        figure = self.figure
        ends = {end for route in self.routes for end in (route.link.u, route.link.v)}
        for name in self.groups:
            if name not in ends and name in figure.nodes:
                figure.assume("a group with no edge is not a vertex", figure.nodes.pop(name).place)
        rounded = []
        for route in self.routes:
            link = route.link
            if centres := figure.ends(link):
                link = link._replace(bends=self.bends(route, centres))
                if route.is_rounded and link.bends:
                    rounded.append(link)
            figure.add_link(link)
        doubt_rounded_bends(figure, rounded)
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


def _shape(inner: list[Element]) -> str:
    for element in inner:
        if element.tag in ("Shape", "ShapeNodeStyle"):
            return element.attributes.get("type") or element.attributes.get("shape", "rectangle")
    return "other" if any(element.tag in ("GenericNode", "SVGNode") for element in inner) else "rectangle"


def _trace(route: _Route, values: dict[str, str], inner: list[Element]) -> None:
    """Fills in the bends and the shape of an edge."""
    bends = listed_points(values.get("bends", ""), route.link.place)  # OGDF's key
    for element in inner:
        tag, attributes = element.tag, element.attributes
        if tag == "Path":
            sx, sy, tx, ty = (
                decimal(attributes.get(k, "0"), element.place) for k in ("sx", "sy", "tx", "ty")
            )
            route.offsets = (sx, sy), (tx, ty)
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
