"""`census`, and the store that it returns."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, closing, nullcontext
from dataclasses import dataclass, field
from functools import cached_property
from numbers import Integral
from typing import Any, Unpack

from raccert.api.arguments import positive_number
from raccert.api.conditions import Conditions, read_conditions
from raccert.api.inputs import Limits, is_path
from raccert.census.known import Known
from raccert.census.packing import unpack
from raccert.census.progress import Progress
from raccert.census.reports import minimal_counterexamples
from raccert.census.run import MOST_WORKERS, Settings, open_pool, run_census
from raccert.census.sources import Source, file_source, iterable_source, self_contained_source
from raccert.census.store import ANSWERS, Entry, Selection, Store, Time, open_store, temporary_store
from raccert.errors import InputError
from raccert.formats import Reading
from raccert.model import KINDS, Document
from raccert.model.files import PathLike
from raccert.numbers import describe_value

_PAGE = 200
_LARGEST = 2**62  # SQLite's integers end soon after


def census(
    problems: Iterable[Any] | PathLike | None = None,
    store: PathLike | None = None,
    *,
    kind: str | None = None,
    bends: int | None = None,
    right_angles: bool | None = None,
    fixed_edges: bool = False,
    outer_vertex: bool = False,
    timeout: float = Settings.timeout,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: bool = False,
    format: str | None = None,
    self_contained: bool = False,
    known: PathLike | None = None,
    **conditions: Unpack[Conditions],
) -> Census:
    """Decides every problem of a file or an iterable, with the limits, `conditions` and `known` of `solve`.

    An item is a networkx graph, a problem, a path, or a tuple with the graphs of one problem. The results go
    to the file `store`, where a second call goes on; without one they last as long as what is returned.
    With no `problems`, the store's unknown ones are tried again. `timeout` is for each problem, and 0 allows
    no search. A bad item is reported on standard error and in `errors`, and the others go on.

    >>> import networkx as nx
    >>> found = census(map(nx.complete_graph, range(3, 7)), kind="planar", workers=1)
    >>> len(found), found.count("drawable"), [entry.vertices for entry in found.minimal()]
    (4, 2, [5])
    """
    if kind is not None and kind not in KINDS:
        raise InputError(f"kind: expected one of {', '.join(KINDS)}, found {describe_value(kind)}")
    bends = None if bends is None else _integer(bends, "bends")
    workers = None if workers is None else _integer(workers, "workers", 1, MOST_WORKERS)
    seconds = 0.0 if timeout == 0 else positive_number(timeout, "timeout")
    settings = Settings(seconds, known=None if known is None else Known(_path(known)))
    limits = Limits(
        kind, bends, right_angles, fixed_edges, outer_vertex, conditions=read_conditions(conditions)
    )
    if problems is None and store is None:
        raise InputError("expected problems, or a store whose unknown problems are to be tried again")
    if problems is None and (limits != Limits() or self_contained):
        raise InputError("stored problems keep their kind and limits; to ask anew, pass the problems")
    sources = (
        [] if problems is None else [_source(problems, limits, Reading.of(None, format, None, None, False))]
    )
    sources = list(map(self_contained_source, sources)) if self_contained else sources
    kept = temporary_store() if store is None else os.path.abspath(_path(store))
    with (
        closing(open_pool(workers, scheduler)) as pool,
        _opened(kept, create=bool(sources), write=True) as opened,
        closing(Progress(quiet=not progress)) as shown,
    ):
        run_census(opened, sources, pool, settings, shown)
    return Census(kept)


@dataclass(frozen=True)
class CensusEntry:
    """One problem of a store. `check`, `show` and `save` take it as they take a `Result`."""

    id: int
    answer: str
    claim: str
    vertices: int
    edges: int
    method: str | None
    seconds: float  # the time limit of its longest search
    reason: str | None  # why it is unknown
    source: str
    line: int | None  # of a file, or the place in an iterable, from 1
    _packed: tuple[bytes, bytes | None] = field(repr=False)

    @cached_property
    def problem(self) -> Document:
        return unpack(self._packed[0])

    @cached_property
    def certificate(self) -> Document | None:
        problem, certificate = self._packed
        return None if certificate is None else unpack(certificate, problem)


class Census:
    """A store, which can be counted, iterated and queried. It reports what the file says, and checks nothing.

    `Census(path)` opens one that is there already. It holds no file open, and sees a running census's results.

    >>> import networkx as nx
    >>> found = census([nx.path_graph(3), nx.complete_graph(7)], workers=1)
    >>> [(entry.vertices, entry.method) for entry in found.select("not_drawable", edges=(20, 30))]
    [(7, 'counting')]
    """

    def __init__(self, store: PathLike | Store) -> None:
        self._store = store if isinstance(store, Store) else os.path.abspath(_path(store))
        with _opened(self._store):
            pass

    def __len__(self) -> int:
        return self.count()

    def __iter__(self) -> Iterator[CensusEntry]:
        return self.select()

    def __repr__(self) -> str:
        return "<Census: {}>".format(", ".join(f"{number:,} {word}" for word, number in self.totals.items()))

    @property
    def totals(self) -> dict[str, int]:
        """`total`, `drawable`, `not_drawable` and `unknown`."""
        with _opened(self._store) as store:
            return store.totals()

    @property
    def times(self) -> list[Time]:
        """Where the workers' time went: `step`, `method`, `runs` and `seconds`, the longest first."""
        with _opened(self._store) as store:
            return store.times()

    @property
    def errors(self) -> list[str]:
        """What was wrong with each bad line or item."""
        with _opened(self._store) as store:
            return [error for _, _, error in store.bad_lines()]

    def count(self, answer: str | None = None, **query: Any) -> int:
        """How many entries `select` gives."""
        with _opened(self._store) as store:
            return store.totals(_selection(answer, **query))["total"]

    def select(self, answer: str | None = None, **query: Any) -> Iterator[CensusEntry]:
        """The entries with that `answer`, `method`, `vertices` and `edges`; a size may be (least, most)."""
        return self._pages(_selection(answer, **query))

    def minimal(self) -> list[CensusEntry]:
        """The refuted problems that contain no other refuted one, the smallest first."""
        with _opened(self._store) as store:
            return [_entry(store, entry) for entry, _ in minimal_counterexamples(store)]

    def _pages(self, selection: Selection) -> Iterator[CensusEntry]:
        last = 0
        while True:
            with _opened(self._store) as store:
                store.db.execute("SAVEPOINT page")  # an entry and its certificate from the same moment
                page = [_entry(store, entry) for entry in store.page(selection, last, _PAGE)]
                store.db.execute("RELEASE page")
            if not page:
                return
            yield from page
            last = page[-1].id


def _opened(store: str | Store, **how: bool) -> AbstractContextManager[Store]:
    return nullcontext(store) if isinstance(store, Store) else open_store(store, **how)


def _entry(store: Store, entry: Entry) -> CensusEntry:
    return CensusEntry(*entry, store.packed(entry.id))


def _source(problems: Any, limits: Limits, reading: Reading) -> Source:
    if is_path(problems):
        return file_source(os.fspath(problems), limits, reading)
    if (
        isinstance(problems, Document | Mapping)
        or hasattr(problems, "nodes")
        or not isinstance(problems, Iterable)
    ):
        raise InputError(
            f"expected a path, or an iterable of graphs or problems, found one {type(problems).__name__}"
        )
    return iterable_source(problems, limits, reading)


def _selection(
    answer: str | None, *, method: str | None = None, vertices: Any = None, edges: Any = None
) -> Selection:
    if answer is not None and answer not in ANSWERS:
        raise InputError(f"answer: expected one of {', '.join(ANSWERS)}, found {describe_value(answer)}")
    return Selection(answer, _range(vertices, "vertices"), edges=_range(edges, "edges"), method=method)


def _range(size: Any, name: str) -> tuple[int, int] | None:
    if size is None:
        return None
    least, most = size if isinstance(size, tuple | list) and len(size) == 2 else (size, size)
    return _integer(least, name), _integer(most, name)


def _integer(value: Any, name: str, least: int = 0, most: int = _LARGEST) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not least <= int(value) <= most:
        span = "up" if most == _LARGEST else f"to {most}"
        raise InputError(f"{name}: expected an integer from {least} {span}, found {describe_value(value)}")
    return int(value)


def _path(store: Any) -> PathLike:
    if not is_path(store):
        raise InputError(f"store: expected a path, found a {type(store).__name__}")
    return store
