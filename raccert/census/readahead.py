"""Reads a stream in a thread, so that a slow generator or pipe never holds up workers or commits."""

from __future__ import annotations

import sys
import threading
import time
from collections import deque
from collections.abc import Iterable, Iterator
from typing import TypeVar

Item = TypeVar("Item")

MOST_AHEAD = 128
_PAUSE = 0.005  # seconds; polling costs less than waking a thread for every item


def read_ahead(items: Iterable[Item]) -> Iterator[Item | None]:
    """The items, with None wherever the next one has not come after a short wait."""
    ready: deque[Item] = deque()
    failures: list[Exception] = []
    abandoned = threading.Event()

    # Python aborts at exit if it closes standard input under a reading thread. The reference keeps it open.
    def read(standard_input: object) -> None:
        try:
            for item in items:
                ready.append(item)
                while len(ready) >= MOST_AHEAD:
                    if abandoned.wait(_PAUSE):
                        return
        except Exception as error:
            failures.append(error)

    thread = threading.Thread(target=read, args=(sys.stdin,), daemon=True)
    thread.start()
    try:
        while thread.is_alive() or ready:
            if not ready:
                time.sleep(_PAUSE)
            yield ready.popleft() if ready else None
    finally:
        abandoned.set()
    if failures:
        raise failures[0]
