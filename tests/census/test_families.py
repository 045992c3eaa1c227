from itertools import combinations, permutations, product

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from raccert.census.families import FAMILIES, family_problems, graphs
from raccert.census.families.cubic import cubic_graphs, prime_graphs
from raccert.census.families.graphs import all_graphs, triangulations
from raccert.errors import InputError
from raccert.graphs.canonical import canonical_form, relabelled


def count(name, n):
    return sum(1 for _ in FAMILIES[name].members(n))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("graphs", dict(enumerate([1, 2, 4, 11, 34, 156, 1044], 1))),  # OEIS A000088
        ("cubic", {4: 1, 5: 0, 6: 2, 8: 5, 10: 19, 12: 85}),  # A002851
        ("planar-dual", dict(enumerate([1, 1, 2, 6, 20, 99], 1))),  # A003094
    ],
)
def test_counts_are_the_known_sequences(name, counts):
    assert {n: count(name, n) for n in counts} == counts


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "n", "expected"),
    [("graphs", 8, 12346), ("cubic", 14, 509), ("cubic", 16, 4060), ("planar-dual", 8, 5974)],
)
def test_larger_counts(name, n, expected):
    assert count(name, n) == expected


def test_triangulations():
    assert [len(triangulations(n)) for n in range(3, 10)] == [1, 1, 1, 2, 5, 14, 50]  # A000109
    assert all(len(edges) == 18 and nx.is_planar(nx.Graph(edges)) for edges in triangulations(8))


def test_graphs_are_those_of_the_atlas():
    atlas = {canonical_form(6, list(g.edges))[0] for g in nx.graph_atlas_g() if len(g) == 6}
    assert set(all_graphs(6)) == atlas
    assert len(atlas) == 156


def test_cubic_graphs_are_cubic_connected_and_different():
    graphs = [nx.Graph(edges) for edges in cubic_graphs(10)]
    assert all(len(g) == 10 and nx.is_regular(g) and len(g.edges) == 15 for g in graphs)
    assert all(map(nx.is_connected, graphs))
    assert not any(nx.is_isomorphic(g, h) for g, h in combinations(graphs, 2))


def test_prime_cubic_graphs():
    assert [len(found) for found in prime_graphs(14).values()] == [1, 0, 1, 1, 1, 3]


def least_relabelling(n, layers):
    return min(tuple(relabelled(edges, labels) for edges in layers) for labels in permutations(range(n)))


def matchings(n):
    for size in range(n // 2 + 1):
        for edges in combinations(combinations(range(n), 2), size):
            if len({v for edge in edges for v in edge}) == 2 * size:
                yield edges


@pytest.mark.parametrize(
    ("name", "n", "graphs"),
    [
        ("wheel-matching", 4, [nx.wheel_graph(4)]),
        ("wheel-matching", 5, [nx.wheel_graph(5)]),
        ("tree-matching", 5, list(nx.nonisomorphic_trees(5))),
    ],
)
def test_graphs_with_matchings_agree_with_brute_force(name, n, graphs):
    expected = {
        least_relabelling(n, [graph.edges, matching]) for graph in graphs for matching in matchings(n)
    }
    assert sorted(least_relabelling(n, layers) for layers in FAMILIES[name].members(n)) == sorted(expected)


@pytest.mark.parametrize("n", [6, 7, 8])
def test_wheels_with_matchings_agree_with_burnside(n):
    rim = list(range(1, n))
    symmetries = [[0, *way[i:], *way[:i]] for way in (rim, rim[::-1]) for i in range(n - 1)]
    fixed = sum(relabelled(m, labels) == m for m in matchings(n) for labels in symmetries)
    assert count("wheel-matching", n) * len(symmetries) == fixed


def test_pairs_of_triangulations():
    # On five vertices each lacks one edge, and the two edges are equal, adjacent or disjoint.
    assert [count("triangulation-pairs", n) for n in (3, 4, 5)] == [1, 1, 3]
    # On six, the complements are a perfect matching or a path of three edges.
    complements = [[(0, 1), (2, 3), (4, 5)], [(0, 1), (1, 2), (2, 3)]]
    labellings = list(permutations(range(6)))
    placed = {relabelled(edges, labels) for edges in complements for labels in labellings}
    unseen, orbits = {frozenset([a, b]) for a in placed for b in placed}, 0
    while unseen:
        pair = unseen.pop()
        unseen -= {frozenset(relabelled(edges, labels) for edges in pair) for labels in labellings}
        orbits += 1
    assert count("triangulation-pairs", 6) == orbits


edge_sets = st.lists(st.sampled_from(list(combinations(range(7), 2))), unique=True)


@given(edge_sets, edge_sets, st.permutations(range(7)))
def test_canonical_form_ignores_labels(first, second, labels):
    form = canonical_form(7, first, second)
    assert canonical_form(7, relabelled(first, labels), relabelled(second, labels)) == form
    assert nx.is_isomorphic(nx.Graph(form[0]), nx.Graph(first))


def test_sizes_outside_a_family_are_refused_at_once():
    with pytest.raises(InputError, match="1 to 11 vertices, not 50"):
        family_problems("graphs", 1, 50)
    with pytest.raises(InputError, match="no family 'trees'"):
        family_problems("trees", 1, 5)


@pytest.mark.parametrize(
    ("members", "counts"),
    [
        (graphs.maximal_outerplanar_graphs, dict(enumerate([1, 1, 1, 3, 4, 12, 27], 3))),  # OEIS A000207
        (graphs.maximal_outerpaths, dict(enumerate([1, 1, 1, 2, 3, 6, 10], 3))),  # A005418
        (graphs.caterpillars, dict(enumerate([1, 2, 3, 6, 10, 20], 3))),  # A005418
        (lambda n: graphs.regular_graphs(n, 4), {4: 0, 5: 1, 6: 1, 7: 2, 8: 6}),  # A033301
        (lambda n: graphs.regular_graphs(n, 5), {6: 1, 7: 0, 8: 3}),  # A165626
    ],
)
def test_classes_have_the_known_counts(members, counts):
    assert {n: len(list(members(n))) for n in counts} == counts


def every_copy(n, shapes):
    return {relabelled(edges, labels) for edges in shapes for labels in permutations(range(n))}


MATCHING = [((0, 1), (2, 3))]


@pytest.mark.parametrize(
    ("name", "classes", "is_ordered"),
    [
        ("two-paths", [[graphs.path(5)]] * 2, False),
        ("two-cycles", [[graphs.cycle(5)]] * 2, False),
        ("two-outerplanar", [graphs.maximal_outerplanar_graphs(5)] * 2, False),
        ("three-matchings", [MATCHING] * 3, False),
        ("caterpillar-cycle", [list(graphs.caterpillars(5)), [graphs.cycle(5)]], True),
        ("outerplanar-matching", [graphs.maximal_outerplanar_graphs(5), MATCHING], True),
        ("triangulation-tree", [triangulations(5), list(graphs.trees(5))], True),
    ],
)
def test_overlays_are_all_there_and_each_once(name, classes, is_ordered):
    def form(layers):
        return min(canonical_form(5, *order) for order in ([layers] if is_ordered else permutations(layers)))

    expected = set(map(form, product(classes[0], *(every_copy(5, shapes) for shapes in classes[1:]))))
    assert sorted(map(form, FAMILIES[name].members(5))) == sorted(expected)
