"""With straight lines, exactly one of the two searches succeeds."""

from collections import Counter
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from raccert.backends.budget import Budget
from raccert.checkers.refutations.dual.faces import insertion_order, insertions
from raccert.model import Edge
from raccert.numbers import parse_number
from raccert.reproduce.dual import RESULTS, fixed_zigzag, wheel_with_diamonds
from raccert.solvers.dual import find_drawing, refute
from tests.constructions.dual import graphs
from tests.constructions.dual.graphs import THETA_WITH_DIAMOND, checked, problem


def decided(asked):
    findings = [f for search in (refute, find_drawing) if (f := search(asked, Budget.of(60)))]
    assert len(findings) == 1, asked
    return checked(findings[0].certificate, asked).answer


@pytest.mark.parametrize(
    ("most", "right_angles", "refuted"),
    [
        (6, True, 17),
        (6, False, 15),
        pytest.param(7, True, 170, marks=pytest.mark.slow),
    ],
)
def test_every_small_graph_is_decided(most, right_angles, refuted):
    answers = Counter(decided(problem(g, right_angles=right_angles)) for g in graphs.connected_planar(most))
    assert answers["not_drawable"] == refuted


def every_embedding(graph, **claims):
    order = [str(v) for v in nx.bfs_tree(graph, 0)]
    neighbours = {str(v): [str(w) for w in graph[v]] for v in graph}
    cases = set()
    for faces in filter(None, insertions(insertion_order(neighbours, order))):
        cases |= {(face, *faces[:i], *faces[i + 1 :]) for i, face in enumerate(faces)}
    return [problem(graph, faces=faces, **claims) for faces in sorted(cases)]


@pytest.mark.parametrize("right_angles", [True, False])
@pytest.mark.parametrize("most", [4, pytest.param(6, marks=pytest.mark.slow)])
def test_every_embedding_is_decided_and_agrees_with_the_free_problem(most, right_angles):
    for graph in graphs.connected_planar(most)[1:]:
        answers = {decided(asked) for asked in every_embedding(graph, right_angles=right_angles)}
        assert min(answers) == decided(problem(graph, right_angles=right_angles))


@settings(max_examples=25)
@given(st.integers(6, 11), st.integers(0, 10**6), st.floats(0.1, 0.6), st.booleans())
def test_random_graphs_are_decided_in_any_and_in_one_embedding(n, seed, thinning, right_angles):
    asked = problem(
        graphs.thinned(graphs.random_triangulation(n, seed), seed, thinning), right_angles=right_angles
    )
    choices = graphs.with_each_outer_face(asked)
    assert decided(asked) <= decided(choices[seed % len(choices)])


def test_trees_are_planted_inside_faces():
    graph = nx.wheel_graph(5)
    graph.add_edges_from([(0, 5), (5, 6), (5, 7), (0, 8), (7, 9), (1, 10)])
    for right_angles in (True, False):
        for asked in graphs.with_each_outer_face(problem(graph, right_angles=right_angles)):
            assert decided(asked) == "drawable"


def test_the_smallest_obstruction_needs_the_right_angles():
    assert decided(problem(THETA_WITH_DIAMOND)) == "not_drawable"
    assert decided(problem(THETA_WITH_DIAMOND, right_angles=False)) == "drawable"


@pytest.mark.slow
@pytest.mark.parametrize("spokes", [3, 4, 9])
def test_the_infinite_family_under_a_renaming(spokes):
    graph = nx.convert_node_labels_to_integers(
        nx.Graph(wheel_with_diamonds(spokes)), ordering="decreasing degree"
    )
    assert decided(problem(graph)) == "not_drawable"
    assert decided(problem(graph, right_angles=False)) == "drawable"


@pytest.mark.parametrize("graph", [nx.empty_graph(0), nx.empty_graph(1), nx.path_graph(2), nx.star_graph(3)])
@pytest.mark.parametrize("outer_vertex", [False, True])
def test_a_tree_needs_no_dual_edge(graph, outer_vertex):
    assert decided(problem(graph, outer_vertex=outer_vertex)) == "drawable"


def test_a_cycle_leaves_no_straight_outer_dual_edges():
    for right_angles in (True, False):
        asked = problem(nx.cycle_graph(3), outer_vertex=True, right_angles=right_angles)
        assert decided(asked) == "not_drawable"


@pytest.mark.parametrize("bends", [0, 1, None])
def test_disconnected_and_non_planar_primals_fail_with_any_bends(bends):
    for graph in (["ab", "cd"], nx.empty_graph(2), nx.complete_bipartite_graph(3, 3)):
        assert decided(problem(graph, bends)) == "not_drawable"


@pytest.mark.parametrize(("bends", "right_angles"), [(1, False), (2, True), (None, True)])
@pytest.mark.parametrize("outer_vertex", [False, True])
def test_enough_bends_draw_every_embedding(bends, right_angles, outer_vertex):
    two_triangles_and_a_leaf = nx.Graph([(0, 1), (1, 2), (2, 0), (0, 3), (3, 4), (4, 0), (4, 5)])
    for graph in (two_triangles_and_a_leaf, nx.complete_bipartite_graph(2, 3)):
        for asked in every_embedding(
            graph, bends=bends, right_angles=right_angles, outer_vertex=outer_vertex
        )[::7]:
            assert decided(asked) == "drawable"


@pytest.mark.parametrize(
    "graph", [nx.cycle_graph(4), nx.complete_graph(4), nx.cubical_graph(), nx.wheel_graph(9)]
)
def test_one_bend_joins_the_outer_vertex_at_right_angles(graph):
    assert decided(problem(graph, 1, outer_vertex=True)) == "drawable"


@given(st.integers(0, 10**6))
def test_fixed_primals_are_decided(seed):
    decided(graphs.random_fixed_primal(seed))


def test_a_fixed_primal_without_right_angles():
    assert decided(fixed_zigzag()) == "not_drawable"
    assert decided(replace(fixed_zigzag(), right_angles=False)) == "drawable"


@pytest.mark.parametrize("seed", range(6))
def test_random_fixed_primals_without_right_angles(seed):
    decided(graphs.random_fixed_primal(seed, n=9, side=6, right_angles=False))


def test_a_fixed_primal_that_breaks_its_own_claims():
    square = problem(
        ["ab", "bc", "cd", "da", "ac"], points=dict(zip("abcd", [(0, 0), (4, 0), (4, 4), (0, 4)]))
    )
    primal = square.graphs[0]

    def bent(bend):
        return replace(square, graphs=(replace(primal, edges=(Edge("a", "b", (bend,)), *primal.edges[1:])),))

    assert decided(square) == decided(bent((2, 0))) == "drawable"
    assert decided(replace(square, faces=(tuple("abcd"), tuple("abc"), tuple("acd")))) == "drawable"
    for broken in (
        bent((2, -1)),
        replace(square, points=square.points | {"d": (6, 1)}),
        replace(square, grid=(4, 5)),
        replace(square, faces=(tuple("abc"), tuple("abcd"), tuple("acd"))),
        replace(square, outer_vertex=True),
    ):
        assert decided(broken) == "not_drawable"


def test_what_the_searches_cannot_do_is_unknown():
    irrational = replace(fixed_zigzag(), points=fixed_zigzag().points | {"e": (-3, parse_number("-sqrt(5)"))})
    for asked in (irrational, problem(nx.complete_graph(4), grid=(3, 3))):
        assert refute(asked, Budget.of(60)) is find_drawing(asked, Budget.of(60)) is None


def test_the_searches_keep_their_budget():
    many_embeddings = problem(nx.complete_bipartite_graph(2, 14))
    assert refute(many_embeddings, Budget.of(0.05)) is find_drawing(many_embeddings, Budget.of(0.05)) is None


@pytest.mark.parametrize("result", [r for r in RESULTS if r.method is refute], ids=lambda r: r.slug)
def test_the_negative_results(result):
    assert decided(result.problem()) == "not_drawable"


@pytest.mark.parametrize("bends", [1, 2, None])
@pytest.mark.parametrize("outer_vertex", [False, True])
@pytest.mark.parametrize(("graph", "faces"), [(["ab", "bc", "ca"], ["abc"]), (["ab", "bc"], ["ab", "bc"])])
def test_faces_of_no_embedding_get_no_drawing_when_bends_are_allowed(graph, faces, outer_vertex, bends):
    asked = problem(graph, bends, faces=tuple(map(tuple, faces)), outer_vertex=outer_vertex)
    assert find_drawing(asked, Budget.of(60)) is None
