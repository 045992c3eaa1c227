"""The DOT language, down to vertices and edges with their attributes. Linear time and no recursion."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from raccert.errors import InputError
from raccert.formats.figure import MAX_NESTING, LineCounter

MAX_EDGES = 2_000_000  # {a b …} -- {c d …} makes quadratically many
_TOKEN = re.compile(
    r"(?:\s|(?://|\#)[^\n]*+|/\*.*?\*/)*+"
    r'(?:"((?:[^"\\]++|\\.)*+)"|(--|->|[][{};,=:+<])|(-?(?:\.[0-9]++|[0-9]++\.?[0-9]*+)(?:[eE][-+]?[0-9]++)?+\w*+'
    r"|[A-Za-z_\x80-\U0010ffff][\w\x80-\U0010ffff]*+)|(\Z)|(.))",
    re.DOTALL,
)
_ANGLE = re.compile(r"[<>]")
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_KEPT = ("pos", "color", "layer", "style", "fillcolor")
Attributes = dict[str, str]


class DotEdge(NamedTuple):
    place: str
    u: str
    v: str
    attributes: Attributes


@dataclass
class DotGraph:
    nodes: dict[str, tuple[str, Attributes]] = field(default_factory=dict)  # with their place
    edges: list[DotEdge] = field(default_factory=list)


@dataclass
class _Scope:
    """A graph or subgraph that is open, and the statement in it that is not finished."""

    place: str
    defaults: dict[str, Attributes]
    members: dict[str, None] = field(default_factory=dict)
    operands: list[list[str]] = field(default_factory=list)
    statement: str = ""  # the place where it began


class _Tokens:
    """One token of look-ahead: `kind` is "id", "end", a keyword or the punctuation itself."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._lines = LineCounter(text)
        self._start = self._next = 0
        self.kind = self.value = ""
        self.advance()

    @property
    def place(self) -> str:
        return self._lines.place(self._start)

    def advance(self) -> None:
        token = _TOKEN.match(self._text, self._next)
        assert token and token.lastindex  # the last two alternatives match anything
        self._start, self._next = token.start(token.lastindex), token.end()
        string, mark, word, _, stray = token.groups()
        if string is not None:
            self.kind, self.value = "id", string.replace("\\\n", "").replace('\\"', '"')
        elif word:
            self.kind, self.value = word.lower() if word.lower() in _KEYWORDS else "id", word
        elif mark == "<":
            self.kind, self.value = "id", self._html()
        elif stray:
            cause = {'"': "a string that is never closed", "/": "a comment that is never closed"}
            raise InputError(f"{self.place}: {cause.get(stray, f'{stray!r} cannot stand here in DOT')}")
        else:
            self.kind = self.value = mark or "end"

    def _html(self) -> str:
        depth = 1
        for angle in _ANGLE.finditer(self._text, self._next):
            depth += 1 if angle[0] == "<" else -1
            if not depth:
                start, self._next = self._next, angle.end()
                return self._text[start : angle.start()]
        raise InputError(f"{self.place}: an HTML string that is never closed")

    def take(self, *kinds: str) -> bool:
        if self.kind not in kinds:
            return False
        self.advance()
        return True

    def need(self, what: str, *kinds: str) -> None:
        if not self.take(*kinds):
            found = "the end of the file" if self.kind == "end" else repr(self.value[:40])
            raise InputError(f"{self.place}: expected {what}, found {found}")

    def name(self, what: str) -> str:
        parts = [self.value]
        self.need(what, "id")
        while self.take("+"):
            parts.append(self.value)
            self.need("a string after +", "id")
        return "".join(parts)

    def attributes(self) -> Attributes:
        attributes = {}
        while self.take("["):
            while not self.take("]"):
                key = self.name("an attribute or ]")
                value = self.name("a value") if self.take("=") else "true"
                if key in _KEPT:
                    attributes[key] = value
                self.take(",", ";")
        return attributes


def parse_dot(text: str) -> Iterator[DotGraph]:
    tokens = _Tokens(text)
    while tokens.kind != "end":
        place = tokens.place
        tokens.take("strict")
        tokens.need("graph or digraph", "graph", "digraph")
        tokens.take("id")
        tokens.need("{", "{")
        yield _body(tokens, place)
        tokens.take(";")


def _body(tokens: _Tokens, place: str) -> DotGraph:
    graph = DotGraph()
    scopes = [_Scope(place, {"node": {}, "edge": {}, "graph": {}})]
    while True:
        scope, kind, place = scopes[-1], tokens.kind, tokens.place
        if not scope.operands:
            scope.statement = place
            if tokens.take(";", ","):
                continue
            if tokens.take("node", "edge", "graph"):
                scope.defaults = scope.defaults | {kind: scope.defaults[kind] | tokens.attributes()}
                continue
            if kind == "end":
                raise InputError(f"{scope.place}: the {{ here is never closed; is the file cut short?")
        if kind in ("subgraph", "{"):
            if tokens.take("subgraph"):
                tokens.take("id")
            tokens.need("{", "{")
            scopes.append(_Scope(place, scope.defaults))
            if len(scopes) > MAX_NESTING:
                raise InputError(f"{place}: subgraphs are nested more than {MAX_NESTING} deep")
        elif not scope.operands and tokens.take("}"):
            scopes.pop()
            if not scopes:
                return graph
            _after_operand(tokens, graph, scopes[-1], list(scope.members), are_nodes=False)
        else:
            name = tokens.name("a vertex")
            if not scope.operands and tokens.take("="):
                tokens.name("a value")
            else:
                _after_operand(tokens, graph, scope, _node_list(tokens, name), are_nodes=True)


def _node_list(tokens: _Tokens, first: str) -> list[str]:
    names = [first]
    while True:
        while tokens.take(":"):
            tokens.name("a port")
        if not tokens.take(",") or tokens.kind != "id":
            return names
        names.append(tokens.name("a vertex"))


def _after_operand(
    tokens: _Tokens, graph: DotGraph, scope: _Scope, names: list[str], are_nodes: bool
) -> None:
    """Goes on to the next operand of an edge statement, or finishes the statement."""
    for name in names:
        scope.members[name] = None
        if name not in graph.nodes:
            graph.nodes[name] = scope.statement, scope.defaults["node"]
    scope.operands.append(names)
    if tokens.take("--", "->"):
        return
    attributes = tokens.attributes()
    if len(scope.operands) == 1 and are_nodes and attributes:
        for name in names:
            graph.nodes[name] = scope.statement, graph.nodes[name][1] | attributes
    attributes = scope.defaults["edge"] | attributes
    for tails, heads in pairwise(scope.operands):
        if len(graph.edges) + len(tails) * len(heads) > MAX_EDGES:
            raise InputError(f"{scope.statement}: the graph is past the limit of {MAX_EDGES:,} edges for DOT")
        graph.edges += [DotEdge(scope.statement, u, v, attributes) for u in tails for v in heads]
    scope.operands = []
