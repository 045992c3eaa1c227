"""Short exact numbers near inexact ones."""

from __future__ import annotations

import contextlib
import math

from gmpy2 import mpq

from raccert.errors import InputError
from raccert.model import Number

KNOWN_BITS = 900  # what `recognise` needs of its input
_HIGHEST_DEGREE = 8
_ISOLATION = mpq(1, 2**500)


def simplest_near(value: float, tolerance: float) -> Number:
    """The first convergent of the value's continued fraction that is within the tolerance."""
    target = rest = mpq(abs(value))
    previous, current = (0, 1), (1, 0)
    while True:
        whole = rest.numerator // rest.denominator
        previous, current = current, (whole * current[0] + previous[0], whole * current[1] + previous[1])
        fraction = mpq(*current)
        if abs(fraction - target) <= tolerance:
            return fraction if value >= 0 else -fraction
        rest = 1 / (rest - whole)


def power_of_ten_below(size: Number) -> Number:
    """The largest power of ten that is at most this positive rational."""
    power = mpq(10) ** math.ceil(
        (size.numerator.bit_length() - size.denominator.bit_length() + 1) * math.log10(2)
    )
    while power > size:
        power /= 10
    return power


def nearest_multiple(value: Number, step: Number) -> Number:
    quotient = value / step + mpq(1, 2)
    return quotient.numerator // quotient.denominator * step


def recognise(value: Number) -> tuple[int, Number] | None:
    """The degree and the algebraic number that agrees with a rational to KNOWN_BITS bits, if it is simple."""
    from flint import fmpz_mat

    from raccert.numbers.algebraic import root

    for degree in range(1, _HIGHEST_DEGREE + 1):
        powers = [int(value**k * 2**KNOWN_BITS) for k in range(degree + 1)]
        lattice = [[int(k == j) for j in range(degree + 1)] + [power] for k, power in enumerate(powers)]
        shortest = [int(entry) for entry in fmpz_mat(lattice).lll().tolist()[0]]
        # Any number at all has a relation whose entries have KNOWN_BITS in all; a true one is shorter.
        if max(map(abs, shortest)).bit_length() * (degree + 1) < 0.85 * KNOWN_BITS:
            with contextlib.suppress(InputError):  # the relation is an accident, with no root here
                return degree, root(shortest[:-1], value - _ISOLATION, value + _ISOLATION)
    return None
