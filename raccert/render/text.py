"""Users' text, kept as text in XML and in TeX; and short decimals."""

from __future__ import annotations

import re
import unicodedata
from html import escape

_TEX = {
    **{character: "\\" + character for character in "#%&"},
    "$": r"$\$$",
    "{": r"$\{$",
    "}": r"$\}$",
    "\\": r"$\backslash$",
    "<": "$<$",
    ">": "$>$",
    "|": "$|$",
    "_": r"\_{}",
    "^": r"\^{}",
    "~": r"\~{}",
    '"': r"\texttt{\char34}",
    " ": r"\ ",
    # Braces keep these from forming ligatures such as -- and !`.
    **{character: "{" + character + "}" for character in "-`'[]"},
    "ß": r"\ss{}",
    "ø": r"\o{}",
    "Ø": r"\O{}",
    "æ": r"\ae{}",
    "Æ": r"\AE{}",
    "œ": r"\oe{}",
    "Œ": r"\OE{}",
    "ł": r"\l{}",
    "Ł": r"\L{}",
    "ı": r"\i{}",
    "–": "--{}",
    "—": "---{}",
    "…": r"\ldots{}",
    "’": "{'}",
    "°": r"$^\circ$",
    "×": r"$\times$",
    "′": "$'$",
    "∞": r"$\infty$",
    "−": "$-$",
    **{chr(0x2080 + digit): f"$_{digit}$" for digit in range(10)},
}
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc")
)
_GREEK = re.compile(r"GREEK (SMALL|CAPITAL) LETTER ([A-Z]+)")
_LIKE_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo"))


def printable(text: str) -> str:
    """The text with the characters that XML forbids, and line breaks, written as their codes."""
    return re.sub(r"[\0-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", lambda m: f"U+{ord(m[0]):04X}", text)


def xml(text: str) -> str:
    return escape(printable(text))


def tex(text: str) -> str:
    """ASCII that any LaTeX sets as this text. A character outside its fonts is shown as its code."""
    return "".join(_tex_character(character) or "" for character in tex_spelling(text))


def tex_spelling(text: str) -> str:
    """The characters that `tex` will show."""
    characters = unicodedata.normalize("NFC", printable(text))
    return "".join(c if _tex_character(c) else f"[U+{ord(c):04X}]" for c in characters)


def _tex_character(character: str) -> str | None:
    if character in _TEX or character.isascii():
        return _TEX.get(character, character)
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return "\\" + _ACCENTS[marks[0]] + "{" + (r"\i" if base == "i" else base) + "}"
    if character in _LIKE_LATIN:
        return _LIKE_LATIN[character]
    if "Α" <= character <= "ω" and (greek := _GREEK.fullmatch(unicodedata.name(character, ""))):
        name = greek[2].replace("LAMDA", "LAMBDA")
        return f"$\\{name.lower() if greek[1] == 'SMALL' else name.capitalize()}$"
    return None


def shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def short(value: float) -> str:
    """A length on the page, to a ten-thousandth of a point."""
    return f"{value:.4f}".rstrip("0").rstrip(".")
