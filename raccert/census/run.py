"""One run of a census: read the problems, try the cheap methods on all, then search in longer rounds."""

from __future__ import annotations

import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass

from raccert.census import steps
from raccert.census.agenda import Agenda
from raccert.census.dispatch import dispatch
from raccert.census.known import Known
from raccert.census.pool import LocalPool
from raccert.census.progress import Progress
from raccert.census.readahead import read_ahead
from raccert.census.reuse import METHODS, Library
from raccert.census.sources import Source
from raccert.census.store import Selection, Store
from raccert.census.tasks import Batch, Outcome, Pool, Task
from raccert.model import Document

# Each round's share of a problem's time. Short rounds start with the densest problems, whose drawings serve
# their subgraphs; the last starts with the smallest, whose refutations serve their supergraphs.
ROUNDS = (1 / 64, 1 / 8, 1.0)
SHORTEST_SEARCH = 0.05  # seconds; shorter rounds are left out
LONGEST_RETRY = 1e6
COMMIT_EVERY = 1.0
READ_FOR = 0.01
MOST_WORKERS = 1024


@dataclass(frozen=True)
class Settings:
    timeout: float = 10.0  # seconds of search for one problem; 0 for none
    grace: float = 30.0
    known: Known | None = None


@dataclass
class Troubles:
    bad_lines: int = 0
    faults: int = 0


def open_pool(workers: int | None, scheduler: str | None, patience: float | None = None) -> Pool:
    if scheduler is None:
        return LocalPool(workers)
    from raccert.census.cluster import ClusterPool

    return ClusterPool(scheduler, workers, patience)


def run_census(
    store: Store, sources: Iterable[Source], pool: Pool, settings: Settings, progress: Progress
) -> Troubles:
    """Decides the problems of the sources, or with no source, the store's undecided ones."""
    with closing(Agenda(store)) as agenda:
        run = _Run(store, agenda, pool, settings, progress)
        try:
            run.try_cheap_methods(list(sources))
            run.search()
        except KeyboardInterrupt:
            run.save()
            raise
        run.save()
    return run.troubles


def time_limit(timeout: float, longest_so_far: float) -> float:
    """A problem that has had the whole timeout before gets twice as long as it had."""
    if timeout == 0 or longest_so_far < timeout:
        return timeout
    return max(timeout, min(2 * longest_so_far, LONGEST_RETRY))


class _Run:
    def __init__(self, store: Store, agenda: Agenda, pool: Pool, settings: Settings, progress: Progress):
        self.store, self.agenda, self.pool = store, agenda, pool
        self.settings, self.progress = settings, progress
        self.troubles = Troubles()
        self._committed = time.monotonic()
        self._times: dict[tuple[str, str], list[float]] = defaultdict(lambda: [0, 0.0])

    def try_cheap_methods(self, sources: list[Source]) -> None:
        """Reading runs ahead of the workers, so that even a pipe soon has a total and an estimate."""
        reading = self._read(sources) if sources else self._read_unknowns()

        def read_a_little() -> bool:
            end = time.monotonic() + READ_FOR
            unread = any(time.monotonic() > end for _ in reading)
            self.progress.still_reading(unread)
            self._tick()
            return unread

        self.progress.start("cheap methods", 0)
        template = Batch(steps.try_cheap_methods, (), self.settings.grace)
        for task, outcome in self._round(lambda tasks: template._replace(tasks=tasks), read_a_little):
            self._record(task, outcome, task.seconds if outcome.trouble else 0.0)

    def search(self) -> None:
        claims = self.agenda.open_claims()
        if not claims:
            return
        library = Library(self.store, claims)
        for number, share in enumerate(ROUNDS, 1):
            is_last = share == ROUNDS[-1]
            count = self.agenda.start_search(share, 0 if is_last else SHORTEST_SEARCH, not is_last)
            batch = Batch(steps.reuse_or_search, (), self.settings.grace, prepare=steps.warm_up)
            self._round_with_donors(f"search {number} of {len(ROUNDS)}", count, batch, library)
        batch = Batch(steps.reuse_only, (), self.settings.grace)
        self._round_with_donors("reuse", self.agenda.start_last_look(), batch, library)

    def save(self) -> None:
        self.store.add_times(self._times)
        self._times.clear()
        self.store.commit()
        self._committed = time.monotonic()

    def _round_with_donors(self, title: str, count: int, template: Batch, library: Library) -> None:
        if not count:
            return
        self.progress.start(title, count)
        known = self.settings.known
        given = () if known is None else known.donors
        for task, outcome in self._round(
            lambda tasks: template._replace(tasks=tasks, donors=(*given, *library.donors())), self._tick
        ):
            if outcome.donor is not None:
                holder = known if known is not None and outcome.donor < 0 else self.store
                donor_problem, certificate = holder.packed(outcome.donor)
                self.agenda.put_first(task._replace(certificate=certificate, donor_problem=donor_problem))
                continue
            self._record(task, outcome, task.seconds if template.prepare else 0.0)
            if outcome.answer != "unknown" and outcome.method not in METHODS.values():
                library.add(task.id, outcome.answer, task.problem)

    def _round(
        self, batch_of: Callable[[tuple[Task, ...]], Batch], meanwhile: Callable[[], bool]
    ) -> Iterator[tuple[Task, Outcome]]:
        for task, outcome in dispatch(self.pool, batch_of, self.agenda.next_task, meanwhile):
            for step, method, seconds in outcome.spent:
                sums = self._times[step, method]
                sums[0] += 1
                sums[1] += seconds
            yield task, outcome

    def _read(self, sources: list[Source]) -> Iterator[None]:
        for source in sources:
            number = self.store.source_id(source.name)
            if source.is_repeatable:
                self.store.forget_bad_lines(number)
            for item in read_ahead(source.problems) if source.in_thread else source.problems:
                if item is not None:
                    self._take(number, *item)
                yield

    def _take(self, source: int, line: int | None, problem: Document | str) -> None:
        if isinstance(problem, str):
            self.store.add_bad_line(source, line, problem)
            self.troubles.bad_lines += 1
            self.progress.warn(problem)
            return
        id, answer, longest, is_new = self.store.add(problem, source, line)
        if answer == "unknown" and self._schedule(id, longest) and not is_new:
            self.store.restate(id, problem)

    def _read_unknowns(self) -> Iterator[None]:
        for entry in self.store.entries(Selection(answer="unknown")):
            self._schedule(entry.id, entry.seconds)
            yield

    def _schedule(self, id: int, longest: float) -> bool:
        is_new = self.agenda.add(id, time_limit(self.settings.timeout, longest))
        if is_new:
            self.progress.add_one()
        return is_new

    def _record(self, task: Task, outcome: Outcome, seconds: float) -> None:
        self.store.record(task, outcome, seconds)
        self.progress.count(outcome.answer)
        if outcome.trouble is not None:
            self.agenda.mark_stopped(outcome.id)
            self.troubles.faults += outcome.trouble == "fault"
            self.progress.warn(f"problem {outcome.id} stays unknown: {outcome.note}")

    def _tick(self) -> bool:
        if time.monotonic() > self._committed + COMMIT_EVERY:
            self.save()
        self.progress.refresh()
        return False
