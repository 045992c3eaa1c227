"""Linear constraints on the angles between directions, and lemmas that Farkas multipliers prove from them.

The variables are the angles of the drawing itself, without sign and in quarter turns, so from 0 to 2. A
constraint whose premises are orientations holds in the nudged copy, and so in the limit. No constraint
mentions the problem: a lemma holds for any vertices of any straight-line drawing with right-angle crossings.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from raccert.checkers.refutations.clauses import Instance, Literal
from raccert.checkers.refutations.evidence import ProofError, items, multiplier, tagged
from raccert.checkers.refutations.farkas import Constraint, check_farkas
from raccert.checkers.refutations.straight.atoms import between, cross, family_of, left

MOST_VERTICES = 16
MOST_PREMISES = 64
MOST_TERMS = 1024

Angle = tuple[int, int, int]
Conditional = tuple[list[Literal], Constraint]


@dataclass(frozen=True)
class Lemma:
    """The premises, about the vertices 0 to size - 1, are never all true."""

    size: int
    premises: tuple[Literal, ...]


def angle(a: int, b: int, c: int) -> Angle:
    """The angle at a, between the directions to b and to c."""
    return (a, b, c) if b < c else (a, c, b)


def triangle(a: int, b: int, c: int) -> Conditional:
    return [], Constraint({angle(a, b, c): 1, angle(b, a, c): 1, angle(c, a, b): 1}, "=", 2)


def unsigned(a: int, b: int, c: int) -> Conditional:
    return [], Constraint({angle(a, b, c): -1}, "<=", 0)


def apart(a: int, b: int, c: int) -> Conditional:
    """The angle at a is zero only if b and c lie on one ray from a."""
    return [between(a, b, c, False), between(a, c, b, False)], Constraint({angle(a, b, c): -1}, "<", 0)


def flat(a: int, b: int, c: int) -> Conditional:
    return [between(b, a, c)], Constraint({angle(a, b, c): 1}, "=", 2)


def detour(a: int, b: int, c: int, d: int) -> Conditional:
    """Turning from b to d by way of c is no shorter than turning directly."""
    return [], Constraint({angle(a, b, d): 1, angle(a, b, c): -1, angle(a, c, d): -1}, "<=", 0)


def circuit(a: int, b: int, c: int, d: int) -> Conditional:
    """The angles between three directions add up to at most a full turn."""
    return [], Constraint({angle(a, b, c): 1, angle(a, c, d): 1, angle(a, b, d): 1}, "<=", 4)


def split(a: int, b: int, c: int, d: int) -> Conditional:
    """The direction to c lies inside the angle from b to d."""
    premises = [left(a, b, c), left(a, c, d), left(a, b, d)]
    return premises, Constraint(detour(a, b, c, d)[1].coefficients, "=", 0)


def around(a: int, b: int, c: int, d: int) -> Conditional:
    """a lies inside the triangle bcd."""
    premises = [left(a, b, c), left(a, c, d), left(a, d, b)]
    return premises, Constraint(circuit(a, b, c, d)[1].coefficients, "=", 4)


def diagonal(a: int, b: int, c: int, d: int) -> Conditional:
    """If ab crosses cd, the direction from a to b lies inside the angle from c to d."""
    return [cross(a, b, c, d)], Constraint(detour(a, c, b, d)[1].coefficients, "=", 0)


def right(a: int, b: int, c: int, d: int) -> Conditional:
    """a, c and the crossing of ab and cd form a right triangle."""
    return [cross(a, b, c, d)], Constraint({angle(a, b, c): 1, angle(c, a, d): 1}, "=", 1)


def proper(a: int, b: int, c: int, d: int) -> Conditional:
    """An end of an edge that crosses ab is not on the line ab."""
    return [cross(a, b, c, d)], Constraint({angle(a, b, c): -1}, "<", 0)


CONSTRAINTS: dict[str, tuple[int, Callable[..., Conditional]]] = {
    "triangle": (3, triangle),
    "unsigned": (3, unsigned),
    "apart": (3, apart),
    "flat": (3, flat),
    "detour": (4, detour),
    "circuit": (4, circuit),
    "split": (4, split),
    "around": (4, around),
    "diagonal": (4, diagonal),
    "right": (4, right),
    "proper": (4, proper),
}


def conditional(instance: Instance, count: int) -> Conditional:
    return family_of(instance, CONSTRAINTS, count)(*instance[1:])


def check_lemma(given: object) -> Lemma:
    """A lemma is a list of pairs: a multiplier, and an instance of a constraint."""
    premises: dict[Literal, None] = {}
    terms, size = [], 0
    for term in items(given, "a lemma"):
        weight, named = items(term, "a term of a lemma", 2)
        instance = tagged(named, "a constraint")
        needs, constraint = conditional(instance, MOST_VERTICES)
        premises.update(dict.fromkeys(needs))
        terms.append((constraint, multiplier(weight)))
        size = max(size, max(instance[1:]) + 1)
    if len(premises) > MOST_PREMISES or len(terms) > MOST_TERMS:
        raise ProofError(f"a lemma may have at most {MOST_TERMS} terms and {MOST_PREMISES} premises")
    check_farkas(terms)
    return Lemma(size, tuple(premises))
