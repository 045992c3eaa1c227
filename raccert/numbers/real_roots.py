"""Rational intervals around the real roots of an irreducible integer polynomial of degree 2 or more.

Such a polynomial has no rational and no repeated root, so no sign that is looked at here is ever zero.
FLINT's own isolation has no bound on its work, and takes minutes where roots are close.
"""

from __future__ import annotations

from functools import lru_cache
from itertools import pairwise

from flint import fmpq, fmpq_poly, fmpz_poly

from raccert.errors import TooHardError

MAX_ISOLATION_WORK = 300_000_000  # bits of coefficients that are rewritten

Interval = tuple[fmpq, fmpq]


@lru_cache(maxsize=4096)
def isolate(coefficients: tuple[int, ...]) -> tuple[fmpq, fmpz_poly, list[Interval]]:
    """The mean of all roots, the polynomial moved so that this mean is 0, and an interval for each of its
    real roots, in ascending order. Moving it first makes a far translation cost nothing.
    """
    mean = fmpq(-coefficients[-2], (len(coefficients) - 1) * coefficients[-1])
    centred = fmpq_poly(list(coefficients))(fmpq_poly([mean, 1])).numer()
    negative = [(-high, -low) for low, high in _positive_roots(centred(fmpz_poly([0, -1])))]
    return mean, centred, sorted(negative + _positive_roots(centred))


def _positive_roots(polynomial: fmpz_poly) -> list[Interval]:
    """By continued fractions (Vincent's theorem) and Descartes' rule of signs.

    The positive roots of each `p` are those of the polynomial under x -> (a x + b) / (c x + d).
    """
    smallest = fmpq(2) ** -_bound_exponent(polynomial.coeffs()[::-1])
    largest = fmpq(2) ** _bound_exponent(polynomial.coeffs())
    plus_one = fmpz_poly([1, 1])
    found, work = [], 0
    stack = [(polynomial, 1, 0, 0, 1)]
    while stack:
        p, a, b, c, d = stack.pop()
        work += (p.degree() + 1) * (p.height_bits() + 200)
        if work > MAX_ISOLATION_WORK:
            raise TooHardError("the roots of a polynomial are too close together")
        changes = sum(s != t for s, t in pairwise(k > 0 for k in p.coeffs() if k))
        if changes == 1:
            low, high = sorted((fmpq(b, d), fmpq(a, c) if c else largest))
            found.append((max(low, smallest), high))
        elif changes > 1:
            skip = -_bound_exponent(p.coeffs()[::-1])
            if skip > 0:  # there is no root below 2^skip
                p, a, b, c, d = (
                    p(fmpz_poly([1 << skip] * 2)),
                    a << skip,
                    (a << skip) + b,
                    c << skip,
                    (c << skip) + d,
                )
            stack.append((p(plus_one), a, a + b, c, c + d))
            stack.append((fmpz_poly(p.coeffs()[::-1])(plus_one), b, a + b, d, c + d))
    return found


def _bound_exponent(coefficients: list) -> int:
    """An e such that every positive root is below 2^e (Kioustelidis' bound)."""
    lead, degree = coefficients[-1], len(coefficients) - 1
    return 1 + max(
        (
            -((lead.bit_length() - 1 - c.bit_length()) // (degree - power))
            for power, c in enumerate(coefficients)
            if c and (c > 0) != (lead > 0)
        ),
        default=0,
    )


@lru_cache(maxsize=4096)
def narrowed(coefficients: tuple[int, ...], position: int, bits: int) -> Interval:
    """An interval around the real root at `position`, no wider than 2^-bits of its distance from the mean.

    Each step guesses by the secant and keeps the guess only if the sign changes on it (Abbott's method).
    """
    mean, centred, intervals = isolate(coefficients)
    low, high = intervals[position]
    if mirrored := high < 0:
        centred, low, high = centred(fmpz_poly([0, -1])), -high, -low
    at_low, at_high, parts = centred(low), centred(high), 4
    while (high - low) * (1 << bits) > low:
        if high > 16 * low:  # halve the range of exponents first
            cuts = [low * (1 << (high / low).floor().bit_length() // 2)]
        else:
            step = (high - low) / parts
            guess = low + step * (parts * at_low / (at_low - at_high)).floor()
            cuts = [guess, guess + step, (low + high) / 2]
        for cut in cuts:
            if low < cut < high:
                value = centred(cut)
                if (value > 0) == (at_low > 0):
                    low, at_low = cut, value
                else:
                    high, at_high = cut, value
        parts = min(parts * parts, 1 << bits) if low == cuts[0] and [high] == cuts[1:2] else 4
    return (mean - high, mean - low) if mirrored else (mean + low, mean + high)
