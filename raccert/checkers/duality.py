"""Rules dual-faces and dual-edges, given the faces and crossings that an engine found."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from raccert.checkers.embedding import Embedding, canonical_walk, separated_pair, tail
from raccert.checkers.sheet import DUAL, PRIMAL, Report
from raccert.checkers.verdict import Violation
from raccert.checkers.witnesses import edge_name, vertex_name
from raccert.model import Document
from raccert.numbers import abridge


def dual_faces(document: Document, report: Report) -> Iterator[Violation]:
    if pair := separated_pair(document.graphs[0]):
        message = (
            f"the primal is not connected: no path joins {vertex_name(pair[0])} and {vertex_name(pair[1])}"
        )
        yield Violation("dual-faces", message, pair)
    embedding = report.embedding
    if embedding is None:
        return
    walks = [tuple(map(tail, face)) or document.graphs[0].vertices for face in embedding.faces]
    if document.faces is not None:
        yield from _claimed_faces(document.faces, walks, embedding)
    residents: list[list[str]] = [[] for _ in walks]
    for name, face in embedding.homes.items():
        residents[face].append(name)
    for face, (walk, names) in enumerate(zip(walks, residents)):
        is_outer = face == embedding.outer
        wanted = 0 if is_outer and not document.outer_vertex else 1
        if len(names) != wanted:
            held = f"the dual vertices {_listing(names)}" if names else "no dual vertex"
            which = "the outer face" if is_outer else "the face"
            message = f"{which} {_listing(canonical_walk(walk))} holds {held}, and must hold {wanted}"
            point = document.points[names[0]] if names and document.points else None
            yield Violation("dual-faces", message, tuple(names or canonical_walk(walk)), point=point)


def _claimed_faces(
    claimed: Sequence[Sequence[str]], walks: Sequence[Sequence[str]], embedding: Embedding
) -> Iterator[Violation]:
    outer = canonical_walk(walks[embedding.outer])
    if outer != canonical_walk(claimed[0]):
        yield Violation(
            "dual-faces", f"the outer face is {_listing(outer)}, not {_listing(claimed[0])}", outer
        )
    drawn, listed = Counter(map(canonical_walk, walks)), Counter(map(canonical_walk, claimed))
    for walk in sorted(drawn - listed):
        yield Violation("dual-faces", f"the face {_listing(walk)} is drawn but not claimed", walk)
    for walk in sorted(listed - drawn):
        yield Violation("dual-faces", f"the face {_listing(walk)} is claimed but not drawn", walk)


def dual_edges(document: Document, report: Report) -> Iterator[Violation]:
    embedding = report.embedding
    if embedding is None:
        return
    curves = report.curves
    crossed = Counter(
        curve for pair in report.crossing_curves if curves[pair[0]] != curves[pair[1]] for curve in pair
    )
    face_of = {dart: index for index, face in enumerate(embedding.faces) for dart in face}
    inhabited = set(embedding.homes.values())
    for curve, graph in curves.items():
        wanted = 1
        if graph == PRIMAL:
            sides = {face_of[curve, True], face_of[curve, False]}
            wanted = int(len(sides) == 2 and sides <= inhabited)
        if crossed[curve] != wanted:
            own, other = ("dual", "primal") if graph == DUAL else ("primal", "dual")
            message = f"{own} edge {edge_name(curve)} has {crossed[curve]} crossings with {other} edges, not {wanted}"
            details = {"crossings": crossed[curve], "expected": wanted}
            yield Violation(
                "dual-edges", message, edges=(curve[:2],), graph=int(graph == DUAL), details=details
            )


def _listing(names: Sequence[str]) -> str:
    return f"({abridge(', '.join(map(vertex_name, names)), 200)})"


RULES = (dual_faces, dual_edges)
