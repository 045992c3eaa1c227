"""The order of work, reruns and reuse, with the tasks run in this process."""

from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest

from raccert.census import readahead, steps
from raccert.census.packing import unpack
from raccert.census.reports import minimal_counterexamples
from raccert.census.reuse import carry_over
from raccert.census.store import open_store
from raccert.checkers import verify
from raccert.model import Document, Edge, Graph
from raccert.solvers.attempt import Finding
from tests.census.support import InlinePool, census, complete, path, rac

K34 = rac([(u, v) for u in "abc" for v in "wxyz"])
RIM = [(v, v % 6 + 1) for v in range(1, 7)]
WHEEL = [(0, v) for v in range(1, 7)] + RIM


def pair(first, second, kind="simultaneous", max_bends=0):
    return Document(kind, (Graph.of(first, max_bends=max_bends), Graph.of(second, max_bends=max_bends)))


@pytest.fixture
def no_search(monkeypatch):
    monkeypatch.setattr(steps.driver, "decide_by_search", lambda *_: Finding("timeout", None, "no time"))


def certificate_of(file, id):
    with open_store(file) as store:
        problem, certificate = store.packed(id)
    return unpack(certificate, problem)


def searches(pool):
    return [(id, seconds) for step, id, seconds in pool.seen if step == "reuse_or_search"]


def test_cheap_methods_go_first_and_searches_get_longer(tmp_path, no_search):
    pool = InlinePool()
    _, entries = census(tmp_path / "s.db", [K34, complete(7), path(3)], pool, timeout=8)
    assert [entry.answer for entry in entries] == ["unknown", "not_drawable", "drawable"]
    assert [step for step, _, _ in pool.seen[:3]] == ["try_cheap_methods"] * 3
    assert searches(pool) == [(1, 0.125), (1, 1), (1, 8)]
    assert (entries[0].seconds, entries[0].note) == (8, "no time")


@pytest.mark.parametrize(("timeout", "expected"), [(8, [(1, 16)]), (1, [(1, 16)]), (9, [(1, 9)]), (0, [])])
@pytest.mark.parametrize("again", [[path(3), K34, K34], []], ids=["stream", "store alone"])
def test_a_rerun_skips_the_decided_and_gives_unknowns_more_time(
    tmp_path, no_search, again, timeout, expected
):
    census(tmp_path / "s.db", [K34, path(3)], timeout=8)
    pool = InlinePool()
    _, entries = census(tmp_path / "s.db", again, pool, timeout=timeout)
    assert searches(pool) == expected
    assert {id for _, id, _ in pool.seen} == {1}
    assert len(entries) == 2


def test_a_repeated_problem_is_decided_and_counted_once(tmp_path):
    pool = InlinePool()
    _, entries = census(tmp_path / "s.db", [path(3), rac([(2, 1), (1, 0)]), path(3)], pool)
    assert (len(entries), len(pool.seen)) == (1, 1)


def test_bad_hints_can_be_corrected(tmp_path):
    cubic = rac(nx.complete_bipartite_graph(3, 3).edges)
    _, (entry,) = census(tmp_path / "s.db", [replace(cubic, meta={"hints": 7})], timeout=0)
    assert (entry.answer, entry.note) == ("unknown", "hints: expected an object")
    _, (entry,) = census(tmp_path / "s.db", [cubic], timeout=0)
    assert (entry.answer, entry.note) == ("drawable", None)


def test_a_drawing_serves_its_subgraphs_and_copies(tmp_path):
    copy = rac([(u, v) for u in range(4) for v in range(4, 7)])
    part = rac(copy.graphs[0].pairs()[1:])
    census(tmp_path / "s.db", [K34])
    _, entries = census(tmp_path / "s.db", [copy, part], timeout=0)
    assert [entry.method for entry in entries[1:]] == ["drawn-supergraph"] * 2
    assert verify(certificate_of(tmp_path / "s.db", 3), problem=part).answer == "drawable"


def test_a_refutation_serves_its_supergraphs_under_the_same_claim_only(tmp_path):
    renamed = [(f"v{6 - u}", f"v{6 - v}") for u, v in WHEEL]
    larger = pair([*renamed, ("v0", "leaf")], [("v5", "v2"), ("v4", "v1"), ("v0", "v6")])
    with_bends = replace(larger, graphs=tuple(replace(g, max_bends=1) for g in larger.graphs))
    census(tmp_path / "s.db", [pair(WHEEL, [(1, 4), (2, 5)])], timeout=60)
    _, entries = census(tmp_path / "s.db", [larger, with_bends], timeout=0)
    assert [entry.answer for entry in entries[:2]] == ["not_drawable"] * 2
    assert entries[1].method == "refuted-subgraph"
    assert entries[2].answer != "not_drawable"
    assert verify(certificate_of(tmp_path / "s.db", 2), problem=larger).answer == "not_drawable"


def test_nothing_is_reused_in_kind_dual(tmp_path, no_search):
    wheel = Document("dual", (Graph.of(WHEEL, max_bends=0),))
    part = Document("dual", (Graph.of([*RIM, (0, 1), (0, 3), (0, 5)], max_bends=0),))
    _, entries = census(tmp_path / "s.db", [wheel, part])
    assert [entry.answer for entry in entries] == ["drawable", "unknown"]


def test_bends_keep_their_direction_in_a_part():
    edges = (Edge("a", "b", ((0, 1), (3, 2))), Edge("b", "c"))
    drawing = Document("rac", (Graph(edges, max_bends=2),), {"a": (0, 0), "b": (3, 0), "c": (1, 1)})
    for problem in (rac(["xy", "yz"], max_bends=2), rac(["zy", "yx"], max_bends=2)):
        assert verify(carry_over(problem, drawing.problem(), drawing, 1000), problem=problem)


def test_a_matched_drawing_restricts_on_both_sheets():
    sheets = ({"a": (0, 0), "b": (1, 1), "c": (0, 2)}, {"a": (5, 0), "b": (0, 1), "c": (4, 2)})
    graphs = (Graph.of(["ab", "bc"], points=sheets[0]), Graph.of(["ac", "bc"], points=sheets[1]))
    drawing, problem = Document("matched", graphs), pair(["xy"], ["xy"], "matched")
    assert verify(carry_over(problem, drawing.problem(), drawing, 1000), problem=problem)


def test_minimal_counterexamples(tmp_path):
    def planar(pairs):
        return replace(rac(pairs), kind="planar")

    k5, k33 = list(combinations(range(5), 2)), list(nx.complete_bipartite_graph(3, 3).edges)
    problems = [[*k5, (4, 5)], k33, [*k33, (0, 1)], k5, list(combinations("abcde", 2)), k5[1:]]
    census(tmp_path / "s.db", list(map(planar, problems)))
    with open_store(tmp_path / "s.db") as store:
        assert [(e.id, below) for e, below in minimal_counterexamples(store)] == [(4, 0), (2, 0)]
        store.forget_result(6)
        assert [(e.id, below) for e, below in minimal_counterexamples(store)] == [(4, 1), (2, 0)]


def test_minimal_counterexamples_of_kind_dual_are_the_least_in_size(tmp_path):
    k5, k33 = list(combinations(range(5), 2)), list(nx.complete_bipartite_graph(3, 3).edges)
    problems = [replace(rac(pairs), kind="dual") for pairs in (k33, k5, k5[1:], k33[1:])]
    census(tmp_path / "s.db", problems)
    with open_store(tmp_path / "s.db") as store:
        store.forget_result(3)
        store.forget_result(4)
        assert [(e.id, below) for e, below in minimal_counterexamples(store)] == [(2, 1)]


def test_reading_stays_a_bounded_way_ahead_and_passes_errors_on():
    read = []

    def items():
        for item in range(1, 1000):
            read.append(item)
            yield item
        raise LookupError

    with pytest.raises(LookupError):
        for item in filter(None, readahead.read_ahead(items())):
            assert len(read) <= item + readahead.MOST_AHEAD + 1
    assert item == 999
