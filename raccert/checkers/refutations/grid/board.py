"""What is placed on the grid: nodes, which are vertices and bends, and the links between them.

A route that may have k bends has k bend nodes and k + 1 links. Its true bends come first; the spare nodes sit on
its last vertex, and the links between them have no length.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, cached_property
from itertools import combinations, pairwise
from typing import NamedTuple

from raccert.checkers.refutations.cardinality import AtMost
from raccert.checkers.refutations.clauses import Literal
from raccert.checkers.refutations.evidence import ProofError, index, items
from raccert.checkers.refutations.grid.lattice import Lattice
from raccert.checkers.refutations.routes import Route, Routes

MOST_POINTS = 256
MOST_LINKS = 512
MOST_GROUPS = 16


class Link(NamedTuple):
    route: Route
    tail: int
    head: int


def at(node: int, p: int, holds: bool = True) -> Literal:
    return ("at", node, p), holds


def bent(node: int, holds: bool = True) -> Literal:
    """The bend node is a true bend."""
    return ("bent", node), holds


def taken(p: int, holds: bool = True) -> Literal:
    """Some node is at p."""
    return ("taken", p), holds


def segment(group: int, p: int, q: int, holds: bool = True) -> Literal:
    """A link of the group joins the different points p and q."""
    return ("segment", group, min(p, q), max(p, q)), holds


def meet(one: int, other: int, holds: bool = True) -> Literal:
    """The two links cross."""
    return ("meet", min(one, other), max(one, other)), holds


class Board:
    """Group i is link i alone; the groups that the refutation lists come after those."""

    def __init__(self, drawn: Routes, groups: object) -> None:
        self.drawn, self.problem = drawn, drawn.problem
        if self.problem.grid is None:
            raise ProofError("this method holds on a grid only, and the problem has none")
        if self.problem.grid[0] * self.problem.grid[1] > MOST_POINTS:
            raise ProofError(f"this method takes a grid of at most {MOST_POINTS} points")
        self.lattice = Lattice(*self.problem.grid)
        self.vertices = self.nodes = len(drawn.names)
        self.links: list[Link] = []
        self.links_of: dict[tuple[str, str], range] = {}
        for route in drawn.routes:
            self._add(route)
        self.after = {link.tail: link.head for link in self.links if link.tail >= self.vertices}
        self.groups: list[Sequence[int]] = [[link] for link in range(len(self.links))]
        for group in items(groups, "groups"):
            self.groups.append(
                sorted({index(link, "a link", len(self.links)) for link in items(group, "a group")})
            )
        if len(self.groups) > len(self.links) + MOST_GROUPS:
            raise ProofError(f"the limit is {MOST_GROUPS} groups")
        self.never_cross = cache(self._never_cross)

    def _add(self, route: Route) -> None:
        if route.edge in self.links_of:
            raise ProofError("an edge is listed twice")
        if route.max_bends is None or len(self.links) + route.max_bends >= MOST_LINKS:
            raise ProofError(
                f"the edges need limits on their bends, and at most {MOST_LINKS} segments in all"
            )
        nodes = [route.u, *range(self.nodes, self.nodes + route.max_bends), route.v]
        self.nodes += route.max_bends
        self.links_of[route.edge] = range(len(self.links), len(self.links) + route.max_bends + 1)
        self.links += [Link(route, tail, head) for tail, head in pairwise(nodes)]

    def _never_cross(self, one: int, other: int) -> bool:
        """Whether no link of one group may cross a link of the other."""
        first, second = ({self.links[link].route for link in self.groups[group]} for group in (one, other))
        return all(a == b or self.drawn.forbidding(a, b) for a in first for b in second)

    def unless_spare(self, *nodes: int) -> list[Literal]:
        return [bent(node, False) for node in nodes if node >= self.vertices]

    @cached_property
    def counters(self) -> list[AtMost]:
        """Of crossings, then of the bent edges of each graph, where the problem limits them."""
        limits: list[tuple[list[Literal], int]] = []
        if self.problem.max_crossings is not None:
            pairs = combinations(range(len(self.links)), 2)
            limits.append(([meet(*two) for two in pairs if self.can_cross(*two)], self.problem.max_crossings))
        firsts = [link for link in self.links if link.tail < self.vertices <= link.head]
        for place, graph in enumerate(self.problem.graphs):
            if graph.max_bent_edges is not None:
                own = [bent(link.head) for link in firsts if place in link.route.graphs]
                limits.append((own, graph.max_bent_edges))
        return [AtMost(number, statements, most) for number, (statements, most) in enumerate(limits)]

    def can_cross(self, one: int, other: int) -> bool:
        return len({*self.links[one][1:], *self.links[other][1:]}) == 4 and not self.never_cross(one, other)
