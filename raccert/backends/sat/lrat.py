"""The part of a log in LRAT (Cruz-Filipe et al., CADE 2017) that the empty clause needs."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count
from typing import IO

from raccert.backends.budget import Budget
from raccert.backends.sat.solver import Clause, Step
from raccert.backends.sat.trimming import shortened

_WORTH_SHORTENING = 2000  # steps; a longer proof loses a few per cent, in about the time of its search


def needed_steps(log: IO[bytes], axioms: Sequence[Clause], budget: Budget) -> list[Step] | None:
    """None if the time runs out, or the log is cut short.

    Axioms and derived clauses are numbered together, as they come, and only the derived ones are logged.
    """
    if (empty := next((place for place, axiom in enumerate(axioms) if not axiom), None)) is not None:
        return [((), [empty])]
    log.seek(0)
    derived: dict[bytes, bytes] = {}
    for line in log:
        number, _, rest = line.partition(b" ")
        if line.endswith(b"\n") and not rest.startswith(b"d"):
            derived[number] = rest
            if rest.startswith(b"0"):
                break
    else:
        return None
    needed, steps = {number}, []
    for number, rest in reversed(derived.items()):
        if number in needed:
            if not budget.remaining:
                return None
            words = rest.split()
            end = words.index(b"0")
            hints = words[end + 1 : -1]
            needed.update(hints)
            steps.append((number, words[:end], hints))
    steps.reverse()
    numbers = (number for number in map(b"%d".__mod__, count(1)) if number not in derived)
    places = dict(zip(numbers, range(len(axioms))))
    places.update(zip((number for number, _, _ in steps), count(len(axioms))))
    proof = [(list(map(int, clause)), list(map(places.__getitem__, hints))) for _, clause, hints in steps]
    if len(proof) > _WORTH_SHORTENING:
        return list(proof)
    return shortened(
        [(clause, place, hints) for place, (clause, hints) in enumerate(proof, len(axioms))], axioms
    )
