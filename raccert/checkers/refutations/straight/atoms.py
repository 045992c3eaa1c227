"""Statements about a straight-line drawing, whose vertices are numbered.

Orientations are those of a copy that is nudged into general position, by so little that the same edges
cross. Everything else is about the drawing itself, where points may be collinear.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

from raccert.checkers.refutations.clauses import Instance, Literal
from raccert.checkers.refutations.evidence import ProofError, brief

Rule = TypeVar("Rule", bound=Callable[..., object])


def left(a: int, b: int, c: int, holds: bool = True) -> Literal:
    """In the nudged copy, a, b, c turn counterclockwise."""
    if a > b:
        a, b, holds = b, a, not holds
    if b > c:
        b, c, holds = c, b, not holds
    if a > b:
        a, b, holds = b, a, not holds
    return ("left", a, b, c), holds


def cross(a: int, b: int, c: int, d: int, holds: bool = True) -> Literal:
    """ab and cd are straight edges, and they cross."""
    one, other = (a, b) if a < b else (b, a), (c, d) if c < d else (d, c)
    return ("cross", *one, *other) if one < other else ("cross", *other, *one), holds


def between(a: int, b: int, c: int, holds: bool = True) -> Literal:
    """b lies on the segment from a to c."""
    return ("between", a, b, c) if a < c else ("between", c, b, a), holds


def falling(a: int, b: int, holds: bool = True) -> Literal:
    """The line through a and b is vertical, or has a negative slope."""
    return ("falling", a, b) if a < b else ("falling", b, a), holds


_BY_NAME: dict[str, Callable[..., Literal]] = {"left": left, "cross": cross, "between": between}


def moved(literal: Literal, images: Sequence[int]) -> Literal:
    """The same statement about other vertices."""
    (name, *vertices), holds = literal
    return _BY_NAME[name](*[images[vertex] for vertex in vertices], holds)


def family_of(instance: Instance, families: Mapping[str, tuple[int, Rule]], count: int) -> Rule:
    """The instance's family, if it is given the right number of different vertices, each below `count`."""
    name, *vertices = instance
    if name not in families:
        raise ProofError(f"this method has no family {brief(name)}")
    arity, family = families[name]
    require_vertices(vertices, arity, count)
    return family


def require_vertices(vertices: Sequence[int], arity: int, count: int) -> None:
    # The range comes first: integers of any size can be chosen to collide in a set.
    in_range = not vertices or (min(vertices) >= 0 and max(vertices) < count)
    if not (in_range and len(vertices) == len(set(vertices)) == arity):
        raise ProofError(f"expected {arity} different vertex numbers, at least 0 and below {count}")
