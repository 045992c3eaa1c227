from dataclasses import replace

from raccert.census.packing import claim_of, pack, problem_key, unpack
from raccert.census.reuse import can_reuse
from raccert.solvers.attempt import citing_nothing
from tests.census.support import complete

K5 = complete(5)
CROSSING = ((("0", "1"), ("2", "3")),)
VARIANTS = [
    K5,
    citing_nothing(K5),
    replace(K5, max_crossings=0),
    replace(K5, max_crossings=1),
    replace(K5, graphs=(replace(K5.graphs[0], max_bends=1, max_bent_edges=1),)),
    replace(K5, graphs=(replace(K5.graphs[0], max_bends=1, max_bent_edges=2),)),
    replace(K5, pins={"0": (0, 0)}),
    replace(K5, pins={"0": (0, 1)}),
    replace(K5, rotation={"0": ("1", "2", "3")}),
    replace(K5, rotation={"0": ("1", "3", "2")}),
    replace(K5, hull=("0",)),
    replace(K5, uncrossed=CROSSING[0]),
    replace(K5, must_cross=CROSSING),
    replace(K5, may_cross=CROSSING),
    replace(K5, may_cross=()),
]


def test_a_store_tells_conditions_apart_and_keeps_them():
    assert len(set(map(problem_key, VARIANTS))) == len(VARIANTS)
    assert [unpack(pack(problem)) for problem in VARIANTS] == VARIANTS


def test_the_way_that_a_condition_is_written_does_not_matter():
    assert problem_key(replace(K5, rotation={"0": ("2", "3", "1")}, hull=())) == problem_key(VARIANTS[8])
    assert problem_key(replace(K5, may_cross=((("3", "2"), ("1", "0")),))) == problem_key(VARIANTS[-2])


def test_answers_carry_over_only_between_equal_limits_that_name_nothing():
    assert [can_reuse(problem) for problem in VARIANTS] == [True] * 6 + [False] * 9
    assert len(set(map(claim_of, VARIANTS[:6]))) == 6
