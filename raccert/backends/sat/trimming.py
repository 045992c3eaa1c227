"""From a solver's list of learnt clauses to a short proof with hints.

Backward checking, as in drat-trim (Wetzler, Heule and Hunt, SAT 2014), finds the lemmas that matter and
the clauses that each needs. A forward pass then cuts from each lemma the literals that it can do without.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from raccert.backends.budget import Budget
from raccert.backends.sat.propagation import NONE, Propagator, decoded, encoded
from raccert.backends.sat.solver import Clause, Step

# A clause, its number in the log if it has one, and its hints, without those for literals known to be false.
Sketch: TypeAlias = tuple[Clause, int | None, list[int]]


class Gap(Exception):
    """A needed lemma does not follow by unit propagation. One past the last, it is the empty clause."""

    def __init__(self, lemma: int) -> None:
        self.lemma = lemma


def trim(axioms: Sequence[Clause], lemmas: Iterable[Clause], budget: Budget) -> list[Step] | None:
    """The steps that lead to the empty clause. None if the time runs out. Raises Gap."""
    clauses = [*axioms, *lemmas]
    sketches = _sketch(clauses, len(axioms), budget)
    return None if sketches is None else shortened(sketches, axioms)


def shortened(sketches: Sequence[Sketch], axioms: Sequence[Clause]) -> list[Step]:
    """The steps without the literals, hints and lemmas that they can do without."""
    return _reachable(_strengthened(sketches, axioms), len(axioms))


def _sketch(clauses: Sequence[Clause], axiom_count: int, budget: Budget) -> list[Sketch] | None:
    state = Propagator(clauses)
    known: list[int] = []  # how many literals were known before each clause was added
    for last in range(len(clauses)):
        known.append(state.size)
        if (conflict := state.attach(last)) != NONE:
            break
    else:
        raise Gap(len(clauses) - axiom_count)
    facts: set[int] = set()  # the known literals that the proof needs
    sketches: list[Sketch] = [((), None, _hints(state, conflict, state.size, facts))]
    for number in range(last, -1, -1):
        for literal in reversed(state.trail[known[number] : state.size]):
            if literal in facts:
                reason = state.reasons[literal]
                state.mark_core(reason)
                facts.update(encoded(-other) for other in clauses[reason] if encoded(other) != literal)
                sketches.append(((decoded(literal),), None, [reason]))
        state.undo(known[number])
        if number >= axiom_count and state.core[number]:
            for literal in clauses[number]:
                if not state.true[encoded(-literal)]:
                    state.assign(encoded(-literal), NONE)
            conflict = state.propagate(known[number], number)
            if conflict == NONE:
                raise Gap(number - axiom_count)
            if not budget.remaining:
                return None
            sketches.append((clauses[number], number, _hints(state, conflict, known[number], facts)))
            state.undo(known[number])
    return sketches[::-1]


def _hints(state: Propagator, conflict: int, known: int, facts: set[int]) -> list[int]:
    """The clauses that led to the conflict, in order. The known literals that they use join `facts`."""
    literals, starts, reasons = state.literals, state.starts, state.reasons
    hints = [conflict]
    false = set(literals[starts[conflict] : starts[conflict + 1]])
    for literal in reversed(state.trail[known : state.size]):
        if literal ^ 1 in false:
            false.remove(literal ^ 1)
            if (reason := reasons[literal]) != NONE:
                hints.append(reason)
                false.update(literals[starts[reason] : starts[reason + 1]])
                false.remove(literal)
    facts.update(literal ^ 1 for literal in false)
    for hint in hints:
        state.mark_core(hint)
    return hints[::-1]


def _strengthened(sketches: Sequence[Sketch], axioms: Sequence[Clause]) -> list[Step]:
    steps: list[Step] = []
    used = {hint for _, _, hints in sketches for hint in hints if hint < len(axioms)}
    current = {axiom: (axiom, frozenset(axioms[axiom])) for axiom in used}  # by number in the log
    units: dict[int, int] = {}  # for each literal known to be false, the unit clause that says so
    for clause, number, hints in sketches:
        true = next((literal for literal in clause if -literal in units), None)
        if true is not None:
            place, shorter = units[-true], frozenset([true])
        else:
            shorter, places = _replay(clause, [current[hint] for hint in hints], units)
            if len(places) == 1 and shorter:
                place = places[0]
            else:
                place = len(axioms) + len(steps)
                steps.append((shorter, places))
            if not shorter:
                break
            if len(shorter) == 1:
                units[-min(shorter)] = place
        if number is not None:
            current[number] = place, shorter
    return steps


def _replay(
    clause: Clause, hints: Sequence[tuple[int, frozenset[int]]], units: dict[int, int]
) -> tuple[frozenset[int], list[int]]:
    """Follow hints whose clauses may have shrunk, and keep only what the first conflict needs."""
    false = {*clause, *units}
    forcing = []
    for place, hint in hints:
        unsettled = hint - false
        if not unsettled:
            break
        (forced,) = unsettled
        if -forced not in false:
            false.add(-forced)
            forcing.append((forced, place, hint))
    needed, places = set(hint), [place]
    for forced, place, hint in reversed(forcing):
        if -forced in needed:
            needed |= hint
            needed -= {forced, -forced}
            places.append(place)
    places += sorted(units[literal] for literal in needed if literal in units)
    return frozenset(literal for literal in needed if literal not in units), places[::-1]


def _reachable(steps: Sequence[Step], axiom_count: int) -> list[Step]:
    needed = {axiom_count + len(steps) - 1}
    for number in range(axiom_count + len(steps) - 1, axiom_count - 1, -1):
        if number in needed:
            needed.update(steps[number - axiom_count][1])
    kept = sorted(number for number in needed if number >= axiom_count)
    place = {old: new for new, old in enumerate(kept, axiom_count)}
    chosen = (steps[number - axiom_count] for number in kept)
    return [(clause, [place.get(hint, hint) for hint in hints]) for clause, hints in chosen]
