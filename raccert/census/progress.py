"""Progress on standard error: a bar on a terminal, and a line now and then in a log."""

from __future__ import annotations

import sys
import time
from collections import Counter

from tqdm import tqdm

REDRAW_EVERY = 0.25  # seconds
LOG_EVERY = 10.0
MOST_WARNINGS = 20


class Progress:
    def __init__(self, quiet: bool = False) -> None:
        self._quiet = quiet
        self._on_terminal = sys.stderr.isatty()
        self._title = ""
        self._total = 0
        self._reading = False
        self._answers: Counter[str] = Counter()
        self._started = self._shown = time.monotonic()
        self._bar: tqdm | None = None
        self._warnings = 0

    def start(self, title: str, total: int) -> None:
        self.close()
        self._title, self._total, self._answers = title, total, Counter()
        self._started = time.monotonic()
        if self._on_terminal and not self._quiet:
            self._bar = tqdm(desc=title, total=total, file=sys.stderr, dynamic_ncols=True)

    def add_one(self) -> None:
        self._total += 1

    def still_reading(self, reading: bool) -> None:
        self._reading = reading

    def count(self, answer: str) -> None:
        self._answers[answer] += 1

    def refresh(self) -> None:
        """Cheap to call often: it shows something only when that is due."""
        every = REDRAW_EVERY if self._on_terminal else LOG_EVERY
        if not self._quiet and time.monotonic() > self._shown + every:
            self._show()

    def _show(self) -> None:
        self._shown = now = time.monotonic()
        title = self._title + (" (still reading)" if self._reading else "")
        counts = ", ".join(f"{number} {answer}" for answer, number in sorted(self._answers.items()))
        if self._bar is not None:
            self._bar.desc, self._bar.postfix = title, counts
            self._bar.total, self._bar.n = self._total, self._answers.total()
            self._bar.refresh()
        else:
            done, elapsed = self._answers.total(), now - self._started
            line = tqdm.format_meter(done, self._total, elapsed, ncols=0, prefix=title, postfix=counts)
            print(line, file=sys.stderr, flush=True)

    def warn(self, message: str) -> None:
        self._warnings += 1
        if self._warnings <= MOST_WARNINGS:
            tqdm.write(message, file=sys.stderr)
        elif self._warnings == MOST_WARNINGS + 1:
            tqdm.write("more warnings follow; `raccert store errors` lists all", file=sys.stderr)

    def close(self) -> None:
        if self._bar is not None:
            self._show()
            self._bar.close()
            self._bar = None
