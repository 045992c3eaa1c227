"""Exact numbers: conversion, division and text. Text is parsed, never evaluated.

Irrational numbers need FLINT, so their modules are loaded when the first one turns up.
"""

from __future__ import annotations

import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any

from raccert.errors import InputError
from raccert.numbers.rational import (
    MAX_BITS,
    MAX_DIGITS,
    RATIONAL_TYPES,
    UNSIGNED_DECIMAL,
    Allowance,
    Number,
    Point,
    abridge,
    bit_size,
    divide,
    format_number,
    parse_integer,
    parse_rational,
)
from raccert.numbers.wording import describe_value, format_coordinate, format_point, in_full

__all__ = ["MAX_BITS", "MAX_DIGITS", "RATIONAL_TYPES", "UNSIGNED_DECIMAL", "Allowance", "Number", "Point"]
__all__ += ["abridge", "bit_size", "describe_value", "divide", "exact", "format_coordinate", "format_number"]
__all__ += ["format_point", "in_full", "is_algebraic", "is_integer", "parse_integer", "parse_number"]


def parse_number(text: str, allowance: Allowance | None = None) -> Number:
    """The exact value of an integer, a decimal, `p/q` or an algebraic expression."""
    text, allowance = text.strip(), allowance or Allowance()
    if (value := parse_rational(text, allowance)) is not None:
        return value
    from raccert.numbers.algebraic import parse_expression

    return parse_expression(text, allowance)


def exact(value: Any, allowance: Allowance | None = None) -> Number:
    """`value` as an int, mpq or Algebraic. A float of any width means the decimal that it prints as."""
    if type(value) is int:
        return value
    if isinstance(value, str):
        return parse_number(value, allowance)
    if type(value) in (Decimal, float):
        if not Decimal(value).is_finite():
            raise InputError(f"expected a finite number, found {value}")
        return parse_number(str(value), allowance)
    if type(value) in RATIONAL_TYPES:
        return (
            divide(int(value.numerator), int(value.denominator))
            if type(value) is Fraction
            else divide(value, 1)
        )
    if is_algebraic(value):
        return value.simplified()
    from raccert.numbers.foreign import text_of

    if (text := text_of(value)) is None:
        raise InputError(f"expected a number, found {describe_value(value)}")
    return parse_number(text, allowance)


def is_algebraic(value: object) -> bool:
    module = sys.modules.get("raccert.numbers.algebraic")
    return module is not None and isinstance(value, module.Algebraic)


def is_integer(value: Number) -> bool:
    return type(exact(value)) is int
