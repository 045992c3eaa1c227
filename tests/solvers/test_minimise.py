"""Shrinking a refuted problem."""

import random
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest

from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.checkers.embedding import canonical_faces
from raccert.constructions.registry import construct
from raccert.errors import NotApplicable
from raccert.model import Document, Edge, Graph
from raccert.reproduce.straight import wheel_and_matching
from raccert.solvers import dual
from raccert.solvers.attempt import Finding
from raccert.solvers.deleting import EdgeOf, edges_of, without
from raccert.solvers.minimise import minimise
from raccert.solvers.straight import refute, refute_by_subgraph


def construct_or_refute(problem, budget):
    try:
        return Finding(*construct(problem))
    except NotApplicable:
        return refute_by_subgraph(problem, budget)


def test_a_large_graph_shrinks_to_a_kuratowski_subgraph():
    problem = Document("planar", (Graph.of(nx.random_regular_graph(4, 80, seed=1).edges),))
    finding = minimise(problem, construct_or_refute, Budget.of(600))
    (graph,) = finding.certificate.graphs
    degrees = sorted(degree for _, degree in nx.Graph(graph.pairs()).degree if degree != 2)
    assert degrees in ([3] * 6, [4] * 5)
    assert set(graph.pairs()) < set(problem.graphs[0].pairs())
    assert verify(finding.certificate)
    assert "it is minimal" in finding.note


def test_without_drawings_minimality_is_not_claimed():
    finding = minimise(
        Document("rac", (Graph.of(combinations(range(9), 2), max_bends=0),)),
        refute_by_subgraph,
        Budget.of(600),
    )
    assert finding.note.startswith("6 of 9 vertices and 15 of 36 edges")
    assert "21 of the deletions are undecided" in finding.note


def test_a_false_drawing_does_not_show_minimality():
    def careless(problem, budget):
        heap = replace(problem, points=dict.fromkeys(problem.vertices, (0, 0)))
        return refute_by_subgraph(problem, budget) or Finding("careless", heap)

    problem = Document("planar", (Graph.of(combinations(range(5), 2)),))
    assert "undecided" in minimise(problem, careless, Budget.of(600)).note


@pytest.mark.slow
def test_no_edge_of_the_shrunken_pair_can_go():
    finding = minimise(wheel_and_matching(7, [(1, 4), (2, 5), (3, 6)]), refute, Budget.of(600))
    problem = finding.certificate.problem()
    assert verify(finding.certificate)
    assert len(edges_of(problem)) < 15
    assert not any(refute(without(problem, [edge]), Budget.of(600)) for edge in edges_of(problem))


@pytest.mark.parametrize("kind", ["simultaneous", "matched", "dual"])
def test_every_kind_shrinks(kind):
    k6 = Graph.of(combinations(range(6), 2))
    graphs = (k6,) if kind == "dual" else (Graph.of([(0, 1), (2, 3)], range(6)), k6)
    certificate = minimise(Document(kind, graphs), refute_by_subgraph, Budget.of(600)).certificate
    assert verify(certificate)
    assert (len(certificate.vertices), len(edges_of(certificate))) == (5, 10)


@pytest.mark.parametrize("fixed", [False, True])
def test_a_disconnected_primal_shrinks_to_two_vertices(fixed):
    points = dict(zip("abcxyz", [(0, 0), (1, 0), (0, 1), (5, 0), (6, 0), (5, 1)])) if fixed else None
    problem = Document("dual", (Graph.of(["ab", "bc", "ca", "xy", "yz"], max_bends=0),), points)
    certificate = minimise(problem, dual.refute, Budget.of(600)).certificate
    assert verify(certificate)
    assert (certificate.vertices, edges_of(certificate)) == (("a", "x"), [])
    assert certificate.has_fixed_primal == fixed


def test_the_best_so_far_is_kept_when_time_runs_out():
    problem = Document("planar", (Graph.of(combinations(range(6), 2)),))
    finding = minimise(problem, refute_by_subgraph, Budget.of(0))
    assert verify(finding.certificate)
    assert "time ran out" in finding.note


def test_a_drawable_problem_is_not_minimised():
    assert minimise(Document("planar", (Graph.of(["ab"]),)), construct_or_refute, Budget.of(60)) is None


def test_a_fixed_primal_keeps_its_points_and_bends():
    edges = Edge("a", "b", ((1, -1),)), Edge("b", "c"), Edge("c", "a"), Edge("c", "d")
    points = {"a": (0, 0), "b": (2, 0), "c": (1, 1), "d": (1, 2)}
    problem = Document("dual", (Graph(edges),), points)
    smaller = without(problem, ["d"])
    assert (smaller.graphs[0].edges, list(smaller.points)) == (edges[:3], ["a", "b", "c"])
    assert without(problem, ["c"]) is None


def faces_of(embedding):
    seen = set()
    return [tuple(embedding.traverse_face(*dart, seen)) for dart in embedding.edges if dart not in seen]


def test_faces_merge_as_they_do_in_networkx():
    chance, compared = random.Random(0), 0
    for seed in range(150):
        graph = nx.relabel_nodes(nx.gnm_random_graph(8, chance.randint(8, 14), seed), str)
        planar, embedding = nx.check_planarity(graph)
        if not planar or not nx.is_connected(graph):
            continue
        faces = tuple(face[:: chance.choice([1, -1])] for face in faces_of(embedding))
        problem = Document("dual", (Graph.of(graph.edges),), faces=faces)
        gone = chance.sample([*problem.vertices, *edges_of(problem)], chance.randint(1, 3))
        if (smaller := without(problem, gone)) is not None:
            embedding.remove_edges_from(
                [tuple(sorted(edge.ends)) for edge in gone if isinstance(edge, EdgeOf)]
            )
            embedding.remove_nodes_from([vertex for vertex in gone if isinstance(vertex, str)])
            assert canonical_faces(["", *smaller.faces]) == canonical_faces(["", *faces_of(embedding)])
            assert set(faces[0]) & set(smaller.vertices) <= set(smaller.faces[0])
            compared += 1
    assert compared > 40
