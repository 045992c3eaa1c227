"""Whether a certificate answers a given problem."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from raccert.checkers.claims import size_text
from raccert.checkers.embedding import canonical_faces
from raccert.checkers.reference import curves_of
from raccert.checkers.witnesses import edge_name, vertex_name
from raccert.model import Document, Graph
from raccert.model.conditions import CONDITIONS, CrossingRules, conditions_of, starting_at, stated
from raccert.numbers import describe_value, format_point


def mismatches(certificate: Document, problem: Document) -> Iterator[str]:
    """Why the certificate is about another question. A drawing must also pass with `with_limits_of`."""
    if certificate.kind != problem.kind:
        yield f"the certificate is of kind {certificate.kind}, and the problem of kind {problem.kind}"
        return
    graphs = certificate.graphs[:1] if certificate.kind == "dual" else certificate.graphs
    if len(graphs) != len(problem.graphs):
        yield f"the certificate has {len(graphs)} graphs, and the problem has {len(problem.graphs)}"
        return
    for index, (own, asked) in enumerate(zip(graphs, problem.graphs)):
        for difference in _graph_differences(certificate, own, asked):
            yield f"graphs[{index}]: {difference}"
    if (
        certificate.faces
        and problem.faces
        and canonical_faces(certificate.faces) != canonical_faces(problem.faces)
    ):
        yield "the certificate and the problem have different faces"
    if certificate.is_drawing:
        if certificate.outer_vertex != problem.outer_vertex:
            yield "the certificate and the problem differ in outer_vertex"
        if problem.has_fixed_primal and not _same_primal(certificate, problem):
            yield "the primal is not where the problem fixes it"
    else:
        for assumption in _extra_assumptions(certificate, problem):
            yield f"the refutation assumes {assumption}, and the problem does not"


def _graph_differences(certificate: Document, own: Graph, asked: Graph) -> Iterator[str]:
    own_vertices, own_pairs = set(own.vertices), set(own.pairs())
    for name in sorted(own_vertices.symmetric_difference(asked.vertices)):
        yield f"only the {'certificate' if name in own_vertices else 'problem'} has vertex {vertex_name(name)}"
    for pair in sorted(own_pairs.symmetric_difference(asked.pairs())):
        yield f"only the {'certificate' if pair in own_pairs else 'problem'} has edge {edge_name((*pair, ()))}"
    points = own.points or certificate.points
    if len(own_pairs) < len(own.edges) and points:
        drawn = Counter(curve[:2] for curve in curves_of([own], points))
        listed = Counter((min(u, v), max(u, v)) for u, v, _ in asked.edges)
        for pair in sorted(drawn - listed):
            if listed[pair]:
                yield f"edge {edge_name((*pair, ()))} is drawn more often than the problem lists it"


def _same_primal(first: Document, second: Document) -> bool:
    here, there = first.points or {}, second.points or {}
    if any(here.get(name) != point for name, point in there.items()):
        return False
    return curves_of(first.graphs[:1], here) == curves_of(second.graphs[:1], there)


def _extra_assumptions(refutation: Document, problem: Document) -> Iterator[str]:
    for index in range(len(problem.graphs)):
        assumed, asked = refutation.bend_limit(index), problem.bend_limit(index)
        if tighter(assumed, asked) != asked:
            yield f"at most {describe_value(assumed)} bends in graphs[{index}]"
        straight = asked == 0
        assumed, asked = refutation.graphs[index].max_bent_edges, problem.graphs[index].max_bent_edges
        if not straight and tighter(assumed, asked) != asked:
            yield f"at most {describe_value(assumed)} bent edges in graphs[{index}]"
    if refutation.grid and tighter_grid(refutation.grid, problem.grid) != problem.grid:
        yield f"a grid of {size_text(refutation.grid)}"
    for flag in ("right_angles", "fixed_edges", "outer_vertex"):
        if getattr(refutation, flag) and not getattr(problem, flag):
            yield flag
    if refutation.faces is not None and problem.faces is None:
        yield "given faces"
    if refutation.has_fixed_primal and not (problem.has_fixed_primal and _same_primal(refutation, problem)):
        yield "this drawing of the primal"
    yield from _extra_placings(refutation, problem)
    yield from _extra_crossing_rules(CrossingRules(refutation), CrossingRules(problem))


def _extra_placings(refutation: Document, problem: Document) -> Iterator[str]:
    pins, rotation, hull = problem.pins or {}, problem.rotation or {}, set(problem.hull or ())
    for name, point in (refutation.pins or {}).items():
        if pins.get(name) != point:
            yield f"that vertex {vertex_name(name)} is at {format_point(point)}"
    for name, order in (refutation.rotation or {}).items():
        asked = list(filter(set(order).__contains__, rotation.get(name, ())))
        if len(order) > 2 and (len(asked) < len(order) or starting_at(order[0], asked) != list(order)):
            yield f"this rotation at vertex {vertex_name(name)}"
    for name in refutation.hull or ():
        if name not in hull:
            yield f"that vertex {vertex_name(name)} is a corner of the hull"


def _extra_crossing_rules(assumed: CrossingRules, asked: CrossingRules) -> Iterator[str]:
    for one, other in sorted(assumed.required - asked.required):
        yield f"that edges {edge_name((*one, ()))} and {edge_name((*other, ()))} cross"
    # The pairs that the problem lets cross; None for nearly all.
    possible = None if asked.allowed is None else {p for p in asked.allowed if not asked.forbidding(*p)}
    if asked.most == 0 or possible == set():
        return
    if tighter(assumed.most, asked.most) != asked.most:
        yield f"at most {describe_value(assumed.most)} crossings"
    crossable = {edge for edges in possible or () for edge in edges}
    for edge in sorted(assumed.uncrossed - asked.uncrossed):
        if possible is None or edge in crossable:
            yield f"that nothing crosses edge {edge_name((*edge, ()))}"
    if assumed.allowed is not None and (possible is None or not possible <= assumed.allowed):
        yield "that only the pairs of its may_cross and must_cross cross"


def with_limits_of(drawing: Document, problem: Document) -> Document:
    """The drawing, claiming the problem's limits as well as its own.

    Two sets of conditions cannot always be written as one, so the problem's, if it has any, replace the drawing's.
    """
    graphs = list(drawing.graphs)
    for index, asked in enumerate(problem.graphs):
        limit = tighter(graphs[index].max_bends, asked.max_bends)
        bent = tighter(graphs[index].max_bent_edges, asked.max_bent_edges)
        if (limit, bent) != (graphs[index].max_bends, graphs[index].max_bent_edges):
            graphs[index] = replace(graphs[index], max_bends=limit, max_bent_edges=bent)
    return replace(
        drawing,
        graphs=tuple(graphs),
        grid=tighter_grid(drawing.grid, problem.grid),
        right_angles=drawing.right_angles or problem.right_angles,
        fixed_edges=drawing.fixed_edges or problem.fixed_edges,
        faces=drawing.faces or problem.faces,
        **conditions_of(problem if set(stated(problem)) & set(CONDITIONS) else drawing),
    )


def tighter(first: int | None, second: int | None) -> int | None:
    return second if first is None else first if second is None else min(first, second)


def tighter_grid(first: tuple[int, int] | None, second: tuple[int, int] | None) -> tuple[int, int] | None:
    if first and second:
        return min(first[0], second[0]), min(first[1], second[1])
    return first or second
