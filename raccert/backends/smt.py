"""One call of Z3, within a budget."""

from __future__ import annotations

import math
from typing import Any

from raccert.backends.budget import Budget
from raccert.backends.interrupts import interruptible

_LONGEST_TIMEOUT = 2**32 - 2  # milliseconds


def check_within(solver: Any, budget: Budget) -> str:
    """sat, unsat or unknown. A signal stops Z3, and is raised here."""
    if not budget.remaining:
        return "unknown"
    solver.set("timeout", math.ceil(min(budget.remaining * 1000 + 1, _LONGEST_TIMEOUT)))
    solver.set("ctrl_c", False)  # or Z3 takes Ctrl-C for itself, and answers "unknown"
    return str(interruptible(solver.check, solver.interrupt))
