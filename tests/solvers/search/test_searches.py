"""The searches for drawings, one by one."""

import random
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
import z3
from gmpy2 import mpq

from raccert.api.result import certify
from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.numbers import RATIONAL_TYPES, parse_number
from raccert.solvers.search import find_drawing, nonlinear, numeric
from raccert.solvers.search.rounding import KNOWN_BITS, recognise, simplest_near
from raccert.solvers.search.skeleton import skeleton_of_problem
from tests.solvers.support import PATIENCE, problem

K4 = nx.complete_graph(4)


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        (lambda x: 3 * x == -7, "-7/3"),
        (lambda x: z3.And(x * x == 2, x < 0), "-sqrt(2)"),
        (lambda x: z3.And(x * x == x + 1, x > 0), "(1+sqrt(5))/2"),
        (lambda x: x * x * x == 2, "root(x^3-2, 1, 2)"),
        (lambda x: z3.And((x - 1) * (x - 1) * 10**80 == 2, x > 1), "1+sqrt(2)/10^40"),
    ],
)
def test_a_value_of_a_model_is_read_exactly(condition, expected):
    x, solver = z3.Real("x"), z3.SolverFor("QF_NRA")
    assert solver.check(condition(x)) == z3.sat
    assert nonlinear.exact_value(solver.model()[x]) == parse_number(expected)


def test_a_model_with_algebraic_coordinates_becomes_a_certificate(monkeypatch):
    def on_a_rhombus(problem, points):
        """Two equilateral triangles, whose long diagonal crosses their common side."""
        (ax, ay), (bx, by), (cx, cy), (dx, dy) = points
        return [ax == 0, ay == 0, bx == 2, by == 0, cx == 1, cy * cy == 3, dy == -cy, dx > 0, dx < 2]

    monkeypatch.setattr(nonlinear, "_placement", on_a_rhombus)
    asked = problem("rac", K4, bends=0)
    finding = nonlinear.decide(asked, Budget.of(PATIENCE))
    result = certify(finding.certificate, asked, finding.method)
    x, y = result.certificate.points["3"]
    assert (result.answer, result.verdict.crossings, x, y * y) == ("drawable", 1, 1, 3)
    assert type(y) not in RATIONAL_TYPES


def test_z3_keeps_to_the_grid_and_to_the_kind():
    crossing = problem("rac", K4, bends=0, grid=(2, 2))
    assert verify(nonlinear.decide(crossing, Budget.of(PATIENCE)).certificate, problem=crossing)
    word = nonlinear.decide(replace(crossing, kind="planar"), Budget.of(PATIENCE))
    assert (word.method, word.certificate) == ("z3-nonlinear", None)


def test_z3_has_no_word_on_a_problem_that_allows_bends():
    assert nonlinear.decide(problem("planar", K4, bends=1, grid=(2, 2)), Budget.of(PATIENCE)) is None


def test_the_numeric_search_ends_in_an_exact_drawing():
    asked, rng = problem("rac", nx.complete_bipartite_graph(3, 4), bends=0), random.Random(0)
    runs = (numeric.search_once(skeleton_of_problem(asked), rng, Budget.of(PATIENCE)) for _ in range(200))
    assert verify(next(filter(None, runs)), problem=asked).crossings >= 2


def test_a_pentagram_has_no_right_angled_realisation():
    angles = np.arange(5) * 4 * np.pi / 5
    points = 0.5 + 0.5 * np.column_stack([np.cos(angles), np.sin(angles)])
    skeleton = skeleton_of_problem(problem("rac", nx.cycle_graph(5), bends=0))
    order = [int(name) for name in skeleton.names]
    assert numeric.realise(skeleton, points[order], Budget.of(PATIENCE)) is None


def test_the_annealer_gives_up_on_a_grid_with_too_few_points():
    assert find_drawing(problem("rac", K4, bends=0, grid=(1, 3)), Budget.of(PATIENCE)) is None


def test_short_numbers_are_recognised_and_others_are_not():
    assert simplest_near(-0.3334, 1e-3) == mpq(-1, 3)
    cube_root = parse_number("root(x^3-2, 1, 2)")
    assert recognise(mpq(cube_root.approximation(KNOWN_BITS + 50))) == (3, cube_root)
    assert recognise(mpq(random.Random(0).getrandbits(1000), 2**1000)) is None
