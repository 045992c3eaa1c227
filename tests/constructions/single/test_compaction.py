from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given

import raccert
from raccert.checkers import verify
from raccert.constructions.compaction import compact
from raccert.model import Document, Graph
from raccert.numbers import exact
from tests.constructions.single.graphs import bounded_degree, drawn


def is_valid(document):
    return verify(document).verified


def area(document):
    columns, rows = verify(document).grid
    return columns * rows


@pytest.mark.parametrize(
    ("graph", "name", "saving"),
    [
        (nx.petersen_graph(), "cubic-oddness-two", 1.2),
        (nx.complete_graph(5), "degree-four", 1.2),
        (nx.complete_graph(8), "degree-seven", 4),
    ],
)
def test_drawings_shrink_and_claim_their_exact_grid(graph, name, saving):
    drawing = drawn(graph, name)
    smaller = compact(drawing, is_valid)
    assert verify(smaller, problem=drawing.problem()).verified
    assert smaller.grid == verify(smaller).grid
    assert area(smaller) * saving <= area(drawing)


@given(bounded_degree(6, 6))
def test_compaction_keeps_a_drawing_valid_and_never_enlarges_it(graph):
    drawing = drawn(graph, "degree-seven")
    smaller = compact(drawing, is_valid)
    assert is_valid(smaller)
    assert all(new <= old for new, old in zip(smaller.grid, verify(drawing).grid))


def test_oblique_right_angles_survive_scaling():
    points = {"a": (0, 0), "b": (70, 140), "c": (-70, 70), "d": (70, 0)}
    drawing = Document("rac", (Graph.of(["ab", "cd"]),), points)
    assert verify(compact(drawing, is_valid)).grid <= (3, 3)


def test_both_sheets_of_a_matched_drawing_keep_their_levels():
    first = Graph.of(["ab", "bc"], points={"a": (0, 0), "b": (9, 5), "c": (0, 20)})
    second = Graph.of(["ac", "cb"], points={"a": (4, 0), "b": (30, 5), "c": (4, 20)})
    smaller = compact(Document("matched", (first, second)), is_valid)
    assert is_valid(smaller) and smaller.grid == (2, 3)


def test_what_cannot_be_compacted_comes_back_unchanged():
    drawing = drawn(nx.petersen_graph(), "cubic-oddness-two")
    assert compact(drawing, lambda _: False) is drawing
    halves = replace(drawing, grid=None, points={**drawing.points, "0": (exact("1/2"), 0)})
    assert compact(halves, lambda _: True) is halves
    problem = drawing.problem()
    assert compact(problem, lambda _: True) is problem


def test_draw_offers_it():
    graph = nx.complete_graph(8)
    assert area(raccert.draw(graph, compact=True).certificate) < area(raccert.draw(graph).certificate)
