"""Decides a problem: constructions, cheap refutations, then both searches at once.

What comes back is still to be checked. A Finding without a certificate means unknown, and its note says why.
"""

from __future__ import annotations

import contextlib
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from importlib import import_module
from typing import Any, TypeAlias

from raccert.model import Document
from raccert.solvers import drawings
from raccert.solvers.attempt import Budget, Finding
from raccert.solvers.steps import Step, Steps, steps_for
from raccert.solvers.workers import Ended, Workers

# Called a few times a second with what is being done.
Progress: TypeAlias = Callable[[str], None]

TICK = 0.2  # seconds between reports of progress
GRACE = 0.3  # seconds after the deadline in which a worker may still hand in what it has
_SECOND_OPINION = 3.0  # seconds that the search for a drawing goes on after a solver's unchecked "no"
_FIRST_SLICE = 0.1
_GROWTH = 3


def decide(
    problem: Document,
    budget: Budget,
    *,
    in_process: bool = False,
    hints: Mapping[str, Any] | None = None,
    progress: Progress | None = None,
) -> Finding:
    """The problem's limits are taken as they stand: no `max_bends` means any number of bends.

    By default two worker processes search, and are killed at the deadline. `in_process` takes turns on
    one core instead, starts nothing, and relies on each search to keep its budget.
    """
    steps = steps_for(problem, hints or {})
    run = take_turns if in_process else race
    return run(steps, problem, budget, progress or _quiet)


def decide_cheaply(problem: Document, budget: Budget, hints: Mapping[str, Any] | None = None) -> Finding:
    """Only the constructions and the cheap refutations, in this process."""
    return take_turns(replace(steps_for(problem, hints or {}), drawing=(), refuting=()), problem, budget)


def decide_by_search(problem: Document, budget: Budget) -> Finding:
    """Only the searches, in this process."""
    return take_turns(replace(steps_for(problem, {}), opening=()), problem, budget)


def warm_up() -> None:
    """Load and compile what the searches need, so that no problem's budget pays for it."""
    for module in ("straight", "matched", "dual", "drawings.annealing", "drawings.numeric"):
        with contextlib.suppress(ImportError):  # not written yet
            import_module(f"raccert.solvers.{module}")
    import_module("z3")
    drawings.warm_up()


def _quiet(activity: str) -> None:
    """Progress that nobody watches."""


def race(steps: Steps, problem: Document, budget: Budget, progress: Progress = _quiet) -> Finding:
    """One worker opens and then refutes; a second one draws once the opening has failed."""
    doing: dict[str, str] = {}
    opening = {step.activity for step in steps.opening}
    word, crashes, deadline, drawing = None, [], budget.deadline + GRACE, False
    with Workers() as workers:
        workers.start("refutation", _run_in_order, steps.opening + steps.refuting, problem, budget)
        while workers.running and (left := deadline - time.monotonic()) > 0:
            progress(", ".join(doing.values()) or "starting")
            received = workers.receive(min(TICK, left))
            if received is None:
                continue
            name, message = received
            if isinstance(message, Finding):
                if message.certificate is not None:
                    return message
                word = word or message
            elif isinstance(message, Ended):
                doing.pop(name, None)
                if message.status:
                    crashes.append(f"the search for a {name} ended abnormally (status {message.status})")
                if word:
                    deadline = min(deadline, time.monotonic() + _SECOND_OPINION)
            else:
                doing[name] = message
            if not drawing and doing.get("refutation") not in opening:
                drawing = True
                workers.start("drawing", _run_in_order, steps.drawing, problem, budget)
    return word or _unknown(budget, crashes)


def take_turns(steps: Steps, problem: Document, budget: Budget, progress: Progress = _quiet) -> Finding:
    """Each search in turn, afresh with a new seed, for ever longer slices of time."""
    word = None
    for message in _run_in_order(steps.opening, problem, budget):
        if isinstance(message, str):
            progress(message)
        elif message.certificate is not None:
            return message
    active = [step for step in steps.drawing + steps.refuting if step.keeps_time]
    seconds, seed = _FIRST_SLICE, budget.seed
    while active and budget.remaining:
        # The last round shares out what is left, since a shorter restart would find nothing new.
        last = len(active) == 1 or budget.remaining < seconds * len(active) * (1 + _GROWTH)
        for waiting, step in zip(range(len(active), 0, -1), tuple(active)):
            progress(step.activity)
            turn = Budget.of(budget.remaining / waiting if last else seconds, seed)
            allowed = turn.remaining
            finding = step.search(problem, turn)
            if finding is not None and finding.certificate is not None:
                return finding
            word = word or finding
            if turn.remaining > allowed / 2:  # it gave up, and more time would not help
                active.remove(step)
        if last:
            break
        seconds, seed = seconds * _GROWTH, seed + 1_000_003
    return word or _unknown(budget)


def _run_in_order(steps: Iterable[Step], problem: Document, budget: Budget) -> Iterator[str | Finding]:
    """Each step's activity as it starts, and what it finds."""
    for step in steps:
        if not budget.remaining:
            return
        yield step.activity
        finding = step.search(problem, budget.share(step.share))
        if finding is not None:
            yield finding
            if finding.certificate is not None:
                return


def _unknown(budget: Budget, crashes: Iterable[str] = ()) -> Finding:
    if budget.remaining > GRACE:
        method, note = "none", "no method at hand finds a drawing or a refutation"
    else:
        method, note = "timeout", "time ran out with neither a drawing nor a refutation"
    return Finding(method, None, "; ".join([note, *crashes]))
