"""`raccert.census` and the store that it returns."""

import inspect
import os
import threading

import networkx as nx
import pytest

import raccert
from raccert.census import api
from tests.census.support import InlinePool, path

K34 = nx.complete_bipartite_graph(3, 4)


@pytest.fixture(autouse=True)
def inline(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("raccert.census.run.LocalPool", InlinePool)


def test_the_name_is_a_function_and_still_a_package():
    from raccert import census
    from raccert.census.store import open_store

    assert census is raccert.census and census.store.open_store is open_store
    assert list(inspect.signature(census).parameters)[:2] == ["problems", "store"]


def test_items_of_every_sort_are_decided_and_bad_ones_are_named(tmp_path):
    (tmp_path / "k7.g6").write_text("F~~~w\n")
    as_dict = {"raccert": 1, "kind": "planar", "graphs": [{"edges": [[1, 2]]}]}
    pair = nx.path_graph(4), nx.Graph([(0, 2), (1, 3)])
    found = raccert.census(
        [nx.cycle_graph(3), path(4), as_dict, 7, pair, "k7.g6", nx.Graph([(0, 0)]), K34], timeout=0
    )
    assert [(entry.line, entry.claim, entry.answer) for entry in found] == [
        (1, "rac, bends 0", "drawable"),
        (2, "rac, bends 0", "drawable"),
        (3, "planar, bends 0", "drawable"),
        (5, "simultaneous, bends 0+0", "drawable"),
        (6, "rac, bends 0", "not_drawable"),
        (8, "rac, bends 0", "unknown"),
    ]
    assert [error[:7] for error in found.errors] == ["item 4:", "item 7:"]
    for entry in found:
        assert entry.certificate is None or raccert.check(entry, problem=entry.problem).answer == entry.answer
    assert os.listdir() == ["k7.g6"]


def test_a_store_is_counted_and_queried_across_pages(monkeypatch):
    monkeypatch.setattr(api, "_PAGE", 2)
    found = raccert.census(map(nx.complete_graph, range(2, 9)), kind="planar")
    assert (len(found), found.count("drawable"), found.count(edges=(10, 21))) == (7, 3, 3)
    assert [entry.vertices for entry in found.select(method="kuratowski", vertices=(0, 7))] == [5, 6, 7]
    assert [entry.edges for entry in found.select(vertices=4)] == [6]
    assert repr(found) == "<Census: 7 total, 3 drawable, 4 not_drawable, 0 unknown>"
    assert sum(row.runs for row in found.times if row.step == "checking") == 7


def test_a_second_call_goes_on_in_the_same_file():
    assert raccert.census([K34, path(3)], "s.db", timeout=0).count("unknown") == 1
    earlier = raccert.Census("s.db")
    assert raccert.census(store="s.db", timeout=60).totals["drawable"] == earlier.count("drawable") == 2
    assert os.listdir() == ["s.db"]


def test_conditions_reach_every_problem():
    (entry,) = raccert.census([nx.complete_graph(5)], max_crossings=1, timeout=60)
    assert (entry.claim, entry.answer) == ("rac, bends 0, crossings 1", "drawable")


def test_a_generator_runs_in_the_callers_thread_and_its_error_loses_no_problem():
    def graphs():
        yield nx.path_graph(3)
        raise LookupError(threading.current_thread())

    with pytest.raises(LookupError) as caught:
        raccert.census(graphs(), "s.db")
    assert (caught.value.args, len(raccert.Census("s.db"))) == ((threading.current_thread(),), 1)


@pytest.mark.parametrize(
    ("problems", "keywords", "cause"),
    [
        (K34, {}, "found one Graph"),
        (7, {}, "found one int"),
        ("missing.g6", {}, "no such file"),
        (None, {}, "no such store"),
        (None, {"bends": 1}, "keep their kind"),
        ([K34], {"kind": "round"}, "kind: expected"),
        ([K34], {"bends": -1}, "bends: expected"),
        ([K34], {"workers": 0}, "workers: expected"),
        ([K34], {"timeout": -1}, "timeout: expected"),
    ],
)
def test_bad_arguments_make_no_store(problems, keywords, cause):
    with pytest.raises(raccert.InputError, match=cause):
        raccert.census(problems, "s.db", **keywords)
    assert not os.listdir()


def test_a_misspelt_query_is_refused():
    found = raccert.census([path(2)])
    with pytest.raises(raccert.InputError, match="answer: expected"):
        found.select("not drawable")
    with pytest.raises(TypeError):
        found.count(nodes=2)
