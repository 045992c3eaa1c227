"""Real algebraic numbers on their own: a minimal polynomial, and an interval that holds one of its roots.

FLINT supplies factoring, resultants and ball arithmetic; its balls are rigorous enclosures.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

from flint import arb, arb_poly, ctx, fmpq, fmpq_poly, fmpz_mpoly_ctx, fmpz_poly
from gmpy2 import mpq

from raccert.errors import InternalError, TooHardError
from raccert.numbers.rational import Number
from raccert.numbers.root_search import narrowed, separating_cuts

MAX_RESULTANT_DEGREE = 1024
MAX_RESULTANT_BITS = 20_000_000

Ball: TypeAlias = Any
# Irreducible and primitive, with the constant term first and the leading term positive.
Polynomial: TypeAlias = tuple[int, ...]


class Root(NamedTuple):
    coefficients: Polynomial
    low: Number
    high: Number

    @property
    def degree(self) -> int:
        return len(self.coefficients) - 1

    @property
    def bits(self) -> int:
        return max(map(int.bit_length, self.coefficients))

    def lies_in(self, low: Number, high: Number) -> bool:
        """For an irrational root. It is simple, so the polynomial changes sign there."""
        low, high, polynomial = max(low, self.low), min(high, self.high), fmpz_poly(list(self.coefficients))
        return low < high and (polynomial(to_flint(low)) > 0) != (polynomial(to_flint(high)) > 0)


def to_flint(value: Number) -> fmpq:
    return fmpq(int(value.numerator), int(value.denominator))


def dyadic(exact_ball: Ball) -> Number:
    mantissa, exponent = exact_ball.man_exp()
    return int(mantissa) * mpq(2) ** int(exponent)


@lru_cache(maxsize=4096)
def enclose(root: Root, precision: int) -> Ball:
    low, high = narrowed(*root, precision)
    if not root.lies_in(low, high):
        raise InternalError("a root was lost while its interval was narrowed")
    with ctx.workprec(precision):
        return arb(to_flint(low)).union(arb(to_flint(high)))


def irreducible_factors(coefficients: Sequence[Any]) -> list[Polynomial]:
    return [normalised(factor) for factor, _ in fmpz_poly(list(coefficients)).factor()[1]]


def normalised(polynomial: fmpz_poly) -> Polynomial:
    divisor = polynomial.content() * (1 if polynomial.coeffs()[-1] > 0 else -1)
    return tuple(map(int, (polynomial // divisor).coeffs()))


def sign_changes(factor: Polynomial, low: Number, high: Number) -> int:
    """Descartes' bound on the number of roots strictly between two rationals. 0 and 1 are exact."""
    on_unit_interval = fmpq_poly(list(factor))(fmpq_poly([to_flint(low), to_flint(high - low)])).numer()
    on_half_line = fmpz_poly(on_unit_interval.coeffs()[::-1])(fmpz_poly([1, 1]))
    return sum(s != t for s, t in pairwise(c > 0 for c in on_half_line.coeffs() if c))


def roots_of(factor: Polynomial, around: tuple[Number, Number] | None = None) -> list[Root]:
    """The real roots: at least those in the interval, and without one all."""
    if len(factor) == 2:
        return [Root(factor, *[mpq(-factor[0], factor[1])] * 2)]
    if around and (changes := sign_changes(factor, *around)) < 2:
        return [Root(factor, *around)] * changes
    bound = 1 + max(map(abs, factor))  # Cauchy's
    cuts = sorted({-bound, *separating_cuts(factor), bound})
    pieces = {piece: sign_changes(factor, *piece) for piece in pairwise(cuts)}
    if max(pieces.values()) > 1:
        raise InternalError("the roots of a polynomial were not separated")
    return [Root(factor, *piece) for piece, changes in pieces.items() if changes]


def identify(factors: Sequence[Polynomial], enclosure: Callable[[], Ball]) -> Root:
    """The root of one of the factors that `enclosure` closes in on as FLINT's precision rises."""
    for precision in (64 << doubling for doubling in range(19)):
        with ctx.workprec(precision):
            ball = enclosure()
            factors = [f for f in factors if arb_poly(list(f))(ball).contains(0)]
            low, high = ball.lower(), ball.upper()
        if len(factors) == 1 and len(factors[0]) == 2:
            return roots_of(factors[0])[0]
        if (
            len(factors) == 1
            and ball.is_finite()
            and sign_changes(factors[0], dyadic(low), dyadic(high)) == 1
        ):
            return Root(factors[0], dyadic(low), dyadic(high))
    raise TooHardError("two algebraic numbers are too close to tell apart")


def resultant_bits(a: Root, b: Root) -> int:
    return a.degree * b.degree * (a.degree * b.bits + b.degree * a.bits)


def annihilators(operator: str, a: Root, b: Root) -> list[Polynomial]:
    """Irreducible polynomials, one of which vanishes at a + b, a - b, a * b or a / b. Neither is zero."""
    p, q, m, n = a.coefficients, b.coefficients, a.degree, b.degree
    if m * n > MAX_RESULTANT_DEGREE or resultant_bits(a, b) > MAX_RESULTANT_BITS:
        raise TooHardError(f"an exact operation on algebraic numbers of degrees {m} and {n} is too large")
    q = {"-": tuple(c * (-1) ** i for i, c in enumerate(q)), "/": q[::-1]}.get(operator, q)
    if m < n:
        p, q, m, n = q, p, n, m
    x, y = fmpz_mpoly_ctx.get(("x", "y"), "lex").gens()
    first: Any = sum(c * y**i for i, c in enumerate(p))
    second = sum(c * ((x - y) ** i if operator in "+-" else x**i * y ** (n - i)) for i, c in enumerate(q))
    terms = first.resultant(second, "y").to_dict()
    return irreducible_factors([terms.get((i, 0), 0) for i in range(m * n + 1)])
