"""Checks on the plain arguments of `solve` and `snap`."""

from __future__ import annotations

from numbers import Integral, Real
from typing import Any

from raccert.errors import InputError
from raccert.numbers import describe_value


def positive_number(value: Any, name: str) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or value <= 0 or not value < 1e9:
        raise InputError(f"{name}: expected a positive number below 1e9, found {describe_value(value)}")
    return float(value)


def seed_from(value: Any) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not 0 <= int(value) < 2**31:
        raise InputError(f"seed: expected an integer from 0 to {2**31 - 1}, found {describe_value(value)}")
    return int(value)
