"""Numbers as polynomials in the generator of a number field. docs/proofs/numbers.md has the argument."""

from __future__ import annotations

from functools import lru_cache
from itertools import count
from operator import add, mul, sub, truediv
from typing import NamedTuple

from flint import arb, arb_poly, ctx, fmpq_mat, fmpq_poly

from raccert.numbers.rational import Number, divide
from raccert.numbers.roots import Ball, Root, enclose, identify, normalised

OPERATIONS = {"+": add, "-": sub, "*": mul, "/": truediv}
X = fmpq_poly([0, 1])


class Element(NamedTuple):
    """The polynomial's value at the generator, whose degree is higher. Exactly the rationals have none."""

    polynomial: fmpq_poly
    generator: Root | None = None

    @classmethod
    def of(cls, value: Root | Number) -> Element:
        if isinstance(value, Root):
            return cls(X, value) if value.degree > 1 else cls.of(value.low)
        return cls(fmpq_poly([int(value.numerator)], int(value.denominator)))

    @property
    def rational(self) -> Number:
        return divide(int(self.polynomial[0].p), int(self.polynomial[0].q))

    @property
    def degree(self) -> int:
        return self.generator.degree if self.generator else 1

    @property
    def bits(self) -> int:
        return max(self.polynomial.numer().height_bits(), self.polynomial.denom().bit_length())

    def ball(self) -> Ball:
        """An enclosure that is accurate to FLINT's working precision."""
        if self.generator is None:
            return arb(self.polynomial[0])
        wanted = ctx.prec
        for precision in (1 << power for power in count((wanted + 4).bit_length() + (wanted < 60))):
            with ctx.workprec(precision):
                ball = arb_poly(self.polynomial)(enclose(self.generator, precision))
            if ball.rel_accuracy_bits() >= wanted:
                break
        return ball

    def canonical(self) -> Root:
        polynomial, generator = self
        if generator is None:
            return Root(normalised((X - polynomial).numer()), self.rational, self.rational)
        if polynomial == X:
            return generator
        if polynomial.degree() == 1:
            minimal = modulus(generator)((X - polynomial[0]) / polynomial[1])
        else:  # the minimal polynomial of the linear map that multiplies by this number
            rows = [polynomial.left_shift(i) % modulus(generator) for i in range(self.degree)]
            minimal = fmpq_mat([[row[i] for i in range(self.degree)] for row in rows]).minpoly()
        return identify([normalised(minimal.numer())], self.ball)


@lru_cache(maxsize=4096)
def modulus(generator: Root) -> fmpq_poly:
    return fmpq_poly(list(generator.coefficients))


def reduced(polynomial: fmpq_poly, generator: Root | None) -> Element:
    if generator and polynomial.degree() >= generator.degree:
        polynomial %= modulus(generator)
    return Element(polynomial, generator if polynomial.degree() > 0 else None)


def combine(operator: str, a: Element, b: Element) -> Element:
    """For operands that do not have two different generators."""
    if operator == "/" and b.generator:
        operator, b = "*", Element(b.polynomial.xgcd(modulus(b.generator))[1], b.generator)
    return reduced(OPERATIONS[operator](a.polynomial, b.polynomial), a.generator or b.generator)


def substitute(polynomial: fmpq_poly, value: Element) -> Element:
    if polynomial == X:
        return value
    result, divisor = fmpq_poly(), modulus(value.generator) if value.generator else X
    for coefficient in reversed(polynomial.coeffs()):
        result = (result * value.polynomial + coefficient) % divisor
    return reduced(result, value.generator)
