"""Which value to try next, and for how long, when the least drawable one is wanted.

A hard value must not hold up the easy ones. So each round gives every try the same slice of time: first upwards from
the lower bound until a value stays open, then downwards by halving from the best drawing. The slices grow.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from raccert.backends.budget import Budget

_FIRST_SLICE = 4.0  # seconds; a worker that was stopped needs one or two of them to start again
_GROWTH = 3
_FAR = 4  # a drawing's value may be huge, so a try is at most about this many times an open value


@dataclass
class Gap:
    """What is known so far. The caller updates it after each try."""

    lower: int = 0  # the least value that is not refuted
    best: int | None = None
    ceiling: int | None = None  # trying this value is trying the problem as it stands
    has_drawing: bool = False  # which may have no value, such as a drawing off the grid
    is_refuted: bool = False
    hopeless: set[int | None] = field(default_factory=set)  # the searches gave up, with time to spare

    @property
    def is_closed(self) -> bool:
        return self.is_refuted or self.lower == self.best


def tries(gap: Gap, first: int, budget: Budget) -> Iterator[tuple[int | None, Budget]]:
    """Values to decide, with the time for each. None is the problem as it stands."""
    seconds, seed = min(_FIRST_SLICE, budget.remaining / 3), budget.seed
    while True:
        tried = False
        for value in _round(gap, first):
            if gap.is_closed or not budget.remaining:
                return
            if value not in gap.hopeless:
                tried = True
                is_last = value is not None and gap.best == gap.lower + 1
                yield value, Budget.of(budget.remaining if is_last else min(seconds, budget.remaining), seed)
        if not tried:
            return
        seconds = max(seconds, min(seconds * _GROWTH, budget.remaining / 2))
        seed = (seed + 1_000_003) % 2**31


def _round(gap: Gap, first: int) -> Iterator[int | None]:
    if not gap.has_drawing:
        yield None
    value, stride = max(first, gap.lower), 1
    while _is_open(gap, value):
        yield value
        if gap.lower <= value:
            break
        # A long run of refutations is a sign that the answer is far away.
        value, stride = gap.lower + stride // 4, stride + 1
    if value > gap.lower and _is_open(gap, gap.lower):
        value = gap.lower
        yield value
    while (higher := _above(gap, value)) is not None:
        yield higher
        if gap.best is None:
            return
        if gap.best > higher:
            value = higher


def _is_open(gap: Gap, value: int) -> bool:
    return (gap.best is None or value < gap.best) and (gap.ceiling is None or value <= gap.ceiling)


def _above(gap: Gap, value: int) -> int | None:
    """An open value between this one and the best."""
    value = max(value, gap.lower - 1)
    higher = _FAR * (value + 1) if gap.best is None else min((value + gap.best + 1) // 2, _FAR * (value + 1))
    return higher if higher > value and _is_open(gap, higher) else None
