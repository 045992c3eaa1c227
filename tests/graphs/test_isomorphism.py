from itertools import combinations, permutations

import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

from raccert.graphs.canonical import relabelled
from raccert.graphs.isomorphism import ColouredGraph, automorphisms, embed, may_contain


def edge_sets(n):
    return st.lists(st.sampled_from(list(combinations(range(n), 2))), unique=True)


def colourings(n):
    return st.lists(st.sampled_from("aab"), min_size=n, max_size=n)


@given(edge_sets(4), colourings(4), edge_sets(6), colourings(6))
def test_embedding_agrees_with_networkx(small, few, large, many):
    part, whole = ColouredGraph.of(4, small, colours=few), ColouredGraph.of(6, large, colours=many)
    graphs = nx.Graph(large), nx.Graph(small)
    for graph, colours in zip(graphs, (many, few)):
        graph.add_nodes_from((v, {"colour": colour}) for v, colour in enumerate(colours))
    expected = nx.isomorphism.GraphMatcher(*graphs, node_match=dict.__eq__).subgraph_is_monomorphic()
    assert (embed(part, whole, 10**6)[0] is not None) == expected
    assert may_contain(whole, part) or not expected


def test_embedding_keeps_the_layers_apart_and_its_steps():
    part, whole = ColouredGraph.of(2, [(0, 1)], [(0, 1)]), ColouredGraph.of(3, [(0, 1), (1, 2)], [(0, 2)])
    assert embed(part, whole, 1000)[0] is None
    odd, even = nx.cycle_graph(21).edges, nx.complete_bipartite_graph(12, 12).edges
    assert embed(ColouredGraph.of(21, odd), ColouredGraph.of(24, even), 5000) == (None, 5000)


@given(edge_sets(5), st.sampled_from([[], [(0, 1)], [(0, 1), (2, 3)]]), colourings(5))
def test_automorphisms_generate_the_group(first, second, colours):
    expected = {
        p
        for p in permutations(range(5))
        if [colours[v] for v in p] == colours
        and all(relabelled(edges, p) == relabelled(edges, range(5)) for edges in (first, second))
    }
    generators = list(automorphisms(ColouredGraph.of(5, first, second, colours=colours)))
    group = [tuple(range(5))]
    for p in group:
        group += {tuple(g[v] for v in p) for g in generators} - set(group)
    assert set(group) == expected
