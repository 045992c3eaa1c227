"""A document's claim, in words."""

from __future__ import annotations

from raccert.checkers.claims import size_text
from raccert.model import Document
from raccert.numbers import describe_value

_SUBJECTS = {
    "planar": "planar drawing",
    "rac": "RAC drawing",
    "simultaneous": "simultaneous drawing",
    "matched": "matched drawing",
    "dual": "primal-dual drawing",
}


def describe_claim(document: Document) -> str:
    edges = " + ".join(str(len(graph.edges)) for graph in document.graphs)
    limits = [document.bend_limit(index) for index in range(len(document.graphs))]
    if document.is_straight:
        parts = ["straight edges"]
    elif all(limit is None for limit in limits):
        parts = ["any number of bends"]
    else:
        counts = " + ".join("any" if limit is None else describe_value(limit) for limit in limits)
        parts = [f"at most {counts} bend{'s' * (limits != [1])} per edge"]
    if document.kind in ("simultaneous", "dual"):
        parts.append("right angles" if document.right_angles else "any angles")
    if document.kind == "dual":
        parts.append("a dual vertex in the outer face" if document.outer_vertex else "the weak dual")
    extras = {
        "the given faces": document.faces is not None,
        "the given drawing of the primal": document.has_fixed_primal,
        "shared edges drawn once": document.fixed_edges,
    }
    parts += [words for words, claimed in extras.items() if claimed]
    if document.grid is not None:
        parts.append(f"a grid of at most {size_text(document.grid)}")
    vertices = len(document.vertices if document.points is None else document.points)
    size = f"{vertices} {'vertex' if vertices == 1 else 'vertices'} and {edges} edge{'s' * (edges != '1')}"
    subject = f"{_SUBJECTS[document.kind]} of {size}"
    return f"{'a' if document.refutation is None else 'no'} {subject} with {', '.join(parts)}"
