"""Exact numbers: conversion, division and text. Text is parsed, never evaluated."""

from __future__ import annotations

import re
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from gmpy2 import mpfr, mpq, mpz, remove

from raccert.errors import InputError, TooHardError

# An int, a gmpy2.mpq or a raccert.numbers.algebraic.Algebraic. Never a float.
Number: TypeAlias = Any
Point: TypeAlias = tuple[Number, Number]

MAX_DIGITS = 1_000_000
MAX_BITS = MAX_DIGITS * 10 // 3
MAX_GROWTH_DIGITS = 30_000_000
FREE_DIGITS = 400  # enough for the exponent of any binary float
DIGITS_PER_CHARACTER = 10

RATIONAL_TYPES = frozenset({int, type(mpz(0)), type(mpq(0)), Fraction})
UNSIGNED_DECIMAL = r"(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]+))?"
_DECIMAL = re.compile(rf"([+-]?){UNSIGNED_DECIMAL}")
_FRACTION = re.compile(r"(-?[0-9]+)/([0-9]+)")


class Allowance:
    """Bounds how far powers may inflate a file: a short `1e999999` is long in memory."""

    def __init__(self) -> None:
        self.digits = MAX_GROWTH_DIGITS

    def earn(self, text: str) -> None:
        """Digits that are written out pass through a few operations without inflating anything."""
        self.digits += DIGITS_PER_CHARACTER * len(text)

    def spend(self, digits: int) -> None:
        """Accounts for one computed value of that length."""
        self.digits -= max(0, digits - FREE_DIGITS)
        if self.digits < 0:
            raise InputError(f"the numbers expand to more than {MAX_GROWTH_DIGITS:,} digits in all")


def parse_number(text: str, allowance: Allowance | None = None) -> Number:
    """The exact value of an integer, a decimal, `p/q` or an algebraic expression."""
    allowance = allowance or Allowance()
    text = text.strip()
    if match := _DECIMAL.fullmatch(text):
        sign, whole, decimals, exponent = match.groups("")
        value = _decimal(whole + decimals, len(decimals), exponent, allowance)
        return -value if sign == "-" else value
    if match := _FRACTION.fullmatch(text):
        return divide(parse_integer(match[1]), parse_integer(match[2]))
    from raccert.numbers.expressions import parse_expression

    return parse_expression(text, allowance)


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


def exact(value: object, allowance: Allowance | None = None) -> Number:
    """`value` as an int, mpq or Algebraic. A float means the decimal that Python prints for it."""
    if type(value) is int:
        return value
    if type(value) in RATIONAL_TYPES:
        return divide(value, 1)
    if isinstance(value, str):
        return parse_number(value, allowance)
    if isinstance(value, Decimal | float):
        if not Decimal(value).is_finite():
            raise InputError(f"expected a finite number, found {value}")
        return parse_number(str(value), allowance)
    if hasattr(value, "__index__") and not isinstance(value, bool):
        return value.__index__()
    if is_algebraic(value):
        return value.simplified()  # type: ignore[attr-defined]
    raise InputError(f"expected a number, found {describe_value(value)}")


def is_algebraic(value: object) -> bool:
    if value is None or isinstance(value, bool | float | str | list | dict) or type(value) in RATIONAL_TYPES:
        return False
    from raccert.numbers.algebraic import Algebraic

    return isinstance(value, Algebraic)


def describe_value(value: object) -> str:
    """A JSON value in a few words, for an error message."""
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    if isinstance(value, list | tuple):
        return f"a list of {len(value)}"
    if isinstance(value, dict):
        return "an object"
    if type(value) in RATIONAL_TYPES:
        return abridge(format_number(value))
    return abridge(repr(value) if isinstance(value, str) else str(value))


def abridge(text: str, most: int = 60) -> str:
    return text if len(text) <= most else f"{text[: most // 2]}...{text[-most // 4 :]}"


def divide(a: Number, b: Number) -> Number:
    """The exact quotient; Python's own `/` would turn two ints into a float."""
    if b == 0:
        raise InputError("division by zero")
    if type(a) in RATIONAL_TYPES and type(b) in RATIONAL_TYPES:
        quotient = mpq(a, b)
        return int(quotient.numerator) if quotient.denominator == 1 else quotient
    return a / b


def is_integer(value: Number) -> bool:
    value = exact(value)
    return type(value) is int


def bit_size(value: Number) -> int:
    """The length of a rational's numerator or denominator, whichever is longer."""
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def format_number(value: Number) -> str:
    """Text that `parse_number` reads back as the same value."""
    return str(mpq(value)) if type(value) in RATIONAL_TYPES else str(value)


def format_coordinate(value: Number) -> str:
    """Like `format_number`, but a decimal where that is no longer: users know their points as 591.2."""
    fraction = format_number(value)
    if type(value) not in RATIONAL_TYPES or value.denominator == 1:
        return fraction
    rest, twos = remove(value.denominator, 2)
    rest, fives = remove(rest, 5)
    places = max(twos, fives)
    if rest != 1 or places >= len(fraction):
        return fraction
    digits = str(abs(value.numerator) * mpz(10) ** places // value.denominator).zfill(places + 1)
    decimal = f"{'-' * (value < 0)}{digits[:-places]}.{digits[-places:]}"
    return min(decimal, fraction, key=len)


def format_point(point: Point) -> str:
    """A point for a message. Very long coordinates are cut short; JSON output has them whole."""
    try:
        return f"({abridge(format_coordinate(point[0]), 120)}, {abridge(format_coordinate(point[1]), 120)})"
    except TooHardError:  # a crossing of algebraic segments; the segments still say exactly where it is
        return f"about ({_roughly(point[0])}, {_roughly(point[1])})"


def _roughly(value: Number) -> str:
    """Twelve digits, also beyond the range of a float."""
    return f"{mpfr(value.approximation() if is_algebraic(value) else value):.12g}"
