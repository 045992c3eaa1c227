"""Which two columns hold the ends of the edges, where no heading says so."""

from __future__ import annotations

import re
from functools import cached_property
from itertools import combinations
from operator import eq

from raccert.formats.plain.names import (
    FRACTION,
    INTEGER,
    are_colours,
    are_numbered,
    shapes,
    without_points,
)

Ends = tuple[int, int]
_MOST_TRIED = 5


class Column:
    def __init__(self, cells: list[str]) -> None:
        whole = without_points(set(cells))
        self.has_points = bool(whole)
        self.cells = [whole[cell] for cell in cells] if whole else cells
        self.names = set(self.cells)

    @cached_property
    def shapes(self) -> set[str]:
        return shapes(self.names)

    @property
    def is_integer(self) -> bool:
        return self.shapes == {INTEGER}

    @property
    def is_measure(self) -> bool:
        return FRACTION in self.shapes and self.shapes <= {FRACTION, INTEGER}

    @property
    def is_constant(self) -> bool:
        return len(self.names) == 1 and len(self.cells) > 2

    @cached_property
    def counts_rows(self) -> bool:
        """Whether it reads 0, 1, 2, … or 1, 2, 3, …, perhaps as e1, e2, e3."""
        first = re.fullmatch(r"((?i:e|edge)[-_ ]?)?([01])", self.cells[0])
        if first is None or len(self.cells) < 2:
            return False
        return all(cell == f"{first[1] or ''}{i}" for i, cell in enumerate(self.cells, int(first[2])))

    def is_like(self, other: Column) -> bool:
        return not self.shapes.isdisjoint(other.shapes) and self.has_points == other.has_points

    def meets(self, other: Column) -> bool:
        return not self.names.isdisjoint(other.names)


def likely_ends(columns: list[Column], allowed: list[int]) -> list[Ends]:
    """The first two allowed columns, unless others look better. Several pairs are an ambiguity."""
    usual = allowed[0], allowed[1]
    first, second = columns[usual[0]], columns[usual[1]]
    rivals, beats = [], False
    for pair in list(combinations(allowed[:_MOST_TRIED], 2))[1:]:
        one, other = columns[pair[0]], columns[pair[1]]
        if not _could_be_ends(one, other):
            continue
        if _is_clearly_better(one, other, first, second):
            rivals.append(pair)
            beats = True
        elif _is_as_good(one, other, first, second):
            rivals.append(pair)
    return rivals if beats else [usual, *rivals]


def _could_be_ends(one: Column, other: Column) -> bool:
    if one.is_measure or other.is_measure or not one.is_like(other) or _has_loop(one, other):
        return False
    return not (are_colours(one.names) or are_colours(other.names))


def _has_loop(one: Column, other: Column) -> bool:
    return any(map(eq, one.cells, other.cells))


def _repeats(one: Column, other: Column) -> bool:
    return len(set(zip(one.cells, other.cells))) < len(one.cells)


def _is_clearly_better(one: Column, other: Column, first: Column, second: Column) -> bool:
    dropped = first if first is not one else second
    if dropped is other:
        return False
    if dropped.is_measure or (dropped.has_points and not one.has_points):
        return True
    if not one.is_integer:
        return not first.is_like(second) or (
            one.meets(other) and not dropped.meets(one) and not dropped.meets(other)
        )
    # Numbers after an id may as well be coordinates, unless they number the vertices.
    if dropped.counts_rows and (not dropped.is_integer or _has_loop(first, second)):
        return not _repeats(one, other) and (not dropped.is_integer or are_numbered(one.names | other.names))
    return False


def _is_as_good(one: Column, other: Column, first: Column, second: Column) -> bool:
    if _repeats(one, other):
        return False
    if other.is_constant and other is not second and not first.counts_rows:
        return False
    if not first.is_like(second) or _repeats(first, second):
        return not one.is_integer or not first.is_like(second) or are_numbered(one.names | other.names)
    if not one.is_integer:
        return False
    if first.counts_rows and one is second:
        is_walk = first.cells[1:] == second.cells[:-1]
        return not is_walk and (one.meets(other) or not are_numbered(first.names | second.names))
    return are_numbered(one.names | other.names) and not are_numbered(first.names | second.names)
