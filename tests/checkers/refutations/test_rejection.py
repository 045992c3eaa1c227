"""Damaged proofs, and sound proofs moved to claims that they say nothing about."""

import copy
import random
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from itertools import combinations, pairwise

import pytest

from raccert.checkers import verify
from raccert.checkers.refutations import ProofError, check_refutation
from raccert.errors import TooHardError
from raccert.model import Document, Graph
from raccert.reproduce.straight import complete_graph
from raccert.solvers.lifting import lift
from tests.checkers.refutations.stored import FOLDER, stored

PROOFS = ["wheel-matching-7", "k6-directions"]
STRAIGHT = [*PROOFS, "k6", "k6-in-larger-graph"]


def rejected(document, message=""):
    verdict = verify(document)
    return verdict.verdict == "rejected" and message in verdict.violations[0].message


def changed(document, path, value):
    """The document with one place of its refutation replaced. Only the way there is copied."""
    refutation = place = dict(document.refutation)
    for key in path[:-1]:
        place[key] = place = copy.copy(place[key])
    place[path[-1]] = value
    return replace(document, refutation=refutation)


def limited(document, *limits):
    graphs = tuple(replace(graph, max_bends=limit) for graph, limit in zip(document.graphs, limits))
    return replace(document, graphs=graphs)


def lifted(certificate, problem):
    return lift(certificate, problem, {name: name for name in certificate.vertices})


@pytest.mark.parametrize("name", PROOFS)
def test_damaged_clausal_proofs(name):
    document, chance = stored(name), random.Random(0)
    steps, axioms = (document.refutation["proof"][key] for key in ("steps", "axioms"))
    assert verify(document)
    assert rejected(changed(document, ["proof", "steps"], []))
    assert rejected(changed(document, ["proof", "steps"], steps[:-1]))
    assert rejected(changed(document, ["proof", "axioms"], []))
    for place in chance.sample(range(len(steps) - 1), 8):
        (first, *others), hints = steps[place]
        assert rejected(changed(document, ["proof", "steps"], steps[:place] + steps[place + 1 :]))
        assert rejected(changed(document, ["proof", "steps", place, 0], [-first, *others]))
        assert rejected(changed(document, ["proof", "steps", place, 0], others))
        assert rejected(changed(document, ["proof", "steps", place, 1], hints[:-1]))
        assert rejected(changed(document, ["proof", "axioms", place], axioms[place - 1]))


def test_damaged_lemmas():
    document = stored("k6-directions")
    terms = document.refutation["lemmas"][0]
    for place, (weight, _) in enumerate(terms):
        assert rejected(changed(document, ["lemmas", 0, place, 0], -weight), "lemma 0")
        assert rejected(changed(document, ["lemmas", 0], terms[:place] + terms[place + 1 :]), "lemma 0")
    assert rejected(changed(document, ["lemmas", 0], []), "lemma 0")
    assert rejected(changed(document, ["lemmas"], []), "the lemma")


def test_a_lemma_needs_a_strict_inequality_and_no_negative_multiplier():
    document = stored("k6-directions")
    terms = document.refutation["lemmas"][0]
    weak = [
        [weight, ["unsigned", *named[1:4]] if named[0] in ("apart", "proper") else named]
        for weight, named in terms
    ]
    assert rejected(changed(document, ["lemmas", 0], weak), "a statement that is true")
    negative = [[1, ["apart", 0, 1, 2]], [-1, ["unsigned", 0, 1, 2]]]
    assert rejected(changed(document, ["lemmas", 0], negative), "negative multiplier")


@pytest.mark.parametrize("name", STRAIGHT)
@pytest.mark.parametrize("limit", [None, 1])
def test_bends_void_a_proof_for_straight_lines(name, limit):
    document = stored(name)
    for place in range(len(document.graphs)):
        assert rejected(limited(document, *(limit if i == place else 0 for i in range(len(document.graphs)))))


def test_bends_in_a_further_graph_do_not():
    document = stored("wheel-matching-7")
    assert verify(replace(document, graphs=(*document.graphs, Graph.of(["1x", "14"], max_bends=3))))


def test_any_angles_void_a_proof_for_right_angles():
    assert rejected(replace(stored("wheel-matching-7"), right_angles=False), "right angles only")
    stars = tuple(Graph.of([(u, v) for v in range(u)], max_bends=0) for u in range(1, 6))
    problem = Document("simultaneous", stars)
    for certificate in (replace(problem, refutation=stored("k6").refutation), lifted(stored("k6"), problem)):
        assert verify(certificate)
        assert rejected(replace(certificate, right_angles=False))
        assert rejected(limited(certificate, 1, 0, 0, 0, 0))
        assert rejected(limited(certificate, 0, 0, None, 0, 0))


@pytest.mark.parametrize("family", ["fan", "one-falls", "one-rises", "lemma", "mirrored-lemma"])
def test_each_family_for_right_angles_asks_for_them(family):
    document = replace(stored("wheel-matching-7"), right_angles=False)
    axiom = [family, 0, 1, 2, 3, 4][: 6 if family == "fan" else 5]
    assert rejected(changed(document, ["proof", "axioms", 0], axiom), "right angles only")


@pytest.mark.parametrize("name", ["k6", "k6-directions"])
def test_proofs_for_k6_fail_without_any_one_edge(name):
    document = stored(name)
    (graph,) = document.graphs
    for edge in graph.edges:
        assert rejected(replace(document, graphs=(replace(graph, edges=tuple(set(graph.edges) - {edge})),)))


def test_a_proof_for_a_pair_fails_on_its_union_and_in_other_kinds():
    document = stored("wheel-matching-7")
    wheel, matching = document.graphs
    union = replace(wheel, edges=wheel.edges + matching.edges)
    assert rejected(replace(document, kind="rac", graphs=(union,)))
    assert rejected(replace(document, graphs=(wheel, replace(matching, edges=matching.edges[1:]))))
    assert rejected(
        replace(document, kind="matched", graphs=(wheel, replace(matching, vertices=wheel.vertices)))
    )
    assert rejected(replace(document, kind="dual", graphs=(union,)), "kind dual")


def test_symmetries_must_keep_each_graph():
    document = stored("wheel-matching-7")
    names = document.refutation["vertices"]
    turned = [names.index(name if name == "0" else str(int(name) % 6 + 1)) for name in names]
    for images, message in ((turned, "onto itself"), ([0] * 7, "different"), ([0, 1], "different")):
        extended = [*document.refutation["symmetry"]["permutations"], images]
        assert rejected(changed(document, ["symmetry", "permutations"], extended), message)


def counted(kind, graphs, names):
    return Document(kind, tuple(graphs), refutation={"method": "counting", "vertices": list(names)})


def test_counting_counts_each_edge_and_vertex_once():
    k5 = list(combinations("abcde", 2))
    doubled = Graph.of(k5 + [pair[::-1] for pair in k5], max_bends=0)
    assert rejected(counted("rac", [doubled], "abcde"), "10 straight edges")
    assert rejected(counted("simultaneous", [doubled, doubled], "abcde"), "10 straight edges")
    assert rejected(counted("rac", [doubled], "abcdea"), "twice")
    for few in ("", "a", "ab", "abc"):
        assert rejected(counted("rac", [doubled], few), "at least 4")
    assert rejected(counted("matched", complete_graph(6).graphs * 2, "012345"), "kind matched")


def subdivided(paths, kind="planar"):
    graph = Graph.of(pair for path in paths for pair in pairwise(path))
    return Document(
        kind, (graph,), refutation={"method": "kuratowski", "graph": 0, "paths": list(map(list, paths))}
    )


def test_kuratowski_paths():
    k5, k33 = ["".join(pair) for pair in combinations("abcde", 2)], [u + v for u in "abc" for v in "xyz"]
    for paths in (k5, k33, ["apx", "bqy", *k33[1:4], *k33[5:]]):
        assert verify(subdivided(paths))
        assert verify(subdivided(paths, "dual"))
        assert rejected(subdivided(paths, "rac"))
        assert rejected(subdivided([*paths[1:], paths[1]]))
    assert rejected(subdivided(["apx", "bpy", *k33[1:4], *k33[5:]]), "must not meet")
    assert rejected(subdivided(["acb", *k5[1:]]), "must not meet")
    assert rejected(subdivided(["ab", "bc", "ca", "xy", "yz", "zx", "ax", "by", "cz"]), "neither")
    assert rejected(replace(subdivided(k5[1:]), refutation=subdivided(k5).refutation), "not a path")
    split = Graph.of(k5[:5]), Graph.of(k5[5:])
    assert rejected(replace(subdivided(k5), kind="simultaneous", graphs=split))


def test_a_subproblem_must_lie_in_the_problem():
    document = stored("k6-in-larger-graph")
    assert rejected(changed(document, ["map", "0"], "g"), "not mapped to an edge")
    assert rejected(changed(document, ["map", "0"], "b"), "twice")
    assert rejected(changed(document, ["refutation"], document.refutation), "may not have a subproblem")
    assert rejected(changed(document, ["graphs"], document.refutation["graphs"] * 2), "different graph")


def test_a_subproblem_must_be_of_a_kind_that_carries_over():
    petersen, pair = stored("petersen-not-planar"), stored("wheel-matching-7")
    assert verify(lifted(petersen, petersen.problem()))
    assert rejected(lifted(petersen, replace(petersen.problem(), kind="rac")), "says nothing")
    dual = replace(petersen, kind="dual")
    assert rejected(lifted(dual, dual.problem()), "kind dual")
    assert verify(lifted(pair, pair.problem()))
    assert rejected(lifted(pair, replace(pair.problem(), right_angles=False)))
    assert rejected(changed(lifted(pair, pair.problem()), ["graphs", 1, "within"], 0))
    assert rejected(lifted(stored("k6"), Document("matched", complete_graph(6).graphs * 2)), "says nothing")


JUNK = [
    None, True, -1, 0, 1, 2, 10**30, -(10**5000), Decimal("1.5"), "", "0", "1/0", "left", "lemma", "mirror",
    [], [[]], [0], ["0"], [None], ["left"], ["lemma"], ["leader", 0], [[0, 1], [1]], {}, {"method": []},
]  # fmt: skip


@pytest.mark.parametrize("name", sorted(path.stem for path in FOLDER.glob("*.json")))
def test_junk_anywhere_is_never_a_crash(name):
    """Some changes leave a proof valid. What matters is that nothing but the two planned errors is raised."""
    document, chance, refused = stored(name), random.Random(name), 0
    for _ in range(max(8, min(300, 1_500_000 // (FOLDER / f"{name}.json").stat().st_size))):
        path, place = [], document.refutation
        while isinstance(place, dict | list) and place and (not path or chance.random() < 0.8):
            path.append(chance.choice(list(place) if isinstance(place, dict) else range(len(place))))
            place = place[path[-1]]
        refused += 1
        with suppress(ProofError, TooHardError):
            check_refutation(changed(document, path, chance.choice(JUNK)))
            refused -= 1
    assert refused


@pytest.mark.parametrize(
    "refutation", [{}, {"method": "trust-me"}, {"method": ["counting"]}, {"method": "counting"}]
)
def test_no_method(refutation):
    assert rejected(replace(complete_graph(6), refutation=refutation))
