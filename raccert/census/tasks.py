"""What a worker is asked, and what it answers. These values travel between processes."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, Protocol

from raccert.graphs.isomorphism import ColouredGraph


class Task(NamedTuple):
    id: int
    problem: bytes  # packed, as are the two below
    seconds: float
    certificate: bytes | None = None  # one to check, or the donor's
    donor_problem: bytes | None = None


class Donor(NamedTuple):
    """A decided problem whose answer may carry over to others."""

    id: int
    answer: str
    shape: ColouredGraph


class Outcome(NamedTuple):
    id: int
    answer: str = "unknown"
    method: str | None = None
    certificate: bytes | None = None
    note: str | None = None  # why the answer is unknown
    trouble: str | None = None  # "stopped" from outside, or a "fault" in raccert
    donor: int | None = None  # ask again, with this problem's certificate
    spent: tuple[tuple[str, str, float], ...] = ()  # each step, the method it decided by or "", its seconds


class Batch(NamedTuple):
    """Tasks for one worker. It answers the first few, at least one, and leaves the rest after `SLICE`."""

    step: Callable[[Task, tuple[Donor, ...]], Outcome]
    tasks: tuple[Task, ...]
    grace: float  # how long a task may run past its seconds before its process is killed
    donors: tuple[Donor, ...] = ()
    prepare: Callable[[], object] | None = None  # imports and compiling, which no task should pay for


SLICE = 0.4  # seconds


class Pool(Protocol):
    """Runs `slots` batches at a time. Any number of threads may call `run`."""

    @property
    def slots(self) -> int: ...

    def run(self, batch: Batch) -> list[Outcome]: ...

    def close(self) -> None: ...
