"""A graph as another tool drew it: what every reader fills in, before it becomes a Document."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import gmpy2

from raccert.errors import InputError
from raccert.model import Number, Point

MAX_NESTING = 200
MAX_VERTICES = 2_000_000  # where a count alone makes them: nine characters of sparse6 can ask for billions


class Node(NamedTuple):
    place: str
    point: Point | None = None
    label: str | None = None
    colour: str | None = None
    layer: str | None = None


class Link(NamedTuple):
    place: str
    u: str
    v: str
    bends: tuple[Point, ...] = ()
    colour: str | None = None
    layer: str | None = None


@dataclass
class _Tally:
    first: str
    count: int = 0
    squared_distance: Number = 0


class Figure:
    """Nodes by their id in the file, links, the limits that the file states, and what was assumed."""

    def __init__(self, format: str, geometry: bool, assumptions: Iterable[str] = ()) -> None:
        self.format = format
        self.geometry = geometry
        self.nodes: dict[str, Node] = {}
        self.links: list[Link] = []
        self.ports: dict[str, set[tuple[Point, Point]]] = defaultdict(set)  # each with the edge's next point
        self.doubts: list[str] = []  # why a drawing that breaks no rule may yet not be called verified
        self.y_down = False
        self.has_coordinates = False  # a reader that leaves them unread sets this
        self.grid: tuple[int, int] | None = None
        self.max_bends: int | None = None
        self._assumed = {text: _Tally("") for text in assumptions}

    def add_node(self, name: str, node: Node) -> None:
        if name in self.nodes:
            first = self.nodes[name].place
            raise InputError(f"{node.place}: the id {name!r} is already used at {first}; give each its own")
        self.nodes[name] = node

    def add_link(self, link: Link) -> None:
        self.ends(link)
        self.links.append(link)

    def mention(self, place: str, name: str) -> None:
        """For formats in which a vertex exists by being named."""
        if name not in self.nodes:
            self.nodes[name] = Node(place)

    def join(self, place: str, u: str, v: str, colour: str | None = None, layer: str | None = None) -> None:
        self.mention(place, u)
        self.mention(place, v)
        self.add_link(Link(place, u, v, (), colour, layer))

    def complete_to(self, place: str, n: int, first: int | None = None) -> None:
        """Adds the numbered vertices that a count of `n` implies, and holds the graph to it."""
        if n > MAX_VERTICES:
            raise InputError(f"{place}: {n:,} vertices are past the limit of {MAX_VERTICES:,}")
        if first is None:
            first = int(str(n) in self.nodes)
        for number in range(first, first + n) if len(self.nodes) < n else ():
            self.mention(place, str(number))
        if len(self.nodes) != n:
            raise InputError(f"{place}: this announces {n:,} vertices, but the edges name others")

    def expect_edges(self, place: str, m: int) -> None:
        """Holds the graph to a count of its edges, in which one that is listed both ways may count once."""
        if m != len(self.links) and m != len({frozenset((link.u, link.v)) for link in self.links}):
            raise InputError(
                f"{place}: this announces {m:,} edges, but there are {len(self.links):,}; "
                "is the file cut short? If not, correct the count"
            )

    def ends(self, link: Link) -> tuple[Point, Point] | None:
        """The positions of the link's vertices, if the file gives both."""
        for end in link.u, link.v:
            if end not in self.nodes:
                raise InputError(f"{link.place}: an edge ends at {end!r}, which is not among the vertices")
        if link.u == link.v:
            raise InputError(
                f"{link.place}: vertex {self.called(link.u)} has a loop; raccert takes no loops, so remove it"
            )
        start, finish = self.nodes[link.u].point, self.nodes[link.v].point
        return None if start is None or finish is None else (start, finish)

    def called(self, name: str) -> str:
        """How a message refers to a vertex."""
        label = self.nodes[name].label
        return repr(name) if not label or label == name else f"{name!r} (labelled {label[:40]!r})"

    def curve_error(self, link: Link, curve: str) -> InputError:
        return InputError(
            f"{link.place}: the edge from {self.called(link.u)} to {self.called(link.v)} is a curve "
            f"({curve}); redraw it with straight segments, or give the file to `draw` or `solve`, "
            "which use only its graph"
        )

    def assume(self, text: str, where: Link | str = "", squared_distance: Number = 0) -> None:
        """Reports an assumption. Repeats are counted, with the first place and the longest distance."""
        tally = self._assumed.get(text)
        if tally is None:
            first = where if isinstance(where, str) else where.place
            tally = self._assumed[text] = _Tally(first)
        tally.count += 1
        tally.squared_distance = max(tally.squared_distance, squared_distance)

    def keep_layers(self, names: tuple[str, ...]) -> None:
        """What is on no layer stays, and so do the ends of the edges that stay."""
        layers = dict.fromkeys(item.layer for items in (self.nodes.values(), self.links) for item in items)
        for name in names:
            if name not in layers:
                raise unknown_layer(name, filter(None, layers))
        self.links = [link for link in self.links if not link.layer or link.layer in names]
        ends = {end for link in self.links for end in (link.u, link.v)}
        self.nodes = {v: n for v, n in self.nodes.items() if v in ends or not n.layer or n.layer in names}

    def assumptions(self) -> tuple[str, ...]:
        sentences = []
        for text, tally in self._assumed.items():
            if tally.squared_distance:
                text += f", by at most {roughly(gmpy2.sqrt(tally.squared_distance), 3)}"
            if tally.first:
                text += f" ({tally.count} times, first at " if tally.count > 1 else " (at "
                text += f"{tally.first})"
            sentences.append(text)
        return tuple(sentences)


def unknown_layer(name: str, layers: Iterable[str]) -> InputError:
    known = ", ".join(map(repr, islice(layers, 30)))
    return InputError(
        f"there is no layer {name!r}; " + (f"the layers are {known}" if known else "the file has none")
    )


def tuple_name(parts: Iterable[str]) -> str:
    """The name of a vertex that is a tuple, as Python prints it."""
    return f"({', '.join(parts)})"


def roughly(value: Number, digits: int) -> str:
    """A number of any magnitude, for a message."""
    return f"{gmpy2.mpfr(value):.{digits}g}".removesuffix(".0")


class LineCounter:
    """Turns growing offsets in a text into places, in linear time over all."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._offset = 0
        self._line = 1

    def place(self, offset: int) -> str:
        if offset < self._offset:
            self._line -= self._text.count("\n", offset, self._offset)
        self._line += self._text.count("\n", self._offset, offset)
        self._offset = offset
        return f"line {self._line}"
