"""The ink of a DOT edge. Graphviz writes `pos` as cubic splines, clipped at the nodes; OGDF lists the bends."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import chain

from gmpy2 import mpq

from raccert.errors import InputError
from raccert.formats.coordinates import (
    STRAIGHTENED,
    comma_point,
    decimal,
    from_source,
    is_decimal,
    squared_stray,
    straighten,
)
from raccert.formats.dot_syntax import Attributes, DotGraph
from raccert.formats.figure import Figure, Link
from raccert.formats.ports import lead_in
from raccert.model import Number, Point

_CURVE = "a cubic spline; Graphviz draws none with -Gsplines=line or polyline"
_OGDF_ONLY = frozenset(("stroketype", "strokewidth", "fillpattern", "available_for"))
_SIZE = frozenset(("width", "height", "shape"))
_is_straight = re.compile(r"(?i)line|false|no|0+").fullmatch
_ARROW = 30  # in points: how far from its node an edge may stop


class Router:
    """Gives the bends of each edge of one graph."""

    def __init__(self, figure: Figure, graph: DotGraph, dialect: str | None) -> None:
        self._figure, self._graph, self._dialect = figure, graph, dialect
        self._is_laid_out = "bb" in graph.attributes
        self._is_ogdf = dialect == "ogdf-dot" or (dialect != "graphviz-dot" and self._looks_like_ogdf())
        self._is_ortho = graph.attributes.get("splines") == "ortho"
        self._unrouted: set[frozenset[str]] = set()
        figure.y_down = self._is_ogdf

    def bends(self, link: Link, attributes: Attributes, start: Point, end: Point) -> tuple[Point, ...] | None:
        """None for an edge that Graphviz merges into another."""
        text = attributes.get("pos", "").strip()
        if self._is_ogdf:
            if text:
                self._figure.assume("an edge's pos lists its bends, as OGDF writes it")
            return tuple(comma_point(word, link.place) for word in text.split())
        if text:
            return self._spline(link, attributes, text, start, end)
        pair = frozenset((link.u, link.v))
        if (
            self._graph.attributes.get("concentrate", "").lower() in ("true", "yes", "1")
            and pair in self._pairs
        ):
            self._figure.assume("parallel edges are one, as concentrate=true draws them", link)
            return None if self._is_laid_out else self._straight(link, attributes)
        if pair in self._unrouted:
            raise self._undetermined(
                link, "Graphviz draws parallel edges as curves (in a strict graph they are one)"
            )
        self._unrouted.add(pair)
        return self._straight(link, attributes)

    def _straight(self, link: Link, attributes: Attributes) -> tuple[Point, ...]:
        """An edge with no `pos` is what `neato -n` makes of it."""
        settings = self._graph.attributes
        if not _is_straight(settings.get("splines", "line")):
            raise self._undetermined(
                link, f"splines={settings['splines'][:20]!r} leaves its route to Graphviz"
            )
        if settings.get("layout", "neato") not in ("", "neato", "fdp", "nop", "nop1", "nop2"):
            raise self._undetermined(link, f"layout={settings['layout'][:20]!r} ignores the given positions")
        if settings.get("ratio", "auto") not in ("", "auto", "compress") and not self._is_laid_out:
            raise self._undetermined(link, "`ratio` makes Graphviz stretch the drawing")
        for key in "tailport", "headport":
            if attributes.get(key, "") not in ("", "c", "_"):
                raise self._undetermined(link, f"only Graphviz can place its port {attributes[key][:20]!r}")
        return ()

    def _undetermined(self, link: Link, reason: str) -> InputError:
        return InputError(
            f"{link.place}: the file does not say where the edge from {link.u!r} to {link.v!r} runs: it has no "
            f"pos, and {reason}; lay the file out with `neato -n -Tdot`, and give raccert the result"
        )

    def _spline(
        self, link: Link, attributes: Attributes, text: str, start: Point, end: Point
    ) -> tuple[Point, ...]:
        figure = self._figure
        if ";" in text:
            raise figure.curve_error(link, "several splines, as concentrate=true makes")
        words = text.split()
        tips = {word[0]: comma_point(word[2:], link.place) for word in words[:2] if word[:2] in ("s,", "e,")}
        words = words[len(tips) :]
        parsed = {word: comma_point(word, link.place) for word in dict.fromkeys(words)}
        points = [parsed[word] for word in words]
        if len(points) < 4 or len(points) % 3 != 1:
            raise InputError(
                f"{link.place}: an edge's pos has 4, 7, 10, … points, but this has {len(points)}; "
                "if it lists bends, as OGDF does, add --format ogdf-dot"
            )
        first, last = tips.get("s", points[0]), tips.get("e", points[-1])
        is_clipped = {first, last} != {start, end}
        rounding = min(self._rounding, mpq(abs(start[0] - end[0]) + abs(start[1] - end[1]), 20)) * is_clipped
        self._require_reach(link, attributes, from_source([first, last], start, end), (start, end))
        ink = self._corners(link, points, rounding)
        for tip in first, last:
            if len(ink) > 1 and squared_stray(ink[:1], tip, ink[1]) <= rounding**2:
                ink[0] = tip
            elif tip != ink[0]:
                ink.insert(0, tip)
            ink.reverse()
        # Not even the rounding may tilt an orthogonal route.
        return lead_in(figure, link, from_source(ink, start, end), 0 if self._is_ortho else rounding)

    def _corners(self, link: Link, points: list[Point], rounding: Number) -> list[Point]:
        if (
            rounding
            and not self._is_ortho
            and (stray := squared_stray(points, points[0], points[-1])) <= rounding**2
        ):
            if stray:
                self._figure.assume(STRAIGHTENED, link, stray)
            return [points[0], points[-1]]
        for index in range(0, len(points) - 1, 3):
            piece = points[index : index + 4]
            if rounding and 0 < (stray := squared_stray(piece, piece[0], piece[3])) <= rounding**2:
                self._figure.assume(STRAIGHTENED, link, stray)
            else:
                straighten(self._figure, link, piece, _CURVE)
        return [points[0], *(p for before, p in zip(points[::3], points[3::3]) if p != before)]

    def _require_reach(
        self, link: Link, attributes: Attributes, drawn: list[Point], centres: tuple[Point, Point]
    ) -> None:
        for name, point, centre, cluster in zip((link.u, link.v), drawn, centres, ("ltail", "lhead")):
            if point == centre:
                continue
            place, node = self._graph.nodes[name]
            width, height = (
                decimal(node[key], place) if is_decimal(node.get(key, "")) else default
                for key, default in (("width", mpq(3, 4)), ("height", mpq(1, 2)))
            )
            if (
                abs(point[0] - centre[0]) <= 36 * width + _ARROW
                and abs(point[1] - centre[1]) <= 36 * height + _ARROW
            ):
                continue
            if attributes.get(cluster):
                self._figure.assume("an edge that stops at a cluster is led on to its vertex", link)
            elif self._is_laid_out or self._dialect == "graphviz-dot":
                raise InputError(
                    f"{link.place}: the edge ends far from its vertex {name!r}; "
                    "if that was moved, route the edges again with `neato -n -Tdot`"
                )
            else:
                raise InputError(
                    f"{link.place}: the edge's pos ends far from its vertex {name!r}; it is a list of bends "
                    "with --format ogdf-dot, and a spline that misses the vertex with --format graphviz-dot"
                )

    @cached_property
    def _pairs(self) -> set[frozenset[str]]:
        """The pairs of vertices with several edges."""
        counts = Counter(frozenset((edge.u, edge.v)) for edge in self._graph.edges)
        return {pair for pair, count in counts.items() if count > 1}

    @cached_property
    def _rounding(self) -> Number:
        """Graphviz prints five digits; its old versions print whole points."""
        positions = [attributes.get("pos", "") for attributes in self._all_attributes()]
        if not any("." in text for text in positions):
            return mpq(3, 2)
        digits = max(len(whole) for text in positions for whole in re.findall(r"(?<![.\d])\d+", text))
        return mpq(3, 2) * mpq(10) ** (min(max(digits, 3), 5) - 5)

    def _all_attributes(self) -> Iterator[Attributes]:
        return chain(
            (node for _, node in self._graph.nodes.values()), (e.attributes for e in self._graph.edges)
        )

    def _looks_like_ogdf(self) -> bool:
        """It has attributes of its own, gives every node a size, and puts a space after every bend."""
        if self._is_laid_out:
            return False
        if any(not _OGDF_ONLY.isdisjoint(attributes) for attributes in self._all_attributes()):
            return True
        return (
            bool(self._graph.edges)
            and all(edge.attributes.get("pos", "-")[-1:] in ("", " ") for edge in self._graph.edges)
            and all(node.keys() >= _SIZE for _, node in self._graph.nodes.values())
        )
