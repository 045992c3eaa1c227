"""Rational numbers and their text. Nothing here loads FLINT."""

from __future__ import annotations

import re
from fractions import Fraction
from typing import Any, TypeAlias

from gmpy2 import mpq, mpz

from raccert.errors import InputError
from raccert.numbers.interface import Rational

# An int, a gmpy2.mpq or a raccert.numbers.algebraic.Algebraic. Never a float.
Number: TypeAlias = Any
Point: TypeAlias = tuple[Number, Number]

MAX_DIGITS = 1_000_000
MAX_BITS = MAX_DIGITS * 10 // 3
MAX_GROWTH_DIGITS = 30_000_000
FREE_DIGITS = 400  # enough for the exponent of any binary float
DIGITS_PER_CHARACTER = 10

RATIONAL_TYPES = frozenset({int, type(mpz(0)), type(mpq(0)), Fraction, Rational})
UNSIGNED_DECIMAL = r"(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]+))?"
_DECIMAL = re.compile(rf"([+-]?){UNSIGNED_DECIMAL}")
_FRACTION = re.compile(r"(-?[0-9]+)/([0-9]+)")


class Allowance:
    """What the numbers of one document share. It bounds their growth: a short `1e999999` is long in memory."""

    def __init__(self) -> None:
        self.digits = MAX_GROWTH_DIGITS
        self.field: Any = None  # their number field, from the first expression on
        self.parts: dict[tuple, Any] = {}  # the values of the roots and powers in their expressions

    def earn(self, text: str) -> None:
        """Digits that are written out pass through a few operations without inflating anything."""
        self.digits += DIGITS_PER_CHARACTER * len(text)

    def spend(self, digits: int) -> None:
        """Accounts for one computed value of that length."""
        self.digits -= max(0, digits - FREE_DIGITS)
        if self.digits < 0:
            raise InputError(f"the numbers expand to more than {MAX_GROWTH_DIGITS:,} digits in all")


def parse_rational(text: str, allowance: Allowance) -> Number | None:
    """The value of an integer, a decimal or `p/q`; None for any other text."""
    if text.isdigit() and text.isascii():
        return parse_integer(text)
    if match := _DECIMAL.fullmatch(text):
        sign, whole, decimals, exponent = match.groups("")
        value = _decimal(whole + decimals, len(decimals), exponent, allowance)
        return -value if sign == "-" else value
    match = _FRACTION.fullmatch(text)
    return match and divide(parse_integer(match[1]), parse_integer(match[2]))


def parse_integer(digits: str) -> int:
    if len(digits.lstrip("-")) > MAX_DIGITS:
        raise InputError(f"a number has more than {MAX_DIGITS:,} digits")
    return int(digits) if len(digits) < 600 else int(mpz(digits))


def _decimal(digits: str, decimals: int, exponent: str, allowance: Allowance) -> Number:
    written = parse_integer(exponent.lstrip("+") or "0")
    if abs(written) + len(digits) > MAX_DIGITS:
        raise InputError(f"a number has more than {MAX_DIGITS:,} digits once its exponent is written out")
    allowance.spend(abs(written))
    shift = written - decimals
    power = mpz(10) ** abs(shift)
    return int(parse_integer(digits) * power) if shift >= 0 else divide(parse_integer(digits), power)


def divide(a: Number, b: Number) -> Number:
    """The exact quotient; Python's own `/` would turn two ints into a float."""
    if b == 0:
        raise InputError("division by zero")
    if type(a) in RATIONAL_TYPES and type(b) in RATIONAL_TYPES:
        quotient = mpq(a, b)
        return int(quotient.numerator) if quotient.denominator == 1 else quotient
    return a / b


def bit_size(value: Number) -> int:
    """The length of a rational's numerator or denominator, whichever is longer."""
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def format_number(value: Number) -> str:
    """Text that `parse_number` reads back as the same value."""
    return str(mpq(value)) if type(value) in RATIONAL_TYPES else str(value)


def abridge(text: str, most: int = 60) -> str:
    return text if len(text) <= most else f"{text[: most // 2]}...{text[-most // 4 :]}"
