"""What `draw` makes of a bare graph."""

import subprocess
import sys
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given

import raccert
from raccert.checkers import verify
from raccert.constructions.registry import construct
from raccert.constructions.single import CONSTRUCTIONS
from raccert.errors import NotApplicable
from raccert.model import Document, Graph
from raccert.model.certificate import loads
from tests.cli.running import edge_list, run, written
from tests.constructions.single.graphs import bent_edges, bounded_degree, drawn, problem_of, with_leaf_blocks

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


@pytest.mark.parametrize("suffix", ["g6", "s6", "txt"])
def test_a_bare_graph_file_with_bridges_and_several_components(tmp_path, suffix):
    graph = nx.disjoint_union_all(
        [nx.petersen_graph(), with_leaf_blocks(nx.cycle_graph(3)), nx.path_graph(4)]
    )
    content = {"g6": nx.to_graph6_bytes(graph).decode(), "s6": nx.to_sparse6_bytes(graph).decode()}
    source = written(tmp_path, f"graph.{suffix}", content.get(suffix, edge_list(graph.edges)))
    assert run("draw", source, "-o", tmp_path / "out.json").code == 0
    drawing = raccert.load(tmp_path / "out.json")
    assert verify(drawing, problem=problem_of(graph)).verified
    assert (drawing.meta["method"], bent_edges(drawing)) == ("cubic-bridges", 0)


@pytest.mark.real
@pytest.mark.parametrize(
    ("path", "stride", "bends", "method", "bent"),
    [
        ("g6-oops/3reg-gir7.g6", 4, 0, "cubic-colourable", 0),
        ("g6-snarks/Generated_graphs.30.05.sn.cyc4.g6", 150, 0, "cubic-oddness-two", 0),
        ("g6-snarks/ODD4-ALL.g6", 1, 1, "cubic-oddness", 2),
    ],
)
def test_published_cubic_graphs(samples, tmp_path, path, stride, bends, method, bent):
    lines = (samples / "real" / path).read_text().split()[::stride]
    source, output = written(tmp_path, "graphs.g6", "\n".join(lines)), tmp_path / "out.jsonl"
    assert run("draw", source, "--bends", bends, "-o", output).code == 0
    for line, certificate in zip(lines, output.read_text().splitlines(), strict=True):
        drawing = loads(certificate)
        assert verify(drawing, problem=problem_of(nx.from_graph6_bytes(line.encode()))).verified
        assert (drawing.meta["method"], bent_edges(drawing)) == (method, bent)
