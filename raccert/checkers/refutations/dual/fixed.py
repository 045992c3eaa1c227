"""No dual fits a fixed primal: the positions of the dual vertices obey linear constraints that contradict.

Generalises Argyriou, Bekos, Kaufmann and Symvonis, JGAA 2013, Figure 10. The variables are (face, axis).
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from raccert.checkers.reference import cross, curves_of, dot, minus
from raccert.checkers.refutations.claims import listed_edges
from raccert.checkers.refutations.clauses import Refuted
from raccert.checkers.refutations.dual.faces import Pair, require_straight_dual, steps
from raccert.checkers.refutations.dual.obstructions import drawn_faces
from raccert.checkers.refutations.dual.rows import Name, check_sum
from raccert.checkers.refutations.evidence import ProofError, brief, fields, items
from raccert.checkers.refutations.farkas import Constraint
from raccert.model import Document, Number, Point
from raccert.numbers import divide


@dataclass(frozen=True)
class FixedPrimal:
    points: Mapping[str, Point]
    left: dict[Pair, int]  # the face on the left of each dart; the outer face is 0

    @classmethod
    def of(cls, problem: Document) -> FixedPrimal:
        if not problem.has_fixed_primal or problem.points is None:
            raise ProofError("this method needs a problem that fixes the primal's points")
        if any(bends for _, _, bends in curves_of(problem.graphs, problem.points)):
            raise ProofError("this method needs a primal without bends")
        faces = drawn_faces(problem)
        return cls(problem.points, {step: f for f, walk in enumerate(faces) for step in steps(walk)})

    def is_crossed(self, u: str, v: str) -> bool:
        sides = self.left.get((u, v), 0), self.left.get((v, u), 0)
        return 0 not in sides and sides[0] != sides[1]

    def constraints(self, right_angles: bool) -> dict[Name, Constraint]:
        rows: dict[Name, Constraint] = {}
        for (u, v), f in self.left.items():
            if self.is_crossed(u, v):
                rows["inside", u, v] = self.beyond(u, v, (0, 1), 0)
                if right_angles:
                    x, y = edge = minus(self.points[v], self.points[u])
                    rows["after", u, v] = self.beyond(u, v, (1, 0), 0)
                    rows["before", u, v] = self.beyond(u, v, (-1, 0), -dot(edge, edge))
                    g = self.left[v, u]
                    rows["perpendicular", u, v] = Constraint(
                        {(f, 0): x, (f, 1): y, (g, 0): -x, (g, 1): -y}, "=", 0
                    )
        return rows

    def frame(self, u: str, v: str, point: Point) -> Point:
        """Coordinates (t, s) along and to the left of u → v, from u, times the edge's length."""
        edge, offset = minus(self.points[v], self.points[u]), minus(point, self.points[u])
        return dot(edge, offset), cross(edge, offset)

    def beyond(self, u: str, v: str, weights: Point, bound: Number) -> Constraint:
        """The dual vertex left of u → v has weights · (t, s) > bound."""
        (x, y), (a, b), f = minus(self.points[v], self.points[u]), weights, self.left[u, v]
        normal = a * x - b * y, a * y + b * x
        return Constraint({(f, 0): -normal[0], (f, 1): -normal[1]}, "<", -bound - dot(normal, self.points[u]))

    def ways_past(self, u: str, v: str, a: str, b: str) -> list[Constraint]:
        """The ways for the perpendicular from the dual vertex left of u → v to that edge to miss a–b.

        It passes before a–b, passes after it, or starts short of it. Empty if a–b is not on that side.
        """
        (t0, s0), (t1, s1) = sorted(
            (self.frame(u, v, self.points[end]) for end in (a, b)), key=lambda p: p[1]
        )
        if s1 <= 0:
            return []
        if s0 < 0:  # only the part left of u → v matters
            t0, s0 = t0 + divide((t1 - t0) * -s0, s1 - s0), 0
        if t1 < t0:
            (t0, s0), (t1, s1) = (t1, s1), (t0, s0)
        short = ((0, -1), -s0) if t0 == t1 else ((s1 - s0, t0 - t1), s1 * t0 - s0 * t1)
        return [self.beyond(u, v, *half_plane) for half_plane in (((-1, 0), -t0), ((1, 0), t1), short)]


def check_fixed_primal(problem: Document, refutation: Mapping[str, Any]) -> Refuted:
    _, given = fields(refutation, "a refutation of a fixed primal", "method", "steps")
    require_straight_dual(problem)
    primal = FixedPrimal.of(problem)
    rows = primal.constraints(problem.right_angles)
    proof = items(given, "steps")
    # The steps are a tree in preorder. Each open split keeps the ways that are still to be refuted.
    splits: list[tuple[Name, list[Constraint]]] = []
    for count, step in enumerate(proof, 1):
        if isinstance(step, Mapping) and "split" in step:
            if not problem.right_angles:
                raise ProofError("a split holds for right angles only, and the problem allows any angle")
            name, ways = _split(primal, fields(step, "a split", "split")[0])
            if name in rows:
                raise ProofError(f"{brief(step)} repeats a split that is still open")
            splits.append((name, ways))
        else:
            check_sum(rows, fields(step, "a step", "multipliers")[0])
            while splits and not splits[-1][1]:
                del rows[splits.pop()[0]]
            if not splits:
                if count < len(proof):
                    raise ProofError("there are steps after the end of the proof")
                return Refuted(_in_words(problem, proof))
        name, ways = splits[-1]
        rows[name] = ways.pop(0)
    raise ProofError("the steps end before every case is refuted")


def _split(primal: FixedPrimal, given: object) -> tuple[Name, list[Constraint]]:
    ends = items(given, "a split", 4)
    if not all(isinstance(end, str) for end in ends):
        raise ProofError(f"a split must name four vertices, not {brief(given)}")
    u, v, a, b = ends
    if not primal.is_crossed(u, v) or (a, b) not in primal.left or not (ways := primal.ways_past(u, v, a, b)):
        raise ProofError(f"the split {brief(given)} must name a crossed edge, and an edge on its left")
    return ("past", u, v, a, b), ways


def _in_words(problem: Document, proof: list[Any]) -> str:
    terms = [term for step in proof for term in step.get("multipliers", ())]
    edges = listed_edges(sorted({tuple(sorted(term[2:4])) for term in terms}))
    angle = " at right angles" if problem.right_angles else ""
    clear = " and meet no other edge" if len(proof) > 1 else ""
    return f"In this drawing of the primal, no straight dual edges can cross {edges}{angle}{clear}."
