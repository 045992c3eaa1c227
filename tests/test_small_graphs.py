"""The stored classification, as far as it concerns graphs on up to 8 vertices, and a sample of the rest."""

import networkx as nx
import pytest

from benchmarks.small_graphs import stored
from benchmarks.small_graphs.lattice import Lattice, count_graphs
from benchmarks.small_graphs.search import Search
from raccert.checkers import verify

FILES = stored.refutation_files(stored.CORPUS / "refutations")
MINIMAL = stored.listed(stored.MINIMAL)


def graph_of(document):
    return nx.Graph(document.graphs[0].pairs())


def test_the_lattice_has_every_graph_and_every_containment():
    assert [count_graphs(n) for n in range(1, 10)] == [1, 2, 4, 11, 34, 156, 1044, 12346, 274668]
    lattice = Lattice(6)
    graphs = [nx.Graph(lattice.edges(number)) for number in range(156)]
    nonplanar = lattice.nothing()
    kuratowski = nx.complete_graph(5), nx.complete_bipartite_graph(3, 3)
    lattice.add_supergraphs(
        nonplanar, [lattice.number_of(stored.problem_of(each.edges)) for each in kuratowski]
    )
    assert len(lattice.minimal(nonplanar)) == 2 and not any(
        nx.is_planar(graphs[g]) for g in nonplanar.nonzero()[0]
    )
    below = lattice.nothing()
    lattice.add_subgraphs(below, lattice.maximal(~nonplanar))
    assert (below == ~nonplanar).all()
    # On 6 vertices the only other obstacle is K5 with an edge subdivided.
    assert sum(not nx.is_planar(graph) for graph in graphs) == 14 == nonplanar.sum() + 1


def test_every_stored_drawing_verifies():
    drawings = list(stored.certificates(stored.CORPUS / stored.DRAWINGS))
    assert drawings and all(verify(each).answer == "drawable" and each.is_straight for each in drawings)


@pytest.mark.parametrize("path", [*FILES[:4], FILES[-1]], ids=lambda path: path.name)
def test_a_refutation_is_of_its_line_in_the_list(path):
    (certificate,) = stored.certificates(path)
    assert verify(certificate, self_contained=True).answer == "not_drawable"
    assert nx.is_isomorphic(graph_of(certificate), graph_of(MINIMAL[int(path.name[:3]) - 1]))


def test_each_minimal_graph_on_up_to_8_vertices_has_its_refutation():
    small = sum(len(problem.vertices) <= 8 for problem in MINIMAL)
    assert [int(path.name[:3]) for path in FILES[:small]] == list(range(1, 16))
    assert sum(path.stat().st_size for path in stored.CORPUS.parent.rglob("*") if path.is_file()) < 20_000_000


def test_the_search_and_the_check_on_6_vertices(tmp_path):
    lattice = Lattice(6)
    Search(lattice, tmp_path, 60).run()
    again = Search(lattice, tmp_path, 60)
    assert (again.drawn.sum(), again.excluded.sum()) == (155, 1)
    k6 = next(stored.certificates(FILES[0]))
    assert stored.checked(lattice, k6, "not_drawable") == 155
    with pytest.raises(SystemExit, match="does not show"):
        stored.checked(lattice, k6, "drawable")


@pytest.mark.slow
def test_the_whole_classification():
    refutations = (each for path in FILES for each in stored.certificates(path))
    rows = stored.classification(
        Lattice(9), stored.certificates(stored.CORPUS / stored.DRAWINGS), refutations
    )
    assert (
        rows[-2] == [8, 12346, 12062, 284, 0, 0] and rows[-1][:3] == [9, 274668, 256468] and not rows[-1][-1]
    )
