"""Random graphs, saved by the programs that people use, are read as they were or refused with a cause."""

import csv
import io
import json
import re
from collections import Counter
from pprint import pformat
from random import Random

import networkx as nx
import numpy as np
import pytest
import scipy.io

from raccert.errors import InputError
from tests.formats.samples import record_of
from tests.formats.test_graph_files import graph_of

PEOPLE = "Ada Ben Cleo Dmitri Émile Fatma Gus Hana Ivo Jun Kofi Lena".split()  # noqa: SIM905
NAMINGS = {
    "from 0": lambda v: v,
    "from 1": lambda v: v + 1,
    "with gaps": lambda v: 7 * v + 3,
    "letters": lambda v: chr(97 + v),
    "indexed": lambda v: f"v{v}",
    "people": PEOPLE.__getitem__,
    "spaced": lambda v: f"{PEOPLE[v % 3]} {PEOPLE[v]}",
    "tuples": lambda v: divmod(v, 3),
}


def random_graph(random, naming):
    n = random.randint(3, 12)
    graph = nx.gnm_random_graph(n, random.randint(2, min(3 * n, n * (n - 1) // 2)), random.getrandbits(32))
    order = random.sample(range(n), n) if random.random() < 0.5 else range(n)
    result = nx.empty_graph(map(NAMINGS[naming], order))
    weigh = random.choice([lambda: 1, lambda: random.randint(1, 9), lambda: round(random.uniform(0.1, 9), 2)])
    result.add_weighted_edges_from((NAMINGS[naming](u), NAMINGS[naming](v), weigh()) for u, v in graph.edges)
    return result


def written(write):
    def writer(graph):
        write(graph, stream := io.BytesIO())
        return stream.getvalue().decode()

    return writer


def table(header, row, **dialect):
    def writer(graph):
        rows = [row(i, u, v, w) for i, (u, v, w) in enumerate(graph.edges(data="weight"))]
        csv.writer(stream := io.StringIO(), **dialect).writerows([header, *rows] if header else rows)
        return stream.getvalue()

    return writer


def bits(graph):
    return nx.to_numpy_array(graph, weight=None, dtype=int)


def named(graph):
    return nx.relabel_nodes(graph, str)


def numbered_edges(graph):
    return np.array(nx.convert_node_labels_to_integers(graph).edges)


# These state only the edges, so a vertex with no edge is lost in writing.
EDGE_WRITERS = {
    "edgelist": written(nx.write_edgelist),
    "edgelist, no data": written(lambda g, f: nx.write_edgelist(g, f, data=False)),
    "edgelist, commas": written(lambda g, f: nx.write_edgelist(g, f, delimiter=",")),
    "edgelist, tabs": written(lambda g, f: nx.write_edgelist(g, f, delimiter="\t", data=False)),
    "weighted edgelist": written(nx.write_weighted_edgelist),
    "print edges": lambda g: str(g.edges),
    "print edges with data": lambda g: repr(g.edges(data=True)),
    "print triples": lambda g: str(list(g.edges(data="weight"))),
    "print each": lambda g: "\n".join(map(str, g.edges)),
    "pprint": lambda g: pformat(list(g.edges), width=40, compact=True),
    "json pairs": lambda g: json.dumps(list(g.edges)),
    "csv": table(None, lambda i, u, v, w: (u, v)),
    "csv, weights": table(None, lambda i, u, v, w: (u, v, w), delimiter=";"),
    "csv, id first": table(None, lambda i, u, v, w: (i, u, v)),
    "csv, header": table(("weight", "id", "to", "from"), lambda i, u, v, w: (w, i, u, v)),
    "csv, index": table(("", "source", "target"), lambda i, u, v, w: (i, u, v), quoting=csv.QUOTE_ALL),
    "numpy edges": written(lambda g, f: np.savetxt(f, numbered_edges(g))),
    "numpy print edges": lambda g: str(numbered_edges(g)),
}
GRAPH_WRITERS = {
    "adjlist": written(nx.write_adjlist),
    "adjlist, commas": written(lambda g, f: nx.write_adjlist(g, f, delimiter=",")),
    "multiline adjlist": written(nx.write_multiline_adjlist),
    "dict of lists": lambda g: pformat(nx.to_dict_of_lists(g)),
    "dict of dicts": lambda g: str(nx.to_dict_of_dicts(g)),
    "json dict": lambda g: json.dumps(nx.to_dict_of_lists(named(g))),
    "node-link": lambda g: json.dumps(nx.node_link_data(g, edges="links")),
    "adjacency data": lambda g: json.dumps(nx.adjacency_data(g)),
    "cytoscape": lambda g: json.dumps(nx.cytoscape_data(g)),
    "gexf": written(nx.write_gexf),
    "graphml": written(nx.write_graphml),
    "gml": written(lambda g, f: nx.write_gml(named(g), f)),
    "pajek": written(lambda g, f: nx.write_pajek(named(g), f)),
    "graph6": written(nx.write_graph6),
    "sparse6": written(lambda g, f: nx.write_sparse6(nx.convert_node_labels_to_integers(g), f)),
    "savetxt": written(lambda g, f: np.savetxt(f, nx.to_numpy_array(g))),
    "savetxt, csv": written(lambda g, f: np.savetxt(f, bits(g), fmt="%d", delimiter=",")),
    "numpy print": lambda g: str(nx.to_numpy_array(g)),
    "numpy repr": lambda g: repr(bits(g)),
    "mmwrite": written(lambda g, f: scipy.io.mmwrite(f, nx.to_scipy_sparse_array(g))),
    "mmwrite, dense": written(lambda g, f: scipy.io.mmwrite(f, bits(g))),
}
WRITERS = EDGE_WRITERS | GRAPH_WRITERS
# Only text with no brackets, quotes or header can leave a doubt.
MAY_BE_REFUSED = re.compile(r"edgelist|adjlist|csv(, weights|, id first)?$|triples")


def sample(writer, naming, seed):
    graph = random_graph(Random(f"{writer} {naming} {seed}"), naming)
    text = WRITERS[writer](graph)
    if writer in EDGE_WRITERS:
        graph.remove_nodes_from(list(nx.isolates(graph)))
    return graph, text


def outcome(tmp_path, text):
    try:
        return graph_of(record_of(tmp_path, text, geometry=False))
    except InputError as error:
        return str(error)


def check_round_trips(tmp_path, writer, seeds):
    tally = Counter()
    for naming in NAMINGS:
        for seed in seeds:
            graph, text = sample(writer, naming, seed)
            found = outcome(tmp_path, text)
            if isinstance(found, str):
                assert MAY_BE_REFUSED.search(writer), (found, text)
                assert re.search(r"line \d|ambiguous.*--format.*--format", found), text
            else:
                assert nx.vf2pp_is_isomorphic(found, graph), text
            tally[isinstance(found, str)] += 1
    assert tally[True] < tally[False] / 2
    return tally


@pytest.mark.parametrize("writer", WRITERS)
def test_a_written_graph_is_read_or_refused_but_never_another(tmp_path, writer):
    check_round_trips(tmp_path, writer, range(3))


@pytest.mark.slow
@pytest.mark.parametrize("writer", WRITERS)
def test_many_more_written_graphs(tmp_path, writer):
    check_round_trips(tmp_path, writer, range(3, 100))


# The ends of lines whose last token is in a comment, a declaration, a weight or another attribute.
CARRIES_NOTHING = re.compile(
    r"^[#%]|^\s*<(?!node|edge )|weight\W*[\w.]*,?$|\b(label|id)(=.?[\w.]*)?$|ellipse$|[\d.]$|': {'$|"
    r'"(name|value|data|directed|multigraph|graph)(": .?[\\\w]*,?)?$'
)
TOKEN = re.compile(r"[\w.]+|[^\w\s]")


@pytest.mark.parametrize("writer", EDGE_WRITERS)
def test_a_token_more_or_less_never_goes_unnoticed(tmp_path, writer):
    """In a list of edges with no data, each word is an end. One more may be a weight, and then the user is told."""
    random, noticed = Random(writer), 0
    for seed in range(4):
        _, text = sample(writer, "people", seed)
        before = outcome(tmp_path, text)
        ends = [
            m for m in TOKEN.finditer(text) if m[0] in PEOPLE or ("numpy" in writer and m[0][0].isdigit())
        ]
        for token in random.choices(ends, k=3) if not isinstance(before, str) else ():
            new = "99" if "numpy" in writer else "Zed"
            for changed in ("", new, f"{token[0]} {new}", f"{new} {token[0]}"):
                edited = text[: token.start()] + changed + text[token.end() :]
                after = outcome(tmp_path, edited)
                if not isinstance(after, str) and nx.utils.graphs_equal(after, before):
                    told = (record_of(tmp_path, each, geometry=False).assumptions for each in (text, edited))
                    assert len(set(told)) == 2, edited
                noticed += 1
    assert noticed


@pytest.mark.parametrize("writer", GRAPH_WRITERS)
def test_a_replaced_token_is_noticed_unless_it_carries_nothing(tmp_path, writer):
    random = Random(writer)
    for seed in range(4):
        _, text = sample(writer, "people", seed)
        before = outcome(tmp_path, text)
        tokens = list(TOKEN.finditer(text))
        for token in random.choices(tokens, k=12) if not isinstance(before, str) else ():
            after = outcome(tmp_path, text[: token.start()] + "Zed" + text[token.end() :])
            if not isinstance(after, str) and nx.utils.graphs_equal(after, before):
                line = text[text.rfind("\n", 0, token.start()) + 1 : token.end()]
                assert CARRIES_NOTHING.search(line), (line[-80:], text)


@pytest.mark.parametrize("degree", [2, 3, 4, 5])
@pytest.mark.parametrize("line", ["{}: {}", "{} : {};", "{} -> {}", "{} {}"])
def test_the_lists_of_a_regular_graph_are_no_table(tmp_path, degree, line):
    for first in (0, 1):
        graph = nx.convert_node_labels_to_integers(nx.random_regular_graph(degree, 10, seed=1), first)
        text = "\n".join(line.format(v, " ".join(map(str, graph[v]))) for v in graph)
        found = outcome(tmp_path, text)
        assert not isinstance(found, str) and nx.is_isomorphic(found, graph), found
