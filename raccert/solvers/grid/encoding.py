"""Which instances of the checker's families on a grid go to the SAT solver."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, permutations, product

from raccert.checkers.refutations.clauses import Instance
from raccert.checkers.refutations.grid import Placements
from raccert.checkers.refutations.grid.board import MOST_GROUPS, Board
from raccert.checkers.refutations.grid.lattice import Lattice, determinant, has_smaller_angle
from raccert.checkers.refutations.routes import Route
from raccert.model import Document
from raccert.model.conditions import CrossingRules, pair

Crossing = tuple[int, int, int, int]


def groups_for(problem: Document, routes: Sequence[Route]) -> list[list[int]]:
    """All links, then the sets of links that share a ban on crossing: each graph's, and the uncrossed ones."""
    links = [route for route in routes for _ in range((route.max_bends or 0) + 1)]
    groups = [list(range(len(links)))]
    if problem.kind == "simultaneous":
        for graph in range(min(len(problem.graphs), MOST_GROUPS - 2)):
            groups.append([link for link, route in enumerate(links) if graph in route.graphs])
    uncrossed = CrossingRules(problem).uncrossed
    groups.append([link for link, route in enumerate(links) if route.edge in uncrossed])
    return [groups[0], *filter(None, groups[1:])]


def axioms(theory: Placements) -> Iterator[Instance]:
    board = theory.board
    yield from _nodes(board)
    yield from _symmetry(theory)
    yield from _pins(board)
    yield from _rotations(board)
    yield from _hull(board)
    yield from _segments(board)
    for number, counter in enumerate(board.counters):
        yield from (("count", number, *arguments) for arguments in counter.arguments())


def _nodes(board: Board) -> Iterator[Instance]:
    points = range(len(board.lattice.points))
    for node in range(board.nodes):
        yield "somewhere", node
        yield from (("once", node, p, q) for p, q in combinations(points, 2))
        yield from (("takes", node, p) for p in points)
        yield from (("apart", other, node, p) for other in range(node) for p in points)
        if node in board.after:
            yield from (("spare", node, p) for p in points)
            if board.after[node] in board.after:
                yield "spares-last", node
    if board.nodes:
        yield from (("margin", 0), ("margin", 1))


def _symmetry(theory: Placements) -> Iterator[Instance]:
    lattice = theory.board.lattice
    points = range(len(lattice.points))
    for number, images in enumerate(theory.permutations):
        if number:
            yield from (("least", number, p) for p in points)
        if images and (not number or images[0]):
            for q in points:
                earliest, reflection = min((lattice.reflected(q, r), r) for r in range(theory.sizes["r"]))
                yield from (("reflected", number, reflection, p, q) for p in points[earliest + 1 :])


def _segments(board: Board) -> Iterator[Instance]:
    lattice = board.lattice
    points = range(len(lattice.points))
    listed = range(len(board.links), len(board.groups))
    everything = listed[0]
    bans = [(a, b) for a in listed for b in listed if board.never_cross(a, b)]
    pairs = _pairs_to_follow(board, bans)
    followed = sorted({link for two in pairs for link in two})
    for group in (*listed, *followed):
        for link in board.groups[group]:
            yield from (("joins", group, link, p, q) for p, q in permutations(points, 2))
    for p, q in combinations(points, 2):
        yield from (("clear", everything, p, q, r) for r in range(p + 1, q) if lattice.is_inside(p, q, r))
    hitting = sorted({one for one, _ in pairs})
    for p, q, r, s in _crossings(lattice):
        is_slanted = board.problem.right_angles and not lattice.are_perpendicular(p, q, r, s)
        if is_slanted or (everything, everything) in bans:
            yield "conflict", everything, p, q, everything, r, s
            continue
        yield from (("conflict", a, p, q, b, r, s) for a, b in bans)
        for link in hitting:
            yield from (("hits", link, p, q, r, s), ("hits", link, r, s, p, q))
    for one, other in pairs:
        yield from (("meets", one, other, p, q) for p, q in combinations(points, 2))
        if board.never_cross(one, other):
            yield "forbidden", one, other
    yield from _required_crossings(board)


def _pairs_to_follow(board: Board, bans: Sequence[tuple[int, int]]) -> list[tuple[int, int]]:
    """The pairs of links whose crossings are counted, or forbidden in a way that no two groups cover."""
    covered = {two for a, b in bans for two in product(board.groups[a], board.groups[b])}
    return [
        (one, other)
        for one, other in combinations(range(len(board.links)), 2)
        if (one, other) not in covered
        and len({*board.links[one][1:], *board.links[other][1:]}) == 4
        and (board.problem.max_crossings is not None or board.never_cross(one, other))
    ]


def _crossings(lattice: Lattice) -> Iterator[Crossing]:
    """Each pair of crossing segments once, with p the first of the four points."""
    count = len(lattice.points)
    for p, q in combinations(range(count), 2):
        turns = [(lattice.turn(p, q, r), r) for r in range(p + 1, count)]
        sides = [r for turn, r in turns if turn > 0], [r for turn, r in turns if turn < 0]
        yield from (
            (p, q, r, s) for r, s in product(*sides) if lattice.turn(r, s, q) > 0 > lattice.turn(r, s, p)
        )


def _required_crossings(board: Board) -> Iterator[Instance]:
    for edges in sorted(board.drawn.rules.required):
        first, second = (board.links_of.get(edge, ()) for edge in edges)
        if first and second and all(board.links[links[0]].route.is_only for links in (first, second)):
            yield "must", first[0], second[0]
            for one, other, *ends in product(first, second, *[range(len(board.lattice.points))] * 3):
                yield "across", one, other, *ends


def _pins(board: Board) -> Iterator[Instance]:
    pinned = [v for v, name in enumerate(board.drawn.names) if name in (board.problem.pins or ())]
    for a, b in permutations(pinned, 2):
        yield from (("pin", a, b, p) for p in range(len(board.lattice.points)))


def _rotations(board: Board) -> Iterator[Instance]:
    names, directions = board.drawn.names, board.lattice.directions
    descents = [
        (directions[a], directions[b]) for a, b in permutations(directions, 2) if has_smaller_angle(b, a)
    ]
    for name, order in (board.problem.rotation or {}).items():
        a, neighbours = names.index(name), [names.index(other) for other in order]
        if len(order) < 3:
            continue
        for b in neighbours:
            for link in board.links_of.get(pair(name, names[b]), ()):
                yield from (
                    ("leaves", a, link, *ends) for ends in permutations(range(len(board.lattice.points)), 2)
                )
            yield from (("descent", a, b, *two) for two in descents)
        yield from (("one-descent", a, b, c) for b, c in combinations(neighbours, 2))


def _hull(board: Board) -> Iterator[Instance]:
    lattice = board.lattice
    for a in map(board.drawn.names.index, board.problem.hull or ()):
        yield "corner", a
        for p, q in permutations(range(len(lattice.points)), 2):
            for vector, direction in lattice.directions.items():
                if determinant(vector, lattice.vector(p, q)) <= 0 and lattice.direction(p, q) != direction:
                    yield "outside", a, direction, p, q
