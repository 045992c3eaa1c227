"""The DOT language, down to vertices and edges with their attributes. Linear time and no recursion."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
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
_KEPT = {
    *("pos", "color", "layer", "style", "fillcolor", "width", "height", "shape"),
    *("key", "tailport", "headport", "ltail", "lhead"),
    *("bb", "splines", "layout", "ratio", "concentrate"),
    *("stroketype", "strokewidth", "fillpattern", "available_for"),
}
_OTHER_END = {"tailport": "headport", "headport": "tailport"}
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
    attributes: Attributes = field(default_factory=dict)
    is_strict: bool = False
    is_directed: bool = False
    numbers: dict[tuple[str, str, str | None], int] = field(
        default_factory=dict
    )  # of edges that can be restated
    stated: int = 0

    def state_edge(self, edge: DotEdge, defaults: Attributes) -> None:
        """In a strict graph, or under the same `key`, an edge that is stated again takes the new attributes."""
        place, u, v, attributes = edge
        if self.is_strict or "key" in attributes:
            key = None if self.is_strict else attributes["key"]
            ends = (u, v) if self.is_directed or u < v else (v, u)
            number = self.numbers.setdefault((*ends, key), len(self.edges))
            if number < len(self.edges):
                first = self.edges[number]
                if first.u != u:
                    attributes = {_OTHER_END.get(name, name): value for name, value in attributes.items()}
                self.edges[number] = first._replace(attributes=first.attributes | attributes)
                return
        self.edges.append(DotEdge(place, u, v, defaults | attributes if attributes else defaults))


@dataclass
class _Subgraph:
    """What a subgraph keeps, in case it is opened again."""

    members: dict[str, None] = field(default_factory=dict)
    defaults: dict[str, Attributes] = field(default_factory=lambda: {"node": {}, "edge": {}, "graph": {}})
    named: dict[str, _Subgraph] = field(default_factory=dict)


@dataclass
class _Scope:
    """A graph or subgraph that is open, and the statement in it that is not finished."""

    place: str
    defaults: dict[str, Attributes]
    subgraph: _Subgraph = field(default_factory=_Subgraph)
    added: dict[str, None] = field(default_factory=dict)  # the members since it was last opened
    operands: list[Mapping[str, str | None]] = field(default_factory=list)  # nodes, with their ports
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
        graph = DotGraph(is_strict=tokens.take("strict"), is_directed=tokens.kind == "digraph")
        tokens.need("graph or digraph", "graph", "digraph")
        if tokens.kind == "id":
            tokens.name("a name")
        tokens.need("{", "{")
        yield _body(tokens, graph, place)
        tokens.take(";")


def _body(tokens: _Tokens, graph: DotGraph, place: str) -> DotGraph:
    scopes = [_Scope(place, {"node": {}, "edge": {}, "graph": {}})]
    graph.attributes = scopes[0].subgraph.defaults["graph"]
    while True:
        scope, kind, place = scopes[-1], tokens.kind, tokens.place
        if not scope.operands:
            scope.statement = place
            if tokens.take(";", ","):
                continue
            if tokens.take("node", "edge", "graph"):
                if tokens.kind != "[":
                    tokens.need(f"[ after {kind} (quote it, if it names a vertex)", "[")
                attributes = tokens.attributes()
                scope.subgraph.defaults[kind].update(attributes)
                scope.defaults = scope.defaults | {kind: scope.defaults[kind] | attributes}
                continue
            if kind == "end":
                raise InputError(f"{scope.place}: the {{ here is never closed; is the file cut short?")
        if kind in ("subgraph", "{"):
            scopes.append(_opened(tokens, scope, place))
            if len(scopes) > MAX_NESTING:
                raise InputError(f"{place}: subgraphs are nested more than {MAX_NESTING} deep")
        elif not scope.operands and tokens.take("}"):
            scopes.pop()
            if not scopes:
                return graph
            scope.subgraph.members |= scope.added
            scopes[-1].added |= scope.added
            _after_operand(tokens, graph, scopes[-1], scope.subgraph.members, are_nodes=False)
        else:
            name = tokens.name("a vertex")
            if not scope.operands and tokens.take("="):
                scope.subgraph.defaults["graph"][name] = tokens.name("a value")
                continue
            nodes = _node_list(tokens, name)
            for name in nodes:
                scope.added[name] = None
                if name not in graph.nodes:
                    graph.nodes[name] = scope.statement, scope.defaults["node"]
            _after_operand(tokens, graph, scope, nodes, are_nodes=True)


def _opened(tokens: _Tokens, parent: _Scope, place: str) -> _Scope:
    subgraph = _Subgraph()
    if tokens.take("subgraph") and tokens.kind == "id":
        subgraph = parent.subgraph.named.setdefault(tokens.name("a name"), subgraph)
    tokens.need("{", "{")
    return _Scope(
        place, {kind: parent.defaults[kind] | own for kind, own in subgraph.defaults.items()}, subgraph
    )


def _node_list(tokens: _Tokens, name: str) -> dict[str, str | None]:
    nodes: dict[str, str | None] = {}
    while True:
        port = []
        while tokens.take(":"):
            port.append(tokens.name("a port"))
        nodes[name] = ":".join(port) or None
        if not tokens.take(",") or tokens.kind != "id":
            return nodes
        name = tokens.name("a vertex")


def _after_operand(
    tokens: _Tokens, graph: DotGraph, scope: _Scope, nodes: Mapping[str, str | None], are_nodes: bool
) -> None:
    """Goes on to the next operand of an edge statement, or finishes the statement."""
    scope.operands.append(nodes)
    if tokens.take("--", "->"):
        return
    attributes = tokens.attributes()
    if len(scope.operands) == 1 and are_nodes and attributes:
        for name in nodes:
            graph.nodes[name] = scope.statement, graph.nodes[name][1] | attributes
    for tails, heads in pairwise(scope.operands):
        graph.stated += len(tails) * len(heads)
        if graph.stated > MAX_EDGES:
            raise InputError(f"{scope.statement}: the graph is past the limit of {MAX_EDGES:,} edges for DOT")
        for u, tail in tails.items() if heads else ():
            for v, head in heads.items():
                own = attributes
                if tail or head:
                    own = {key: port for key, port in (("tailport", tail), ("headport", head)) if port} | own
                graph.state_edge(DotEdge(scope.statement, u, v, own), scope.defaults["edge"])
    scope.operands = []
