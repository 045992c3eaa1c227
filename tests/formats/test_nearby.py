from itertools import product
from random import Random

from raccert.formats import nearby
from raccert.formats.outline import distance_between


def spots(count, seed):
    random = Random(seed)
    return [complex(random.randrange(30), random.randrange(30)) for _ in range(count)]


DISCS = [(centre, [0.02, 1, 7][i % 3]) for i, centre in enumerate(spots(140, 1))]
SEGMENTS = list(zip(spots(80, 2), spots(80, 3)))


def test_the_fast_search_for_discs_on_segments_agrees_with_all_pairs(monkeypatch):
    plain = set(nearby.discs_on_segments(DISCS, SEGMENTS))
    monkeypatch.setattr(nearby, "_ALL_PAIRS", 0)
    assert set(nearby.discs_on_segments(DISCS, SEGMENTS)) == plain != set()


def test_the_index_finds_every_disc_at_a_point():
    index = nearby.DiscIndex(DISCS)
    for z in spots(200, 4):
        assert sorted(index.at(z)) == [
            i for i, (centre, radius) in enumerate(DISCS) if abs(z - centre) <= radius
        ]


def test_close_segments_against_all_pairs():
    few = SEGMENTS[:10]
    close = {
        (i, j) for i, j in product(range(10), range(80)) if distance_between(*few[i], *SEGMENTS[j]) <= 0.3
    }
    assert set(nearby.close_segments(few, SEGMENTS, 0.3)) == close
