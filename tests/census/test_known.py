import sqlite3
from contextlib import closing

import networkx as nx
import pytest

import raccert
from raccert.census.packing import pack
from tests.checkers.refutations.stored import stored
from tests.cli.running import edge_list, run, written

LARGER = nx.complete_bipartite_graph(3, 5)
nx.add_cycle(LARGER, [0, *range(8, 30)])


@pytest.fixture
def known(tmp_path):
    """A store with K3,5, put there without a search."""
    certificate = stored("k3-5")
    raccert.census([certificate.problem()], tmp_path / "known.db", timeout=0, workers=1)
    with closing(sqlite3.connect(tmp_path / "known.db")) as db, db:
        (problem,) = db.execute("SELECT problem FROM problems").fetchone()
        row = pack(certificate, problem)
        db.execute("REPLACE INTO results VALUES (1, 'not_drawable', 'directions', 1, NULL, ?)", (row,))
    return tmp_path / "known.db"


def test_solve_gives_a_certificate_that_stands_alone(tmp_path, known):
    graph = written(tmp_path, "graph.txt", edge_list(LARGER.edges))
    result = run("solve", graph, "--known", known, "-o", tmp_path / "out.json", "--json")
    assert result.objects[0]["method"] == "refuted-subgraph"
    known.unlink()
    assert raccert.check(tmp_path / "out.json", problem=raccert.load(tmp_path / "out.json").problem())


def test_another_claim_or_another_graph_gains_nothing(known, warm):
    assert raccert.solve(LARGER, bends=3, known=known, tidy=False).answer == "drawable"
    assert raccert.solve(nx.petersen_graph(), known=known, tidy=False).answer == "drawable"


def test_a_census_uses_it_without_a_search(known):
    found = raccert.census([LARGER, nx.path_graph(3)], known=known, timeout=0, workers=1)
    assert [entry.method for entry in found] == ["refuted-subgraph", "planar"]


def test_a_bad_store_is_bad_input(tmp_path, known):
    with closing(sqlite3.connect(known)) as db, db:
        (problem,) = db.execute("SELECT problem FROM problems").fetchone()
        wrong = raccert.Document("rac", stored("k3-5").graphs, refutation=stored("k4-4").refutation)
        db.execute("UPDATE results SET certificate = ?", (pack(wrong, problem),))
    for store, cause in ((known, "does not check"), (tmp_path / "missing.db", "missing.db"), (7, "path")):
        with pytest.raises(raccert.InputError, match=cause):
            raccert.solve(LARGER, known=store)
