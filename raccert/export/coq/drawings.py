"""Main.v for a drawing."""

from __future__ import annotations

from collections.abc import Mapping

from raccert.checkers.reference import true_bends
from raccert.errors import InputError
from raccert.export.coq.statement import COMPUTE, Statement, conjunction
from raccert.export.coq.syntax import definition, edge, listed, point, string, tupled, wrapped
from raccert.model import Document, Edge, Point


def main(drawing: Document) -> str:
    if drawing.kind == "matched":
        return _on_two_sheets(drawing)
    points = drawing.points or {}
    bends = any(_bends(each, points) for graph in drawing.graphs for each in graph.edges)
    statement = Statement(drawing, bends)
    if bends:
        lists = [[_curve(each, statement, points) for each in graph.edges] for graph in drawing.graphs]
        graphs = statement.graph_definitions(lists, "(edge * list (Q * Q))")
        drawn = "(map bent edges)" if statement.is_single else "(map (map bent) graphs)"
        curves = "[map bent edges]" if statement.is_single else drawn
    else:
        graphs = statement.graph_definitions(statement.edge_lists())
        drawn, curves = statement.subject, f"(straight_curves {statement.graphs})"
    claims = [
        f"{statement.notion} vertices {drawn} (placed points)",
        *statement.met(curves, "(placed points)"),
    ]
    theorem = "with_bends" if bends else "with_straight_lines"
    proof = [
        f"rewrite Kinds.as_{statement.notion}.",
        f"apply (Drawings.{theorem} _ _ vertices points {statement.graphs} {statement.demands}).",
        COMPUTE,
    ]
    definitions = [*graphs, _table("points", points)]
    return statement.main(
        f"This is a {statement.in_words()}", definitions, conjunction(claims), "Drawings", proof
    )


def _on_two_sheets(drawing: Document) -> str:
    statement = Statement(drawing, False)
    if any(_bends(each, graph.points or {}) for graph in drawing.graphs for each in graph.edges):
        raise InputError("a matched drawing has no bends")
    definitions = statement.graph_definitions(statement.edge_lists())
    claims = [
        "matched_drawing vertices first_edges second_edges (placed first_points) (placed second_points)"
    ]
    for sheet, graph in zip(("first", "second"), drawing.graphs):
        definitions.append(_table(f"{sheet}_points", graph.points or {}))
        claims += statement.met(f"(straight_curves [{sheet}_edges])", f"(placed {sheet}_points)")
    data = f"vertices first_points second_points first_edges second_edges {statement.demands}"
    proof = [f"apply (Drawings.on_two_sheets {data}).", COMPUTE]
    return statement.main(
        f"This is a {statement.in_words()}", definitions, conjunction(claims), "Drawings", proof
    )


def _bends(drawn: Edge, points: Mapping[str, Point]) -> tuple[Point, ...]:
    return true_bends([points[drawn.u], *drawn.bends, points[drawn.v]])


def _curve(drawn: Edge, statement: Statement, points: Mapping[str, Point]) -> str:
    ends, bends = statement.directed(drawn.u, drawn.v), _bends(drawn, points)
    return tupled([edge(ends), listed(map(point, bends if ends[0] == drawn.u else bends[::-1]))])


def _table(name: str, points: Mapping[str, Point]) -> str:
    rows = (tupled([string(vertex), point(at)]) for vertex, at in points.items())
    return definition(name, "list (vertex * (Q * Q))", wrapped(rows))
