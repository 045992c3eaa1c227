"""The built-in families, each problem once up to isomorphism."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from raccert.census.families.cubic import cubic_graphs
from raccert.census.families.graphs import all_graphs, connected_planar_graphs
from raccert.census.families.pairs import trees_with_matchings, triangulation_pairs, wheels_with_matchings
from raccert.errors import InputError
from raccert.graphs.canonical import Layers
from raccert.model import Document, Graph


@dataclass(frozen=True)
class Family:
    kind: str
    graph_names: tuple[str | None, ...]
    sizes: range  # the numbers of vertices; past the last, the family is too large to list here
    members: Callable[[int], Iterable[Layers]]


FAMILIES = {
    "graphs": Family("rac", (None,), range(1, 12), lambda n: zip(all_graphs(n))),
    "cubic": Family("rac", (None,), range(4, 23), lambda n: zip(cubic_graphs(n))),
    "wheel-matching": Family("simultaneous", ("wheel", "matching"), range(4, 17), wheels_with_matchings),
    "tree-matching": Family("simultaneous", ("tree", "matching"), range(2, 14), trees_with_matchings),
    "triangulation-pairs": Family("matched", (None, None), range(3, 9), triangulation_pairs),
    "planar-dual": Family("dual", ("primal",), range(1, 12), lambda n: zip(connected_planar_graphs(n))),
}


def family_problems(name: str, fewest: int, most: int) -> Iterator[Document]:
    """The members with `fewest` to `most` vertices, smaller ones first, with no limit on bends."""
    if name not in FAMILIES:
        raise InputError(f"there is no family {name!r}; choose one of {', '.join(FAMILIES)}")
    family = FAMILIES[name]
    if most not in family.sizes:
        raise InputError(
            f"family {name} has {family.sizes[0]} to {family.sizes[-1]} vertices, not {most}; "
            "for larger graphs, pipe a generator's output into raccert census -"
        )
    return (
        Document(
            family.kind,
            tuple(Graph.of(edges, range(n), name=label) for edges, label in zip(layers, family.graph_names)),
        )
        for n in range(max(fewest, family.sizes[0]), most + 1)
        for layers in family.members(n)
    )
