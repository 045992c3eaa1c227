"""What every search is given, and what it returns."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from raccert.model import Document


@dataclass(frozen=True)
class Budget:
    deadline: float  # on the clock of time.monotonic
    seed: int = 0

    @classmethod
    def of(cls, seconds: float, seed: int = 0) -> Budget:
        return cls(time.monotonic() + seconds, seed)

    @property
    def remaining(self) -> float:
        return max(0.0, self.deadline - time.monotonic())

    def share(self, fraction: float) -> Budget:
        """A budget for one step, with that fraction of the time that is left."""
        return Budget.of(self.remaining * fraction, self.seed)


@dataclass(frozen=True)
class Finding:
    """A drawing or a refutation that is still to be checked; without a certificate, a solver's bare word."""

    method: str
    certificate: Document | None
    note: str = ""


# A search returns None when it does not apply to the problem, gives up, or runs out of time.
Search: TypeAlias = Callable[[Document, Budget], Finding | None]
