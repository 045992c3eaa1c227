import numpy as np
import pytest

from raccert.solvers.search import proximity
from raccert.solvers.search.geometry import crossings, gaps_below


@pytest.mark.parametrize("seed", range(12))
def test_the_tree_finds_what_all_pairs_find(seed, monkeypatch):
    rng = np.random.default_rng(seed)
    count = int(rng.integers(2, 60))
    points = rng.integers(0, 9, (count, 2)) / 8 if seed % 2 else rng.random((count, 2)) ** 4
    segments = rng.integers(0, count, (int(rng.integers(1, 90)), 2))
    segments[::3, seed % 2] = 0
    expected = crossings(points, segments), *gaps_below(0.05, points, segments)
    monkeypatch.setattr(proximity, "_ALL_PAIRS_UP_TO", 0)
    monkeypatch.setattr(proximity, "_AT_ONCE", 50)
    found = crossings(points, segments), *gaps_below(0.05, points, segments)
    assert all(map(np.array_equal, found, expected))


def test_a_large_wheel_has_few_candidate_pairs():
    rim = np.arange(1, 3001)
    points = np.vstack([[0, 0], np.column_stack([np.cos(rim / 477.6), np.sin(rim / 477.6)])])
    segments = np.vstack([np.column_stack([0 * rim, rim]), np.column_stack([rim, np.roll(rim, 1)])])
    assert len(proximity.points_near_segments(1e-5, points, segments)[0]) < len(segments)
    assert not len(crossings(points, segments))
