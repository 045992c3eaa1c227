"""Clauses that one drawing satisfies, if there is any: the one whose crossings come first in a ranking.

Read the ranked crossings of each drawing as a word of zeros and ones, and take a drawing with the greatest
word. A symmetry turns it into another drawing, whose word cannot be greater (Crawford, Ginsberg, Luks and
Roy, KR 1996). Its mirror image has the same word. Both must keep the conditions that are assumed.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from raccert.checkers.refutations.claims import StraightEdges
from raccert.checkers.refutations.clauses import Instance, Literal, negated
from raccert.checkers.refutations.evidence import ProofError, fields, index, integers, items
from raccert.checkers.refutations.straight.atoms import cross, left, moved, require_vertices

FAMILIES = ("leader", "tie-false", "tie-true", "mirror")
MOST_PERMUTATIONS = 256
MOST_RANKED = 1024

Comparison = tuple[Literal, Literal]  # a ranked crossing and its image


@dataclass(frozen=True)
class Symmetry:
    comparisons: Sequence[Sequence[Comparison]]  # for each permutation
    may_mirror: bool = True

    @classmethod
    def checked(cls, given: object, claim: StraightEdges) -> Symmetry:
        listed, ranked = fields(given, "symmetry", "permutations", "ranking")
        permutations = [integers(images, "a permutation") for images in items(listed, "permutations")]
        crossings = [integers(ends, "a ranked crossing") for ends in items(ranked, "ranking")]
        if len(permutations) > MOST_PERMUTATIONS or len(crossings) > MOST_RANKED:
            raise ProofError(f"the limits are {MOST_PERMUTATIONS} permutations and {MOST_RANKED} crossings")
        count = len(claim.names)
        for images in permutations:
            require_vertices(images, count, count)
            if any(claim.graphs.get((images[a], images[b])) != of for (a, b), of in claim.graphs.items()):
                raise ProofError("a permutation does not map each graph onto itself")
            if not claim.assumed.survive(images):
                raise ProofError("a permutation does not keep the conditions that the proof uses")
        for ends in crossings:
            require_vertices(ends, 4, count)
        ranking = [cross(a, b, c, d) for a, b, c, d in crossings]
        return cls([_comparisons(ranking, images) for images in permutations], claim.assumed.survive_a_mirror)

    def clause(self, instance: Instance, count: int) -> list[Literal]:
        """The atom ("tied", k, i) says that comparisons 0 to i of permutation k all come out equal."""
        if instance == ("mirror",) and count >= 3:
            if not self.may_mirror:
                raise ProofError("a mirror image does not keep the pins or the rotation that the proof uses")
            return [left(0, 1, 2)]
        if instance[0] == "mirror" or len(instance) != 3:
            raise ProofError("the family has other arguments")
        name, k, i = instance
        comparisons = self.comparisons[index(k, "the permutation", len(self.comparisons))]
        own, image = comparisons[index(i, "the comparison", len(comparisons))]
        unless = [] if i == 0 else [(("tied", k, i - 1), False)]
        if name == "leader":
            return [*unless, own, negated(image)]
        return [*unless, own if name == "tie-false" else negated(image), (("tied", k, i), True)]


def _comparisons(ranking: Sequence[Literal], images: Sequence[int]) -> list[Comparison]:
    """The places where a word can first differ from its image: never a fixed crossing, or a pair again."""
    comparisons: dict[Comparison, None] = {}
    for own in ranking:
        image = moved(own, images)
        if own != image and (image, own) not in comparisons:
            comparisons[own, image] = None
    return list(comparisons)
