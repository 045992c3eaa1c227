"""Refutations for people. Every proof that is put into words here has passed the checker."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from raccert.checkers.refutations import ProofError, examine_refutation
from raccert.checkers.refutations.claims import joined, listed_edges
from raccert.checkers.witnesses import vertex_name
from raccert.errors import InternalError, TooHardError
from raccert.explanations.cases import Node, shortest_tree
from raccert.explanations.crossings import Crossings
from raccert.explanations.evidence import refutation_of
from raccert.explanations.layout import Paragraph, as_text
from raccert.explanations.part import Part, in_own_names, needed_part
from raccert.explanations.prose import proof_in_words
from raccert.explanations.tally import tally
from raccert.model import Document
from raccert.model.conditions import pair

__all__ = ["argue", "describe_part", "needed_part"]

_MOST_EDGES = 60  # in a part for which a short proof is sought
_MOST_LISTED = 200


def argue(certificate: Document) -> tuple[Part, str, Document | None]:
    """For a verified refutation: the part, the argument, and the certificate of a short proof if one is found."""
    certificate = in_own_names(certificate)
    part, refuted = needed_part(certificate), examine_refutation(certificate)
    refutation = certificate.refutation or {}
    inner = refutation.get("refutation", refutation)
    if refuted.proofs and (short := _short_proof(certificate, part)):
        return short
    paragraphs = [Paragraph(0, refuted.reason)]
    if counts := tally(refuted, inner):
        heading = (
            f"No short proof was found. The checked one, by the method {inner['method']}, has these steps:"
        )
        paragraphs += [Paragraph(0, heading), *counts]
    return part, as_text(paragraphs), None


def _short_proof(certificate: Document, part: Part) -> tuple[Part, str, Document] | None:
    if certificate.kind in ("matched", "dual") or len(part.edges) > _MOST_EDGES:
        return None
    crossings = Crossings(certificate.problem(), part)
    tree = shortest_tree(crossings)
    if tree is None:
        return None
    try:
        evidence = refutation_of(crossings, tree)
        short = replace(certificate, refutation=evidence, meta={"method": evidence["method"]})
        examine_refutation(short)
    except TooHardError:
        return None
    except ProofError as error:
        raise InternalError(f"the checker rejected a tree of cases: {error}") from error
    named = {e for pairs in evidence["sets"] for two in pairs for e in two}
    used = Part.of(crossings.routes[e].edge for e in named)
    return part if _uses_symmetry(tree) else used, as_text(proof_in_words(crossings, tree)), short


def _uses_symmetry(node: Node) -> bool:
    return any(len(case.images) > 1 or _uses_symmetry(case.proof) for case in node.cases)


def describe_part(problem: Document, part: Part) -> str:
    """The part's edges, graph by graph."""
    whole = {edge for graph in problem.graphs for edge in graph.pairs()}
    vertices = _share(len(part.vertices), len(problem.vertices), "vertices")
    heading = f"The refutation needs {vertices} and {_share(len(part.edges), len(whole), 'edges')}."
    return as_text([Paragraph(0, heading), *(Paragraph(1, line) for line in _listings(problem, part))])


def _share(count: int, total: int, things: str) -> str:
    return f"all {total} {things}" if count == total else f"{count} of the {total} {things}"


def _listings(problem: Document, part: Part) -> Iterator[str]:
    yield f"vertices: {joined(list(map(vertex_name, part.vertices)), _MOST_LISTED)}"
    for place, graph in enumerate(problem.graphs):
        own = set(graph.pairs())
        if edges := [edge for edge in part.edges if pair(*edge) in own]:
            label = vertex_name(graph.name) if graph.name else f"graph {place + 1}"
            yield f"{label if len(problem.graphs) > 1 else 'edges'}: {listed_edges(edges, _MOST_LISTED)}"
