"""What one run still has to do. It lives in temporary tables, so it may be longer than memory."""

from __future__ import annotations

from collections import deque

from raccert.census.store import Store
from raccert.census.tasks import Task

_PAGE = 64


class Agenda:
    """The run's undecided problems with their time limits, and the queue of the current round."""

    def __init__(self, store: Store) -> None:
        self._db = store.db
        self._db.execute("CREATE TEMP TABLE due (id INTEGER PRIMARY KEY, seconds REAL, stopped INTEGER)")
        self._db.execute("CREATE TEMP TABLE queue (place INTEGER PRIMARY KEY, id INTEGER, seconds REAL)")
        self._ahead: deque[Task] = deque()
        self._place = 0

    def add(self, id: int, seconds: float) -> bool:
        """Queues a problem for the first round, unless this run has met it before."""
        if not self._db.execute("INSERT OR IGNORE INTO due VALUES (?, ?, 0)", (id, seconds)).rowcount:
            return False
        self._db.execute("INSERT INTO queue VALUES (NULL, ?, ?)", (id, seconds))
        return True

    def mark_stopped(self, id: int) -> None:
        """A problem that got stuck or crashed is not searched again in this run."""
        self._db.execute("UPDATE due SET stopped = 1 WHERE id = ?", (id,))

    def start_search(self, share: float, shortest: float, largest_first: bool) -> int:
        """Queues the undecided problems with that share of their time, unless they have had as much."""
        return self._start(
            f"""SELECT id, :share * due.seconds FROM due JOIN results USING (id) JOIN problems USING (id)
                WHERE answer = 'unknown' AND NOT stopped
                    AND :share * due.seconds > max(results.seconds, :shortest)
                ORDER BY {"edges DESC, vertices DESC" if largest_first else "vertices, edges"}, id""",
            {"share": share, "shortest": shortest},
        )

    def start_last_look(self) -> int:
        """Queues all undecided problems."""
        return self._start(
            "SELECT id, due.seconds FROM due JOIN results USING (id) WHERE answer = 'unknown'", {}
        )

    def open_claims(self) -> list[str]:
        query = """SELECT DISTINCT claim FROM due JOIN results USING (id) JOIN problems USING (id)
                   WHERE answer = 'unknown'"""
        return [claim for (claim,) in self._db.execute(query)]

    def put_first(self, task: Task) -> None:
        self._ahead.appendleft(task)

    def next_task(self) -> Task | None:
        if not self._ahead:
            query = f"""SELECT place, id, problem, seconds FROM queue JOIN problems USING (id)
                        WHERE place > ? ORDER BY place LIMIT {_PAGE}"""
            for place, *fields in self._db.execute(query, (self._place,)).fetchall():
                self._ahead.append(Task(*fields))
                self._place = place
        return self._ahead.popleft() if self._ahead else None

    def close(self) -> None:
        self._db.execute("DROP TABLE due")
        self._db.execute("DROP TABLE queue")

    def _start(self, selection: str, values: dict[str, float]) -> int:
        self._db.execute("DELETE FROM queue")
        self._place = 0
        return self._db.execute(f"INSERT INTO queue (id, seconds) {selection}", values).rowcount
