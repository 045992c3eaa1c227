"""What a worker does with one task. An answer other than unknown has passed the checker in that worker."""

from __future__ import annotations

from raccert.api.result import certify
from raccert.backends.budget import Budget
from raccert.census.packing import pack, unpack
from raccert.census.reuse import METHODS, can_reuse, carry_over, find_donor
from raccert.census.stopwatch import CHECKING, Stopwatch
from raccert.census.tasks import Donor, Outcome, Task
from raccert.checkers import verify
from raccert.constructions.base import hints_for
from raccert.errors import InputError
from raccert.model import Document
from raccert.solvers import driver
from raccert.solvers.attempt import Finding

CHEAP_SECONDS = 2.0  # for the constructions that call a SAT solver

warm_up = driver.warm_up


def try_cheap_methods(task: Task, donors: tuple[Donor, ...]) -> Outcome:
    problem, watch = unpack(task.problem), Stopwatch()
    try:
        finding = driver.decide_cheaply(problem, Budget.of(CHEAP_SECONDS), hints_for(problem), watch.start)
    except InputError as error:
        return Outcome(task.id, note=str(error), trouble="stopped")
    return watch.stamped(_outcome(task, problem, finding, watch) if finding.certificate else Outcome(task.id))


def reuse_only(task: Task, donors: tuple[Donor, ...]) -> Outcome:
    watch = Stopwatch()
    return watch.stamped(_reused(task, unpack(task.problem), donors, watch) or Outcome(task.id))


def reuse_or_search(task: Task, donors: tuple[Donor, ...]) -> Outcome:
    problem, watch = unpack(task.problem), Stopwatch()
    if reused := _reused(task, problem, donors, watch):
        return watch.stamped(reused)
    # A longer try gets a seed of its own, or it would begin by repeating the shorter ones.
    seed = round(1000 * task.seconds) % 1_000_003
    finding = driver.decide_by_search(problem, Budget.of(task.seconds, seed), watch.start)
    return watch.stamped(_outcome(task, problem, finding, watch))


def check_certificate(task: Task, donors: tuple[Donor, ...]) -> Outcome:
    """What the task's certificate proves about its problem: unknown, with the reason, if nothing."""
    try:
        verdict = verify(unpack(task.certificate or b"", task.problem), problem=unpack(task.problem))
    except InputError as error:
        return Outcome(task.id, note=str(error))
    if verdict.violations:
        return Outcome(task.id, note=f"{verdict.violations[0].rule}: {verdict.violations[0].message}")
    if verdict.answer is None:
        return Outcome(task.id, note=verdict.explanation, trouble="stopped")
    return Outcome(task.id, verdict.answer)


def _reused(task: Task, problem: Document, donors: tuple[Donor, ...], watch: Stopwatch) -> Outcome | None:
    """Donors travel without their certificates, so a match takes two visits: one finds it, one uses it."""
    watch.start("reusing other answers")
    steps = round(2000 + 40_000 * task.seconds)  # a few percent of the search time
    if task.donor_problem is None:
        donor = find_donor(problem, donors, steps) if can_reuse(problem) else None
        return None if donor is None else Outcome(task.id, donor=donor.id)
    try:
        certificate = unpack(task.certificate or b"", task.donor_problem)
    except InputError:
        return None  # a damaged row is for `store verify` to report
    carried = carry_over(problem, unpack(task.donor_problem), certificate, steps)
    method = METHODS["drawable" if certificate.is_drawing else "not_drawable"]
    return None if carried is None else _outcome(task, problem, Finding(method, carried), watch)


def _outcome(task: Task, problem: Document, finding: Finding, watch: Stopwatch) -> Outcome:
    if finding.certificate is None:
        return Outcome(task.id, note=finding.note or None)
    watch.start(CHECKING)
    result = certify(finding.certificate, problem, finding.method)
    if result.certificate is None:
        return Outcome(task.id, note=result.reason)
    return Outcome(task.id, result.answer, result.method, pack(result.certificate, task.problem))
