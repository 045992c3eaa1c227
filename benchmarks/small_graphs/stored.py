"""The classification as files, and its check, which uses the checker and no solver."""

from __future__ import annotations

import lzma
from collections.abc import Iterable, Iterator
from pathlib import Path

import networkx as nx
import numpy as np

from benchmarks.small_graphs.lattice import Lattice
from raccert.checkers import verify
from raccert.model import Document, Graph
from raccert.model.certificate import loads

CORPUS = Path(__file__).parents[2] / "corpora" / "small-graphs"
DRAWINGS, MINIMAL = "maximal-rac.jsonl.xz", "minimal-non-rac.g6"


def certificates(path: Path) -> Iterator[Document]:
    """One on each line."""
    return map(loads, lzma.decompress(path.read_bytes()).decode().splitlines())


def problem_of(pairs: Iterable[Iterable[object]]) -> Document:
    return Document("rac", (Graph.of(pairs, max_bends=0),))


def listed(name: str) -> list[Document]:
    return [problem_of(nx.from_graph6_bytes(line).edges) for line in (CORPUS / name).read_bytes().split()]


def refutation_files(*folders: Path) -> list[Path]:
    return [path for folder in folders for path in sorted(folder.glob("*.json.xz"))]


def checked(lattice: Lattice, certificate: Document, answer: str) -> int:
    """The graph of which the certificate proves that answer, for straight lines and citing no theorem."""
    problem = problem_of(certificate.graphs[0].pairs())
    if verify(certificate, problem=problem, self_contained=True).answer != answer:
        raise SystemExit(f"a certificate does not show that {problem.graphs[0].pairs()} is {answer}")
    return lattice.number_of(problem)


def classification(
    lattice: Lattice, drawings: Iterable[Document], refutations: Iterable[Document]
) -> list[list[int]]:
    """For each number of vertices: that number, the graphs, and how many are RAC, refuted, only listed, unknown.

    A graph counts as listed if it contains a graph of the list of minimal ones, but none with a refutation at hand.
    """
    drawn, refuted, said = lattice.nothing(), lattice.nothing(), lattice.nothing()
    lattice.add_subgraphs(drawn, [checked(lattice, each, "drawable") for each in drawings])
    lattice.add_supergraphs(refuted, [checked(lattice, each, "not_drawable") for each in refutations])
    minimal = [lattice.number_of(each) for each in listed(MINIMAL) if len(each.vertices) <= lattice.n]
    lattice.add_supergraphs(said, minimal)
    if (drawn & (refuted | said)).any():
        raise SystemExit("a graph is both drawn and refuted")
    if not all(drawn[lattice.less_an_edge(graph)].all() for graph in minimal):
        raise SystemExit("a listed graph is not known to be minimal")
    sets = np.ones_like(drawn), drawn, refuted, said & ~refuted, ~(drawn | refuted | said)
    spare = lattice.isolated_vertices()
    return [[n, *(int(each[spare >= lattice.n - n].sum()) for each in sets)] for n in range(5, lattice.n + 1)]
