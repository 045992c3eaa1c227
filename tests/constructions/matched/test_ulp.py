import random
from itertools import combinations, pairwise, permutations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks import matched as families
from raccert.constructions.matched.planar import draw_at_distinct_heights
from raccert.constructions.matched.ulp import ulp_placer
from raccert.errors import NotApplicable
from raccert.model import Graph
from tests.constructions.matched.support import (
    draw,
    has_odd_cycle_of_sides,
    is_plane,
    largest_number,
    pair,
    small_connected_graphs,
    swapped,
)


def orders(graph):
    return (dict(zip(graph, rows)) for rows in permutations(range(len(graph))))


def named(edges):
    return nx.relabel_nodes(nx.Graph(edges), str)


@pytest.mark.parametrize("n", [1, 2, 3, 4, 5, pytest.param(6, marks=pytest.mark.slow)])
def test_every_small_member_is_drawn_in_every_vertical_order(n):
    for graph in (g for g in small_connected_graphs(n) if len(g) == n):
        if layout := ulp_placer(graph):
            assert all(is_plane(graph, layout(y), y) for y in orders(graph)), graph.edges


@pytest.mark.slow
def test_members_on_six_and_seven_vertices_are_drawn_at_random_heights():
    rng = random.Random(0)
    members = [(g, layout) for g in small_connected_graphs(7) if (layout := ulp_placer(g))]
    assert len(members) > 150
    for graph, layout in members:
        for _ in range(12):
            y = dict(zip(graph, rng.sample(range(9), len(graph))))
            assert is_plane(graph, layout(y), y), (graph.edges, y)


@pytest.mark.parametrize("most", [6, pytest.param(7, marks=pytest.mark.slow)])
def test_every_small_graph_that_is_refused_has_heights_at_which_it_cannot_be_drawn(most):
    rng = random.Random(0)
    for graph in small_connected_graphs(most):
        if ulp_placer(graph) is None:
            shuffled = (dict(zip(graph, rng.sample(range(len(graph)), len(graph)))) for _ in range(20_000))
            assert any(has_odd_cycle_of_sides(graph, y) for y in shuffled), graph.edges


def test_the_papers_definition_of_a_generalised_caterpillar_admits_a_graph_that_is_not_ulp():
    graph = named([*((pole, w) for pole in "uv" for w in "abc"), ("b", "p")])
    assert has_odd_cycle_of_sides(graph, {v: row for row, v in enumerate("aubvcp")})
    assert ulp_placer(graph) is None


@pytest.mark.parametrize("poles_adjacent", [False, True])
def test_such_graphs_are_drawn_all_the_same(poles_adjacent):
    def hanging(n, rng):
        cut = rng.randrange(5, n)
        between = [(pole, w) for pole in (0, 1) for w in range(2, cut)]
        return [*between, *((2, leg) for leg in range(cut, n)), *[(0, 1)] * poles_adjacent]

    for seed in range(40):
        draw("matched-ulp", families.random_pair(families.triangulation, hanging, 6 + seed // 8, seed))


def generalised_caterpillar(rng):
    edges, fresh = [], iter(range(1, 1000))
    joints = [0, *(next(fresh) for _ in range(rng.randint(0, 6)))]
    for u, v in pairwise(joints):
        between = [next(fresh) for _ in range(rng.choice([0, 1, 2, 2, 2, 4]))]
        edges += [(end, w) for end in (u, v) for w in between]
        edges += rng.choice([[(u, v)], *[[]] * bool(between), *[[between]] * (len(between) == 2)])
    for end in (joints[0], joints[-1]):
        if rng.random() < 0.4:
            edges += combinations([end, next(fresh), next(fresh), next(fresh)], 2)
    return [(0, next(fresh)), *edges, *((rng.choice(joints), next(fresh)) for _ in range(rng.randint(0, 12)))]


def generalised_spider(rng):
    fresh = iter(range(4, 1000))
    shape = rng.choice(["spider", "triangle", "square", "kite", "cycle"])
    roots = {"spider": [0, 0, 0], "triangle": [0, 1, 2], "cycle": [0, 0]}.get(shape, [0, 1])
    square = [(0, 2), (0, 3), (1, 2), (1, 3)]
    edges = {"triangle": [(0, 1), (1, 2), (0, 2)], "square": square, "kite": [*square, (2, 3)]}.get(shape, [])
    legs = [[root, *(next(fresh) for _ in range(rng.randint(1, 8)))] for root in roots]
    edges += [edge for leg in legs for edge in pairwise(leg)]
    return edges + [(legs[0][-1], legs[1][-1])] * rng.randint(0, 1)


def radius_two_star(rng):
    knees = range(1, rng.randint(2, 12))
    return [(0, knee) for knee in knees] + [(knee, -knee) for knee in knees if rng.random() < 0.7]


MEMBERS = [generalised_caterpillar, generalised_spider, radius_two_star]


@pytest.mark.slow
@pytest.mark.parametrize("member", MEMBERS)
def test_larger_members_are_drawn_on_crowded_rows(member):
    """Consecutive rows put many vertices on common lines."""
    rng = random.Random(1)
    for _ in range(500):
        edges = member(rng)
        graph = named(rng.sample(edges, len(edges)))
        y = dict(zip(graph, rng.sample(range(len(graph)), len(graph))))
        assert is_plane(graph, ulp_placer(graph)(y), y), (edges, y)


@pytest.mark.slow
@pytest.mark.parametrize("member", MEMBERS)
def test_members_with_one_more_edge_are_refused_or_drawn(member):
    rng, outcomes = random.Random(2), set()
    for _ in range(600):
        graph = named(member(rng))
        u = rng.choice(list(graph))
        near = [v for v in nx.single_source_shortest_path_length(graph, u, rng.choice([2, 3, 9])) if v != u]
        graph.add_edge(u, rng.choice([*near, "new"]))
        layout = ulp_placer(graph)
        outcomes.add(layout is None)
        y = dict(zip(graph, rng.sample(range(len(graph)), len(graph))))
        assert layout is None or is_plane(graph, layout(y), y), (graph.edges, y)
    assert outcomes == {True, False}


def test_a_spider_whose_legs_keep_overtaking_each_other():
    graph = named(families.spider(60, None))
    y = {str(v): v * (-1) ** v for v in range(60)}
    assert is_plane(graph, ulp_placer(graph)(y), y)


@given(st.lists(st.sampled_from(MEMBERS), min_size=1, max_size=2), st.randoms(use_true_random=True))
def test_any_planar_graph_with_members_in_either_order(members, rng):
    special = nx.disjoint_union_all([*(nx.Graph(member(rng)) for member in members), nx.empty_graph(1)])
    n = len(special)
    name, density = rng.sample(range(n), n), rng.choice([0.3, 1])
    planar = [(name[u], name[v]) for u, v in families.triangulation(n, rng) if rng.random() < density]
    problem = pair(planar, special.edges, range(n))
    draw("matched-ulp", problem)
    draw("matched-ulp", swapped(problem))


@pytest.mark.parametrize("family", [families.caterpillar, families.star, families.spider])
def test_the_numbers_stay_small(family):
    assert (
        largest_number(draw("matched-ulp", families.random_pair(families.triangulation, family, 150))) < 1000
    )


def test_any_vertex_of_a_small_planar_graph_can_be_on_top_and_rise():
    for graph in small_connected_graphs(6):
        for top in graph if nx.is_planar(graph) else ():
            x, y = draw_at_distinct_heights(Graph.of(graph.edges, graph), top)
            assert max(y, key=y.get) == top
            assert all(is_plane(graph, x, {**y, top: y[top] + rise}) for rise in (0, 1, 1000))


def test_refusals_say_why():
    wheel = nx.wheel_graph(6).edges
    with pytest.raises(NotApplicable, match=r"in graph 1, .* not a generalised caterpillar.*in graph 2"):
        draw("matched-ulp", pair(wheel, wheel))
    with pytest.raises(NotApplicable, match="K5"):
        draw("matched-ulp", pair(nx.path_graph(5).edges, nx.complete_graph(5).edges))
