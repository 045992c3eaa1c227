"""What a problem's conditions add to the search for a refutation: axioms, and vertices worth looking at."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, combinations, permutations, product

from raccert.checkers.refutations.claims import StraightEdges
from raccert.checkers.refutations.clauses import Instance
from raccert.checkers.refutations.evidence import ProofError
from raccert.checkers.refutations.straight import Theory
from raccert.checkers.refutations.straight.conditions import are_disjoint, half_plane, has_foot_inside
from raccert.graphs.planarity import to_networkx
from raccert.model import Document, Graph
from raccert.model.conditions import CONDITIONS, stated
from raccert.solvers.straight.encoding import possible_crossings
from raccert.solvers.subgraphs import straight_pairs

_MOST_COUNTED = 40  # a counter has two clauses for each pair of edges and each crossing allowed
_MOST_HALF_PLANES = 72  # for one vertex, if all triples of them are to be tried
_SIZES = (8, 12, 16, 20)


def condition_axioms(theory: Theory) -> Iterator[Instance]:
    """The candidates that the checker accepts, so that its tests need not be repeated here."""
    for instance in _candidates(theory):
        try:
            theory.rebuild(instance)
        except ProofError:
            continue
        yield instance


def _candidates(theory: Theory) -> Iterator[Instance]:
    claim, assumed = theory.claim, theory.claim.assumed
    crossings = possible_crossings(claim)
    for a, b, c in combinations(assumed.pins, 3):
        yield "pinned", a, b, c
        yield from (("pinned-between", *order) for order in ((a, b, c), (b, c, a), (c, a, b)))
    yield from _perpendiculars_to_pins(crossings, list(assumed.pins))
    for v in range(len(claim.names) if assumed.pins else 0):
        yield from () if v in assumed.pins else _empty_regions(claim, v)
    for a, places in assumed.rotation.items():
        yield from (("rotation", a, *three) for three in permutations(places, 3))
    for a in sorted(assumed.hull):
        others = [v for v in range(len(claim.names)) if v != a]
        yield from (("sharp", a, *two) for two in combinations(others, 2))
        for b, c, d in combinations(others, 3):
            yield from (("corner", a, b, c, d), ("corner", a, b, d, c))
    if assumed.uncrossed or assumed.allowed is not None:
        for a, b, c, d in crossings:
            yield from (("uncrossed", a, b, c, d), ("uncrossed", c, d, a, b), ("unlisted", a, b, c, d))
    for ends in sorted(sorted(map(sorted, crossing)) for crossing in assumed.required):
        yield "required", *chain(*ends)
        for one, other in permutations(ends, 2):  # without right angles, nothing else brings these in
            for order in ((*e, *f) for e in permutations(one) for f in permutations(other)):
                yield from (("sides", *order), ("convex", *order))
    if assumed.most is not None and assumed.most <= _MOST_COUNTED:
        yield from (("count", *arguments) for arguments in theory.counter.arguments())


def _perpendiculars_to_pins(crossings: Iterable[tuple[int, ...]], pins: list[int]) -> Iterator[Instance]:
    crossed: dict[
        tuple[int, int], list[tuple[int, int]]
    ] = {}  # by an edge: the pinned edges that it may cross
    for ends in crossings if pins else ():
        for a, b, c, d in (ends, (*ends[2:], *ends[:2])):
            if a in pins and b in pins:
                yield from (("unparallel", a, b, *other, c, d) for other in crossed.get((c, d), ()))
                crossed.setdefault((c, d), []).append((a, b))
                yield from (("foot", a, b, c, d), ("foot", a, b, d, c))


def _empty_regions(claim: StraightEdges, v: int) -> Iterator[Instance]:
    """Lines through two pins, and perpendiculars from the pinned neighbours of v to pinned edges."""
    pins = claim.assumed.pins
    lines = [(a, b, v) for a, b in permutations(pins, 2)]
    for (a, b), c in product(claim.graphs if claim.right_angles else (), pins):
        is_pinned = a in pins and b in pins and (c, v) in claim.graphs
        if is_pinned and claim.may_cross((a, b), (c, v)) and has_foot_inside(pins[a], pins[b], pins[c]):
            lines.append((a, b, c))
    planes = {line: half_plane(claim, v, *line) for line in lines}
    for size in (2, 3) if len(lines) <= _MOST_HALF_PLANES else (2,):
        for chosen in combinations(lines, size):
            if are_disjoint([planes[line] for line in chosen]):
                yield "nowhere", v, *chain(*chosen)


def with_conditioned_parts(problem: Document, parts: Iterable[list[str]]) -> list[list[str]]:
    """Sets of vertices that may have no drawing: those given, and ever more around the conditions.

    Under conditions, a leaf or a planar block may be what cannot be drawn.
    """
    pairs = straight_pairs(problem)
    if not pairs or set(stated(problem)).isdisjoint(CONDITIONS):
        return list(parts)
    order = _nearest_first(problem, pairs)
    if len(order) < 4:
        return []
    around = [order[:size] for size in _SIZES if size + 2 < len(order)]
    around += [order] * (len(order) <= _SIZES[-1])
    return sorted({frozenset(part): part for part in (*parts, *around)}.values(), key=len)


def _nearest_first(problem: Document, pairs: list[tuple[str, str]]) -> list[str]:
    """Greedily, the vertex that the most conditions and edges to earlier ones name. Only the first few."""
    whole = to_networkx(Graph.of(pairs, [*(problem.pins or ()), *(problem.hull or ())]))
    edges = chain(problem.uncrossed or (), *(problem.must_cross or ()))
    rotation = problem.rotation or {}
    mentions = Counter(chain(problem.pins or (), problem.hull or (), rotation, *rotation.values(), *edges))
    ties = {name: 2 * min(mentions[name], 2) for name in whole}
    order: list[str] = []
    while ties and len(order) <= _SIZES[-1] + 2:
        name = max(ties, key=lambda v: (ties[v], whole.degree(v)))
        order.append(name)
        del ties[name]
        for other in filter(ties.__contains__, whole[name]):
            ties[other] += 1
    return order
