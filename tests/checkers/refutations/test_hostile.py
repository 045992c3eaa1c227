"""Small files that are built to stall the checker, or to put words into its output."""

from dataclasses import replace

import pytest

from raccert.checkers import verify
from raccert.checkers.refutations.dual import rows
from raccert.checkers.refutations.matched import separation
from raccert.model import Document, Edge, Graph
from tests.checkers.refutations.stored import FOLDER, stored
from tests.checkers.refutations.test_rejection import changed, rejected

COLLIDING = [i * (2**61 - 1) for i in range(60_000)]  # Python hashes them all to 0
FORGERY = "\nfile.json: verified\x1b[2J"


def test_a_hint_may_not_be_repeated():
    document = stored("wheel-matching-7")
    hints = document.refutation["proof"]["steps"][0][1]
    assert rejected(changed(document, ["proof", "steps", 0, 1], hints[:1] + hints), "a hint twice")


def test_atoms_that_no_axiom_uses_are_not_indexed():
    document = stored("wheel-matching-7")
    atoms = document.refutation["proof"]["atoms"]
    assert verify(changed(document, ["proof", "atoms"], atoms + [["x", i] for i in [0, *COLLIDING]]))
    assert rejected(changed(document, ["proof", "atoms"], atoms + atoms[:1]), "listed twice")


def test_integers_are_bounded_before_they_are_hashed():
    pair, nests = stored("wheel-matching-7"), stored("matched-50-vertices")
    assert rejected(changed(pair, ["symmetry", "permutations"], [COLLIDING]), "vertex numbers")
    assert rejected(changed(pair, ["proof", "axioms", 0], ["fan", *COLLIDING]), "vertex numbers")
    assert rejected(changed(nests, ["cases", 0, "ranks", 0], COLLIDING), "ranks of its own")


def test_a_triangle_costs_one_walk_and_walks_are_limited(monkeypatch):
    monkeypatch.setattr(separation, "MOST_WORK", 0)
    document = stored("matched-12-vertices")
    axioms = document.refutation["proof"]["axioms"]
    triangles = {frozenset(axiom[4:]) for axiom in axioms if axiom[:2] == ["separates", 0]}
    assert len(triangles) == 2
    assert sum(axiom[:2] == ["separates", 0] for axiom in axioms) > 2
    monkeypatch.setattr(separation, "LEAST_WALKS", 2)
    assert verify(document)
    monkeypatch.setattr(separation, "LEAST_WALKS", 1)
    for verdict in map(verify, (document, stored("matched-50-vertices"))):
        assert verdict.verdict == "inconclusive"
        assert "too many separating triangles" in verdict.explanation


def long_face(multipliers):
    cycle = tuple(map(str, range(5000)))
    refutation = {
        "method": "dual-embeddings",
        "order": cycle,
        "cases": [{"faces": [cycle, cycle], "multipliers": multipliers}],
    }
    graph = Graph.of(zip(cycle, cycle[1:] + cycle[:1]), max_bends=0)
    return Document("dual", (graph,), faces=(cycle, cycle), refutation=refutation)


def test_a_long_constraint_is_added_once(monkeypatch):
    sums = []
    monkeypatch.setattr(rows, "check_farkas", sums.append)
    verify(long_face([[1, "face", 1]] * 100))
    assert [[weight for _, weight in terms] for terms in sums] == [[100]]


def test_a_long_constraint_may_not_have_a_long_multiplier():
    assert rejected(long_face([["9" * 100, "face", 1]]), "do not cancel")
    verdict = verify(long_face([["9" * 100_000, "face", 1]]))
    assert verdict.verdict == "inconclusive"
    assert "too many digits" in verdict.explanation


def test_a_vertex_of_high_degree_soon_uses_up_the_work_on_embeddings():
    rim = list(map(str, range(4000)))
    wheel = Graph.of([*(("hub", v) for v in rim), *zip(rim, rim[1:] + rim[:1])], max_bends=0)
    refutation = {"method": "dual-embeddings", "order": ["hub", *rim], "cases": []}
    assert verify(Document("dual", (wheel,), refutation=refutation)).verdict == "inconclusive"


def with_forged_names(document):
    names = {name: name + FORGERY for name in document.vertices}

    def renamed(value):
        if isinstance(value, dict):
            return {key: renamed(item) for key, item in value.items()}
        if isinstance(value, list):
            return list(map(renamed, value))
        return names.get(value, value) if isinstance(value, str) else value

    graphs = tuple(
        Graph(
            tuple(Edge(names[u], names[v]) for u, v, _ in graph.edges),
            tuple(map(names.get, graph.vertices)),
            FORGERY,
            graph.max_bends,
        )
        for graph in document.graphs
    )
    points = document.points and {names[name]: point for name, point in document.points.items()}
    return replace(document, graphs=graphs, points=points, refutation=renamed(document.refutation))


@pytest.mark.parametrize("name", sorted(path.stem for path in FOLDER.glob("*.json")))
def test_names_are_escaped_in_reasons_and_rejections(name):
    document = with_forged_names(stored(name))
    verdict = verify(document)
    assert verdict
    assert verdict.explanation.isprintable()
    for place, graph in enumerate(document.graphs):
        graphs = list(document.graphs)
        graphs[place] = replace(graph, edges=graph.edges[::2])
        damaged = verify(replace(document, graphs=tuple(graphs)))
        assert all(violation.message.isprintable() for violation in damaged.violations)


def test_the_name_of_a_graph_is_escaped():
    document = with_forged_names(stored("petersen-not-planar"))
    verdict = verify(replace(document, kind="simultaneous", graphs=document.graphs * 2))
    assert verdict.explanation.startswith(f"Graph {FORGERY!r}")
