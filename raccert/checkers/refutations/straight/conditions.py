"""Families of clauses that a straight-line drawing satisfies if it meets the problem's conditions.

docs/proofs/conditions.md argues each.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from raccert.checkers.reference import cross as determinant
from raccert.checkers.reference import dot, lies_on, minus, turn
from raccert.checkers.refutations.assumptions import crossing_of
from raccert.checkers.refutations.cardinality import AtMost
from raccert.checkers.refutations.claims import StraightEdges
from raccert.checkers.refutations.clauses import Literal, negated
from raccert.checkers.refutations.evidence import ProofError, require
from raccert.checkers.refutations.straight.atoms import between, cross, left, require_vertices
from raccert.checkers.refutations.straight.order_types import Clause
from raccert.model import Number, Point

MOST_COUNTED_EDGES = 256


def pinned(claim: StraightEdges, a: int, b: int, c: int) -> Clause:
    """Pins that are not collinear turn the same way in the nudged copy."""
    way = turn(*_pins(claim, a, b, c))
    require(way != 0, "the pins are collinear")
    return [left(a, b, c, way > 0)]


def pinned_between(claim: StraightEdges, a: int, b: int, c: int) -> Clause:
    p, q, r = _pins(claim, a, b, c)
    return [between(a, b, c, lies_on(q, (p, r)))]


def foot(claim: StraightEdges, a: int, b: int, c: int, d: int) -> Clause:
    """cd can cross ab only at the foot of the perpendicular from c."""
    claim.require_right_angles()
    require(
        not has_foot_inside(*_pins(claim, a, b, c)), "the perpendicular from the third pin meets the edge"
    )
    return [cross(a, b, c, d, False)]


def has_foot_inside(p: Point, q: Point, r: Point) -> bool:
    return turn(p, q, r) != 0 and dot(minus(q, p), minus(r, p)) > 0 and dot(minus(p, q), minus(r, q)) > 0


def unparallel(claim: StraightEdges, a: int, b: int, c: int, d: int, e: int, f: int) -> Clause:
    """ef is not perpendicular to two edges that are not parallel."""
    claim.require_right_angles()
    p, q, r, s = _pins(claim, a, b, c, d)
    require(determinant(minus(q, p), minus(s, r)) != 0, "the pinned edges are parallel")
    return [cross(a, b, e, f, False), cross(c, d, e, f, False)]


class HalfPlane(NamedTuple):
    """If the premise holds, the vertex is at a point x with normal · x >= bound."""

    premise: Literal
    normal: Point
    bound: Number


def half_plane(claim: StraightEdges, v: int, a: int, b: int, c: int) -> HalfPlane:
    """With c = v, the left of the line ab. Otherwise a side of the perpendicular that cv takes across ab."""
    require_vertices((a, b, v) if c == v else (a, b, c, v), 3 if c == v else 4, len(claim.names))
    p, q = _pins(claim, a, b)
    if c == v:
        normal = p[1] - q[1], q[0] - p[0]
        return HalfPlane(left(a, b, v), normal, dot(normal, p))
    claim.require_right_angles()
    return HalfPlane(cross(a, b, c, v), minus(q, p), dot(minus(q, p), *_pins(claim, c)))


def nowhere(claim: StraightEdges, arguments: Sequence[int]) -> Clause:
    """A vertex is not in two or three half-planes that have no point in common."""
    require(
        len(arguments) in (7, 10), "expected a vertex, and three more for each of two or three half-planes"
    )
    planes = [half_plane(claim, arguments[0], *arguments[i : i + 3]) for i in range(1, len(arguments), 3)]
    require(are_disjoint(planes), "the half-planes have a common point, or two of them are enough")
    return [negated(plane.premise) for plane in planes]


def are_disjoint(planes: Sequence[HalfPlane]) -> bool:
    """Whether positive multiples of the inequalities add up to 0 >= a positive number."""
    normals = [plane.normal for plane in planes]
    if len(planes) == 2:
        weights = [-dot(*normals), dot(normals[0], normals[0])]
        return determinant(*normals) == 0 and weights[0] > 0 and _total(planes, weights) > 0
    weights = [determinant(normals[i - 2], normals[i - 1]) for i in range(3)]
    weights = weights if weights[0] > 0 else [-weight for weight in weights]
    return min(weights) > 0 and _total(planes, weights) > 0


def _total(planes: Sequence[HalfPlane], weights: Sequence[Number]) -> Number:
    return sum(weight * plane.bound for plane, weight in zip(planes, weights))


def rotation(claim: StraightEdges, a: int, b: int, c: int, d: int) -> Clause:
    """The turns around a from b to c and on to d are not both over a half turn."""
    places = claim.assumed.rotation.get(a, {})
    require(
        b in places and c in places and d in places, "the vertex has no rotation with these straight edges"
    )
    to_c, to_d = ((places[end] - places[b]) % len(places) for end in (c, d))
    require(to_c < to_d, "the rotation has these neighbours the other way round")
    return [left(a, b, c), left(a, c, d)]


def corner(claim: StraightEdges, a: int, b: int, c: int, d: int) -> Clause:
    """A corner of the hull is not inside a triangle."""
    require(a in claim.assumed.hull, "the vertex need not be on the hull")
    return [left(a, b, c, False), left(a, c, d, False), left(a, d, b, False)]


def sharp(claim: StraightEdges, a: int, b: int, c: int) -> Clause:
    """A corner of the hull is not between two vertices."""
    require(a in claim.assumed.hull, "the vertex need not be on the hull")
    return [between(b, a, c, False)]


def uncrossed(claim: StraightEdges, a: int, b: int, c: int, d: int) -> Clause:
    require(frozenset((a, b)) in claim.assumed.uncrossed, "the problem lets the first edge be crossed")
    return [cross(a, b, c, d, False)]


def unlisted(claim: StraightEdges, a: int, b: int, c: int, d: int) -> Clause:
    allowed = claim.assumed.allowed
    require(
        allowed is not None and crossing_of(a, b, c, d) not in allowed, "the problem lets these edges cross"
    )
    return [cross(a, b, c, d, False)]


def required(claim: StraightEdges, a: int, b: int, c: int, d: int) -> Clause:
    require(crossing_of(a, b, c, d) in claim.assumed.required, "these straight edges need not cross")
    return [cross(a, b, c, d)]


def counter(claim: StraightEdges) -> AtMost:
    """The family `count`, over the pairs of edges that the kind lets cross."""
    edges, most = claim.edges(), claim.assumed.most
    if most is None:
        raise ProofError("the problem does not limit the number of crossings")
    require(
        len(edges) <= MOST_COUNTED_EDGES, f"crossings are counted among at most {MOST_COUNTED_EDGES} edges"
    )
    pairs = ((e, f) for e, f in combinations(edges, 2) if len({*e, *f}) == 4 and claim.may_cross(e, f))
    return AtMost(0, [cross(*e, *f) for e, f in pairs], most)


def _pins(claim: StraightEdges, *vertices: int) -> list[Point]:
    require(all(v in claim.assumed.pins for v in vertices), "expected pinned vertices")
    return [claim.assumed.pins[v] for v in vertices]


FAMILIES: dict[str, tuple[int, Callable[..., Clause]]] = {
    "pinned": (3, pinned),
    "pinned-between": (3, pinned_between),
    "foot": (4, foot),
    "unparallel": (6, unparallel),
    "rotation": (4, rotation),
    "corner": (4, corner),
    "sharp": (3, sharp),
    "uncrossed": (4, uncrossed),
    "unlisted": (4, unlisted),
    "required": (4, required),
}
KEY_OF = {
    **dict.fromkeys(("pinned", "pinned-between", "foot", "unparallel", "nowhere"), "pins"),
    **dict.fromkeys(("corner", "sharp"), "hull"),
    "rotation": "rotation",
    "count": "max_crossings",
    "uncrossed": "uncrossed",
    "unlisted": "may_cross",
    "required": "must_cross",
}


def keys_used(proof: object) -> set[str]:
    """The conditions that a proof's axioms name. One that this overlooks is not assumed, and its axioms fail."""
    axioms = proof.get("axioms") if isinstance(proof, Mapping) else None
    listed = axioms if isinstance(axioms, list | tuple) else ()
    names = (axiom[0] for axiom in listed if isinstance(axiom, list | tuple) and axiom)
    return {KEY_OF[name] for name in names if isinstance(name, str) and name in KEY_OF}
