"""The time that a piece of work may take, and the seed for its random choices."""

from __future__ import annotations

import threading
import time
from dataclasses import dataclass
from typing import Any

from raccert.errors import TooHardError

LONGEST_PAUSE = 300.0  # seconds


class _Clock:
    """The monotonic clock, less the time spent compiling: that is done once, and is no search."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._pauses = 0
        self._state: tuple[float, float | None] = 0.0, None  # the seconds left out, and when it was paused

    def __call__(self) -> float:
        (lost, since), now = self._state, time.monotonic()
        return now - lost - (0 if since is None else min(now - since, LONGEST_PAUSE))

    def pause(self, on: bool) -> None:
        """Pauses may overlap. The clock goes on when each has been called off."""
        with self._lock:
            self._pauses += 1 if on else -1
            if self._pauses == on:
                reading, now = self(), time.monotonic()
                self._state = now - reading, now if on else None


clock = _Clock()


class OutOfTime(TooHardError):
    def __init__(self, message: str = "time ran out") -> None:
        super().__init__(message)


@dataclass(frozen=True)
class Budget:
    deadline: float  # on `clock`
    seed: int = 0

    @classmethod
    def of(cls, seconds: float, seed: int = 0) -> Budget:
        return cls(clock() + seconds, seed)

    @property
    def remaining(self) -> float:
        return max(0.0, self.deadline - clock())

    def share(self, fraction: float) -> Budget:
        """A budget for one step, with that fraction of the time that is left."""
        return Budget.of(self.remaining * fraction, self.seed)

    def check(self) -> None:
        """Raises OutOfTime once the deadline has passed."""
        if clock() >= self.deadline:
            raise OutOfTime

    def __reduce__(self) -> tuple[Any, ...]:
        """Each process has a `clock` of its own, so a deadline travels on the monotonic one."""
        return _arrived, (self.deadline - clock() + time.monotonic(), self.seed)


def _arrived(deadline: float, seed: int) -> Budget:
    return Budget.of(deadline - time.monotonic(), seed)
