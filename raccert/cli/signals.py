"""How every command stops on Ctrl-C, SIGTERM or a hang-up.

The first signal is raised as KeyboardInterrupt, so a command need only catch that to keep its finished work.
Later signals are ignored, since they would cut that short. A watchdog ends a command that still lingers.
"""

from __future__ import annotations

import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from typing import Any, NoReturn

from raccert.cli.exits import NO_ANSWER

SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
PATIENCE = 1.5  # seconds from the signal to the watchdog
LONGEST_SAVING = 30.0  # how much longer it waits for results that are not yet written

received = threading.Event()
_deferred = threading.Event()
_in_hand = threading.RLock()


@contextmanager
def stopping_on_signals() -> Iterator[None]:
    """For the main thread of a process that runs one command."""
    heard, ring = os.pipe()
    os.set_blocking(ring, False)
    threading.Thread(target=_watch, args=(heard,), daemon=True).start()
    with ExitStack() as undo:
        undo.callback(os.close, ring)
        undo.callback(signal.set_wakeup_fd, signal.set_wakeup_fd(ring, warn_on_full_buffer=False))
        undo.callback(setattr, sys, "unraisablehook", sys.unraisablehook)
        sys.unraisablehook = _raise_again
        for number in SIGNALS:
            if signal.getsignal(number) != signal.SIG_IGN:  # as under nohup
                undo.callback(signal.signal, number, signal.signal(number, _interrupt))
        yield


def holding_results() -> AbstractContextManager[object]:
    """The watchdog waits for this block, which writes its results as it ends."""
    return _in_hand


@contextmanager
def saving() -> Iterator[None]:
    """A signal waits until the block has ended."""
    was_received = received.is_set()
    _deferred.set()
    try:
        with holding_results():
            yield
    finally:
        _deferred.clear()
    if received.is_set() and not was_received:
        raise KeyboardInterrupt


def leave_at_once(code: int) -> NoReturn:
    """Python's own exit would wait for threads, and free every object. Workers end when their pipes close."""
    from raccert.model.files import discard_unfinished

    discard_unfinished()
    os._exit(code)


def _interrupt(*_: object) -> None:
    if not received.is_set():
        received.set()
        if not _deferred.is_set():
            raise KeyboardInterrupt


def _raise_again(lost: Any) -> None:
    """Python drops what a finaliser or a callback from C raises, and Z3 and numba have many."""
    if not isinstance(lost.exc_value, KeyboardInterrupt):
        sys.__unraisablehook__(lost)
        return

    def repeat() -> None:
        received.clear()
        signal.pthread_kill(threading.main_thread().ident or 0, number)

    number = next(number for number in SIGNALS if signal.getsignal(number) is _interrupt)
    threading.Timer(0.01, repeat).start()


def _watch(heard: int) -> None:
    """Hears of a signal through the pipe, even while the main thread is in compiled code."""
    with open(heard, "rb", buffering=0) as pipe:
        while number := pipe.read(1):
            if number[0] in SIGNALS:
                time.sleep(PATIENCE)
                _in_hand.acquire(timeout=LONGEST_SAVING)
                farewell = threading.Thread(target=_say_interrupted, daemon=True)
                farewell.start()
                farewell.join(0.1)  # standard error may be a full pipe
                leave_at_once(NO_ANSWER)


def _say_interrupted() -> None:
    with suppress(OSError):
        os.write(2, b"raccert: interrupted\n")
