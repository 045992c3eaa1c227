"""Rules bends, bent-edges, grid, fixed-edges and levels: what a drawing claims beyond its crossings."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain
from operator import itemgetter

from raccert.checkers.sheet import Curve, Curves
from raccert.checkers.verdict import Violation
from raccert.checkers.witnesses import edge_name, vertex_name
from raccert.model import Document, Number, Point
from raccert.numbers import describe_value, exact, format_point, is_integer


class Drawn:
    """The curves that an engine found on one sheet, whose first graph has the index `offset`."""

    def __init__(self, points: Mapping[str, Point], curves: Curves, offset: int, graph_count: int) -> None:
        self.points, self.curves = points, curves
        self.bits = {offset + index: 1 << index for index in range(graph_count)}
        self.bent = list(filter(itemgetter(2), curves))

    def most_bends(self, bit: int) -> int:
        return max((len(curve[2]) for curve in self.bent if self.curves[curve] & bit), default=0)

    @cached_property
    def grid(self) -> tuple[int, int] | None:
        """The columns and rows that the vertices and bends span, if all are integer points."""
        values = list(chain.from_iterable(chain(self.points.values(), *map(itemgetter(2), self.bent))))
        if not values:
            return 0, 0
        if set(map(type, values)) != {int} and not all(map(is_integer, values)):
            return None
        xs, ys = values[::2], values[1::2]
        return exact(max(xs) - min(xs) + 1), exact(max(ys) - min(ys) + 1)


def bends(document: Document, sheets: Sequence[Drawn]) -> Iterator[Violation]:
    for sheet in sheets:
        for index, bit in sheet.bits.items():
            limit = document.stated_bend_limit(index)
            for curve in sheet.bent:
                count = len(curve[2])
                if limit is not None and count > limit and sheet.curves[curve] & bit:
                    message = (
                        f"edge {edge_name(curve)} has {count} bend{'s' * (count > 1)}, and may have {limit}"
                    )
                    details = {"bends": count, "max_bends": limit}
                    yield Violation("bends", message, (), (curve[:2],), curve[2][limit], (), index, details)


def bent_edges(document: Document, sheets: Sequence[Drawn]) -> Iterator[Violation]:
    for sheet in sheets:
        for index, bit in sheet.bits.items():
            limit = document.graphs[index].max_bent_edges
            bent = [] if limit is None else [curve for curve in sheet.bent if sheet.curves[curve] & bit]
            if limit is not None and len(bent) > limit:
                message = (
                    f"{len(bent)} edge{'s bend' if len(bent) > 1 else ' bends'}, and at most {limit} may"
                )
                edges = tuple(curve[:2] for curve in bent)
                details = {"bent_edges": len(bent), "max_bent_edges": limit}
                yield Violation("bent-edges", message, (), edges, bent[limit][2][0], (), index, details)


def grid(document: Document, sheets: Sequence[Drawn]) -> Iterator[Violation]:
    if document.grid is None:
        return
    for number, sheet in enumerate(sheets):
        graph = number if len(sheets) > 1 else None
        if sheet.grid is None:
            yield from _off_grid(sheet, graph)
        elif sheet.grid[0] > document.grid[0] or sheet.grid[1] > document.grid[1]:
            message = (
                f"the drawing spans {size_text(sheet.grid)} grid lines, more than {size_text(document.grid)}"
            )
            yield Violation(
                "grid", message, graph=graph, details={"spans": sheet.grid, "grid": document.grid}
            )


def _off_grid(sheet: Drawn, graph: int | None) -> Iterator[Violation]:
    for name, point in sheet.points.items():
        if not all(map(is_integer, point)):
            message = f"vertex {vertex_name(name)} at {format_point(point)} is not an integer point"
            yield Violation("grid", message, (name,), point=point, graph=graph)
    for curve in sheet.bent:
        for point in curve[2]:
            if not all(map(is_integer, point)):
                message = f"the bend {format_point(point)} of edge {edge_name(curve)} is not an integer point"
                yield Violation("grid", message, edges=(curve[:2],), point=point, graph=graph)


def fixed_edges(document: Document, sheets: Sequence[Drawn]) -> Iterator[Violation]:
    if not document.fixed_edges:
        return
    listings: dict[tuple[str, str], list[tuple[Drawn, Curve]]] = {}
    for sheet in sheets:
        for curve in sheet.curves:
            listings.setdefault(curve[:2], []).append((sheet, curve))
    for (u, v), copies in listings.items():
        if len(copies) > 1:
            graphs = {index for s, curve in copies for index, bit in s.bits.items() if s.curves[curve] & bit}
            paths = {(sheet.points[u], curve[2], sheet.points[v]) for sheet, curve in copies}
            if len(graphs) > 1 and len(paths) > 1:
                message = f"edge {edge_name(copies[0][1])}, of several graphs, is drawn in {len(paths)} ways"
                yield Violation("fixed-edges", message, edges=((u, v),))


def levels(document: Document, sheets: Sequence[Drawn]) -> Iterator[Violation]:
    if document.kind != "matched":
        return
    first, second = (sheet.points for sheet in sheets)
    for name, point in first.items():
        if point[1] != second[name][1]:
            places = f"{format_point(point)} and {format_point(second[name])}"
            message = f"vertex {vertex_name(name)} is on two levels: at {places}"
            yield Violation("levels", message, (name,), point=point, graph=0)
    reported = set()
    for index, points in enumerate((first, second)):
        holder: dict[Number, str] = {}
        for name in sorted(points):
            other = holder.setdefault(points[name][1], name)
            if other != name and (other, name) not in reported:
                reported.add((other, name))
                where = format_point(points[name])
                message = f"vertices {vertex_name(other)} and {vertex_name(name)} share the level of {where}"
                yield Violation("levels", message, (other, name), point=points[name], graph=index)


def size_text(size: tuple[int, int]) -> str:
    return f"{describe_value(size[0])} x {describe_value(size[1])}"


RULES = (bends, bent_edges, grid, fixed_edges, levels)
