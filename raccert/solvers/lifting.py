"""A refutation of a part, as a refutation of the whole that stands alone."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from raccert.model import Document


def lift(certificate: Document, problem: Document, mapping: Mapping[str, str]) -> Document:
    """A certificate for `problem`, into which `mapping` takes the vertices of the refuted `certificate`.

    Graph i must go into graph i, or the one graph of kind rac into the union of a simultaneous problem. The
    inner proof is kept as it is. Whether the problem's claim lets it carry over is the checker's question.
    """
    refutation: Mapping[str, Any] = certificate.refutation or {}
    if refutation.get("method") == "subproblem":
        composed = {own: mapping[name] for own, name in refutation["map"].items()}
        return replace(problem, refutation={**refutation, "map": composed})
    graphs = [
        {"within": place, "edges": [list(pair) for pair in graph.pairs()]}
        for place, graph in enumerate(certificate.graphs)
    ]
    lifted = {
        "method": "subproblem",
        "kind": certificate.kind,
        "map": {name: mapping[name] for name in certificate.vertices},
        "graphs": graphs,
        "refutation": refutation,
    }
    return replace(problem, refutation=lifted)
