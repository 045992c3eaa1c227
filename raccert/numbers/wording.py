"""Numbers as people read them."""

from __future__ import annotations

from gmpy2 import mpfr, mpq, mpz, remove

from raccert.errors import TooHardError
from raccert.numbers.rational import RATIONAL_TYPES, Number, Point, abridge, format_number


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


def decimal_places(value: Number) -> int | None:
    """The digits after the point; None if they do not end."""
    if type(value) not in RATIONAL_TYPES:
        return None
    odd, twos = remove(value.denominator, 2)
    rest, fives = remove(odd, 5)
    return max(twos, fives) if rest == 1 else None


def format_coordinate(value: Number) -> str:
    """Like `format_number`, but a decimal where that is no longer: users know their points as 591.2."""
    fraction = format_number(value)
    places = decimal_places(value)
    if not places or places >= len(fraction):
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
    return f"{mpfr(value if type(value) in RATIONAL_TYPES else value.approximation()):.12g}"


def in_full(value: Number, most_places: int, else_places: int) -> str:
    """A coordinate with all its digits, if it is a decimal of bearable length, so that it reads back exactly."""
    value = mpq(value)
    places = decimal_places(value)
    if places is None or places > most_places:
        places = else_places
    digits = (abs(value) * 10**places // 1).digits().rjust(places + 1, "0")
    return "-" * (value < 0) + (f"{digits[:-places]}.{digits[-places:]}" if places else digits)
