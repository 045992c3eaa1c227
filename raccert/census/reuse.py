"""Answers that carry over: a part of a drawing is a drawing, and a refuted part refutes the whole.

Neither holds for kind dual, where removing an edge merges two faces, nor under conditions that name vertices
or edges, which an embedding of graphs ignores. Whatever is made here is a certificate of its own, and goes
through the checker like any other.
"""

from __future__ import annotations

import json
from collections import deque
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from raccert.census.packing import named_conditions, shape_of, unpack
from raccert.census.store import Store
from raccert.census.tasks import Donor
from raccert.errors import InputError
from raccert.graphs.isomorphism import embed, may_contain
from raccert.model import Document, Edge, Graph, Point
from raccert.solvers.lifting import lift

METHODS = {"drawable": "drawn-supergraph", "not_drawable": "refuted-subgraph"}
MOST_VERTICES = 64
MOST_DONORS = 500  # of each answer


def can_reuse(problem: Document) -> bool:
    return problem.kind != "dual" and len(problem.vertices) <= MOST_VERTICES and not named_conditions(problem)


class Library:
    """The decided problems that others are compared with: a bounded number, the likeliest to help first."""

    def __init__(self, store: Store, claims: Sequence[str]) -> None:
        self._donors: dict[str, deque[Donor]] = {answer: deque(maxlen=MOST_DONORS) for answer in METHODS}
        for answer, order in (("drawable", "edges - vertices DESC"), ("not_drawable", "vertices, edges")):
            # A reused answer adds nothing to its donor's, and one that took a search is worth most.
            query = f"""SELECT id, problem FROM problems JOIN results USING (id)
                        WHERE answer = ? AND method != ? AND claim IN (SELECT value FROM json_each(?))
                            AND vertices <= {MOST_VERTICES}
                        ORDER BY seconds = 0, {order} LIMIT {MOST_DONORS}"""
            rows = store.db.execute(query, (answer, METHODS[answer], json.dumps(claims))).fetchall()
            for id, packed in reversed(rows):
                self.add(id, answer, packed)

    def add(self, id: int, answer: str, packed_problem: bytes) -> None:
        try:
            problem = unpack(packed_problem)
        except InputError:
            return  # a damaged row is for `store verify` to report
        if can_reuse(problem):
            self._donors[answer].appendleft(Donor(id, answer, shape_of(problem)))

    def donors(self) -> tuple[Donor, ...]:
        """Small refutations come first, because their proofs are short."""
        refuted = sorted(self._donors["not_drawable"], key=lambda donor: len(donor.shape.layers[0]))
        return (*refuted, *self._donors["drawable"])


def find_donor(problem: Document, donors: Iterable[Donor], steps: int) -> Donor | None:
    shape, per_donor = shape_of(problem), steps // 4
    for donor in donors:
        part, whole = (shape, donor.shape) if donor.answer == "drawable" else (donor.shape, shape)
        if may_contain(whole, part):
            image, used = embed(part, whole, per_donor)
            if image is not None:
                return donor
            if (steps := steps - used) <= 0:
                break
    return None


def carry_over(problem: Document, donor: Document, certificate: Document, steps: int) -> Document | None:
    """A certificate for `problem`, made from that of `donor`."""
    part, whole = (problem, donor) if certificate.is_drawing else (donor, problem)
    image, _ = embed(shape_of(part), shape_of(whole), steps)
    if image is None:
        return None
    names = whole.vertices
    mapping = {name: names[index] for name, index in zip(part.vertices, image)}
    if certificate.is_drawing:
        return _restricted(certificate, problem, mapping)
    return lift(certificate, problem, mapping)


def _restricted(drawing: Document, problem: Document, mapping: Mapping[str, str]) -> Document:
    def positions(points: Mapping[str, Point] | None) -> dict[str, Point] | None:
        return None if points is None else {name: points[host] for name, host in mapping.items()}

    def part(graph: Graph, drawn: Graph) -> Graph:
        routes = {(u, v): bends for u, v, bends in drawn.edges}
        routes |= {(v, u): bends[::-1] for (u, v), bends in routes.items()}
        edges = tuple(Edge(u, v, routes[mapping[u], mapping[v]]) for u, v in graph.pairs())
        return replace(graph, edges=edges, points=positions(drawn.points))

    graphs = tuple(map(part, problem.graphs, drawing.graphs))
    return replace(problem, graphs=graphs, points=positions(drawing.points))
