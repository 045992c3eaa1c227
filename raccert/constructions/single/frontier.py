"""Exhaustive search for a matching that leaves few odd cycles in a connected graph of degree 3.

The edges get three colours, the last being the matching. An odd cycle needs a clash: a vertex whose two
other edges have one colour. Vertices are taken in an order that keeps few edges half done, and a colouring
of those edges that has failed once is never tried again.
"""

from __future__ import annotations

from functools import cache, lru_cache
from itertools import product

from raccert.constructions.single.components import NONE, Adjacency

MATCHED = 3  # colours are 1, 2 and 3, two bits each
_WIDEST = 40  # with more edges half done, the search is hopeless


class OutOfSteps(Exception):
    """The search stopped before it knew the answer."""


def search(neighbours: Adjacency, most_odd: int, steps: int) -> list[int] | None:
    """Each vertex's mate, or None if every matching leaves more odd cycles."""
    plan = _plan(neighbours)
    n = len(plan)
    tried: list[dict[int, int]] = [{} for _ in plan]  # a state, and the most clashes it had to spare
    states = [0] * (n + 1)
    stack = [(0, 0, most_odd)]
    while stack:
        depth, state, spare = stack.pop()
        states[depth] = state
        if depth == n:
            return _matching(plan, states)
        if tried[depth].get(state, -1) >= spare:
            continue
        tried[depth][state] = spare
        steps -= 1
        if steps < 0:
            raise OutOfSteps
        _, _, closing, opening = plan[depth]
        kept = state & ~closing
        moves = _moves(closing, state & closing, opening, spare > 0)
        if depth == 0 and most_odd == 0:
            moves = moves[:1]  # the colours are interchangeable
        for colours, clash in moves:
            stack.append((depth + 1, kept | colours, spare - clash))
    return None


def _plan(neighbours: Adjacency) -> list[tuple[int, list[tuple[int, int]], int, int]]:
    """For each vertex in turn: itself, its later neighbours with their edges' bits in the state, the bits of
    the edges that end at it, and those of the edges that start there."""
    waiting = [0] * len(neighbours)  # the bits of the half-done edges to each vertex
    done = [False] * len(neighbours)
    candidates: list[list[int]] = [[0], [], [], []]  # by the number of such edges
    used = 0
    plan = []
    for _ in neighbours:
        for bucket in reversed(candidates):
            while bucket and done[bucket[0]]:
                del bucket[0]
            if bucket:
                break
        u = bucket[0]
        done[u] = True
        used ^= waiting[u]
        later, opening = [], 0
        for v in neighbours[u]:
            if not done[v]:
                bits = 3 * (~used & (used + 1))
                used |= bits
                opening |= bits
                waiting[v] |= bits
                later.append((v, bits))
                candidates[waiting[v].bit_count() // 2].append(v)
        if used >> 2 * _WIDEST:
            raise OutOfSteps
        plan.append((u, later, waiting[u], opening))
    return plan


@lru_cache(maxsize=1 << 16)
def _moves(closing: int, state: int, opening: int, may_clash: bool) -> list[tuple[int, bool]]:
    """The ways to colour the edges that start at a vertex, clashes first: a stack takes them last."""
    shifts = _shifts(opening)
    given = tuple([state >> shift & 3 for shift in _shifts(closing)])
    return [
        (sum([colour << shift for colour, shift in zip(colours, shifts)]), clash)
        for colours, clash in _completions(given, len(shifts))
        if may_clash or not clash
    ]


def _shifts(bits: int) -> list[int]:
    return [shift for shift in range(0, bits.bit_length(), 2) if bits >> shift & 1]


@cache
def _completions(given: tuple[int, ...], count: int) -> list[tuple[tuple[int, ...], bool]]:
    found = []
    for colours in product((1, 2, MATCHED), repeat=count):
        around = given + colours
        if around.count(MATCHED) == 1 or (len(around) < 3 and MATCHED not in around):
            found.append((colours, len(set(around)) < len(around)))
    return sorted(found, key=lambda move: not move[1])


def _matching(plan: list[tuple[int, list[tuple[int, int]], int, int]], states: list[int]) -> list[int]:
    mate = [NONE] * len(plan)
    for (u, later, _, _), state in zip(plan, states[1:]):
        for v, bits in later:
            if state & bits == bits:
                mate[u], mate[v] = v, u
    return mate
