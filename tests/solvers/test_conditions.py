"""`solve` under conditions: it finds drawings that meet them, and never refutes those that a drawing meets."""

import random
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import raccert
from raccert.api.inputs import problem_from
from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.model.conditions import without_conditions
from raccert.numbers import parse_number
from raccert.solvers import driver, elbows, straight
from raccert.solvers.minimise import minimise
from raccert.solvers.search import find_drawing, nonlinear
from raccert.solvers.search.board import RIGHT_ANGLES, Board
from raccert.solvers.search.skeleton import skeleton_of_drawing
from tests.checkers.refutations.bent import bent_drawing, with_conditions
from tests.checkers.refutations.drawn import saturated_drawing
from tests.solvers.support import PATIENCE

K4, K5, K6 = map(nx.complete_graph, (4, 5, 6))
FAR = 10**30
SCATTERED = {0: (12.31, 407.5), 1: (388.02, 131.77), 2: (250.9, 226.13), 3: (330.4, 391.06), 4: (46.9, 14.2)}


def asked(graph, bends=0, kind=None, **conditions):
    return problem_from([graph], kind, bends, conditions=conditions)


def random_drawing(chance):
    if chance.random() < 0.5:
        return bent_drawing(chance, (4, 4), 5, 1)
    return saturated_drawing(chance, 6, *chance.choice([("rac", 1), ("simultaneous", 2), ("planar", 1)]))


def is_never_refuted(chance):
    problem = with_conditions(chance, random_drawing(chance)).problem()
    for search in (driver.decide_cheaply, straight.refute, find_drawing):
        finding = search(problem, Budget.of(1 if search is find_drawing else PATIENCE))
        if finding is not None and finding.method not in ("none", "timeout"):
            assert verify(finding.certificate, problem=problem).answer == "drawable", problem


@settings(max_examples=20)
@given(st.randoms(use_true_random=True))
def test_conditions_that_a_drawing_meets_are_never_refuted(chance):
    is_never_refuted(chance)


@pytest.mark.slow
def test_the_same_on_many_more():
    for seed in range(600):
        is_never_refuted(random.Random(seed))


def test_the_annealer_and_the_checker_agree_on_conditions():
    """Those of one drawing, on another drawing of the same edges."""
    chance, verdicts = random.Random(0), []
    for _ in range(150):
        drawing = with_conditions(chance, saturated_drawing(chance, 5))
        names = chance.sample(drawing.vertices, 2)
        swapped = {**drawing.points, **dict(zip(names, map(drawing.points.get, names[::-1])))}
        for points in (drawing.points, swapped):
            other = replace(drawing, points=points, pins=None)
            if verify(without_conditions(other)):
                skeleton, cells = skeleton_of_drawing(other)
                verdicts.append(Board(skeleton, cells, (5, 5), chance).is_valid(RIGHT_ANGLES))
                assert verdicts[-1] == verify(other).verified, other
    assert verdicts.count(False) > 10


DRAWABLE = {
    "K5, one crossing": asked(K5, max_crossings=1),
    "K3,4, two crossings": asked(nx.complete_bipartite_graph(3, 4), max_crossings=2),
    "K6, three crossings": asked(K6, 1, max_crossings=3),
    "K6, two bent edges": asked(K6, 1, max_bent_edges=2),
    "a convex cycle": asked(nx.cycle_graph(10), hull=range(10)),
    "a shuffled star": asked(nx.star_graph(8), rotation={0: [3, 1, 4, 5, 2, 6, 8, 7]}),
    "a twisted K4": asked(K4, 2, rotation={0: [1, 2, 3], 1: [0, 2, 3], 2: [0, 1, 3], 3: [0, 2, 1]}),
    "neighbours that cross": asked(nx.path_graph(3), 1, must_cross=[((0, 1), (1, 2))]),
    "one crossing to choose": asked(K5, may_cross=[((0, 1), (2, 3))]),
    "an uncrossed star": asked(K5, uncrossed=[(0, v) for v in range(1, 5)]),
    "two pins": asked(K5, pins={0: (FAR, "1/3"), 1: (2, "sqrt(3)")}),
    "rational pins": asked(K5, pins={0: (0, 0), 1: ("1/3", 0), 2: ("1/7", "2/9")}),
    "far pins": asked(K5, pins={0: (FAR, 0), 1: (FAR + 1000003, 17), 2: (FAR + 5011, 712345)}),
    "algebraic pins": asked(K5, pins={0: (0, 0), 1: (2, 0), 2: (1, "sqrt(3)")}),
    "pins of two scales": asked(K4, 0, "planar", pins={0: (0, 0), 1: ("1e-6", 0), 2: (5, 7)}),
    "a pin on a grid": asked(K5, pins={0: (-50, FAR)}, grid=(7, 7)),
    "pins on a grid": asked(K5, pins={0: (100, 100), 1: (104, 100)}, grid=(9, 9)),
    "pins on a large grid": asked(K4, pins={0: (0, 0), 1: (90001, 7), 2: (13, 70001)}, grid=(10**5, 10**5)),
    "all pinned, with bends": asked(K5, 1, pins=SCATTERED),
    "all pinned, planar": asked(nx.cycle_graph(5), 2, "planar", pins=SCATTERED),
}


@pytest.mark.parametrize("name", DRAWABLE)
def test_the_search_finds_a_drawing(name):
    finding = find_drawing(DRAWABLE[name], Budget.of(PATIENCE))
    assert verify(finding.certificate, problem=DRAWABLE[name]).answer == "drawable"


@pytest.mark.parametrize(
    ("conditions", "is_drawable"),
    [
        ({"pins": {0: (5, "1/3"), 1: (7, 1), 2: (6, 4)}, "max_crossings": 0}, True),
        ({"pins": {0: (5, 5), 1: (6, 6)}, "grid": (2, 2)}, True),
        ({"pins": {0: (5, 5)}, "rotation": {0: [1, 3, 2]}}, True),
        ({"hull": range(4), "max_crossings": 1}, True),
        ({"must_cross": [((0, 1), (2, 3))], "grid": (2, 2)}, True),
        ({"grid": (2, 2), "max_crossings": 0}, False),
        ({"grid": (2, 2), "must_cross": [((0, 1), (2, 3))], "rotation": {0: [2, 1, 3], 1: [2, 0, 3]}}, False),
    ],
)
def test_z3_is_told_the_conditions(conditions, is_drawable):
    problem = asked(K4, **conditions)
    certificate = nonlinear.decide(problem, Budget.of(PATIENCE)).certificate
    assert verify(certificate, problem=problem) if is_drawable else certificate is None


def test_a_straight_problem_with_all_vertices_pinned_is_decided_without_search():
    chance, answers = random.Random(0), set()
    for _ in range(60):
        drawing = with_conditions(chance, saturated_drawing(chance, 5))
        pins = {**drawing.points, "0": chance.choice([drawing.points["0"], (1, 1), (2, 0)])}
        problem = replace(drawing.problem(), pins=pins)
        answer = verify(
            driver.decide_cheaply(problem, Budget.of(PATIENCE)).certificate, problem=problem
        ).answer
        assert (answer == "drawable") == verify(replace(problem, points=pins)).verified
        answers.add(answer)
    assert answers == {"drawable", "not_drawable"}


def test_a_construction_is_moved_to_two_pins_and_mirrored_for_a_rotation():
    for order in ([1, 4, 5], [1, 5, 4]):
        problem = asked(nx.petersen_graph(), 1, pins={0: (3, "1/7"), 7: (FAR, 0)}, rotation={0: order})
        assert verify(driver.decide_cheaply(problem, Budget.of(PATIENCE)).certificate, problem=problem)


def test_a_large_plane_rotation_system_is_drawn():
    graph = nx.triangular_lattice_graph(10, 20)
    problem = asked(graph, kind="planar", rotation=nx.check_planarity(graph)[1].get_data())
    assert verify(driver.decide_cheaply(problem, Budget.of(PATIENCE)).certificate, problem=problem)


def test_any_pins_have_a_drawing_with_three_bends():
    chance = random.Random(0)
    cells = [(x, y) for x in (0, 1, 2, parse_number("1e-9"), FAR) for y in (0, 1, 2, parse_number("-7/3"))]
    for count in (*range(1, 13), 3):
        pins = dict(enumerate(chance.sample(cells, chance.randint(1, count))))
        problem = asked(nx.complete_graph(count), 3, pins=pins)
        assert verify(elbows.find_drawing(problem, Budget.of(PATIENCE)).certificate, problem=problem)
    problem = asked(K4, 3, pins={0: (0, 0), 1: (0, "sqrt(2)"), 2: ("sqrt(2)", 0)})
    assert verify(elbows.find_drawing(problem, Budget.of(PATIENCE)).certificate, problem=problem)


def test_snapping_moves_no_pin():
    points = {"0": (0, 0), "1": (100, 0), "2": (parse_number("301/3"), 100), "3": (0, 101)}
    pins = {name: points[name] for name in "012"}
    drawing = replace(asked(K4), points=points, pins=pins, hull=("3",), max_crossings=1)
    snapped = raccert.snap(drawing).certificate
    assert (snapped.pins, snapped.hull, snapped.max_crossings) == (pins, ("3",), 1)
    assert pins.items() < snapped.points.items()
    assert raccert.snap(replace(drawing, pins=points)).answer == "unknown"


def test_minimising_cuts_the_conditions_down_with_the_graph():
    problem = asked(nx.wheel_graph(5), 1, "planar", hull=range(5))
    smallest = minimise(
        problem, lambda part, turn: driver.decide(part, turn, in_process=True), Budget.of(PATIENCE)
    )
    assert verify(smallest.certificate).answer == "not_drawable" and "it is minimal" in smallest.note
    assert len(smallest.certificate.graphs[0].edges) < 8
