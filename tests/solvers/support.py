"""What the tests of `solve` share. Worker processes import this module for its misbehaving searches."""

import os
import signal
import time
from dataclasses import replace

import networkx as nx

from raccert.backends.workers import announce_compiling
from raccert.model import Document, Graph
from raccert.solvers import driver
from raccert.solvers.attempt import Finding
from raccert.solvers.steps import Step, Steps

PATIENCE = 600  # seconds, where a test expects an answer
K6_LESS_AN_EDGE = nx.complete_multipartite_graph(2, 1, 1, 1, 1)
OUT_OF_REACH = nx.convert_node_labels_to_integers(nx.hypercube_graph(7))


def problem(kind, *graphs, bends=None, **fields):
    return Document(kind, tuple(Graph.of(g.edges, g.nodes, max_bends=bends) for g in graphs), **fields)


def use_searches(monkeypatch, opening=(), drawing=(), refuting=()):
    lists = (tuple(Step(search.__name__, search) for search in each) for each in (opening, drawing, refuting))
    steps = Steps(*lists)
    monkeypatch.setattr(driver, "steps_for", lambda problem, hints: steps)


def on_a_parabola(problem, budget):
    """Right for a triangle, and wrong for K4."""
    return Finding(
        "parabola", replace(problem, points={v: (i, i * i) for i, v in enumerate(problem.vertices)})
    )


def late_on_a_parabola(problem, budget):
    """Waits until the other search has left its mark."""
    while not os.path.exists(problem.meta["mark"]):
        time.sleep(0.02)
    time.sleep(0.2)
    return replace(on_a_parabola(problem, budget), method="late")


def marked_model(problem, budget):
    open(problem.meta["mark"], "w").close()
    return on_a_parabola(problem, budget)


def marked_word(problem, budget):
    open(problem.meta["mark"], "w").close()
    return Finding("oracle", None, "take my word")


def another_graph(asked, budget):
    return on_a_parabola(problem("rac", nx.path_graph(2), bends=0), budget)


def false_count(problem, budget):
    refutation = {"method": "counting", "vertices": list(problem.vertices)}
    return Finding("counting", replace(problem, refutation=refutation))


def raises(problem, budget):
    raise ZeroDivisionError("a slip")


def dies(problem, budget):
    os._exit(7)


def hangs(problem, budget):
    os.kill(os.getpid(), signal.SIGSTOP)  # deaf to everything but SIGKILL, like a solver in native code


def gives_up(problem, budget):
    print("noise that must not reach the parent", flush=True)


def compiles_for_long(problem, budget):
    announce_compiling(True)
    time.sleep(budget.remaining + 0.5)
    announce_compiling(False)
    return on_a_parabola(problem, budget) if budget.remaining else None
