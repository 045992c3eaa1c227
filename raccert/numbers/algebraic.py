"""Real algebraic numbers. Intervals decide the signs that they can, and exact arithmetic the rest."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from flint import ctx

from raccert.errors import InputError, TooHardError
from raccert.numbers.elements import OPERATIONS, Element
from raccert.numbers.expressions import Evaluation
from raccert.numbers.field import Field
from raccert.numbers.printing import approximation, text_of
from raccert.numbers.rational import RATIONAL_TYPES, Allowance, Number, abridge
from raccert.numbers.roots import Ball, Root
from raccert.numbers.syntax import parse

_MOST_PENDING = 300  # operations under one number, which bounds the recursion below


def _operation(operator: str, reflected: bool = False) -> Callable[[Algebraic, Number], Algebraic]:
    on_balls = OPERATIONS[operator]

    def method(a: Algebraic, b: Number) -> Algebraic:
        if type(b) is not Algebraic:
            if type(b) not in RATIONAL_TYPES:
                return NotImplemented
            a, b = (Algebraic(b), a) if reflected else (a, Algebraic(b))
        if operator == "/" and b == 0:
            raise ZeroDivisionError("division by zero")
        result = object.__new__(Algebraic)
        result._pending, result._ball = (operator, a, b), on_balls(a._ball, b._ball)
        result._size = a._size + b._size + 1
        if result._size > _MOST_PENDING:
            result._exact()
        return result

    return method


def _comparison(*signs: int) -> Callable[[Algebraic, Any], bool]:
    def method(a: Algebraic, b: Any) -> bool:
        comparable = type(b) is Algebraic or type(b) in RATIONAL_TYPES
        return a._compare(b) in signs if comparable else NotImplemented

    return method


class Algebraic:
    """An element of a number field, or an operation that is carried out only if its ball does not suffice."""

    __slots__ = ("_ball", "_field", "_pending", "_size", "_text", "_value")

    def __init__(self, value: Element | Root | Number, field: Field | None = None, text: str = "") -> None:
        self._value: Element = value if type(value) is Element else Element.of(value)
        self._field, self._text = field, text
        self._pending: Any = None
        self._size, self._ball = 0, self._value.ball()

    def _exact(self) -> Element:
        if self._pending:
            operator, a, b = self._pending
            values, field = (a._exact(), b._exact()), _shared_field((a, b))
            Algebraic.__init__(self, field.apply(operator, *values), field)
        return self._value

    def _refined(self) -> Ball:
        if not self._pending:
            return self._value.ball()
        operator, a, b = self._pending
        return OPERATIONS[operator](a._refined(), b._refined())

    def _leaves(self) -> list[Algebraic]:
        return self._pending[1]._leaves() + self._pending[2]._leaves() if self._pending else [self]

    def _compare(self, other: Number) -> int:
        if type(other) is not int and type(other) is not Algebraic:
            other = Algebraic(other)
        left, right = self._ball, other if type(other) is int else other._ball
        if left < right or left > right or self is other:
            return 0 if self is other else -1 if left < right else 1
        if type(other) is int:
            if other == 0 and self._pending and self._pending[0] in "+-":
                operator, a, b = self._pending  # comparing the two terms saves the largest resultant
                return a._compare(b if operator == "-" else -b)
            other = Algebraic(other)
        leaves = self._leaves() + other._leaves()
        field, roots = (
            _shared_field(leaves),
            [leaf._value.generator for leaf in leaves if leaf._value.generator],
        )
        if len(set(roots)) > 1 and len(leaves) > 2 and not field.holds(dict.fromkeys(roots)):
            # Long operands can differ by very little, and more precision is cheaper than a resultant.
            bits = sum(leaf._value.bits for leaf in leaves) + sum(root.bits for root in roots)
            with ctx.workprec(256 + 2 * bits):
                left, right = self._refined(), other._refined()
            if left < right or left > right:
                return -1 if left < right else 1
        return field.compare(self._exact(), other._exact())

    def simplified(self) -> Number:
        """An int or mpq if the value is rational, otherwise this number."""
        return self if self._exact().generator else self._value.rational

    def approximation(self, bits: int = 64) -> Number:
        """A rational within a relative error of 2^-bits; for pictures and searches, not for decisions."""
        return approximation(self._refined, bits) if self else 0

    __add__ = __radd__ = _operation("+")
    __mul__ = __rmul__ = _operation("*")
    __sub__, __rsub__ = _operation("-"), _operation("-", reflected=True)
    __truediv__, __rtruediv__ = _operation("/"), _operation("/", reflected=True)
    __lt__, __eq__, __gt__ = _comparison(-1), _comparison(0), _comparison(1)
    __le__, __ge__ = _comparison(-1, 0), _comparison(0, 1)

    def __neg__(self) -> Algebraic:
        return self * -1

    def __abs__(self) -> Algebraic:
        return -self if self < 0 else self

    def __bool__(self) -> bool:
        return self._compare(0) != 0

    def __hash__(self) -> int:
        """Exact floors, which are the same in every field. An irrational number is never on their edge."""
        if not self._exact().generator:
            return hash(self._value.rational)
        ball, precision, floors = self._ball, 64, [None]
        while None in floors:
            with ctx.workprec(precision := 2 * precision):
                floors = [part.floor().unique_fmpz() for part in (ball * 2**24, 1 / ball)]
                ball = self._value.ball() if None in floors else ball
        return hash(tuple(floors))

    def __float__(self) -> float:
        return float(self.approximation())

    def __reduce__(self) -> tuple[Any, ...]:
        return Algebraic, (self._exact().canonical(), None, self._text)

    def __str__(self) -> str:
        value = self._exact()
        return self._text or text_of(value.canonical())

    def __repr__(self) -> str:
        return f"Algebraic({str(self)!r})"

    def _sympy_(self) -> Any:
        from raccert.numbers.symbolic import to_sympy

        return to_sympy(str(self), self._exact().canonical)


def _shared_field(numbers: Sequence[Algebraic]) -> Field:
    """The most developed of their fields, which from now on is the field of them all."""
    fields = {number._field for number in numbers if number._field}
    field = max(fields, key=lambda field: len(field.images)) if fields else Field()
    for number in numbers:
        number._field = field
    return field


def parse_expression(text: str, allowance: Allowance) -> Number:
    allowance.earn(text)
    try:
        value = Evaluation(allowance).value(parse(text))
    except (InputError, TooHardError) as error:
        raise InputError(f"{error} in {abridge(text)!r}") from None
    return Algebraic(value, allowance.field, text).simplified()


def root(coefficients: Sequence[int], low: Number, high: Number) -> Number:
    """The one real root in a rational interval of the integer polynomial, whose constant term comes first."""
    return Algebraic(Field().root(coefficients, Element.of(low), Element.of(high))).simplified()
