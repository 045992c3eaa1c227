"""Drawings that snap."""

import random

import networkx as nx
import pytest
from gmpy2 import mpq
from hypothesis import given
from hypothesis import strategies as st

import raccert
from raccert.solvers.search.repair import Repair
from tests.paths import ROOT
from tests.solvers.snapping.support import (
    diagonal,
    figure,
    longest_number,
    mapped,
    moves,
    shaken,
    skew_cross,
    snapped,
)

DRAWINGS = ROOT / "corpora" / "drawings"


def stored(name):
    return raccert.load(DRAWINGS / f"{name}.json")


@pytest.mark.parametrize(
    "name",
    ["k6-less-an-edge", "degree-four", "wheel-matching", "outerpath-matching-fold", "dual-dodecahedron"],
)
@pytest.mark.parametrize("turn", [0, 0.4])
def test_each_kind_snaps_with_its_crossings(name, turn):
    inexact = shaken(stored(name), 1e-5, turn=turn)
    assert not raccert.check(inexact)
    assert max(moves(inexact, snapped(inexact).certificate)) < 0.004 * diagonal(inexact)


def test_a_shaken_grid_drawing_returns_to_its_grid():
    exact = stored("degree-four")
    assert snapped(shaken(exact, 1e-5)).certificate.points == exact.points


def test_numbers_get_short():
    inexact = shaken(stored("k6-less-an-edge"), 1e-4, turn=1)
    assert longest_number(inexact) > 30
    assert longest_number(snapped(inexact).certificate) <= 10


def test_the_report_gives_the_true_movement():
    before = raccert.load(skew_cross(meta={"by": "me"}))
    result = snapped(before)
    distances, movement = moves(before, result.certificate), result.movement
    assert float(movement.largest) == pytest.approx(max(distances), rel=1e-3)
    assert float(movement.mean) == pytest.approx(sum(distances) / 4, rel=1e-3)
    assert movement.share == pytest.approx(max(distances) / diagonal(before))
    assert distances["abcd".index(movement.farthest.removeprefix("vertex "))] == pytest.approx(max(distances))
    assert result.certificate.meta == {"by": "me", "movement": str(movement), "method": "snap"}


@pytest.mark.parametrize("name", ["k5", "wheel-matching", "dual-dodecahedron", "matched-trees"])
def test_an_exact_drawing_stays(name):
    before = stored(name)
    result = raccert.snap(before)
    after = result.certificate
    assert (after.graphs, after.points, after.grid) == (before.graphs, before.points, before.grid)
    assert str(result.movement) == "no point moved"


@pytest.mark.parametrize(
    ("scale", "offset"), [(mpq(1, 10**400), 0), (10**400, 0), (1, 10**30)], ids=["tiny", "huge", "far"]
)
def test_any_scale_and_place(scale, offset):
    far = mapped(raccert.load(skew_cross()), lambda p: (p[0] * scale + offset, p[1] * scale - offset))
    result = snapped(far)
    assert result.movement.share < 0.005
    assert 0.1 < mpq(*result.movement.largest.as_integer_ratio()) / scale < 0.7


def test_algebraic_coordinates_snap():
    snapped(figure({"a": (0, 0), "b": ("sqrt(2)", "1.41"), "c": (0, 1), "d": (1, 0)}, ["ab", "cd"]))


def test_points_that_are_no_bends_do_not_become_bends():
    edges = [["a", "b", [0, 0], [10, "10.1"]], "cd"]
    result = snapped(figure({"a": (0, 0), "b": (100, 101), "c": (0, 100), "d": (100, 0)}, edges))
    assert result.verdict.bends == (0,)


def test_a_shared_edge_stays_one_edge():
    points = {"a": (0, 0), "b": (100, 0), "c": (10, 50), "d": (41, 20)}
    first, second = [["a", "b", [50, 50]], "ac"], [["b", "a", [50, 50]]]
    result = snapped(figure(points, first, second, ["cd"], kind="simultaneous", fixed_edges=True))
    assert result.certificate.fixed_edges and result.movement.largest > 0


def test_a_grid_is_claimed_only_if_it_still_holds():
    off = snapped(skew_cross(grid=[200, 200]))
    assert off.certificate.grid is None
    assert off.notes == ("the result is not on the 200 x 200 grid, and does not claim to be",)
    points = {"a": (0, 0), "b": (10000, 10001), "c": (0, 10000), "d": (10000, 0)}
    on = snapped(figure(points, ["ab", "cd"], grid=[20000, 20000]))
    assert (on.certificate.grid, on.notes) == ((20000, 20000), ())


@pytest.mark.slow
def test_directions_that_depend_on_each_other_are_solved_for(monkeypatch):
    for shortcut in ("_by_anchors", "_by_ratios"):
        monkeypatch.setattr(Repair, shortcut, lambda self, tolerance: iter(()))
    inexact = shaken(raccert.draw(nx.icosahedral_graph(), kind="dual").certificate, 1e-4, seed=1, turn=0.3)
    assert snapped(inexact).movement.share < 0.005
    monkeypatch.setattr(Repair, "_by_dependence", lambda self, tolerance: iter(()))
    assert "no exact drawing was found" in raccert.snap(inexact).reason


def constructed(family, n, seed):
    order = random.Random(seed).sample(range(2 * n), 2 * n)
    if family == "path and matching":
        return raccert.draw(nx.path_graph(2 * n), nx.Graph(zip(order[::2], order[1::2])))
    if family == "two cycles":
        return raccert.draw(nx.cycle_graph(2 * n), nx.cycle_graph(order))
    if family == "degree four":
        return raccert.draw(nx.random_regular_graph(4, n + 3, seed), bends=1)
    return raccert.draw(nx.wheel_graph(n + 1), kind="dual")


@given(
    st.sampled_from(["path and matching", "two cycles", "degree four", "dual"]),
    st.integers(3, 7),
    st.integers(0, 10**6),
    st.sampled_from([1e-12, 1e-7, 1e-4]),
    st.floats(0, 6.3),
)
def test_a_shaken_exact_drawing_snaps_back_near_by(family, n, seed, amount, turn):
    inexact = shaken(constructed(family, n, seed).certificate, amount, seed, turn)
    assert max(moves(inexact, snapped(inexact).certificate)) < 0.005 * diagonal(inexact)
