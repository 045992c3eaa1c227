"""Finds the border between the RAC graphs and the others. Each answer is saved at once, so a run can go on later."""

from __future__ import annotations

import lzma
from pathlib import Path

import numpy as np

from benchmarks.small_graphs.lattice import Lattice
from benchmarks.small_graphs.packing import packed
from benchmarks.small_graphs.stored import CORPUS, MINIMAL, listed
from raccert.api.result import certify
from raccert.backends.budget import Budget
from raccert.model.certificate import dumps
from raccert.model.files import write_atomically
from raccert.solvers.attempt import Finding
from raccert.solvers.search import find_drawing
from raccert.solvers.straight.placements import refute_placements

_GLANCE = 0.25  # seconds, in which nearly every drawing is found
_SECOND_LOOK = 0.75


def refute_the_rest(folder: Path, seconds: float) -> None:
    """A refutation's file is named by its graph's line in the list."""
    folder.mkdir(parents=True, exist_ok=True)
    for line, problem in enumerate(listed(MINIMAL), 1):
        name = f"{line:03}.json.xz"
        if not (folder / name).exists() and not (CORPUS / "refutations" / name).exists():
            finding = refute_placements(problem, problem.vertices, Budget.of(seconds))
            if finding is not None and finding.certificate is not None:
                write_atomically(folder / name, packed(finding.certificate))
            print(f"line {line}: {finding.method if finding else 'time ran out'}", flush=True)


class Search:
    def __init__(self, lattice: Lattice, folder: Path, seconds: float, seed: int = 0) -> None:
        self.lattice, self.folder, self.seconds, self.seed = lattice, folder, seconds, seed
        self.drawn, self.excluded = lattice.nothing(), lattice.nothing()
        folder.mkdir(parents=True, exist_ok=True)
        lattice.add_subgraphs(self.drawn, self._numbers("drawing"))
        lattice.add_supergraphs(self.excluded, self._numbers("refutation"))
        self.postponed = lattice.nothing()

    def _numbers(self, what: str) -> list[int]:
        return self.lattice.numbers(int(path.name.split(".")[0]) for path in self.folder.glob(f"*.{what}.xz"))

    def run(self) -> None:
        """From a graph with most edges down to one whose subgraphs are all drawn, which is then decided."""
        while len(undecided := np.flatnonzero(~(self.drawn | self.excluded | self.postponed))):
            graph = int(undecided[-1])
            if self._draws(graph, _GLANCE):
                continue
            while (smaller := self._undrawn_subgraph(graph)) is not None:
                graph = smaller
            if self._draws(graph, _SECOND_LOOK):
                continue
            if not self._decides(graph, len(undecided)):
                self.lattice.add_supergraphs(self.postponed, [graph])
        # With more edges there is less to choose, and a drawing is often easier to find.
        for graph in np.flatnonzero(self.postponed).tolist()[::-1]:
            if not self.drawn[graph] and not self.excluded[graph]:
                self._decides(graph, int((~self.drawn & ~self.excluded).sum()))

    def _decides(self, graph: int, left: int) -> bool:
        problem = self.lattice.problem(graph)
        finding = refute_placements(problem, problem.vertices, self._budget(self.seconds))
        size = f"{len(problem.vertices)} vertices, {len(problem.graphs[0].edges)} edges"
        print(f"{size}: {finding.method if finding else 'open'}; {left:,} left", flush=True)
        return self._keep(graph, finding)

    def _undrawn_subgraph(self, graph: int) -> int | None:
        below = self.lattice.less_an_edge(graph)
        return next((each for each in below if not self.drawn[each] and not self._draws(each, _GLANCE)), None)

    def _draws(self, graph: int, seconds: float) -> bool:
        return self._keep(graph, find_drawing(self.lattice.problem(graph), self._budget(seconds)))

    def _budget(self, seconds: float) -> Budget:
        self.seed += 1
        return Budget.of(seconds, self.seed)

    def _keep(self, graph: int, finding: Finding | None) -> bool:
        if finding is None or finding.certificate is None:
            return False
        text = dumps(certify(finding.certificate, self.lattice.problem(graph), finding.method).certificate)
        what = "drawing" if finding.certificate.is_drawing else "refutation"
        write_atomically(
            self.folder / f"{self.lattice.codes[graph]}.{what}.xz", lzma.compress(text.encode(), preset=1)
        )
        if finding.certificate.is_drawing:
            self.lattice.add_subgraphs(self.drawn, [graph])
        else:
            self.lattice.add_supergraphs(self.excluded, [graph])
        return True
