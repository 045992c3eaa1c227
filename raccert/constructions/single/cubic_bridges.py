"""Graphs of degree 3 with bridges: each piece between bridges is drawn alone, and put close to its parent.

docs/proofs/low-degree.md has the argument. A piece has a free ray at the end of the bridge to its parent. It is
turned so that the ray points at the parent's vertex, and is made so small that it meets nothing else.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TypeAlias

from raccert.backends.budget import Budget
from raccert.constructions.base import Options
from raccert.constructions.single import cubic_layout
from raccert.constructions.single.components import (
    Component,
    ComponentDrawing,
    GridPoint,
    assemble,
    pieces_of,
)
from raccert.constructions.single.hints import out_of_time
from raccert.constructions.single.oddness import few_odd_cycles
from raccert.errors import NotApplicable
from raccert.graphs.adjacency import NONE, Neighbours, blocks, components
from raccert.model import Document

MOST_DEPTH = 200  # each level makes the coordinates longer

Places: TypeAlias = dict[int, GridPoint]

_DIRECTIONS = [(1, 0), (0, 1), (-1, 0), (0, -1)]


@dataclass(eq=False)
class _Piece:
    """A 2-edge-connected component, which may be one vertex."""

    vertices: list[int]
    neighbours: Neighbours  # by place in `vertices`
    matching: list[int] = field(default_factory=list)
    entry: int = NONE  # the vertex at the bridge to the parent
    children: list[tuple[int, _Piece]] = field(default_factory=list)  # each with the vertex that holds it


def build(problem: Document, options: Options) -> Document:
    pieces = pieces_of(problem.graphs[0], 3)
    budget = Budget.of(options.timeout)
    try:
        layouts = [ComponentDrawing(_layout(part, budget)) for part in pieces.parts]
    except TimeoutError:
        raise NotApplicable(out_of_time("2-factor with few odd cycles", options.timeout)) from None
    side = sum(2 * max(map(_length, layout.points)) + 1 for layout in layouts)
    return assemble(problem, pieces, layouts, 0, (side, side))


def _layout(part: Component, budget: Budget) -> list[GridPoint]:
    bridges = {frozenset(block) for block in blocks(part.neighbours, 0) if len(block) == 2}
    inside = [[v for v in near if frozenset((u, v)) not in bridges] for u, near in enumerate(part.neighbours)]
    pieces = []
    for group in components(inside):
        number = {v: i for i, v in enumerate(group)}
        pieces.append(_Piece(group, [[number[w] for w in inside[v]] for v in group]))
    root = _match(pieces, part, budget)
    piece_of = {v: piece for piece in pieces for v in piece.vertices}
    level = [root]
    for _ in range(MOST_DEPTH):
        for piece in level:
            for u in piece.vertices:
                for v in part.neighbours[u]:
                    if (child := piece_of[v]) not in (piece, root) and child.entry == NONE:
                        child.entry = v
                        piece.children.append((u, child))
        level = [child for piece in level for _, child in piece.children]
    if level:
        raise NotApplicable(f"a path crosses {MOST_DEPTH} bridges, which would make the coordinates too long")
    places = _draw(root)
    return [places[v] for v in range(len(part.names))]


def _match(pieces: list[_Piece], part: Component, budget: Budget) -> _Piece:
    """Gives each piece its matching, and returns the root: the one piece that may have two odd cycles."""
    root = None
    for piece in pieces:
        mate = few_odd_cycles(piece.neighbours, 1, budget) if len(piece.vertices) > 1 else [NONE]
        if mate is None and root is None:
            root, mate = piece, few_odd_cycles(piece.neighbours, 2, budget)
        if mate is None:
            name = part.names[piece.vertices[0]]
            raise NotApplicable(f"the 2-edge-connected component of vertex {name} has too many odd cycles")
        piece.matching = mate
    return root or max(pieces, key=lambda piece: len(piece.vertices))


def _draw(piece: _Piece) -> Places:
    """The piece and all below it. A piece with a parent has its entry at the origin, and its free ray to the left."""
    own = cubic_layout.draw(piece.neighbours, piece.matching)
    if piece.entry != NONE:
        entry = piece.vertices.index(piece.entry)
        x, y = own[entry]
        ray = next(d for d in _DIRECTIONS if _is_free(piece, own, entry, d))
        own = [_times((px - x, py - y), (-ray[0], ray[1])) for px, py in own]
    if not piece.children:
        return dict(zip(piece.vertices, own))
    below = [_draw(child) for _, child in piece.children]
    radius = 1 + max(_length(point) for places in below for point in places.values())
    # Seen from a vertex, an integer vector of length at most `span` is at least 1 / span from any other direction.
    span = 2 + 2 * max(map(_length, own))
    bridge = 8 * radius * span
    scale = 8 * bridge * span
    places = {v: (scale * x, scale * y) for v, (x, y) in zip(piece.vertices, own)}
    taken = {(piece.entry, (-1, 0))}
    for (u, _), inner in zip(piece.children, below):
        place = piece.vertices.index(u)
        edges = [_minus(own[w], own[place]) for w in piece.neighbours[place]]
        heading = next(
            d for d in _DIRECTIONS if (u, d) not in taken and not any(_is_along(e, d) for e in edges)
        )
        taken.add((u, heading))
        for v, (x, y) in inner.items():
            dx, dy = _times((x + bridge, y), heading)
            places[v] = places[u][0] + dx, places[u][1] + dy
    return places


def _is_free(piece: _Piece, own: list[GridPoint], start: int, direction: GridPoint) -> bool:
    """Whether the ray misses every vertex, and crosses edges only at right angles."""
    turned = [_times(_minus(point, own[start]), (direction[0], -direction[1])) for point in own]
    if any(y == 0 and x > 0 for x, y in turned):
        return False
    edges = ((turned[u], turned[v]) for u, near in enumerate(piece.neighbours) for v in near)
    return not any(ay < 0 < by and ax != bx and ax * by > bx * ay for (ax, ay), (bx, by) in edges)


def _times(a: GridPoint, b: GridPoint) -> GridPoint:
    """As complex numbers."""
    return a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]


def _minus(a: GridPoint, b: GridPoint) -> GridPoint:
    return a[0] - b[0], a[1] - b[1]


def _is_along(vector: GridPoint, direction: GridPoint) -> bool:
    x, y = _times(vector, (direction[0], -direction[1]))
    return y == 0 and x > 0


def _length(point: GridPoint) -> int:
    return abs(point[0]) + abs(point[1])
