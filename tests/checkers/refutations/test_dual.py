"""Damaged, transplanted and forged refutations are rejected."""

import copy
from dataclasses import replace
from functools import cache
from itertools import combinations

import networkx as nx
import pytest

from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.checkers.refutations.dual import faces as face_rules
from raccert.checkers.refutations.dual.angles import angle_constraints
from raccert.checkers.refutations.dual.faces import core
from raccert.model import Edge, Graph
from raccert.numbers import parse_number
from raccert.reproduce.dual import fixed_zigzag, wheel_with_diamonds
from raccert.solvers.dual import refute
from raccert.solvers.dual.cases import ear_order
from raccert.solvers.dual.sums import contradiction
from tests.constructions.dual import graphs
from tests.constructions.dual.graphs import problem

PLAIN = {"method": "dual-plain"}
PROBLEMS = {
    "embeddings": lambda: problem(wheel_with_diamonds(3)),
    "fixed": fixed_zigzag,
    "shared edges": lambda: problem(nx.complete_bipartite_graph(2, 3)),
    "outer vertex": lambda: problem(nx.cycle_graph(3), outer_vertex=True),
    "given faces": lambda: graphs.with_each_outer_face(problem(nx.complete_bipartite_graph(2, 3)))[0],
}


@cache
def proof(name):
    certificate = refute(PROBLEMS[name](), Budget.of(60)).certificate
    assert verify(certificate).answer == "not_drawable"
    return certificate


def rejection(certificate, **changes):
    verdict = verify(replace(certificate, **changes))
    assert verdict.verdict == "rejected"
    return verdict.violations[0].message


def with_bends(certificate, limit):
    return replace(certificate, graphs=(replace(certificate.graphs[0], max_bends=limit),))


def test_the_eight_vertex_graph_has_32_cases_and_needs_strictness():
    cases = proof("embeddings").refutation["cases"]
    assert len(cases) == 32
    for case in cases[::8]:
        rows = angle_constraints(tuple(map(tuple, case["faces"])))
        relaxed = {name: replace(row, relation=row.relation.replace("<", "<=")) for name, row in rows.items()}
        assert contradiction(relaxed, Budget.of(60)) is None


@pytest.mark.parametrize("name", PROBLEMS)
@pytest.mark.parametrize("limit", [1, None])
def test_a_proof_for_straight_lines_does_not_pass_with_bends(name, limit):
    rejection(with_bends(proof(name), limit))
    assert not verify(proof(name), problem=with_bends(proof(name).problem(), limit))


@pytest.mark.parametrize("name", ["embeddings", "fixed"])
def test_a_proof_for_right_angles_does_not_pass_without_them(name):
    assert "right angles only" in rejection(proof(name), right_angles=False)


@pytest.mark.parametrize("name", PROBLEMS)
@pytest.mark.parametrize("kind", ["planar", "rac"])
def test_a_proof_does_not_pass_for_another_kind(name, kind):
    assert "kind" in rejection(proof(name), kind=kind, points=None, faces=None, outer_vertex=False)


@pytest.mark.parametrize(("name", "key"), [("embeddings", "cases"), ("fixed", "steps")])
def test_every_part_is_needed_and_none_may_be_added(name, key):
    refutation = proof(name).refutation
    parts = refutation[key]
    for damaged in ([], parts + parts[-1:], *(parts[:i] + parts[i + 1 :] for i in range(len(parts)))):
        rejection(proof(name), refutation={**refutation, key: damaged})


@pytest.mark.parametrize(("name", "key"), [("embeddings", "cases"), ("fixed", "steps")])
def test_every_multiplier_matters(name, key):
    original = proof(name).refutation
    for i, part in list(enumerate(original[key]))[-2:]:
        terms = part.get("multipliers", [])
        variants = [[], [[0, *term[1:]] for term in terms], [[-term[0], *term[1:]] for term in terms]]
        for j, (weight, *row) in enumerate(terms):
            variants += [
                terms[:j] + new + terms[j + 1 :] for new in ([], [[-weight, *row]], [[weight + 1, *row]])
            ]
        for variant in variants if terms else ():
            damaged = copy.deepcopy(original)
            damaged[key][i]["multipliers"] = variant
            rejection(proof(name), refutation=damaged)


def test_a_proof_does_not_survive_a_change_that_makes_the_graph_drawable():
    edges = wheel_with_diamonds(3)
    for changed in ([*edges, ("p1", "r1")], [*edges, ("p1", "r2")]):
        asked = problem(changed)
        assert refute(asked, Budget.of(60)) is None
        rejection(asked, refutation=proof("embeddings").refutation)


def test_a_proof_for_one_embedding_or_drawing_does_not_pass_for_all():
    graph = [*combinations("uvpq", 2), "ua", "av"]
    findings = [refute(asked, Budget.of(60)) for asked in graphs.with_each_outer_face(problem(graph))]
    certificates = [finding.certificate for finding in findings if finding]
    assert {c.refutation["method"] for c in certificates} == {"dual-plain", "dual-embeddings"}
    for certificate in certificates:
        assert verify(certificate)
        rejection(certificate, faces=None)
    rejection(proof("fixed"), points=None)
    rejection(proof("fixed"), points=fixed_zigzag().points | {"a": (1, 3), "f": (9, 3)})
    rejection(proof("outer vertex"), outer_vertex=False)


def test_no_drawable_graph_falls_to_a_proof_without_evidence():
    for graph in [nx.empty_graph(0), *graphs.connected_planar(5)]:
        asked = problem(graph)
        rejection(asked, refutation=PLAIN)
        if refute(asked, Budget.of(60)) is None:
            neighbours = core(asked.graphs[0])
            order = ear_order(neighbours) if neighbours else []
            for forged in (order, order[:3], order + order[:1], []):
                rejection(asked, refutation={"method": "dual-embeddings", "order": forged, "cases": []})


def test_constraints_that_do_not_hold_cannot_be_named():

    square = problem(["ab", "bc", "cd", "da"])
    for term in (["convex", 1, "a"], ["face", 0], ["positive", 0, "a"], ["face", True], ["face", [1]], []):
        case = {"faces": [list("abcd"), list("abcd")], "multipliers": [[1, *term]]}
        forged = {"method": "dual-embeddings", "order": list("abcd"), "cases": [case]}
        assert "does not name" in rejection(square, refutation=forged)


def test_a_branch_holds_only_inside_its_split():
    original = proof("fixed").refutation
    leaves = [step for step in original["steps"] if "multipliers" in step]
    for leaf in leaves:
        assert "does not name" in rejection(proof("fixed"), refutation={**original, "steps": [leaf]})
    split = original["steps"][0]
    assert "repeats" in rejection(proof("fixed"), refutation={**original, "steps": [split, split]})
    for ends in ("acbd", "bcbc", "bcad", "bcxy"):
        assert "must name" in rejection(
            proof("fixed"), refutation={**original, "steps": [{"split": list(ends)}]}
        )


def test_a_fixed_primal_may_have_algebraic_points():
    points = fixed_zigzag().points
    assert verify(replace(proof("fixed"), points=points | {"e": (-3, parse_number("-sqrt(5)"))}))
    rejection(proof("fixed"), points=points | {"a": (parse_number("sqrt(2)"), 3)})


def test_the_geometry_of_straight_edges_is_not_applied_to_bent_ones():
    zigzag = fixed_zigzag()
    primal = zigzag.graphs[0]
    edges = tuple(Edge(u, v, ((5, 8),) if u + v == "ac" else ()) for u, v, _ in primal.edges)
    assert "without bends" in rejection(proof("fixed"), graphs=(replace(primal, edges=edges),))


@pytest.mark.parametrize(
    ("graph", "good", "bad"),
    [
        (["ab", "bc", "ca"], ["abc", "cba"], ["abc"]),
        (["ab", "bc"], ["abcb"], ["ab", "bc"]),
        (list(combinations("abcd", 2)), ["abc", "abd", "acd", "bcd"], ["abcd", "abdc", "acbd"]),
        (["ab", "bc", "ca", "ad", "de", "ea"], ["abcade", "abc", "ade"], ["abcade", "abcade", ""]),
        (nx.empty_graph("a"), ["a"], [""]),
    ],
)
def test_faces_of_no_embedding_are_refuted_and_their_twins_are_not(graph, good, bad):
    assert verify(problem(graph, faces=tuple(map(tuple, bad)), refutation=PLAIN))
    rejection(problem(graph, faces=tuple(map(tuple, good))), refutation=PLAIN)


def test_two_faces_of_a_repeated_edge_are_not_refuted_when_it_may_bend():
    lens = replace(
        problem([], 1), graphs=(Graph.of(["ab", "ab"], max_bends=1),), faces=(("a", "b"), ("a", "b"))
    )
    rejection(lens, refutation=PLAIN)
    assert verify(replace(with_bends(lens, 0), refutation=PLAIN))


def test_too_many_embeddings_are_inconclusive(monkeypatch):
    certificate = proof("embeddings")
    monkeypatch.setattr(face_rules, "MOST_WORK", 100)
    assert verify(certificate).verdict == "inconclusive"
