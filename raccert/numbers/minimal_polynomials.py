"""Irrational algebraic numbers in canonical form: a minimal polynomial, and which of its real roots.

Two such values are equal exactly when their fields are. FLINT supplies factoring, resultants and
ball arithmetic; its balls are rigorous enclosures, not approximations.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeAlias

from flint import arb, arb_poly, ctx, fmpq, fmpq_poly, fmpz_mpoly_ctx, fmpz_poly

from raccert.errors import TooHardError
from raccert.numbers import Number, divide
from raccert.numbers.real_roots import isolate, narrowed

MAX_DEGREE = 64
MAX_SIZE = 4_000_000  # degree squared, times the bits of the longest coefficient
MAX_RESULTANT_DEGREE = 1024
MAX_RESULTANT_BITS = 20_000_000

Ball: TypeAlias = Any
Enclosure: TypeAlias = Callable[[int], Ball]  # from bits of precision to a ball around the value


class Root(NamedTuple):
    coefficients: tuple[int, ...]  # irreducible and primitive, constant term first, leading term positive
    position: int  # among the real roots, in ascending order

    @property
    def degree(self) -> int:
        return len(self.coefficients) - 1


def height_bits(value: Root | Number) -> int:
    return max(c.bit_length() for c in _coefficients(value))


def check_size(degree: int, bits: int, most_degree: int) -> None:
    if degree > most_degree:
        raise TooHardError(f"the algebraic degree is above {most_degree}")
    if degree * degree * bits > MAX_SIZE:
        raise TooHardError(f"the coefficients are too long for algebraic degree {degree}")


def enclose(value: Root | Number, precision: int) -> Ball:
    with ctx.workprec(precision):
        if isinstance(value, Root):
            low, high = narrowed(value.coefficients, value.position, precision)
            return arb(low).union(arb(high))
        return arb(int(value.numerator)) / arb(int(value.denominator))


def irreducible_factors(coefficients: Sequence[int]) -> list[tuple[int, ...]]:
    return [_normalised(factor) for factor, _ in fmpz_poly(list(coefficients)).factor()[1]]


def _normalised(polynomial: fmpz_poly) -> tuple[int, ...]:
    divisor = polynomial.content() * (1 if polynomial.coeffs()[-1] > 0 else -1)
    return tuple(int(c // divisor) for c in polynomial.coeffs())


def roots_of(factor: tuple[int, ...]) -> list[Root | Number]:
    if len(factor) == 2:
        return [divide(-factor[0], factor[1])]
    return [Root(factor, position) for position in range(len(isolate(factor)[2]))]


def identify(factors: Sequence[tuple[int, ...]], enclosure: Enclosure) -> Root | Number:
    """The root of one of the factors that `enclosure` closes in on. The true one is never discarded."""
    precision = 64
    while True:
        ball = enclosure(precision)
        with ctx.workprec(precision):
            factors = [f for f in factors if arb_poly(list(f))(ball).contains(0)]
        if len(factors) == 1:
            candidates = [r for r in roots_of(factors[0]) if enclose(r, precision).overlaps(ball)]
            if len(candidates) == 1:
                return candidates[0]
        precision *= 2
        if precision > MAX_RESULTANT_BITS:
            raise TooHardError("two algebraic numbers are too close to tell apart")


def annihilators(operator: str, a: Root | Number, b: Root | Number) -> list[tuple[int, ...]]:
    """Irreducible polynomials, one of which vanishes at a + b, a - b, a * b or a / b. No factor is zero."""
    p, q = _coefficients(a), _coefficients(b)
    if operator == "-":
        q = [-c if i % 2 else c for i, c in enumerate(q)]
    elif operator == "/":
        q = q[::-1]
    additive = operator in "+-"
    if len(p) < len(q):
        p, q = q, p
    if len(q) == 2:
        rational = fmpq(-q[0], q[1])
        inverse = fmpq_poly([-rational, 1] if additive else [0, 1 / rational])
        return [_normalised(fmpq_poly(p)(inverse).numer())]  # a rational shift or scale keeps it irreducible
    m, n = len(p) - 1, len(q) - 1
    bits = m * max(c.bit_length() for c in q) + n * max(c.bit_length() for c in p)
    if m * n > MAX_RESULTANT_DEGREE or m * n * bits > MAX_RESULTANT_BITS:
        raise TooHardError(f"an exact operation on algebraic numbers of degrees {m} and {n} is too large")
    x, y = fmpz_mpoly_ctx.get(("x", "y"), "lex").gens()
    first: Any = sum(c * y**i for i, c in enumerate(p))
    second = sum(c * ((x - y) ** i if additive else x**i * y ** (n - i)) for i, c in enumerate(q))
    terms = first.resultant(second, "y").to_dict()
    return irreducible_factors([int(terms.get((i, 0), 0)) for i in range(m * n + 1)])


def square_root_annihilators(value: Root | Number) -> list[tuple[int, ...]]:
    return irreducible_factors([entry for c in _coefficients(value) for entry in (c, 0)])


def _coefficients(value: Root | Number) -> list[int]:
    if isinstance(value, Root):
        return list(value.coefficients)
    return [-int(value.numerator), int(value.denominator)]
