"""Each printed algorithm fails as corpora/rejected says, and raccert draws the same input.

`python -m tests.constructions.single.test_departures` rewrites those files.
"""

from dataclasses import replace
from itertools import combinations, product

import networkx as nx
import pytest

from raccert.checkers import verify
from raccert.model.certificate import dumps
from tests.constructions.single.graphs import all_connected, drawn
from tests.constructions.single.printed import Coloured, Y, theorem_3, theorem_10
from tests.paths import ROOT

REJECTED = ROOT / "corpora" / "rejected"

MATCHINGS = ([(0, 3), (1, 5), (2, 4)], [(0, 4), (1, 3), (2, 5)], [(0, 5), (1, 4)])
FACTORS = ([[0, 2, 5], [1, 3, 4]], [[0, 4, 2, 1, 5, 3]])


def fails_in_both_readings(pair):
    return not any(verify(drawing).verified for drawing in pair)


def origin_failure():
    drawing, _ = next(filter(fails_in_both_readings, theorem_3(Coloured(*MATCHINGS), 0)))
    meta = {
        "source": "Angelini et al., Theorem 3",
        "breaks": "angle",
        "input": "M1 03, 15, 24; M2 04, 13, 25; M3 05, 14; origin 0, inside a path of H_x",
        "repair": "start the search at a path of H_x or H_y if there is one; nothing is then moved",
    }
    return replace(drawing, meta=meta)


def closing_edge_failure():
    ((drawing, _),) = theorem_10(*FACTORS, (0, "t"))
    meta = {
        "source": "Angelini et al., Theorem 10",
        "breaks": "angle",
        "input": "the octahedron, F1 = (0 2 5)(1 3 4), F2 = (0 4 2 1 5 3), origin 0_t; the two edges out of the "
        "origin have no formula and are left out",
        "repair": "draw one 2-factor along diagonals and the other with one corner per edge",
    }
    return replace(drawing, meta=meta)


FAILURES = {
    "angelini-theorem-3-origin": origin_failure,
    "angelini-theorem-10-closing-edge": closing_edge_failure,
}


def colourings(graph):
    found = [((), (), ())]
    for edge in graph.edges:
        found = [
            (*classes[:i], (*classes[i], edge), *classes[i + 1 :])
            for classes in found
            for i in range(3)
            if all(set(edge).isdisjoint(other) for other in classes[i])
        ]
    return found


def directed_factors(graph):
    """Every ordered pair of directed 2-factors that a 4-regular graph splits into."""
    for edges in combinations(graph.edges, len(graph)):
        first = nx.Graph(edges)
        if all(degree == 2 for _, degree in first.degree):
            factors = map(nx.cycle_basis, (first, nx.difference(graph, first)))
            yield from product(*(product(*((c, c[::-1]) for c in cycles)) for cycles in factors))


@pytest.mark.parametrize("name", FAILURES)
def test_the_stored_drawing_follows_the_printed_formulas(name):
    drawing = FAILURES[name]()
    assert (REJECTED / f"{name}.json").read_text() == dumps(drawing)
    assert {violation.rule for violation in verify(drawing, every=True).violations} == {"angle"}


def test_theorem_3_fails_on_no_fewer_vertices():
    graphs = [g for g in all_connected(3) if len(g) < 6 and min(degree for _, degree in g.degree) > 1]
    inputs = [Coloured(*classes) for graph in graphs for classes in colourings(graph)]
    pairs = [pair for coloured in inputs for v in coloured.origins() for pair in theorem_3(coloured, v)]
    assert len(pairs) == 932
    assert not any(map(fails_in_both_readings, pairs))


def test_theorem_3_holds_as_printed_on_cubic_graphs():
    graphs = [g for g in all_connected(3) if len(g) <= 6 and 2 * len(g.edges) == 3 * len(g)]
    inputs = [Coloured(*classes) for graph in graphs for classes in colourings(graph)]
    drawings = [
        drawing for coloured in inputs for v in coloured.origins() for drawing, _ in theorem_3(coloured, v)
    ]
    assert len(graphs) == 3 and all(verify(drawing).verified for drawing in drawings)


@pytest.mark.parametrize(("half", "mirrored"), [("t", True), ("s", False)])
def test_theorem_10_fails_at_a_closing_edge_of_h_y_in_either_reading(half, mirrored):
    ((drawing, closes),) = theorem_10(*FACTORS, (0, half), mirrored)
    ((vertex, axis),) = closes.items()
    (violation,) = verify(drawing, every=True).violations
    leaving = {frozenset(edge[:2]) for edge in drawing.graphs[0].edges if edge.u == str(vertex)}
    assert (axis, violation.rule, set(map(frozenset, violation.edges))) == (Y, "angle", leaving)


def test_theorem_10_holds_as_printed_on_k5():
    inputs = product(directed_factors(nx.complete_graph(5)), product(range(5), "st"))
    results = [result for factors, origin in inputs for result in theorem_10(*factors, origin)]
    assert len(results) == 480
    assert all(verify(drawing).verified and not closes for drawing, closes in results)


def test_the_repaired_constructions_draw_the_same_inputs():
    drawn(
        nx.Graph([edge for matching in MATCHINGS for edge in matching]),
        "cubic-colourable",
        colouring=MATCHINGS,
    )
    factors = [[edge for c in cycles for edge in zip(c, c[1:] + c[:1])] for cycles in FACTORS]
    drawn(nx.Graph(factors[0] + factors[1]), "degree-four", two_factors=factors)


if __name__ == "__main__":
    for name, failure in FAILURES.items():
        (REJECTED / f"{name}.json").write_text(dumps(failure()))
