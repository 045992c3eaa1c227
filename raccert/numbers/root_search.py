"""Finds where the real roots of an irreducible polynomial lie. Not trusted: `roots` confirms each answer.

From degree 2, such a polynomial has no rational and no repeated root, so no sign that is looked at is zero.
FLINT's own isolation has no bound on its work, and takes minutes where roots are close.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from flint import fmpq, fmpq_poly, fmpz_poly
from gmpy2 import mpq

from raccert.errors import TooHardError
from raccert.numbers.rational import Number

MAX_ISOLATION_WORK = 300_000_000  # bits of coefficients that are rewritten

_MIRROR = fmpz_poly([0, -1])


def _centred(coefficients: tuple[int, ...]) -> tuple[Number, fmpz_poly]:
    """The mean of all roots, and the polynomial moved to make it 0: a far translation then costs nothing."""
    mean = -coefficients[-2], (len(coefficients) - 1) * coefficients[-1]
    return mpq(*mean), fmpq_poly(list(coefficients))(fmpq_poly([fmpq(*mean), 1])).numer()


def separating_cuts(coefficients: tuple[int, ...]) -> list[Number]:
    """Rationals that cut the line into pieces on which Descartes' rule counts at most one root."""
    mean, centred = _centred(coefficients)
    below, above = _positive_cuts(centred(_MIRROR)), _positive_cuts(centred)
    return [mean, *(mean - cut for cut in below), *(mean + cut for cut in above)]


def _positive_cuts(polynomial: fmpz_poly) -> Iterator[Number]:
    """By continued fractions (Vincent's theorem).

    The positive roots of each `p` are those of the polynomial under x -> (a x + b) / (c x + d).
    """
    plus_one = fmpz_poly([1, 1])
    stack, work = [(polynomial, 1, 0, 0, 1)], 0
    while stack:
        p, a, b, c, d = stack.pop()
        work += (p.degree() + 1) * (p.height_bits() + 200)
        if work > MAX_ISOLATION_WORK:
            raise TooHardError("the roots of a polynomial are too close together")
        if sum(s != t for s, t in pairwise(k > 0 for k in p.coeffs() if k)) > 1:
            skip = -_bound_exponent(p.coeffs()[::-1])
            if skip > 0:  # there is no root below 2^skip
                p, a, c = p(fmpz_poly([1 << skip] * 2)), a << skip, c << skip
                b, d = a + b, c + d
                yield mpq(b, d)
            yield mpq(a + b, c + d)
            stack.append((p(plus_one), a, a + b, c, c + d))
            stack.append((fmpz_poly(p.coeffs()[::-1])(plus_one), b, a + b, d, c + d))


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


def narrowed(coefficients: tuple[int, ...], low: Number, high: Number, bits: int) -> tuple[Number, Number]:
    """An interval around the one root in the given one, no wider than 2^-bits of its distance from the mean."""
    mean, centred = _centred(coefficients)
    low, high = (fmpq(int(end.numerator), int(end.denominator)) for end in (low - mean, high - mean))
    if mirrored := high <= 0 or (low < 0 and (centred(low) > 0) != (centred[0] > 0)):
        centred, low, high = centred(_MIRROR), -high, -low
    if low <= 0:
        low = fmpq(2) ** -_bound_exponent(centred.coeffs()[::-1])
    low, high = (mpq(int(end.p), int(end.q)) for end in _narrowed_positive(centred, low, high, bits))
    return (mean - high, mean - low) if mirrored else (mean + low, mean + high)


def _narrowed_positive(polynomial: fmpz_poly, low: fmpq, high: fmpq, bits: int) -> tuple[fmpq, fmpq]:
    """Each step guesses by the secant and keeps the guess only if the sign changes on it (Abbott's method)."""
    at_low, at_high, parts = polynomial(low), polynomial(high), 4
    while (excess := (high - low) * (1 << bits) / low) > 1:
        if high > 16 * low:  # halve the range of exponents first
            cuts = [low * (1 << (high / low).floor().bit_length() // 2)]
        else:
            parts = min(parts, 2 << excess.floor().bit_length())
            step = (high - low) / parts
            guess = low + step * (parts * at_low / (at_low - at_high)).floor()
            cuts = [guess, guess + step, (low + high) / 2]
        for cut in cuts:
            if low < cut < high:
                value = polynomial(cut)
                if (value > 0) == (at_low > 0):
                    low, at_low = cut, value
                else:
                    high, at_high = cut, value
        parts = parts * parts if low == cuts[0] and [high] == cuts[1:2] else 4
    return low, high
