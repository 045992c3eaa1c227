import json
import random
import re
from dataclasses import replace
from itertools import combinations, product

import networkx as nx
import pytest

import raccert
from raccert.backends.budget import Budget
from raccert.checkers.refutations import ProofError, examine_refutation
from raccert.checkers.refutations.hanani_tutte import parity_of
from raccert.explanations.cases import shortest_tree
from raccert.explanations.crossings import Crossings, bits
from raccert.explanations.evidence import refutation_of
from raccert.explanations.part import Part
from raccert.model import Document, Graph
from raccert.solvers.driver import decide
from tests.cli.running import run, written
from tests.paths import CORPORA

REFUTATIONS = CORPORA / "refutations"


def whole(problem):
    return Crossings(problem, Part.of(edge for graph in problem.graphs for edge in graph.pairs()))


def refuted(problem):
    return decide(problem, Budget.of(60), in_process=True).certificate


@pytest.mark.parametrize(
    "name", ["wheel-matching-7", "wheel-matching-8", "six-matchings", "k6-two-crossings"]
)
def test_a_short_proof_fits_on_two_pages_and_is_a_certificate(name):
    path = REFUTATIONS / f"{name}.json"
    explanation = raccert.explain(path)
    assert "Contradiction." in explanation.argument
    assert len(str(explanation).splitlines()) < 100
    assert raccert.check(explanation.short_proof, problem=path, self_contained=True).verified


def test_the_proof_is_in_the_users_names_and_leaves_out_the_rest():
    hub, *rim = ["hub", *(f"r{i}" for i in range(6))]
    wheel = [*((hub, v) for v in rim), *zip(rim, rim[1:] + rim[:1]), ("r0", "tail"), ("tail", "tip")]
    graphs = Graph.of(wheel, max_bends=0), Graph.of([("r0", "r3"), ("r1", "r4")], max_bends=0)
    explanation = raccert.explain(refuted(Document("simultaneous", graphs)))
    assert set(explanation.vertices) == {hub, *rim}
    assert len(explanation.edges) == 14
    assert re.search(r"Case 1: r\d-(hub|r\d) x r\d-(hub|r\d)", explanation.argument)
    assert "tail" not in explanation.argument


def test_a_subproblem_is_told_in_the_problems_names():
    answer = run("explain", REFUTATIONS / "k6-in-larger-graph.json", "--json").objects[0]
    assert answer["vertices"] == list("abcdef")
    assert answer["edges"] == [list(edge) for edge in combinations("abcdef", 2)]
    assert (
        "a, b, c, d, e, f" in " ".join(answer["argument"].split()) and "stands for" not in answer["argument"]
    )
    assert answer["trusts"][0].startswith("Didimo")


def test_a_long_proof_is_counted():
    path = REFUTATIONS / "k3-5.json"
    proof, explanation = json.loads(path.read_text())["refutation"]["proof"], raccert.explain(path)
    assert "No short proof was found" in explanation.argument and explanation.short_proof is None
    assert f"{sum(axiom[0] == 'fan' for axiom in proof['axioms'])} fan:" in explanation.argument
    assert f"{len(proof['steps']):,} steps of" in explanation.argument


@pytest.mark.parametrize(
    "name", ["petersen-not-planar", "matched-8-vertices", "dual-fixed-primal", "dual-smallest"]
)
def test_the_part_lies_in_the_problem(name):
    certificate = raccert.load(REFUTATIONS / f"{name}.json")
    explanation = raccert.explain(certificate)
    edges = {frozenset(edge) for graph in certificate.graphs for edge in graph.pairs()}
    assert explanation.edges and set(map(frozenset, explanation.edges)) <= edges
    assert explanation.argument and "a family of" not in explanation.argument


def test_a_rejected_refutation_is_not_explained(tmp_path):
    certificate = json.loads((REFUTATIONS / "wheel-matching-7.json").read_text())
    certificate["refutation"]["proof"]["steps"].pop()
    done = run("explain", written(tmp_path, "cut.json", certificate), "--json")
    assert done.code == 1 and "argument" not in done.objects[0]


def test_a_drawing_is_bad_input():
    done = run("explain", CORPORA / "drawings" / "k5.json")
    assert done.code == 2 and "no refutation" in done.err


@pytest.mark.parametrize(
    "graph", [nx.complete_graph(6), nx.petersen_graph(), nx.complete_bipartite_graph(3, 4)]
)
def test_each_pattern_has_the_parity_that_the_text_gives_it(graph):
    crossings = whole(Document("rac", (Graph.of(graph.edges),)))
    assert crossings.sums
    for each in crossings.sums:
        assert (
            parity_of(crossings.routes, [crossings.pairs[p] for p in bits(each.pairs)]) == each.pattern.parity
        )


@pytest.mark.parametrize(("edges", "least"), [(combinations(range(5), 2), 1), (product("abc", "wxyz"), 2)])
def test_there_is_a_tree_exactly_below_the_crossing_number(edges, least):
    problem = Document("rac", (Graph.of(edges, max_bends=0),), max_crossings=least - 1)
    evidence = refutation_of(crossings := whole(problem), shortest_tree(crossings))
    examine_refutation(replace(problem, refutation=evidence))
    looser = replace(problem, max_crossings=least)
    assert shortest_tree(whole(looser)) is None
    with pytest.raises(ProofError):
        examine_refutation(replace(looser, refutation=evidence))


def test_every_tree_of_a_random_problem_passes_the_checker():
    found = 0
    for seed in range(80):
        chance = random.Random(seed)
        edges = chance.sample(list(combinations(range(7), 2)), 15)
        graphs = Graph.of(edges[:12], max_bends=0), Graph.of(edges[12:], max_bends=chance.choice([0, 0, 1]))
        uncrossed = tuple(graphs[0].pairs()[: chance.randrange(3)]) or None
        problem = Document(
            "simultaneous", graphs, max_crossings=chance.choice([None, 1, 2]), uncrossed=uncrossed
        )
        if tree := shortest_tree(crossings := whole(problem)):
            examine_refutation(replace(problem, refutation=refutation_of(crossings, tree)))
            found += bool(tree.cases)
    assert found >= 3
