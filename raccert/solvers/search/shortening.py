"""Trades the fractions of a linear system's solution for short decimals close by.

The integer solutions form a lattice. With a reduced basis of it, rounding finds a solution near any real
one, and scaling by a power of ten brings it as near as is needed.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence, Set

import numpy as np
from flint import fmpz_mat
from gmpy2 import mpq

from raccert.model import Number
from raccert.numbers import RATIONAL_TYPES, bit_size
from raccert.solvers.search.elimination import Equation
from raccert.solvers.search.rounding import nearest_multiple, power_of_ten_below

_MOST_UNKNOWNS = 80  # in one independent block: lattice reduction is slow beyond
_MOST_EXTRA_DIGITS = 6
_WEIGHT = 2**64  # makes any vector that is no solution longer than those that are


def shortened(
    equations: Sequence[Equation],
    solution: Sequence[Number],
    tolerance: Number,
    pinned: Set[int] = frozenset(),
) -> list[Number]:
    """A solution within the tolerance of this one, which is shorter wherever one was found.

    Even unknowns are x-coordinates and odd ones y-coordinates, and a translation keeps the equations true.
    Equations that are linked to a `pinned` unknown keep their solution.
    """
    result = list(solution)
    for block in independent_blocks(equations):
        unknowns = sorted({unknown for row in block for unknown in row})
        if not pinned.isdisjoint(unknowns):
            continue
        values = [solution[unknown] for unknown in unknowns]
        numbers = [*values, *(coefficient for row in block for coefficient in row.values())]
        if len(unknowns) > _MOST_UNKNOWNS or any(type(number) not in RATIONAL_TYPES for number in numbers):
            continue
        decimals = _nearby_decimals(integer_solutions(block, unknowns), unknowns, values, tolerance)
        if decimals and sum(map(bit_size, decimals)) < sum(map(bit_size, values)):
            for unknown, value in zip(unknowns, decimals):
                result[unknown] = value
    return result


def independent_blocks(equations: Sequence[Equation]) -> list[list[Equation]]:
    """The equations, in groups that share no unknown."""
    leader = {unknown: unknown for row in equations for unknown in row}

    def find(unknown: int) -> int:
        while leader[unknown] != unknown:
            leader[unknown] = leader[leader[unknown]]
            unknown = leader[unknown]
        return unknown

    for row in equations:
        for unknown in row:
            leader[find(unknown)] = find(min(row))
    blocks = defaultdict(list)
    for row in filter(None, equations):
        blocks[find(min(row))].append(row)
    return list(blocks.values())


def integer_solutions(block: Sequence[Equation], unknowns: Sequence[int]) -> list[list[int]]:
    """Short independent solutions."""
    scales = [_WEIGHT * math.lcm(*(int(value.denominator) for value in row.values())) for row in block]
    lattice = [
        [int(row.get(unknown, 0) * scale) for row, scale in zip(block, scales)]
        + [int(unknown == other) for other in unknowns]
        for unknown in unknowns
    ]
    reduced = fmpz_mat(lattice).lll().tolist()
    return [list(map(int, row[len(block) :])) for row in reduced if not any(row[: len(block)])]


def _nearby_decimals(
    basis: list[list[int]], unknowns: Sequence[int], values: Sequence[Number], tolerance: Number
) -> list[Number] | None:
    if not basis:
        return None
    step = power_of_ten_below(tolerance)
    # Working relative to a corner keeps the floats accurate in a drawing far from the origin.
    corner = {unknown % 2: nearest_multiple(value, step) for unknown, value in zip(unknowns, values)}
    origin = [corner[unknown % 2] for unknown in unknowns]
    target = np.array([float((value - offset) / step) for value, offset in zip(values, origin)])
    weights = np.linalg.lstsq(np.array(basis, dtype=float).T, target, rcond=None)[0]
    for digits in range(_MOST_EXTRA_DIGITS + 1):
        counts = np.array([round(weight * 10**digits) for weight in weights.tolist()], dtype=object)
        multiples = counts @ np.array(basis, dtype=object)
        decimals = [offset + step * mpq(multiple, 10**digits) for offset, multiple in zip(origin, multiples)]
        if all(abs(new - old) <= tolerance for new, old in zip(decimals, values)):
            return decimals
    return None
