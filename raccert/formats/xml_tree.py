"""XML through expat, with line numbers, and with no entity and no outside file ever followed."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from xml.parsers import expat

from raccert.errors import InputError
from raccert.formats.figure import MAX_NESTING


@dataclass(slots=True)
class Element:
    tag: str  # without its namespace prefix
    attributes: dict[str, str]
    line: int
    children: list[Element]
    pieces: list[str]

    @property
    def place(self) -> str:
        return f"line {self.line}"

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()

    def needed(self, key: str) -> str:
        if key not in self.attributes:
            raise InputError(f"{self.place}: this <{self.tag}> has no `{key}`")
        return self.attributes[key]

    def walk(self) -> Iterator[Element]:
        """This element and all below it, in the order of the file."""
        stack = [self]
        while stack:
            element = stack.pop()
            yield element
            stack += reversed(element.children)


def parse_xml(text: str, consume: Callable[[Element, Element], bool] | None = None) -> Element:
    """The root. `consume` sees each element as it closes, and its parent; if it says so, it is not kept."""
    parser = expat.ParserCreate()
    parser.buffer_text = True
    body = text.lstrip()
    skipped = text.count("\n", 0, len(text) - len(body))
    stack = [Element("", {}, 0, [], [])]

    def start(tag: str, attributes: dict[str, str]) -> None:
        stack.append(Element(tag.rpartition(":")[2], attributes, parser.CurrentLineNumber + skipped, [], []))
        if len(stack) > MAX_NESTING:
            raise InputError(f"{stack[-1].place}: elements are nested more than {MAX_NESTING} deep")

    def end(_: str) -> None:
        element = stack.pop()
        if consume is None or not consume(element, stack[-1]):
            stack[-1].children.append(element)

    def characters(data: str) -> None:
        if stack[-1].pieces or not data.isspace():
            stack[-1].pieces.append(data)

    def refuse(name: str, *_: object) -> None:
        raise InputError(
            f"line {parser.CurrentLineNumber + skipped}: the XML entity or default {name[:40]!r} is not "
            "expanded; write its text in its place"
        )

    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, characters
    parser.EntityDeclHandler = parser.SkippedEntityHandler = parser.AttlistDeclHandler = refuse
    try:
        parser.Parse(body, True)
    except expat.ExpatError as error:
        cause = expat.errors.messages[error.code]
        if len(stack) > 1 and cause in (
            expat.errors.XML_ERROR_NO_ELEMENTS,
            expat.errors.XML_ERROR_UNCLOSED_TOKEN,
        ):
            cause = f"<{stack[-1].tag}> of {stack[-1].place} is never closed; is the file cut short?"
        raise InputError(
            f"line {error.lineno + skipped}, column {error.offset + 1}: bad XML: {cause}"
        ) from None
    return stack[0].children[0]
