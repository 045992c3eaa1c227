"""The part of a log in LRAT (Cruz-Filipe et al., CADE 2017) that the empty clause needs."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count
from typing import IO

from raccert.backends.budget import Budget
from raccert.backends.sat.solver import Clause, Step
from raccert.backends.sat.trimming import Sketch, shortened


def needed_steps(log: IO[bytes], axioms: Sequence[Clause], budget: Budget) -> list[Step] | None:
    """None if the time runs out, or the log is cut short.

    Axioms and derived clauses are numbered together, as they come, and only the derived ones are logged.
    """
    if (empty := next((place for place, axiom in enumerate(axioms) if not axiom), None)) is not None:
        return [((), [empty])]
    log.seek(0)
    derived: dict[int, bytes] = {}
    for line in log:
        number, _, rest = line.partition(b" ")
        if line.endswith(b"\n") and not rest.startswith(b"d"):
            derived[int(number)] = rest
            if rest.startswith(b"0"):
                break
    else:
        return None
    places = dict(zip((number for number in count(1) if number not in derived), range(len(axioms))))
    places.update(zip(derived, count(len(axioms))))
    needed, sketches = {places[int(number)]}, list[Sketch]()
    for place, rest in zip(count(places[int(number)], -1), reversed(derived.values())):
        if place in needed:
            if not budget.remaining:
                return None
            numbers = list(map(int, rest.split()))
            end = numbers.index(0)
            hints = list(map(places.__getitem__, numbers[end + 1 : -1]))
            needed.update(hints)
            sketches.append((numbers[:end], place, hints))
    return shortened(sketches[::-1], axioms)
