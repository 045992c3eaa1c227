"""graph6, sparse6 and planar_code."""

from itertools import combinations

import networkx as nx
import pytest

from benchmarks.formats import Sample, planar_code
from raccert.errors import InputError
from raccert.model import Graph
from tests.formats.samples import assumed, pairs, record_of, records_of

TRIANGLE = b"\3\2\3\0\3\1\0\1\2\0"


def all_graphs(n):
    edges = list(combinations(range(n), 2))
    for mask in range(1 << len(edges)):
        graph = nx.empty_graph(n)
        graph.add_edges_from(edge for i, edge in enumerate(edges) if mask >> i & 1)
        yield graph


def same(record, graph):
    ours, theirs = record.document.graphs[0], Graph.of(graph.edges, graph.nodes)
    return set(ours.vertices) == set(theirs.vertices) and pairs(record) == sorted(theirs.pairs())


@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
def test_small_graphs_and_the_awkward_sizes_agree_with_networkx(tmp_path, write):
    graphs = [graph for n in range(1, 6) for graph in all_graphs(n)]
    graphs += [nx.gnp_random_graph(n, 0.2, seed) for n in (8, 16, 32, 62, 63, 64, 130) for seed in range(3)]
    records = records_of(tmp_path, b"".join(write(graph, header=False) for graph in graphs))
    assert all(same(record, graph) for record, graph in zip(records, graphs, strict=True))


@pytest.mark.parametrize("n", [28, 60])
def test_graph6_may_begin_like_json(tmp_path, n):
    graph = nx.cycle_graph(n)
    assert same(record_of(tmp_path, nx.to_graph6_bytes(graph, header=False)), graph)


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        ("Dh", "has 2 characters"),
        ("Dhcc", "has 2 characters"),
        ("Dhd", "padding"),
        ("D h", "' ' cannot occur"),
        ("~?", "ends within"),
        ("&DI?AO?", "digraph6"),
        (":~~~~~~~~", "past the limit"),
        (":AF", "vertex 0 has a loop"),
    ],
)
@pytest.mark.parametrize("position", [0, 1])
def test_a_bad_line_spoils_no_other(tmp_path, bad, cause, position):
    lines = ["Dhc", "C~"]
    lines.insert(position, bad)
    records = records_of(tmp_path, "\n".join(lines))
    assert [record.error is not None for record in records] == [i == position for i in range(3)]
    assert f"line {position + 1}: " in records[position].error
    assert cause in records[position].error


def test_parallel_edges_in_sparse6_are_reported(tmp_path):
    record = record_of(tmp_path, nx.to_sparse6_bytes(nx.MultiGraph([(0, 1), (0, 1), (1, 2)])))
    assert len(record.document.graphs[0].edges) == 2
    assert assumed(record, "parallel edges")


@pytest.mark.slow
@pytest.mark.parametrize("header", [b"", b">>planar_code<<", b">>planar_code le<<", b">>planar_code be<<"])
def test_planar_code_across_many_reads(tmp_path, header):
    records = records_of(tmp_path, header + TRIANGLE * 7000)
    assert len(records) == records[-1].line == 7000
    assert all(same(record, nx.cycle_graph(3)) for record in records[::50])


@pytest.mark.parametrize("n", [10, 13, 32])
def test_planar_code_whose_size_is_white_space(tmp_path, n):
    content = bytes([n, *(entry for v in range(n) for entry in ((v - 1) % n + 1, (v + 1) % n + 1, 0))])
    assert all(same(record, nx.cycle_graph(n)) for record in records_of(tmp_path, content * 2))


@pytest.mark.parametrize("n", [256, 257, 700])
@pytest.mark.parametrize("order", ["le", "be"])
@pytest.mark.parametrize("header", ["", ">>planar_code<<", ">>planar_code {}<<"])
def test_planar_code_with_two_byte_entries(tmp_path, n, order, header):
    graph = nx.cycle_graph(n)
    body = bytearray(planar_code(Sample([("0", "0")] * n, [(u, v, []) for u, v in graph.edges]))[19:])
    if order == "be":
        body[::2], body[1::2] = body[1::2], body[::2]
    records = records_of(tmp_path, header.format(order).encode() + (b"\0" + body) * 2)
    assert [same(record, graph) for record in records] == [True, True]


@pytest.mark.parametrize(("tail", "cause"), [(TRIANGLE[:-2], "cut short"), (b"\2\2\0\0", "does not list it")])
def test_damaged_planar_code(tmp_path, tail, cause):
    good, bad = records_of(tmp_path, b">>planar_code<<" + TRIANGLE + tail)
    assert good.error is None
    assert "graph 2: " in bad.error
    assert cause in bad.error


@pytest.mark.parametrize("header", [">>graph6<<", ">>planar_code<<"])
def test_a_header_alone(tmp_path, header):
    with pytest.raises(InputError, match="holds no graph"):
        records_of(tmp_path, header)
