"""Drawings that do not snap, and what is said to be in the way."""

import re

import networkx as nx
import pytest

import raccert
from raccert.solvers.search.repair import Repair
from tests.solvers.snapping.support import PATIENCE, figure, skew_cross, snapped


def refused(source, **keywords):
    result = raccert.snap(source, **{"timeout": PATIENCE, **keywords})
    assert (result.answer, result.certificate, result.movement) == ("unknown", None, None)
    return result


def edges_named(obstacles):
    return [sorted(re.findall(r"\b[a-z]-[a-z]\b", obstacle)) for obstacle in obstacles]


def test_a_contact_is_named():
    drawing = skew_cross()
    drawing["graphs"][0]["vertices"], drawing["points"]["e"] = ["e"], [10, 90]
    (obstacle,) = refused(drawing).obstacles
    assert obstacle.startswith("vertex-on-edge") and "vertex e" in obstacle and "c-d" in obstacle


def test_a_crossing_that_the_kind_forbids_is_named():
    (obstacle,) = refused(skew_cross(kind="planar")).obstacles
    assert obstacle.startswith("crossing-within-graph") and edges_named([obstacle]) == [["a-b", "c-d"]]


def test_a_fan_is_named():
    points = {"a": (0, 0), "b": (10, 0), "c": (5, 9), "d": (4.9, -9), "e": (5.1, -9)}
    result = refused(figure(points, ["ab", "cd", "ce"]))
    assert result.obstacles == ("edge a-b crosses c-d and c-e, which meet at vertex c",)


def test_an_odd_ring_of_crossings_is_named():
    points = {"a": (0, 0), "b": (10, 0), "c": (1, -1), "d": (6, 8), "e": (9, -1), "f": (4, 8)}
    result = refused(figure(points, ["ab", "cd", "ef"]))
    assert result.reason.startswith("3 segments cross in a ring")
    assert sorted(edges_named(result.obstacles)) == [["a-b", "c-d"], ["a-b", "e-f"], ["c-d", "e-f"]]


def test_too_long_a_way_is_refused_until_the_limit_is_raised():
    drawing = figure({"a": (0, 0), "b": (20, 10), "c": (0, 10), "d": (20, 0)}, ["ab", "cd"])
    result = refused(drawing)
    assert "the limit is 5% (--max-move raises it)" in result.reason
    assert result.obstacles == ("edges a-b and c-d cross 36.9 degrees off a right angle",)
    assert 0.05 < snapped(drawing, max_move=30).movement.share <= 0.3


def test_crossings_that_would_flatten_a_triangle_are_named():
    """A ladder of crossings makes the sides a-b and a-c parallel."""
    points = {
        "a": (0, 0),
        "b": (20, 2),
        "c": (20, -2),
        "d": (10, 5),
        "e": (10, 0.2),
        "f": (14, -5),
        "g": (14, 0.9),
    }
    result = refused(
        figure({**points, "h": (8, 0.5), "i": (16, 0.5)}, ["ab", "ac", "de", "fg", "hi"]), max_move=100
    )
    assert result.reason.startswith("found no way to right angles")
    assert any("degrees off a right angle" in obstacle for obstacle in result.obstacles)
    assert any("is pressed against edge" in obstacle for obstacle in result.obstacles)


def test_a_faulty_repair_is_never_the_answer(monkeypatch):
    unmoved = list(raccert.load(skew_cross()).points.values())
    monkeypatch.setattr(Repair, "candidates", lambda self, budget: iter([unmoved]))
    result = refused(skew_cross())
    assert "no exact drawing was found" in result.reason
    assert edges_named(result.obstacles) == [["a-b", "c-d"]]


def test_a_long_list_is_cut_in_the_reason_only():
    drawing = skew_cross()
    drawing["graphs"][0]["vertices"] = list(range(1, 14))
    drawing["points"] |= {str(k): [k, 100 - k] for k in range(1, 14)}
    result = refused(drawing)
    assert len(result.obstacles) == 13 and result.reason.endswith("and 3 more")


def test_time_runs_out():
    assert refused(skew_cross(), timeout=1e-9).reason == "time ran out"


@pytest.mark.parametrize("keyword", ["max_move", "timeout"])
@pytest.mark.parametrize("value", [0, -1, float("nan"), "5", True])
def test_a_bad_keyword_is_named(keyword, value):
    with pytest.raises(raccert.InputError, match=keyword):
        raccert.snap(skew_cross(), **{keyword: value})


def test_a_problem_is_not_a_drawing():
    with pytest.raises(raccert.InputError, match="without coordinates"):
        raccert.snap(nx.complete_graph(4))
    with pytest.raises(raccert.InputError, match="without a dual"):
        raccert.snap(figure({"a": (0, 0), "b": (1, 0), "c": (0, 1)}, ["ab", "bc", "ca"], kind="dual"))
