"""Batches on a Dask cluster. What comes back is only a claim until this machine's checker has seen it."""

from __future__ import annotations

import pickle
import threading
from concurrent.futures import CancelledError

from raccert.census.pool import Lane, LocalPool
from raccert.census.steps import check_certificate
from raccert.census.tasks import Batch, Outcome, Task
from raccert.errors import InputError

CONNECT_SECONDS = 10
FIRST_WORKER_SECONDS = 600
CHECK_SECONDS = 600.0

_thread = threading.local()


def run_on_dask_worker(pickled_batch: bytes) -> list[Outcome]:
    """Each Dask thread keeps a child process, so that a stuck task can be killed without harm to Dask.

    The batch comes pickled because Dask would search every tuple in it for tasks of its own.
    """
    if not hasattr(_thread, "lane"):
        _thread.lane = Lane()
    return _thread.lane.run(pickle.loads(pickled_batch))


class ClusterPool:
    def __init__(self, address: str, checkers: int | None = None) -> None:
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
        try:
            self._client.wait_for_workers(1, timeout=FIRST_WORKER_SECONDS)
        except TimeoutError:
            self.close()
            raise InputError(f"no worker joined {address}; start one with `dask worker {address}`") from None

    @property
    def slots(self) -> int:
        """The cluster's threads at this moment."""
        try:
            return max(1, sum(self._client.nthreads().values()))
        except Exception:
            raise self._lost() from None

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
            and (outcome.donor is None or (outcome.donor in donors and task.donor_problem is None))
            for task, outcome in zip(batch.tasks, outcomes)
        )
    )


def _believed(claimed: Outcome, checked: Outcome | None) -> Outcome:
    if checked is None:
        return claimed._replace(certificate=None)
    if checked.answer == claimed.answer:
        return claimed
    reason = checked.note or f"its certificate proves {checked.answer}"
    note = f"a worker claimed {claimed.answer}, which the driver refused: {reason}"
    return Outcome(claimed.id, note=note, trouble=checked.trouble or "fault")
