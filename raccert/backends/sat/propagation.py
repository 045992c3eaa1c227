"""Unit propagation over flat arrays, with two watched literals, and clauses already in the proof first.

A literal is stored as 2 * variable, plus 1 if negated. Clause c has four watch nodes: 4c + 2 * core + k
watches its k-th literal, in the linked list that starts at heads[2 * literal + core].
"""

from __future__ import annotations

import time
from array import array
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

NONE = -1
_SECONDS_BEFORE_COMPILING = 0.7  # about what it costs to load numba and the compiled loop


class Propagator:
    def __init__(self, clauses: Sequence[Sequence[int]]) -> None:
        self.literals = array("i", (encoded(literal) for clause in clauses for literal in clause))
        self.starts = array("i", [0])
        for clause in clauses:
            self.starts.append(self.starts[-1] + len(clause))
        width = max(self.literals, default=0) + 2
        self.heads = array("i", [NONE]) * (2 * width)
        self.following = array("i", [NONE]) * (4 * len(clauses))
        self.core = array("i", [0]) * len(clauses)
        self.true = array("i", [0]) * width
        self.reasons = array("i", [NONE]) * width  # by true literal
        self.trail = array("i", [0]) * width
        self.size = 0
        self._arrays: list[Any] = [
            self.literals, self.starts, self.heads, self.following, self.core, self.true, self.reasons,
            self.trail,
        ]  # fmt: skip
        self._loop: Callable[..., tuple[int, int]] = _propagate
        self._seconds = 0.0

    def attach(self, clause: int) -> int:
        """Add the next clause, and propagate. Returns a false clause, or NONE."""
        literals, true = self.literals, self.true
        start = free = self.starts[clause]
        for position in range(start, self.starts[clause + 1]):
            if not true[literals[position] ^ 1]:
                literals[free], literals[position] = literals[position], literals[free]
                free += 1
                if free == start + 2:
                    break
        if free == start:
            return clause
        self._watch(clause, 0)
        if free > start + 1 or true[literals[start]]:
            return NONE
        self.assign(literals[start], clause)
        return self.propagate(self.size - 1, clause + 1)

    def mark_core(self, clause: int) -> None:
        if not self.core[clause]:
            self.core[clause] = 1
            self._watch(clause, 1)

    def assign(self, literal: int, reason: int) -> None:
        self.true[literal] = 1
        self.reasons[literal] = reason
        self.trail[self.size] = literal
        self.size += 1

    def undo(self, size: int) -> None:
        true = self.true
        for literal in self.trail[size : self.size]:
            true[literal] = 0
        self.size = size

    def propagate(self, done: int, limit: int) -> int:
        """Propagate the trail from position `done`. Clauses from `limit` on are dropped for good."""
        began = time.process_time()
        conflict, self.size = self._loop(*self._arrays, done, self.size, limit)
        self._seconds += time.process_time() - began
        if self._loop is _propagate and self._seconds > _SECONDS_BEFORE_COMPILING:
            self.compile()
        return conflict

    def compile(self) -> None:
        import numpy

        self._arrays = [numpy.frombuffer(values, dtype=numpy.intc) for values in self._arrays]
        self._loop = _compiled()

    def _watch(self, clause: int, core: int) -> None:
        start = self.starts[clause]
        if self.starts[clause + 1] - start > 1:
            for k in (0, 1):
                node, head = 4 * clause + 2 * core + k, 2 * self.literals[start + k] + core
                self.following[node] = self.heads[head]
                self.heads[head] = node


def encoded(literal: int) -> int:
    return 2 * abs(literal) + (literal < 0)


def decoded(literal: int) -> int:
    return -(literal >> 1) if literal & 1 else literal >> 1


@cache
def _compiled() -> Callable[..., tuple[int, int]]:
    from raccert.backends.compiling import compiled

    return compiled(_propagate)


def _propagate(
    literals: Any, starts: Any, heads: Any, following: Any, core: Any, true: Any, reasons: Any, trail: Any,
    done: int, size: int, limit: int,
) -> tuple[int, int]:  # fmt: skip
    """Runs as it stands on small proofs, and compiled on large ones."""
    done_in_core = done
    while done < size:
        if done_in_core < size:
            false, in_core = trail[done_in_core] ^ 1, 1
            done_in_core += 1
        else:
            false, in_core = trail[done] ^ 1, 0
            done += 1
        head = 2 * false + in_core
        previous, node = NONE, heads[head]
        while node != NONE:
            clause, after = node >> 2, following[node]
            stays = clause < limit and core[clause] == in_core
            start = starts[clause]
            other = literals[start + 1 - (node & 1)]
            if stays and not true[other]:
                for position in range(start + 2, starts[clause + 1]):
                    literal = literals[position]
                    if not true[literal ^ 1]:
                        literals[start + (node & 1)], literals[position] = literal, false
                        following[node] = heads[2 * literal + in_core]
                        heads[2 * literal + in_core] = node
                        stays = False
                        break
                if stays:
                    if true[other ^ 1]:
                        return clause, size
                    true[other], reasons[other], trail[size] = 1, clause, other
                    size += 1
            if stays:
                previous = node
            elif previous == NONE:
                heads[head] = after
            else:
                following[previous] = after
            node = after
    return NONE, size
