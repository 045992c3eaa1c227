"""Exhaustive search for a matching that leaves few odd cycles in a connected graph of degree 3.

The edges get three colours, the last being the matching. An odd cycle needs a clash: a vertex whose two
other edges have one colour. Vertices are taken in an order that keeps few edges half done, and a colouring
of those edges that has failed once is never tried again.
"""

from __future__ import annotations

from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

from raccert.backends.budget import Budget
from raccert.graphs.adjacency import NONE, Neighbours

MATCHED = 3  # colours are 1, 2 and 3
_WIDEST = 40  # with more edges half done, the search is hopeless


class OutOfSteps(Exception):
    """The search stopped before it knew the answer."""


class _Step(NamedTuple):
    """One vertex. A state holds the colour of each half-done edge in two bits."""

    vertex: int
    later: list[tuple[int, int]]  # its later neighbours, each with the bits of that edge
    closing: int  # the bits of the edges that end here
    opening: int  # and of those that start here


def search(neighbours: Neighbours, most_odd: int, steps: int, budget: Budget) -> list[int] | None:
    """Each vertex's mate, or None if every matching leaves more odd cycles. Raises OutOfTime."""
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
        if not steps & 0xFFF:
            if not steps:
                raise OutOfSteps
            budget.check()
        _, _, closing, opening = plan[depth]
        kept = state & ~closing
        moves = _moves(closing, state & closing, opening, spare > 0)
        if depth == 0 and most_odd == 0:
            moves = moves[:1]  # the colours are interchangeable
        for colours, clash in moves:
            stack.append((depth + 1, kept | colours, spare - clash))
    return None


def _plan(neighbours: Neighbours) -> list[_Step]:
    waiting = [0] * len(neighbours)  # the bits of the half-done edges to each vertex
    ahead = [near.copy() for near in neighbours]  # the neighbours that are still to come
    frontier = [0]
    forced: list[int] = []  # with two edges half done, so taking them narrows the frontier

    def promise(v: int) -> int:
        """How soon taking v closes cycles, which is what prunes the search."""
        score = 0
        for w in ahead[v]:
            score += 8 * (waiting[w] > 0)
            for z in ahead[w]:
                score += waiting[z] > 0
        return score

    used = 0
    plan = []
    for _ in neighbours:
        u = forced.pop() if forced else max(frontier, key=promise)
        frontier.remove(u)
        used ^= waiting[u]
        later, opening = [], 0
        for v in ahead[u]:
            ahead[v].remove(u)
            if not waiting[v]:
                frontier.append(v)
            elif v not in forced:
                forced.append(v)
            bits = 3 * (~used & (used + 1))
            used |= bits
            opening |= bits
            waiting[v] |= bits
            later.append((v, bits))
        if used >> 2 * _WIDEST:
            raise OutOfSteps
        plan.append(_Step(u, later, waiting[u], opening))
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


def _matching(plan: list[_Step], states: list[int]) -> list[int]:
    mate = [NONE] * len(plan)
    for (u, later, _, _), state in zip(plan, states[1:]):
        for v, bits in later:
            if state & bits == bits:
                mate[u], mate[v] = v, u
    return mate
