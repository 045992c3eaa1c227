"""The lemma on angles that most refutations need. The checker proves it anew, like any that is learnt."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import permutations
from typing import Any

from raccert.checkers.refutations.claims import StraightEdges

# If edges from 0 cross the edges 3-2 and 3-5, both of these point to within a quarter turn of 0. So 3 is not
# inside the triangle 0, 2, 5.
ACUTE: list[Any] = [
    [1, ["detour", 3, 2, 0, 5]],
    [2, ["right", 0, 1, 3, 2]],
    [2, ["right", 0, 4, 3, 5]],
    [2, ["proper", 0, 1, 3, 2]],
    [2, ["proper", 0, 4, 3, 5]],
    [-1, ["around", 3, 0, 2, 5]],
]


def acute_images(claim: StraightEdges) -> Iterator[tuple[int, ...]]:
    """Every place where the crossings of ACUTE may occur. The mirror images are among them."""
    count = len(claim.names)
    near = [[v for v in range(count) if (u, v) in claim.graphs] for u in range(count)]
    for a, d in permutations(range(count), 2):
        crossings = [
            (b, c)
            for b in near[a]
            for c in near[d]
            if len({a, b, c, d}) == 4 and claim.may_cross((a, b), (c, d))
        ]
        for (b, c), (e, f) in permutations(crossings, 2):
            if len({b, c, e, f}) == 4:
                yield a, b, c, d, e, f
