import math
import re
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from raccert.constructions.dual import circles, power, tutte
from raccert.constructions.dual.geometry import is_drawing
from raccert.constructions.dual.primal import certificate, plane_of
from raccert.constructions.registry import construct
from raccert.errors import NotApplicable
from raccert.numbers import format_number, is_integer
from raccert.reproduce.dual import dodecahedron, flower
from tests.constructions.dual import graphs
from tests.constructions.dual.graphs import checked, problem, with_each_outer_face

NAMES = ("dual-grid", "dual-outerplanar", "dual-right-angled")
FAMILIES = (
    graphs.random_triangulation,
    graphs.random_cubic,
    graphs.random_polyhedron,
    graphs.nested_triangles,
)
seeds = st.integers(0, 10**6)


def drawn(asked, name):
    drawing = construct(asked, name=name)[1]
    checked(drawing, asked)
    return drawing


def refusal(asked, name):
    with pytest.raises(NotApplicable) as caught:
        construct(asked, name=name)
    return str(caught.value)


def longest_number(drawing):
    return max(len(format_number(c)) for point in drawing.points.values() for c in point)


@pytest.mark.slow
def test_the_polyhedra_are_all_there():
    assert [len(graphs.polyhedra(n)) for n in range(4, 9)] == [1, 2, 7, 34, 257]


@pytest.mark.parametrize("n", [4, 5, 6, 7, pytest.param(8, marks=pytest.mark.slow)])
def test_grid_draws_every_polyhedron_with_every_outer_face(n):
    for edges in graphs.polyhedra(n):
        for asked in with_each_outer_face(problem(edges, 1, right_angles=False, outer_vertex=True)):
            drawing = drawn(asked, "dual-grid")
            assert drawing.grid == (2 * (n + len(asked.faces)) - 1,) * 2
            assert [sum(len(edge.bends) for edge in graph.edges) for graph in drawing.graphs] == [0, 1]


@pytest.mark.parametrize("n", [4, 5, 6, *(pytest.param(n, marks=pytest.mark.slow) for n in (7, 8))])
def test_weak_duals_of_every_polyhedron_with_every_outer_face(n):
    for edges in graphs.polyhedra(n):
        for asked in with_each_outer_face(problem(edges)):
            drawn(asked, "dual-right-angled")
            drawn(replace(asked, right_angles=False), "dual-grid")


@settings(max_examples=20)
@given(st.sampled_from(FAMILIES), st.integers(8, 60), seeds)
def test_random_polyhedra_with_faces_spelt_any_way(family, n, seed):
    choices = with_each_outer_face(problem(family(n, seed)))
    asked = choices[seed % len(choices)]
    asked = replace(asked, faces=graphs.respelt(asked.faces, seed))
    drawn(asked, "dual-right-angled")
    drawn(replace(asked, right_angles=False), "dual-grid")


@pytest.mark.parametrize("family", [*FAMILIES, graphs.tube])
def test_both_roundings_are_exact(family):
    asked = problem(family(20))
    plane = plane_of(asked)
    pattern = circles.Pattern(plane).circles(40)
    sizes = [math.log(r) for r in pattern.radius]
    for nodes in (
        power.power_diagram(plane, power.short_order(plane, sizes), pattern, 2**20, bits=10**4),
        tutte.reciprocal_figure(plane, pattern, 2**20),
    ):
        assert is_drawing(plane, nodes)
        centres = {f: nodes[plane.size + f] for f in plane.bounded}
        checked(certificate(asked, plane, nodes[: plane.size], centres, right_angles=True), asked)


def test_two_clusters_that_are_both_beyond_floating_point():
    middle = {"12", "13", "38", "39"}
    drawn(
        next(p for p in with_each_outer_face(problem(graphs.tube(104))) if set(p.faces[0]) == middle),
        NAMES[2],
    )


def test_a_large_triangulation_has_small_integer_vertices():
    drawing = drawn(problem(graphs.random_triangulation(150)), "dual-right-angled")
    coordinates = [c for v in drawing.graphs[0].vertices for c in drawing.points[v]]
    assert all(is_integer(c) and abs(c) < 10**6 for c in coordinates)
    assert longest_number(drawing) < 30


def test_recognition_names_vertices_that_disconnect_the_graph():
    for graph in graphs.connected_planar(7):
        asked = problem(graph, right_angles=False)
        if len(graph) > 3 and not graphs.is_three_connected(graph):
            named = re.findall(r"\d+", refusal(asked, "dual-grid").split("removing")[1])
            assert len(named) <= 2
            assert not nx.is_connected(nx.restricted_view(graph, map(int, named), ()))


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    ("graph", "reason"),
    [(nx.complete_graph(5), "not planar"), (["ab", "cd"], "no path joins a and c"), ([], "no vertex")],
)
def test_refusals(name, graph, reason):
    assert reason in refusal(problem(graph, right_angles=False), name)


def test_claims_that_a_construction_cannot_meet():
    k4 = nx.complete_graph(4)
    assert "right angles" in refusal(problem(k4), "dual-grid")
    assert "1 bend" in refusal(problem(k4, right_angles=False, outer_vertex=True), "dual-grid")
    assert "outer_vertex" in refusal(problem(k4, None, outer_vertex=True), "dual-right-angled")
    assert "outer_vertex" in refusal(problem(flower(5), None, outer_vertex=True), "dual-outerplanar")
    assert "not outerplanar" in refusal(problem(k4), "dual-outerplanar")
    assert "fewer than 4" in refusal(problem(flower(3)), "dual-right-angled")
    inside_out = problem(["ab", "bc", "ca", "ad", "db"], faces=(tuple("abc"), tuple("abd"), tuple("adbc")))
    assert "d is not on the outer face" in refusal(inside_out, "dual-outerplanar")


@pytest.mark.parametrize(
    ("graph", "faces", "reason"),
    [
        (["ab", "bc", "ca"], ["abc"], "1 sides"),
        (["ab", "bc", "cd", "da"], ["abcd", "abdc"], "not an edge"),
        (["ab", "bc", "ca"], ["abc", "abc", "a"], "no edge"),
        (combinations("abcd", 2), ["abcd", "abdc", "acbd"], "Euler"),
        (["ab", "bc"], ["ab", "bc"], "Euler"),
        (["ab", "bc", "ca", "ad", "de", "ea"], ["abc", "ade", "abcade", "a"], "no edge"),
    ],
)
def test_faces_that_are_no_embedding(graph, faces, reason):
    assert reason in refusal(problem(graph, faces=tuple(map(tuple, faces))), "dual-outerplanar")


def test_the_default_follows_the_class_and_the_angles():
    cases = [problem(dodecahedron(), right_angles=False), problem(flower(9)), problem(dodecahedron())]
    assert tuple(construct(asked)[0] for asked in cases) == NAMES


@pytest.mark.parametrize("name", NAMES)
def test_dual_vertices_avoid_the_primal_names(name):
    names = ["f1", "f*2", "f**1", "f***"]
    pairs = list(combinations(names, 2))[name == "dual-outerplanar" :]
    drawing = drawn(problem(pairs, right_angles=name != "dual-grid"), name)
    assert set(names).isdisjoint(drawing.graphs[1].vertices)


def test_an_edge_that_is_listed_twice_is_one_edge():
    asked = problem(nx.complete_graph(4))
    primal = asked.graphs[0]
    drawn(replace(asked, graphs=(replace(primal, edges=primal.edges * 2),)), "dual-right-angled")


@pytest.mark.parametrize("most", [6, pytest.param(7, marks=pytest.mark.slow)])
def test_every_small_outerplanar_graph(most):
    count = 0
    for graph in graphs.connected_planar(most):
        if nx.is_planar(nx.compose(graph, nx.star_graph(["apex", *graph]))):
            count += 1
            drawing = drawn(problem(graph), "dual-outerplanar")
            assert all(is_integer(c) for point in drawing.points.values() for c in point)
    assert count == {6: 68, 7: 240}[most]


@settings(max_examples=20)
@given(st.integers(3, 130), seeds, st.sampled_from([0, 0.2, 0.5]))
def test_random_outerplanar_graphs_with_given_faces(n, seed, thinning):
    asked = problem(graphs.random_outerplanar(n, seed, thinning))
    faces = drawn(asked, "dual-outerplanar").faces
    drawn(replace(asked, faces=graphs.respelt(faces, seed)), "dual-outerplanar")


def test_outerplanar_drawings_on_30_vertices_are_legible():
    """In a picture of 600 pixels, no two points are closer than 15."""
    zigzag = [(v, v + step) for step in (1, 2) for v in range(30 - step)]
    fan = [*((0, v) for v in range(1, 30)), *((v, v + 1) for v in range(1, 29))]
    randoms = (graphs.random_outerplanar(30, seed, seed % 3 / 5) for seed in range(9))
    chain = [edge for v in range(0, 28, 2) for edge in combinations(range(v, v + 3), 2)] + [(28, 29)]
    trees = nx.star_graph(29), nx.path_graph(30), nx.full_rary_tree(2, 30)
    for graph in (flower(30), zigzag, fan, nx.ladder_graph(15), chain, *trees, *randoms):
        points = list(drawn(problem(graph), "dual-outerplanar").points.values())
        width = max(max(axis) - min(axis) for axis in zip(*points))
        assert min(math.dist(p, q) for p, q in combinations(points, 2)) > width / 40


@pytest.mark.real
@pytest.mark.parametrize("name", ["dual-grid", "dual-right-angled"])
@pytest.mark.parametrize("stride", [12, pytest.param(1, marks=pytest.mark.slow)])
def test_triangulations_on_11_vertices(samples, name, stride):
    lines = (samples / "real" / "g6-triangulations" / "n11_all_triangulations.g6").read_bytes().split()
    assert len(lines) == 1249
    for line in lines[::stride]:
        drawn(problem(nx.from_graph6_bytes(line), right_angles=name != "dual-grid"), name)
