import random
import warnings
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
import sympy as sp

import raccert
from raccert import Document, Edge, Graph
from raccert.model import KINDS
from tests.checkers.drawings import random_drawing

SQUARE = {"raccert": 1, "kind": "rac", "graphs": [{"edges": [[0, 2], [1, 3]]}]}


def turned_square(angle):
    return [sp.Point2D(1, 0).rotate(angle + k * sp.pi / 2) for k in range(4)]


@pytest.mark.parametrize(
    "points", [turned_square(2 * sp.pi / 7), np.float32([[0, 0], [0.1, 0], [0.1, 0.1], [0, 0.1]])]
)
def test_every_kind_of_source_takes_points_of_sympy_and_numpy(points):
    graph = nx.Graph([(0, 2), (1, 3)])
    nx.set_node_attributes(graph, dict(enumerate(points)), "pos")
    named = dict(zip("0123", points))
    document = Document("rac", (Graph.of(graph.edges),), named)
    pairs = replace(document, points={name: tuple(point) for name, point in named.items()})
    for source in graph, SQUARE | {"points": named}, document, pairs:
        assert raccert.check(source).crossings == 1


def test_a_number_that_is_not_algebraic_is_named_with_its_place():
    graph = nx.Graph([(0, 1)])
    nx.set_node_attributes(graph, {0: (0, 0), 1: (sp.pi, 0)}, "pos")
    with pytest.raises(raccert.InputError, match=r"node 1.*found pi"):
        raccert.check(graph)


def test_every_rational_that_is_handed_out_is_exact_in_fractions_and_sympy():
    points = {"0": ["1/3", 0], "2": [1, "7/3"], "1": [0, "1/7"], "3": [3, 1]}
    document = raccert.load(SQUARE | {"points": points})
    (violation,) = raccert.check(document).violations
    drawn = raccert.draw(nx.complete_graph(4), kind="dual", bends=0, outer_vertex=False).certificate
    places = [*document.points.values(), violation.point, *violation.segments[0], *drawn.points.values()]
    places += [point for _, point in document.to_networkx()[0].nodes(data="pos")]
    for value in (value for point in places for value in point):
        assert value == Fraction(value) and sp.sympify(value).is_Rational
    assert raccert.load(document) == document


@pytest.mark.parametrize("kind", KINDS)
def test_check_takes_back_what_to_networkx_gives(kind):
    def outcome(source):
        verdict = raccert.check(source, all=True)
        return replace(verdict, violations=()), sorted(v.message for v in verdict.violations)

    rng = random.Random(kind)
    for _ in range(60):
        document = random_drawing(rng, kind)
        graphs = document.to_networkx()
        assert [len(g.edges) for g in graphs] == [len(g.edges) for g in document.graphs]
        assert outcome(graphs) == outcome(document), document


def test_the_type_of_a_graph_is_the_plainest_that_holds_it():
    points = {"a": (0, 0), "b": (3, 0)}
    once, twice = Edge("b", "a", ((1, 1),)), Edge("b", "a", ((2, -1), (1, -1)))
    for edges, wanted in [((once,), nx.Graph), ((twice,), nx.DiGraph), ((once, twice), nx.MultiDiGraph)]:
        (graph,) = Document("rac", (Graph(edges, name="G"),), points).to_networkx()
        assert type(graph) is wanted and graph.name == "G"
        assert raccert.check(graph).bends == (len(edges[-1].bends),)


def test_conditions_travel_with_the_graphs_but_not_with_a_part_of_them():
    points = {"a": (0, 0), "b": (2, 0), "c": (1, -1), "d": (1, 1)}
    document = Document("simultaneous", (Graph.of(["ab"]), Graph.of(["cd"])), points, max_crossings=0)
    graphs = document.to_networkx()
    assert [v.rule for v in raccert.check(graphs).violations] == ["max-crossings"]
    assert raccert.check(graphs[0]).claim.startswith("a RAC drawing of 2 vertices")
    assert raccert.check(document.to_networkx()[:1], kind="planar")
    assert [list(graph.nodes(data=True)) for graph in document.problem().to_networkx()][1] == [
        ("c", {}),
        ("d", {}),
    ]


def test_graphs_on_one_sheet_must_agree_on_their_points():
    first, second = nx.path_graph(2), nx.path_graph(2)
    nx.set_node_attributes(first, {0: (0, 0), 1: (1, 1)}, "pos")
    nx.set_node_attributes(second, {0: (0, 0), 1: (2, 1)}, "pos")
    assert raccert.check([first, second], kind="matched")
    with pytest.raises(raccert.InputError, match="pos of node 1: it differs"):
        raccert.check([first, second])
    bent = nx.Graph([(0, 1, {"bends": [(0, 1)]})])
    with pytest.raises(raccert.InputError, match="graph 1 has bends"):
        raccert.check([first, bent])


def test_an_unknown_result_warns_as_a_truth_value():
    with pytest.warns(UserWarning, match="unknown") as caught:
        assert raccert.Result("unknown")
    assert caught[0].filename == __file__
    with warnings.catch_warnings(action="error"):
        assert raccert.Result("drawable") and raccert.Result("not_drawable")
