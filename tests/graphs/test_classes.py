from random import Random

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.simultaneous_inputs import outerpath, outerplanar
from raccert.graphs import classes
from raccert.graphs.adjacency import neighbours
from raccert.graphs.outerpaths import as_outerpath
from raccert.model import Graph
from tests.constructions.simultaneous import small_graphs as small

RECOGNISERS = [
    (classes.as_matching, small.is_matching),
    (classes.as_path, small.in_path),
    (classes.as_cycle, small.in_cycle),
    (classes.as_forest, small.is_forest),
    (classes.as_caterpillars, small.in_caterpillar),
    (classes.as_wheel, small.in_wheel),
    (as_outerpath, small.in_outerpath),
]


@pytest.mark.parametrize(("recognise", "is_member"), RECOGNISERS)
def test_recognition_agrees_with_the_definition_up_to_seven_vertices(recognise, is_member):
    for g in small.atlas()[1:]:
        if g.size() <= 2 * len(g) - 1:
            assert (recognise(neighbours(len(g), g.edges)) is not None) == is_member(g), g.edges


def shuffled_subgraph(member, n, keep, random):
    names = random.sample(range(n), n)
    edges = [(names[u], names[v]) for u, v in member(n, random) if random.random() < keep]
    random.shuffle(edges)
    return edges


def assert_contains(found, n, edges):
    assert sorted(found.order) == list(range(n))
    made, latest = set(), {}
    for v in found.order:
        made.update(frozenset((u, v)) for u in latest.values())
        latest[found.upper[v]] = v
    assert made >= set(map(frozenset, edges))


def test_subgraphs_of_outerpaths_are_completed():
    random = Random(1)
    for _ in range(1000):
        n = random.randrange(2, 30)
        edges = shuffled_subgraph(outerpath, n, random.uniform(0.6, 1), random)
        found = as_outerpath(neighbours(n, edges))
        assert found is not None, edges
        assert_contains(found, n, edges)
        assert_contains(found.mirrored(), n, edges)


@given(n=st.integers(8, 11), seed=st.integers())
def test_outerplanar_graphs_are_refused_only_if_no_outerpath_contains_them(n, seed):
    edges = shuffled_subgraph(outerplanar, n, 0.85, Random(seed))
    g = nx.empty_graph(n)
    g.add_edges_from(edges)
    assert (as_outerpath(neighbours(n, edges)) is not None) == small.in_outerpath(g)


@pytest.mark.parametrize(
    ("edges", "words"),
    [
        ("", "a graph without edges"),
        ("ab cd", "a matching"),
        ("ab bc", "a path"),
        ("ab bc de", "a union of paths"),
        ("ab bc ca", "a cycle"),
        ("ab bc ca de", "a union of cycles and paths"),
        ("ab ac ad", "a caterpillar"),
        ("ab ac ad ef", "a forest of caterpillars"),
        ("ab bc ad de af fg", "a tree"),
        ("ab bc ad de af fg hi", "a forest"),
        ("ab bc cd da ac", "an outerpath"),
        ("ab bc cd de ea ac", "an outerpath"),
        ("ab bc ca ad", "a subgraph of an outerpath"),
        ("ab bc ca ad bd cd", "a wheel"),
        ("ax ay az bx by bz", "a subgraph of a wheel"),
        ("ab bc ca ax xb by yc cz za", "an outerplanar graph"),
        ("aw ax ay az bw bx by bz", "a planar graph"),
        ("ax ay az bx by bz cx cy cz", "a non-planar graph"),
    ],
)
def test_describe_names_the_narrowest_class(edges, words):
    assert classes.describe(Graph.of(edges.split(), ["isolated"])) == words
