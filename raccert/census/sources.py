"""Where the problems of a census come from: files, standard input, the built-in families and Python."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from raccert.api.inputs import Limits, problems_from, require_kind
from raccert.api.reporting import Tell
from raccert.api.solving import straight_by_default
from raccert.errors import InputError
from raccert.formats import AS_FOUND, Reading
from raccert.model import Document
from raccert.solvers.attempt import citing_nothing

_SEVERAL_GRAPHS = ("simultaneous", "matched")


class Source(NamedTuple):
    name: str
    problems: Iterable[tuple[int | None, Document | str]]  # each line's problem, or what is wrong with it
    is_repeatable: bool = True  # whether the name stands for the same stream in every run
    in_thread: bool = True  # whether another thread may read it


def file_source(path: str, limits: Limits, reading: Reading = AS_FOUND, tell: Tell | None = None) -> Source:
    if path == "-":
        name = "standard input"
        return Source(name, _lines(path, name, limits, reading, tell), is_repeatable=False)
    if not os.path.exists(path) or os.path.isdir(path):
        raise InputError(f"{path}: no such file; for a built-in family, use --family")
    return Source(path, _lines(path, path, limits, reading, tell), is_repeatable=os.path.isfile(path))


def family_source(name: str, fewest: int, most: int, limits: Limits) -> Source:
    from raccert.census.families import family_problems

    def stated(member: Document) -> Document:
        try:
            (record,) = problems_from([replace(member, kind=limits.kind or member.kind)], limits)
            return straight_by_default(require_kind(record, None))
        except InputError as error:
            raise InputError(f"family {name} does not fit these options: {error}") from None

    members = family_problems(name, fewest, most)
    stated(next(family_problems(name, 0, most)))  # bad options are refused before a store is made
    return Source(f"family {name}", ((None, stated(member)) for member in members))


def iterable_source(items: Iterable[Any], limits: Limits, reading: Reading) -> Source:
    """Each item is what `solve` takes for one problem. The caller's generator runs in the caller's thread."""

    def problems() -> Iterator[tuple[int | None, Document | str]]:
        for place, item in enumerate(items, 1):
            try:
                for record in problems_from([item], limits, reading):
                    yield place, record.error or straight_by_default(require_kind(record, None))
            except InputError as error:
                yield place, f"item {place}: {error}"

    return Source("Python", problems(), is_repeatable=False, in_thread=False)


def self_contained_source(source: Source) -> Source:
    """The same problems, for refutations that cite no theorem. A store takes them for other problems."""
    problems = ((line, p if isinstance(p, str) else citing_nothing(p)) for line, p in source.problems)
    return source._replace(problems=problems)


def _lines(
    path: str, name: str, limits: Limits, reading: Reading, tell: Tell | None
) -> Iterator[tuple[int | None, Document | str]]:
    # For these kinds `solve` joins all graphs of a file into one problem. Here each line stands alone.
    wanted = limits.kind if limits.kind in _SEVERAL_GRAPHS else None
    try:
        for record in problems_from([path], limits._replace(kind=None) if wanted else limits, reading, tell):
            if record.document is None:
                yield record.line, record.error or "unreadable"
            elif wanted and record.document.kind != wanted:
                cause = (
                    f"expected a problem of kind {wanted} in JSON Lines, found kind {record.document.kind}"
                )
                yield record.line, f"{name}: line {record.line or 1}: {cause}"
            else:
                yield record.line, straight_by_default(record.document)
    except InputError as error:
        yield None, str(error)
