"""One call of Z3, within a budget."""

from __future__ import annotations

import math
from typing import Any

from raccert.backends.budget import Budget

_LONGEST_TIMEOUT = 2**32 - 2  # milliseconds


def check_within(solver: Any, budget: Budget) -> str:
    """sat, unsat or unknown. Z3 catches Ctrl-C while it runs, so it is raised again here."""
    if not budget.remaining:
        return "unknown"
    solver.set("timeout", math.ceil(min(budget.remaining * 1000 + 1, _LONGEST_TIMEOUT)))
    status = str(solver.check())
    if status == "unknown" and "keyboard" in solver.reason_unknown():
        raise KeyboardInterrupt
    return status
