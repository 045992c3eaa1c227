from itertools import islice

import pytest

from raccert.backends.budget import Budget
from raccert.solvers.narrowing import Gap, tries


def played(least, hard=(), first=0, ceiling=None, found=lambda value: value):
    """Against an oracle that knows the least value, and gives up on the hard ones."""
    gap, asked = Gap(ceiling=ceiling), []
    for value, _ in islice(tries(gap, first, Budget.of(1000)), 500):
        asked.append(value)
        if value in hard:
            gap.hopeless.add(value)
        elif value is None or value >= least:
            gap.best, gap.has_drawing = found(10**6 if value is None else value), True
        else:
            assert value >= gap.lower
            gap.lower = value + 1
    return gap, asked


@pytest.mark.parametrize("least", [*range(40), 1000])
def test_the_gap_closes_and_no_value_is_tried_twice(least):
    gap, asked = played(least)
    assert gap.lower == gap.best == least
    assert len(asked) == len(set(asked)) < 120


@pytest.mark.parametrize("least", range(3, 30))
def test_a_hard_value_holds_up_no_other(least):
    gap, _ = played(least, hard={least - 1, least - 2})
    assert (gap.lower, gap.best) == (least - 2, least)


def test_a_value_is_found_though_the_open_problem_is_too_hard():
    gap, _ = played(5, hard={None})
    assert gap.lower == gap.best == 5


def test_no_value_above_the_problems_own_limit_is_tried():
    _, asked = played(9, hard={None}, ceiling=4)
    assert max(value for value in asked if value is not None) == 4
