"""What the fields of a table look like, which tells vertex names from weights, ids and stray text."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from decimal import Decimal

from raccert.formats.coordinates import DECIMAL, is_decimal

INTEGER, FRACTION, LETTER, WORD, TUPLE = "0", "0.5", "a", "word", "()"
_is_whole = re.compile(r"[0-9]{1,18}").fullmatch
_is_whole_decimal = re.compile(r"[0-9]{1,18}(?:\.0*)?|[0-9]\.[0-9]{1,30}[eE]\+[01][0-9]").fullmatch
_STEM = re.compile(r"([^\W\d]++)[0-9]++")
_COLOUR = re.compile(
    r"(?i)#[0-9a-f]{3,8}|(?:dark|light)?(?:black|white|gr[ae]y|red|green|blue|yellow|orange|purple|violet"
    r"|cyan|magenta|brown|pink)"
)
_SYNTAX = re.compile(r"[,;:]$|^[\\=]|=|--|->|<-|[→↔]|^\W+$")
_PIECES = re.compile(r"[\s,;|]+")


def whole(field: str) -> int | None:
    """The count or index that the field states."""
    return int(field) if _is_whole(field) else None


def shape(name: str) -> str:
    """Names that one program made have one shape: 7, 0.5, x, v12, (0, 1), or any word."""
    if name.isdigit():
        return INTEGER
    if len(name) == 1:
        return LETTER
    if re.fullmatch(DECIMAL, name.replace(",", ".", 1)):
        return FRACTION
    if name[:1] in "([{":
        return TUPLE
    return f"{stem[1]}#" if (stem := _STEM.fullmatch(name)) else WORD


def shapes(names: Iterable[str]) -> set[str]:
    return set(map(shape, names))


def are_coded(names: Iterable[str]) -> bool:
    """Whether these are numbers, letters or the like, which prose and headings are not."""
    return shapes(names).isdisjoint((WORD, FRACTION))


def are_numbers(names: Iterable[str]) -> bool:
    return all(map(is_decimal, names))


def are_colours(names: Iterable[str]) -> bool:
    return all(map(_COLOUR.fullmatch, names))


def are_numbered(names: Collection[str]) -> bool:
    """Whether these different names are 0 or 1, 2, 3 and so on, with no gap."""
    numbers = [number for name in names if (number := whole(name)) is not None]
    return 0 < len(numbers) == len(names) and min(numbers) < 2 and max(numbers) - min(numbers) < len(numbers)


def without_points(names: Collection[str]) -> dict[str, str]:
    """New names, if a spreadsheet or numpy has written the vertex numbers as 1.0 or 1.000e+00."""
    if not all(map(_is_whole_decimal, names)) or not any("." in name for name in names):
        return {}
    values = {name: Decimal(name) for name in names}
    if any(value != int(value) for value in values.values()):
        return {}
    return {name: str(int(value)) for name, value in values.items()}


def is_unpaired(name: str) -> bool:
    return any(name.count(left) != name.count(right) for left, right in ("()", "[]", "{}"))


def is_syntax(name: str) -> bool:
    """Whether this is a piece of some notation, cut at the wrong places."""
    if name.isalnum():
        return False
    return is_unpaired(name) or (len(name) > 1 and _SYNTAX.search(name) is not None) or name in "=:,;-–—→↔"


def listed_in(name: str, names: Collection[str]) -> list[str]:
    """The names that a field such as "1,2,3" or "[a b]" lists, or none if it is a name itself."""
    if name.isalnum():
        return []
    pieces = [piece.strip("'") for piece in _PIECES.split(name.strip("[]{} ")) if piece]
    is_list = len(pieces) > 1 or name[:1] in "[{"
    is_known = all(piece in names or shape(piece) in (INTEGER, LETTER) for piece in pieces)
    return pieces if is_list and is_known else []
