"""Whatever the drawing checker accepts satisfies everything that the refutations assume."""

import math
import random
from dataclasses import replace
from itertools import permutations, product

import networkx as nx
import pytest
from gmpy2 import mpq
from hypothesis import given, settings
from hypothesis import strategies as st

from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.checkers.reference import lies_on, turn
from raccert.checkers.refutations.dual.angles import angle_constraints, case_of, with_outer
from raccert.checkers.refutations.dual.faces import core, insertion_order, insertions, restricted, steps
from raccert.checkers.refutations.dual.fixed import FixedPrimal
from raccert.checkers.refutations.dual.obstructions import drawn_faces, find_obstruction
from raccert.checkers.sheet import Sheet
from raccert.checkers.sweep import examine
from raccert.constructions.dual.primal import certificate
from raccert.graphs.plane import Plane, from_rotation
from raccert.solvers.dual import find_drawing, refute
from raccert.solvers.dual.cases import ear_order
from tests.constructions.dual import graphs
from tests.constructions.dual.graphs import problem


def holds(row, values, tolerance=0):
    total = sum(c * values[key] for key, c in row.coefficients.items())
    return abs(total - row.bound) <= tolerance if row.relation == "=" else total < row.bound - tolerance


def assert_meets_every_encoding(drawing):
    assert verify(drawing)
    points, primal = drawing.points, drawing.graphs[0]
    fixed = replace(drawing.problem(), points={v: points[v] for v in primal.vertices})
    faces, neighbours = drawn_faces(fixed), core(primal)
    assert find_obstruction(fixed) is find_obstruction(replace(drawing.problem(), faces=faces)) is None
    if not neighbours:
        return

    case = restricted(faces, neighbours)
    listed = filter(None, insertions(insertion_order(neighbours, ear_order(neighbours))))
    assert any(case_of(with_outer(each, f)) == case_of(case) for each in listed for f in range(len(each)))
    if drawing.right_angles:
        angles = {}
        for f, walk in enumerate(case[1:], 1):
            for (u, v), (_, w) in steps(tuple(steps(walk))):
                back, ahead = (
                    math.atan2(*(float(points[x][i] - points[v][i]) for i in (1, 0))) for x in (u, w)
                )
                angles[f, v] = (back - ahead) / math.pi % 2
        assert all(holds(row, angles, 1e-9) for row in angle_constraints(case).values())

    geometry = FixedPrimal.of(fixed)
    embedding = examine(Sheet(drawing.graphs, points, True, False, is_dual=True), False).embedding
    values = {}
    for name, face in embedding.homes.items():
        (u, v, _), forward = embedding.faces[face][0]
        f = geometry.left[(u, v) if forward else (v, u)]
        values[f, 0], values[f, 1] = points[name]
    assert all(holds(row, values) for row in geometry.constraints(drawing.right_angles).values())
    for dart, other in product(geometry.left, repeat=2):
        if (
            drawing.right_angles
            and geometry.is_crossed(*dart)
            and (ways := geometry.ways_past(*dart, *other))
        ):
            assert any(holds(way, values) for way in ways)


@settings(max_examples=25)
@given(st.integers(5, 9), st.integers(0, 10**6), st.floats(0, 0.6), st.booleans())
def test_drawings_of_random_graphs(n, seed, thinning, right_angles):
    graph = graphs.thinned(graphs.random_triangulation(n, seed), seed, thinning)
    if finding := find_drawing(problem(graph, right_angles=right_angles), Budget.of(60)):
        assert_meets_every_encoding(finding.certificate)


def guessed_drawings(fixed, seed, guesses):
    """Dual vertices at random half-integer points of their faces. Only the checker judges the result."""
    names, faces, generator = fixed.graphs[0].vertices, drawn_faces(fixed), random.Random(seed)
    plane = Plane(len(names), [[names.index(v) for v in walk] for walk in faces])

    def is_inside(spot, walk):
        sides = [(fixed.points[u], fixed.points[v]) for u, v in steps(walk)]
        rays = sum(
            (p[1] > spot[1]) != (q[1] > spot[1]) and turn(p, q, spot) * (q[1] - p[1]) > 0 for p, q in sides
        )
        return rays % 2 and not any(lies_on(spot, side) for side in sides)

    spots = list(product([mpq(i, 4) for i in range(13)], repeat=2))
    rooms = {f: [spot for spot in spots if is_inside(spot, faces[f])] for f in plane.bounded}
    for _ in range(guesses if all(rooms.values()) else 0):
        centres = {f: generator.choice(room) for f, room in rooms.items()}
        drawing = certificate(fixed, plane, [fixed.points[v] for v in names], centres, right_angles=False)
        if verify(drawing):
            yield replace(drawing, right_angles=bool(verify(replace(drawing, right_angles=True))))


@pytest.mark.parametrize("count", [25, pytest.param(600, marks=pytest.mark.slow)])
def test_degenerate_drawings_found_by_guessing(count):
    right_angled = 0
    for seed in range(count):
        fixed = graphs.random_fixed_primal(seed, n=5 + seed % 2)
        found = {drawing.right_angles: drawing for drawing in guessed_drawings(fixed, seed, 60)}
        for right_angles, drawing in found.items():
            assert_meets_every_encoding(drawing)
            assert refute(replace(fixed, right_angles=right_angles), Budget.of(60)) is None
            right_angled += right_angles and bool(drawing.graphs[1].edges)
    assert right_angled >= 3


@pytest.mark.parametrize("edge", [(4, 0), (3, 3), (-2, 4)])
def test_the_ways_past_an_edge_are_exactly_the_clear_perpendiculars(edge):
    """For every obstacle on a small grid that does not meet the inside of the crossed edge."""
    x, y = edge

    def placed(t, s):
        return mpq(t * x - s * y, 4), mpq(t * y + s * x, 4)

    def meet(p, q, a, b):
        crossing = turn(p, q, a) * turn(p, q, b) < 0 and turn(a, b, p) * turn(a, b, q) < 0
        return crossing or any(
            lies_on(z, s) for s, ends in (((p, q), (a, b)), ((a, b), (p, q))) for z in ends
        )

    ends = [placed(t, s) for t in (-2, 0, 1, 2, 5) for s in (-2, 0, 1, 3)]
    for a, b in permutations(ends, 2):
        geometry = FixedPrimal({"u": (0, 0), "v": edge, "a": a, "b": b}, {("u", "v"): 1})
        ways = geometry.ways_past("u", "v", "a", "b")
        for t, s in product((1, 2, 3), (1, 2, 4)):
            centre, foot = placed(t, s), placed(t, 0)
            if not lies_on(foot, (a, b)):
                values = {(1, 0): centre[0], (1, 1): centre[1]}
                assert (not ways or any(holds(way, values) for way in ways)) != meet(centre, foot, a, b)


@pytest.mark.parametrize("most", [5, pytest.param(6, marks=pytest.mark.slow)])
def test_insertion_lists_exactly_the_planar_rotation_systems(most):
    def oriented(faces):
        return frozenset(frozenset(steps(tuple(steps(tuple(map(str, walk)))))) for walk in faces)

    for graph in nx.graph_atlas_g()[3:]:
        if len(graph) > most or not nx.is_connected(graph) or graph.size() > 12:
            continue
        rings = (
            [(first, *rest) for rest in permutations(others)]
            for first, *others in map(graph.neighbors, range(len(graph)))
        )
        systems = (from_rotation(around).faces for around in product(*rings))
        expected = {oriented(faces) for faces in systems if len(graph) - graph.size() + len(faces) == 2}
        neighbours = {str(v): [str(w) for w in graph[v]] for v in graph}
        listed = list(filter(None, insertions(insertion_order(neighbours, ear_order(neighbours)))))
        assert len(listed) == len(expected)
        assert set(map(oriented, listed)) == expected
