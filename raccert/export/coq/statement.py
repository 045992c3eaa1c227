"""The top of Main.v: a document's graphs and conditions, and its claim in the words of Drawing.v."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from raccert.errors import NotApplicable
from raccert.export.coq.syntax import definition, edge, listed, number, point, string, tupled, wrapped
from raccert.model import Document
from raccert.model.conditions import CrossingRules, pair
from raccert.model.document import Pair

COMPUTE = "vm_cast_no_check (eq_refl true)."  # Qed then does the computation, once


class Statement:
    """With `bends`, it speaks of polylines and states their limits. Straight lines meet all such limits."""

    def __init__(self, document: Document, bends: bool) -> None:
        if document.kind == "matched" and document.fixed_edges:
            raise NotApplicable("fixed_edges in kind matched is not covered")
        self.document, self.bends = document, bends
        self._directed: dict[Pair, Pair] = {}
        for graph in document.graphs:
            for u, v, _ in graph.edges:
                self._directed.setdefault(pair(u, v), (u, v))
        self.conditions = [*(_bend_limits(document) if bends else ()), *_conditions(document)]
        self.is_single = len(document.graphs) == 1
        kind = document.kind + "_rac" * (document.kind == "simultaneous" and document.right_angles)
        self.notion = f"{kind}_{'polyline' if bends else 'drawing'}"
        self.subject = "edges" if self.is_single else "graphs"
        self.graphs = "[edges]" if self.is_single else "graphs"

    def directed(self, u: str, v: str) -> Pair:
        """Every copy of an edge runs the way of the first."""
        return self._directed[pair(u, v)]

    def edge_lists(self) -> list[list[str]]:
        """An edge that is listed twice may be drawn in two ways, unless it is straight."""
        lists = ([edge(self.directed(u, v)) for u, v, _ in graph.edges] for graph in self.document.graphs)
        return [terms if self.bends else list(dict.fromkeys(terms)) for terms in lists]

    def graph_definitions(self, lists: Sequence[Sequence[str]], type_: str = "edge") -> list[str]:
        if self.document.kind == "matched":
            names = "first_edges", "second_edges"
            return [definition(name, "list edge", wrapped(terms)) for name, terms in zip(names, lists)]
        if self.is_single:
            return [definition("edges", f"list {type_}", wrapped(lists[0]))]
        graphs = ";\n   ".join(wrapped(terms, 3) for terms in lists)
        return [definition("graphs", f"list (list {type_})", f"[{graphs}]")]

    def met(self, curves: str, placement: str) -> list[str]:
        return [f"all_met vertices {curves} {placement} conditions"] if self.conditions else []

    @property
    def demands(self) -> str:
        return "conditions" if self.conditions else "[]"

    def main(
        self, summary: str, definitions: Iterable[str], claim: str, needs: str, proof: Iterable[str]
    ) -> str:
        """The library is required but not imported, so it cannot change what the statement's words mean."""
        conditions = [definition("conditions", "list condition", wrapped(self.conditions))]
        return "".join(
            [
                f"(* {summary}. Drawing.v defines the words. *)\n",
                f"Require Import Drawing.\nRequire {needs}.\n",
                "Local Open Scope Q_scope. Local Open Scope string_scope.\n\n",
                definition("vertices", "list vertex", wrapped(map(string, self.document.vertices))),
                *definitions,
                *(conditions if self.conditions else []),
                f"\nTheorem result :\n  {claim}.\nProof.\n",
                *(f"  {line}\n" for line in proof),
                "Qed.\n",
            ]
        )

    def in_words(self) -> str:
        words = self.notion.replace("_rac", " RAC").replace("rac", "RAC").split("_")[0]
        graphs = "this graph" if self.is_single else "these graphs"
        conditions = " that meets these conditions" * bool(self.conditions)
        return f"{'polyline' if self.bends else 'straight-line'} {words} drawing of {graphs}{conditions}"


def conjunction(claims: Iterable[str]) -> str:
    return "\n  /\\ ".join(claims)


class Denial(NamedTuple):
    """That there is no drawing, and tactics that assume one. They leave a `Naming.setting` in S."""

    claim: str
    opening: list[str]


def denial(statement: Statement) -> Denial:
    notion, graphs = statement.notion, statement.graphs
    unpack = f"apply Kinds.as_{notion} in D."
    met = "M" if statement.conditions else "(Forall_nil _)"
    parts = "D & M" if statement.conditions else "D"
    if not statement.bends:
        drawn = f"{notion} vertices {statement.subject} p"
        claim = conjunction([drawn, *statement.met(f"(straight_curves {graphs})", "p")])
        setting = f"pose proof (Naming.straight_setting D {met}) as S."
        return Denial(f"~ exists p : placement, {claim}", [f"intros (p & {parts}). {unpack}", setting])
    curves, type_ = ("[curves]", "list curve") if statement.is_single else ("curves", "list (list curve)")
    claim = conjunction(
        [f"draws {curves} {graphs}", f"{notion} vertices curves p", *statement.met(curves, "p")]
    )
    return Denial(
        f"~ exists (p : placement) (curves : {type_}), {claim}",
        [
            f"intros (p & curves & G & {parts}). {unpack}",
            f"pose proof (Naming.mixed_setting G D {met}) as S.",
        ],
    )


def _bend_limits(document: Document) -> Iterator[str]:
    for place, graph in enumerate(document.graphs):
        if graph.max_bends is not None:
            yield f"MaxBends {place} {number(graph.max_bends)}"
        if graph.max_bent_edges is not None:
            yield f"MaxBentEdges {place} {number(graph.max_bent_edges)}"
    if document.fixed_edges:
        yield "FixedEdges"


def _conditions(document: Document) -> Iterator[str]:
    if document.grid is not None:
        yield f"Grid {' '.join(map(number, document.grid))}"
    yield from (f"Pin {string(v)} {point(at)}" for v, at in (document.pins or {}).items())
    yield from (
        f"Rotation {string(v)} {listed(map(string, ws))}" for v, ws in (document.rotation or {}).items()
    )
    yield from (f"Hull {string(v)}" for v in document.hull or ())
    if document.max_crossings is not None:
        yield f"MaxCrossings {number(document.max_crossings)}"
    yield from (f"Uncrossed {edge(ends)}" for ends in document.uncrossed or ())
    yield from (f"MustCross {edge(one)} {edge(other)}" for one, other in document.must_cross or ())
    if (allowed := CrossingRules(document).allowed) is not None:
        yield f"MayCross {wrapped((tupled(map(edge, two)) for two in sorted(allowed)), 12)}"
