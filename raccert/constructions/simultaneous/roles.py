"""From a problem to the input of an algorithm, and from its layout back to a certificate."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from raccert.constructions.base import Construction, Options
from raccert.constructions.simultaneous.grid_drawing import GridDrawing, Routes
from raccert.errors import NotApplicable
from raccert.graphs.adjacency import Neighbours, neighbours
from raccert.graphs.classes import as_matching, describe
from raccert.graphs.planarity import is_planar, why_not_planar
from raccert.model import Document, Edge, Graph


@dataclass(frozen=True)
class Role:
    """One graph of a theorem."""

    needs: str
    recognise: Callable[[Neighbours], Any]  # the structure that the algorithm takes, or None
    bends: int


MATCHING = Role("a matching", as_matching, 0)


class OutsideClass(NotApplicable):
    """Graphs outside a construction's class. The message costs a planarity test, so it waits for a reader.

    Its arguments are the problem, the graph at fault or None for their number, and what is needed instead.
    """

    def __str__(self) -> str:
        problem, outsider, needs = self.args
        for index, graph in enumerate(problem.graphs):
            if not is_planar(graph):
                return f"{label(problem, index)} {why_not_planar(graph)}"
        if outsider is None:
            return f"it draws {needs} graphs, and the problem has {len(problem.graphs)}"
        return f"{label(problem, outsider)} is {describe(problem.graphs[outsider])}, not {needs}"

    def __repr__(self) -> str:
        return f"OutsideClass({str(self)!r})"


def label(problem: Document, graph: int) -> str:
    return f"graph {problem.graphs[graph].name or graph + 1}"


class Instance:
    """A problem with its vertices numbered."""

    def __init__(self, problem: Document) -> None:
        self.problem = problem
        self.index: dict[str, int] = {}
        index, number = self.index, self.index.setdefault
        self.ends = [
            [(number(u, len(index)), number(v, len(index))) for u, v, _ in graph.edges]
            for graph in problem.graphs
        ]
        for graph in problem.graphs:
            for name in graph.vertices:
                number(name, len(index))
        self.names = list(index)

    def around(self, graph: int) -> Neighbours:
        around = neighbours(len(self.names), self.ends[graph])
        for near in around:
            if len(set(near)) < len(near):  # an edge is listed twice
                near[:] = dict.fromkeys(near)
        return around

    def require_graphs(self, least: int, most: int) -> None:
        if not least <= len(self.problem.graphs) <= most:
            raise OutsideClass(self.problem, None, least if least == most else f"{least} to {most}")

    def certificate(self, layout: GridDrawing, bends: Sequence[int]) -> Document:
        """The drawing with the theorem's claims. `layout.routes` and `bends` follow the problem's graphs."""
        parts = zip(self.problem.graphs, self.ends, layout.routes, bends, strict=True)
        return replace(
            self.problem,
            graphs=tuple(_routed(*part) for part in parts),
            points=dict(zip(self.names, layout.points, strict=True)),
            grid=(max(layout.grid[0], 1), max(layout.grid[1], 1)),
            fixed_edges=layout.fixed_edges,
            refutation=None,
        )


def _routed(graph: Graph, ends: list[tuple[int, int]], routes: Routes, bends: int) -> Graph:
    edges = tuple(
        Edge(u, v, routes.get(pair) or routes.get(pair[::-1], ())[::-1])
        for (u, v, _), pair in zip(graph.edges, ends)
    )
    return replace(graph, edges=edges, max_bends=bends)


def pair_construction(
    name: str, roles: tuple[Role, Role], draw: Callable[..., GridDrawing], *, grid: str, source: str
) -> Construction:
    """The construction that gives the two roles to a problem's graphs, in either order, and calls `draw`.

    `draw` gets the number of vertices and the two recognised structures.
    """

    def build(problem: Document, options: Options) -> Document:
        instance = Instance(problem)
        instance.require_graphs(2, 2)
        structures, swapped = _cast(instance, roles)
        layout = draw(len(instance.names), *structures)
        del structures  # the certificate needs the memory
        step = -1 if swapped else 1
        bends = [role.bends for role in roles[::step]]
        return instance.certificate(replace(layout, routes=layout.routes[::step]), bends)

    first, second = roles
    takes = f"two graphs, each {first.needs}" if first == second else f"{first.needs}, and {second.needs}"
    return Construction(name, ("simultaneous",), takes, (first.bends, second.bends), grid, source, build)


def _cast(instance: Instance, roles: tuple[Role, Role]) -> tuple[list[Any], bool]:
    """The structure for each role, and whether the second graph has the first role."""
    around = [instance.around(0), instance.around(1)]

    def exceeded_limits(order: tuple[int, int]) -> int:
        limits = map(instance.problem.bend_limit, order)
        return sum(limit is not None and limit < role.bends for limit, role in zip(limits, roles))

    misfits = []
    for order in sorted([(0, 1)] if roles[0] == roles[1] else [(0, 1), (1, 0)], key=exceeded_limits):
        structures: list[Any] = []
        for graph, role in zip(order[::-1], roles[::-1]):  # the second role is the quicker to refuse
            if (structure := role.recognise(around[graph])) is None:
                misfits.append((len(structures), graph, role.needs))
                break
            structures.insert(0, structure)
        else:
            return structures, order == (1, 0)
    _, graph, needs = max(misfits, key=lambda outsider: outsider[0])
    raise OutsideClass(instance.problem, graph, needs)
