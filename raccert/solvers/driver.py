"""Decides a problem: constructions, cheap refutations, then both searches at once.

What comes back is still to be checked. A Finding without a certificate means unknown, and its note says why.
"""

from __future__ import annotations

import contextlib
import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from importlib import import_module
from typing import Any, TypeAlias

from raccert.backends.budget import Budget, clock
from raccert.backends.workers import Finished, Workers
from raccert.model import Document
from raccert.solvers import search
from raccert.solvers.attempt import Finding
from raccert.solvers.steps import Step, Steps, steps_for
from raccert.solvers.subgraphs import refute_dense

# Called a few times a second with what is being done.
Progress: TypeAlias = Callable[[str], None]

TICK = 0.2  # seconds between reports of progress
GRACE = 0.3  # seconds after the deadline in which a worker may still hand in what it has
_SECOND_OPINION = 3.0  # seconds that the other search goes on after an answer that is only second best
_HEAD_START = 0.1  # seconds: most drawings of a batch are found before a second worker is worth starting
_FIRST_SLICE = 0.1
_GROWTH = 3
_COMPILING = "compiling, which is done once and does not count"
_DRAWING, _REFUTING = "search for a drawing", "search for a refutation"


def _quiet(activity: str) -> None:
    """Progress that nobody watches."""


def decide(
    problem: Document,
    budget: Budget,
    *,
    in_process: bool = False,
    hints: Mapping[str, Any] | None = None,
    progress: Progress | None = None,
    workers: Workers | None = None,
) -> Finding:
    """The problem's limits are taken as they stand: no `max_bends` means any number of bends.

    By default two worker processes search, and are killed at the deadline; pass `workers` to keep them
    from one problem to the next. `in_process` takes turns on one core instead, starts nothing, and
    relies on each search to keep its budget.
    """
    if finding := refute_dense(problem, budget):
        return finding
    steps = steps_for(problem, hints or {})
    if in_process:
        return take_turns(steps, problem, budget, progress or _quiet)
    with Workers() if workers is None else contextlib.nullcontext(workers) as crew:
        return race(steps, problem, budget, crew, progress or _quiet)


def decide_cheaply(
    problem: Document, budget: Budget, hints: Mapping[str, Any] | None = None, progress: Progress = _quiet
) -> Finding:
    """Only the constructions and the cheap refutations, in this process."""
    progress("counting edges, testing subgraphs")
    steps = replace(steps_for(problem, hints or {}), drawing=(), refuting=())
    return refute_dense(problem, budget) or take_turns(steps, problem, budget, progress)


def decide_by_search(problem: Document, budget: Budget, progress: Progress = _quiet) -> Finding:
    """Only the searches, in this process."""
    return take_turns(replace(steps_for(problem, {}), opening=()), problem, budget, progress)


def warm_up() -> None:
    """Load and compile what the searches need, so that no problem's budget pays for it."""
    for module in ("straight", "matched", "dual", "search.annealing", "search.numeric"):
        import_module(f"raccert.solvers.{module}")
    import_module("z3")
    search.warm_up()


def race(
    steps: Steps, problem: Document, budget: Budget, workers: Workers, progress: Progress = _quiet
) -> Finding:
    """The opening in one worker; then the search for a drawing there, and for a refutation in another."""

    def start(name: str, sequence: tuple[Step, ...]) -> None:
        workers.start(name, partial(_run_in_order, sequence, problem, budget))

    doing: dict[str, str] = {}
    reserve, crashes = None, []
    deadline, refute_at = budget.deadline + GRACE, math.inf
    try:
        start("opening", steps.opening)
        while (workers.are_busy or refute_at < math.inf) and (now := clock()) < deadline:
            if now >= refute_at:
                start(_REFUTING, steps.refuting)
                refute_at = math.inf
            progress(_COMPILING if workers.are_compiling else ", ".join(doing.values()) or "starting")
            name, message = workers.receive(min(TICK, deadline - now, refute_at - now)) or ("", None)
            if isinstance(message, str):
                doing[name] = message
            if not isinstance(message, Finished):
                continue
            doing.pop(name, None)
            if (finding := message.result) is not None:
                if _is_final(finding, name):
                    return finding
                if reserve is None or finding.certificate is not None:
                    reserve = finding
                deadline = min(deadline, clock() + _SECOND_OPINION)
            if message.crash is not None:
                crashes.append(f"the {name} ended abnormally (status {message.crash})")
            if name == "opening":
                start(_DRAWING, steps.drawing)
                refute_at = clock() + _HEAD_START
    finally:
        workers.stop_jobs()
    return reserve or _unknown(budget, crashes)


def _is_final(finding: Finding, search: str) -> bool:
    """A solver's bare word is not. Nor is a model from the refuting side.

    The search for a drawing has shorter numbers, and a seed should give its drawing whoever is first.
    """
    return finding.certificate is not None and not (search == _REFUTING and finding.certificate.is_drawing)


def take_turns(steps: Steps, problem: Document, budget: Budget, progress: Progress = _quiet) -> Finding:
    """Each search in turn, afresh with a new seed, for ever longer slices of time."""
    word = _run_in_order(steps.opening, problem, budget, progress)
    if word is not None and word.certificate is not None:
        return word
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


def _run_in_order(
    steps: Iterable[Step], problem: Document, budget: Budget, progress: Progress
) -> Finding | None:
    for step in steps:
        if budget.remaining:
            progress(step.activity)
            if finding := step.search(problem, budget.share(step.share)):
                return finding
    return None


def _unknown(budget: Budget, crashes: Iterable[str] = ()) -> Finding:
    if budget.remaining > GRACE:
        method, note = "none", "no method at hand finds a drawing or a refutation"
    else:
        method, note = "timeout", "time ran out with neither a drawing nor a refutation"
    return Finding(method, None, "; ".join([note, *crashes]))
