"""The brackets, arrows and calls in which Python, Sage, Mathematica, C and MATLAB print lists.

    items = (item ("," | ";")?)*
    item  = value (arrow value)* | value (":" | "=") value
    value = word | string | word? bracket items bracket

Nothing is evaluated. The time is linear, and there is no recursion.
"""

from __future__ import annotations

import re

from raccert.errors import InputError
from raccert.formats.figure import MAX_NESTING
from raccert.formats.plain.mismatch import Mismatch

_TOKEN = re.compile(
    r"""[^\S\n]*+(?:
     (?P<comma>,)
    |(?P<skip>(?:\#|//|%)[^\n]*+|/\*.*?\*/|\(\*.*?\*\)|\\(?=\n)|(?<![^\n])(?:import|from[ ][\w.]++[ ]import)[ ][^\n]*+
        |\bnew[ ]\w++(?:\[\])++|\Z)
    |(?P<attributes>\[\s*+\w++\s*+=(?:"[^"]*+"|[^]["])*+\])
    |(?P<open>[([{])
    |(?P<close>[])}])
    |(?P<newline>\n)
    |(?P<arrow><-+>|-+>|<-+|--|\\\[(?:Und|D)irectedEdge\]|[–—→↔\uf3d4\uf3d5\uf522])
    |(?P<word>(?:(?<![\w)\]}"'])-)?(?:[0-9]*+\.?[0-9]++\.?[eE][-+][0-9]++|[\w.]++'*+))(?P<call>!?[([{](?!\s*+\w++\s*+=))?
    |(?P<string>"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+')
    |(?P<dash>-)
    |(?P<key>:=|[:=])
    |(?P<semicolon>;)
    |(?P<stray>.))""",
    re.VERBOSE | re.DOTALL,
)
# `int edges[][2] =` and `const edges: Edge[] =` are cut down to the name.
_DECLARATION = re.compile(
    r"(?m)^[ \t]*+([A-Za-z_][\w \t<>:,*&\[\].]{0,120}+)=(?=\s*+[\w.!\[\] ]{0,40}?[([{])"
)
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_CASTS = re.compile(r"(?:np|numpy)\.(?:u?int|float|str_|bool)\w*|Integer|int")
CHAIN, DASHES, ENTRY, KEYWORD, STATEMENT = "--", "-", ":", "=", ";"


class Quoted(str):
    """A string, as opposed to a bare word or a number."""

    __slots__ = ()


class Group(list["Group | str"]):
    """`kind` is the opening bracket, or CHAIN, DASHES, ENTRY, KEYWORD or STATEMENT."""

    __slots__ = ("attributes", "call", "has_commas", "kind", "line")

    def __init__(self, kind: str, line: int, call: str = "") -> None:
        self.kind, self.line, self.call = kind, line, call
        self.has_commas = False
        self.attributes = ""  # as DOT puts them after an edge


Value = Group | str


class _Parser:
    def __init__(self, line: int) -> None:
        self.line = line
        self.group = Group("", line)
        self.operator = ""
        self.may_join = False  # whether an operator may follow
        self.start = 0  # of the statement in the group
        self.has_statements = False
        self.outer: list[tuple[Group, str, int, bool]] = []

    def fail(self, cause: str) -> Mismatch:
        has_begun = self.outer or any(isinstance(item, Group) for item in self.group[:2])
        return Mismatch(self.line, cause, self.line + 1 if has_begun else 0)

    def put(self, value: Value) -> None:
        group, operator = self.group, self.operator
        self.operator, self.may_join = "", True
        if not operator:
            group.append(value)
        elif isinstance(last := group[-1], Group) and last.kind == operator and operator in (CHAIN, DASHES):
            last.append(value)
        elif isinstance(last, Group) and last.kind in (CHAIN, DASHES, ENTRY, KEYWORD):
            raise self.fail("arrows, dashes and colons are mixed in one item")
        else:
            group[-1] = joined = Group(operator, self.line)
            joined += last, value

    def join(self, operator: str) -> None:
        if not self.may_join:
            raise self.fail("an arrow or a colon has nothing before it")
        self.operator, self.may_join = operator, False

    def end_item(self) -> None:
        if self.operator:
            raise self.fail("an arrow or a colon has nothing after it")
        self.may_join = False

    def end_statement(self) -> None:
        """Words up to a semicolon are a row, as in [0 1; 1 2], or a vertex, as in DOT."""
        words = self.group[self.start :]
        if words and all(isinstance(word, str) for word in words):
            self.group[self.start :] = [row := Group(STATEMENT, self.line)]
            row += words
        self.start = len(self.group)

    def open(self, bracket: str, call: str) -> None:
        self.outer.append((self.group, self.operator, self.start, self.has_statements))
        if len(self.outer) > MAX_NESTING:
            raise InputError(f"line {self.line}: brackets are nested deeper than {MAX_NESTING} levels")
        self.group = Group(bracket, self.line, call)
        self.operator, self.may_join, self.start, self.has_statements = "", False, 0, False

    def close(self, bracket: str) -> None:
        if _CLOSING.get(self.group.kind) != bracket:
            raise self.fail(f"this {bracket} closes no bracket")
        self.end_item()
        if self.has_statements:
            self.end_statement()
        inner = self.group
        self.group, self.operator, self.start, self.has_statements = self.outer.pop()
        self.put(inner[0] if inner.call and len(inner) == 1 and _CASTS.fullmatch(inner.call) else inner)

    def end_line(self) -> None:
        if not self.outer and not self.operator:
            if self.has_statements:
                self.end_statement()
            self.start = len(self.group)
        self.line += 1

    def annotate(self, attributes: str) -> None:
        if not self.may_join or self.outer:
            raise self.fail("attributes follow no edge")
        if isinstance(last := self.group[-1], Group):
            last.attributes += attributes
        elif last in ("node", "edge", "graph") and not re.search(r"color|invis", attributes):
            self.group.pop()
        if re.search(r"\b(?:pos|invis)\b", attributes):
            raise self.fail("these lines of DOT state a drawing; put them between `graph {` and `}`")
        self.may_join = False


def parse(content: str, first_line: int) -> Group:
    """The items at the top of the text."""
    if "=" in content:
        content = _DECLARATION.sub(_declared_name, content)
    parser = _Parser(first_line)
    for token in _TOKEN.finditer(content):
        kind = token.lastgroup or ""
        value = token[kind]
        if kind == "word":
            parser.put(value)
        elif kind == "comma":
            parser.end_item()
            parser.group.has_commas = True
        elif kind == "open":
            parser.open(value, "")
        elif kind == "close":
            parser.close(value)
        elif kind == "newline":
            parser.end_line()
        elif kind == "call":
            parser.open(value[-1], token["word"])
        elif kind == "string":
            parser.put(Quoted(_unescaped(value[1:-1])))
        elif kind in ("arrow", "dash", "key"):
            parser.join({"-": DASHES, ":": ENTRY, "=": KEYWORD, ":=": KEYWORD}.get(value, CHAIN))
        elif kind == "semicolon":
            parser.end_item()
            parser.has_statements = True
            parser.end_statement()
        elif kind == "attributes":
            parser.annotate(value)
        elif kind == "stray":
            raise parser.fail(f"{value!r} cannot stand in a list of edges; quote a name that holds it")
        if kind in ("skip", "attributes"):
            parser.line += value.count("\n")
    parser.end_item()
    if parser.outer:
        opened = parser.group
        raise parser.fail(f"the {opened.kind} of line {opened.line} is never closed; is the file cut short?")
    parser.end_line()
    return parser.group


def _declared_name(match: re.Match[str]) -> str:
    words = re.findall(r"[\w.]+", re.sub(r"\[[^][]*\]|<.*>|(?<!:):(?!:).*", " ", match[1]))
    return f"{words[-1]} =" if words else match[0]


def _unescaped(string: str) -> str:
    if "\\" not in string:
        return string
    escape = r"\\(?:u([0-9a-fA-F]{4})|x([0-9a-fA-F]{2})|([\\'\"/]))"
    text = re.sub(escape, lambda match: match[3] or chr(int(match[1] or match[2], 16)), string)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "backslashreplace")
