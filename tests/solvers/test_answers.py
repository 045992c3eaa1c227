"""`solve` on every kind of problem, through the Python API."""

import networkx as nx
import pytest

import raccert
from raccert.solvers.deleting import edges_of
from tests.solvers.support import K6_LESS_AN_EDGE, PATIENCE, problem

pytestmark = pytest.mark.usefixtures("warm")

K4, K5, K6 = map(nx.complete_graph, (4, 5, 6))
CHORDS = nx.Graph([(1, 3), (2, 4)])


def solved(asked, answer, **keywords):
    result = raccert.solve(asked, timeout=PATIENCE, **keywords)
    assert result.answer == answer
    assert raccert.check(result, problem=asked, engine="reference").answer == answer
    return result


@pytest.mark.parametrize(
    ("asked", "method"),
    [
        (problem("planar", K4), "planar"),
        (problem("planar", K4, grid=(3, 3)), "annealing"),
        (problem("rac", K5), "annealing"),
        (problem("rac", K5, grid=(7, 7)), "annealing"),
        (problem("rac", K6, bends=1), "annealing"),
        (problem("simultaneous", nx.path_graph(5), CHORDS), "path-matching"),
        (problem("simultaneous", nx.wheel_graph(5), CHORDS), "annealing"),
        (problem("simultaneous", K4, K4, K4, bends=1, fixed_edges=True), "annealing"),
        (
            problem(
                "simultaneous", nx.wheel_graph(7), nx.Graph([(1, 4), (2, 5), (3, 6)]), right_angles=False
            ),
            "annealing",
        ),
        (problem("matched", K4, K4, grid=(4, 4)), "levels"),
        (problem("dual", K4), "dual-right-angled"),
        (problem("dual", K4, bends=2, outer_vertex=True), None),
    ],
    ids=lambda value: getattr(value, "kind", value),
)
def test_every_kind_is_drawn_within_its_limits(asked, method):
    result = solved(asked, "drawable")
    assert method in (None, result.method)
    assert max(result.verdict.bends) <= (asked.graphs[0].max_bends or 0)
    if asked.grid:
        assert result.certificate.grid == asked.grid


@pytest.mark.parametrize(
    "asked",
    [
        problem("planar", K5, bends=3),
        problem("rac", K6, bends=0),
        problem("simultaneous", K5, CHORDS, bends=2),
        problem("matched", K5, nx.path_graph(5)),
        problem("dual", K4, bends=0, outer_vertex=True),
    ],
    ids=lambda asked: asked.kind,
)
def test_every_kind_is_refuted(asked):
    assert solved(asked, "not_drawable").verdict.explanation


@pytest.mark.parametrize("kind", ["planar", "rac", "simultaneous", "matched", "dual"])
@pytest.mark.parametrize("size", [0, 1, 2])
def test_tiny_problems(kind, size):
    graphs = [nx.complete_graph(size)] * (2 if kind in ("simultaneous", "matched") else 1)
    solved(problem(kind, *graphs), "drawable")


@pytest.mark.parametrize(
    "graph", [K5, nx.complete_bipartite_graph(3, 4), K6_LESS_AN_EDGE], ids=["K5", "K3,4", "K6-e"]
)
def test_the_densest_small_graphs_are_drawn_straight(graph):
    assert solved(graph, "drawable").verdict.bends == (0,)


def test_no_limit_means_straight_lines_and_the_certificate_says_so():
    drawn, refuted = raccert.solve(K5, timeout=PATIENCE), raccert.solve(K6, timeout=PATIENCE)
    assert (drawn.answer, refuted.answer) == ("drawable", "not_drawable")
    assert drawn.certificate.graphs[0].max_bends == refuted.certificate.graphs[0].max_bends == 0
    assert raccert.check(refuted, problem=problem("rac", K6)).verdict == "rejected"


def test_each_graph_keeps_its_own_limit():
    graphs = [
        {"edges": list(map(list, nx.wheel_graph(8).edges)), "max_bends": 2},
        {"edges": [[1, 4], [2, 5], [3, 6], [0, 7]]},
    ]
    result = solved({"raccert": 1, "kind": "simultaneous", "graphs": graphs}, "drawable")
    assert [graph.max_bends for graph in result.certificate.graphs] == [2, 0]


def test_a_seed_gives_the_same_drawing_again():
    first, again, other = (solved(K5, "drawable", seed=seed).certificate for seed in (7, 7, 8))
    assert first == again != other


def test_meta_is_kept_but_for_the_hints():
    result = solved(problem("rac", K5, meta={"by": "me", "hints": {}}), "drawable")
    assert result.certificate.meta == {"by": "me", "method": "annealing"}


def test_minimise_leaves_a_part_from_which_nothing_can_go():
    whole = nx.petersen_graph()
    result = raccert.solve(whole, kind="planar", minimise=True, timeout=PATIENCE)
    part = result.certificate
    assert raccert.check(part).answer == "not_drawable"
    assert (len(part.vertices), len(edges_of(part))) == (9, 12)
    assert all(whole.has_edge(int(u), int(v)) for u, v in part.graphs[0].pairs())
    assert part.meta["minimised"].startswith("9 of 10 vertices and 12 of 15 edges are left; it is minimal")


def test_minimise_leaves_a_drawable_problem_whole():
    assert "minimised" not in solved(K4, "drawable", minimise=True).certificate.meta


@pytest.mark.parametrize(
    ("keyword", "value"),
    [
        *(("timeout", value) for value in (0, -1, float("nan"), float("inf"), 10**400, "5", True, None)),
        *(("seed", value) for value in (-1, 2**31, 1.5, "0", True)),
        *(("bends", value) for value in (-1, 1.0)),
        ("kind", "spherical"),
    ],
    ids=lambda value: str(value)[:9],
)
def test_a_bad_keyword_is_named(keyword, value):
    with pytest.raises(raccert.InputError, match=keyword):
        raccert.solve(K4, **{keyword: value})


def test_hints_must_be_an_object():
    with pytest.raises(raccert.InputError, match="hints"):
        raccert.solve(problem("rac", K4, meta={"hints": [1]}))


@pytest.mark.real
@pytest.mark.parametrize("count", [2, pytest.param(31, marks=pytest.mark.slow)])
def test_snarks_of_oddness_four_are_drawn_straight(samples, count):
    snarks = nx.read_graph6(samples / "real/g6-snarks/ODD4-ALL.g6")
    assert len(snarks) == 31
    for snark in snarks[:count]:
        assert solved(snark, "drawable").verdict.bends == (0,)
