"""Families of clauses that every straight-line drawing satisfies. docs/proofs/refutations.md argues each."""

from __future__ import annotations

from collections.abc import Callable

from raccert.checkers.refutations.claims import StraightEdges, listed_edges
from raccert.checkers.refutations.clauses import Literal
from raccert.checkers.refutations.evidence import ProofError
from raccert.checkers.refutations.straight.atoms import between, cross, falling, left

Clause = list[Literal]


def interior(_: StraightEdges, t: int, p: int, q: int, r: int) -> Clause:
    """If t is to the left of pq, qr and rp, then pqr is counterclockwise (Knuth's axiom 4)."""
    return [left(p, q, t, False), left(q, r, t, False), left(r, p, t, False), left(p, q, r)]


def transitive(_: StraightEdges, t: int, s: int, p: int, q: int, r: int) -> Clause:
    """To the left of the line ts, the order of points around t is transitive (Knuth's axiom 5)."""
    beside = [left(t, s, p, False), left(t, s, q, False), left(t, s, r, False)]
    return [*beside, left(t, p, q, False), left(t, q, r, False), left(t, p, r)]


def crossing(claim: StraightEdges, a: int, b: int, c: int, d: int) -> Clause:
    """Two edges cross if each has its ends on different sides of the other."""
    _require_edges(claim, (a, b), (c, d))
    return [left(a, b, c, False), left(a, b, d), left(c, d, a), left(c, d, b, False), cross(a, b, c, d)]


def sides(_: StraightEdges, a: int, b: int, c: int, d: int) -> Clause:
    """If cd crosses ab, then c and d are not both to the left of ab."""
    return [cross(a, b, c, d, False), left(a, b, c, False), left(a, b, d, False)]


def convex(_: StraightEdges, a: int, b: int, c: int, d: int) -> Clause:
    """If cd crosses ab from its left, then b is to the left of cd."""
    return [cross(a, b, c, d, False), left(a, b, c, False), left(c, d, b)]


def plane(claim: StraightEdges, a: int, b: int, c: int, d: int) -> Clause:
    """Two edges of one graph do not cross."""
    _require_edges(claim, (a, b), (c, d))
    if claim.may_cross((a, b), (c, d)):
        raise ProofError("the problem lets these edges cross")
    return [cross(a, b, c, d, False)]


def fan(claim: StraightEdges, a: int, b: int, c: int, d: int, e: int) -> Clause:
    """ab does not cross both cd and ce: only one perpendicular leads from c to ab."""
    claim.require_right_angles()
    return [cross(a, b, c, d, False), cross(a, b, c, e, False)]


def parallel(claim: StraightEdges, a: int, b: int, c: int, d: int, e: int, f: int) -> Clause:
    """If cd and ef both cross ab, they are on two parallel lines, so e and f are on one side of cd."""
    claim.require_right_angles()
    return [cross(a, b, c, d, False), cross(a, b, e, f, False), left(c, d, e, False), left(c, d, f)]


def one_falls(claim: StraightEdges, a: int, b: int, c: int, d: int) -> Clause:
    """Of two perpendicular lines, one is falling."""
    claim.require_right_angles()
    return [cross(a, b, c, d, False), falling(a, b), falling(c, d)]


def one_rises(claim: StraightEdges, a: int, b: int, c: int, d: int) -> Clause:
    """Of two perpendicular lines, one is not falling."""
    claim.require_right_angles()
    return [cross(a, b, c, d, False), falling(a, b, False), falling(c, d, False)]


def clear(claim: StraightEdges, a: int, b: int, c: int) -> Clause:
    """The edge ac does not pass through b."""
    _require_edges(claim, (a, c))
    return [between(a, b, c, False)]


def off_line(_: StraightEdges, a: int, b: int, c: int, d: int) -> Clause:
    """If cd crosses ab, then c is not on the line ab, beyond b."""
    return [cross(a, b, c, d, False), between(a, b, c, False)]


def _require_edges(claim: StraightEdges, *pairs: tuple[int, int]) -> None:
    for a, b in pairs:
        if (a, b) not in claim.graphs:
            edge = claim.names[a], claim.names[b]
            raise ProofError(f"the problem has no straight edge {listed_edges([edge])}")


FAMILIES: dict[str, tuple[int, Callable[..., Clause]]] = {
    "interior": (4, interior),
    "transitive": (5, transitive),
    "crossing": (4, crossing),
    "sides": (4, sides),
    "convex": (4, convex),
    "plane": (4, plane),
    "fan": (5, fan),
    "parallel": (6, parallel),
    "one-falls": (4, one_falls),
    "one-rises": (4, one_rises),
    "clear": (3, clear),
    "off-line": (4, off_line),
}
