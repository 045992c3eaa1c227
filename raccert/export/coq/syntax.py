"""Values as Coq terms."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from raccert.errors import NotApplicable
from raccert.numbers import RATIONAL_TYPES, Number, Point, bit_size, format_number

MOST_DIGITS = 2000  # Coq's numbers are lists of bits
MOST_NATURAL = 100_000  # and its natural numbers are unary
_WIDTH = 110


def string(name: str) -> str:
    """Different names give different strings, and none can hide or reorder the text around it."""
    escaped = (c if c.isprintable() and c != "\\" else f"\\{{{ord(c):x}}}" for c in name)
    return '"' + "".join(escaped).replace('"', '""') + '"'


def edge(ends: Sequence[str]) -> str:
    return tupled(map(string, ends))


def number(value: Number) -> str:
    if type(value) not in RATIONAL_TYPES:
        raise NotApplicable("irrational coordinates are not covered")
    if max(bit_size(value.numerator), bit_size(value.denominator)) > MOST_DIGITS * 10 // 3:
        raise NotApplicable(f"numbers of more than {MOST_DIGITS:,} digits are not covered")
    return format_number(value).replace("/", "#")


def point(at: Point) -> str:
    return tupled(map(number, at))


def natural(value: int) -> str:
    if not 0 <= value <= MOST_NATURAL:
        raise NotApplicable(f"an index or a count outside 0 to {MOST_NATURAL:,} is not covered")
    return str(value)


def applied(constructor: str, values: Iterable[int]) -> str:
    return " ".join([constructor, *map(natural, values)])


def tupled(terms: Iterable[object]) -> str:
    return f"({', '.join(map(str, terms))})"


def listed(terms: Iterable[object]) -> str:
    return f"[{'; '.join(map(str, terms))}]"


def wrapped(terms: Iterable[str], indent: int = 2) -> str:
    """A list on as many lines as it needs. A term that has several lines shares none."""
    lines: list[str] = []
    for term in terms:
        if lines and "\n" not in lines[-1] + term and indent + len(lines[-1]) + len(term) + 4 <= _WIDTH:
            lines[-1] += f"; {term}"
        else:
            lines.append(term)
    return "[" + (";\n " + " " * indent).join(lines) + "]"


def definition(name: str, type_: str, term: str) -> str:
    return f"Definition {name} : {type_} :=\n  {term}.\n"
