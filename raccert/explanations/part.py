"""The vertices and edges that a refutation needs, under the problem's own names."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from raccert.checkers.refutations import ProofError, examine_refutation
from raccert.checkers.refutations.claims import by_length
from raccert.model import Document
from raccert.model.conditions import pair
from raccert.model.document import Pair

_NAMING_KEYS = ("vertices", "paths", "pairs")
_WITHOUT_OTHER_NAMES = (
    "counting",
    "kuratowski",
    "order-types",
    "directions",
    "grid",
    "hanani-tutte",
    "levels",
    "pins",
    "rotation",
    "must-cross",
)


@dataclass(frozen=True)
class Part:
    vertices: tuple[str, ...]
    edges: tuple[Pair, ...]  # each once, whichever graphs have it

    @classmethod
    def of(cls, edges: Iterable[Pair], vertices: Iterable[str] = ()) -> Part:
        """In reading order, with 9 before 10."""
        ordered = {(u, v) if by_length(u) < by_length(v) else (v, u) for u, v in edges}
        names = {*vertices, *(end for edge in ordered for end in edge)}
        listed = sorted(ordered, key=lambda edge: (by_length(edge[0]), by_length(edge[1])))
        return cls(tuple(sorted(names, key=by_length)), tuple(listed))


def needed_part(certificate: Document) -> Part:
    """What the evidence speaks of; it need not be minimal. The refutation must have been verified."""
    refutation = certificate.refutation
    assert refutation is not None
    if refutation["method"] != "subproblem":
        return _named(certificate, refutation, _edges(certificate))
    names, inner = refutation["map"], refutation["refutation"]
    edges = [pair(names[u], names[v]) for graph in refutation["graphs"] for u, v in graph["edges"]]
    if inner["method"] not in _WITHOUT_OTHER_NAMES:
        return Part.of(edges, names.values())
    return _named(certificate, _renamed(inner, names), edges)


def in_own_names(certificate: Document) -> Document:
    """The verified certificate, with a subproblem's vertices called what the problem calls them."""
    refutation = certificate.refutation
    assert refutation is not None
    if refutation["method"] != "subproblem" or refutation["refutation"]["method"] not in _WITHOUT_OTHER_NAMES:
        return certificate
    names = refutation["map"]
    graphs = [{**graph, "edges": _mapped(graph["edges"], names)} for graph in refutation["graphs"]]
    inner, own = _renamed(refutation["refutation"], names), {name: name for name in names.values()}
    return replace(certificate, refutation={**refutation, "map": own, "graphs": graphs, "refutation": inner})


def _edges(problem: Document) -> list[Pair]:
    return list(dict.fromkeys(edge for graph in problem.graphs for edge in graph.pairs()))


def _renamed(refutation: Mapping[str, Any], names: Mapping[str, str]) -> dict[str, Any]:
    return {key: _mapped(value, names) if key in _NAMING_KEYS else value for key, value in refutation.items()}


def _mapped(value: Any, names: Mapping[str, str]) -> Any:
    return [_mapped(each, names) for each in value] if isinstance(value, list | tuple) else names[str(value)]


def _named(certificate: Document, refutation: Mapping[str, Any], edges: list[Pair]) -> Part:
    if "paths" in refutation:
        return Part.of((str(u), str(v)) for path in refutation["paths"] for u, v in pairwise(path))
    if refutation["method"] == "must-cross":
        return Part.of((u, v) for two in refutation["pairs"] for u, v in two)
    if "vertices" not in refutation:
        return Part.of(edges, certificate.vertices)
    names = list(map(str, refutation["vertices"]))
    if "edges" in refutation:
        return Part.of(((names[u], names[v]) for _, u, v in refutation["edges"]), names)
    inside = set(names)
    induced = [edge for edge in edges if inside.issuperset(edge)]
    if certificate.kind != "matched":
        straight = (g for place, g in enumerate(certificate.graphs) if certificate.bend_limit(place) == 0)
        kept = {edge for graph in straight for edge in graph.pairs()}
        induced = [edge for edge in induced if edge in kept]
    if "symmetry" in refutation:
        used = _closed(_edges_in_axioms(refutation), refutation["symmetry"]["permutations"])
        fewer = [edge for edge in induced if tuple(sorted(map(names.index, edge))) in used]
        if len(fewer) < len(induced) and _holds_on(certificate, refutation, names, fewer):
            return Part.of(fewer, names)
    return Part.of(induced, names)


def _edges_in_axioms(refutation: Mapping[str, Any]) -> Iterator[tuple[int, int]]:
    for name, *ends in refutation["proof"]["axioms"]:
        if name in ("crossing", "plane", "required"):
            yield from ((ends[0], ends[1]), (ends[2], ends[3]))
        elif name == "rotation":
            yield from ((ends[0], end) for end in ends[1:])
        elif name == "clear":
            yield ends[0], ends[2]


def _closed(edges: Iterable[tuple[int, int]], permutations: list[list[int]]) -> set[tuple[int, ...]]:
    found = {tuple(sorted(edge)) for edge in edges}
    while more := {tuple(sorted(images[end] for end in e)) for e in found for images in permutations} - found:
        found |= more
    return found


def _holds_on(
    certificate: Document, refutation: Mapping[str, Any], names: list[str], edges: list[Pair]
) -> bool:
    """Whether the checker accepts the same evidence with only these edges."""
    assert certificate.refutation is not None
    kind = certificate.refutation.get("kind", certificate.kind)
    hosts = [_edges(certificate)] if kind != certificate.kind else [g.pairs() for g in certificate.graphs]
    kept = set(edges)
    graphs = [{"within": i, "edges": [list(e) for e in host if e in kept]} for i, host in enumerate(hosts)]
    own = {name: name for name in names}
    part = {"method": "subproblem", "kind": kind, "map": own, "graphs": graphs, "refutation": refutation}
    try:
        examine_refutation(replace(certificate, refutation=part))
    except ProofError:
        return False
    return True
