"""What `draw` makes of a bare graph."""

import subprocess
import sys
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given

import raccert
from raccert.checkers import verify
from raccert.constructions.base import NotApplicable
from raccert.constructions.registry import construct
from raccert.constructions.single import CONSTRUCTIONS
from raccert.model import Document, Graph
from tests.single.graphs import bent_edges, bounded_degree, drawn, problem_of

TOTAL = [c.name for c in CONSTRUCTIONS if c.name != "cycle-matching"]


@pytest.mark.parametrize(
    ("graph", "name"),
    [
        (nx.icosahedral_graph(), "planar"),
        (nx.heawood_graph(), "cubic-colourable"),
        (nx.petersen_graph(), "cubic-oddness-two"),
        (nx.complete_graph(5), "degree-four"),
        (nx.complete_graph(8), "degree-seven"),
        (nx.complete_graph(9), "any-graph"),
    ],
)
def test_the_fewest_bends_are_chosen(graph, name):
    result = raccert.draw(graph)
    assert (result.answer, result.method) == ("drawable", name)


@pytest.mark.parametrize("name", TOTAL)
def test_the_smallest_graphs(name):
    for graph in nx.graph_atlas_g()[1:19]:
        drawn(graph, name)


@pytest.mark.parametrize("name", [*TOTAL, "cycle-matching"])
def test_an_edge_listed_twice_is_drawn_once(name):
    pairs = list(nx.complete_graph(4).edges)
    problem = Document("rac", (Graph.of(pairs + [(v, u) for u, v in pairs], name="twice"),))
    _, drawing = construct(problem, name=name)
    assert verify(drawing, problem=problem).verified
    assert drawing.graphs[0].name == "twice"


@given(bounded_degree(5, 14))
def test_planar_graphs_are_drawn_without_crossings(graph):
    if nx.is_planar(graph):
        drawing = drawn(graph, "planar", kind="planar")
        assert verify(replace(drawing, kind="rac")).crossings == 0
    else:
        with pytest.raises(NotApplicable, match=r"K5|K3,3"):
            construct(problem_of(graph, "planar"), name="planar")


def test_small_graphs_load_no_solver():
    script = (
        "import sys, networkx, raccert; raccert.draw(networkx.petersen_graph());"
        "print(sorted({'z3', 'numba', 'scipy'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"


@pytest.mark.real
@pytest.mark.parametrize(
    ("path", "stride", "bent"),
    [
        ("g6-oops/3reg-gir7.g6", 1, 0),
        ("g6-snarks/Generated_graphs.30.05.sn.cyc4.g6", 30, 0),
        ("g6-snarks/ODD4-ALL.g6", 1, 2),
    ],
)
def test_published_cubic_graphs(samples, path, stride, bent):
    lines = (samples / "real" / path).read_bytes().split()[::stride]
    assert {bent_edges(raccert.draw(nx.from_graph6_bytes(line)).certificate) for line in lines} == {bent}
