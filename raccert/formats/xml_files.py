"""XML files: decodes them as they declare, and tells GraphML from Ipe by the root element."""

from __future__ import annotations

import re
from collections.abc import Iterator

from raccert.errors import InputError
from raccert.formats.record import Record, Request
from raccert.formats.source import Source, unix_lines
from raccert.formats.unread import xml_refusal
from raccert.formats.xml_tree import parse_xml


def records(source: Source, request: Request) -> Iterator[Record]:
    text, assumptions = _text(source)
    root = re.match(r"(?s)(?:\s|<!--.*?(?:-->|\Z)|<[?!][^>]*+>)*+<(?:\w+:)?(\w+)", text)
    tag = root[1] if root else parse_xml(text).tag
    if request.format not in (None, tag):
        raise InputError(f"--format asks for {request.format}, but the root of this XML file is <{tag[:40]}>")
    if tag == "gexf":
        from raccert.formats.gexf import read_gexf

        return read_gexf(text, request, assumptions)
    if tag == "graphml":
        from raccert.formats.graphml import read_graphml

        return read_graphml(text, request, assumptions)
    if tag == "ipe":
        from raccert.formats.ipe import read_ipe

        return read_ipe(text, request, assumptions)
    if tag == "svg":
        from raccert.formats.svg import read_svg

        return read_svg(text, request, assumptions)
    raise xml_refusal(tag)


def _text(source: Source) -> tuple[str, tuple[str, ...]]:
    """Editors change an encoding and leave its declaration, so that counts only outside Unicode."""
    declared = re.match(rb"""\s*<\?xml[^>]*?encoding=["']([\w.-]+)""", source.head)
    data = source.readall()
    text, assumptions = source.text(data)
    if assumptions and declared and not declared[1].lower().startswith(b"utf"):
        try:
            return unix_lines(data.decode(declared[1].decode())), ()
        except (LookupError, UnicodeError):
            raise InputError(
                f"line 1: the text cannot be read as {declared[1].decode()}, as declared; save it as UTF-8"
            ) from None
    return text, assumptions
