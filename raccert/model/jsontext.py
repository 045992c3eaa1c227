"""JSON text with exact numbers, no repeated keys and bounded nesting."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from decimal import Decimal, InvalidOperation
from typing import Any

from raccert.errors import InputError
from raccert.numbers import MAX_DIGITS, abridge, exact, format_number, parse_integer

MAX_NESTING = 200
_TOO_DEEP = f"brackets are nested deeper than {MAX_NESTING} levels"


def parse_json(text: str) -> Any:
    """Like `json.loads`, but a number with a point or an exponent is a Decimal, as written."""
    try:
        try:
            return _load(text, int)
        except (json.JSONDecodeError, InputError):
            raise
        except ValueError:  # Python's int stops at 4,300 digits; the hook is slower, so it comes second
            return _load(text, parse_integer)
    except json.JSONDecodeError as error:
        cut_short = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        cause = "the JSON is cut short" if cut_short else f"not valid JSON: {error.msg}"
        raise InputError(f"line {error.lineno}, column {error.colno}: {cause}") from None
    except RecursionError:
        raise InputError(_TOO_DEEP) from None


def _load(text: str, integer: Callable[[str], int]) -> Any:
    return json.loads(
        text, object_pairs_hook=_object, parse_int=integer, parse_float=_decimal, parse_constant=Decimal
    )


def _decimal(text: str) -> Decimal:
    try:
        return Decimal(text)
    except InvalidOperation:
        raise InputError(f"the exponent of {abridge(text)} is above {MAX_DIGITS:,}") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(pairs)
    if len(result) < len(pairs):
        seen = set()
        for key, _ in pairs:
            if key in seen:
                first = abridge(pairs[0][0])
                raise InputError(
                    f"the key {abridge(key)!r} is given twice in the object that starts with {first!r}"
                )
            seen.add(key)
    return result


def check_free_form(value: Any, place: str) -> None:
    """Holds a value of no fixed shape to the limit on nesting, and to finite numbers."""
    level = [value]
    for _ in range(MAX_NESTING):
        deeper: list[Any] = []
        for item in level:
            if type(item) is list:
                deeper += item
            elif type(item) is dict:
                deeper += item.values()
            elif type(item) is Decimal and not item.is_finite():
                raise InputError(f"{place}: {item} is not a JSON value")
        if not deeper:
            return
        level = deeper
    raise InputError(f"{place}: {_TOO_DEEP}")


def to_json_text(value: Any) -> str:
    """One line of JSON. Decimals and long integers keep every digit; other exact numbers become strings."""
    try:
        return json.dumps(value, allow_nan=False)
    except (TypeError, ValueError):
        pass
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{json.dumps(str(k))}: {to_json_text(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(to_json_text, value)) + "]"
    if isinstance(value, Decimal) and value.is_finite():
        return str(value)
    number = exact(value)
    return format_number(number) if type(number) is int else json.dumps(format_number(number))
