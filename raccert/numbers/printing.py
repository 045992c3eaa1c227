"""Approximations and text of algebraic numbers. Not trusted: no verdict depends on them."""

from __future__ import annotations

from collections.abc import Callable

from flint import ctx

from raccert.numbers.elements import Element
from raccert.numbers.rational import Number, divide, format_number
from raccert.numbers.roots import Ball, Root, dyadic, sign_changes


def approximation(enclosure: Callable[[], Ball], bits: int) -> Number:
    """A rational within a relative error of 2^-bits of a number that is not zero."""
    precision = bits + 16
    while True:
        with ctx.workprec(precision):
            ball = enclosure()
        if ball.rel_accuracy_bits() >= bits:
            return divide(dyadic(ball.mid()), 1)
        precision *= 2


def text_of(value: Root) -> str:
    if value.degree == 1:
        return format_number(value.low)
    if value.degree == 2:
        c, b, a = value.coefficients
        radical = f"sqrt({format_number(divide(b * b - 4 * a * c, 4 * a * a))})"
        centre = format_number(divide(-b, 2 * a)) if b else ""
        return (
            f"{centre}{'+' if value.lies_in(divide(-b, 2 * a), value.high) else '-'}{radical}".removeprefix(
                "+"
            )
        )
    terms = [_term(c, power) for power, c in enumerate(value.coefficients) if c]
    low, high = _isolating_interval(value)
    return f"root({''.join(reversed(terms))[1:]}, {format_number(low)}, {format_number(high)})"


def _term(coefficient: int, power: int) -> str:
    factors = [format_number(abs(coefficient))] if abs(coefficient) != 1 or not power else []
    factors += ["x" if power == 1 else f"x^{power}"] if power else []
    return ("+" if coefficient > 0 else "-") + "*".join(factors)


def _isolating_interval(value: Root) -> tuple[Number, Number]:
    """A short interval that holds this root and no other."""
    number, scale = Element.of(value), 1
    whole_bits = int(max(abs(value.low), abs(value.high))).bit_length()
    while True:
        middle = int(approximation(number.ball, 32 + whole_bits + scale.bit_length()) * scale)
        low, high = divide(middle - 1, scale), divide(middle + 1, scale)
        if value.lies_in(low, high) and sign_changes(value.coefficients, low, high) == 1:
            return low, high
        scale *= max(10, scale)
