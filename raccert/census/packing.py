"""How a store identifies a problem, and how it keeps problems and certificates small.

Everything here is part of the store's format: a change needs a new schema version.
"""

from __future__ import annotations

import hashlib
import json
import zlib
from collections.abc import Sequence
from typing import Any

from raccert.errors import InputError
from raccert.graphs.isomorphism import ColouredGraph
from raccert.model import Document, Graph, Point
from raccert.model.certificate import dumps, loads
from raccert.model.conditions import edge_pairs, pair, starting_at, stated
from raccert.numbers import format_number
from raccert.solvers.attempt import may_cite

WITH = "with "  # in a claim, before the conditions that name vertices or edges
LONGEST_TEXT = 1 << 30  # bytes that one packed document may unfold to

# Deflate's preset dictionary. A certificate's dictionary is this and its problem, whose edges it repeats.
_COMMON_TEXT = (
    b'"refutation": {"rule": "fixed_edges": true, "matched", "dual", "simultaneous", "vertices": ["]]}, '
    b'{"name": "matching", "max_bends": 0, "grid": [], "meta": {"method": "cubic-colourable"}, "graphs"'
    b']]}], "points": {"0": [{"raccert": 1, "kind": "rac", "graphs": [{"max_bends": 0, "edges": [["0", "1"], '
    b'["2", "3"], ["4", "5"], ["6", "7"], ["8", "9"], ["10", "11"], ["12", "13"], ["14", "15"], ["'
)


def problem_key(problem: Document) -> bytes:
    """Equal for problems that differ only in the order of edges and vertices, labels of graphs, or hints."""
    parts: list[Any] = [claim_of(problem), [_graph_key(graph) for graph in problem.graphs]]
    if problem.faces is not None:
        walks = [_walk_key(face) for face in problem.faces]
        parts.append([walks[:1], sorted(walks[1:])])
    if problem.points is not None:
        parts.append(sorted((name, _point_key(point)) for name, point in problem.points.items()))
    if named := named_conditions(problem):
        parts.append([_condition_key(problem, key) for key in named])
    return hashlib.blake2b(json.dumps(parts).encode(), digest_size=16).digest()


def claim_of(problem: Document) -> str:
    """The kind and the limits, such as "simultaneous, bends 1+0, fixed edges"."""
    limits = [problem.bend_limit(index) for index in range(len(problem.graphs))]
    words = [problem.kind, "bends " + "+".join("any" if limit is None else str(limit) for limit in limits)]
    if problem.grid is not None:
        words.append("grid {}x{}".format(*problem.grid))
    if problem.max_crossings is not None:
        words.append(f"crossings {format_number(problem.max_crossings)}")
    bent = [graph.max_bent_edges for graph in problem.graphs]
    if set(bent) != {None}:
        words.append(
            "bent edges " + "+".join("any" if most is None else format_number(most) for most in bent)
        )
    flags = {
        "any angles": not problem.right_angles,
        "fixed edges": problem.fixed_edges,
        "outer vertex": problem.outer_vertex,
        "self-contained": not may_cite(problem),
        f"{WITH}{' and '.join(named_conditions(problem))}": bool(named_conditions(problem)),
    }
    return ", ".join(words + [flag for flag, is_set in flags.items() if is_set])


def named_conditions(problem: Document) -> list[str]:
    """The keys of those that name vertices or edges. The claim lists only these keys, not what they say."""
    return [key for key in stated(problem) if not key.startswith("max_")]


def size_of(problem: Document) -> tuple[int, int]:
    """The number of vertices, and of edges summed over the graphs."""
    return len(problem.vertices), sum(len(graph.pairs()) for graph in problem.graphs)


def pack(document: Document, packed_problem: bytes | None = None) -> bytes:
    """A problem, or with its packed problem a certificate, as raw deflate."""
    text = dumps(document, one_line=True)
    # Setting up deflate's full tables costs more than compressing a short text.
    memory = 4 if len(text) < 4096 else 8
    packer = zlib.compressobj(wbits=-15, memLevel=memory, zdict=_dictionary(packed_problem))
    return packer.compress(text.encode()) + packer.flush()


def unpack(data: bytes, packed_problem: bytes | None = None) -> Document:
    return loads(_unpack_text(data, packed_problem))


def _unpack_text(data: bytes, packed_problem: bytes | None = None) -> str:
    try:
        unpacker = zlib.decompressobj(wbits=-15, zdict=_dictionary(packed_problem))
        text = unpacker.decompress(data, LONGEST_TEXT).decode()
    except (zlib.error, UnicodeError, TypeError) as error:
        raise InputError(f"the stored data is damaged ({error})") from None
    if not unpacker.eof:
        raise InputError("the stored data is cut short, or unfolds to more than 1 GiB")
    return text


def _dictionary(packed_problem: bytes | None) -> bytes:
    return _COMMON_TEXT if packed_problem is None else _COMMON_TEXT + _unpack_text(packed_problem).encode()


def _condition_key(problem: Document, key: str) -> list[Any]:
    value = getattr(problem, key)
    if key == "pins":
        return sorted((name, _point_key(point)) for name, point in value.items())
    if key == "rotation":
        return sorted((name, starting_at(min(order), order)) for name, order in value.items() if order)
    if key == "hull":
        return sorted(set(value))
    return sorted({pair(*edge) for edge in value} if key == "uncrossed" else edge_pairs(value))


def _graph_key(graph: Graph) -> list[Any]:
    routes = [
        (u, v, *map(_point_key, bends)) if u < v else (v, u, *map(_point_key, reversed(bends)))
        for u, v, bends in graph.edges
    ]
    return [sorted(graph.vertices), sorted(routes)]


def _point_key(point: Point) -> str:
    return " ".join(map(format_number, point))


def _walk_key(walk: Sequence[str]) -> Sequence[str]:
    """A closed walk means the same from any start and in either direction."""
    first = min(walk, default=None)
    readings = [way[i:] + way[:i] for way in (list(walk), list(walk)[::-1]) for i in _places(way, first)]
    return min(readings, default=[])


def _places(walk: Sequence[str], vertex: str | None) -> list[int]:
    return [index for index, name in enumerate(walk) if name == vertex]


def shape_of(problem: Document) -> ColouredGraph:
    """The problem without its names, coloured so that it is found only in problems with the same claim."""
    return ColouredGraph.of_problem(problem, claim_of(problem))
