"""The time that a piece of work may take, and the seed for its random choices."""

from __future__ import annotations

import time
from dataclasses import dataclass

from raccert.errors import TooHardError


class OutOfTime(TooHardError):
    def __init__(self, message: str = "time ran out") -> None:
        super().__init__(message)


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

    def check(self) -> None:
        """Raises OutOfTime once the deadline has passed."""
        if time.monotonic() >= self.deadline:
            raise OutOfTime
