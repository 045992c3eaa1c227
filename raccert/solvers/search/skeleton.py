"""A drawing without its coordinates: numbered points, and the segments between them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from raccert.checkers.reference import true_bends
from raccert.model import Document, Edge, Point
from raccert.model.conditions import CrossingRules, pair
from raccert.model.document import Pair


@dataclass(frozen=True)
class Strand:
    """One drawn edge, which several graphs may share."""

    path: tuple[int, ...]  # its points, from one vertex through the bends to the other
    graphs: frozenset[int]


@dataclass(frozen=True)
class Skeleton:
    """The document's vertices are the first points, in its order; the bends follow."""

    document: Document
    size: int  # the number of points
    strands: tuple[Strand, ...]
    strand_of_edge: tuple[tuple[int, ...], ...]  # for each graph, for each of its edges

    @cached_property
    def names(self) -> tuple[str, ...]:
        return self.document.vertices

    @cached_property
    def pins(self) -> dict[int, Point]:
        pins = self.document.pins or {}
        return {point: pins[name] for point, name in enumerate(self.names) if name in pins}

    @cached_property
    def strands_of(self) -> dict[Pair, list[int]]:
        """The strands that draw each edge."""
        found: dict[Pair, list[int]] = {}
        for index, strand in enumerate(self.strands):
            found.setdefault(pair(self.names[strand.path[0]], self.names[strand.path[-1]]), []).append(index)
        return found

    @cached_property
    def segments(self) -> np.ndarray:
        """The two points of each segment, strand by strand."""
        ends = [two for strand in self.strands for two in zip(strand.path, strand.path[1:])]
        return np.array(ends, dtype=np.int64).reshape(-1, 2)

    @cached_property
    def strand_of_segment(self) -> np.ndarray:
        lengths = np.array([len(strand.path) - 1 for strand in self.strands], dtype=np.int64)
        return np.repeat(np.arange(len(self.strands)), lengths)

    @cached_property
    def forbidden(self) -> np.ndarray:
        """For each two segments, whether they may not cross at any angle."""
        owner = self.strand_of_segment
        forbidden = owner[:, None] == owner[None, :]
        if self.document.kind != "rac":
            for index in range(len(self.document.graphs)):
                inside = np.array([index in strand.graphs for strand in self.strands], dtype=bool)[owner]
                forbidden |= inside[:, None] & inside[None, :]
        return forbidden | ~self._allowed_by_conditions()[np.ix_(owner, owner)]

    def _allowed_by_conditions(self) -> np.ndarray:
        """For each two strands, whether the conditions let them cross."""
        rules = CrossingRules(self.document)
        allowed = np.full((len(self.strands),) * 2, rules.allowed is None)
        for one, other in rules.allowed or ():
            rows, columns = np.ix_(self.strands_of[one], self.strands_of[other])
            allowed[rows, columns] = allowed[columns, rows] = True
        for edge in rules.uncrossed:
            allowed[self.strands_of[edge], :] = allowed[:, self.strands_of[edge]] = False
        return allowed & (rules.most != 0)

    def may_bend(self, strand: int, most: int) -> bool:
        """Whether the strand has fewer bends than `most`, and each of its graphs allows one more."""
        graphs, bends = self.strands[strand].graphs, len(self.strands[strand].path) - 2
        limits = map(self.document.bend_limit, graphs)
        is_below = all(bends < limit for limit in (most, *limits) if limit is not None)
        return is_below and (bends > 0 or all(map(self._may_bend_another, graphs)))

    def _may_bend_another(self, graph: int) -> bool:
        most = self.document.graphs[graph].max_bent_edges
        return most is None or sum(len(s.path) > 2 and graph in s.graphs for s in self.strands) < most

    def with_bend(self, segment: int) -> Skeleton:
        """The skeleton with a new last point, which splits that segment."""
        index = int(self.strand_of_segment[segment])
        path = self.strands[index].path
        cut = path.index(self.segments[segment][1])
        return self._with_path(index, (*path[:cut], self.size, *path[cut:]), self.size + 1)

    def without_bend(self, point: int) -> Skeleton:
        """The skeleton without that bend; the points after it move up by one."""
        strands = tuple(
            replace(strand, path=tuple(p - (p > point) for p in strand.path if p != point))
            for strand in self.strands
        )
        return replace(self, size=self.size - 1, strands=strands)

    def _with_path(self, index: int, path: tuple[int, ...], size: int) -> Skeleton:
        strands = list(self.strands)
        strands[index] = replace(strands[index], path=path)
        return replace(self, size=size, strands=tuple(strands))

    def drawing(self, points: Sequence[Point]) -> Document:
        """The document with its vertices and bends at these exact points."""

        def drawn(edge: Edge, strand: int) -> Edge:
            path = self.strands[strand].path
            bends = tuple(points[p] for p in path[1:-1])
            return Edge(edge.u, edge.v, bends if self.names[path[0]] == edge.u else bends[::-1])

        graphs = tuple(
            replace(graph, edges=tuple(map(drawn, graph.edges, strands)))
            for graph, strands in zip(self.document.graphs, self.strand_of_edge)
        )
        return replace(self.document, graphs=graphs, points=dict(zip(self.names, points)))


def skeleton_of_problem(problem: Document, *, share: bool = True) -> Skeleton:
    """The problem's edges, all straight. Without `share`, each graph has its own copy of a common edge."""
    return _skeleton(problem, share)[0]


def skeleton_of_drawing(drawing: Document) -> tuple[Skeleton, list[Point]]:
    """The skeleton and its points. Edges with the same ends and bends become one strand."""
    skeleton, bends = _skeleton(drawing, share=True)
    positions = drawing.points or {}
    return skeleton, [positions[name] for name in skeleton.names] + bends


def with_true_bends(drawing: Document) -> Document:
    """Without repeated points and bends that go straight on, which would become real bends when moved."""
    points = drawing.points or {}

    def reduced(edge: Edge) -> Edge:
        return edge._replace(bends=true_bends([points[edge.u], *edge.bends, points[edge.v]]))

    return replace(
        drawing, graphs=tuple(replace(g, edges=tuple(map(reduced, g.edges))) for g in drawing.graphs)
    )


def _skeleton(document: Document, share: bool) -> tuple[Skeleton, list[Point]]:
    number = {name: index for index, name in enumerate(document.vertices)}
    known: dict[object, int] = {}
    strands: list[Strand] = []
    bend_points: list[Point] = []
    strand_of_edge = []
    for index, graph in enumerate(document.graphs):
        row = []
        for edge in graph.edges:
            u, v, bends = number[edge.u], number[edge.v], edge.bends
            if u > v:
                u, v, bends = v, u, bends[::-1]
            strand = known.setdefault((u, v, bends, share or str(index)), len(strands))
            if strand == len(strands):
                first = len(number) + len(bend_points)
                strands.append(Strand((u, *range(first, first + len(bends)), v), frozenset()))
                bend_points += bends
            strands[strand] = replace(strands[strand], graphs=strands[strand].graphs | {index})
            row.append(strand)
        strand_of_edge.append(tuple(row))
    size = len(number) + len(bend_points)
    return Skeleton(document, size, tuple(strands), tuple(strand_of_edge)), bend_points
