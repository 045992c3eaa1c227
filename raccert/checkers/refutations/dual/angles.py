"""No embedding and no outer face leaves room for the dual: an obstacle, or contradictory angles, in each.

Generalises Argyriou, Bekos, Kaufmann and Symvonis, JGAA 2013, Theorem 8.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from raccert.checkers.embedding import Walk, canonical_faces
from raccert.checkers.refutations.claims import listed
from raccert.checkers.refutations.clauses import Refuted
from raccert.checkers.refutations.dual.faces import (
    Faces,
    core,
    insertion_order,
    insertions,
    possible_outer_faces,
    require_straight_dual,
    restricted,
    steps,
)
from raccert.checkers.refutations.dual.rows import Name, check_sum
from raccert.checkers.refutations.evidence import ProofError, brief, fields, items
from raccert.checkers.refutations.farkas import Constraint
from raccert.model import Document

Case: TypeAlias = tuple[Walk, tuple[Walk, ...]]  # one spelling of an embedding with its outer face


def check_embeddings(problem: Document, refutation: Mapping[str, Any]) -> Refuted:
    _, order, given = fields(refutation, "a refutation by embeddings", "method", "order", "cases")
    require_straight_dual(problem)
    neighbours = core(problem.graphs[0])
    if not neighbours:
        raise ProofError("the primal has no cycle, so it has no bounded face to argue about")
    edges = insertion_order(neighbours, _names(order, "order"))
    proofs = _read_cases(given)
    if proofs and not problem.right_angles:
        raise ProofError("the angle constraints hold for right angles only, and the problem allows any angle")

    embeddings: Iterable[Faces | None] = insertions(edges)
    if problem.faces is not None:
        embeddings = [restricted(problem.faces, neighbours)]
    unused, has_obstacle = set(proofs), False
    for faces in filter(None, embeddings):
        outers = possible_outer_faces(faces)
        has_obstacle = has_obstacle or len(outers) < len(faces)
        for f in outers if problem.faces is None else set(outers) & {0}:
            case = case_of(with_outer(faces, f))
            if case not in proofs:
                raise ProofError(f"a case is missing: an embedding with the outer face ({listed(faces[f])})")
            unused.discard(case)
    if unused:
        raise ProofError("a case is listed that is no embedding, or that needs no multipliers")
    for faces, multipliers in proofs.values():
        check_sum(angle_constraints(faces), multipliers)
    return Refuted(_in_words(problem, len(proofs), has_obstacle))


def with_outer(faces: Faces, f: int) -> Faces:
    return (faces[f], *faces[:f], *faces[f + 1 :])


def case_of(faces: Faces) -> Case:
    """Mirror images are one case: the constraints do not tell them apart."""
    outer, bounded = canonical_faces(faces)
    return outer, tuple(bounded)


def angle_constraints(faces: Faces) -> dict[Name, Constraint]:
    """What the corners (face, vertex) obey, in half turns. The bounded faces must be simple cycles."""
    outer_vertices, outer_edges = set(faces[0]), set(map(frozenset, steps(faces[0])))
    rows: dict[Name, Constraint] = {}
    corners_at: dict[str, dict[tuple[int, str], int]] = {}
    for f, walk in enumerate(faces[1:], 1):
        rows["face", f] = Constraint({(f, v): 1 for v in walk}, "=", len(walk) - 2)
        for i, v in enumerate(walk):
            corners_at.setdefault(v, {})[f, v] = 1
            rows["positive", f, v] = Constraint({(f, v): -1}, "<", 0)
            sides = frozenset((walk[i - 1], v)), frozenset((v, walk[(i + 1) % len(walk)]))
            if outer_edges.isdisjoint(sides):
                rows["convex", f, v] = Constraint({(f, v): 1}, "<", 1)
    for v, corners in corners_at.items():
        rows["vertex", v] = Constraint(corners, "<" if v in outer_vertices else "=", 2)
    return rows


def _names(value: object, what: str) -> Walk:
    names = tuple(items(value, what))
    if not names or not all(isinstance(name, str) for name in names):
        raise ProofError(f"{what} must be a list of vertex names, not {brief(value)}")
    return names


def _read_cases(given: object) -> dict[Case, tuple[Faces, Any]]:
    proofs = {}
    for entry in items(given, "cases"):
        walks, multipliers = fields(entry, "a case", "faces", "multipliers")
        faces = tuple(_names(walk, "a face") for walk in items(walks, "faces"))
        if not faces or case_of(faces) in proofs:
            raise ProofError("a case has no faces, or is listed twice")
        proofs[case_of(faces)] = faces, multipliers
    return proofs


def _in_words(problem: Document, count: int, has_obstacle: bool) -> str:
    plain = "two bounded faces share two edges or a bounded face surrounds a cycle"
    angles = (
        "A corner between two edges that the dual crosses at right angles is below 180°, "
        "and that contradicts the angle sums of the faces and vertices"
    )
    if not count:
        where = "With the given faces" if problem.faces is not None else "In every embedding and outer face"
        return f"{where}, {plain}, which straight dual edges cannot serve."
    if problem.faces is not None:
        return f"{angles}."
    cases = f"{count} case{'s' * (count > 1)} of embedding and outer face, up to mirror images"
    return f"{angles} in {cases}. " + (
        f"In every other case {plain}." if has_obstacle else "There is no other."
    )
