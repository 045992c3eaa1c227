"""Where the time of one task went."""

from __future__ import annotations

from raccert.backends.budget import clock
from raccert.census.tasks import Outcome

CHECKING = "checking"


class Stopwatch:
    def __init__(self) -> None:
        self._starts: list[tuple[str, float]] = []

    def start(self, step: str) -> None:
        """Ends the step before it."""
        self._starts.append((step, clock()))

    def stamped(self, outcome: Outcome) -> Outcome:
        """The step that came last before the check found the answer, and is booked under its method."""
        seconds: dict[str, float] = {}
        for (step, began), (_, ended) in zip(self._starts, [*self._starts[1:], ("", clock())]):
            seconds[step] = seconds.get(step, 0.0) + ended - began
        deciding = [step for step, _ in self._starts[-2:]] if outcome.answer != "unknown" else []
        spent = ((step, (step in deciding and outcome.method) or "", time) for step, time in seconds.items())
        return outcome._replace(spent=tuple(spent))
