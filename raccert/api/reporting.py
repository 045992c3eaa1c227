"""Tells the user what was read, and what of it a command leaves aside."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from raccert.formats import Record
from raccert.model import Document

Tell = Callable[[str], None]
MOST_ASSUMPTIONS = 20


def counted(number: int, one: str, many: str = "") -> str:
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def reported(records: Iterable[Record], tell: Tell, name: str = "") -> Iterator[Record]:
    """The same records. After the last, tells their size, their format and what was assumed."""
    documents = vertices = edges = 0
    formats: dict[str, None] = {}
    assumptions: dict[str, None] = {}
    for record in records:
        if (document := record.document) is not None:
            graphs = document.graphs
            documents += 1
            vertices += len(graphs[0].vertices if len(graphs) == 1 else document.vertices)
            edges += sum(len(graph.edges) for graph in graphs)
            formats["raccert JSON" if record.format == "raccert" else record.format] = None
            if len(assumptions) <= MOST_ASSUMPTIONS:
                assumptions.update(dict.fromkeys(record.assumptions))
        yield record
    if not documents:
        return
    size = f"{counted(vertices, 'vertex', 'vertices')} and {counted(edges, 'edge')}"
    several = f", in {documents:,} graphs or problems" if documents > 1 else ""
    tell(f"read {size} as {' and '.join(formats)}{several}" + (f" from {name}" if name else ""))
    for assumption in assumptions:
        tell(f"assumed: {assumption}")
    if len(assumptions) > MOST_ASSUMPTIONS and documents > 1:
        tell("later graphs may have needed more assumptions")


def unused_geometry(record: Record, problem: Document, keep_points: bool) -> str | None:
    """What to say if the problem leaves out coordinates that the record has."""
    document = record.document
    if document is None or problem.has_fixed_primal or not (record.has_coordinates or document.is_drawing):
        return None
    if keep_points:
        has_bends = any(edge.bends for graph in document.graphs for edge in graph.edges)
        return "the input's bends are ignored; --keep-points keeps only its vertices" if has_bends else None
    if document.points and problem.pins == document.points:
        return None
    if problem.kind in ("dual", "matched"):
        return "the input's coordinates are ignored; --keep-points keeps them, but not for dual or matched"
    return "the input's coordinates are ignored; --keep-points keeps each vertex where it is"
