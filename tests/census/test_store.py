import os
import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest

from raccert.census import store as store_module
from raccert.census.packing import claim_of, pack, problem_key, unpack
from raccert.census.store import Selection, open_store
from raccert.census.tasks import Outcome, Task
from raccert.errors import InputError
from raccert.model import Document, Edge, Graph
from tests.census.support import census, path, rac
from tests.paths import ROOT

TRIANGLE = Graph.of(["ab", "bc", "ca"], max_bends=0)
CORNERS = {"a": (0, 0), "b": (4, 0), "c": (0, 4)}


def test_the_key_ignores_order_labels_and_meta():
    other = Graph.of(["ac", "cb", "ba"], name="triangle", max_bends=0)
    assert problem_key(Document("rac", (TRIANGLE,))) == problem_key(Document("rac", (other,), meta={"a": 1}))
    assert problem_key(
        Document("dual", (TRIANGLE,), faces=(("a", "b", "c"), ("c", "b", "a")))
    ) == problem_key(Document("dual", (other,), faces=(("b", "a", "c"), ("c", "a", "b"))))


def test_every_part_of_the_question_is_in_the_key():
    edge, bent = Graph.of(["ab"], max_bends=0), (Edge("a", "b", ((2, -1),)), *TRIANGLE.edges[1:])
    problems = [
        Document("rac", (TRIANGLE,)),
        Document("planar", (TRIANGLE,)),
        Document("rac", (TRIANGLE,), grid=(3, 3)),
        Document("rac", (replace(TRIANGLE, max_bends=1),)),
        Document("rac", (replace(TRIANGLE, max_bends=None),)),
        Document("rac", (replace(TRIANGLE, vertices=("d",)),)),
        Document("simultaneous", (TRIANGLE, edge)),
        Document("simultaneous", (edge, TRIANGLE)),
        Document("simultaneous", (TRIANGLE, edge), right_angles=False),
        Document("simultaneous", (TRIANGLE, edge), fixed_edges=True),
        Document("dual", (TRIANGLE,)),
        Document("dual", (TRIANGLE,), outer_vertex=True),
        Document("dual", (TRIANGLE,), faces=(("a", "b", "c"), ("a", "b", "c"))),
        Document("dual", (TRIANGLE,), CORNERS),
        Document("dual", (TRIANGLE,), {**CORNERS, "c": (0, 5)}),
        Document("dual", (replace(TRIANGLE, edges=bent),), CORNERS),
    ]
    assert len(set(map(problem_key, problems))) == len(problems)


def test_version_one_of_the_format_stays_readable():
    problem = rac(["ab"])
    assert claim_of(problem) == "rac, bends 0"
    assert problem_key(problem).hex() == "cbdab7fb4f48207eabcfb634945b358b"
    assert unpack(bytes.fromhex("a38e5b13416a93c0e1510b00")) == problem


def test_a_certificate_costs_little_more_than_its_points():
    problem = path(40)
    drawing = replace(problem, points={str(v): (v, 0) for v in range(40)})
    packed = pack(drawing, pack(problem))
    assert unpack(packed, pack(problem)) == drawing
    assert len(packed) < 0.7 * len(pack(drawing))


@pytest.mark.parametrize("damage", [lambda data: data[:-3], lambda data: b"\xff" + data, lambda data: "text"])
def test_damaged_data_is_bad_input(damage):
    with pytest.raises(InputError, match="stored data"):
        unpack(damage(pack(path(5))))


def test_a_decided_problem_is_never_overwritten(tmp_path):
    _, (before,) = census(tmp_path / "s.db", [path(3)])
    with open_store(tmp_path / "s.db") as store:
        packed = store.packed(1)
        store.record(Task(1, packed[0], 5), Outcome(1, note="late"), 5)
        store.restate(1, replace(path(3), meta={"new": 1}))
        assert (list(store.entries()), store.packed(1)) == ([before], packed)


def test_an_outcome_for_an_older_statement_is_dropped(tmp_path):
    """Its certificate was packed against the older text, and could not be unpacked."""
    with open_store(tmp_path / "s.db", create=True) as store:
        store.add(path(3), store.source_id("test"), 1)
        task = Task(1, store.packed(1)[0], 0)
        store.restate(1, replace(path(3), meta={"new": 1}))
        store.record(task, Outcome(1, "drawable", "planar", b"packed"), 0)
        assert store.totals()["unknown"] == 1


def test_entries_are_selected_across_pages(tmp_path, monkeypatch):
    monkeypatch.setattr(store_module, "_PAGE", 2)
    with open_store(tmp_path / "s.db", create=True) as store:
        for n in range(2, 9):
            store.add(path(n), store.source_id("it's \udcff"), n)
        assert [e.vertices for e in store.entries(Selection("unknown", (3, 7)))] == [3, 4, 5, 6, 7]
        assert [e.source for e in store.entries(Selection(ids=[2]))] == ["it's \\udcff"]
        assert not list(store.entries(Selection("drawable")))


def refusal(file):
    before = file.read_bytes()
    with pytest.raises(InputError) as caught, open_store(file, create=True):
        pass
    assert file.read_bytes() == before
    return str(caught.value)


def test_other_files_are_refused_and_left_alone(tmp_path):
    (tmp_path / "graphs.g6").write_text("D~{\n" * 100)
    assert "name a census store" in refusal(tmp_path / "graphs.g6")
    with closing(sqlite3.connect(tmp_path / "other.db")) as other:
        other.execute("CREATE TABLE notes (text)")
    assert "another program's" in refusal(tmp_path / "other.db")
    with open_store(tmp_path / "newer.db", create=True) as store:
        store.db.execute("PRAGMA user_version = 2")
    assert "version 2" in refusal(tmp_path / "newer.db")


def test_a_missing_store_or_folder_is_named(tmp_path):
    with pytest.raises(InputError, match="no such store"), open_store(tmp_path / "s.db"):
        pass
    with (
        pytest.raises(InputError, match=r"folder .* does not exist"),
        open_store(tmp_path / "a/s.db", create=True),
    ):
        pass
    assert not list(tmp_path.iterdir())


def test_a_locked_store_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(store_module, "BUSY_SECONDS", 0.01)
    with open_store(tmp_path / "s.db", create=True) as first:
        first.source_id("first")
        with pytest.raises(InputError, match="another program is"), open_store(tmp_path / "s.db") as second:
            second.source_id("second")


def reading(file):
    """A connection in the middle of a query, as a SQLite browser leaves one."""
    reader = sqlite3.connect(file, isolation_level=None)
    reader.execute("BEGIN")
    reader.execute("SELECT * FROM entries").fetchone()
    return closing(reader)


def test_a_reader_never_stops_a_census(tmp_path, monkeypatch):
    monkeypatch.setattr(store_module, "BUSY_SECONDS", 0.01)
    census(tmp_path / "s.db", [path(2), path(3)])
    with reading(tmp_path / "s.db") as reader:
        _, entries = census(tmp_path / "s.db", [path(4)])
        assert [entry.answer for entry in entries] == ["drawable"] * 3
        assert reader.execute("SELECT count(*) FROM entries").fetchone() == (2,)
    assert os.listdir(tmp_path) == ["s.db"]


def test_a_census_never_stops_a_reader(tmp_path, monkeypatch):
    monkeypatch.setattr(store_module, "BUSY_SECONDS", 0.01)
    with open_store(tmp_path / "s.db", create=True) as writer:
        writer.db.execute("BEGIN EXCLUSIVE")
        with open_store(tmp_path / "s.db") as reader:
            assert reader.totals()["total"] == 0


def test_the_file_alone_is_whole_though_an_idle_program_has_it_open(tmp_path):
    census(tmp_path / "s.db", [path(2)])
    with reading(tmp_path / "s.db") as reader:
        reader.execute("COMMIT")
        census(tmp_path / "s.db", [path(3)])
        shutil.copy(tmp_path / "s.db", tmp_path / "copy.db")
    with open_store(tmp_path / "copy.db") as store:
        assert store.totals()["drawable"] == 2


def test_a_released_store_is_read_unchanged_and_waits_once_for_a_reader(tmp_path, monkeypatch, caplog):
    old = tmp_path / "old.db"
    shutil.copy(ROOT / "corpora/stores/version-1.db", old)
    before = old.read_bytes()
    with open_store(old) as store:
        assert (store.totals()["total"], store.times()) == (6, [])
    assert old.read_bytes() == before
    with reading(old) as reader:
        monkeypatch.setattr(store_module.time, "sleep", lambda _: caplog.text and reader.commit())
        with open_store(old, write=True) as store:
            assert store.totals()["total"] == 6
    assert "waiting for another program to stop reading" in caplog.text


def test_a_store_that_may_not_be_written_is_read_without_a_trace(tmp_path, monkeypatch):
    census(tmp_path / "s.db", [path(2)])
    monkeypatch.setattr(os, "access", lambda *_: False)  # the mode alone would not stop root
    with open_store(tmp_path / "s.db") as store:
        assert (store.totals()["total"], os.listdir(tmp_path)) == (1, ["s.db"])
    assert "read-only" in refusal(tmp_path / "s.db")
