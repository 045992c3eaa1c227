"""The SQLite file that holds a census. docs/reference/stores.md describes the schema.

It keeps a write-ahead log, so that no reader, however slow, holds up the census that writes.
"""

from __future__ import annotations

import logging
import os
import sqlite3
import time
import weakref
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from itertools import count
from pathlib import Path
from typing import NamedTuple

from raccert.census.packing import claim_of, pack, problem_key, size_of
from raccert.census.tasks import Outcome, Task
from raccert.errors import InputError
from raccert.model import Document
from raccert.model.files import check_writable

APPLICATION_ID = 0x52414343  # "RACC"
VERSION = 1
ANSWERS = ("drawable", "not_drawable", "unknown")
BUSY_SECONDS = 30.0
_PAGE = 500
_QUIET_TRIES = 25

_SCHEMA = f"""
BEGIN IMMEDIATE;
CREATE TABLE IF NOT EXISTS sources (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);
CREATE TABLE IF NOT EXISTS problems (
    id INTEGER PRIMARY KEY,
    key BLOB NOT NULL UNIQUE,
    claim TEXT NOT NULL,
    vertices INTEGER NOT NULL,
    edges INTEGER NOT NULL,
    source INTEGER NOT NULL REFERENCES sources,
    line INTEGER,
    problem BLOB NOT NULL
);
CREATE TABLE IF NOT EXISTS results (
    id INTEGER PRIMARY KEY REFERENCES problems,
    answer TEXT NOT NULL CHECK (answer IN ('drawable', 'not_drawable', 'unknown')),
    method TEXT,
    seconds REAL NOT NULL,
    note TEXT,
    certificate BLOB,
    CHECK ((answer = 'unknown') = (certificate IS NULL))
);
CREATE TABLE IF NOT EXISTS bad_lines (
    source INTEGER NOT NULL REFERENCES sources,
    line INTEGER,
    error TEXT NOT NULL,
    UNIQUE (source, error)
);
CREATE VIEW IF NOT EXISTS entries AS
    SELECT problems.id, coalesce(answer, 'unknown') AS answer, claim, vertices, edges, method,
           coalesce(seconds, 0) AS seconds, note, sources.name AS source, line
    FROM problems LEFT JOIN results USING (id) LEFT JOIN sources ON sources.id = problems.source;
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {VERSION};
COMMIT;
"""
# Added to a store when it is first written. Nothing else depends on it, so it needs no new version.
_TIMES = """CREATE TABLE IF NOT EXISTS times (
    step TEXT NOT NULL, method TEXT NOT NULL, runs INTEGER NOT NULL, seconds REAL NOT NULL,
    PRIMARY KEY (step, method)
)"""


class Entry(NamedTuple):
    """A row of the view `entries`."""

    id: int
    answer: str
    claim: str
    vertices: int
    edges: int
    method: str | None
    seconds: float  # the time limit of its longest search
    note: str | None
    source: str
    line: int | None


class Time(NamedTuple):
    """The workers' time in one step, for the runs of it that one method decided."""

    step: str
    method: str | None  # None for the runs that decided nothing
    runs: int
    seconds: float


class Standing(NamedTuple):
    """How far the store has got with a problem."""

    id: int
    answer: str
    seconds: float
    is_new: bool = False


class Selection(NamedTuple):
    """Which entries to take. What is left out does not restrict."""

    answer: str | None = None
    vertices: tuple[int, int] | None = None
    ids: Sequence[int] = ()
    edges: tuple[int, int] | None = None
    method: str | None = None

    def condition(self) -> tuple[str, list[object]]:
        tests: list[str] = ["1"]
        values: list[object] = []
        for column in ("answer", "method"):
            if (value := getattr(self, column)) is not None:
                tests.append(f"{column} = ?")
                values.append(value)
        for column in ("vertices", "edges"):
            if (value := getattr(self, column)) is not None:
                tests.append(f"{column} BETWEEN ? AND ?")
                values += value
        if self.ids:
            tests.append(f"id IN ({','.join('?' * len(self.ids))})")
            values += self.ids
        return " AND ".join(tests), values


EVERYTHING = Selection()


class Store:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self.db = connection

    def source_id(self, name: str) -> int:
        name = _storable(name)
        self.db.execute("INSERT OR IGNORE INTO sources (name) VALUES (?)", (name,))
        return self.db.execute("SELECT id FROM sources WHERE name = ?", (name,)).fetchone()[0]

    def add(self, problem: Document, source: int, line: int | None) -> Standing:
        key = problem_key(problem)
        known = self.db.execute(
            """SELECT id, coalesce(answer, 'unknown'), coalesce(seconds, 0)
               FROM problems LEFT JOIN results USING (id) WHERE key = ?""",
            (key,),
        ).fetchone()
        if known is not None:
            return Standing(*known)
        row = (key, claim_of(problem), *size_of(problem), source, line, pack(problem))
        cursor = self.db.execute("INSERT OR IGNORE INTO problems VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", row)
        if not cursor.rowcount:  # another census on this store was quicker
            return self.add(problem, source, line)
        return Standing(cursor.lastrowid or 0, "unknown", 0.0, is_new=True)

    def restate(self, id: int, problem: Document) -> None:
        """Replaces an undecided problem by an equal one, whose meta may bring new hints."""
        self.db.execute(
            """UPDATE problems SET problem = ? WHERE id = ?
               AND NOT EXISTS (SELECT 1 FROM results WHERE id = problems.id AND answer != 'unknown')""",
            (pack(problem), id),
        )

    def record(self, task: Task, outcome: Outcome, seconds: float) -> None:
        """Keeps a checked outcome, unless another census has decided or restated the problem meanwhile."""
        note = outcome.note and _storable(outcome.note)
        self.db.execute(
            """INSERT INTO results SELECT id, ?, ?, ?, ?, ? FROM problems WHERE id = ? AND problem = ?
               ON CONFLICT (id) DO UPDATE
               SET answer = excluded.answer, method = excluded.method, certificate = excluded.certificate,
                   seconds = max(seconds, excluded.seconds),
                   note = iif(excluded.answer = 'unknown', coalesce(excluded.note, note), NULL)
               WHERE answer = 'unknown'""",
            (outcome.answer, outcome.method, seconds, note, outcome.certificate, task.id, task.problem),
        )

    def add_times(self, times: Mapping[tuple[str, str], Sequence[float]]) -> None:
        """For each step and method, more runs and seconds."""
        self.db.executemany(
            """INSERT INTO times VALUES (?, ?, ?, ?) ON CONFLICT (step, method)
               DO UPDATE SET runs = runs + excluded.runs, seconds = seconds + excluded.seconds""",
            [(*map(_storable, key), *sums) for key, sums in times.items()],
        )

    def times(self) -> list[Time]:
        """The longest first."""
        if not self.db.execute("SELECT 1 FROM sqlite_master WHERE name = 'times'").fetchone():
            return []
        query = "SELECT step, nullif(method, ''), runs, seconds FROM times ORDER BY seconds DESC"
        return list(map(Time._make, self.db.execute(query)))

    def forget_result(self, id: int) -> None:
        self.db.execute("DELETE FROM results WHERE id = ?", (id,))

    def add_bad_line(self, source: int, line: int | None, error: str) -> None:
        self.db.execute("INSERT OR IGNORE INTO bad_lines VALUES (?, ?, ?)", (source, line, _storable(error)))

    def forget_bad_lines(self, source: int) -> None:
        self.db.execute("DELETE FROM bad_lines WHERE source = ?", (source,))

    def bad_lines(self) -> list[tuple[str, int | None, str]]:
        return self.db.execute(
            "SELECT name, line, error FROM bad_lines JOIN sources ON id = source ORDER BY source, line"
        ).fetchall()

    def entries(self, selection: Selection = EVERYTHING) -> Iterator[Entry]:
        """In order of id, a page at a time, so that a slow reader does not keep the log from being emptied."""
        last = 0
        while page := self.page(selection, last, _PAGE):
            yield from page
            last = page[-1].id

    def page(self, selection: Selection, after: int, size: int) -> list[Entry]:
        condition, values = selection.condition()
        query = f"SELECT * FROM entries WHERE id > ? AND {condition} ORDER BY id LIMIT ?"
        return list(map(Entry._make, self.db.execute(query, [after, *values, size]).fetchall()))

    def packed(self, id: int) -> tuple[bytes, bytes | None]:
        """The problem, and its certificate if it is decided."""
        return self.db.execute(
            "SELECT problem, certificate FROM problems LEFT JOIN results USING (id) WHERE id = ?", (id,)
        ).fetchone()

    def key(self, id: int) -> bytes:
        return self.db.execute("SELECT key FROM problems WHERE id = ?", (id,)).fetchone()[0]

    def totals(self, selection: Selection = EVERYTHING) -> dict[str, int]:
        condition, values = selection.condition()
        query = f"SELECT answer, count(*) FROM entries WHERE {condition} GROUP BY answer"
        counts = dict(self.db.execute(query, values))
        return {"total": sum(counts.values())} | {answer: counts.get(answer, 0) for answer in ANSWERS}

    def commit(self) -> None:
        self.db.commit()


@contextmanager
def open_store(path: str | Path, *, create: bool = False, write: bool = False) -> Iterator[Store]:
    """The store in that file. What was written is committed on leaving, even after an interrupt.

    Without `create` or `write`, opening changes nothing in the file.
    """
    if not create and not os.path.exists(path):
        raise InputError(f"{path}: no such store; `raccert census --store` makes one")
    if write := write or create:
        check_writable(Path(path).absolute())
    try:
        # Transactions take the lock at once. One that began by reading could not wait for another writer.
        connection = sqlite3.connect(_address(path), BUSY_SECONDS, uri=True, isolation_level="IMMEDIATE")
        with closing(connection):
            is_blank = _is_blank(connection, path, create)
            if write:
                _start_log(connection, path)
                connection.executescript(_SCHEMA * is_blank + _TIMES)
            try:
                yield Store(connection)
            finally:
                connection.commit()
                if write:  # closing does this too, but only if no other program has the store open
                    connection.execute("PRAGMA wal_checkpoint(PASSIVE)")
    except (sqlite3.ProgrammingError, sqlite3.IntegrityError):
        raise
    except sqlite3.DatabaseError as error:
        raise InputError(f"{path}: {error}; {_advice(error)}") from None


def temporary_store() -> Store:
    """One in a file with no name, which goes when the store does."""
    connection = sqlite3.connect("", check_same_thread=False)
    connection.executescript(_SCHEMA + _TIMES)
    store = Store(connection)
    weakref.finalize(store, connection.close)
    return store


def _address(path: str | Path) -> str:
    """A URI, since a bare "" or ":memory:" would open a store that vanishes.

    Even reading needs two files beside the store, unless SQLite is told that nobody writes.
    """
    real = Path(os.path.realpath(path))
    is_writable = os.access(real, os.W_OK) and os.access(real.parent, os.W_OK)
    in_use = any(os.path.exists(f"{real}-{suffix}") for suffix in ("wal", "journal"))
    return real.as_uri() + ("" if is_writable or in_use or not real.exists() else "?immutable=1")


def _is_blank(connection: sqlite3.Connection, path: str | Path, may_be: bool) -> bool:
    """Refuses any other file that is not a store of this version."""
    application, version, tables = connection.execute(
        "SELECT * FROM pragma_application_id, pragma_user_version, (SELECT count(*) FROM sqlite_master)"
    ).fetchone()
    if (application, version, tables) == (0, 0, 0):
        if may_be:
            return True
        raise InputError(f"{path}: the file is empty, so it is no store; `raccert census --store` makes one")
    if application != APPLICATION_ID:
        raise InputError(f"{path}: this is another program's SQLite file; name a census store or a new file")
    if version != VERSION:
        raise InputError(f"{path}: the store has version {version}, not {VERSION}; upgrade raccert")
    return False


def _start_log(connection: sqlite3.Connection, path: str | Path) -> None:
    """A store from release 0.1 has no log, and can be given one only at a moment when nobody reads it."""
    connection.execute("PRAGMA busy_timeout = 0")
    for tries in count(1):
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            break
        except sqlite3.OperationalError as error:
            if not error.sqlite_errorname.startswith("SQLITE_BUSY"):
                raise
        if tries == _QUIET_TRIES:
            wait = "%s: waiting for another program to stop reading; this store needs that only once"
            logging.getLogger("raccert").warning(wait, path)
        time.sleep(0.02)
    connection.execute(f"PRAGMA busy_timeout = {round(1000 * BUSY_SECONDS)}")


def _advice(error: sqlite3.DatabaseError) -> str:
    return {
        "SQLITE_BUSY": "another program is writing to this store, so wait for it or use another store",
        "SQLITE_NOTADB": "name a census store or a new file",
        "SQLITE_CORRUPT": "restore a copy, or try the .recover command of sqlite3",
    }.get(getattr(error, "sqlite_errorname", ""), "check the folder, its permissions and its free space")


def _storable(text: str) -> str:
    """File names may hold lone surrogates, which SQLite refuses."""
    return text.encode(errors="backslashreplace").decode()
