"""A document's claim, in words."""

from __future__ import annotations

from raccert.checkers.claims import size_text
from raccert.model import Document
from raccert.model.conditions import CrossingRules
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
        parts = [f"at most {_by_graph(limits)} bend{'s' * (limits != [1])} per edge"]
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
    parts += _conditions(document)
    vertices = len(document.vertices if document.points is None else document.points)
    size = f"{vertices} {'vertex' if vertices == 1 else 'vertices'} and {edges} edge{'s' * (edges != '1')}"
    subject = f"{_SUBJECTS[document.kind]} of {size}"
    return f"{'a' if document.refutation is None else 'no'} {subject} with {', '.join(parts)}"


def _conditions(document: Document) -> list[str]:
    parts = []
    limits = [graph.max_bent_edges for graph in document.graphs]
    if not document.is_straight and any(limit is not None for limit in limits):
        parts.append(f"at most {_by_graph(limits)} bent edge{'s' * (limits != [1])}")
    rules = CrossingRules(document)
    for things, one, many in (
        (document.pins, "pinned vertex", "pinned vertices"),
        (document.rotation, "given rotation", "given rotations"),
        (set(document.hull or ()), "given corner of the hull", "given corners of the hull"),
        (rules.uncrossed, "uncrossed edge", "uncrossed edges"),
        (rules.required, "required crossing", "required crossings"),
    ):
        if things:
            parts.append(f"{len(things)} {one if len(things) == 1 else many}")
    if rules.allowed is not None:
        count = len(rules.allowed)
        parts.append(f"only {count} given pair{'s' * (count > 1)} crossing" if count else "no pair crossing")
    if rules.most is not None:
        parts.append(f"at most {describe_value(rules.most)} crossing{'s' * (rules.most != 1)}")
    return parts


def _by_graph(limits: list[int | None]) -> str:
    return " + ".join("any" if limit is None else describe_value(limit) for limit in limits)
