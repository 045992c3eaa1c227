"""Shared caterpillar edges, which random matchings seldom have."""

from random import Random

import pytest

from benchmarks.simultaneous_inputs import outerpath
from raccert.checkers import verify
from raccert.constructions.simultaneous.outerpath_matching import _from_the_left, outerpath_matching
from raccert.constructions.simultaneous.roles import Instance
from raccert.graphs.outerpaths import Outerpath
from tests.constructions.simultaneous.printed import partners
from tests.constructions.simultaneous.test_theorems import drawn, problem_of


@pytest.mark.slow
def test_matchings_that_share_many_edges():
    random = Random(1)
    for _ in range(400):
        n = random.randrange(6, 28)
        edges = outerpath(n, random)
        wanted = random.sample(edges, n // 3) + [random.sample(range(n), 2) for _ in range(n * n)]
        matching, used = [], set()
        for pair in wanted:
            if used.isdisjoint(pair):
                matching.append(pair)
                used.update(pair)
        drawn("outerpath-matching", problem_of(edges, matching))


def test_a_fan_that_needs_too_many_rows_from_one_end():
    """A zigzag is matched to the legs of two fans, each with a shared spine edge and a leg matched beyond it."""
    k = 12
    sides = "UL" * k + "U" + "L" * (k + 2) + "UL" + "U" * (k + 2) + "LU"
    edges, latest = [], {}
    for v, side in enumerate(sides):
        edges += [(u, v) for u in latest.values()]
        latest[side] = v
    first, second = 2 * k, 3 * k + 4
    matching = [(2 * i, first + 1 + i) for i in range(k)] + [(2 * i + 1, second + 1 + i) for i in range(k)]
    matching += [(first, first + k + 2), (first + k + 1, first + k + 3)]
    matching += [(second, second + k + 2), (second + k + 1, second + k + 3)]
    n, partner = len(sides), [partners(matching).get(v) for v in range(len(sides))]
    given = Outerpath(list(range(n)), [side == "U" for side in sides])
    assert max(y for _, y in _from_the_left(given, partner).points) > 2 * n - 1
    drawing = Instance(problem_of(edges, matching)).certificate(outerpath_matching(n, given, partner), (2, 1))
    assert (drawing.grid, drawing.fixed_edges) == ((3 * n - 2, 2 * n - 1), True)
    assert verify(drawing).verified
