"""The built-in families, each problem once up to isomorphism."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from raccert.census.families import graphs, pairs
from raccert.census.families.cubic import cubic_graphs
from raccert.errors import InputError
from raccert.graphs.canonical import Layers
from raccert.model import Document, Graph


@dataclass(frozen=True)
class Family:
    kind: str
    graph_names: tuple[str | None, ...]
    sizes: range  # the numbers of vertices; past the last, the family is too large to list here
    members: Callable[[int], Iterable[Layers]]


def _regular(degree: int) -> Family:
    return Family("rac", (None,), range(degree + 1, 13), lambda n: zip(graphs.regular_graphs(n, degree)))


def _simultaneous(
    names: Iterable[str | None], sizes: range, members: Callable[[int], Iterable[Layers]]
) -> Family:
    return Family("simultaneous", tuple(names), sizes, members)


# A family of spanning paths, maximal outerplanar graphs or largest matchings settles their subgraphs too.
FAMILIES = {
    "graphs": Family("rac", (None,), range(1, 12), lambda n: zip(graphs.all_graphs(n))),
    "cubic": Family("rac", (None,), range(4, 23), lambda n: zip(cubic_graphs(n))),
    "wheel-matching": Family(
        "simultaneous", ("wheel", "matching"), range(4, 17), pairs.wheels_with_matchings
    ),
    "tree-matching": Family("simultaneous", ("tree", "matching"), range(2, 14), pairs.trees_with_matchings),
    "triangulation-pairs": Family("matched", (None, None), range(3, 9), pairs.triangulation_pairs),
    "planar-dual": Family(
        "dual", ("primal",), range(1, 12), lambda n: zip(graphs.connected_planar_graphs(n))
    ),
    **{f"{degree}-regular": _regular(degree) for degree in range(4, 9)},
    "two-paths": _simultaneous(
        [None] * 2, range(2, 11), lambda n: pairs.unordered_pairs(n, [graphs.path(n)])
    ),
    "two-cycles": _simultaneous(
        [None] * 2, range(3, 11), lambda n: pairs.unordered_pairs(n, [graphs.cycle(n)])
    ),
    "two-outerplanar": _simultaneous(
        [None] * 2, range(3, 9), lambda n: pairs.unordered_pairs(n, graphs.maximal_outerplanar_graphs(n))
    ),
    "caterpillar-cycle": _simultaneous(
        ("caterpillar", "cycle"),
        range(3, 10),
        lambda n: pairs.ordered_pairs(n, graphs.caterpillars(n), [graphs.cycle(n)]),
    ),
    "outerplanar-matching": _simultaneous(
        ("outerplanar", "matching"),
        range(3, 13),
        lambda n: pairs.with_largest_matchings(n, graphs.maximal_outerplanar_graphs(n)),
    ),
    "outerpath-matching": _simultaneous(
        ("outerpath", "matching"),
        range(3, 13),
        lambda n: pairs.with_largest_matchings(n, graphs.maximal_outerpaths(n)),
    ),
    "three-matchings": _simultaneous([None] * 3, range(2, 13), lambda n: pairs.matching_tuples(n, 3)),
    "four-matchings": _simultaneous([None] * 4, range(2, 11), lambda n: pairs.matching_tuples(n, 4)),
    "triangulation-tree": Family(
        "matched",
        ("triangulation", "tree"),
        range(3, 9),
        lambda n: pairs.ordered_pairs(n, graphs.triangulations(n), graphs.trees(n)),
    ),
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
