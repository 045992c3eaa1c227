"""Reasons that need no evidence, because the checker finds them itself in near-linear time."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from typing import Any

from raccert.checkers.drawings import ENGINES, check_drawing, chosen_engine
from raccert.checkers.embedding import canonical_faces, separated_pair, tail
from raccert.checkers.refutations.clauses import Refuted
from raccert.checkers.refutations.dual.faces import Faces, core, obstacle_in_words, restricted, steps
from raccert.checkers.refutations.evidence import ProofError, fields
from raccert.checkers.sheet import Sheet
from raccert.checkers.witnesses import vertex_name
from raccert.model import Document, Graph


def check_obstruction(problem: Document, refutation: Mapping[str, Any]) -> Refuted:
    fields(refutation, "a plain refutation", "method")
    if problem.kind != "dual":
        raise ProofError(f"this method does not hold for kind {problem.kind}")
    if reason := find_obstruction(problem):
        return Refuted(reason)
    raise ProofError("none of the plain reasons applies to this problem")


def find_obstruction(problem: Document) -> str | None:
    primal, faces = problem.graphs[0], problem.faces
    if pair := separated_pair(primal):
        return f"The primal must be connected, but no path joins {vertex_name(pair[0])} and {vertex_name(pair[1])}."
    if problem.has_fixed_primal:
        alone = check_drawing(
            Document("planar", (primal,), problem.points, problem.grid), chosen_engine(), False
        )
        if alone.violations:
            return f"The fixed primal itself breaks a rule: {alone.violations[0].message}."
        faces = drawn_faces(problem)
        if problem.faces is not None and canonical_faces(problem.faces) != canonical_faces(faces):
            return "The fixed primal does not have the given faces."
    if not problem.is_straight:
        return None
    remaining = core(primal)
    if problem.outer_vertex and remaining:
        return (
            "The outer dual vertex lies outside a cycle, so it cannot have straight edges to all its sides."
        )
    if faces is None:
        return None
    if fault := _why_no_embedding(primal, faces):
        return f"No plane drawing has the given faces: {fault}."
    return obstacle_in_words(restricted(faces, remaining))


def drawn_faces(problem: Document) -> Faces:
    """The faces of a fixed primal, each left of its walk, the outer one first."""
    primal = problem.graphs[0]
    sheet = Sheet([primal, Graph(())], problem.points or {}, True, False, is_dual=True)
    embedding = ENGINES[chosen_engine()](sheet, False).embedding
    if embedding is None:
        raise ProofError("the fixed primal is not a connected plane drawing")
    walks = [tuple(map(tail, face)) or primal.vertices for face in embedding.faces]
    return (walks.pop(embedding.outer), *walks)


def _why_no_embedding(primal: Graph, faces: Faces) -> str | None:
    """A condition that the faces of every connected simple plane graph meet, and these do not."""
    pairs = primal.pairs()
    if not pairs:
        return None if tuple(map(tuple, faces)) == (primal.vertices,) else "there is only the outer face"
    sides = Counter((min(step), max(step)) for walk in faces for step in steps(walk))
    if sides != dict.fromkeys(pairs, 2) or not all(faces):
        return "they must run along every edge exactly twice, and along nothing else"
    if len(primal.vertices) - len(pairs) + len(faces) != 2:
        return "their number breaks Euler's formula"
    corners: dict[str, list[tuple[str, str]]] = {v: [] for v in primal.vertices}
    for walk in faces:
        for i, v in enumerate(walk):
            corners[v].append((walk[i - 1], walk[(i + 1) % len(walk)]))
    for v, around in corners.items():
        if separated_pair(Graph.of(around)):
            return f"their corners at {vertex_name(v)} do not form one ring"
    return None
