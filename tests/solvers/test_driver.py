"""Which answer wins when searches disagree, crash or hang."""

import subprocess
import sys

import networkx as nx
import pytest

from raccert.backends import workers
from raccert.backends.budget import Budget
from raccert.solvers import steps
from raccert.solvers.driver import decide, decide_cheaply
from tests.solvers import support
from tests.solvers.support import PATIENCE, problem, use_searches

TRIANGLE = problem("rac", nx.complete_graph(3), bends=0)


@pytest.mark.parametrize("rival", [support.marked_word, support.marked_model])
def test_the_search_for_a_drawing_outranks_an_earlier_word_or_model(monkeypatch, crew, tmp_path, rival):
    monkeypatch.setattr("raccert.solvers.driver._SECOND_OPINION", PATIENCE)
    use_searches(monkeypatch, drawing=[support.late_on_a_parabola], refuting=[rival])
    asked = problem("rac", nx.complete_graph(3), meta={"mark": str(tmp_path / "mark")})
    assert decide(asked, Budget.of(PATIENCE), workers=crew).method == "late"


def test_a_model_serves_when_the_other_search_hangs(monkeypatch, crew):
    monkeypatch.setattr("raccert.solvers.driver._SECOND_OPINION", 0.05)
    use_searches(monkeypatch, drawing=[support.hangs], refuting=[support.on_a_parabola])
    assert decide(TRIANGLE, Budget.of(PATIENCE), workers=crew).method == "parabola"
    assert not crew.are_busy


def test_a_crash_is_reported_and_does_not_stop_the_other_search(monkeypatch, crew):
    use_searches(monkeypatch, drawing=[support.dies], refuting=[support.gives_up])
    finding = decide(TRIANGLE, Budget.of(PATIENCE), workers=crew)
    assert (finding.method, finding.certificate) == ("none", None)
    assert finding.note.endswith("the search for a drawing ended abnormally (status 7)")
    use_searches(monkeypatch, opening=[support.dies], drawing=[support.on_a_parabola])
    assert decide(TRIANGLE, Budget.of(PATIENCE), workers=crew).method == "parabola"


def test_a_search_that_hangs_is_ended_at_the_deadline(monkeypatch, crew):
    use_searches(monkeypatch, opening=[support.hangs])
    assert decide(TRIANGLE, Budget.of(0.2), workers=crew).method == "timeout"
    assert not crew.are_busy


def test_a_worker_whose_parent_is_interrupted_at_once_ends_quietly():
    command = [sys.executable, "-c", workers._BOOT, *sys.path]
    done = subprocess.run(command, input=b"", capture_output=True, timeout=PATIENCE)
    assert (done.stdout, done.stderr) == (b"", b"")


def test_in_one_process_searches_take_turns(monkeypatch):
    use_searches(monkeypatch, drawing=[support.gives_up], refuting=[support.on_a_parabola])
    assert decide(TRIANGLE, Budget.of(PATIENCE), in_process=True).method == "parabola"
    use_searches(monkeypatch, drawing=[support.gives_up])
    assert decide(TRIANGLE, Budget.of(PATIENCE), in_process=True).method == "none"


def test_a_missing_library_is_not_taken_for_no_answer(monkeypatch):
    def broken(name):
        raise ImportError("No module named 'z3'")

    monkeypatch.setattr(steps, "import_module", broken)
    with pytest.raises(ImportError):
        decide(problem("rac", nx.complete_graph(5), bends=0), Budget.of(PATIENCE), in_process=True)


def test_a_worker_that_compiles_is_off_the_clock(monkeypatch, crew):
    use_searches(monkeypatch, drawing=[support.on_a_parabola])
    decide(TRIANGLE, Budget.of(PATIENCE), workers=crew)  # starting a worker does count
    use_searches(monkeypatch, opening=[support.compiles_for_long])
    assert decide(TRIANGLE, Budget.of(1), workers=crew).method == "parabola"


@pytest.mark.parametrize(("kind", "method"), [("rac", "counting"), ("planar", "kuratowski")])
def test_counting_needs_no_time(kind, method):
    graph = nx.complete_graph(6)
    nx.add_path(graph, range(5, 200 if kind == "rac" else 6))
    dense = problem(kind, graph, bends=0)
    assert decide(dense, Budget.of(0)).method == decide_cheaply(dense, Budget.of(0)).method == method
