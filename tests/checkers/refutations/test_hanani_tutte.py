from dataclasses import replace
from itertools import combinations, permutations
from random import Random

import networkx as nx
import pytest

from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.checkers.refutations import ProofError
from raccert.checkers.refutations.hanani_tutte import Parities, independent_pairs, parity_of
from raccert.checkers.refutations.routes import Routes
from raccert.model import Document, Graph
from raccert.solvers import parities
from raccert.solvers.routes import all_routes, listing
from tests.checkers.refutations.bent import bent_drawing, counted, crossings_of, route_path, with_conditions

K5 = nx.complete_graph(5)
MATCHINGS = tuple(Graph.of(zip("abc", other)) for other in permutations("xyz"))


def rac(graph, **conditions):
    return Document("rac", (Graph.of(graph.edges),), **conditions)


def refuted(problem):
    finding = parities.refute(problem, Budget.of(600)) or parities.refute_by_counting(problem, Budget.of(600))
    if finding is not None:
        verdict = verify(finding.certificate, problem=problem)
        assert verdict.answer == "not_drawable" and verdict.trusts == ()
        return finding.certificate
    return None


def test_verified_drawings_satisfy_every_clause_that_the_checker_derives():
    seen = set()
    for seed in range(60):
        chance = Random(seed)
        drawing = with_conditions(chance, bent_drawing(chance, (5, 5), chance.randint(6, 8), seed % 3))
        problem = drawing.problem()
        assert refuted(problem) is None
        drawn = Routes(problem, **listing(all_routes(problem)))
        paths = [route_path(drawing, route) for route in drawn.routes]
        pairs = independent_pairs(drawn.routes)
        sets = list(parities.odd_sets(drawn.routes, chance.sample(pairs, len(pairs)), Budget.of(600)))[:4]
        theory = Parities(
            drawn, [*sets, *(sorted({*one} ^ {*other}) for one, other in combinations(sets, 2))]
        )

        def is_true(atom, theory=theory, paths=paths):
            if atom[0] == "counted":
                return counted(theory.counter, atom, is_true)
            return crossings_of(paths[atom[1]], paths[atom[2]]) % 2 == 1

        instances = [
            ("count", *arguments) for arguments in (theory.counter.arguments() if theory.counter else ())
        ]
        for number, members in enumerate(theory.sets):
            crossing = [place for place, two in enumerate(members) if is_true(("odd", *two))]
            assert len(crossing) % 2 == theory.parities[number]
            instances += [("parity", number, *crossing), ("parity", number, *crossing[1:])]
        for name, count in [("forbidden", 2), ("fan", 3), ("ring", 3), ("ring", 4)] * 100:
            instances.append((name, *(chance.randrange(len(paths)) for _ in range(count))))
        for instance in instances:
            try:
                clause = theory.rebuild(instance)
            except ProofError:
                continue
            seen.add(instance[0])
            assert any(is_true(atom) == holds for atom, holds in clause), (seed, instance)
    assert seen == {"parity", "forbidden", "fan", "ring", "count"}


def test_with_no_crossing_allowed_exactly_the_graphs_that_are_not_planar_are_refuted():
    for graph in nx.graph_atlas_g()[40:209]:
        assert (refuted(rac(graph, max_crossings=0)) is None) == nx.is_planar(graph)


@pytest.mark.parametrize(
    "conditions", [{"max_crossings": 0}, {"may_cross": ()}, {"uncrossed": tuple(Graph.of(K5.edges).pairs())}]
)
def test_k5_needs_a_crossing_whatever_its_bends(conditions):
    certificate = refuted(rac(K5, **conditions))
    assert verify(replace(certificate, **dict.fromkeys(conditions))).verdict == "rejected"
    assert (
        verify(replace(certificate, **{**dict.fromkeys(conditions), "max_crossings": 1})).verdict
        == "rejected"
    )


def test_six_matchings_need_an_edge_drawn_twice():
    certificate = refuted(Document("simultaneous", MATCHINGS, fixed_edges=True))
    assert verify(replace(certificate, fixed_edges=False)).verdict == "rejected"
    assert refuted(Document("simultaneous", MATCHINGS)) is None
    assert refuted(Document("simultaneous", MATCHINGS[1:], fixed_edges=True)) is None


@pytest.mark.parametrize(
    ("graph", "crossings"), [(nx.complete_bipartite_graph(3, 4), 2), (nx.complete_graph(6), 3)]
)
def test_crossing_numbers(graph, crossings):
    certificate = refuted(rac(graph, max_crossings=crossings - 1))
    assert verify(replace(certificate, max_crossings=crossings)).verdict == "rejected"
    assert refuted(rac(graph, max_crossings=crossings)) is None


def test_a_large_graph_is_refuted_through_a_kuratowski_subgraph():
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(16, 16))
    graph.add_edge(17, 51 + 17)
    assert refuted(rac(graph, max_crossings=0))


def test_a_set_must_be_closed_and_its_pairs_independent():
    routes = all_routes(rac(K5))
    pairs = independent_pairs(routes)
    assert parity_of(routes, pairs) == 1
    for damaged in (pairs[1:], [*pairs, (0, 1), (0, 1)]):
        with pytest.raises(ProofError):
            parity_of(routes, damaged)


@pytest.mark.parametrize(
    ("bends", "instance", "holds"),
    [
        (0, ("fan", 9, 0, 1), True),
        (1, ("fan", 9, 0, 1), False),
        (0, ("fan", 1, 0, 9), False),
        (0, ("fan", 9, 0, 0), False),
        (0, ("ring", 0, 1, 2), True),
        (0, ("ring", 0, 1, 2, 3), False),
        (1, ("ring", 0, 1, 2), False),
        (0, ("forbidden", 0, 9), False),
        (0, ("count",), False),
    ],
)
def test_families_demand_their_premises(bends, instance, holds):
    problem = Document("rac", (Graph.of(K5.edges, max_bends=bends),))
    theory = Parities(Routes(problem, **listing(all_routes(problem))), [])
    if holds:
        assert theory.rebuild(instance)
    else:
        with pytest.raises(ProofError):
            theory.rebuild(instance)
