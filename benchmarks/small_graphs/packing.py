"""Keeps of a search what the classification needs, and of the refutations as many as there is room for."""

from __future__ import annotations

import lzma
from dataclasses import replace
from pathlib import Path

import networkx as nx

from benchmarks.small_graphs.lattice import Lattice
from benchmarks.small_graphs.stored import CORPUS, DRAWINGS, MINIMAL, refutation_files
from raccert.model import Document
from raccert.model.certificate import dumps, loads
from raccert.model.files import write_atomically

_ROOM = 15_000_000  # bytes


def packed(*certificates: Document) -> bytes:
    lines = (
        dumps(replace(each, meta=None), one_line=True).replace(", ", ",") + "\n" for each in certificates
    )
    return lzma.compress("".join(lines).encode())


def pack(lattice: Lattice, found: Path) -> None:
    def saved(what: str) -> dict[int, Path]:
        paths = sorted(found.glob(f"*.{what}.xz"))
        return dict(zip(lattice.numbers(int(path.name.split(".")[0]) for path in paths), paths))

    def read(path: Path) -> Document:
        return loads(lzma.decompress(path.read_bytes()).decode())

    def graph6(graphs: list[int]) -> bytes:
        return b"".join(nx.to_graph6_bytes(nx.Graph(lattice.edges(each)), header=False) for each in graphs)

    drawings, refutations = saved("drawing"), saved("refutation")
    drawn, refuted = lattice.nothing(), lattice.nothing()
    lattice.add_subgraphs(drawn, drawings)
    lattice.add_supergraphs(refuted, refutations)
    spare = lattice.isolated_vertices()
    minimal = sorted(lattice.minimal(refuted), key=lambda graph: (-spare[graph], graph))
    (CORPUS / "refutations").mkdir(parents=True, exist_ok=True)
    write_atomically(CORPUS / DRAWINGS, packed(*(read(drawings[graph]) for graph in lattice.maximal(drawn))))
    write_atomically(CORPUS / MINIMAL, graph6(minimal))
    for old in refutation_files(CORPUS / "refutations"):
        old.unlink()
    room = _ROOM
    for graph in sorted(minimal, key=lambda graph: (not spare[graph], refutations[graph].stat().st_size)):
        data = packed(read(refutations[graph]))
        if (room := room - len(data)) < 0:
            break
        write_atomically(CORPUS / "refutations" / f"{minimal.index(graph) + 1:03}.json.xz", data)
