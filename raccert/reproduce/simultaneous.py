"""The simultaneous drawings of Argyriou et al. (JGAA 2013, section 4) and Bekos et al. (JGAA 2016)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise

from raccert.model import Document, Graph
from raccert.reproduce.result import PaperResult, Promise

Pairs = list[tuple[int, int]]

N = 12
VERTICES = range(1, N + 1)
SHUFFLED = (1, 8, 3, 11, 6, 7, 2, 10, 4, 12, 9, 5)


def path(order: Iterable[int]) -> Pairs:
    return list(pairwise(order))


def cycle(order: Sequence[int]) -> Pairs:
    return path([*order, order[0]])


def shuffled(edges: Pairs) -> Pairs:
    return [(SHUFFLED[u - 1], SHUFFLED[v - 1]) for u, v in edges]


DISJOINT = [(1, 5), (2, 9), (3, 7), (4, 11), (6, 12), (8, 10)]
SHARING = [(1, 5), (2, 9), (3, 4), (6, 7), (8, 11), (10, 12)]
TREE = [(v // 2, v) for v in VERTICES[1:]]
CATERPILLAR = [*path([1, 4, 7, 10]), *((v, v + leg) for v in (1, 4, 7, 10) for leg in (1, 2))]
WHEEL = [*cycle(VERTICES[1:]), *((1, v) for v in VERTICES[1:])]
OUTERPATH = [*cycle(VERTICES), *path([2, 12, 3, 9, 5, 8, 6]), (3, 11), (3, 10), (4, 9)]
OUTERPLANAR = [*cycle(VERTICES), *cycle(VERTICES[::2]), *cycle(VERTICES[::4])]
DOUBLE_WHEEL = [*cycle(VERTICES[2:]), *((hub, v) for hub in (1, 2) for v in VERTICES[2:])]
# The Goldner-Harary graph, the smallest triangulation without a Hamiltonian cycle.
GOLDNER_HARARY = [
    *cycle([1, 2, 3]),
    *((apex, v) for apex in (4, 5) for v in (1, 2, 3)),
    *((3 * apex - 7 + u, w) for apex in (4, 5) for u, v in cycle([1, 2, 3]) for w in (u, v, apex)),
]


def _result(
    slug: str, source: str, method: str, statement: str, promise: Promise, **graphs: Pairs
) -> PaperResult:
    def problem() -> Document:
        named = tuple(Graph.of(edges, name=name) for name, edges in graphs.items())
        return Document("simultaneous", named, right_angles=not method.endswith("-any-angle"))

    return PaperResult(slug, source, statement, problem, method, promise)


RESULTS: tuple[PaperResult, ...] = (
    _result(
        "path-matching",
        "Argyriou et al., Theorem 2",
        "path-matching",
        "A path and a perfect matching that share no edge need no bend.",
        Promise((0, 0), "(n/2+1) x n/2"),
        path=path(VERTICES),
        matching=DISJOINT,
    ),
    _result(
        "path-matching-shared",
        "Argyriou et al., Theorems 3 and 6",
        "path-matching",
        "A path and any matching need no bend.",
        Promise((0, 0), "n x n/2"),
        path=path(VERTICES),
        matching=SHARING[:-1],
    ),
    _result(
        "cycle-matching",
        "Argyriou et al., Theorem 4",
        "cycle-matching",
        "A cycle and a perfect matching that share no edge need no bend.",
        Promise((0, 0), "(n+2) x (n+2)"),
        cycle=cycle(VERTICES),
        matching=DISJOINT,
    ),
    _result(
        "cycle-matching-shared",
        "Argyriou et al., Theorems 5 and 7",
        "cycle-matching",
        "A cycle and any matching, even one that leaves the cycle, need no bend.",
        Promise((0, 0), "3n/2 x 3n/2"),
        cycle=cycle(VERTICES[:-1]),
        matching=SHARING,
    ),
    _result(
        "two-paths",
        "Bekos et al., Lemma 2",
        "two-paths",
        "Two paths need at most one bend per edge, with fixed edges.",
        Promise((1, 1), "2n x 2n", fixed_edges=True),
        first=path(VERTICES),
        second=path(SHUFFLED),
    ),
    _result(
        "two-cycles",
        "Bekos et al., Theorem 3",
        "two-cycles",
        "Two cycles need at most one bend per edge, with fixed edges.",
        Promise((1, 1), "2n x 2n", fixed_edges=True),
        first=cycle(VERTICES),
        second=cycle(SHUFFLED),
    ),
    _result(
        "caterpillar-cycle",
        "Bekos et al., Theorem 4",
        "caterpillar-cycle",
        "A caterpillar and a cycle need at most one bend per edge, with fixed edges.",
        Promise((1, 1), "(2n-1) x 2n", fixed_edges=True),
        caterpillar=CATERPILLAR,
        cycle=cycle(SHUFFLED),
    ),
    _result(
        "four-matchings",
        "Bekos et al., Theorem 5",
        "four-matchings",
        "Four matchings need at most one bend per edge.",
        Promise((1, 1, 1, 1), "2n x 2n"),
        first=path(VERTICES)[::2],
        second=DISJOINT,
        third=path(SHUFFLED)[::2],
        fourth=shuffled(SHARING),
    ),
    _result(
        "tree-matching",
        "Bekos et al., Theorem 6",
        "tree-matching",
        "A tree needs at most one bend per edge beside a straight matching, with fixed edges.",
        Promise((1, 0), "n x (n-1)", fixed_edges=True),
        tree=TREE,
        matching=DISJOINT,
    ),
    _result(
        "wheel-matching",
        "Bekos et al., Theorem 7",
        "wheel-matching",
        "A wheel needs at most two bends per edge beside a straight matching, with fixed edges.",
        Promise((2, 0), "(1.5n-1) x (n+2)", fixed_edges=True),
        wheel=WHEEL,
        matching=DISJOINT,
    ),
    _result(
        "outerpath-matching",
        "Bekos et al., Theorem 8",
        "outerpath-matching",
        "An outerpath needs at most two bends per edge and a matching one, with fixed edges.",
        Promise((2, 1), "(3n-2) x (2n-1)", fixed_edges=True),
        outerpath=OUTERPATH,
        matching=[(1, 5), (2, 9), (3, 11), (4, 12), (6, 7), (8, 10)],
    ),
    _result(
        "two-outerplanar",
        "Bekos et al., Theorem 2",
        "two-outerplanar",
        "Two outerplanar graphs need at most three bends per edge.",
        Promise((3, 3), "(7n-10) x (7n-10)"),
        first=OUTERPLANAR,
        second=shuffled(OUTERPLANAR),
    ),
    _result(
        "two-subhamiltonian",
        "Bekos et al., Corollary 1",
        "two-subhamiltonian",
        "Two subhamiltonian graphs need at most four bends per edge.",
        Promise((4, 4), "(11n-20) x (11n-20)", remark="by the paper's own count; it prints 11n-32"),
        first=DOUBLE_WHEEL,
        second=shuffled(WHEEL),
    ),
    _result(
        "two-planar",
        "Bekos et al., Theorem 1",
        "two-planar",
        "Any two planar graphs need at most six bends per edge.",
        Promise((6, 6), "(14n-26) x (14n-26)"),
        first=GOLDNER_HARARY,
        second=shuffled(GOLDNER_HARARY),
    ),
    _result(
        "three-matchings",
        "A question of Argyriou et al., with our own answer",
        "three-matchings",
        "Three matchings need no bend.",
        Promise((0, 0, 0), "6n x 6n"),
        first=DISJOINT,
        second=path(VERTICES)[::2],
        third=path(SHUFFLED)[::2],
    ),
    _result(
        "two-paths-any-angle",
        "Brass et al., with our own coordinates and bound",
        "two-paths-any-angle",
        "Two paths need no bend if crossings may have any angle.",
        Promise((0, 0), "n x n"),
        first=path(VERTICES),
        second=path(SHUFFLED),
    ),
    _result(
        "two-cycles-any-angle",
        "Brass et al., with our own coordinates and bound",
        "two-cycles-any-angle",
        "Two cycles need no bend if crossings may have any angle.",
        Promise((0, 0), "(4n-3) x (4n-3)"),
        first=cycle(VERTICES),
        second=cycle(SHUFFLED),
    ),
    _result(
        "two-caterpillars-any-angle",
        "Brass et al., with our own coordinates and bound",
        "two-caterpillars-any-angle",
        "Two caterpillars need no bend if crossings may have any angle.",
        Promise((0, 0), "n x 2n^2"),
        first=CATERPILLAR,
        second=shuffled(CATERPILLAR),
    ),
)
