import random
from itertools import permutations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks import matched as families
from raccert.checkers import verify
from raccert.constructions.matched import carousel, sheets
from raccert.constructions.matched.levels import offset
from raccert.errors import NotApplicable
from raccert.model.certificate import loads
from raccert.solvers.matched.nests import T_STAR
from tests.constructions.matched.support import (
    CORPORA,
    draw,
    largest_number,
    pair,
    small_connected_graphs,
    swapped,
)


@pytest.fixture
def as_constructed(monkeypatch):
    monkeypatch.setattr(sheets, "SMALL_ENOUGH", float("inf"))


def is_seat(part, hook):
    """The definition, transcribed."""
    if not nx.is_tree(part):
        return all(degree == 2 for _, degree in part.degree)
    spine = part.subgraph(v for v in part if part.degree[v] > 1 or v == hook)
    near = nx.single_source_shortest_path_length(part, hook)
    is_star = max(near.values()) <= 2 and all(part.degree[v] <= 2 for v in part if v != hook)
    return is_star or all(degree <= 2 for _, degree in spine.degree)


def is_carousel(graph):
    def seats_fit(pivot):
        rest = graph.subgraph(set(graph) - {pivot})
        parts = [(rest.subgraph(part), part & set(graph[pivot])) for part in nx.connected_components(rest)]
        return all(len(hooks) == 1 and is_seat(part, *hooks) for part, hooks in parts)

    return all(degree == 2 for _, degree in graph.degree) or any(map(seats_fit, graph))


def is_recognised(graph):
    try:
        carousel.recognise(graph)
    except NotApplicable:
        return False
    return True


def test_recognition_agrees_with_the_definition():
    trees = [nx.relabel_nodes(t, str) for n in range(8, 12) for t in nx.nonisomorphic_trees(n)]
    graphs = [g for g in small_connected_graphs(7) if g.size() <= 9] + trees
    assert [is_recognised(g) for g in graphs] == [is_carousel(g) for g in graphs]


def test_recognition_of_larger_trees_agrees_with_the_definition():
    trees = [nx.relabel_nodes(nx.random_labeled_tree(20, seed=seed), str) for seed in range(100)]
    expected = [is_carousel(tree) for tree in trees]
    assert set(expected) == {True, False}
    assert [is_recognised(tree) for tree in trees] == expected


@pytest.mark.parametrize("n", [3, 4, 5])
def test_a_cycle_under_every_pairing(n, as_constructed):
    planar = families.triangulation(n, random.Random(0))
    for name in permutations(range(n)):
        draw("matched-carousel", pair(planar, [(name[v - 1], name[v]) for v in range(n)]))


def test_t_star_which_is_not_ulp(as_constructed):
    for seed in range(60):
        problem = families.random_pair(families.triangulation, lambda n, rng: T_STAR, 8, seed)
        draw("matched-carousel", problem)
    with pytest.raises(NotApplicable):
        draw("matched-ulp", problem)


def hooked_anywhere(n, rng):
    """Caterpillars hooked in the middle of their spines, and a cycle that is not attached."""
    edges = [(n - 1, n - 2), (n - 2, n - 3), (n - 3, n - 1)]
    for start in range(1, n - 11, 9):
        edges += [(start + u, start + v) for u, v in families.caterpillar(9, rng)]
        edges.append((0, start + rng.randrange(3)))
    return edges


@pytest.mark.parametrize("family", [families.carousel, hooked_anywhere])
def test_the_construction_itself_is_plane_and_polynomial(family, as_constructed):
    for n in range(5, 90, 2):
        drawing = draw("matched-carousel", families.random_pair(families.triangulation, family, n, n))
        assert largest_number(drawing) <= 4 * n**5


@given(st.integers(3, 50), st.sampled_from([families.carousel, families.cycle]), st.integers(0, 10**6))
def test_either_order(n, family, seed):
    problem = families.random_pair(families.triangulation, family, n, seed)
    draw("matched-carousel", problem)
    draw("matched-carousel", swapped(problem))


def test_the_numbers_stay_small():
    problem = families.random_pair(families.triangulation, families.carousel, 200)
    assert largest_number(draw("matched-carousel", problem)) < 10_000


@pytest.mark.parametrize(
    ("graph", "reason"),
    [
        (nx.complete_graph(5), "does not hang from a pivot"),
        (nx.balanced_tree(3, 4), "no vertex is a pivot"),
        (nx.disjoint_union(nx.Graph(T_STAR), nx.Graph(T_STAR)), "each need a pivot"),
    ],
)
def test_refusals_say_why(graph, reason):
    with pytest.raises(NotApplicable, match=reason):
        draw("matched-carousel", pair(graph.edges, graph.edges))


def as_printed(seats, y):
    """Theorem 5 for seats that are drawn as in Lemma 4, each a list from its lowest vertex, and their hooks."""
    x = {"0": 0}
    for seat, hook in seats:
        own = {v: max(x.values()) + 1 + i for i, v in enumerate(seat)}
        while any(offset(v, seat[0], seat[-1], own, y) >= 0 for v in seat[1:-1]):
            own[seat[-1]] += 1
        x |= own
        highest = max(y[v] for v in x if v != "0")
        stretch = -(-x[hook] * (y["0"] - y[hook]) // (y["0"] - highest)) - x[hook]
        x |= {v: at + stretch for v, at in own.items() if at >= own[hook]}
    return x


def test_the_printed_stretching_fails_on_a_cycle_where_the_construction_does_not():
    kept = loads((CORPORA / "rejected/di-giacomo-lemma-4-stretch.json").read_text())
    y = {v: point[1] for v, point in kept.graphs[1].points.items()}
    x = as_printed([(["1", "2", "3"], "2"), (["4"], "4")], y)
    assert kept.graphs[1].points == {v: (x[v], y[v]) for v in y}
    assert verify(kept).violations[0].rule == "crossing-within-graph"
    draw("matched-carousel", kept.problem())
