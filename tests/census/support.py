"""What the census tests share. Worker processes import this module for its misbehaving steps."""

import errno
import json
import os
import signal
import time
from contextlib import closing
from itertools import combinations

from raccert.census import steps
from raccert.census.packing import pack, unpack
from raccert.census.progress import Progress
from raccert.census.run import Settings, run_census
from raccert.census.sources import Source
from raccert.census.store import open_store
from raccert.census.tasks import Outcome
from raccert.errors import InputError
from raccert.model import Document, Graph

real_cheap_methods = steps.try_cheap_methods


def rac(pairs, vertices=(), max_bends=0, **fields):
    return Document("rac", (Graph.of(pairs, vertices, max_bends=max_bends),), **fields)


def complete(n):
    return rac(combinations(range(n), 2))


def path(n):
    return rac([(v, v + 1) for v in range(n - 1)])


def write_paths(file, count):
    """That many different problems, each quickly drawn."""
    problems = (
        {"raccert": 1, "kind": "rac", "graphs": [{"edges": [["a", "b"], ["b", i]]}]} for i in range(count)
    )
    file.write_text("".join(json.dumps(problem) + "\n" for problem in problems))
    return file


class InlinePool:
    """Runs tasks in the calling thread, and notes them."""

    slots = 1

    def __init__(self, workers=None):
        self.seen = []

    def run(self, batch):
        self.seen += [(batch.step.__name__, task.id, task.seconds) for task in batch.tasks]
        return [batch.step(task, batch.donors) for task in batch.tasks]

    def close(self):
        pass


def census(file, problems, pool=None, **settings):
    """Runs a census, and returns its troubles and the store's entries."""
    sources = [Source("test", enumerate(problems, 1))] if problems else []
    with open_store(file, create=True) as store, closing(Progress(quiet=True)) as progress:
        troubles = run_census(store, sources, pool or InlinePool(), Settings(**settings), progress)
        return troubles, list(store.entries())


def decided_in(file):
    try:
        with open_store(file) as store:
            totals = store.totals()
    except InputError:  # it is not made yet
        return 0
    return totals["total"] - totals["unknown"]


def is_first_time(mark):
    if mark is None or os.path.exists(mark):
        return False
    open(mark, "w").close()
    return True


def misbehave(task, donors):
    """The cheap methods, unless the problem's meta orders something else."""
    problem = unpack(task.problem)
    order = problem.meta or {}
    if order.get("hang"):
        os.kill(os.getpid(), signal.SIGSTOP)  # deaf to everything but SIGKILL, like a solver in native code
    if order.get("crash"):
        os._exit(7)
    if is_first_time(order.get("crash_once")):
        os._exit(7)
    if is_first_time(order.get("kill_dask_worker_once")):
        os.kill(os.getppid(), signal.SIGKILL)
        time.sleep(60)
    if order.get("raise"):
        raise ZeroDivisionError("on purpose")
    if order.get("full"):
        raise OSError(errno.ENOSPC, "No space left on device")
    if order.get("print"):
        print("noise on standard output", flush=True)
    if "sleep" in order:
        time.sleep(float(order["sleep"]))
    if order.get("lie") == "drawing":
        points = dict.fromkeys(problem.vertices, (0, 0))
        return Outcome(
            task.id, "drawable", "lie", pack(Document("rac", problem.graphs, points), task.problem)
        )
    if order.get("lie") == "other problem":
        other = unpack(
            real_cheap_methods(task._replace(problem=pack(path(2))), ()).certificate, pack(path(2))
        )
        return Outcome(task.id, "drawable", "lie", pack(other, task.problem))
    if order.get("lie") == "no certificate":
        return Outcome(task.id, "drawable", "lie")
    outcome = real_cheap_methods(task, donors)
    return outcome._replace(answer="not_drawable") if order.get("lie") == "answer" else outcome
