"""Finds a drawing of any small connected planar graph with its dual."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import chain, islice

from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.checkers.reference import curves_of
from raccert.checkers.refutations.dual.faces import Faces, core, possible_outer_faces, restricted
from raccert.checkers.refutations.dual.obstructions import drawn_faces, find_obstruction
from raccert.constructions.base import Options
from raccert.constructions.dual import certificate, draw_outerplanar, face_names, plane_of
from raccert.errors import NotApplicable, TooHardError
from raccert.graphs.connectivity import repeated_vertex
from raccert.graphs.planarity import is_planar
from raccert.graphs.plane import OUTER, Plane, from_faces
from raccert.model import Document, Edge, Graph, Point
from raccert.solvers.attempt import Finding
from raccert.solvers.dual.bent import Bent, through_crossings, with_outer_rays
from raccert.solvers.dual.cases import MOST_VERTICES, ear_order, is_drawable, open_cases
from raccert.solvers.dual.fixed import rational_primal, refuting_steps, right_angled_centres
from raccert.solvers.dual.straight import draw_straight

Candidates = Iterator[tuple[str, Document]]

TIGHTENINGS = 10  # of a drawing with bends
MOST_BENT_EDGES = 100  # an exact dense system has ten unknowns for each


def find_drawing(problem: Document, budget: Budget) -> Finding | None:
    try:
        if problem.kind != "dual" or find_obstruction(problem) or not is_planar(problem.graphs[0]):
            return None
        candidates = _around_fixed if problem.has_fixed_primal else _with_free_primal
        for method, drawing in candidates(problem, budget):
            if verify(drawing, problem=problem):
                return Finding(method, drawing)
            if not budget.remaining:
                break
    except (TooHardError, NotApplicable):  # the second: `faces` that are no embedding, with bends allowed
        pass
    return None


def _with_free_primal(problem: Document, budget: Budget) -> Candidates:
    primal, limit = problem.graphs[0], problem.bend_limit(0)
    if not core(primal):
        weak = replace(problem, outer_vertex=False)
        points = draw_outerplanar(weak, Options()).points if primal.vertices else {}
        yield "dual-outerplanar", _without_bounded_faces(problem, points or {})
        return
    may_bend_freely = limit is None or limit >= (2 if problem.right_angles else 1)
    if not (problem.outer_vertex and may_bend_freely):
        try:
            yield from _straight_inside(problem, budget.share(0.5) if may_bend_freely else budget)
        except TooHardError:
            if not may_bend_freely:
                raise
    if may_bend_freely and len(primal.pairs()) <= MOST_BENT_EDGES:
        plane = plane_of(problem)
        for bent in islice(through_crossings(plane, problem.outer_vertex, problem.right_angles), TIGHTENINGS):
            yield "dual-bends", _bent_certificate(problem, plane, bent)


def _straight_inside(problem: Document, budget: Budget) -> Candidates:
    """The first embedding whose weak dual can be straight, with one bend for each outer dual edge."""
    plane = next(_drawable_planes(problem, budget), None)
    if plane is None or plane.size > MOST_VERTICES:
        return
    points, centres = draw_straight(plane, problem.right_angles)
    if not problem.outer_vertex:
        method = "dual-circles" if problem.right_angles else "dual-barycentres"
        yield method, certificate(problem, plane, points, centres, right_angles=problem.right_angles)
    elif repeated_vertex(plane.faces[:1]) is None:
        for bent in islice(with_outer_rays(plane, points, centres), TIGHTENINGS):
            yield "dual-bends", _bent_certificate(problem, plane, bent)


def _drawable_planes(problem: Document, budget: Budget) -> Iterator[Plane]:
    primal = problem.graphs[0]
    neighbours, first = core(primal), plane_of(problem)
    faces = restricted((tuple(primal.vertices[v] for v in walk) for walk in first.faces), neighbours)
    if OUTER in possible_outer_faces(faces) and is_drawable(problem, faces):
        if problem.faces is not None:
            yield first
            return
        cases: Iterator[Faces] = iter([faces])
    elif problem.faces is None:
        cases = (c for c in open_cases(problem, ear_order(neighbours), budget) if is_drawable(problem, c))
    else:
        return
    for case in cases:
        yield from_faces(primal, _with_trees(primal, case, outside=not problem.outer_vertex))


def _with_trees(primal: Graph, faces: Faces, outside: bool) -> list[list[str]]:
    """The faces of a core with the pendant trees put back, in the outer face if possible or if necessary."""
    placed = {v for walk in faces for v in walk}
    waiting: dict[str, list[str]] = {v: [] for v in primal.vertices}
    for u, v in primal.pairs():
        waiting[u].append(v)
        waiting[v].append(u)
    walks: list[list[str]] = [[] for _ in faces]
    for f in range(len(faces))[:: 1 if outside else -1]:
        for root in faces[f]:
            path = [root]
            while path:
                walks[f].append(path[-1])
                children = waiting[path[-1]]
                while children and children[-1] in placed:
                    children.pop()
                if children:
                    path.append(children.pop())
                    placed.add(path[-1])
                else:
                    path.pop()
    return walks


def _bent_certificate(problem: Document, plane: Plane, bent: Bent) -> Document:
    drawing = certificate(
        problem, plane, bent.points, bent.centres, bent.dual_bends, right_angles=problem.right_angles
    )
    primal, dual = drawing.graphs
    index = {name: i for i, name in enumerate(primal.vertices)}
    ends = [(u, v, min(index[u], index[v]), max(index[u], index[v])) for u, v, _ in primal.edges]
    edges = tuple(Edge(u, v, bent.primal_bends.get((i, j), ())) for u, v, i, j in ends)
    limit = max(1, dual.max_bends or 0)
    return replace(drawing, graphs=(replace(primal, edges=edges, max_bends=limit), dual))


def _without_bounded_faces(problem: Document, points: Mapping[str, Point]) -> Document:
    names = face_names(points, int(problem.outer_vertex))
    beside = max(
        chain([0], (x for x, _ in points.values()), (b[0] for e in problem.graphs[0].edges for b in e.bends))
    )
    graphs = problem.graphs[0], Graph((), tuple(names), "dual")
    return replace(
        problem, graphs=graphs, points={**points, **dict.fromkeys(names, (beside + 1, 0))}, meta=None
    )


def _around_fixed(problem: Document, budget: Budget) -> Candidates:
    """Only straight duals are tried."""
    points, faces = problem.points or {}, drawn_faces(problem)
    if len(faces) == 1:
        yield "dual-linear", _without_bounded_faces(problem, points)
        return
    if problem.outer_vertex or any(bends for _, _, bends in curves_of(problem.graphs, points)):
        return
    primal, names = rational_primal(problem), problem.graphs[0].vertices
    index = {name: i for i, name in enumerate(names)}
    plane = Plane(len(names), [[index[v] for v in walk] for walk in faces])

    def drawing(centres: dict[int, Point], right_angles: bool) -> Document:
        return certificate(problem, plane, [points[v] for v in names], centres, right_angles=right_angles)

    if (centres := right_angled_centres(primal, budget)) is not None:
        yield "dual-linear", drawing(centres, True)
    straight = replace(problem, graphs=(replace(problem.graphs[0], max_bends=0),))
    if not problem.right_angles and not find_obstruction(straight) and not refuting_steps(straight, budget):
        from raccert.solvers.dual.sampling import Sampler

        sampler = Sampler(primal, budget.seed)
        while (centres := sampler.settle(budget)) is not None:
            yield "dual-sampling", drawing(centres, False)
