"""Problems and certificates as plain values."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import chain
from operator import itemgetter
from typing import Any, NamedTuple, TypeAlias

from raccert import hooks
from raccert.numbers import Point

KINDS = ("planar", "rac", "simultaneous", "matched", "dual")

Pair: TypeAlias = tuple[str, str]  # an edge by its ends
EdgePair: TypeAlias = tuple[Pair, Pair]


class Edge(NamedTuple):
    """An edge, with its bends in order from u to v."""

    u: str
    v: str
    bends: tuple[Point, ...] = ()


@dataclass(frozen=True)
class Graph:
    """One graph of a document. `vertices` is completed with the ends of the edges, which come first."""

    edges: tuple[Edge, ...]
    vertices: tuple[str, ...] = ()
    name: str | None = None
    max_bends: int | None = None
    points: Mapping[str, Point] | None = None  # only in kind matched, where each graph has its own sheet
    max_bent_edges: int | None = None

    def __post_init__(self) -> None:
        names = dict.fromkeys(chain(chain.from_iterable(map(itemgetter(0, 1), self.edges)), self.vertices))
        object.__setattr__(self, "vertices", tuple(names))

    @classmethod
    def of(cls, pairs: Iterable[Iterable[object]], vertices: Iterable[object] = (), **fields: Any) -> Graph:
        """A graph without bends, from pairs of names of any type."""
        edges = tuple(Edge(str(u), str(v)) for u, v in pairs)
        return cls(edges, tuple(map(str, vertices)), **fields)

    def pairs(self) -> list[tuple[str, str]]:
        """The simple graph underneath: each pair of adjacent vertices once, the smaller name first."""
        return list(dict.fromkeys((u, v) if u < v else (v, u) for u, v, _ in self.edges))


@dataclass(frozen=True)
class Document:
    """A problem, or with `points` or a `refutation` a certificate. The fields are the keys of the file."""

    kind: str
    graphs: tuple[Graph, ...]
    points: Mapping[str, Point] | None = None
    grid: tuple[int, int] | None = None
    right_angles: bool = True
    fixed_edges: bool = False
    outer_vertex: bool = False
    faces: tuple[tuple[str, ...], ...] | None = None
    refutation: Mapping[str, Any] | None = None
    meta: Any = None
    pins: Mapping[str, Point] | None = None
    rotation: Mapping[str, tuple[str, ...]] | None = None
    hull: tuple[str, ...] | None = None
    max_crossings: int | None = None
    uncrossed: tuple[Pair, ...] | None = None
    must_cross: tuple[EdgePair, ...] | None = None
    may_cross: tuple[EdgePair, ...] | None = None  # empty allows no crossing but those of must_cross

    @property
    def vertices(self) -> tuple[str, ...]:
        """The vertices of all graphs, each once."""
        return tuple(dict.fromkeys(v for graph in self.graphs for v in graph.vertices))

    @property
    def has_fixed_primal(self) -> bool:
        """Whether this is a dual problem, or its refutation, that pins the primal drawing."""
        return self.kind == "dual" and len(self.graphs) == 1 and self.points is not None

    @property
    def is_drawing(self) -> bool:
        if self.kind == "matched":
            return any(graph.points is not None for graph in self.graphs)
        return self.points is not None and not self.has_fixed_primal

    @property
    def is_straight(self) -> bool:
        """Whether the claim allows no bend at all."""
        return self.kind == "matched" or all(self.bend_limit(i) == 0 for i in range(len(self.graphs)))

    def bend_limit(self, index: int) -> int | None:
        """The most bends that an edge of the graph at `index` may have; None for no limit."""
        if self.kind != "dual" and self.graphs[index].max_bent_edges == 0:
            return 0
        return self.stated_bend_limit(index)

    def stated_bend_limit(self, index: int) -> int | None:
        """The same, whatever max_bent_edges says."""
        if self.kind == "matched":
            return 0
        binding = (0, index) if self.kind == "dual" else (index,)
        limits = [self.graphs[i].max_bends for i in binding]
        return min((limit for limit in limits if limit is not None), default=None)

    def problem(self) -> Document:
        """The same claim without the evidence. A fixed primal is part of the claim, and stays."""
        if self.has_fixed_primal:
            return replace(self, refutation=None)
        graphs = self.graphs[:1] if self.kind == "dual" else self.graphs
        bare = tuple(replace(g, edges=tuple(Edge(u, v) for u, v, _ in g.edges), points=None) for g in graphs)
        return replace(self, graphs=bare, points=None, refutation=None)

    def to_networkx(self) -> list[Any]:
        """A networkx graph for each graph, with exact `pos` and `bends`. `check` takes the list back.

        A graph is directed only if an edge has several bends, and a multigraph only if it lists an edge twice.

        >>> drawing = Document("rac", (Graph.of(["ab"]),), {"a": (0, 0), "b": (2, 1)})
        >>> dict(drawing.to_networkx()[0].nodes(data="pos"))
        {'a': (0, 0), 'b': (2, 1)}
        """
        return hooks.networkx_graphs_of(self)

    def _repr_svg_(self) -> str | None:
        return hooks.picture_of(self)
