"""Finds the border between the RAC graphs and the others. Each answer is saved at once, so a run can go on later."""

from __future__ import annotations

import lzma
from pathlib import Path

import numpy as np

from benchmarks.small_graphs.lattice import Lattice
from raccert.api.result import certify
from raccert.backends.budget import Budget
from raccert.model import Document
from raccert.model.certificate import dumps, loads
from raccert.model.files import write_atomically
from raccert.solvers.attempt import Finding
from raccert.solvers.search import find_drawing
from raccert.solvers.straight.placements import refute_placements

_GLANCE = 0.25  # seconds, in which nearly every drawing is found
_SECOND_LOOK = 0.75


def saved(folder: Path, pattern: str) -> list[tuple[Path, Document]]:
    return [
        (path, loads(lzma.decompress(path.read_bytes()).decode())) for path in sorted(folder.glob(pattern))
    ]


class Search:
    def __init__(self, lattice: Lattice, folder: Path, seconds: float, seed: int) -> None:
        self.lattice, self.folder, self.seconds, self.seed = lattice, folder, seconds, seed
        self.drawn, self.excluded = lattice.nothing(), lattice.nothing()
        folder.mkdir(parents=True, exist_ok=True)
        lattice.add_subgraphs(self.drawn, self._numbers("drawing"))
        lattice.add_supergraphs(self.excluded, self._numbers("refutation"))

    def _numbers(self, what: str) -> list[int]:
        return self.lattice.numbers(int(path.name.split(".")[0]) for path in self.folder.glob(f"*.{what}.xz"))

    def run(self) -> None:
        """From a graph with most edges down to one whose subgraphs are all drawn, which is then decided."""
        while len(undecided := np.flatnonzero(~self.drawn & ~self.excluded)):
            graph = int(undecided[-1])
            if self._draws(graph, _GLANCE):
                continue
            while (smaller := self._undrawn_subgraph(graph)) is not None:
                graph = smaller
            if self._draws(graph, _SECOND_LOOK):
                continue
            problem = self.lattice.problem(graph)
            finding = refute_placements(problem, problem.vertices, self._budget(self.seconds))
            if not self._keep(graph, finding) and not self._draws(graph, self.seconds / 10):
                self.lattice.add_supergraphs(self.excluded, [graph])  # until the next run
            size = f"{len(problem.vertices)} vertices, {len(problem.graphs[0].edges)} edges"
            print(f"{size}: {finding.method if finding else 'open'}; {len(undecided):,} left", flush=True)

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
