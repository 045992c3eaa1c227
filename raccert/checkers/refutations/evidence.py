"""Reading the untrusted inside of a refutation. Every reader returns the shape it names, or raises."""

from __future__ import annotations

import re
import reprlib
from collections.abc import Collection, Mapping
from typing import Any

from gmpy2 import mpz

from raccert.errors import RaccertError

_INTEGER = re.compile(r"-?[0-9]+")


class ProofError(RaccertError):
    """The refutation does not prove its claim."""


def require(holds: object, otherwise: str) -> None:
    if not holds:
        raise ProofError(otherwise)


def brief(value: object) -> str:
    """A value of any size, short enough for a message."""
    try:
        return reprlib.repr(value)
    except ValueError:  # Python refuses to print an integer of over 4,300 digits
        return "a very long value"


def fields(value: object, what: str, *keys: str) -> list[Any]:
    """The values of an object that has exactly these keys."""
    if not isinstance(value, Mapping) or set(value) != set(keys):
        raise ProofError(f"{what} must be an object with the keys {', '.join(keys)}, and no others")
    return [value[key] for key in keys]


def items(value: object, what: str, length: int | None = None) -> list[Any]:
    if not isinstance(value, list | tuple) or length not in (None, len(value)):
        shape = "a list" if length is None else f"a list of {length} items"
        raise ProofError(f"{what} must be {shape}, not {brief(value)}")
    return list(value)


def integers(value: object, what: str) -> list[int]:
    numbers = items(value, what)
    if not set(map(type, numbers)) <= {int}:
        raise ProofError(f"{what} must be a list of integers, not {brief(value)}")
    return numbers


def index(value: object, what: str, size: int) -> int:
    """A position in a list of that size, counted from 0."""
    if type(value) is not int or not 0 <= value < size:
        raise ProofError(f"{what} must be an integer, at least 0 and below {size}, not {brief(value)}")
    return value


def multiplier(value: object) -> Any:
    """An integer, which may be written as a string. Fractions are not needed, as multipliers scale."""
    if type(value) is int or (isinstance(value, str) and _INTEGER.fullmatch(value)):
        return mpz(value)
    raise ProofError(f"a multiplier must be an integer, not {brief(value)}")


def vertex_names(value: object, what: str, known: Collection[str]) -> list[str]:
    """Different vertices, all among `known`, which should be a set or a mapping."""
    names = items(value, what)
    for name in names:
        if not isinstance(name, str) or name not in known:
            raise ProofError(f"{what}: {brief(name)} is not a vertex of the problem")
    if len(set(names)) != len(names):
        raise ProofError(f"{what}: a vertex is named twice")
    return names


def tagged(value: object, what: str) -> tuple[Any, ...]:
    """A name followed by integers: the form of an atom, and of an instance of a family."""
    parts = items(value, what)
    if not parts or not isinstance(parts[0], str) or not set(map(type, parts[1:])) <= {int}:
        raise ProofError(f"{what} must be a name followed by integers, not {brief(value)}")
    return tuple(parts)
