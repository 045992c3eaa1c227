"""Batches on a Dask cluster. What comes back is only a claim until this machine's checker has seen it."""

from __future__ import annotations

import logging
import math
import pickle
import threading
import time
from concurrent.futures import CancelledError
from inspect import signature
from typing import Any

from raccert.census.pool import Lane, LocalPool
from raccert.census.steps import check_certificate
from raccert.census.tasks import Batch, Outcome, Task
from raccert.errors import InputError

CONNECT_SECONDS = 10
FIRST_WORKER_SECONDS = 600.0
NEXT_WORKER_SECONDS = 60.0
SILENT_SECONDS = 15.0  # a living worker sends a heartbeat every few seconds at the latest
CHECK_SECONDS = 600.0

_thread = threading.local()
_warn = logging.getLogger("raccert").warning


def run_on_dask_worker(pickled_batch: bytes) -> list[Outcome]:
    """Each Dask thread keeps a child process, so that a stuck task can be killed without harm to Dask.

    The batch comes pickled because Dask would search every tuple in it for tasks of its own.
    """
    if not hasattr(_thread, "lane"):
        _thread.lane = Lane()
    return _thread.lane.run(pickle.loads(pickled_batch))


class ClusterPool:
    def __init__(self, address: str, checkers: int | None = None, patience: float | None = None) -> None:
        """`patience` is how long the cluster may be without a worker, in seconds."""
        try:
            from distributed import Client
        except ImportError:
            raise InputError("--scheduler needs Dask: pip install 'raccert[cluster]'") from None
        try:
            self._client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(
                f"no Dask scheduler answers at {address} ({error}); give the address that "
                "`dask scheduler` printed, such as tcp://127.0.0.1:8786"
            ) from None
        self._address = address
        self._checkers = LocalPool(checkers)
        self._patience = patience or FIRST_WORKER_SECONDS
        self._deserted_at: float | None = None
        self._heartbeats: dict[str, tuple[float, float]] = {}  # its latest, and when this process saw that
        self._silent: set[str] = set()
        try:
            while not self._threads():
                time.sleep(0.2)
        except BaseException:
            self.close()
            raise
        self._patience = patience or NEXT_WORKER_SECONDS

    @property
    def slots(self) -> int:
        """The cluster's threads at this moment. A run asks every few seconds, and so learns of dead workers."""
        return max(1, self._threads())

    def _threads(self) -> int:
        now = time.monotonic()
        threads = sum(worker["nthreads"] for name, worker in self._workers() if self._is_heard(name, worker))
        if threads:
            self._deserted_at = None
        elif self._deserted_at is None:
            self._deserted_at = now
            _warn(f"the cluster at {self._address} has no worker; waiting up to {self._patience:g} s for one")
        elif now > self._deserted_at + self._patience:
            raise InputError(
                f"the cluster at {self._address} has had no worker for {self._patience:g} s; start one with "
                f"`dask worker {self._address}` and rerun. The results so far are stored"
            )
        return threads

    def _workers(self) -> list[tuple[str, Any]]:
        identity = self._client.scheduler and self._client.scheduler.identity
        # Later versions of Dask list only five workers unless they are asked for all.
        everyone = (
            {"n_workers": -1} if "n_workers" in signature(self._client.scheduler_info).parameters else {}
        )
        try:
            workers = self._client.sync(identity, callback_timeout=SILENT_SECONDS * 4, **everyone)["workers"]
        except Exception:
            raise self._lost() from None
        for name in self._heartbeats.keys() - workers.keys():
            del self._heartbeats[name]
            _warn(f"Dask worker {name} has gone; {len(workers)} left")
        return list(workers.items())

    def _is_heard(self, name: str, worker: Any) -> bool:
        """The scheduler takes minutes to give up on a worker whose machine has frozen or lost its network."""
        beat, seen = self._heartbeats.get(name, (None, 0.0))
        if beat != worker["last_seen"]:
            self._heartbeats[name] = worker["last_seen"], time.monotonic()
            self._silent.discard(name)
        elif time.monotonic() > seen + SILENT_SECONDS and name not in self._silent:
            self._silent.add(name)
            _warn(f"Dask worker {name} has been silent for {SILENT_SECONDS:g} s")
        return name not in self._silent

    def run(self, batch: Batch) -> list[Outcome]:
        return self._checked(batch, self._ask(batch))

    def close(self) -> None:
        self._checkers.close()
        self._client.close(timeout=CONNECT_SECONDS)

    def _ask(self, batch: Batch) -> list[Outcome]:
        from distributed import KilledWorker

        try:
            outcomes = self._client.submit(run_on_dask_worker, pickle.dumps(batch), pure=False).result()
        except KilledWorker:
            return [Outcome(batch.tasks[0].id, note="several Dask workers died on it", trouble="stopped")]
        except CancelledError:
            raise self._lost() from None
        except Exception as error:
            if isinstance(error, OSError) and self._client.status == "running":
                raise InputError(f"a worker of the cluster at {self._address} failed: {error}") from None
            if self._client.status != "running":
                raise self._lost() from None
            raise InputError(
                f"the cluster at {self._address} cannot run raccert ({error}); "
                "install the same version on the scheduler and on every worker"
            ) from None
        if not _answers(batch, outcomes):
            return [Outcome(batch.tasks[0].id, note="a worker's reply was malformed", trouble="fault")]
        return outcomes

    def _checked(self, batch: Batch, outcomes: list[Outcome]) -> list[Outcome]:
        waiting = [
            Task(task.id, task.problem, CHECK_SECONDS, outcome.certificate)
            for task, outcome in zip(batch.tasks, outcomes)
            if outcome.answer != "unknown"
        ]
        verdicts: dict[int, Outcome] = {}
        while waiting:
            checks = self._checkers.run(Batch(check_certificate, tuple(waiting), batch.grace))
            verdicts.update((check.id, check) for check in checks)
            del waiting[: len(checks)]
        return [_believed(outcome, verdicts.get(outcome.id)) for outcome in outcomes]

    def _lost(self) -> InputError:
        return InputError(f"lost the scheduler at {self._address}; the results so far are stored, so rerun")


def _answers(batch: Batch, outcomes: object) -> bool:
    """Whether the reply is one well-formed outcome for each of the first few tasks."""
    donors = {donor.id for donor in batch.donors}
    return (
        isinstance(outcomes, list)
        and 0 < len(outcomes) <= len(batch.tasks)
        and all(
            isinstance(outcome, Outcome)
            and outcome.id == task.id
            and all(isinstance(text, str | None) for text in (outcome.method, outcome.note))
            and _are_times(outcome.spent)
            and (outcome.donor is None or (outcome.donor in donors and task.donor_problem is None))
            for task, outcome in zip(batch.tasks, outcomes)
        )
    )


def _are_times(spent: object) -> bool:
    return isinstance(spent, tuple) and all(
        isinstance(row, tuple) and tuple(map(type, row)) == (str, str, float) and math.isfinite(row[2])
        for row in spent
    )


def _believed(claimed: Outcome, checked: Outcome | None) -> Outcome:
    if checked is None:
        return claimed._replace(certificate=None)
    if checked.answer == claimed.answer:
        return claimed
    reason = checked.note or f"its certificate proves {checked.answer}"
    note = f"a worker claimed {claimed.answer}, which the driver refused: {reason}"
    return Outcome(claimed.id, note=note, trouble=checked.trouble or "fault")
