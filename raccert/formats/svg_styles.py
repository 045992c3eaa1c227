"""The cascade of SVG's properties: attributes, style sheets and `style`, for those that decide what shows."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache
from xml.etree import ElementTree

import tinycss2
from tinycss2.color3 import parse_color

from raccert.errors import InputError
from raccert.formats.coordinates import is_decimal
from raccert.formats.ink.canvas import Allowance
from raccert.formats.xml_tree import Element

Style = dict[str, str]
INITIAL: Style = {
    "fill": "black",
    "stroke": "none",
    "color": "black",
    "stroke-width": "1",
    "stroke-linecap": "butt",
    "fill-opacity": "1",
    "stroke-opacity": "1",
    "visibility": "visible",
    "clip-rule": "nonzero",
    "marker-start": "none",
    "marker-mid": "none",
    "marker-end": "none",
}
_NOT_INHERITED = (
    "display",
    "opacity",
    "clip-path",
    "mask",
    "filter",
    "overflow",
    "transform-origin",
    "transform-box",
)
_ATTRIBUTES = frozenset((*INITIAL, *_NOT_INHERITED))
_UNREAD = {
    *("d", "x", "y", "cx", "cy", "r", "rx", "ry"),
    *("translate", "rotate", "scale", "offset-path", "animation", "animation-name"),
}
_PROPERTIES = _ATTRIBUTES | _UNREAD | {"transform", "marker"}
_Declarations = tuple[tuple[str, str, bool], ...]  # name, value, and whether it is !important


class Styles:
    def __init__(self, root: Element, allowance: Allowance) -> None:
        self._matched: dict[int, _Declarations] = {}
        sheets = [element for element in root.walk() if element.tag == "style"]
        if rules := [rule for sheet in sheets for rule in _rules(sheet)]:
            self._match(root, rules, allowance)

    def of(self, element: Element, inherited: Style) -> tuple[Style, Style]:
        """The properties that pass to the element's children, and those that it sets itself."""
        own = {key: value.strip() for key, value in element.attributes.items() if key in _ATTRIBUTES}
        declared = (*self._matched.get(id(element), ()), *_declarations(element.attributes.get("style", "")))
        for name, value, _ in sorted(declared, key=lambda declaration: declaration[2]):
            if name in _UNREAD:
                raise InputError(f"{element.place}: the CSS property `{name}` is not read; save as plain SVG")
            own |= (
                {f"marker-{where}": value for where in ("start", "mid", "end")}
                if name == "marker"
                else {name: value}
            )
        passed = {
            key: value
            for key, value in own.items()
            if key in INITIAL and value not in ("inherit", "unset", "")
        }
        return inherited | passed if passed else inherited, own

    def _match(
        self, root: Element, rules: list[tuple[Element, str, _Declarations]], allowance: Allowance
    ) -> None:
        import cssselect2

        matcher = cssselect2.Matcher()
        for sheet, selectors, declarations in rules:
            try:
                if len(selectors) > 10_000 or selectors.count("~") > 1 or re.search(r":(has|nth)", selectors):
                    raise cssselect2.SelectorError
                for selector in cssselect2.compile_selector_list(selectors):
                    matcher.add_selector(selector, declarations)
            except (cssselect2.SelectorError, RecursionError, SyntaxError, MemoryError):
                raise InputError(f"{sheet.place}: the CSS selector {selectors[:40]!r} is not read") from None
        twins = {id(element): ElementTree.Element(element.tag, element.attributes) for element in root.walk()}
        for element in root.walk():
            twins[id(element)].extend(twins[id(child)] for child in element.children)
        wrappers = cssselect2.ElementWrapper.from_xml_root(twins[id(root)]).iter_subtree()
        for element, wrapper in zip(root.walk(), wrappers):
            allowance.spend(len(rules) // 8, element.place)
            if found := matcher.match(wrapper):
                self._matched[id(element)] = tuple(
                    d for *_, pseudo, payload in found if not pseudo for d in payload
                )


def _rules(sheet: Element) -> list[tuple[Element, str, _Declarations]]:
    """The rules that set a property that counts."""
    rules = []
    for rule in tinycss2.parse_stylesheet(sheet.text, skip_comments=True, skip_whitespace=True):
        if rule.type == "qualified-rule":
            if declarations := _declarations(_serialised(rule.content)):
                rules.append((sheet, _serialised(rule.prelude), declarations))
        elif rule.type == "at-rule" and rule.lower_at_keyword not in (
            "font-face",
            "charset",
            "namespace",
            "page",
        ):
            text = _serialised(rule.content or rule.prelude)
            if (
                ("fonts." not in text)
                if rule.content is None
                else not _PROPERTIES.isdisjoint(re.findall(r"([\w-]++)\s*+:", text))
            ):
                raise InputError(
                    f"{sheet.place}: @{rule.at_keyword[:40]} may change what shows, and is not read"
                )
    return rules


def _serialised(tokens: list[object]) -> str:
    try:
        return str(tinycss2.serialize(tokens)).strip()
    except (RecursionError, TypeError):
        raise InputError("a style sheet is damaged, or nested too deeply") from None


@lru_cache(maxsize=1024)
def _declarations(text: str) -> _Declarations:
    found = tinycss2.parse_blocks_contents(text, skip_comments=True, skip_whitespace=True) if text else ()
    return tuple(
        (item.lower_name, _serialised(item.value), item.important)
        for item in found
        if item.type == "declaration" and item.lower_name in _PROPERTIES
    )


def share_of(text: str | None, place: str) -> float:
    """An opacity."""
    if text in (None, "1", "inherit", ""):
        return 1
    if not is_decimal(number := str(text).removesuffix("%")):
        raise InputError(f"{place}: expected an opacity from 0 to 1, found {str(text)[:40]!r}")
    return min(1, max(0, float(number) / (1 if number == text else 100)))


def colour_of(style: Mapping[str, str], key: str, place: str) -> tuple[str | None, bool]:
    """The stroke or the fill, or None if it does not show, and whether it is opaque."""
    text = style.get(style[key], style[key]) if style[key].startswith("context-") else style[key]
    colour, alpha = _colour(style["color"] if text.lower() == "currentcolor" else text)
    if alpha is None:
        raise InputError(f"{place}: the {key} {text[:40]!r} is not read; give a plain colour")
    alpha *= share_of(style[f"{key}-opacity"], place)
    return colour if alpha else None, alpha >= 1


@lru_cache(maxsize=1024)
def _colour(text: str) -> tuple[str, float | None]:
    if text.lower() == "none":
        return "", 0
    if text.startswith("url("):  # a gradient or a pattern
        return text, 0.5
    colour = parse_color(text)
    if colour is None or isinstance(colour, str):
        return text, None
    return "#" + "".join(
        f"{round(255 * min(1, max(0, channel))):02x}" for channel in colour[:3]
    ), colour.alpha


def reference_in(text: str) -> str | None:
    """The id in "#id" or "url(#id)"."""
    found = re.fullmatch(r"""#(.*)|url\(\s*+["']?#([^"')\s]*+)["']?\s*+\)""", text.strip())
    return found and (found[1] or found[2] or "")
