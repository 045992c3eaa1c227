"""Real algebraic numbers. Intervals decide the signs that they can; minimal polynomials decide the rest."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count
from operator import add, mul, sub, truediv

from flint import ctx
from gmpy2 import mpq

from raccert.errors import InputError
from raccert.numbers import RATIONAL_TYPES, Number, divide, exact, format_number
from raccert.numbers import minimal_polynomials as canonical
from raccert.numbers.minimal_polynomials import Ball, Root

_OPERATIONS = {"+": add, "-": sub, "*": mul, "/": truediv}
_MOST_PENDING_DEPTH = 24  # keeps the recursion below bounded


class Algebraic:
    """A real algebraic number: a canonical value, or an operation that is carried out only if it must be."""

    __slots__ = ("_ball", "_bits", "_depth", "_pending", "_precision", "_text", "_value")

    def __init__(self, value: Root | Number, pending: tuple[str, Algebraic, Algebraic] | None = None) -> None:
        self._value = value
        self._pending = pending
        self._depth: int = 1 + max(pending[1]._depth, pending[2]._depth) if pending else 0
        self._bits: int = pending[1]._bits + pending[2]._bits if pending else canonical.height_bits(value)
        self._precision = 0
        self._ball: Ball = None
        self._text: str | None = None
        if self._depth > _MOST_PENDING_DEPTH:
            self._canonical()

    def _enclose(self, precision: int) -> Ball:
        if precision > self._precision:
            if self._pending:
                operator, a, b = self._pending
                left, right = a._enclose(precision), b._enclose(precision)
                with ctx.workprec(precision):
                    self._ball = _OPERATIONS[operator](left, right)
            else:
                self._ball = canonical.enclose(self._value, precision)
            self._precision = precision
        return self._ball

    def _canonical(self) -> Root | Number:
        if self._pending:
            operator, left, right = self._pending
            a, b = left._canonical(), right._canonical()
            if not isinstance(a, Root) and not isinstance(b, Root):
                self._value = exact(_OPERATIONS[operator](mpq(a), mpq(b)))
            elif (operator in "*/" and 0 in (a, b)) or (operator == "-" and a == b):
                self._value = 0
            else:
                self._value = canonical.identify(canonical.annihilators(operator, a, b), self._enclose)
            self._pending, self._depth, self._precision = None, 0, 0
            self._bits = canonical.height_bits(self._value)
        return self._value

    def _compare(self, other: Number) -> int:
        other = _lift(other)
        if self is other:
            return 0
        if self._pending and self._pending[0] in "+-" and not other._pending and other._value == 0:
            # Comparing the two terms saves the largest resultant.
            operator, a, b = self._pending
            return a._compare(b if operator == "-" else -b)
        for doubling in count():
            left, right = self._enclose(64 << doubling), other._enclose(64 << doubling)
            if left < right:
                return -1
            if left > right:
                return 1
            settled = not self._pending and not other._pending
            # Long operands can differ by very little, and more precision is cheaper than a resultant.
            if (
                settled or 64 << doubling >= max(256, self._bits + other._bits)
            ) and self._canonical() == other._canonical():
                break
        return 0

    def simplified(self) -> Number:
        """An int or mpq if the value is rational, otherwise this number."""
        value = self._canonical()
        return self if isinstance(value, Root) else value

    def written_as(self, text: str) -> Algebraic:
        """The same value, which prints as the text that it was read from."""
        twin = Algebraic(self._canonical())
        twin._text = text
        return twin

    @property
    def degree(self) -> int:
        value = self._canonical()
        return value.degree if isinstance(value, Root) else 1

    @property
    def height_bits(self) -> int:
        return canonical.height_bits(self._canonical())

    def approximation(self, bits: int = 64) -> Number:
        """A rational within a relative error of 2^-bits; for pictures and searches, not for decisions."""
        if self == 0:
            return 0
        precision = bits + 16
        while self._enclose(precision).rel_accuracy_bits() < bits:
            precision *= 2
        return _rational(self._enclose(precision).mid())

    def __add__(self, other: Number) -> Algebraic:
        return Algebraic(None, ("+", self, _lift(other)))

    def __sub__(self, other: Number) -> Algebraic:
        return Algebraic(None, ("-", self, _lift(other)))

    def __rsub__(self, other: Number) -> Algebraic:
        return _lift(other) - self

    def __mul__(self, other: Number) -> Algebraic:
        return Algebraic(None, ("*", self, _lift(other)))

    def __truediv__(self, other: Number) -> Algebraic:
        if other == 0:
            raise ZeroDivisionError("division by zero")
        return Algebraic(None, ("/", self, _lift(other)))

    def __rtruediv__(self, other: Number) -> Algebraic:
        return _lift(other) / self

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Algebraic:
        return self * -1

    def __abs__(self) -> Algebraic:
        return -self if self < 0 else self

    def __eq__(self, other: object) -> bool:
        comparable = isinstance(other, Algebraic) or type(other) in RATIONAL_TYPES
        return self._compare(other) == 0 if comparable else NotImplemented

    def __lt__(self, other: Number) -> bool:
        return self._compare(other) < 0

    def __le__(self, other: Number) -> bool:
        return self._compare(other) <= 0

    def __gt__(self, other: Number) -> bool:
        return self._compare(other) > 0

    def __ge__(self, other: Number) -> bool:
        return self._compare(other) >= 0

    def __bool__(self) -> bool:
        return self._compare(0) != 0

    def __hash__(self) -> int:
        return hash(self._canonical())

    def __float__(self) -> float:
        return float(self.approximation())

    def __reduce__(self) -> tuple[type[Algebraic], tuple[Root | Number]]:
        return Algebraic, (self._canonical(),)

    def __str__(self) -> str:
        return self._text or _text_of(self._canonical())

    def __repr__(self) -> str:
        return f"Algebraic({str(self)!r})"


def sqrt(value: Number) -> Number:
    if value < 0:
        raise InputError("the square root of a negative number")
    if value == 0:
        return 0
    radicand = _lift(value)

    def enclosure(precision: int) -> Ball:
        ball = radicand._enclose(precision)
        with ctx.workprec(precision):
            return ball.sqrt()

    factors = canonical.square_root_annihilators(radicand._canonical())
    return Algebraic(canonical.identify(factors, enclosure)).simplified()


def root(coefficients: Sequence[int], low: Number, high: Number) -> Number:
    """The one real root in [low, high] of the integer polynomial, whose constant term comes first."""
    if not any(coefficients):
        raise InputError("the polynomial of root is zero")
    factors = canonical.irreducible_factors(coefficients)
    roots = [Algebraic(r) for factor in factors for r in canonical.roots_of(factor)]
    inside = [r for r in roots if low <= r <= high]
    if len(inside) != 1:
        raise InputError(f"the interval of root must hold exactly one root, but holds {len(inside)}")
    return inside[0].simplified()


def _lift(value: Number) -> Algebraic:
    if isinstance(value, Algebraic):
        return value
    if type(value) not in RATIONAL_TYPES:
        raise TypeError(f"an algebraic number does not mix with {type(value).__name__}")
    return Algebraic(exact(value))


def _rational(exact_ball: Ball) -> Number:
    mantissa, exponent = exact_ball.man_exp()
    return exact(int(mantissa) * mpq(2) ** int(exponent))


def _text_of(value: Root | Number) -> str:
    if not isinstance(value, Root):
        return format_number(value)
    if value.degree == 2:
        c, b, a = value.coefficients
        centre = divide(-b, 2 * a)
        radical = f"sqrt({format_number(divide(b * b - 4 * a * c, 4 * a * a))})"
        if centre == 0:
            return radical if value.position else f"-{radical}"
        return f"{format_number(centre)}{'+' if value.position else '-'}{radical}"
    terms = [_term(c, power) for power, c in enumerate(value.coefficients) if c]
    low, high = _isolating_interval(value)
    return f"root({''.join(reversed(terms))[1:]}, {format_number(low)}, {format_number(high)})"


def _term(coefficient: int, power: int) -> str:
    factors = [format_number(abs(coefficient))] if abs(coefficient) != 1 or not power else []
    factors += ["x" if power == 1 else f"x^{power}"] if power else []
    return ("+" if coefficient > 0 else "-") + "*".join(factors)


def _isolating_interval(value: Root) -> tuple[Number, Number]:
    """A short interval that holds this root and no other."""
    roots = [Algebraic(r) for r in canonical.roots_of(value.coefficients)]
    number, scale = roots[value.position], 1
    while True:
        middle = int(number.approximation(64 + scale.bit_length()) * scale)
        low, high = divide(middle - 1, scale), divide(middle + 1, scale)
        if [r for r in roots if low <= r <= high] == [number]:
            return low, high
        scale *= max(10, scale)
