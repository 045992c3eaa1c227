"""`explain`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from raccert.api.inputs import document_from
from raccert.checkers import Verdict, verify
from raccert.errors import InputError
from raccert.explanations import argue, describe_part
from raccert.explanations.layout import Paragraph, as_text
from raccert.formats import Reading
from raccert.model import Document

_SELF_CONTAINED = (
    "It trusts no published theorem: each fact that it uses is proved in raccert's documentation."
)


@dataclass(frozen=True)
class Explanation:
    """Why a refutation holds. `str` of it is the whole text."""

    verdict: Verdict  # unless it is verified, there is nothing to explain, and the rest is empty
    vertices: tuple[str, ...] = ()
    edges: tuple[tuple[str, str], ...] = ()
    argument: str = ""
    trusts: tuple[str, ...] = ()
    short_proof: Document | None = None  # the argument as a certificate, where it is a tree of cases
    text: str = ""

    def __str__(self) -> str:
        return self.text


def explain(source: Any, *, format: str | None = None) -> Explanation:
    """Checks a refutation, and says which part of the graph it needs, how it argues and what it trusts.

    >>> import networkx as nx, raccert
    >>> graph = nx.complete_graph(6)
    >>> graph.add_edge(5, 6)
    >>> explain(raccert.solve(graph)).vertices
    ('0', '1', '2', '3', '4', '5')
    """
    return explain_document(document_from(source, reading=Reading.of(None, format, None, None, False)))


def explain_document(document: Document) -> Explanation:
    if document.refutation is None:
        found = (
            "a drawing, which `raccert show` pictures" if document.is_drawing else "no evidence; try `solve`"
        )
        raise InputError(f"there is no refutation to explain: this holds {found}")
    verdict = verify(document)
    if not verdict.verified:
        cause = verdict.violations[0].message if verdict.violations else verdict.explanation
        return Explanation(verdict, text=f"{verdict.verdict}, so there is nothing to explain: {cause}")
    part, argument, short_proof = argue(document)
    trusted = [Paragraph(0, "It trusts:"), *(Paragraph(1, theorem) for theorem in verdict.trusts)]
    closing = trusted if verdict.trusts else [Paragraph(0, _SELF_CONTAINED)]
    claim = Paragraph(0, f"Claim, verified: there is {verdict.claim}.")
    text = "\n\n".join([as_text([claim]), describe_part(document, part), argument, as_text(closing)])
    return Explanation(verdict, part.vertices, part.edges, argument, verdict.trusts, short_proof, text)
