"""Turns what users pass (paths, documents, dicts, networkx graphs) into documents."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, islice
from typing import Any, NamedTuple

from raccert.api.conditions import read_conditions, with_conditions
from raccert.api.reporting import Tell, reported, unused_geometry
from raccert.errors import InputError
from raccert.formats import AS_FOUND, Reading, Record, read, read_records
from raccert.formats.networkx_graphs import from_networkx, is_graph, plain_graph
from raccert.model import Document
from raccert.model.certificate import from_json
from raccert.model.conditions import CONDITIONS
from raccert.model.coordinates import for_computing
from raccert.model.validation import validate
from raccert.numbers import Allowance, describe_value


class Limits(NamedTuple):
    """What the caller asks for. A problem keeps its own limits, and these can only add to them."""

    kind: str | None = None
    bends: int | None = None
    right_angles: bool | None = None
    fixed_edges: bool = False
    outer_vertex: bool = False
    # For plain graphs, which state nothing themselves: what to assume where the above are None.
    default_kind: str | None = None
    default_right_angles: bool = True
    conditions: Mapping[str, Any] = {}  # the keywords of `api.conditions.Conditions`

    @property
    def keep_points(self) -> bool:
        return bool(self.conditions.get("keep_points"))


def is_path(source: object) -> bool:
    return isinstance(source, str | os.PathLike)


def document_from(source: Any, kind: str | None = None, reading: Reading = AS_FOUND) -> Document:
    """One document, with its geometry."""
    return require_kind(record_from(source, kind, reading), kind)


def record_from(
    source: Any, kind: str | None = None, reading: Reading = AS_FOUND, doubts: bool = False
) -> Record:
    if is_path(source):
        return read(source, reading, kind=kind, doubts=doubts)
    graphs = source if isinstance(source, list | tuple) else [source]
    if graphs and all(map(is_graph, graphs)):
        return Record(from_networkx(graphs, kind), "networkx")
    return record_of(source, kind, True)


def require_kind(record: Record, kind: str | None) -> Document:
    document = record.document
    if document is None:
        raise InputError(record.error)
    if kind is not None and document.kind != kind:
        raise InputError(
            f"this is of kind {document.kind}, not {kind}; a raccert document states its own kind"
        )
    return document


def record_of(source: Any, kind: str | None, geometry: bool) -> Record:
    """A source that is already in memory."""
    if hasattr(source, "certificate"):
        if source.certificate is None:
            raise InputError(f"this result has no certificate: {source.reason}")
        source = source.certificate
    if isinstance(source, Document):
        return Record(for_computing(source), "raccert")
    if isinstance(source, Mapping):
        return Record(from_json(dict(source)), "raccert")
    if is_graph(source):
        return Record(plain_graph(source, kind or "rac", geometry, Allowance()), "networkx")
    raise InputError(
        f"expected a path, a Document, a dict or a networkx graph, found a {type(source).__name__}"
    )


def problem_from(
    sources: Sequence[Any],
    kind: str | None = None,
    bends: int | None = None,
    reading: Reading = AS_FOUND,
    **limits: Any,
) -> Document:
    """The one problem that the sources state: a problem, or a graph for each of its graphs."""
    records = list(islice(problems_from(sources, Limits(kind, bends, **limits), reading), 2))
    if len(records) > 1:
        raise InputError(f"{sources[0]}: the file holds several graphs where one is expected")
    return require_kind(records[0], None)


def problems_from(
    sources: Sequence[Any], limits: Limits, reading: Reading = AS_FOUND, tell: Tell | None = None
) -> Iterator[Record]:
    """Like `problem_from`, but a single file may hold many graphs or problems. `tell` hears what was read."""
    if len(sources) == 1 and isinstance(sources[0], list | tuple):
        sources = sources[0]
    if not sources:
        raise InputError("expected a problem, or one or more graphs")
    limits = limits._replace(conditions=read_conditions(limits.conditions))
    unused: dict[str | None, None] = {}

    def told(records: Iterable[Record], name: str = "") -> Iterator[Record]:
        return reported(records, tell, name) if tell else iter(records)

    def combined(records: Sequence[Record]) -> Record:
        whole = _combined(records, limits)
        for record in records if tell else ():
            unused[unused_geometry(record, require_kind(whole, None), limits.keep_points)] = None
        return whole

    if len(sources) > 1 or not is_path(sources[0]):
        each = (told([_one_record(s, reading, limits.keep_points)], s if is_path(s) else "") for s in sources)
        yield combined(list(chain.from_iterable(each)))
    else:
        kind = limits.kind or limits.default_kind
        records = told(read_records(sources[0], reading, kind=kind, geometry=limits.keep_points))
        yield from _problems_of_file(sources[0], records, kind, combined)
    if tell:
        for note in filter(None, unused):
            tell(note)


def _problems_of_file(
    path: Any, records: Iterator[Record], kind: str | None, combined: Callable[[Sequence[Record]], Record]
) -> Iterator[Record]:
    first = next(records)
    # With a kind of several graphs, one figure may hold them all, told apart by colour or layer.
    if kind in ("simultaneous", "matched") and not _is_own(first):
        yield combined([first, *records])
        return
    for record in chain([first], records):
        try:
            yield record if record.error else combined([record])
        except InputError as error:
            line = f"line {record.line}: " if record.line else ""
            yield record._replace(document=None, error=f"{path}: {line}{error}")


def _one_record(source: Any, reading: Reading, geometry: bool) -> Record:
    return read(source, reading, geometry=geometry) if is_path(source) else record_of(source, None, geometry)


def _is_own(record: Record) -> bool:
    return record.format.startswith("raccert")


def _combined(records: Sequence[Record], limits: Limits) -> Record:
    if len(records) == 1 and _is_own(records[0]):
        problem = require_kind(records[0], limits.kind).problem()
        if limits.right_angles is False and problem.right_angles:
            raise InputError("the problem asks for right angles; set its right_angles to false to drop them")
    else:
        documents = [require_kind(record, None).problem() for record in records]
        if len(documents) > 1 and any(map(_is_more_than_a_graph, documents)):
            raise InputError("expected one problem, or several files of one graph each")
        graphs = [graph for document in documents for graph in document.graphs]
        kind = limits.kind or limits.default_kind or ("rac" if len(graphs) == 1 else "simultaneous")
        if kind == "matched":  # an edge list cannot name a vertex without edges
            names = tuple(name for graph in graphs for name in graph.vertices)
            graphs = [replace(graph, vertices=names) for graph in graphs]
        right_angles = limits.default_right_angles if limits.right_angles is None else limits.right_angles
        problem = Document(kind, tuple(graphs), right_angles=right_angles)
    problem = with_conditions(_tightened(_pinned(problem, records, limits), limits), limits.conditions)
    validate(problem)
    assumptions = tuple(note for record in records for note in record.assumptions)
    return records[0]._replace(document=problem, assumptions=assumptions)


def _is_more_than_a_graph(document: Document) -> bool:
    conditions = (getattr(document, key) is not None for key in CONDITIONS if key != "pins")
    return len(document.graphs) > 1 or document.grid is not None or document.kind == "dual" or any(conditions)


def _pinned(problem: Document, records: Sequence[Record], limits: Limits) -> Document:
    """The problem with the pins of all its sources, and with `keep_points` their coordinates too."""
    documents = [require_kind(record, None) for record in records]
    kept = [document.points for document in documents if limits.keep_points]
    if limits.keep_points and not any(kept):
        raise InputError("the points are to be kept, but the input gives no coordinates on one sheet")
    for pins in filter(None, [*(document.pins for document in documents), *kept]):
        problem = with_conditions(problem, {"pins": pins})
    return problem


def _tightened(problem: Document, limits: Limits) -> Document:
    graphs, bends = problem.graphs, limits.bends
    if bends is not None:
        if type(bends) is not int or bends < 0:
            raise InputError(f"bends: expected an integer from 0 up, found {describe_value(bends)}")
        graphs = tuple(
            g if g.max_bends is not None and g.max_bends <= bends else replace(g, max_bends=bends)
            for g in graphs
        )
    return replace(
        problem,
        graphs=graphs,
        right_angles=problem.right_angles or limits.right_angles is True,
        fixed_edges=problem.fixed_edges or limits.fixed_edges,
        outer_vertex=problem.outer_vertex or limits.outer_vertex,
    )
