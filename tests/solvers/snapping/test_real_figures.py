"""Figures from the Graph Drawing proceedings."""

import pytest

import raccert
from tests.solvers.snapping.support import longest_number, snapped

pytestmark = pytest.mark.real

NEARLY_EXACT = [
    "GD10_13-24_2",
    "GD16_349-357_10",
    "GD18_134-147_4",
    "GD18_148-162_3",
    "GD18_148-162_13",
    "GD18_278-292_2",
    "GD23II_84-99_2",
    "GD23I_86-94_1",
    "GD23I_86-94_4",
    "GD23I_86-94_6",
]


@pytest.mark.parametrize("name", NEARLY_EXACT)
def test_a_nearly_exact_figure_snaps(samples, name):
    path = samples / f"real/gd-collection/rac/{name}.geg"
    assert raccert.check(path).verdict == "rejected"
    result = snapped(path)
    assert result.movement.share < 0.002
    assert longest_number(result.certificate) <= 15


def test_a_bend_on_an_edge_is_in_the_way(samples):
    result = raccert.snap(samples / "real/gd-collection/rac/GD16_349-357_13.geg")
    assert result.answer == "unknown" and len(result.obstacles) == 2
    assert all(each.startswith("touch: the bend") and "lies on edge 0-1" in each for each in result.obstacles)
