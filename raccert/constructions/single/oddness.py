"""Finding a matching that leaves only paths and cycles, few of them odd, in a connected graph of degree 3.

With no odd cycle this is a 3-edge-colouring, so it is NP-hard. The cheap methods come first.
"""

from __future__ import annotations

from contextlib import suppress

from raccert.backends.budget import Budget
from raccert.constructions import sat_questions
from raccert.constructions.single import frontier, kempe
from raccert.constructions.single.cubic_layout import odd_cycles
from raccert.graphs.adjacency import Neighbours, blocks, induced
from raccert.graphs.matching import cover, uncovered

_SMALL = 48  # up to so many vertices, exhaustive search is quicker than Kempe chains
_STEPS = 1 << 21


def few_odd_cycles(neighbours: Neighbours, most_odd: int, budget: Budget) -> list[int] | None:
    """Each vertex's mate, or None if every matching leaves more odd cycles. Raises OutOfTime."""
    n = len(neighbours)
    if n <= _SMALL:
        if most_odd and _leaves_few(neighbours, mate := cover(neighbours, 3), most_odd):
            return mate
        with suppress(frontier.OutOfSteps):
            return frontier.search(neighbours, most_odd, _STEPS, budget)
    mate = good_matching(neighbours, budget)
    if _leaves_few(neighbours, mate, most_odd):
        return mate
    if uncovered(neighbours, 3, mate) or _odd_ends(neighbours) > most_odd:
        return None
    if n > _SMALL and budget.remaining:
        with suppress(frontier.OutOfSteps):
            return frontier.search(neighbours, most_odd, _STEPS, budget)
    budget.check()
    return sat_questions.few_odd_cycles(neighbours, most_odd, budget)


def good_matching(neighbours: Neighbours, budget: Budget) -> list[int]:
    """A matching that covers the most vertices of degree 3, and usually leaves few odd cycles."""
    classes = kempe.colour_classes(neighbours, budget)
    return cover(neighbours, 3, min(classes, key=lambda mate: len(uncovered(neighbours, 3, mate))))


def _leaves_few(neighbours: Neighbours, mate: list[int], most_odd: int) -> bool:
    return not uncovered(neighbours, 3, mate) and len(odd_cycles(neighbours, mate)) <= most_odd


def _odd_ends(neighbours: Neighbours) -> int:
    """A lower bound on the odd cycles, which SAT is slow to see as it rests on parity.

    A block whose vertices all have degree 3 but one has too many edges for three matchings, and
    no cycle crosses a bridge.
    """
    pieces = (induced(neighbours, block) for block in blocks(neighbours, 0))
    return sum(sum(3 - len(near) for near in piece) == 1 for piece in pieces)
