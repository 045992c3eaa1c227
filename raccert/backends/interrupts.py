"""Ctrl-C and SIGTERM, also while compiled code runs."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T")


def interruptible(call: Callable[[], T], stop: Callable[[], object] | None = None) -> T:
    """Runs compiled code that releases the interpreter's lock, so that a signal is still acted on at once.

    Python handles signals only in the main thread and between bytecodes, so that thread just waits.
    `stop` asks the call to return early; without it, an interrupted call runs on in the background.
    """
    if threading.current_thread() is not threading.main_thread():
        return call()
    outcome: list[tuple[Any, BaseException | None]] = []
    done = threading.Event()

    def run() -> None:
        try:
            outcome.append((call(), None))
        except BaseException as error:
            outcome.append((None, error))
        done.set()

    helper = threading.Thread(target=run, daemon=True)
    try:
        helper.start()
        done.wait()
    finally:
        while stop is not None and helper.is_alive() and not done.is_set():
            stop()  # again and again, since a call that has not quite begun misses it
            done.wait(0.02)
    result, failure = outcome[0]
    if failure is not None:
        raise failure
    return result
