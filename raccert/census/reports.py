"""What a store says as a whole: counts by size, minimal counterexamples, and a fresh check of everything."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

from raccert.census.dispatch import dispatch
from raccert.census.packing import WITH, claim_of, problem_key, shape_of, size_of, unpack
from raccert.census.steps import check_certificate
from raccert.census.store import ANSWERS, Entry, Selection, Store
from raccert.census.tasks import Batch, Outcome, Pool, Task
from raccert.errors import InputError
from raccert.graphs.isomorphism import ColouredGraph, embed, may_contain

MOST_STEPS = 1_000_000  # for one subgraph test


class Counterexample(NamedTuple):
    entry: Entry
    undecided_below: int  # how many unknown problems could still take its place


class Recheck(NamedTuple):
    entry: Entry
    verdict: str  # verified, rejected or inconclusive
    reason: str | None = None


def table_by_size(store: Store, selection: Selection, by_edges: bool = False) -> list[dict[str, Any]]:
    columns = ["claim", "vertices", "edges"] if by_edges else ["claim", "vertices"]
    counts = ", ".join(f"sum(answer = '{answer}')" for answer in ANSWERS)
    condition, values = selection.condition()
    listed = ", ".join(columns)
    query = f"SELECT {listed}, count(*), {counts} FROM entries WHERE {condition} GROUP BY {listed}"
    rows = store.db.execute(f"{query} ORDER BY {listed}", values)
    return [dict(zip([*columns, "total", *ANSWERS], row)) for row in rows]


def minimal_counterexamples(store: Store) -> Iterator[Counterexample]:
    """The refuted problems that contain no other, one of each shape, the smallest first.

    In kind dual a part says nothing about the whole, so there these are the refuted problems of least size.
    """
    refuted = sorted(store.entries(Selection("not_drawable")), key=lambda e: (e.claim, e.vertices, e.edges))
    for claim, entries in groupby(refuted, key=lambda entry: entry.claim):
        finder = _least_in_size if claim.startswith("dual") or WITH in claim else _least_in_containment
        yield from finder(store, list(entries))


def recheck(store: Store, selection: Selection, pool: Pool, timeout: float) -> Iterator[Recheck]:
    """Runs the checker on every selected certificate, and compares the row with what it proves."""
    decided = (entry for entry in store.entries(selection) if entry.answer != "unknown")
    waiting: dict[int, Entry] = {}

    def next_task() -> Task | None:
        if (entry := next(decided, None)) is None:
            return None
        waiting[entry.id] = entry
        problem, certificate = store.packed(entry.id)
        return Task(entry.id, problem, timeout, certificate)

    for task, outcome in dispatch(pool, lambda tasks: Batch(check_certificate, tasks, 0.0), next_task):
        yield _compared(store, waiting.pop(task.id), task, outcome)


def _compared(store: Store, entry: Entry, task: Task, outcome: Outcome) -> Recheck:
    if outcome.answer == "unknown":
        return Recheck(entry, "inconclusive" if outcome.trouble else "rejected", outcome.note)
    if outcome.answer != entry.answer:
        return Recheck(
            entry, "rejected", f"stored as {entry.answer}, but the certificate proves the opposite"
        )
    problem = unpack(task.problem)
    stored = (store.key(entry.id), entry.claim, entry.vertices, entry.edges)
    if stored != (problem_key(problem), claim_of(problem), *size_of(problem)):
        return Recheck(entry, "rejected", "its key, claim or size is not that of its problem")
    return Recheck(entry, "verified")


def _least_in_containment(store: Store, refuted: list[Entry]) -> list[Counterexample]:
    minimal: list[tuple[Entry, ColouredGraph]] = []
    for entry in refuted:
        shape = _shape(store, entry)
        if not any(_contains(shape, smaller) for _, smaller in minimal):
            minimal.append((entry, shape))
    undecided = [0] * len(minimal)
    for entry in store.entries(Selection("unknown", (0, minimal[-1][0].vertices))):
        part = _shape(store, entry)
        for index, (_, shape) in enumerate(minimal):
            undecided[index] += _contains(shape, part)
    return [Counterexample(entry, count) for (entry, _), count in zip(minimal, undecided)]


def _least_in_size(store: Store, refuted: list[Entry]) -> list[Counterexample]:
    first = refuted[0]
    least = (first.vertices, first.edges)
    undecided = sum(
        entry.claim == first.claim and (entry.vertices, entry.edges) < least
        for entry in store.entries(Selection("unknown", (0, first.vertices)))
    )
    return [Counterexample(entry, undecided) for entry in refuted if (entry.vertices, entry.edges) == least]


def _contains(whole: ColouredGraph, part: ColouredGraph) -> bool:
    return may_contain(whole, part) and embed(part, whole, MOST_STEPS)[0] is not None


def _shape(store: Store, entry: Entry) -> ColouredGraph:
    try:
        return shape_of(unpack(store.packed(entry.id)[0]))
    except InputError as error:
        raise InputError(f"problem {entry.id} of the store: {error}") from None
